// The W3C XML Schema test suite. A schema case asks whether its files compile together, and an instance case whether
// a document is valid against them.
import { loadSchema, type Schema, SchemaError, validate } from "xmlkit";
import { findDisagreement, type GeneratedModule, loadModule } from "../modules.js";
import { firstError, type Outcome, type Suite, type SuiteCase } from "../suite.js";
import { readCases } from "../xsd-cases.js";

export const xsd10Suite: Suite = {
  name: "xsd10",
  title: "XSD 1.0",
  option: "suite",
  xsdVersion: "1.0",
  archive: "xsts/xsd10.tar.gz",
  cases: (folder) => schemaCases(folder, "1.0"),
};

export const xsd11Suite: Suite = {
  name: "xsd11",
  title: "XSD 1.1",
  option: "suite",
  xsdVersion: "1.1",
  archive: "suites/xsd11.tar.gz",
  cases: (folder) => schemaCases(folder, "1.1"),
};

type XsdVersion = "1.0" | "1.1";

/** The contributors whose sets were written for XSD 1.1. The other sets are those of 1.0, with a verdict for 1.1. */
const WRITTEN_FOR_1_1 = ["ibm", "saxon", "oracle", "wg"];

function schemaCases(folder: string, xsdVersion: XsdVersion): SuiteCase[] {
  const judge = createJudge(xsdVersion);
  return readCases(folder).map(({ id, set, expected, schemas, instance }) => ({
    id,
    kind: instance === undefined ? "schema" : "instance",
    expected,
    set,
    totals:
      xsdVersion === "1.1" && WRITTEN_FOR_1_1.includes(set.split("/")[0])
        ? ["all", WRITTEN_FOR_1_1.join("+")]
        : ["all"],
    judge: () => judge(schemas, instance),
  }));
}

/** The cases of a group are neighbours, so the judge keeps the last schema and its module. */
function createJudge(
  xsdVersion: XsdVersion,
): (schemas: readonly string[], instance: string | undefined) => Promise<Outcome> {
  let last: { readonly key: string; readonly schema: Promise<Schema>; module?: GeneratedModule } | undefined;
  return async (schemas, instance) => {
    const key = schemas.join(" ");
    if (last?.key !== key) last = { key, schema: loadSchema(schemas, { xsdVersion }) };
    try {
      const schema = await last.schema;
      if (instance === undefined) return { verdict: "valid", detail: key };
      const { valid, diagnostics } = await validate(schema, { path: instance });
      const verdict = valid ? "valid" : "invalid";
      const detail = firstError(diagnostics) ?? instance;
      last.module ??= loadModule(schema);
      const module = { disagreement: findDisagreement(last.module, instance, verdict) };
      return { verdict, detail, module };
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      // An instance has no verdict where its schema does not compile.
      const verdict = instance === undefined ? "invalid" : "no verdict";
      return { verdict, detail: firstError(error.diagnostics) ?? key };
    }
  };
}
