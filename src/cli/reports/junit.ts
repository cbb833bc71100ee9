import { type Diagnostic, placeOf } from "../../support/diagnostic.js";
import type { FileResult } from "../../validate/files/index.js";
import { escapeAttribute, escapeText } from "../../xml/escape.js";
import { defuseCommands, oneLine, unicodeEscape } from "../safe-text.js";
import { detailsOf, type Report } from "./report.js";

/** One test case for each file: an invalid document is a failure, and whatever prevents a verdict is an error. */
export function* toJunit({ files }: Report): Generator<string> {
  const failures = files.filter(({ outcome }) => outcome === "invalid").length;
  const errors = files.filter(({ outcome }) => outcome !== "valid").length - failures;
  const counts = { name: "xmlkit validate", tests: `${files.length}`, failures: `${failures}`, errors: `${errors}` };
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${attributes(counts)}>\n  <testsuite${attributes(counts)}>\n`;
  for (const file of files) yield* testCase(file);
  yield "  </testsuite>\n</testsuites>\n";
}

function* testCase({ file, outcome, diagnostics }: FileResult): Generator<string> {
  const tag = `    <testcase${attributes({ name: file, classname: "xmlkit.validate", file })}`;
  if (diagnostics.length === 0) return yield `${tag}/>\n`;
  const first = diagnostics.find(({ severity }) => severity === "error");
  const element = outcome === "valid" ? "system-out" : outcome === "invalid" ? "failure" : "error";
  yield `${tag}>\n      <${element}${first ? attributes({ message: first.message, type: first.code }) : ""}>`;
  for (const [index, diagnostic] of diagnostics.entries()) {
    yield (index === 0 ? "" : "\n") + escapeText(describe(diagnostic).map(inert).join("\n"));
  }
  yield `</${element}>\n    </testcase>\n`;
}

function attributes(values: Readonly<Record<string, string>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeAttribute(inert(value))}"`)
    .join("");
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
