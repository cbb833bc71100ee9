import type { Progress } from "../support/work-queue.js";
import { isCapableTerminal } from "./streams.js";
import { isQuiet, setProgressEraser, usesColour } from "./terminal.js";

/** Less work than this is over before a spinner could be read. */
const WORTH_SHOWING: Progress = { files: 200, bytes: 4_000_000 };
const FIRST_DRAW_MS = 250;
const REDRAW_MS = 100;

/**
 * Runs `work` with a progress line on standard error, if that is a terminal and the work is long.
 * `work` gets the callback to report to, or nothing where no line is shown.
 */
export async function withProgress<Result>(
  label: string,
  inputs: readonly { readonly size: number }[],
  work: (onProgress: ((done: Progress) => void) | undefined) => Promise<Result>,
): Promise<Result> {
  const total = { files: inputs.length, bytes: inputs.reduce((sum, { size }) => sum + size, 0) };
  const small = total.files < WORTH_SHOWING.files && total.bytes < WORTH_SHOWING.bytes && total.bytes > 0;
  if (small || isQuiet() || !isCapableTerminal("stderr")) return work(undefined);

  const { default: ora } = await import("ora");
  // Never started: its timer could not fire, nor its Ctrl-C handler run, while this thread is busy. We draw it.
  const spinner = ora({ stream: process.stderr, color: usesColour("stderr") && "cyan", isEnabled: true });
  const start = performance.now();
  let due = start + FIRST_DRAW_MS;
  let drawn = false;
  const erase = (): void => {
    if (drawn) spinner.clear();
    drawn = false;
  };
  setProgressEraser(erase);
  try {
    return await work((done) => {
      const now = performance.now();
      if (now < due) return;
      due = now + REDRAW_MS;
      spinner.text = `${label} ${describeProgress(done, total, (now - start) / 1000)}`;
      spinner.render();
      drawn = true;
    });
  } finally {
    erase();
    setProgressEraser(undefined);
  }
}

/** Such as "120/803 files, 54.2 MB/s, 3 s left". */
export function describeProgress(done: Progress, total: Progress, seconds: number): string {
  const parts = [`${done.files}/${total.files} files`, `${(done.bytes / 1e6 / seconds).toFixed(1)} MB/s`];
  // Gzip files and standard input give more bytes than their sizes promised.
  const share = done.bytes <= total.bytes ? done.bytes / total.bytes : done.files / total.files;
  if (share > 0) parts.push(`${duration(Math.ceil((seconds * (1 - share)) / share))} left`);
  return parts.join(", ");
}

function duration(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
