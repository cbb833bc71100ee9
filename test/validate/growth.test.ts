// The short cuts that keep large inputs linear must give the answers of the long way.
import { expect, test } from "vitest";
import { loadSchemaSync, validateSync } from "../../src/index.js";

const load = (content) =>
  loadSchemaSync({ text: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>` });
const codes = (schema, document) => validateSync(schema, document).diagnostics.map(({ code }) => code);

test.each([
  ['<n><n><n id="1"/><n id="2"/></n></n>', 0],
  ['<n><n><n id="1"/><n id="1"/></n></n>', 1], // once, though two scopes hold it
  ['<n><n><n id="1"/></n><n><n id="1"/></n></n>', 1],
  ['<n id="1"><n id="1"/></n>', 0],
  ['<n><n><n id="1"/></n></n><n><n><n id="1"/></n></n>', 0],
  ['<n><n/></n><n><n id="1"/><n id="1"/></n>', 1],
])("nested scopes of one constraint: %s has %i duplicates", (content, count) => {
  const schema = load(`
    <xs:complexType name="N">
      <xs:sequence><xs:element ref="n" minOccurs="0" maxOccurs="unbounded"/></xs:sequence><xs:attribute name="id"/>
    </xs:complexType>
    <xs:element name="r" type="N"/>
    <xs:element name="n" type="N">
      <xs:unique name="u"><xs:selector xpath=".//n"/><xs:field xpath="@id"/></xs:unique>
    </xs:element>`);
  expect(codes(schema, `<r>${content}</r>`)).toEqual(Array(count).fill("cvc-identity-constraint.4.1"));
});

test.each([
  ["<m0/><b/><m99/>", true],
  ["<head/><b/>", true],
  ["<m0/><m1/><b/>", false],
  ["<m100/><b/>", false],
  ["<b/>", false],
])("a large substitution group in two places: %s is %s", (content, valid) => {
  const members = Array.from({ length: 100 }, (_, i) => `<xs:element name="m${i}" substitutionGroup="head"/>`);
  const schema = load(`<xs:element name="head"/>${members.join("")}
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element ref="head"/><xs:element name="b"/><xs:element ref="head" minOccurs="0"/>
    </xs:sequence></xs:complexType></xs:element>`);
  expect(validateSync(schema, `<r>${content}</r>`).valid).toBe(valid);
});
