import { expect, test } from "vitest";
import { diff, SchemaError, validateSync } from "../../src/index.js";
import { seeded } from "./random-schemas.js";
import { documentFrom, GENES, schemaFrom } from "./random-xsd11.js";
import { load11 } from "./xsd11-schemas.js";

const PAIRS = Number(process.env.XMLKIT_DIFF_PAIRS ?? 40);
const DOCUMENTS = 400;

function compiled(genes) {
  const { text, read } = schemaFrom(genes);
  try {
    return { text, read, schema: load11(text) };
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

const accepts = ({ schema }, document) => validateSync(schema, document, { maxErrors: 1 }).valid;

/** Each pair comes with documents, of which its first schema accepts some. */
function* mutatedPairs(random) {
  const documents = Array.from({ length: DOCUMENTS }, () => documentFrom(random));
  const judged = (side) => side && { ...side, valid: new Set(documents.filter((each) => accepts(side, each))) };
  for (let count = 0; count < PAIRS; ) {
    const genes = Array.from({ length: GENES }, () => random(1e6));
    const before = judged(compiled(genes));
    for (let i = 0; before?.valid.size >= 8 && i < 8; i++) {
      const mutant = [...genes];
      for (let edits = 1 + random(2); edits > 0; edits--) mutant[before.read[random(before.read.length)]] = random(1e6);
      const after = schemaFrom(mutant).text === before.text ? undefined : judged(compiled(mutant));
      if (!after) continue;
      count++;
      yield [before, after];
    }
  }
}

test("under XSD 1.1, no small document contradicts a compatible, and every witness holds", {
  timeout: 600_000,
}, () => {
  const counts = { compatible: 0, breaking: 0, unknown: 0, missed: 0 };
  const contradictions = [];
  for (const sides of mutatedPairs(seeded(Number(process.env.XMLKIT_DIFF_SEED ?? 11)))) {
    const result = diff(sides[0].schema, sides[1].schema);
    for (const [from, direction] of ["backward", "forward"].entries()) {
      const [ours, theirs] = [sides[from], sides[1 - from]];
      const document = [...ours.valid].find((each) => !theirs.valid.has(each));
      counts[result[direction]]++;
      if (document && result[direction] === "unknown") counts.missed++;
      if (document && result[direction] === "compatible")
        contradictions.push({ document, valid: ours.text, invalid: theirs.text });
      for (const witness of result.changes.flatMap((change) => change.witness[direction] ?? []))
        expect([accepts(ours, witness), accepts(theirs, witness)]).toEqual([true, false]);
    }
  }
  expect(contradictions.slice(0, 3)).toEqual([]);
  expect(Math.min(counts.compatible, counts.breaking)).toBeGreaterThan(PAIRS / 3);
  expect(counts.unknown).toBeLessThan(PAIRS / 3);
  // The search for a witness should find nearly all that random documents do.
  expect(counts.missed).toBeLessThan(PAIRS / 20);
});
