// Fuzzes `model`, `relax-choice` and `diff` with odd but legal schemas. There is no judge: each result is checked by
// compiling or validating it.
import assert from "node:assert/strict";
import { DIRECTIONS, diff } from "../../../src/diff/index.js";
import { buildModel } from "../../../src/model/index.js";
import { relaxChoice } from "../../../src/relax/index.js";
import type { Schema } from "../../../src/schema/index.js";
import { validateSync } from "../../../src/validate/index.js";
import { mutateMarkup } from "../mutate/markup.js";
import { PART, SCHEMA_VOCABULARY } from "../seeds/schemas.js";
import { inputOf, type Target, textOf } from "../target.js";
import { compileInput } from "./validation.js";
import { schemaSeeds } from "./xsd.js";

export const schemaPairsTarget: Target = {
  generator(shared) {
    const pickSeed = schemaSeeds(shared);
    return (random) => {
      const { schema, document } = pickSeed(random);
      const mutated = mutateMarkup(random, schema, SCHEMA_VOCABULARY, 2);
      return inputOf({ "old.xsd": schema, "new.xsd": mutated, "part.xsd": PART, "document.xml": document });
    };
  },
  async check(input) {
    const changed = compileInput(input, "new.xsd").value;
    const original = changed && compileInput(input, "old.xsd").value;
    if (!changed || !original) return { accepted: false };
    for (const relax of [false, true]) JSON.stringify(buildModel(changed, { relax }));
    const { files } = await relaxChoice(changed);
    const relaxed = { ...input, ...inputOf(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))) };
    assert.equal(compileInput(relaxed, files[0].name).complaint, undefined, "the relaxed schema does not compile");
    const itself = diff(changed, compileInput(input, "new.xsd").value ?? changed);
    assert.equal(itself.changes.length, 0, `a schema differs from itself: ${itself.changes[0]?.message}`);
    checkDiff(original, changed, input["document.xml"]);
    return { accepted: true };
  },
  explanations: [],
};

/** Each witness shows what it claims, and a verdict of compatible holds for the seed's document. */
function checkDiff(original: Schema, changed: Schema, document: Uint8Array): void {
  const { backward, changes } = diff(original, changed, { strictNamespaces: true });
  const verdicts = (xml: string | Uint8Array): boolean[] =>
    [original, changed].map((schema) => validateSync(schema, xml).valid);
  for (const { id, witness } of changes) {
    for (const direction of DIRECTIONS) {
      const xml = witness[direction];
      const expected = [direction === "backward", direction === "forward"];
      if (xml !== undefined) assert.deepEqual(verdicts(xml), expected, `the witness of ${id} shows nothing`);
    }
  }
  const [before, after] = verdicts(document);
  // docs/diff.md leaves some uses of xsi:type out of the proof.
  if (/:type\s*=/.test(textOf(document))) return;
  assert(backward !== "compatible" || after || !before, "diff says compatible, but the document is now refused");
}
