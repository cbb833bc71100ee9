import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { derivePlan, loadSchemaSync, migrate } from "../../src/index.js";
import { descendants, parseDocument } from "../../src/xml/index.js";
import { CORPUS, lacks, ROOT } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";

const at = (path) => join(CORPUS, path);
const table = (name) =>
  readFileSync(at(name), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
const validUnder = (schema) =>
  table("documents.tsv")
    .filter((row) => row[0] === schema && row[3] === "valid")
    .map((row) => at(row[2]));
const planOf = (name) => ({ path: join(ROOT, "samples/migrate", `${name}.json`) });

/** Every attribute and text, as `/path=value`. */
function settingsOf(text) {
  const pathOf = (element) => (element ? `${pathOf(element.parent)}/${element.local}` : "");
  const elements = [...descendants(parseDocument(text).root)].filter(({ kind }) => kind === "element");
  return elements.flatMap((element) => [
    ...element.attributes
      .filter(({ namespace }) => namespace === "")
      .map(({ local, value }) => `${pathOf(element)}/@${local}=${value}`),
    ...element.children
      .filter((node) => node.kind === "text" && !node.blank)
      .map(({ value }) => `${pathOf(element)}=${value.trim()}`),
  ]);
}
const valuesOf = (text) =>
  settingsOf(text)
    .filter((each) => !/^\/gpx\/@version/.test(each))
    .map((each) => each.slice(each.indexOf("=") + 1))
    .sort();

function expectXmllintToAccept(jobs) {
  const verdicts = judgeWithXmllint(jobs.filter(({ documents }) => documents.length > 0)).flatMap(
    ({ documents }) => documents,
  );
  expect(verdicts.filter(({ valid }) => !valid)).toEqual([]);
}

describe.skipIf(lacks(CORPUS, "xmllint"))("the corpus", () => {
  test("moves to each next version without a plan, or is refused with a true reason", {
    timeout: 120_000,
  }, async () => {
    const versions = table("schemas.tsv");
    const load = ([, , schema, catalog]) =>
      loadSchemaSync(at(schema), { catalogs: catalog === "-" ? [] : [at(catalog)] });
    const [tally, accepted, refused] = [{}, [], []];
    for (const [i, old] of versions.entries()) {
      const [next, paths] = [versions[i + 1], validUnder(old[2])];
      if (next?.[0] !== old[0] || paths.length === 0) continue;
      const [from, to] = [load(old), load(next)];
      const job = () => ({ schema: at(next[2]), catalog: next[3] === "-" ? undefined : at(next[3]), documents: [] });
      const [good, bad] = [job(), job()];
      const plan = ["cyclonedx", "gpx"].includes(old[0]) ? derivePlan(from, to) : undefined;
      tally[old[0]] ??= {};
      for (const path of paths) {
        const { outcome, text, bytes, diagnostics } = await migrate(from, to, { path });
        tally[old[0]][outcome] = (tally[old[0]][outcome] ?? 0) + 1;
        (bytes ? good : bad).documents.push(bytes ? { text: bytes } : path);
        if (!bytes) expect(diagnostics.every(({ hint }) => hint.startsWith("add to the plan: {"))).toBe(true);
        if (outcome === "migrated") expect(valuesOf(text)).toEqual(valuesOf(readFileSync(path)));
        if (outcome === "migrated") expect((await migrate(from, to, { bytes })).outcome).toBe("unchanged");
      }
      for (const path of plan ? paths.slice(0, 5) : []) {
        expect((await migrate(from, to, { path }, { plan })).text).toBe((await migrate(from, to, { path })).text);
      }
      accepted.push(good);
      if (bad.documents.length > 0) refused.push(bad);
    }
    expectXmllintToAccept(accepted);
    expect(
      judgeWithXmllint(refused)
        .flatMap(({ documents }) => documents)
        .some(({ valid }) => valid),
    ).toBe(false);
    // docs/migrate.md gives these figures.
    expect(tally).toEqual({
      cyclonedx: { migrated: 183 },
      phpunit: { unchanged: 865, refused: 25 },
      musicxml: { unchanged: 414 },
      gpx: { migrated: 3, refused: 8 },
      maven: { migrated: 26 },
      ubl: { unchanged: 75 },
    });
  });

  test("GPX 1.0 moves to 1.1 with its metadata", async () => {
    const [from, to] = ["1.0", "1.1"].map((version) => loadSchemaSync(at(`gpx/gpx-${version}.xsd`)));
    const documents = [];
    for (const path of validUnder("gpx/gpx-1.0.xsd")) {
      const { text, dropped } = await migrate(from, to, { path }, { plan: planOf("gpx-1.0-to-1.1") });
      const before = valuesOf(readFileSync(path)).flatMap((value) =>
        value === "example@email.com" ? value.split("@") : value,
      );
      expect([valuesOf(text), dropped]).toEqual([before.sort(), []]);
      documents.push({ text });
    }
    expect(documents.flatMap(({ text }) => settingsOf(text))).toEqual(
      expect.arrayContaining([
        "/gpx/metadata/author/name=example author",
        "/gpx/metadata/author/email/@domain=email.com",
        "/gpx/metadata/link/@href=http://example.url",
      ]),
    );
    expectXmllintToAccept([{ schema: at("gpx/gpx-1.1.xsd"), documents }]);
  });

  test("each PHPUnit pair keeps every setting that PHPUnit's own result keeps", async () => {
    const documents = [];
    for (const [old, next, before, after] of table("migrations.tsv")) {
      const [from, to] = [old, next].map((schema) => loadSchemaSync(at(schema)));
      const plan = planOf(`${old.replace(/^phpunit\/|\.xsd$/g, "")}-to-13.3`);
      const { text } = await migrate(from, to, { path: at(before) }, { plan });
      expect(settingsOf(text).sort(), before).toEqual(settingsOf(readFileSync(at(after))).sort());
      expect((await migrate(from, to, { text }, { plan })).outcome).toBe("unchanged");
      documents.push({ text });
    }
    expect(documents).toHaveLength(12);
    expectXmllintToAccept([{ schema: at("phpunit/phpunit-13.3.xsd"), documents }]);
  });
});
