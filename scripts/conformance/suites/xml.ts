// The W3C XML test suite, which asks of each document whether it is well-formed, with namespaces, and valid.
import { join } from "node:path";
import { doctypeSchema, loadSchema, validate } from "xmlkit";
import { firstError, type Outcome, readRows, type Suite, type SuiteCase } from "../suite.js";

export const xmlSuite: Suite = {
  name: "xml",
  title: "XML",
  option: "xml-suite",
  archive: "suites/xmlconf.tar.gz",
  cases: readCases,
};

/** A document that is invalid against its DTD is still well-formed. */
function readCases(folder: string): SuiteCase[] {
  const rows = readRows(join(folder, "cases.tsv"));
  const wellFormedness = rows.map(([id, version, type, document]) => ({
    id: `xml-${version}/${id}`,
    kind: "xml",
    expected: type === "not-wf" ? "malformed" : "well-formed",
    set: `xml-${version}`,
    totals: ["well-formedness"],
    judge: () => judgeWellFormedness(join(folder, document)),
  }));
  const validity = rows
    .filter(([, , type]) => type !== "not-wf")
    .map(([id, version, type, document]) => ({
      id: `dtd-${version}/${id}`,
      kind: "dtd",
      expected: type,
      set: `dtd-${version}`,
      totals: ["validity"],
      judge: () => judgeValidity(join(folder, document)),
    }));
  return [...wellFormedness, ...validity];
}

const OWN_DOCTYPE = doctypeSchema();

async function judgeValidity(document: string): Promise<Outcome> {
  const { valid, checked, diagnostics } = await validate(OWN_DOCTYPE, { path: document });
  const verdict = valid ? "valid" : checked === false ? "no verdict" : "invalid";
  return { verdict, detail: firstError(diagnostics) ?? document };
}

const EMPTY_SCHEMA = await loadSchema({ text: '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>' });

/** The library has no call that only parses. So each document is validated, and errors of validity are set aside. */
async function judgeWellFormedness(document: string): Promise<Outcome> {
  const { checked, diagnostics } = await validate(EMPTY_SCHEMA, { path: document }, { loadExternal: true });
  const faults = diagnostics.filter(({ code }) => !code.startsWith("cvc-"));
  if (faults.length === 0) return { verdict: "well-formed", detail: document };
  return { verdict: checked === false ? "no verdict" : "malformed", detail: firstError(faults) ?? document };
}
