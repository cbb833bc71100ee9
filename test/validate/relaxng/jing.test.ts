// Seeded damage to documents, and seeded grammars, judged by Jing in one JVM.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../../../scripts/fuzz/random.js";
import { loadForValidation } from "../../../src/load/index.js";
import { grammarRules } from "../../../src/validate/grammars.js";
import { ValidationSeries } from "../../../src/validate/series.js";
import { damage } from "../../convert/damage.js";
import { convertTo, judge, PEERS, writeDocuments } from "../../convert/peers.js";
import { randomGrammar } from "../../convert/random-grammars.js";
import { folderWith } from "../../helpers/cli.js";
import { lacks } from "../../helpers/environment.js";

const DOCBOOK = "/usr/share/xml/docbook/schema/rng/5.0/docbook.rng";
const CLDR = "/usr/share/unicode/cldr/common";
const SEED = Number(process.env.SEED ?? 1);

/** Any pattern at all, so that most are incorrect. */
function anyPattern(random, depth) {
  const inner = () => anyPattern(random, depth - 1);
  const name = () => random.pick(["a", "a", "b", "p:a", "a | b", "*", "p:*", "* - a", "* - (p:* - p:a)"]);
  if (depth === 0 || random.oneIn(6))
    return random.pick([
      "empty",
      "empty",
      "text",
      "notAllowed",
      "token",
      '"v"',
      "xsd:ID",
      `element ${name()} { empty }`,
      `attribute ${name()} { text }`,
    ]);
  return random.pick([
    () => `(${inner()} ${random.pick([...",|&"])} ${inner()})`,
    () => `(${inner()} ${random.pick([...",|&"])} ${inner()})`,
    () => `(${inner()})${random.pick([..."?*+"])}`,
    () => `${random.pick(["element", "attribute"])} ${name()} { ${inner()} }`,
    () => `${random.pick(["list", "mixed"])} { ${inner()} }`,
    // Jing does not take `notAllowed` out of an exception before it checks §7.1.4, though §4.20 says to.
    () => `(token - (${inner().replaceAll("notAllowed", '"w"')}))`,
  ])();
}

/** Our verdicts, in the form of Jing's. */
async function ourVerdicts({ schema, documents = [] }) {
  const grammar = await loadForValidation(schema, { idCheck: true }).catch((error) => error);
  if (grammar instanceof Error) return { compiles: false, documents: [], errors: [grammar.message] };
  const series = new ValidationSeries(grammarRules(grammar), {});
  return { compiles: true, documents: documents.map((path) => series.validateWhole(readFileSync(path), path)) };
}

describe.skipIf(lacks(...PEERS, DOCBOOK, CLDR))("the verdicts are Jing's", () => {
  const jobs = { docbook: [], cldr: [], ambiguous: [], arbitrary: [] };
  const verdicts = new Map();

  beforeAll(async () => {
    const random = new Random(SEED, 0);
    const folder = folderWith({});
    const damaged = (name, texts, count) =>
      writeDocuments(join(folder, name), [...texts, ...random.times(count, () => damage(random, random.pick(texts)))]);
    const written = (text) => join(folderWith({ "a.rnc": text }), "a.rnc");

    const article = readFileSync(new URL("article.xml", import.meta.url), "utf8");
    jobs.docbook.push({ schema: DOCBOOK, documents: damaged("docbook", [article], 300) });
    const { schema } = await convertTo(`${CLDR}/dtd/ldml.dtd`, join(folder, "ldml.rng"));
    const locales = ["de_CH", "en_IE", "fr_BE", "ar_AE", "es_CL"].map((locale) =>
      readFileSync(`${CLDR}/main/${locale}.xml`, "utf8").replace(/<!DOCTYPE.*/, ""),
    );
    jobs.cldr.push({ schema, documents: damaged("cldr", locales, 200) });
    for (let index = 0; index < 60; index++) {
      const { text, draw } = randomGrammar(random, { wildcards: true });
      jobs.ambiguous.push({ schema: written(text), documents: damaged(`${index}`, random.times(3, draw), 10) });
    }
    jobs.arbitrary = random.times(400, () => ({
      schema: written(`namespace p = "urn:p" element r { ${anyPattern(random, 3)} }`),
    }));
    const all = Object.values(jobs).flat();
    for (const [index, verdict] of judge(all).entries()) verdicts.set(all[index], verdict);
  }, 120_000);

  test.each(Object.keys(jobs))("%s", async (name) => {
    const differences = [];
    const seen = new Set();
    const compare = (path, ours, theirs, why) => {
      seen.add(ours);
      if (ours !== theirs) differences.push(`${readFileSync(path, "utf8").slice(0, 300)}: ${JSON.stringify(why)}`);
    };
    for (const job of jobs[name]) {
      const [ours, jing] = [await ourVerdicts(job), verdicts.get(job)];
      compare(job.schema, ours.compiles, jing.compiles, ours.errors ?? jing.errors);
      for (const [index, { valid, diagnostics }] of ours.documents.entries()) {
        const theirs = jing.documents[index];
        compare(job.documents[index], valid, theirs.valid, diagnostics[0] ?? theirs.errors);
      }
    }
    expect(differences).toEqual([]);
    expect(seen).toEqual(new Set([true, false]));
  });
});
