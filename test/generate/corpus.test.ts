import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { generate, generateJsonSchema, loadSchemaSync } from "../../src/index.js";
import { lazy } from "../../src/support/memo.js";
import { decodeText } from "../../src/xml/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { compilerErrors } from "./compiler.js";
import { firstDifference, instantiate } from "./modules.js";

const rowsOf = (file) =>
  readFileSync(join(CORPUS, file), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

test.skipIf(lacks(CORPUS, "xmllint"))(
  "the newest schema of each family compiles, and keeps every valid document, as XML and as JSON",
  () => {
    const documents = rowsOf("documents.tsv");
    const versions = rowsOf("schemas.tsv");
    // The newest of all, which may be a pre-release, and the newest that has documents.
    const newest = (rows) => new Map(rows.map((row) => [row[0], row])).values();
    const documented = versions.filter(([, , path]) => documents.some((row) => row[0] === path && row[3] === "valid"));
    const modules = {};
    const jobs = [];
    for (const [family, version, path, listed] of new Set([...newest(versions), ...newest(documented)])) {
      const catalog = listed === "-" ? undefined : join(CORPUS, listed);
      const schema = loadSchemaSync(join(CORPUS, path), { catalogs: catalog ? [catalog] : [] });
      const code = generate(schema);
      const jsonSchema = lazy(() => new Ajv({ code: { optimize: false } }).compile(generateJsonSchema(schema)));
      modules[`${family}-${version}.ts`] = code;
      const { parse, serialize, toJSON, fromJSON } = instantiate(code);
      const written = [];
      for (const [, , document, verdict] of documents.filter(([schema]) => schema === path)) {
        const bytes = readFileSync(join(CORPUS, document));
        if (verdict === "invalid") {
          expect(() => parse(bytes), document).toThrow(expect.objectContaining({ name: "ParseError" }));
          continue;
        }
        const root = parse(bytes);
        const text = serialize(root);
        expect(parse(text), document).toEqual(root);
        expect(firstDifference(decodeText(bytes, document).text, text), document).toBeUndefined();
        const json = JSON.parse(JSON.stringify(toJSON(root)));
        expect(fromJSON(json), document).toEqual(root);
        expect(jsonSchema()(json) || jsonSchema().errors, document).toBe(true);
        written.push({ text });
      }
      if (written.length > 0) jobs.push({ schema: join(CORPUS, path), catalog, documents: written });
    }
    const verdicts = judgeWithXmllint(jobs).flatMap((job) => job.documents);
    expect(verdicts.length).toBeGreaterThan(300);
    expect(verdicts.filter(({ valid }) => !valid)).toEqual([]);
    expect(compilerErrors(modules)).toBe("");
  },
);
