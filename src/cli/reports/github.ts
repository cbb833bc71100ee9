import type { Diagnostic } from "../../support/diagnostic.js";
import { defuseInlineCommands, oneLine } from "../safe-text.js";
import { detailsOf, type Report, summarize } from "./report.js";

const COMMANDS = { error: "error", warning: "warning", note: "notice" } as const;

/** GitHub Actions shows each of these lines as an annotation on the file. */
export function toWorkflowCommands(report: Report): string {
  const lines = report.files.flatMap(({ diagnostics }) => diagnostics.map(annotation));
  return `${[...lines, summarize(report)].join("\n")}\n`;
}

function annotation(diagnostic: Diagnostic): string {
  const { severity, code, message, file, line, column } = diagnostic;
  const place = file === "" ? "" : `file=${property(file)},line=${line},col=${column},`;
  const text = [message, ...detailsOf(diagnostic)].map(data).join("%0A");
  return `::${COMMANDS[severity]} ${place}title=${property(code)}::${text}`;
}

function data(text: string): string {
  return defuseInlineCommands(oneLine(text)).replaceAll("%", "%25");
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
