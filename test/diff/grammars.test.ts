// `diff` and `migrate` on DTDs and RELAX NG, where the conversion to XSD is not the whole truth.
import { expect, test } from "vitest";
import { diff, loadSchemaSync, migrate, validateSync } from "../../src/index.js";

const load = (text: string) => loadSchemaSync({ name: text.startsWith("<!") ? "a.dtd" : "a.rnc", text });

const pay = (card: string, more = "") =>
  `element pay { (attribute by { "card" }, ${card}) | (attribute by { "cash" }, element note { text }?${more}) }`;
const order = (item: string, payment: string) => `element order { element item { ${item} }, ${payment} }`;
const NUMBER = "element number { text }?";
const NOTE = "element note { text }?";
const AB = "a = element a { b? } b = element b { empty }";
const twins = (first: string, second: string) => `element r { element a { ${first} }, element a { ${second} } }`;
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
