// The JUnit XML report, which most CI systems can show.
import type { Diagnostic } from "../../support/diagnostic.js";
import { host } from "../../support/host.js";
import { defuseCommands, oneLine, unicodeEscape } from "../../support/safe-text.js";
import { diagnosticsOf, type FileResult } from "../../validate/files/index.js";
import { escapeText } from "../../xml/escape.js";
import { endTag, startTag, xmlDeclaration } from "../../xml/tags.js";
import { detailsOf, placeInRepository, type ValidationReport } from "./report.js";
import { repositoryPath } from "./repository-paths.js";

const SUITE_NAME = "xmlkit validate";

/** Whether a file starts as `toJunit` starts its reports. */
export async function isOwnJunitReport(path: string): Promise<boolean> {
  const start = Buffer.from(`${xmlDeclaration()}<testsuites name="${SUITE_NAME}"`);
  const chunks = host.readChunks(path);
  try {
    const first = await chunks.next();
    return !first.done && start.equals(first.value.subarray(0, start.length));
  } finally {
    await chunks.return?.();
  }
}

/** One test case for each file: an invalid document is a failure, and whatever prevents a verdict is an error. */
export function* toJunit({ files, warnings }: ValidationReport): Generator<string> {
  const failures = files.filter(({ outcome }) => outcome === "invalid").length;
  const errors = files.filter(({ outcome }) => outcome !== "valid").length - failures;
  const counts = { name: SUITE_NAME, tests: `${files.length}`, failures: `${failures}`, errors: `${errors}` };
  yield `${xmlDeclaration()}${startTag("testsuites", counts)}\n  ${startTag("testsuite", counts)}\n`;
  for (const file of files) yield* testCase(file);
  if (warnings.length > 0) yield* [`    ${startTag("system-out")}`, ...listed(warnings), `${endTag("system-out")}\n`];
  yield `  ${endTag("testsuite")}\n${endTag("testsuites")}\n`;
}

function* testCase(result: FileResult): Generator<string> {
  const { outcome, diagnostics, spooled } = result;
  const file = inert(repositoryPath(result.file));
  const names = { name: file, classname: "xmlkit.validate", file };
  if (diagnostics.length === 0 && !spooled) return yield `    ${startTag("testcase", names, "/>")}\n`;
  const first = firstError(diagnosticsOf(result));
  const element = outcome === "valid" ? "system-out" : outcome === "invalid" ? "failure" : "error";
  const cause = first && { message: inert(first.message), type: first.code };
  yield `    ${startTag("testcase", names)}\n      ${startTag(element, cause)}`;
  yield* listed(diagnosticsOf(result));
  yield `${endTag(element)}\n    ${endTag("testcase")}\n`;
}

function firstError(diagnostics: Iterable<Diagnostic>): Diagnostic | undefined {
  for (const diagnostic of diagnostics) if (diagnostic.severity === "error") return diagnostic;
  return undefined;
}

function* listed(diagnostics: Iterable<Diagnostic>): Generator<string> {
  let separator = "";
  for (const diagnostic of diagnostics) {
    yield separator + escapeText(describe(diagnostic).map(inert).join("\n"));
    separator = "\n";
  }
}

function describe(diagnostic: Diagnostic): string[] {
  const { severity, code, message } = diagnostic;
  return [
    `${placeInRepository(diagnostic)}: ${severity}[${code}]: ${message}`,
    ...detailsOf(diagnostic).map((line) => `  ${line}`),
  ];
}

/** Makes text safe in a CI log, and spells out what XML cannot hold even as a character reference. */
function inert(text: string): string {
  return defuseCommands(oneLine(text).replace(/[\ufffe\uffff\p{Surrogate}]/gu, unicodeEscape));
}
