// The progress line on a terminal.
import { beforeInterrupt } from "../node/signals.js";
import type { InputFile } from "../support/host.js";
import type { Progress } from "../support/work-queue.js";
import { usesColour } from "./colour.js";
import { isCapableTerminal } from "./streams.js";
import { isQuiet, setProgressEraser } from "./terminal.js";

/** Less work than this is over before a progress line could be read. */
const WORTH_SHOWING: Progress = { files: 200, bytes: 4_000_000 };
const FIRST_DRAW_MS = 250;
const REDRAW_MS = 100;

/** The spinner and its space, and a last column that stays free so that the terminal does not wrap. */
const RESERVED_COLUMNS = 3;

export type ProgressSink = (done: Progress) => void;

/**
 * Runs `work` with a progress line on standard error, if that is a terminal and the work is long. `work` gets the
 * callback to report to, or nothing where no line is shown. It must let the event loop turn, since a timer draws the
 * line and a listener erases it on Ctrl-C.
 */
export async function withProgress<Result>(
  label: string,
  inputs: readonly InputFile[],
  work: (onProgress?: ProgressSink) => Promise<Result>,
): Promise<Result> {
  const total = { files: inputs.length, bytes: inputs.reduce((sum, { size }) => sum + size, 0) };
  const isSmall = total.files < WORTH_SHOWING.files && total.bytes < WORTH_SHOWING.bytes && total.bytes > 0;
  if (isSmall || isQuiet() || !isCapableTerminal("stderr") || isBeingTyped(inputs)) return work();

  const line = await newProgressLine();
  const start = performance.now();
  let done: Progress | undefined;
  const timer = setInterval(() => {
    const elapsed = performance.now() - start;
    if (done && elapsed >= FIRST_DRAW_MS) line.draw(label, describeProgress(done, total, elapsed / 1000));
  }, REDRAW_MS);
  const stop = (): Promise<void> | undefined => {
    clearInterval(timer);
    return line.remove();
  };
  try {
    return await work((progress) => {
      done = progress;
      // What follows the last file, such as learning a schema, may block.
      if (done.files === total.files) void stop();
    });
  } finally {
    await stop();
  }
}

/** A progress line would be drawn over what the user types. */
function isBeingTyped(inputs: readonly InputFile[]): boolean {
  return inputs.some(({ path }) => path === "-") && process.stdin.isTTY === true;
}

interface ProgressLine {
  /** Drops details from the end where the terminal is too narrow for all of them. */
  draw(label: string, details: readonly string[]): void;
  /** Erases the line for good. Once this settles, Ctrl-C again ends the process without our help. */
  remove(): Promise<void> | undefined;
}

async function newProgressLine(): Promise<ProgressLine> {
  const { default: ora } = await import("ora");
  const stream = process.stderr;
  // The spinner is drawn but never started. Starting would hide the cursor, which a killed process could not undo.
  const spinner = ora({ stream, color: usesColour("stderr") && "cyan", isEnabled: true });
  let isDrawn = false;
  let withdraw: (() => Promise<void>) | undefined;
  let removed: Promise<void> | undefined;
  const erase = (): void => {
    if (isDrawn) spinner.clear();
    isDrawn = false;
  };
  return {
    draw(label, details) {
      // A terminal that does not know its size says 0, which ora divides by.
      stream.columns ||= 80;
      const room = stream.columns - RESERVED_COLUMNS;
      const texts = details.map((_, index) => `${label} ${details.slice(0, index + 1).join(", ")}`);
      spinner.text = texts.findLast((text) => text.length <= room) ?? texts[0].slice(0, Math.max(0, room));
      withdraw ??= beforeInterrupt(erase);
      setProgressEraser(erase);
      spinner.render();
      isDrawn = true;
    },
    remove() {
      erase();
      removed ??= withdraw?.();
      return removed;
    },
  };
}

/** Such as ["120/803 files", "54.2 MB/s", "3 s left"]. For one file, the megabytes read stand in for the count. */
export function describeProgress(done: Progress, total: Progress, seconds: number): string[] {
  if (done.bytes === 0) return [`${duration(Math.round(seconds))} so far`];
  const count = total.files > 1 ? `${done.files}/${total.files} files` : `${(done.bytes / 1e6).toFixed(1)} MB`;
  const details = [count, `${(done.bytes / 1e6 / seconds).toFixed(1)} MB/s`];
  // Gzip files and standard input give more bytes than their sizes promised.
  const share = done.bytes <= total.bytes ? done.bytes / total.bytes : done.files / total.files;
  if (share > 0) details.push(`${duration(Math.ceil((seconds * (1 - share)) / share))} left`);
  return details;
}

function duration(seconds: number): string {
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
