// James Clark's RELAX NG test suite, which asks whether a schema is correct, and whether a document is valid under it.
import { join } from "node:path";
import { loadSchema, SchemaError, validate } from "xmlkit";
import { firstError, type Outcome, readRows, type Suite, type SuiteCase } from "../suite.js";

export const relaxNgSuite: Suite = {
  name: "relaxng",
  title: "RELAX NG",
  option: "relaxng-suite",
  archive: "suites/relaxng.tar.gz",
  cases: readCases,
};

function readCases(folder: string): SuiteCase[] {
  return readRows(join(folder, "cases.tsv")).map(([kind, expected, schema, instance]) => ({
    id: `relaxng/${kind === "schema" ? schema : instance}`,
    kind: "relaxng",
    expected,
    set: `relaxng-${kind}s`,
    totals: ["RELAX NG"],
    judge: () => judge(join(folder, schema), kind === "schema" ? undefined : join(folder, instance)),
  }));
}

async function judge(schemaPath: string, document: string | undefined): Promise<Outcome> {
  try {
    const schema = await loadSchema(schemaPath);
    if (document === undefined) return { verdict: "valid", detail: schemaPath };
    const { valid, checked, diagnostics } = await validate(schema, { path: document });
    const verdict = valid ? "valid" : checked === false ? "no verdict" : "invalid";
    return { verdict, detail: firstError(diagnostics) ?? document };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const verdict = document === undefined ? "invalid" : "no verdict";
    return { verdict, detail: firstError(error.diagnostics) ?? schemaPath };
  }
}
