import { describe, expect, test } from "vitest";
import { UsageError } from "../../src/index.js";
import { descendant, inferred, XSI } from "./inferred.js";

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

describe("a type follows its context", () => {
  test("namesakes that differ stay apart", async () => {
    const { root } = await inferred(["<r><customer><id>C-1</id></customer><item><id>7</id></item></r>"]);
    expect(["customer", "item"].map((parent) => descendant(root, parent, "id").type.name.local)).toEqual([
      "string",
      "integer",
    ]);
  });

  test("the grandparent counts too, and tells the names apart", async () => {
    const { root } = await inferred([
      "<r><order><item><id>7</id></item></order><stock><item><id>x</id></item></stock></r>",
    ]);
    const names = ["order", "stock"].map((parent) => descendant(root, parent, "item").type.name.local);
    expect(names).toEqual(["ItemType", "StockItemType"]);
  });

  test.each([
    ["order", "<x/><y/>", "<y/><x/>"],
    ["what is required", "<x/><y/>", "<x/><y/></p><p><x/>"],
    ["what repeats", "<x/>", "<x/><x/>"],
    ["text", "", "1"],
  ])("namesakes that differ in %s stay apart", async (_, one, other) => {
    const { root } = await inferred([
      `<r><a>${`<p>${one}</p>`.repeat(10)}</a><b>${`<p>${other}</p>`.repeat(10)}</b></r>`,
    ]);
    expect(descendant(root, "a", "p").type).not.toBe(descendant(root, "b", "p").type);
  });

  test("elements with nearly the same children are one type", async () => {
    const party = "<name/><street/><city/>";
    const { root } = await inferred([
      `<r><buyer>${party}</buyer><seller>${party}</seller><seller>${party}<vat/></seller></r>`,
    ]);
    expect(descendant(root, "buyer").type).toBe(descendant(root, "seller").type);
  });

  test("namesakes that are alike pool their evidence", async () => {
    const { root, accepts } = await inferred(["<r><a><p><x/></p><p><x/><y/></p></a><b><p><x/></p></b></r>"]);
    expect(descendant(root, "a", "p").type).toBe(descendant(root, "b", "p").type);
    expect(accepts("<r><a><p><x/></p></a><b><p><x/><y/></p></b></r>")).toBe(true);
  });

  test("equal types are one, named after what the elements have in common", async () => {
    const { root } = await inferred([
      "<r><homeAddress><zip>1</zip></homeAddress><workAddress><zip>2</zip></workAddress></r>",
    ]);
    expect(["homeAddress", "workAddress"].map((name) => descendant(root, name).type.name.local)).toEqual([
      "AddressType",
      "AddressType",
    ]);
  });

  test("an attribute is required only if it is always written", async () => {
    const { root } = await inferred(['<!DOCTYPE r [<!ATTLIST r c CDATA "3">]><r a="1" b="2"/>', '<r a="1" c="4"/>']);
    expect([...root.type.attributeUses].map(([name, { required }]) => [name, required])).toEqual([
      ["a", true],
      ["b", false],
      ["c", false],
    ]);
  });
});

describe.each(["venetian-blind", "russian-doll", "salami-slice"])("recursion in the style %s", (style) => {
  test.each([
    ["<r><n><a/><n><b/></n><c/></n></r>", "<r><n><a/><n><a/><n><a/><n><b/></n><c/></n><c/></n><c/></n></r>"],
    ["<ul><li><ul><li>x</li></ul></li></ul>", "<ul><li><ul><li><ul><li>x</li></ul></li></ul></li></ul>"],
    [
      '<div><div><span id="s1"> text </span></div><span><div> text </div></span></div>',
      "<div>a<span>b<div><span><div><div>c</div></div></span></div></span></div>",
    ],
  ])("%s accepts deeper nesting", async (sample, deeper) => {
    const { accepts } = await inferred([sample], { style });
    expect([accepts(sample), accepts(deeper), accepts(sample.replace("</", "<z/></"))]).toEqual([true, true, false]);
  });
});

test.each([
  ["venetian-blind", 1, 2],
  ["russian-doll", 1, 0],
  ["salami-slice", 3, 0],
])("%s has %i global elements and %i named types", async (style, elements, types) => {
  const { compiled } = await inferred(["<r><a><b>1</b></a></r>"], { style });
  expect([compiled.elements.size, compiled.types.size]).toEqual([elements, types]);
});

describe("xsi:type", () => {
  test("named types keep their own content under an abstract base", async () => {
    const shapes = (circle, square) =>
      `<r ${XSI}><s xsi:type="Circle">${circle}</s><s xsi:type="Square">${square}</s></r>`;
    const { accepts, root, schema } = await inferred([shapes("<radius>1</radius>", "<side>2</side>")]);
    expect(descendant(root, "s").type.abstract).toBe(true);
    expect([
      accepts(shapes("<radius>3</radius>", "<side>4</side>")),
      accepts(shapes("<side>1</side>", "<side>2</side>")),
    ]).toEqual([true, false]);
    expect(schema).not.toContain("XMLSchema-instance");
  });

  test.each([
    ['<v xsi:type="xs:int">1</v>', "int"],
    ['<v xsi:type="xs:int">1</v><v xsi:type="xs:string">a</v>', "anySimpleType"],
    ['<v xsi:type="xs:int">1</v><v xsi:type="T"><a/></v>', "anyType"],
  ])("%s is declared as %s", async (content, type) => {
    const { root } = await inferred([`<r ${XSI} ${XS}>${content}</r>`]);
    expect(descendant(root, "v").type.name.local).toBe(type);
  });

  test("an element that no declaration accepts is left to a wildcard, with a warning", async () => {
    const sample = `<r ${XSI} ${XS}><v xsi:type="xs:int">many</v></r>`;
    const { accepts, diagnostics } = await inferred([sample]);
    expect([accepts(sample), diagnostics.map(({ code }) => code)]).toEqual([true, ["undeclarable-element"]]);
  });

  test("a root like that gets a warning", async () => {
    const { diagnostics } = await inferred([`<r ${XSI} xsi:nil="true">text</r>`]);
    expect(diagnostics.map(({ code }) => code)).toEqual(["undeclarable-root"]);
  });
});

describe("namespaces", () => {
  const sample = '<r xmlns="urn:main" xmlns:geo="urn:geo" xml:lang="en"><geo:lat>1.5</geo:lat></r>';

  test("each gets a file, named after its prefix", async () => {
    const { files, accepts, diagnostics } = await inferred([sample], { fileName: "out.xsd" });
    expect(files.map(({ name }) => name)).toEqual(["out.xsd", "xml.xsd", "out-geo.xsd"]);
    expect([accepts(sample), accepts(sample.replace("1.5", "north")), diagnostics]).toEqual([true, false, []]);
  });

  test("one file has wildcards for the others, and a note", async () => {
    const { files, schema, accepts, diagnostics } = await inferred([sample]);
    expect([files.length, accepts(sample), diagnostics[0].code]).toEqual([1, true, "foreign-namespaces"]);
    expect(schema).not.toContain("import");
  });

  test.each([
    [['<a xmlns="urn:a"/>', "<a/>"], "different namespaces"],
    [[`<a ${XSI} xmlns:t="urn:t" xsi:type="t:T"/>`], "xsi:type of a root"],
    [['<a xmlns="%"/>'], "target namespace"],
  ])("one file cannot hold %j", async (documents, message) => {
    await expect(inferred(documents)).rejects.toThrow(UsageError);
    await expect(inferred(documents)).rejects.toThrow(message);
  });
});

test.each(["venetian-blind", "russian-doll"])("depth does not overflow the stack in the style %s", async (style) => {
  const names = Array.from({ length: 2000 }, (_, n) => `e${n}`);
  const sample = `<${names.join("><")}></${names.toReversed().join("></")}>`;
  expect((await inferred([sample], { style })).accepts(sample)).toBe(true);
});

test("an entity that was not read is taken as text, with a warning", async () => {
  const { root, diagnostics } = await inferred(['<!DOCTYPE r SYSTEM "r.dtd"><r a="1&u;">1&u;</r>']);
  expect([root.type.content.type.name.local, diagnostics.map(({ code }) => code)]).toEqual([
    "string",
    ["entity-not-read"],
  ]);
});
