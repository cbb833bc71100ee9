import { describe, expect, test } from "vitest";
import { infer } from "../../src/index.js";
import { descendant, inferred, notation, numbered } from "./inferred.js";

const field = (name, values) => values.map((value) => `<r><${name}>${value}</${name}></r>`);
const cycle = (count, ...values) => numbered(count, (n) => values[n % values.length]);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test.each([
  ["version", ["1.2", "1.10"], "string"],
  ["postalCode", ["10115"], "string"],
  ["phone-number2", ["4930123456"], "string"],
  ["unitPrice", ["10", "25"], "decimal"],
  ["priceCount", ["10", "25"], "integer"], // the last word decides
  ["city", cycle(60, "oslo", "lima", "cairo"), "string"],
  ["ort", cycle(60, "Oslo", "Lima", "Cairo"), "string"],
  ["status", cycle(12, "Open", "Paid", "Sent"), "StatusEnum"],
  ["v", numbered(30, (n) => `A-${n}`), "NCName"],
  ["v", numbered(30, (n) => `${n}a`), "NMTOKEN"],
  ["v", numbered(30, (n) => `a/${n}`), "Word"],
  ["v", numbered(5, (n) => `A-${n}`), "string"],
  ["v", [...numbered(30, (n) => `A-${n}`), ""], "string"],
  ["sku", numbered(5, (n) => `A-${n}`), "NCName"],
  ["title", numbered(30, (n) => `A-${n}`), "string"],
])("<%s> with %j is %s", async (name, values, type) => {
  expect(descendant((await inferred(field(name, values))).root, name).type.name.local).toBe(type);
});

test.each([[["https://example.org/a"]], [["git+ssh://host/ä|b", ""]]])("the URLs %j refuse a word", async (values) => {
  const { accepts } = await inferred(field("v", values));
  expect(field("v", [...values, "mailto:a@b.c"]).every(accepts)).toBe(true);
  expect(accepts(field("v", ["oops"])[0])).toBe(false);
});

test.each([
  ["items", "item", "item+"],
  ["lineEntries", "entry", "entry+"],
  ["itemList", "item", "item+"],
  ["ArrayOfString", "string", "string+"],
  ["address", "street", "street"],
])("one child in <%s>, <%s>, gives %s", async (parent, child, model) => {
  const { root } = await inferred([`<${parent}><${child}/></${parent}>`]);
  expect(notation(root.type.content.particle)).toBe(model);
});

describe("an element that was always empty", () => {
  test("holds text among fields", async () => {
    expect((await inferred(["<p><a>x</a><b/><c>y</c></p>"])).accepts("<p><a>x</a><b>z</b><c>y</c></p>")).toBe(true);
  });

  test("stays empty if it is a flag", async () => {
    const { accepts } = await inferred(cycle(30, "<p><a>x</a><b/></p>", "<p><a>x</a></p>"));
    expect(accepts("<p><a>x</a><b>z</b></p>")).toBe(false);
  });
});

test("records in one file weigh as much as files do", async () => {
  const record = (n) =>
    `<o>${["a", "b", "c"].map((name, bit) => ((n >> bit) & 1 ? `<${name}/>` : "")).join("")}${n === 0 ? "<gift><x/></gift>" : ""}</o>`;
  const together = await inferred([`<r>${numbered(500, record).join("")}</r>`]);
  const apart = await inferred(numbered(500, record));
  const models = [descendant(together.root, "o", "gift"), descendant(apart.root, "gift")];
  expect(models.map(({ type }) => notation(type.content.particle))).toEqual(["x?", "x?"]);
});

test("a few samples of a vocabulary full of options are not taken at their word", async () => {
  const { accepts } = await inferred(["<r><z/><a/><b/></r>", "<r><z/><b/><c/></r>", "<r><z/><c/><d/></r>"]);
  expect([accepts("<r><a/></r>"), accepts("<r><a/><z/></r>")]).toEqual([true, false]);
});

describe("children named by data", () => {
  const parent = (names) => `<r>${names.map((name) => `<${name}><age>3</age></${name}>`).join("")}</r>`;
  const word = (n) => `x${n.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`;

  test.each([
    ["long numbers", numbered(5, (n) => `u${1001 + n}`)],
    ["words", numbered(40, word)],
    ["more names than a profile keeps", numbered(2500, word)],
  ])("%s get a wildcard", async (_, names) => {
    const result = await inferred([parent(names)]);
    expect([result.accepts(parent([...names, "other"])), codesOf(result)]).toEqual([true, ["names-are-data"]]);
  });

  // So many names make the reader free those that it passed over.
  const crowd = `<users>${numbered(30_000, (n) => `<u${n} k${n}="1"/>`).join("")}</users>`;

  test("other names and the DTD's defaults mean the same before and after them", async () => {
    const around = (users) => `<!DOCTYPE r [<!ATTLIST b d CDATA "1">]><r><a k="1"/>${users}<a k="2"/><b/></r>`;
    const [many, few] = [crowd, "<users><u1001/><u1002/><u1003/><u1004/></users>"].map(around);
    const { schema } = await inferred([many]);
    expect(schema).toContain('name="d"');
    expect(schema).toBe((await inferred([few])).schema);
  });

  test("a duplicate attribute after them is still an error", async () => {
    const text = `<r xmlns:p="urn:p" xmlns:q="urn:p">${crowd.replace("</users>", '<u1 p:k="" q:k=""/></users>')}</r>`;
    await expect(infer({ text })).rejects.toThrow("twice");
  });

  test("a shard of one file passes over what one run does", async () => {
    const deep = (value) => `<x><y><z>${value}</z></y></x>`;
    const users = numbered(2500, (n) => `<u${n}>${deep("some words")}</u${n}>`).join("");
    const samples = [{ text: `<r><users>${users}</users>${deep(1)}</r>` }, { text: `<r>${deep(2)}</r>` }];
    const shards = await Promise.all(samples.map((sample) => infer(sample)));
    const merged = await infer([], { profiles: shards.map(({ profile }) => ({ text: profile })) });
    const whole = await infer(samples);
    expect([merged.schema, merged.profile]).toEqual([whole.schema, whole.profile]);
  });

  test.each([
    ["headings", [parent(numbered(6, (n) => `h${n + 1}`))]],
    ["columns", cycle(3, parent(numbered(40, (n) => `field${n}`)))],
  ])("%s do not", async (_, documents) => {
    expect((await inferred(documents)).accepts(parent(["other"]))).toBe(false);
  });
});

describe("samples that do not belong", () => {
  test.each([
    ["PK\u0003\u0004rest", "a zip archive"],
    ["<!DOCTYPE html>\n<html><body><hr></body></html>", "an HTML page"],
    ['{"error": 404}', "JSON"],
  ])("%j is %s", async (text, noun) => {
    await expect(infer({ name: "a.xml", bytes: Buffer.from(text) })).rejects.toThrow(`a.xml is ${noun}`);
  });

  test.each([
    ['<schema xmlns="http://www.w3.org/2001/XMLSchema"/>', "schema-as-sample"],
    ["<html><body>502</body></html>", "html-as-sample"],
    ["<b/>", "several-roots"],
  ])("%s gets the note %s", async (text, code) => {
    const { diagnostics } = await infer([{ text: "<a/>" }, { text: "<a/>" }, { text, name: "odd" }], {
      fileName: "s.xsd",
    });
    expect(diagnostics).toMatchObject([{ code, file: "odd" }]);
  });
});
