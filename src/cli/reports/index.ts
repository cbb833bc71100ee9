// The reports of `xmlkit validate`, and where they go. Each format's code is loaded only when it is asked for.
import { writeFilesAtomically } from "../../node/atomic-write.js";
import { jsonPieces } from "../json.js";
import { inBatches, printNotes, writePieces } from "../terminal.js";
import { summarize, type ValidationReport } from "./report.js";
import { printText, toText } from "./text.js";

/** More diagnostics than this are written one at a time, which is slower but takes no memory. */
const MANY_DIAGNOSTICS = 5000;

function toJson({ subject, files }: ValidationReport): object {
  const areMany = files.reduce((count, { diagnostics }) => count + diagnostics.length, 0) > MANY_DIAGNOSTICS;
  return {
    valid: files.every(({ outcome }) => outcome === "valid"),
    files: files.map(({ file, outcome, diagnostics, truncated }) => ({
      file,
      valid: outcome === "valid",
      checked: subject === "schemas" || outcome === "valid" || outcome === "invalid" ? undefined : false,
      diagnostics: areMany ? diagnostics.values() : diagnostics,
      truncated,
    })),
  };
}

/** Each gives the report's text in pieces. */
const FORMATS = {
  text: toText,
  json: async (report) => jsonPieces(toJson(report)),
  sarif: async (report) => jsonPieces((await import("./sarif.js")).toSarif(report)),
  junit: async (report) => (await import("./junit.js")).toJunit(report),
  github: async (report) => (await import("./github.js")).toWorkflowCommands(report),
} as const satisfies Record<string, (report: ValidationReport) => Promise<Iterable<string>>>;

type ReportFormat = keyof typeof FORMATS;

export async function printReport(report: ValidationReport, format: ReportFormat = "text"): Promise<void> {
  if (format === "text") await printText(report);
  else writePieces(await FORMATS[format](report));
}

/** Without `format`, the file's extension chooses one. */
export async function saveReport(report: ValidationReport, path: string, format = formatOf(path)): Promise<void> {
  const batches = Array.from(inBatches(await FORMATS[format](report)), (batch) => Buffer.from(batch));
  await writeFilesAtomically([{ path, content: Buffer.concat(batches) }]);
  await printNotes(`${summarize(report)}. The report is in ${path}`);
}

function formatOf(path: string): ReportFormat {
  return /\.sarif(\.json)?$/i.test(path) ? "sarif" : /\.json$/i.test(path) ? "json" : "text";
}
