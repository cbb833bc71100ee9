// `diff` and `migrate` on DTDs and RELAX NG, where the conversion to XSD is not the whole truth.
import { expect, test } from "vitest";
import { Random } from "../../scripts/fuzz/random.js";
import { diff, loadSchemaSync, migrate, SchemaError, validateSync } from "../../src/index.js";
import { randomGrammar } from "../convert/random-grammars.js";

const load = (text: string) => loadSchemaSync({ name: text.startsWith("<!") ? "a.dtd" : "a.rnc", text });

const pay = (card: string, more = "") =>
  `element pay { (attribute by { "card" }, ${card}) | (attribute by { "cash" }, element note { text }?${more}) }`;
const order = (item: string, payment: string) => `element order { element item { ${item} }, ${payment} }`;
const NUMBER = "element number { text }?";
const NOTE = "element note { text }?";
const AB = "a = element a { b? } b = element b { empty }";
const twins = (first: string, second: string) => `element r { element a { ${first} }, element a { ${second} } }`;
const A_OR_B = "attribute a { text } | attribute b { text }";
const ITEM = "element item { attribute sku { text } | element name { text } }";
const R = "<!ELEMENT r (a*)><!ELEMENT a EMPTY>";

test.each([
  [
    "the same loosened element",
    order("xsd:int", pay(NUMBER)),
    order("xsd:long", pay(NUMBER)),
    "compatible",
    "breaking",
  ],
  ["a change that XSD loses", pay(`${NOTE}, ${NUMBER}`), pay(NUMBER, `, ${NUMBER}`), "unknown", "unknown"],
  [
    "two contents of one name change places",
    twins("xsd:int", "xsd:date"),
    twins("xsd:date", "xsd:int"),
    "unknown",
    "unknown",
  ],
  ["a root is lost", `start = a | b ${AB}`, `start = a ${AB}`, "breaking", "compatible"],
  [
    "one of two alternatives is lost",
    "element r { attribute a { text } | element b { text } }",
    "element r { attribute a { text } }",
    "breaking",
    "unknown",
  ],
  [
    "a value is narrowed beside a choice of attributes",
    `element r { (${A_OR_B}), element c { xsd:int } }`,
    `element r { (${A_OR_B}), element c { xsd:byte } }`,
    "breaking",
    "compatible",
  ],
  [
    "an attribute is lost above a choice of an attribute or a child",
    `start = element r { item, item, attribute z { text }? } item = ${ITEM}`,
    `start = element r { item, item } item = ${ITEM}`,
    "breaking",
    "compatible",
  ],
  [
    "one of two attributes that go together is lost",
    "element r { (attribute a { text }, attribute b { text })? }",
    "element r { attribute b { text }? }",
    "breaking",
    "unknown",
  ],
  ["an inner element changes", `start = a ${AB}`, "element a { element b { text }? }", "compatible", "breaking"],
  ["a DTD loses xmlns:x", `${R}<!ATTLIST r xmlns:x CDATA #IMPLIED>`, R, "unknown", "compatible"],
  ["a DTD needs a child", R, R.replace("*", "+"), "breaking", "compatible"],
  [
    "a DTD moves to another namespace",
    `${R}<!ATTLIST r xmlns CDATA #FIXED "urn:r:1">`,
    `${R.replace("a*", "a*,r?")}<!ATTLIST r xmlns CDATA #FIXED "urn:r:2">`,
    "compatible",
    "breaking",
  ],
])("%s", (_, old, next, backward, forward) => {
  const schemas = [load(old), load(next)] as const;
  const result = diff(...schemas);
  expect(result).toMatchObject({ backward, forward });
  for (const { witness } of result.changes) {
    for (const [from, text] of [witness.backward, witness.forward].entries()) {
      if (text) expect(schemas.map((schema) => validateSync(schema, text).valid)).toEqual([from === 0, from === 1]);
    }
  }
});

test("a random edit to a grammar is never called compatible where a document shows a break", () => {
  const random = new Random(Number(process.env.SEED ?? 1), 0);
  let breaks = 0;
  for (let round = 0; round < Number(process.env.RUNS ?? 80); round++) {
    const { text, draw } = randomGrammar(random, { wildcards: round % 4 === 0 });
    const marks = [...text.matchAll(/(?<=[)}])[?*+]|(?<=[)}?*+] ?)[,|&]/g)];
    if (marks.length === 0) continue;
    const { 0: mark, index } = random.pick(marks);
    const edited =
      text.slice(0, index) + random.pick([...("?*+".includes(mark) ? "?*+ " : ",|&")]) + text.slice(index + 1);
    const [old, next] = [text, edited].map(loadIfCorrect);
    if (!old || !next) continue;
    const isBroken = (document: string) => validateSync(old, document).valid && !validateSync(next, document).valid;
    const broken = random.times(30, draw).find(isBroken);
    if (!broken) continue;
    breaks++;
    expect(diff(old, next).backward, `${text}\n\n${edited}\n\n${broken}`).not.toBe("compatible");
  }
  expect(breaks).toBeGreaterThan(5);
});

function loadIfCorrect(text: string) {
  try {
    return load(text);
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

test("migrate refuses a result whose attribute and content do not go together", async () => {
  const old = load('element pay { attribute by { "card" | "cash" }, element number { text }? }');
  const outcomeFor = async (by: string) =>
    (await migrate(old, load(pay(NUMBER)), { text: `<pay by="${by}"><number/></pay>` })).outcome;
  expect([await outcomeFor("card"), await outcomeFor("cash")]).toEqual(["unchanged", "refused"]);
});

test("migrate refuses a result that only the conversion would accept", async () => {
  const old = load(`${R}<!ATTLIST r xmlns:x CDATA #IMPLIED>`);
  const result = await migrate(old, load(R), { text: '<r xmlns:x="urn:x"><a/></r>' });
  expect(result.outcome).toBe("refused");
  expect(result.diagnostics[0].message).toMatch(/would refuse the result: attribute xmlns:x is not allowed/);
});

test("migrate takes a document that relies on the DTD for its namespace", async () => {
  const xmlns = '<!ATTLIST r xmlns CDATA #FIXED "urn:r">';
  const [old, next] = [load(R + xmlns), load(`${R + xmlns}<!ATTLIST a n CDATA #REQUIRED>`)];
  expect(await migrate(old, next, { text: "<r/>" })).toMatchObject({ outcome: "unchanged" });
  expect(await migrate(old, next, { text: "<r><a/></r>" })).toMatchObject({ outcome: "refused" });
});
