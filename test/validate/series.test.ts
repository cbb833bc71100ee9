import fc from "fast-check";
import { expect, test } from "vitest";
import { loadSchemaSync, validate } from "../../src/index.js";
import { ValidationSeries } from "../../src/validate/index.js";

const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r">
    <xs:complexType><xs:sequence><xs:element name="i" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>
      <xs:attribute name="k" type="xs:int"/><xs:attribute name="of" type="xs:int"/>
      <xs:attribute name="q" type="xs:QName"/>
    </xs:complexType></xs:element></xs:sequence></xs:complexType>
    <xs:unique name="k"><xs:selector xpath=".//i"/><xs:field xpath="@k"/></xs:unique>
    <xs:keyref name="of" refer="k"><xs:selector xpath="i"/><xs:field xpath="@of"/></xs:keyref>
  </xs:element>
</xs:schema>`;

/** Each leaves something behind that the next could wrongly see. */
const DOCUMENTS = [
  '<?xml version="1.0" encoding="UTF-8"?>\n<r><i id="a" k="1"/></r>',
  '<r>\n<i to="a" of="1"/><i k="x"/></r>\n\n',
  '<r><i\n  k="2" id="1"/></r>',
  '<r><i k="y"/></r>',
  '<r xmlns:p="urn:a"><i q="p:x"/></r>',
  '<r><i q="p:x"/></r>',
  '<r xmlns="urn:a"/>',
  '<r xmlns="urn:b"/>',
  '<!DOCTYPE r [<!ENTITY e "1"><!ATTLIST i k CDATA "z">]><r><i of="&e;"/></r>',
  '<r><i k="&e;"/></r>',
  '<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?><r>é</r>',
  "<r>é<i/><z/></r>",
  "<r><i>",
  " ",
  ' <?xml version="1.0" encoding="UTF-8"?><r/>',
];

test("a document gets the same result whatever came before it", async () => {
  const sourceOf = (index) => ({ name: `${index}.xml`, bytes: Buffer.from(DOCUMENTS[index]) });
  const alone = [];
  for (const index of DOCUMENTS.keys()) alone.push(await validate(loadSchemaSync({ text }), sourceOf(index)));
  const series = new ValidationSeries(loadSchemaSync({ text }), {});
  const order = fc.sample(fc.nat(DOCUMENTS.length - 1), { seed: 1, numRuns: 3000, unbiased: true });
  const results = [];
  for (const index of order) results.push(await series.validate(sourceOf(index)));
  expect(results).toEqual(order.map((index) => alone[index]));
});
