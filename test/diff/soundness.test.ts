import { expect, test } from "vitest";
import { diff, SchemaError, validateSync } from "../../src/index.js";
import { documentFrom, GENES, schemaFrom, seeded } from "./random-schemas.js";
import { load } from "./schemas.js";

const PAIRS = Number(process.env.XMLKIT_DIFF_PAIRS ?? 300);

function compiled(genes) {
  const { text, read } = schemaFrom(genes);
  try {
    return { text, read, schema: load(text) };
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

function* mutatedPairs(random) {
  for (let count = 0; count < PAIRS; ) {
    const genes = Array.from({ length: GENES }, () => random(1e6));
    const before = compiled(genes);
    for (let i = 0; before && i < 6; i++) {
      const mutant = [...genes];
      for (let edits = 1 + random(2); edits > 0; edits--) mutant[before.read[random(before.read.length)]] = random(1e6);
      const after = schemaFrom(mutant).text === before.text ? undefined : compiled(mutant);
      if (!after) continue;
      count++;
      yield [before, after];
    }
  }
}

test("no random document contradicts a compatible between a random schema and its mutant", { timeout: 240_000 }, () => {
  const random = seeded(20_260_105);
  const counts = { compatible: 0, breaking: 0, unknown: 0, documents: 0 };
  const contradictions = [];
  for (const sides of mutatedPairs(random)) {
    const result = diff(sides[0].schema, sides[1].schema);
    const declaredTypes = sides.map(({ text }) =>
      text.match(/name="\w+" type="[^"]*"|<xs:any |ref=|substitutionGroup/g),
    );
    const isRetyped = String(declaredTypes[0]) !== String(declaredTypes[1]);
    for (const [from, verdict] of [result.backward, result.forward].entries()) {
      counts[verdict]++;
      const [ours, theirs] = [sides[from], sides[1 - from]];
      const accepts = ({ schema }, document) => validateSync(schema, document, { maxErrors: 1 }).valid;
      for (let i = 0; verdict === "compatible" && i < 60; i++) {
        const document = documentFrom(ours.schema, random, isRetyped);
        if (!accepts(ours, document)) continue;
        counts.documents++;
        if (accepts(theirs, document)) continue;
        contradictions.push({ document, valid: ours.text, invalid: theirs.text });
        break;
      }
    }
  }
  expect(contradictions.slice(0, 3)).toEqual([]);
  expect(counts.documents).toBeGreaterThan(PAIRS * 8);
  expect(Math.min(counts.compatible, counts.breaking)).toBeGreaterThan(PAIRS / 2);
  // Many of these schemas have keys and IDREFs that few documents, or none, can meet.
  expect(counts.unknown).toBeLessThan(PAIRS / 3);
});
