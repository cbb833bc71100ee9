// Lets one piece of code serve both `loadSchema` and `loadSchemaSync`.
//
// The code is a generator. Wherever it needs a value that may come late, such as a resolver's answer, it writes
// `yield* wait(answer)`. `runAsync` awaits the answer before the generator goes on, and `runSync` does not wait.

import { UsageError } from "../../support/errors.js";
import { takeTurn, unlessAborted } from "../../support/turns.js";

/** Work that gives a `T`, and may pause on the way. A bare `yield` is a point at which the work can be cancelled. */
export type Steps<T> = Generator<unknown, T, unknown>;

/** The `await` of steps. A rejection is thrown here. */
export function* wait<T>(value: T | Promise<T>): Steps<T> {
  return (yield value) as T;
}

export async function runAsync<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  await takeTurn(signal);
  let step = steps.next();
  while (!step.done) {
    const [outcome] = await Promise.allSettled([unlessAborted(Promise.resolve(step.value), signal)]);
    await takeTurn(signal);
    step = outcome.status === "fulfilled" ? steps.next(outcome.value) : steps.throw(outcome.reason);
  }
  return step.value;
}

export function runSync<T>(steps: Steps<T>): T {
  let step = steps.next();
  for (; !step.done; step = steps.next(step.value)) {
    if (!(step.value instanceof Promise)) continue;
    // Nobody will await the promise, and its rejection must not end the process.
    step.value.catch(() => {});
    throw new UsageError("the resolver gave a promise, which loadSchemaSync cannot wait for", "use loadSchema");
  }
  return step.value;
}
