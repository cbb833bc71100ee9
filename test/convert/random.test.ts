import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../scripts/fuzz/random.js";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { damage } from "./damage.js";
import { convertTo, judge, PEERS, writeDocuments } from "./peers.js";
import { randomGrammar } from "./random-grammars.js";

const GRAMMARS = Number(process.env.XMLKIT_GRAMMARS ?? 40);

test.skipIf(lacks(...PEERS))(
  "a result loads, accepts what its source does, and accepts more only with a warning",
  async () => {
    const folder = folderWith();
    const jobs = [];
    for (let seed = 0; seed < GRAMMARS; seed++) {
      const random = new Random(1, seed);
      const wildcards = seed % 4 === 3;
      const grammar = randomGrammar(random, { wildcards });
      const drawn = random.times(6, grammar.draw);
      const texts = [...drawn, ...drawn.flatMap((text) => random.times(2, () => damage(random, text)))];
      const documents = writeDocuments(join(folder, `${seed}`), texts);
      const schema = join(folder, `${seed}`, "source.rnc");
      writeFileSync(schema, grammar.text);
      const source = { schema, documents, grammar: grammar.text, documentTexts: texts };
      const derive = async (from, name) => {
        const job = await convertTo(from.schema, join(folder, `${seed}`, name));
        jobs.push({ ...job, documents, source, isExact: job.diagnostics.length === 0 && from.isExact !== false });
        return jobs.at(-1);
      };
      jobs.push(source);
      await derive(source, "rng/out.rng");
      await derive(await derive(source, "xsd/out.xsd"), "xsd-rnc/out.rnc");
      if (!wildcards) await derive(await derive(source, "dtd/out.dtd"), "dtd-rng/out.rng");
    }
    const results = new Map(judge(jobs).map((result, index) => [jobs[index], result]));
    const schemas = jobs.filter(({ schema }) => schema.endsWith(".xsd"));
    const byXmllint = judgeWithXmllint(schemas.map(({ schema }) => ({ schema })));
    const faults = schemas.flatMap(({ source }, index) =>
      byXmllint[index].compiles ? [] : `${source.grammar}${byXmllint[index].errors}`,
    );
    for (const [{ schema, source, isExact }, { errors, documents }] of results) {
      if (errors.length > 0) faults.push(`${schema}\n${source?.grammar}${errors}`);
      if (!source || errors.length > 0) continue;
      const expected = results.get(source).documents;
      const wrong = documents.findIndex(({ valid }, index) => (expected[index].valid ? !valid : valid && isExact));
      if (wrong >= 0)
        faults.push(
          `${schema}\n${source.grammar}${source.documentTexts[wrong]}\n${documents[wrong].errors[0] ?? "is accepted"}`,
        );
    }
    expect(faults).toEqual([]);
    const verdicts = jobs.flatMap((job) => (job.source ? [] : results.get(job).documents.map(({ valid }) => valid)));
    expect(verdicts.filter(Boolean).length).toBeGreaterThanOrEqual(GRAMMARS * 6);
    expect(verdicts.filter((valid) => !valid).length).toBeGreaterThan(GRAMMARS * 6);
  },
);
