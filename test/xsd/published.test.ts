import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSchema } from "../../src/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";

const SCAP = "/usr/share/openscap/schemas/sds/1.3/scap-source-data-stream_1.3.xsd";

test.skipIf(lacks(CORPUS))("every schema of the corpus compiles, with no warning", async () => {
  const rows = readFileSync(join(CORPUS, "schemas.tsv"), "utf8").trim().split("\n").slice(1);
  expect(rows.length).toBeGreaterThan(0);
  const warnings = [];
  for (const [, , path, catalog] of rows.map((row) => row.split("\t"))) {
    const catalogs = catalog && catalog !== "-" ? [join(CORPUS, catalog)] : [];
    const schema = await loadSchema(join(CORPUS, path), { catalogs, onWarning: (warning) => warnings.push(warning) });
    expect(schema.elements.size, path).toBeGreaterThan(0);
  }
  expect(warnings).toEqual([]);
});

test.skipIf(lacks(SCAP))("the SCAP 1.3 source data stream schema compiles", async () => {
  const { elements } = await loadSchema(SCAP);
  expect(elements.has("{http://scap.nist.gov/schema/scap/source/1.2}data-stream-collection")).toBe(true);
  expect(elements.get("{http://oval.mitre.org/XMLSchema/oval-definitions-5}test").substitutes.length).toBeGreaterThan(
    100,
  );
});
