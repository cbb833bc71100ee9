import { type Diagnostic, placeOf } from "../../support/diagnostic.js";
import type { FileResult } from "../../validate/files/index.js";
import { markup, writeXml } from "../../xml/writer.js";
import { defuseCommands, oneLine, unicodeEscape } from "../safe-text.js";
import { detailsOf, type Report } from "./report.js";

/** One test case for each file: an invalid document is a failure, and whatever prevents a verdict is an error. */
export function toJunit({ files }: Report): string {
  const failures = files.filter(({ outcome }) => outcome === "invalid").length;
  const errors = files.filter(({ outcome }) => outcome !== "valid").length - failures;
  const counts = { name: "xmlkit validate", tests: `${files.length}`, failures: `${failures}`, errors: `${errors}` };
  return writeXml(markup("testsuites", counts, [markup("testsuite", counts, files.map(testCase))]));
}

function testCase({ file, outcome, diagnostics }: FileResult): ReturnType<typeof markup> {
  const attributes = { name: inert(file), classname: "xmlkit.validate", file: inert(file) };
  const listing = diagnostics.flatMap(describe).map(inert).join("\n");
  const first = diagnostics.find(({ severity }) => severity === "error");
  const problem = { message: first && inert(first.message), type: first?.code };
  const element = outcome === "valid" ? "system-out" : outcome === "invalid" ? "failure" : "error";
  return markup("testcase", attributes, listing ? [markup(element, problem, [listing])] : []);
}

function describe(diagnostic: Diagnostic): string[] {
  const { severity, code, message } = diagnostic;
  return [
    `${placeOf(diagnostic)}: ${severity}[${code}]: ${message}`,
    ...detailsOf(diagnostic).map((line) => `  ${line}`),
  ];
}

/** Also spells out what XML cannot hold even as a character reference. */
function inert(text: string): string {
  return defuseCommands(oneLine(text).replace(/[\ufffe\uffff\p{Surrogate}]/gu, unicodeEscape));
}
