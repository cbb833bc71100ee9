import { describe, expect, test } from "vitest";
import { convert } from "../../src/index.js";

async function converted(name, text, to) {
  const { files } = await convert({ name, text }, { to });
  return files[0].text;
}

const RNC = `## on start
start = r
r = element r {
  ## on attribute
  attribute k {
    ## on value
    "x" | "y" # after value
  },
  # before repeat
  item*,
  ## on reference
  last
}
item = element a { empty }
# before second part
## on second part
item |= element b { empty }
last = element last { empty }`;

const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:annotation><xs:documentation>on schema</xs:documentation></xs:annotation>
<xs:element name="r"><xs:annotation><xs:documentation>on element</xs:documentation></xs:annotation>
<xs:complexType><xs:annotation><xs:documentation>on type</xs:documentation></xs:annotation>
<xs:sequence><!-- before reference --><xs:element ref="e"><xs:annotation><xs:documentation>on reference</xs:documentation></xs:annotation></xs:element>
</xs:sequence></xs:complexType></xs:element>
<xs:element name="e" type="xs:date"/></xs:schema>`;

describe("comments and documentation", () => {
  test.each([
    ...["xsd", "dtd"].map((to) => ({ name: "a.rnc", text: RNC, to })),
    ...["rng", "rnc", "dtd"].map((to) => ({ name: "a.xsd", text: XSD, to })),
  ])("each of $name stands once in $to", async ({ name, text, to }) => {
    const remarks = (source) => source.match(/\b(on|before|after) [a-z]+/g).sort();
    expect(remarks(await converted(name, text, to))).toEqual(remarks(text));
  });

  test("those of a combined definition stay with it", async () => {
    expect(await converted("a.rnc", RNC, "xsd")).toMatch(/second part -->\s*<xs:group name="item"/);
  });

  test.each([
    ["xsd", /on list -->\s*<xs:element name="r"/],
    ["dtd", /on list -->\s*<!ELEMENT r/],
  ])("that of an attribute list goes with its element, to %s", async (to, expected) => {
    const dtd = "<!ELEMENT r (a)><!-- on list --><!ATTLIST r k CDATA #IMPLIED><!ELEMENT a EMPTY>";
    expect(await converted("a.dtd", dtd, to)).toMatch(expected);
  });
});

describe("XSD output", () => {
  test("has one component of the right kind for each definition", async () => {
    const text = await converted(
      "a.rnc",
      `start = element r { common, hook, pair } common = attribute k { flag } flag = "y" | "n" uri = text hook = empty
      pair = element a { empty }, element b { empty }`,
      "xsd",
    );
    const names = [...text.matchAll(/<xs:(group|attributeGroup|simpleType) name="(\w+)"/g)];
    expect(names.map(([, kind, name]) => `${name} ${kind}`).sort()).toEqual([
      "common attributeGroup",
      "flag simpleType",
      "hook group",
      "pair group",
      "uri simpleType",
    ]);
  });

  test.each([
    ['default namespace = "urn:a " element r { empty }', "convert-namespace"],
    ['namespace p = "urn:a  b" element r { attribute p:k { text } }', "convert-namespace"],
    ["attribute a { text }", "rng-start"],
    ["start = element a { empty } | text", "rng-start"],
  ])("is refused for %s", async (text, code) => {
    await expect(converted("a.rnc", text, "xsd")).rejects.toMatchObject({ diagnostics: [{ code, line: 1 }] });
  });
});
