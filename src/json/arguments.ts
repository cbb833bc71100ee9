// The runtime has errors of its own, since a generated module does not load the library.
import { BindingError } from "../runtime/index.js";
import { UsageError } from "../support/errors.js";

/** Turns the runtime's refusal of a path or an option into the library's. Any other error comes back as it is. */
export function asUsageError(error: unknown): unknown {
  return error instanceof BindingError && error.code === "bad-argument" ? new UsageError(error.reason) : error;
}
