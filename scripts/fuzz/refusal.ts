// Tells a proper refusal of bad input from a crash. A refusal is an error of the expected class, in which every
// diagnostic has a code, a message and a range.
import assert from "node:assert/strict";
import type { Diagnostic } from "../../src/support/diagnostic.js";
import type { XmlkitError } from "../../src/support/errors.js";

type Refusal = new (diagnostics: readonly Diagnostic[]) => XmlkitError;

/** The result of `work`, or the complaint if it refuses its input in the expected way. Other errors pass through. */
export function attempt<Value>(expected: Refusal, work: () => Value): { value?: Value; complaint?: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof expected)) throw error;
    return { complaint: complaintOf(error.diagnostics) };
  }
}

/** The first error, as one line. Throws if any diagnostic is incomplete. */
export function complaintOf(diagnostics: readonly Diagnostic[]): string {
  for (const { code, message, line, column, endLine = 0, endColumn = 0 } of diagnostics) {
    assert(endLine > line || (endLine === line && endColumn >= column), `[${code}] ends before it starts`);
    assert(code && message && line >= 1 && column >= 1, `${line}:${column} [${code}] ${message} lacks a part`);
  }
  const first = diagnostics.find(({ severity }) => severity === "error");
  assert(first, "a refusal has no error");
  return `${first.line}:${first.column} [${first.code}] ${first.message}`;
}
