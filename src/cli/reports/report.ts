// What every format of the validation report is made from.
import { type Diagnostic, type Location, placeOf, plural } from "../../support/diagnostic.js";
import { diagnosticsOf, type FileOutcome, type FileResult } from "../../validate/files/index.js";
import { repositoryPath } from "./repository-paths.js";

export interface ValidationReport {
  /** What the files are. They are the schemas under `--schema-only`, and where the schemas do not compile. */
  readonly subject: "documents" | "schemas";
  readonly files: readonly FileResult[];
  /** The warnings about the schemas that were named, where the subject is documents. */
  readonly warnings: readonly Diagnostic[];
}

/** Every diagnostic, one at a time, since there may be millions. */
export function* allDiagnostics({ warnings, files }: ValidationReport): Generator<Diagnostic> {
  yield* warnings;
  for (const file of files) yield* diagnosticsOf(file);
}

/** How many diagnostics of a severity the files have. */
export function countOf(files: readonly FileResult[], severity: Diagnostic["severity"]): number {
  let count = 0;
  for (const { diagnostics, spooled } of files) {
    for (const diagnostic of diagnostics) if (diagnostic.severity === severity) count++;
    if (spooled && severity === "error") count += spooled.count;
  }
  return count;
}

/** Whether the file was found to be valid or invalid. */
export function hasVerdict({ outcome }: FileResult): boolean {
  return outcome === "valid" || outcome === "invalid";
}

const OUTCOMES: Readonly<Record<FileOutcome, string>> = {
  valid: "valid",
  invalid: "invalid",
  unchecked: "not checked",
  unreadable: "unreadable",
  "no-schema": "without a schema",
  "bad-schema": "with a faulty schema",
};

/** The closing count, such as "3 files: 2 valid, 1 invalid; 4 errors". */
export function summarize({ subject, files }: ValidationReport): string {
  const problems = (["error", "warning"] as const).flatMap((severity) => {
    const count = countOf(files, severity);
    return count > 0 ? [plural(count, severity)] : [];
  });
  const tally = Object.entries(OUTCOMES).flatMap(([outcome, words]) => {
    const count = files.filter((file) => file.outcome === outcome).length;
    return count > 0 ? [`${count} ${words}`] : [];
  });
  const compiles = files.every(({ outcome }) => outcome === "valid");
  const verdict =
    subject === "documents"
      ? `${plural(files.length, "file")}: ${tally.join(", ")}`
      : `the schema ${compiles ? "compiles" : "does not compile"}`;
  const cut = files.filter(({ truncated }) => truncated).length;
  const stopped = cut > 0 ? ` (--max-errors stopped the reading of ${plural(cut, "file")})` : "";
  return problems.length > 0 ? `${verdict}; ${problems.join(", ")}${stopped}` : verdict;
}

export function placeInRepository({ file, line, column }: Location): string {
  return placeOf({ file: repositoryPath(file), line, column });
}

/** What follows the message, for formats that have no field for it. */
export function detailsOf({ path, hint, schema }: Diagnostic): string[] {
  return [
    ...(path ? [`at ${path}`] : []),
    ...(hint ? [`hint: ${hint}`] : []),
    ...(schema ? [`declared at ${placeInRepository(schema)}`] : []),
  ];
}
