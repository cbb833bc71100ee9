// The three guarantees on random content models, judged by libxml2.
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { loadSchemaSync, SchemaError } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, judgeWithXmllint, XERCES } from "../helpers/judges.js";
import { childrenOf, occurs, relaxText, schemaOf } from "./schemas.js";

const SEED = Number(process.env.SEED ?? 4);
const MODELS = Number(process.env.MODELS ?? 100);
const WORDS = 8;

const bounds = (...counted) =>
  fc.constantFrom([1, 1], [1, 1], [1, 1], [0, 1], [0, Infinity], [1, Infinity], ...counted);
const leaf = fc.record({ bounds: bounds([2, 2]), reuse: fc.integer({ min: 0, max: 14 }) });
const groupOf = (member) =>
  fc.record({
    kind: fc.constantFrom("choice", "choice", "sequence"),
    bounds: bounds([0, 2], [1, 3], [2, Infinity]),
    named: fc.boolean(),
    members: fc.array(member, { minLength: 1, maxLength: 3 }),
  });
const tree = groupOf(fc.oneof(leaf, groupOf(fc.oneof(leaf, leaf, groupOf(leaf)))));

/** Names the leaves, now and then as an earlier one, and writes the schema. Each named group is also used once. */
function build(root) {
  let count = 0;
  const definitions = [];
  function write(node, repeats = 0) {
    // A third repeat around one element can cost libxml2 a minute.
    if (repeats === 2 && node.bounds[1] > 1) node.bounds = [Math.min(node.bounds[0], 1), 1];
    const occurrence = occurs(...node.bounds);
    if (!node.members) {
      node.name = node.reuse === 7 ? "e0" : `e${count++}`;
      return `<xs:element name="${node.name}" type="xs:string"${occurrence}/>`;
    }
    const body = node.members.map((member) => write(member, repeats + Number(node.bounds[1] > 1))).join("");
    if (!node.named) return `<xs:${node.kind}${occurrence}>${body}</xs:${node.kind}>`;
    const name = `g${definitions.length}`;
    const use =
      definitions.length % 2
        ? ""
        : `<xs:complexType name="${name}" mixed="true"><xs:group ref="${name}"/></xs:complexType>`;
    definitions.push(`<xs:group name="${name}"><xs:${node.kind}>${body}</xs:${node.kind}></xs:group>${use}`);
    return `<xs:group ref="${name}"${occurrence}/>`;
  }
  const content = write(root);
  return schemaOf(
    `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${definitions.join("\n")}`,
  );
}

/** Random children that a particle of the component model accepts. */
function wordOf({ min, max, term }, pick) {
  const rounds = min + pick(Math.min(max - min, 2) + 1);
  return Array.from({ length: rounds }, () => {
    if (term.kind === "element") return [term.name.local];
    const members = term.kind === "choice" ? [term.particles[pick(term.particles.length)]] : term.particles;
    return members.flatMap((member) => wordOf(member, pick));
  }).flat();
}

/** Puts each run of one relaxed place's members in the order of its lists. */
function regroup(word, places) {
  const result = [...word];
  for (const { after } of places) {
    const order = after.match(/e\d+/g);
    const sorted = order.flatMap((name) => word.filter((other) => other === name));
    for (const [index, name] of word.entries()) if (order.includes(name)) result[index] = sorted.shift();
  }
  return result;
}

const documentOf = (word) => ({ text: `<r>${word.map((name) => `<${name}/>`).join("")}</r>` });

describe.skipIf(lacks("xmllint", ...XERCES))("on random content models", () => {
  const cases = [];
  beforeAll(async () => {
    const dice = fc.sample(fc.noBias(fc.nat(5039)), { seed: SEED, numRuns: 10_007 });
    let thrown = 0;
    const pick = (sides) => dice[thrown++ % dice.length] % sides;
    const contentOf = (text) => loadSchemaSync({ text }).elements.get("r").type.content.particle;
    // libxml2 backtracks over nested counts, and takes exponential time on long words.
    const shortWord = (particle) => {
      const tries = Array.from({ length: 12 }, () => wordOf(particle, pick));
      return tries.find(({ length }) => length <= 9) ?? tries.sort((a, b) => a.length - b.length)[0];
    };
    const words = (text, particle = contentOf(text)) => Array.from({ length: WORDS }, () => shortWord(particle));
    for (const [root, flatten] of fc.sample(fc.noBias(fc.tuple(tree, fc.boolean())), {
      seed: SEED,
      numRuns: MODELS * 6,
    })) {
      if (cases.length === MODELS) break;
      const original = build(structuredClone(root));
      const result = await relaxText(original, { flatten }).catch((error) => {
        if (!(error instanceof SchemaError)) throw error;
      });
      const places = result?.report.places.filter(({ outcome }) => outcome === "relaxed") ?? [];
      if (places.length === 0) continue;
      const again = await relaxText(result.schema, { flatten });
      const read = words(original);
      const written = words(result.schema);
      const examples = places.flatMap(({ gaps }) =>
        gaps.flatMap(({ example }) => (example ? [childrenOf(example)] : [])),
      );
      const [before, after] = judgeWithXmllint([
        { schema: { text: original }, documents: [...read, ...written, ...examples].map(documentOf) },
        {
          schema: { text: result.schema },
          documents: [...read.map((word) => regroup(word, places)), ...written, ...examples].map(documentOf),
        },
      ]);
      const verdicts = [...read, ...written, ...examples].map((word, index) => ({
        original,
        relaxed: result.schema,
        word,
        before: before.documents[index].valid,
        after: after.documents[index].valid,
      }));
      const hasGap = places.some(({ gaps }) => gaps.length > 0);
      if (before.compiles) cases.push({ original, result, again, compiles: after.compiles, verdicts, hasGap });
    }
  }, 120_000);

  test("the result compiles, is deterministic, and is not changed by a second run", () => {
    expect(cases).toHaveLength(MODELS);
    expect(cases.filter(({ compiles }) => !compiles).map(({ result }) => result.schema)).toEqual([]);
    expect(cases.filter(({ result, again }) => again.schema !== result.schema).map(({ original }) => original)).toEqual(
      [],
    );
    const codes = cases.flatMap(({ result }) => result.report.places.map(({ reason }) => reason?.code));
    expect(codes).not.toContain("unverified");
  });

  test("what the original accepts, the result accepts once it is regrouped", () => {
    const read = cases.flatMap(({ verdicts }) => verdicts.slice(0, WORDS)).filter(({ before }) => before);
    expect(read.length).toBeGreaterThan(MODELS * WORDS * 0.9);
    expect(read.filter(({ after }) => !after)).toEqual([]);
  });

  test("what the result accepts, the original accepts, or the report has a gap with a true example", () => {
    const closed = cases.filter(({ hasGap }) => !hasGap).flatMap(({ verdicts }) => verdicts.slice(WORDS));
    expect(closed.length).toBeGreaterThan(MODELS);
    expect(closed.filter(({ before, after }) => after && !before)).toEqual([]);
    const examples = cases.flatMap(({ verdicts }) => verdicts.slice(2 * WORDS));
    expect(examples.length).toBeGreaterThan(MODELS / 3);
    // libxml2 loses count of rounds that can be empty: it takes e2 e2 e2 e3 for (e0? | e2 | (e3*){1,3}?){1,3}. Xerces decides.
    const disputed = examples.filter(({ before, after }) => before || !after);
    expect(disputed.length).toBeLessThan(examples.length / 20);
    const appeals = disputed.flatMap(({ original, relaxed, word }) =>
      [original, relaxed].map((text) => ({ schema: { text }, documents: [documentOf(word)] })),
    );
    const rulings = appeals.length > 0 ? judgeWithXerces(appeals).map(({ documents }) => documents[0].valid) : [];
    expect(disputed.filter((_, index) => rulings[2 * index] || !rulings[2 * index + 1])).toEqual([]);
  });
});
