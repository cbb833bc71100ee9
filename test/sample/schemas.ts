import { sample, validateSync } from "../../src/index.js";
import { compile, xsd } from "../xsd/schemas.js";

export const element = (name: string, content: string, rest = "") =>
  `<xs:element name="${name}" ${rest}><xs:complexType>${content}</xs:complexType></xs:element>`;
export const sequence = (...items: string[]) => `<xs:sequence>${items.join("")}</xs:sequence>`;
export const leaf = (name: string, type = "xs:string", rest = "") =>
  `<xs:element name="${name}" type="${type}" ${rest}/>`;
export const restriction = (name: string, base: string, facets: Record<string, string | number | string[]>) => {
  const list = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<xs:${facet} value="${value}"/>`),
  );
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${list.join("")}</xs:restriction></xs:simpleType>`;
};

/** The result of `sample`, with its texts. Throws if the validator disagrees about a document. */
export async function samplesOf(body: string, options = {}, attributes = "") {
  const schema = compile(xsd(body, attributes));
  const result = await sample(schema, options);
  for (const { text, fault } of result.documents) {
    if (validateSync(schema, text).valid !== !fault) throw new Error(`the verdict is wrong on\n${text}`);
  }
  return { ...result, texts: result.documents.map(({ text }) => text), text: result.documents[0].text };
}

/** A schema with a place for every kind of fault. */
export const SHOP = `
${restriction("Code", "xs:string", { pattern: "[A-Z]{2}-\\d{4}" })}
${restriction("Status", "xs:token", { enumeration: ["new", "paid", "sent"] })}
${restriction("Price", "xs:decimal", { minInclusive: 0, maxInclusive: 9999, fractionDigits: 2 })}
${restriction("Note", "xs:string", { minLength: 2, maxLength: 40 })}
${leaf("carrier", "xs:string", 'abstract="true"')}
${leaf("post", "xs:string", 'substitutionGroup="carrier"')}
<xs:element name="shop">
  <xs:complexType>
    <xs:sequence>
      ${element("customer", `${sequence(leaf("name"), leaf("email"))}<xs:attribute name="id" type="Code"/><xs:attribute name="anchor" type="xs:ID"/>`, 'minOccurs="2" maxOccurs="unbounded"')}
      ${element(
        "order",
        `${sequence(
          leaf("date", "xs:date"),
          leaf("price", "Price"),
          `<xs:choice>${leaf("card")}${leaf("iban")}</xs:choice>`,
          '<xs:element ref="carrier"/>',
          leaf("note", "Note", 'minOccurs="0"'),
        )}<xs:attribute name="by" type="Code" use="required"/><xs:attribute name="status" type="Status"/>`,
        'maxOccurs="unbounded"',
      )}
    </xs:sequence>
    <xs:attribute name="version" type="xs:int" fixed="2"/>
  </xs:complexType>
  <xs:key name="id"><xs:selector xpath="customer"/><xs:field xpath="@id"/></xs:key>
  <xs:keyref name="by" refer="id"><xs:selector xpath="order"/><xs:field xpath="@by"/></xs:keyref>
</xs:element>`;
