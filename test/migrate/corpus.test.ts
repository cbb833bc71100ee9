import { readdirSync, readFileSync } from "node:fs";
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

/** What is left of `all` without `some`, each of which must be among them. */
function withoutSome(all, some) {
  const rest = [...all];
  for (const value of some) {
    expect(rest).toContain(value);
    rest.splice(rest.indexOf(value), 1);
  }
  return rest;
}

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
        const { outcome, text, bytes, changes, diagnostics } = await migrate(from, to, { path });
        tally[old[0]][outcome] = (tally[old[0]][outcome] ?? 0) + 1;
        (bytes ? good : bad).documents.push(bytes ? { text: bytes } : path);
        if (!bytes) expect(diagnostics.every(({ hint }) => hint.startsWith("add to the plan: {"))).toBe(true);
        const defaults = changes.reduce(
          (sum, { description, count }) => sum + (/old default/.test(description) ? count : 0),
          0,
        );
        if (outcome === "migrated")
          expect(withoutSome(valuesOf(text), valuesOf(readFileSync(path)))).toHaveLength(defaults);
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
      phpunit: { migrated: 171, unchanged: 694, refused: 25 },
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

const PUBLISHED = join(CORPUS, "../published");

describe.skipIf(lacks(PUBLISHED, "xmllint"))("published schemas", () => {
  const family = (name, ...schemas) => {
    const [folder, catalog] = [join(PUBLISHED, name), join(PUBLISHED, name, "catalog.xml")];
    return {
      versions: schemas.map((schema) => loadSchemaSync(join(folder, schema), { catalogs: [catalog] })),
      paths: readdirSync(join(folder, "documents")).map((file) => join(folder, "documents", file)),
      judge: (documents) => expectXmllintToAccept([{ schema: join(folder, schemas.at(-1)), catalog, documents }]),
    };
  };

  test("OME 2015-01 moves to 2016-06, and loses only what the plan drops", async () => {
    const { versions, paths, judge } = family("ome", "2015-01/ome.xsd", "2016-06/ome.xsd");
    const documents = [];
    for (const path of paths) {
      const { text, dropped } = await migrate(
        ...versions,
        { path },
        { plan: planOf("ome-2015-01-to-2016-06"), guess: false },
      );
      expect([...valuesOf(text), ...dropped.map(({ value }) => value)].sort(), path).toEqual(
        valuesOf(readFileSync(path)),
      );
      expect(dropped.filter((each) => !/@(LineCap|Visible|Marker(Start|End))$/.test(each.path))).toEqual([]);
      documents.push({ text });
    }
    expect(documents).toHaveLength(30);
    judge(documents);
  });

  test("Servlet 6.0 goes by way of 5.0 to 4.0, but for a cookie attribute that those lack", async () => {
    const { versions, paths, judge } = family("web-app", "web-app_6_0.xsd", "web-app_5_0.xsd", "web-app_4_0.xsd");
    const [from, via, to] = versions;
    const results = await Promise.all(paths.map((path) => migrate(from, to, { path }, { via: [via], guess: false })));
    expect(results.flatMap(({ diagnostics }) => diagnostics.map(({ path }) => path))).toEqual([
      "/web-app/session-config/cookie-config/attribute",
    ]);
    judge(results.flatMap(({ text }) => (text ? { text } : [])));
  });
});
