// The report as SARIF 2.1.0, for code scanning. Section numbers are that standard's.
import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic, SourceRange } from "../../support/diagnostic.js";
import { compareText } from "../../support/order.js";
import { packageVersion } from "../version.js";
import type { ValidationReport } from "./report.js";

export function toSarif({ files }: ValidationReport): object {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort(compareText);
  const run = {
    tool: { driver: { name: "xmlkit", version: packageVersion(), rules: codes.map((id) => ({ id })) } },
    invocations: [{ executionSuccessful: files.every(({ outcome }) => outcome === "valid" || outcome === "invalid") }],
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
  const segments = Buffer.from(file)
    .toString()
    .split(sep === "/" ? "/" : /[\\/]/);
  const uri = isAbsolute(file) ? pathToFileURL(file).href : segments.map(encodeURIComponent).join("/");
  // §3.30.8: a region without an end runs to the end of its line, which shows better than an empty one.
  const end = endLine === line && endColumn === column ? {} : { endLine, endColumn };
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column, ...end } };
}

/** §3.11.5 and §3.11.6: braces would be placeholders, and `[text](target)` a link. */
function literal(text: string): string {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return unlinked.replace(/[{}]/g, "$&$&");
}
