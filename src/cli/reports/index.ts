// The reports of `xmlkit validate`, and where they go. Each is written as it is made, so none is ever whole in memory.
// A format's code is loaded only when it is asked for.
import { writeFileInPieces } from "../../node/atomic-write.js";
import { startOf, warningAt } from "../../support/diagnostic.js";
import { takeTurn } from "../../support/turns.js";
import { diagnosticsOf } from "../../validate/files/index.js";
import { jsonPieces } from "../json.js";
import { inBatches, printDiagnostics, printNotes, writePieces } from "../terminal.js";
import { countOf, hasVerdict, summarize, type ValidationReport } from "./report.js";
import { printText, writeText } from "./text.js";

/** More errors than this are written one at a time, which is slower but takes no memory. */
const MANY_ERRORS = 5000;

function toJson({ subject, files, warnings }: ValidationReport): object {
  const areMany = countOf(files, "error") > MANY_ERRORS;
  return {
    valid: files.every(({ outcome }) => outcome === "valid"),
    files: files.map((result) => ({
      file: result.file,
      valid: result.outcome === "valid",
      checked: subject === "schemas" || hasVerdict(result) ? undefined : false,
      diagnostics: areMany || result.spooled ? diagnosticsOf(result) : result.diagnostics,
      truncated: result.truncated,
    })),
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}

async function sarifPieces(report: ValidationReport): Promise<Iterable<string>> {
  const { omissionIn, toSarif } = await import("./sarif.js");
  const omission = omissionIn(report);
  if (omission) await printDiagnostics([warningAt(startOf(""), "results-left-out", omission)]);
  return jsonPieces(toSarif(report));
}

/** The formats for programs. Each gives the report's text in pieces. */
const FORMATS = {
  json: async (report) => jsonPieces(toJson(report)),
  sarif: sarifPieces,
  junit: async (report) => (await import("./junit.js")).toJunit(report),
  github: async (report) => (await import("./github.js")).toWorkflowCommands(report),
} as const satisfies Record<string, (report: ValidationReport) => Promise<Iterable<string>>>;

type ReportFormat = "text" | keyof typeof FORMATS;

export async function printReport(report: ValidationReport, format: ReportFormat = "text"): Promise<void> {
  if (format === "text") await printText(report);
  else writePieces(await FORMATS[format](report));
}

/** Without `format`, the file's extension chooses one. */
export async function saveReport(report: ValidationReport, path: string, format = formatOf(path)): Promise<void> {
  const warnings = await writeFileInPieces(path, async (write) => {
    if (format === "text") return writeText(report, write);
    for (const batch of inBatches(await FORMATS[format](report))) {
      write(batch);
      await takeTurn();
    }
  });
  await printDiagnostics(warnings);
  await printNotes(`${summarize(report)}. The report is in ${path}`);
}

function formatOf(path: string): ReportFormat {
  return /\.sarif(\.json)?$/i.test(path) ? "sarif" : /\.json$/i.test(path) ? "json" : "text";
}
