// Runs the W3C XML test suite, which asks of each document whether it is well-formed, with namespaces.
import { join } from "node:path";
import { loadSchema, validate } from "xmlkit";
import { readRows } from "./suite.js";

export interface XmlCase {
  /** `xml-VERSION/` and the suite's own id. */
  readonly id: string;
  readonly set: string;
  readonly expected: "well-formed" | "malformed";
  readonly document: string;
}

/** A document that is invalid against its DTD is still well-formed. */
export function readXmlCases(folder: string): XmlCase[] {
  return readRows(join(folder, "cases.tsv")).map(([id, version, type, document]) => ({
    id: `xml-${version}/${id}`,
    set: `xml-${version}`,
    expected: type === "not-wf" ? "malformed" : "well-formed",
    document: join(folder, document),
  }));
}

const EMPTY_SCHEMA = await loadSchema({ text: '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>' });

/** The library has no call that only parses. So each document is validated, and errors of validity are set aside. */
export async function judgeWellFormedness({ document }: XmlCase): Promise<{ verdict: string; detail?: string }> {
  try {
    const { checked, diagnostics } = await validate(EMPTY_SCHEMA, { path: document }, { loadExternal: true });
    const fault = diagnostics.find(({ code }) => !code.startsWith("cvc-"));
    if (!fault) return { verdict: "well-formed", detail: document };
    const detail = `${fault.file}:${fault.line}:${fault.column} [${fault.code}] ${fault.message}`;
    return { verdict: checked === false ? "no verdict" : "malformed", detail };
  } catch (error) {
    return { verdict: "crash", detail: error instanceof Error ? error.stack : String(error) };
  }
}
