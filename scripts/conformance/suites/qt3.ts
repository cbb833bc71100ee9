// The XPath 2.0 cases of QT3, the W3C's test suite for XQuery and XPath. The library does not export the XPath engine,
// so these cases run against its source.
import { join } from "node:path";
import { attributeValue, textContent, type XmlElement } from "../../../src/xml/index.js";
import { judgeResult } from "../qt3/assertions.js";
import { childrenNamed, Environment, readDocument } from "../qt3/environment.js";
import { readRows, type Suite, type SuiteCase } from "../suite.js";

export const qt3Suite: Suite = {
  name: "qt3",
  title: "XPath 2.0",
  option: "qt3-suite",
  archive: "suites/qt3.tar.gz",
  cases: readCases,
};

function readCases(folder: string): SuiteCase[] {
  return readRows(join(folder, "cases.tsv")).map(([file, name]) => ({
    id: `${file.replace(/\.xml$/, "")}/${name}`,
    kind: "xpath",
    expected: "as specified",
    set: file.split("/")[0],
    totals: ["all"],
    async judge() {
      const set = readDocument(join(folder, file)).root;
      const testCase = findNamed([set], "test-case", name);
      const [own] = childrenNamed(testCase, "environment");
      const shared = own && attributeValue(own, "ref");
      const catalog = readDocument(join(folder, "catalog.xml")).root;
      const environment = new Environment(shared ? findNamed([set, catalog], "environment", shared) : own);
      const source = textContent(childrenNamed(testCase, "test")[0]);
      const problem = judgeResult(childrenNamed(testCase, "result")[0], environment.attempt(source), environment);
      return { verdict: problem ? "something else" : "as specified", detail: `${source.trim()}\n  ${problem}` };
    },
  }));
}

function findNamed(parents: readonly XmlElement[], kind: string, name: string): XmlElement {
  const candidates = parents.flatMap((parent) => childrenNamed(parent, kind));
  const found = candidates.find((candidate) => attributeValue(candidate, "name") === name);
  if (!found) throw new Error(`the suite has no ${kind} ${name}`);
  return found;
}
