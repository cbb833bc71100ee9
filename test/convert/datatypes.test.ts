// The datatype that each target gets for a type of the source.
import { expect, test } from "vitest";
import { converted } from "./in-memory.js";

test.each([
  ["xsd:Name", "NMTOKEN"],
  ["xsd:NCName", "NMTOKEN"],
  ['xsd:Name "x" | xsd:Name "y"', "(x | y)"],
  ["list { xsd:Name+ }", "NMTOKENS"],
  ["xsd:int", "CDATA"], // "+1" is no name token
])("an attribute of %s is %s in a DTD", async (pattern, type) => {
  const files = await converted({ "a.rnc": `element r { attribute v { ${pattern} } }` }, "dtd");
  expect(files["main.dtd"]).toContain(`v ${type} #REQUIRED`);
});

// The editions of XML differ on which letters a name may have.
test.each(["Name", "NCName", "NMTOKEN"])("a fixed xs:%s outside ASCII is a token in RELAX NG", async (type) => {
  const attribute = `<xs:attribute name="v" type="xs:${type}" fixed="é"/>`;
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${attribute}
    <xs:element name="r"><xs:complexType><xs:attribute ref="v"/></xs:complexType></xs:element></xs:schema>`;
  expect((await converted({ "a.xsd": text }, "rnc"))["main.rnc"]).toContain('attribute v { "é" }');
});
