import { isQuiet, printDiagnostics, printLines, styled } from "../terminal.js";
import { type Report, summarize } from "./report.js";

/** Verdicts are results. What kept us from one goes to standard error, as it does in every command. */
export async function printText(report: Report): Promise<void> {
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
