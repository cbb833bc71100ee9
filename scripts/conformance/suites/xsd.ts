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
  archive: "xsts/xsd10.tar.gz",
  cases: schemaCases,
};

function schemaCases(folder: string): SuiteCase[] {
  const judge = createJudge();
  return readCases(folder).map(({ id, set, expected, schemas, instance }) => ({
    id,
    kind: instance === undefined ? "schema" : "instance",
    expected,
    set,
    totals: ["all"],
    judge: () => judge(schemas, instance),
  }));
}

/** The cases of a group are neighbours, so the judge keeps the last schema and its module. */
function createJudge(): (schemas: readonly string[], instance: string | undefined) => Promise<Outcome> {
  let last: { readonly key: string; readonly schema: Promise<Schema>; module?: GeneratedModule } | undefined;
  return async (schemas, instance) => {
    const key = schemas.join(" ");
    if (last?.key !== key) last = { key, schema: loadSchema(schemas) };
    try {
      const schema = await last.schema;
      if (instance === undefined) return { verdict: "valid", detail: key };
      const { valid, diagnostics } = await validate(schema, { path: instance });
      const verdict = valid ? "valid" : "invalid";
      last.module ??= loadModule(schema);
      const module = { disagreement: findDisagreement(last.module, instance, verdict) };
      return { verdict, detail: firstError(diagnostics) ?? instance, module };
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      // An instance has no verdict where its schema does not compile.
      const verdict = instance === undefined ? "invalid" : "no verdict";
      return { verdict, detail: firstError(error.diagnostics) ?? key };
    }
  };
}
