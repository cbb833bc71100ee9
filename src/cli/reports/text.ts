// The report for people: each diagnostic with its line of source, then a count.

import { renderLines, styled } from "../lines.js";
import { isQuiet, printDiagnostics, printLines } from "../terminal.js";
import { summarize, type ValidationReport } from "./report.js";

/** Verdicts are results, so they go to standard output. What prevented a verdict goes to standard error. */
export async function printText(report: ValidationReport): Promise<void> {
  for (const { outcome, diagnostics } of report.files) {
    if (diagnostics.length === 0) continue;
    const isVerdict = report.subject === "documents" && outcome === "invalid";
    await printDiagnostics(diagnostics, isVerdict ? "stdout" : "stderr");
  }
  const passed = report.files.every(({ outcome }) => outcome === "valid");
  if (passed && isQuiet()) return;
  const stream = report.subject === "schemas" && !passed ? "stderr" : "stdout";
  await printLines(stream, [[styled(summarize(report), passed ? "green" : "red", "bold")]]);
}

/** The whole report without colour, for a file. */
export async function toText(report: ValidationReport): Promise<Iterable<string>> {
  const { diagnosticLines } = await import("../diagnostic-lines.js");
  const lines = await diagnosticLines(report.files.flatMap(({ diagnostics }) => diagnostics));
  return (function* () {
    yield* renderLines(lines);
    yield `${summarize(report)}\n`;
  })();
}
