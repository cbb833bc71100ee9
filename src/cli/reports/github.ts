// The report as workflow commands, which GitHub Actions shows as annotations on the files.
import type { Diagnostic } from "../../support/diagnostic.js";
import { defuseInlineCommands, oneLine } from "../../support/safe-text.js";
import { allDiagnostics, detailsOf, summarize, type ValidationReport } from "./report.js";
import { repositoryPath } from "./repository-paths.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

export function* toWorkflowCommands(report: ValidationReport): Generator<string> {
  for (const diagnostic of allDiagnostics(report)) yield `${annotation(diagnostic)}\n`;
  yield `${summarize(report)}\n`;
}

function annotation(diagnostic: Diagnostic): string {
  const { severity, code, message, file, line, column } = diagnostic;
  const place = file === "" ? "" : `file=${property(repositoryPath(file))},line=${line},col=${column},`;
  const text = [message, ...detailsOf(diagnostic)].map(data).join("%0A");
  return `::${COMMANDS[severity]} ${place}title=${property(code)}::${text}`;
}

function data(text: string): string {
  return defuseInlineCommands(oneLine(text)).replaceAll("%", "%25");
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
