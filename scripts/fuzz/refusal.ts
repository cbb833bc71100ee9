import assert from "node:assert/strict";
import type { Diagnostic, XmlkitError } from "../../src/support/index.js";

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

/** The first error, as one line. Every diagnostic must name a cause and a place. */
export function complaintOf(diagnostics: readonly Diagnostic[]): string {
  for (const { code, message, line, column } of diagnostics) {
    assert(code && message && line >= 1 && column >= 1, `${line}:${column} [${code}] ${message} lacks a part`);
  }
  const first = diagnostics.find(({ severity }) => severity === "error");
  assert(first, "a refusal has no error");
  return `${first.line}:${first.column} [${first.code}] ${first.message}`;
}
