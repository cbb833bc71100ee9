// The report for people: each diagnostic with its line of source, then a count.
import { diagnosticsOf, type FileResult } from "../../validate/files/index.js";
import { type Line, renderLines, styled } from "../lines.js";
import { inBatches, isQuiet, linePrinter, printDiagnostics, printLines } from "../terminal.js";
import { summarize, type ValidationReport } from "./report.js";

/** Verdicts are results, so they go to standard output. What prevented a verdict goes to standard error. */
export async function printText(report: ValidationReport): Promise<void> {
  for (const file of report.files) {
    const stream = report.subject === "documents" && file.outcome === "invalid" ? "stdout" : "stderr";
    if (file.diagnostics.length > 0) await printDiagnostics(file.diagnostics, stream);
    if (file.spooled) await showSpooled(file, await linePrinter(stream));
  }
  const passed = report.files.every(({ outcome }) => outcome === "valid");
  if (passed && isQuiet()) return;
  const stream = report.subject === "schemas" && !passed ? "stderr" : "stdout";
  await printLines(stream, [[styled(summarize(report), passed ? "green" : "red", "bold")]]);
}

/** The whole report without colour, for a file. */
export async function writeText(report: ValidationReport, write: (piece: string) => void): Promise<void> {
  const { diagnosticLines } = await import("../diagnostic-lines.js");
  const show = (lines: Iterable<Line>): void => {
    for (const batch of inBatches(renderLines(lines))) write(batch);
  };
  show(await diagnosticLines(report.warnings));
  for (const file of report.files) {
    if (file.diagnostics.length > 0) show(await diagnosticLines(file.diagnostics));
    if (file.spooled) await showSpooled(file, show);
  }
  write(`${summarize(report)}\n`);
}

async function showSpooled(file: FileResult, show: (lines: Iterable<Line>) => void): Promise<void> {
  const { streamDiagnosticLines } = await import("../diagnostic-lines.js");
  await streamDiagnosticLines(diagnosticsOf({ ...file, diagnostics: [] }), show);
}
