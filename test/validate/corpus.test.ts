import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSchema, validate } from "../../src/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";

const SCAP_SCHEMA = "/usr/share/openscap/schemas/sds/1.3/scap-source-data-stream_1.3.xsd";
const SCAP_DOCUMENT = "/usr/share/xml/scap/ssg/content/ssg-ubuntu2004-ds.xml";

test.skipIf(lacks(CORPUS))("every document of the corpus gets its verdict", { timeout: 240_000 }, async () => {
  const rows = readFileSync(join(CORPUS, "documents.tsv"), "utf8").trim().split("\n").slice(1);
  const schemas = new Map();
  const wrong = [];
  for (const [schema, catalog, document, verdict] of rows.map((row) => row.split("\t"))) {
    const catalogs = catalog === "-" ? [] : [join(CORPUS, catalog)];
    if (!schemas.has(schema)) schemas.set(schema, await loadSchema(join(CORPUS, schema), { catalogs }));
    const { valid, diagnostics } = await validate(schemas.get(schema), { path: join(CORPUS, document) });
    if (valid !== (verdict === "valid")) wrong.push({ schema, document, first: diagnostics[0] });
  }
  expect(rows.length).toBeGreaterThan(3000);
  expect(wrong).toEqual([]);
});

test.skipIf(lacks("xmllint", SCAP_SCHEMA, SCAP_DOCUMENT))(
  "a SCAP data stream gets xmllint's verdict",
  { timeout: 240_000 },
  async () => {
    const [{ compiles, documents }] = judgeWithXmllint([{ schema: SCAP_SCHEMA, documents: [SCAP_DOCUMENT] }]);
    const { valid } = await validate(await loadSchema(SCAP_SCHEMA), { path: SCAP_DOCUMENT });
    expect([compiles, valid]).toEqual([true, documents[0].valid]);
  },
);
