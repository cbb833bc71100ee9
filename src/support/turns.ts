// Shares the thread with the rest of the program. Long work calls `takeTurn` between its steps, so that a server's
// timers still fire, Ctrl-C is heard, and an AbortSignal is heeded.
import { host } from "./host.js";

/** How long work may run before others get the thread. */
const TURN_MS = 20;

/** By `Date.now`, since in Node the first use of `performance` loads a dozen modules. */
let turnBegan = 0;
/** All calls that run at the same time wait for one pause, and then share one turn. */
let pausing: Promise<void> | undefined;

/** Await this between steps. It pauses only if the turn is over. Throws the signal's reason once that is aborted. */
export function takeTurn(signal?: AbortSignal): Promise<void> | undefined {
  signal?.throwIfAborted();
  return Math.abs(Date.now() - turnBegan) < TURN_MS ? undefined : endTurn(signal);
}

/** Pauses now. Await this before a long step that cannot be divided. */
export async function endTurn(signal?: AbortSignal): Promise<void> {
  pausing ??= host.pause().then(() => {
    pausing = undefined;
    turnBegan = Date.now();
  });
  await pausing;
  signal?.throwIfAborted();
}

/** Settles as `promise` does, or rejects with the signal's reason if that is aborted first. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
