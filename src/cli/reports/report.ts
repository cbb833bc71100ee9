// What every format of the validation report is made from.
import { type Diagnostic, placeOf, plural } from "../../support/diagnostic.js";
import type { FileOutcome, FileResult } from "../../validate/files/index.js";

export interface ValidationReport {
  /** What the files are. They are the schemas under `--schema-only`, and where the schemas do not compile. */
  readonly subject: "documents" | "schemas";
  readonly files: readonly FileResult[];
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
  const all = files.flatMap(({ diagnostics }) => diagnostics);
  const problems = (["error", "warning"] as const).flatMap((severity) => {
    const count = all.filter((diagnostic) => diagnostic.severity === severity).length;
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

/** What follows the message, for formats that have no field for it. */
export function detailsOf({ path, hint, schema }: Diagnostic): string[] {
  return [
    ...(path ? [`at ${path}`] : []),
    ...(hint ? [`hint: ${hint}`] : []),
    ...(schema ? [`declared at ${placeOf(schema)}`] : []),
  ];
}
