// The report as SARIF 2.1.0, for code scanning. Section numbers are that standard's.
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { bytesOfName } from "../../node/file-names.js";
import type { Diagnostic, SourceRange } from "../../support/diagnostic.js";
import { compareText } from "../../support/order.js";
import { withSlashes } from "../../support/paths.js";
import { packageVersion } from "../version.js";
import { allDiagnostics, countOf, hasVerdict, type ValidationReport } from "./report.js";
import { repositoryPath } from "./repository-paths.js";
import { ruleFor } from "./sarif-rules.js";

/** GitHub refuses a run that has more results. */
const MOST_RESULTS = 25_000;

/** Says how many results the report leaves out, if it leaves out any. */
export function omissionIn({ files, warnings }: ValidationReport): string | undefined {
  const total = warnings.length + countOf(files, "error") + countOf(files, "warning") + countOf(files, "note");
  if (total <= MOST_RESULTS) return undefined;
  return `the SARIF report holds ${MOST_RESULTS} of ${total} results, since GitHub takes no more; the other formats hold all`;
}

/** The first results that fit. Warnings get only the room that errors leave. */
function resultsThatFit(report: ValidationReport): Diagnostic[] {
  const kept: Diagnostic[] = [];
  let room = MOST_RESULTS - countOf(report.files, "error");
  for (const diagnostic of allDiagnostics(report)) {
    if (diagnostic.severity === "error" || room-- > 0) kept.push(diagnostic);
    if (kept.length === MOST_RESULTS) break;
  }
  return kept;
}

export function toSarif(report: ValidationReport): object {
  const diagnostics = resultsThatFit(report);
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort(compareText);
  const omission = omissionIn(report);
  const toolExecutionNotifications = omission && [{ level: "warning", message: { text: omission } }];
  const run = {
    tool: { driver: { name: "xmlkit", version: packageVersion(), rules: codes.map(ruleFor) } },
    invocations: [{ executionSuccessful: report.files.every(hasVerdict), toolExecutionNotifications }],
    columnKind: "unicodeCodePoints",
    results: toResults(diagnostics, codes),
  };
  const $schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  return { $schema, version: "2.1.0", runs: [run] };
}

function* toResults(diagnostics: readonly Diagnostic[], codes: readonly string[]): Generator<object> {
  for (const diagnostic of diagnostics) yield toResult(diagnostic, codes.indexOf(diagnostic.code));
}

function toResult(diagnostic: Diagnostic, ruleIndex: number): object {
  const { code, severity, message, file, path, hint, schema } = diagnostic;
  const kind = path?.includes("/@") ? "attribute" : "element";
  const logicalLocations = path ? [{ fullyQualifiedName: path, kind }] : undefined;
  return {
    ruleId: code,
    ruleIndex,
    level: severity,
    message: { text: literal(hint ? `${message}\n${hint}` : message) },
    locations: file === "" ? [] : [{ physicalLocation: physical(diagnostic), logicalLocations }],
    relatedLocations: schema && [{ physicalLocation: physical(schema), message: { text: "declared here" } }],
  };
}

function physical({ file, line, column, endLine, endColumn }: SourceRange): object {
  const uri = uriOf(repositoryPath(file));
  // §3.30.8: a region without an end runs to the end of its line, which shows better than an empty one.
  const end = endLine === line && endColumn === column ? {} : { endLine, endColumn };
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column, ...end } };
}

/** §3.11.5 and §3.11.6: braces would be placeholders, and `[text](target)` a link. */
function literal(text: string): string {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return unlinked.replace(/[{}]/g, "$&$&");
}

function uriOf(path: string): string {
  if (isAbsolute(path)) return pathToFileURL(path).href;
  // Byte by byte, since a name need not be UTF-8.
  const escapeByte = (byte: string): string => `%${Buffer.from(byte, "latin1").toString("hex").toUpperCase()}`;
  return bytesOfName(withSlashes(path))
    .toString("latin1")
    .replace(/[^\w!'()*./~-]/g, escapeByte);
}
