// Ctrl-C. With no listener, the system ends the process at once, whatever it is doing, and that is the usual state.
// We listen only while there is something to clean up, such as a progress line or a file that is being written.
// A listener runs only when the event loop turns, so whoever asks for one must not block for long.
import { host } from "../support/host.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const cleanUps = new Set<() => void>();

/** Has `cleanUp` run before a signal ends the process. Gives the function that withdraws it. */
export function beforeInterrupt(cleanUp: () => void): () => Promise<void> {
  if (cleanUps.size === 0) for (const signal of SIGNALS) process.on(signal, interrupt);
  cleanUps.add(cleanUp);
  return async () => {
    // A signal that came while the thread was busy would be lost with the last listener.
    if (cleanUps.size === 1) await host.pause();
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) stopListening();
  };
}

/** Runs `work` so that a signal ends the process only between writes, on this thread and on its workers. */
export async function protectingWrites<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  const withdraw = beforeInterrupt(() => {});
  try {
    return await work();
  } finally {
    await withdraw();
  }
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, interrupt);
}

function interrupt(signal: NodeJS.Signals): void {
  stopListening();
  Atomics.store(writers, STOPPED, 1);
  while (Atomics.load(writers, WRITING) > 0) Atomics.wait(writers, STOPPED, 1, 1);
  for (const cleanUp of cleanUps) cleanUp();
  process.kill(process.pid, signal);
}

// Workers hear no signals, so all threads share two numbers: how many are writing, and whether a signal has come.
const WRITING = 0;
const STOPPED = 1;

export let writers: Int32Array = new Int32Array(new SharedArrayBuffer(8));

/** A worker takes the main thread's `writers`. */
export function shareWriters(shared: Int32Array): void {
  writers = shared;
}

/** Runs `write` to its end even if a signal comes meanwhile. After a signal, it waits for the process to end instead. */
export function uninterrupted(write: () => void): void {
  Atomics.add(writers, WRITING, 1);
  const stopped = Atomics.load(writers, STOPPED) === 1;
  try {
    if (!stopped) write();
  } finally {
    Atomics.sub(writers, WRITING, 1);
  }
  if (stopped) Atomics.wait(writers, STOPPED, 1);
}
