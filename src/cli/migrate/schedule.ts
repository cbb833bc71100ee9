// Runs a migration so that progress moves and Ctrl-C is heard.
//
// One document is migrated in one stretch, during which its thread does nothing else. Small documents leave the main
// thread enough pauses. Large ones go to workers if the main thread has other duties. Where they cannot, the main thread
// shows no progress and listens to no signal between writes, so that the system itself ends the process on Ctrl-C.
import { runInPool, threadsFor } from "../../node/pool.js";
import { protectingWrites } from "../../node/signals.js";
import type { InputFile } from "../../support/host.js";
import type { JobRun } from "../../support/work-queue.js";
import { withProgress } from "../progress.js";
import { isTerminal } from "../streams.js";

/** A byte takes about this many times as long to migrate as to validate, so a thread pays off sooner. */
const EFFORT = 3;

/** Up to this size, a document takes a small part of a second. */
const SMALL_BYTES = 2 * 1024 * 1024;
const USUAL_GZIP_RATIO = 20;

export interface MigrationTraits {
  /** Whether workers can do the job: they read the schemas again, and cannot print. */
  readonly canUseWorkers: boolean;
  /** Whether results or losses go to standard output while the work goes on. */
  readonly printsAsItGoes: boolean;
}

export function scheduleMigration<Setup, Result>(
  job: Omit<JobRun<Setup, Result>, "bytes" | "items">,
  inputs: readonly InputFile[],
  { canUseWorkers, printsAsItGoes }: MigrationTraits,
): Promise<Result[]> {
  const bytes = canUseWorkers ? EFFORT * inputs.reduce((sum, { size }) => sum + size, 0) : 0;
  const run = { ...job, items: inputs.length, bytes };
  const hasLarge = !inputs.every(isSmall);
  // A pipe whose reader is slow, such as a pager, blocks the main thread as a large document does.
  const mustBlock = (hasLarge && !canUseWorkers) || (printsAsItGoes && !isTerminal("stdout"));
  const runWithoutListening = (): Promise<Result[]> => runInPool(run);
  if (mustBlock) return runWithoutListening();
  return withProgress("Migrating", inputs, (onProgress) => {
    // With no progress to draw, a worker would be started only to keep this thread free.
    if (hasLarge && !onProgress && threadsFor(run) === 1) return runWithoutListening();
    return protectingWrites(() => runInPool({ ...run, onProgress }, { stayFree: hasLarge }));
  });
}

/** A pipe has the size 0, and may give any amount. */
function isSmall({ path, size }: InputFile): boolean {
  return size > 0 && size * (path.endsWith(".gz") ? USUAL_GZIP_RATIO : 1) <= SMALL_BYTES;
}
