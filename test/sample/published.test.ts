// Samples of published schemas, judged by libxml2. XMLKIT_ALL_SCHEMAS=1 takes every schema of both public lists.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSchema, sample } from "../../src/index.js";
import { exampleOf } from "../../src/sample/index.js";
import { CORPUS, lacks, present } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";

const PUBLISHED = join(CORPUS, "..", "published");
const REPRESENTATIVE = /bom-1\.7|4\.0\/musicxml|ogckml22|xhtml1|Invoice-2\.1|saml|xliff|graphml|ome\.xsd|web-app/;

function schemasIn(folder: string) {
  if (!present(folder)) return [];
  const [header, ...rows] = readFileSync(join(folder, "schemas.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => {
    const [name, catalog] = ["schema", "catalog"].map((column) => row[header.indexOf(column)]);
    return { name, path: join(folder, name), catalog: catalog === "-" ? undefined : join(folder, catalog) };
  });
}

const ALL = [...schemasIn(CORPUS), ...schemasIn(PUBLISHED)];
const load = ({ path, catalog }: (typeof ALL)[number]) =>
  loadSchema(path, { catalogs: catalog ? [catalog] : [], lenient: true });
const named = (pattern: RegExp) => ALL.filter(({ name }) => pattern.test(name));

describe.skipIf(lacks("xmllint", CORPUS, PUBLISHED))("samples of published schemas", { timeout: 300_000 }, () => {
  test.each(process.env.XMLKIT_ALL_SCHEMAS ? ALL : named(REPRESENTATIVE))("xmllint agrees on $name", async (entry) => {
    const schema = await load(entry);
    const documents = [];
    for (const options of [{}, { minimal: true }, { count: 20, seed: 1 }, { invalid: true }]) {
      documents.push(...(await sample(schema, options)).documents);
    }
    expect(documents.filter(({ fault }) => fault).length).toBeGreaterThan(5);
    const [judged] = judgeWithXmllint([{ schema: entry.path, catalog: entry.catalog, documents }]);
    // It cannot read WSDL, and the list has schemas that break the spec.
    if (!judged.compiles) return expect(entry.name).toMatch(/\.wsdl$|wml\.xsd$/);
    const disagreements = documents.flatMap(({ fault }, i) => {
      const { valid, errors } = judged.documents[i];
      return valid === !fault ? [] : [fault?.description ?? errors[0]];
    });
    expect(disagreements).toEqual([]);
  });

  test.each(named(/bom-1\.7|4\.0\/musicxml/))("200 samples use all the elements of $name", async (entry) => {
    const { documents, coverage } = await sample(await load(entry), { count: 200 });
    expect(new Set(documents.map(({ text }) => text)).size).toBe(200);
    expect(coverage.elements.total).toBeGreaterThan(400);
    expect(coverage.elements.used).toBe(coverage.elements.total);
  });

  test.each(named(/Invoice-2\.1/))("$name has a bounded sample, and an example of every element", async (entry) => {
    const schema = await load(entry);
    const { root, documents, diagnostics } = await sample(schema);
    expect(root.local).toBe("Invoice");
    expect(documents[0].text.length).toBeLessThan(300_000);
    expect(diagnostics.map(({ code }) => code)).toEqual(["sample-root", "sample-shortened"]);
    const lacking = [...schema.elements.values()].filter((each) => exampleOf(schema, each) === undefined);
    expect(lacking.map(({ name }) => name.local)).toEqual([]);
  });
});
