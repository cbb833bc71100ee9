import { readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { Random } from "../../scripts/fuzz/random.js";
import { parseDocument } from "../../src/xml/index.js";
import { folderWith } from "../helpers/cli.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { damage } from "./damage.js";
import { convertTo, FORMATS, judge, PEERS, runTrang, writeDocuments } from "./peers.js";

const W3C = "/usr/share/xml/w3c-sgml-lib/schema/dtd";
const DOCBOOK = "/usr/share/xml/docbook/schema";
const CATALOG = "/etc/xml/catalog";
const CLDR = "/usr/share/unicode/cldr/common";
const GIR = "/usr/share/gir-1.0";

const ARTICLE = `<title>T</title><section><title>S</title><para>A <emphasis role="b">b</emphasis><indexterm><primary>i</primary></indexterm></para>
<itemizedlist><listitem><para>x</para></listitem></itemizedlist><table><title>t</title><tgroup cols="1"><tbody><row><entry>e</entry></row></tbody></tgroup></table></section>`;
const SVG = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" version="1.1"><title>t</title><defs><rect id="r" width="1" height="2"/></defs>
<g fill-rule="evenodd"><use xlink:href="#r"/><text x="1">a<tspan>b</tspan></text></g></svg>`;
const MATH = `<math xmlns="http://www.w3.org/1998/Math/MathML" display="block"><mfrac><mi>a</mi><msup><mn>2</mn><mi mathvariant="bold">x</mi></msup></mfrac><apply><plus/><ci>a</ci><cn>1</cn></apply></math>`;

/** Each schema with its documents: a glob, or a text where Debian ships none. */
const GRAMMARS = [
  [`${DOCBOOK}/dtd/4.5/docbookx.dtd`, `<article>${ARTICLE}</article>`],
  [
    `${DOCBOOK}/rng/5.0/docbook.rng`,
    `<article xmlns="http://docbook.org/ns/docbook" version="5.0">${ARTICLE}</article>`,
  ],
  [`${W3C}/REC-xhtml11-20101123/xhtml11.dtd`, `${CORPUS}/xhtml/documents/xhtml1-strict*`],
  [`${W3C}/REC-SVG11-20110816/svg11.dtd`, SVG],
  [`${W3C}/REC-MathML3-20101021/mathml3.dtd`, MATH],
  [`${CLDR}/dtd/ldml.dtd`, `${CLDR}/main/de_*.xml`],
  ["/usr/share/wayland/wayland.dtd", "/usr/share/wayland-protocols/stable/**/*.xml"],
  [`${GIR}/gir-1.2.rnc`, `${GIR}/{GModule,cairo,xlib,DBus}-*.gir`],
  [`${CORPUS}/xhtml/xhtml1-strict.dtd`, `${CORPUS}/xhtml/documents/xhtml1-*`],
  [`${CORPUS}/musicxml/4.0/partwise.dtd`, `${CORPUS}/musicxml/documents/[12]1*.*ml`],
];

/** The root element alone, since the judges must not follow a DOCTYPE. */
function bodiesOf(paths) {
  return paths.flatMap((path) => {
    try {
      const { text, root } = parseDocument(readFileSync(path));
      return text.length < 60_000 ? text.slice(root.start, root.end) : [];
    } catch {
      return [];
    }
  });
}

/** Judges the sources and all that came from them. Gives what is wrong, and the counts of refused documents. */
function review(sources, results) {
  const jobs = [...sources, ...results];
  const verdicts = new Map(judge(jobs).map((verdict, index) => [jobs[index], verdict]));
  const faults = results.flatMap((job) => {
    const { errors, documents } = verdicts.get(job);
    if (job.isPeer) return [];
    if (errors.length > 0) return `${job.schema}: ${errors[0]}`;
    const expected = verdicts.get(job.source)?.documents ?? [];
    return documents.flatMap(({ valid, errors: why }, index) =>
      expected[index].valid && !valid ? `${job.schema}: ${why[0]}` : [],
    );
  });
  const refused = (job) =>
    verdicts.get(job).compiles
      ? verdicts
          .get(job)
          .documents.filter(({ valid }, index) => !valid && !verdicts.get(job.source).documents[index].valid).length
      : 0;
  const idle = sources.filter(
    (job) => job.documents.length > 0 && !verdicts.get(job).documents.some(({ valid }) => valid),
  );
  return { faults: [...faults, ...idle.map(({ schema }) => `${schema} accepts none of its documents`)], refused };
}

describe.skipIf(lacks(...PEERS, CORPUS, CATALOG, ...GRAMMARS.map(([schema]) => schema)))("published schemas", () => {
  test("a DTD or RELAX NG converts to every other format, soundly and at least as tightly as by Trang", async () => {
    const folder = folderWith();
    // midixml.dtd needs a module that MusicXML does not ship.
    const others = globSync(`${CORPUS}/**/*.dtd`, { absolute: true })
      .filter((path) => !path.endsWith("midixml.dtd"))
      .filter((path) => !GRAMMARS.some(([known]) => known === path));
    const [sources, results, commands] = [[], [], []];
    for (const [index, [schema, samples]] of [...GRAMMARS, ...others.sort().map((path) => [path])].entries()) {
      const random = new Random(2, index);
      const real = !samples
        ? []
        : samples.startsWith("<")
          ? [samples]
          : bodiesOf(globSync(samples, { absolute: true }).sort()).slice(0, 8);
      const damaged = real.length > 0 ? random.times(24, () => damage(random, random.pick(real))) : [];
      const documents = writeDocuments(join(folder, `${index}`), [...real, ...damaged]);
      const source = { schema, documents, texts: [] };
      if (documents.length > 0) sources.push(source);
      for (const format of FORMATS.filter((other) => `.${other}` !== extname(schema))) {
        const name = `${basename(schema)}.${format}`;
        const ours = {
          ...(await convertTo(schema, join(folder, `${index}`, format, name), { catalogs: [CATALOG] })),
          documents,
          source,
        };
        results.push(ours);
        if (documents.length === 0 || format === "rng") continue;
        const peer = join(dirname(writeDocuments(join(folder, `${index}`, `trang-${format}`), [""])[0]), name);
        // Debian's Trang cannot open a DTD when it has a catalog, so it has no result for those that need one.
        commands.push({ words: [schema, peer], job: { schema: peer, documents, source, isPeer: true, ours } });
      }
    }
    const codes = runTrang(commands.map(({ words }) => words));
    const peers = commands.filter((_, index) => codes[index] === 0).map(({ job }) => job);
    const { faults, refused } = review(sources, [...results, ...peers]);
    expect(faults).toEqual([]);
    expect(peers.length).toBeGreaterThan(GRAMMARS.length);
    expect(peers.filter((peer) => refused(peer.ours) < refused(peer)).map(({ schema }) => schema)).toEqual([]);
    expect(peers.filter(({ ours }) => refused(ours) === 0).map(({ schema }) => schema)).toEqual([]);
    const schemas = results.filter(({ schema, documents }) => schema.endsWith(".xsd") && documents.length > 0);
    expect(judgeWithXmllint(schemas.map(({ schema }) => ({ schema }))).flatMap(({ errors }) => errors)).toEqual([]);
  });

  test("what is inferred from samples accepts them, in every format", async () => {
    const folder = folderWith();
    const jobs = [];
    for (const [index, samples] of [
      "gpx/documents/*",
      "maven/documents/*",
      "phpunit/documents/*",
      "cyclonedx/documents/1.7/*",
    ].entries()) {
      const documents = writeDocuments(
        join(folder, `${index}`),
        bodiesOf(globSync(join(CORPUS, samples), { absolute: true }).sort()).slice(0, 40),
      );
      for (const format of FORMATS)
        jobs.push({ ...(await convertTo(documents, join(folder, `${index}`, format, `main.${format}`))), documents });
    }
    const faults = judge(jobs).flatMap(({ errors, documents }, index) => {
      const isNarrowed = jobs[index].diagnostics.some(({ code }) => code === "convert-narrowed");
      return errors.length > 0 || isNarrowed ? errors : documents.flatMap((verdict) => verdict.errors.slice(0, 1));
    });
    expect(faults).toEqual([]);
  });

  test("the newest XSD of each family converts to RELAX NG that accepts its documents", async () => {
    const folder = folderWith();
    const rows = (table) =>
      readFileSync(join(CORPUS, table), "utf8")
        .trim()
        .split("\n")
        .slice(1)
        .map((line) => line.split("\t"));
    const listed = rows("documents.tsv");
    const jobs = [];
    for (const [family, , path, catalog] of new Map(rows("schemas.tsv").map((row) => [row[0], row])).values()) {
      const valid = listed.filter(([schema, , , verdict]) => schema === path && verdict === "valid");
      const documents = writeDocuments(join(folder, family), bodiesOf(valid.map((row) => join(CORPUS, row[2]))));
      const catalogs = catalog === "-" ? [] : [join(CORPUS, catalog)];
      for (const format of ["rng", "rnc"]) {
        const job = await convertTo(join(CORPUS, path), join(folder, family, format, `main.${format}`), { catalogs });
        jobs.push({ ...job, documents: format === "rng" ? documents : documents.slice(0, 5) });
      }
    }
    const results = judge(jobs);
    expect(
      results.flatMap(({ errors, documents }) =>
        errors.length > 0 ? errors : documents.flatMap((verdict) => verdict.errors.slice(0, 1)),
      ),
    ).toEqual([]);
    expect(results.flatMap(({ documents }) => documents).length).toBeGreaterThan(200);
  });
});
