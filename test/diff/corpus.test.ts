import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { diff, loadSchemaSync, validateSync } from "../../src/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";

const DIRECTIONS = ["backward", "forward"];

function rowsOf(table) {
  const lines = readFileSync(join(CORPUS, table), "utf8").trim().split("\n");
  return lines.slice(1).map((line) => line.split("\t"));
}

/** A document of one side, in the namespaces of the other. */
function moved(text, namespaces, from) {
  return namespaces.reduce((result, pair) => {
    const [ours, theirs] = from === 0 ? [pair.old, pair.new] : [pair.new, pair.old];
    return result.replaceAll(`"${ours}"`, `"${theirs}"`);
  }, text);
}

describe.skipIf(lacks(CORPUS, "xmllint"))("neighbouring versions of published schemas", { timeout: 240_000 }, () => {
  let versions = [];
  let pairs = [];

  beforeAll(() => {
    versions = rowsOf("schemas.tsv").map(([family, version, file, catalogFile]) => {
      const [path, catalog] = [join(CORPUS, file), catalogFile === "-" ? undefined : join(CORPUS, catalogFile)];
      const load = () => loadSchemaSync(path, { catalogs: catalog ? [catalog] : [] });
      return { family, version, file, path, catalog, load, schema: load() };
    });
    pairs = versions.slice(1).flatMap((next, i) => {
      const last = versions[i];
      const name = `${next.family} ${last.version} to ${next.version}`;
      return last.family === next.family ? { name, sides: [last, next], result: diff(last.schema, next.schema) } : [];
    });
  }, 240_000);

  // libxml2 lets KML 2.2's <Update> do without its required choice, whose last member is abstract and has no
  // substitutes. The spec does not, so that change is reported as unknown and has no witness.
  test("xmllint confirms every witness on both sides", () => {
    const jobs = pairs.flatMap(({ name, sides, result }) =>
      sides.map(({ path, catalog }, side) => ({
        schema: path,
        catalog,
        documents: result.changes.flatMap(({ id, path: place, witness }) =>
          Object.entries(witness).map(([direction, text]) => {
            const from = DIRECTIONS.indexOf(direction);
            const label = `${name}: ${id} ${place} ${direction}`;
            return { label, valid: from === side, text: from === side ? text : moved(text, result.namespaces, from) };
          }),
        ),
      })),
    );
    const disputed = judgeWithXmllint(jobs).flatMap(({ documents }, i) =>
      documents.flatMap(({ valid, errors }, j) =>
        valid === jobs[i].documents[j].valid ? [] : { ...jobs[i].documents[j], errors },
      ),
    );
    expect(jobs.flatMap(({ documents }) => documents).length).toBeGreaterThan(2000);
    expect(disputed).toEqual([]);
  });

  test("at least 95% of the changes that may break documents have a witness, and at most 5% of the verdicts are unknown", () => {
    const changes = pairs.flatMap(({ result }) => result.changes);
    const shown = changes.filter(({ witness, unknown }) => !unknown && Object.keys(witness).length > 0).length;
    expect(shown / (shown + changes.filter(({ unknown }) => unknown).length)).toBeGreaterThanOrEqual(0.95);
    const verdicts = pairs.flatMap(({ result }) => [result.backward, result.forward]);
    expect(verdicts.filter((verdict) => verdict === "unknown").length / verdicts.length).toBeLessThanOrEqual(0.05);
  });

  test("no published document contradicts a compatible", () => {
    const documents = rowsOf("documents.tsv");
    const checks = pairs.flatMap(({ name, sides, result }) =>
      DIRECTIONS.flatMap((direction, from) =>
        documents
          .filter(
            ([schema, , , verdict]) =>
              result[direction] === "compatible" && schema === sides[from].file && verdict === "valid",
          )
          .map(([, , document]) => {
            const bytes = Buffer.from(
              moved(readFileSync(join(CORPUS, document), "latin1"), result.namespaces, from),
              "latin1",
            );
            return { name, direction, document, ...validateSync(sides[1 - from].schema, bytes) };
          }),
      ),
    );
    expect(checks.length).toBeGreaterThan(100);
    expect(checks.filter(({ valid }) => !valid)).toEqual([]);
  });

  test("no schema differs from itself", () => {
    const changed = versions.filter(({ schema, load }) => diff(schema, load()).bump !== "none");
    expect(changed.map(({ file }) => file)).toEqual([]);
  });
});
