// The problems that people meet when they bind XML to objects.
import { describe, expect, test } from "vitest";
import { generate, infer, loadSchemaSync } from "../../src/index.js";
import { CHOICES, content, rootWith } from "../model/schemas.js";
import { bindingsOf, instantiate, roundTrip, thrownBy, XSI } from "./modules.js";

describe("the unbounded choice", () => {
  const xml = '<many><A AttrOfA="x">1</A><B AttrOfB="2">2</B><B>3</B><A>4</A><B>5</B></many>';

  test("is an ordered list of a tagged union", () => {
    const { aOrB } = roundTrip(bindingsOf(CHOICES), xml);
    expect(aOrB.map(({ name }) => name).join("")).toBe("ABBAB");
    expect(aOrB[1]).toEqual({ name: "B", value: { attrOfB: 2, value: "2" } });
  });

  test("relaxed, is read in any order and written grouped", () => {
    const module = bindingsOf(CHOICES, { relax: true });
    const { a, b } = roundTrip(module, xml, { ordered: false });
    expect([a.length, b.length]).toEqual([2, 3]);
    expect(
      module
        .serialize(module.parse(xml))
        .match(/(?<=<)[AB]/g)
        .join(""),
    ).toBe("AABBB");
  });

  test("relaxed, is not written where the original schema would refuse it", () => {
    const error = thrownBy(() =>
      bindingsOf(CHOICES, { relax: true }).serialize({ name: "many", value: { a: [], b: [] } }),
    );
    expect(error).toMatchObject({
      name: "SerializeError",
      path: "/many",
      reason: "<many> is incomplete; expected <A> or <B>",
    });
  });

  test.each([
    ["one", { a: { value: "" }, b: { value: "" } }],
    ["lists", { a: [{ value: "" }], b: [{ value: "" }] }],
  ])("a choice that does not repeat refuses both members in <%s>", (name, value) => {
    expect(() => bindingsOf(CHOICES).serialize({ name, value })).toThrow(`/${name}: a and b cannot stand together`);
  });
});

test("1: members of one type keep their names", () => {
  expect(roundTrip(bindingsOf(rootWith("(model | brand)*")), "<r><brand>a</brand><model>a</model></r>")).toEqual({
    modelOrBrand: [
      { name: "brand", value: "a" },
      { name: "model", value: "a" },
    ],
  });
});

test("2: substitution groups and xsi:type are tagged unions", () => {
  const module = bindingsOf(`
    <xs:complexType name="vehicle" abstract="true">${content("id")}</xs:complexType>
    <xs:complexType name="car"><xs:complexContent><xs:extension base="vehicle">${content("doors")}</xs:extension></xs:complexContent></xs:complexType>
    <xs:element name="thing" type="vehicle" abstract="true"/>
    <xs:element name="car" type="car" substitutionGroup="thing"/>
    <xs:element name="other" substitutionGroup="thing"/>
    <xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="thing" maxOccurs="9"/></xs:sequence></xs:complexType></xs:element>`);
  const body = "<id>1</id><doors>4</doors>";
  expect(roundTrip(module, `<r ${XSI}><car>${body}</car><other xsi:type="car">${body}</other></r>`).thing).toEqual([
    { name: "car", value: { id: "1", doors: "4" } },
    { name: "other", value: { $type: "Car", id: "1", doors: "4" } },
  ]);
  expect(() => module.parse(`<r><thing>${body}</thing></r>`)).toThrow(/<thing> is abstract.*<car> or <other>/);
  expect(() => module.serialize({ name: "other", value: { id: "1" } })).toThrow("abstract");
});

describe("roots that share a type", () => {
  const module = bindingsOf(`<xs:complexType name="T">${content("id")}</xs:complexType>
    <xs:element name="buy" type="T"/><xs:element name="sell" type="T"/>`);

  test("3: keep their names beside the value", () => {
    expect(module.parse("<sell><id>1</id></sell>")).toEqual({ name: "sell", value: { id: "1" } });
  });

  test("4: are written under the name that the value gives", () => {
    const { value } = module.parse("<sell><id>1</id></sell>");
    expect(module.serialize({ name: "buy", value })).toContain("<buy>\n  <id>1</id>\n</buy>");
    expect(() => module.serialize({ name: "hold", value })).toThrow('no element here has the name "hold"');
  });
});

test("5: a local and a global element of one name never merge", () => {
  const module = bindingsOf(
    `<xs:element name="foo" type="xs:int"/><xs:element name="r"><xs:complexType><xs:choice maxOccurs="9">
       <xs:element name="foo" type="xs:string"/><xs:element ref="t:foo"/></xs:choice></xs:complexType></xs:element>`,
    { attributes: 'targetNamespace="urn:t" xmlns:t="urn:t"' },
  );
  expect(roundTrip(module, '<t:r xmlns:t="urn:t"><foo>07</foo><t:foo>7</t:foo></t:r>').foo).toEqual([
    { name: "{}foo", value: "07" },
    { name: "foo", value: 7 },
  ]);
});

test("6: mixed content is an ordered list of text and elements", () => {
  const module = bindingsOf(rootWith("name, quantity").replace("<xs:complexType", '$& mixed="true"'));
  expect(
    roundTrip(module, "<r>Dear <name>Ann</name> <quantity>2</quantity>&#13;\n<![CDATA[<&>]]><!---->!</r>").content,
  ).toEqual(["Dear ", { name: "name", value: "Ann" }, " ", { name: "quantity", value: "2" }, "\r\n<&>!"]);
});

test("7: a recursive mixed sample goes to a schema, to bindings and back", async () => {
  const text = '<div><div><span id="s1"> text </span></div><span><div> text </div></span></div>';
  const module = instantiate(generate(loadSchemaSync({ text: (await infer([{ text }])).schema })));
  roundTrip(module, text);
  expect(module.serialize(module.parse(text))).toMatch(/<span id="s1"> text <\/span>.*<div> text <\/div>/s);
});

test("8: in an open list, known elements are typed and others are kept", () => {
  const module = bindingsOf(`<xs:element name="n" type="xs:int"/><xs:element name="r"><xs:complexType><xs:sequence>
    <xs:any processContents="lax" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`);
  expect(roundTrip(module, '<r xmlns:q="urn:q"><n>1</n><x:y xmlns:x="urn:x" x:a="q:b"> 2 </x:y></r>').any).toEqual([
    { name: "n", value: 1 },
    {
      name: "*",
      xmlName: { namespace: "urn:x", local: "y", prefix: "x" },
      value: {
        anyAttributes: [{ namespace: "urn:x", local: "a", prefix: "x", value: "q:b" }],
        content: [" 2 "],
        $namespaces: [["q", "urn:q"]],
      },
    },
  ]);
  expect(() => module.parse("<r><y><n>one</n></y></r>")).toThrow("/r/y/n");
});

const ENTRIES = `<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="tags" minOccurs="0"><xs:complexType>${content("tag*")}</xs:complexType></xs:element>
  <xs:sequence minOccurs="0" maxOccurs="9"><xs:element name="key" type="xs:string"/><xs:element name="due" type="xs:date"/></xs:sequence>
  </xs:sequence><xs:attribute name="on" type="xs:date"/></xs:complexType></xs:element>`;

test("9: a wrapper can be hidden, and an empty one differs from none", () => {
  const module = bindingsOf(ENTRIES, {
    bindings: { version: 1, types: { R: { properties: { tags: { unwrap: true } } } } },
  });
  expect(roundTrip(module, "<r><tags><tag>a</tag><tag>b</tag></tags></r>").tags).toEqual(["a", "b"]);
  expect(roundTrip(module, "<r><tags/></r>").tags).toEqual([]);
  expect(roundTrip(module, "<r/>").tags).toBeUndefined();
});

test("10: adapters hold values as dates and maps", () => {
  const adapters = {
    date: { parse: (text) => new Date(text), serialize: (date) => date.toISOString().slice(0, 10) },
    map: {
      parse: (pairs) => new Map(pairs.map(({ key, due }) => [key, due])),
      serialize: (map) => [...map].map(([key, due]) => ({ key, due })),
    },
  };
  const types = {
    "xs:date": { adapter: { module: "./a.js", export: "date" } },
    R: { properties: { keyAndDue: { name: "due", adapter: { module: "./a.js", export: "map" } } } },
  };
  const module = bindingsOf(ENTRIES, { bindings: { version: 1, types }, imports: { "./a.js": adapters } });
  expect(roundTrip(module, '<r on="2024-01-02"><key>k</key><due>2024-03-04</due></r>')).toEqual({
    on: new Date("2024-01-02"),
    due: new Map([["k", new Date("2024-03-04")]]),
  });
  const error = thrownBy(() => module.serialize({ name: "r", value: { on: new Date(Number.NaN) } }));
  expect(error).toMatchObject({ name: "SerializeError", code: "adapter", path: "/r", cause: expect.any(RangeError) });
});

describe("a schema with a namespace", () => {
  const module = bindingsOf(
    `<xs:complexType name="OfferPackage.Offers">${content("OfferPackage.Offer")}</xs:complexType>
    <xs:element name="r" type="OfferPackage.Offers"/>`,
    { attributes: 'targetNamespace="urn:new" xmlns="urn:new" elementFormDefault="qualified"' },
  );

  test("11: tells a program the XML name of a property", () => {
    expect(module.xmlName("OfferPackageOffers", "offerPackageOffer")).toEqual({
      namespace: "urn:new",
      local: "OfferPackage.Offer",
    });
    expect(module.xmlName("OfferPackageOffers", "other")).toBeUndefined();
    expect(module.descriptor.types.OfferPackageOffers.properties[0].xml).toMatch(/:OfferPackage\.Offer$/);
  });

  test("12: gives identifiers for names with dots", () => {
    expect(roundTrip(module, '<r xmlns="urn:new"><OfferPackage.Offer/></r>')).toEqual({ offerPackageOffer: "" });
  });

  test("13: names both namespaces where a document is in another", () => {
    expect(() => module.parse('<r xmlns="urn:old"/>')).toThrow(
      '<r> is in namespace "urn:old", but the schema expects it in namespace "urn:new"',
    );
    expect(() => module.parse('<n:r xmlns:n="urn:new"><OfferPackage.Offer/></n:r>')).toThrow(/no namespace.*"urn:new"/);
  });
});
