// Two versions of a schema, a document, and a plan that has each kind of step.
const leaves = (...names: string[]): string =>
  names.map((name) => `<xs:element name="${name}" type="xs:string" minOccurs="0"/>`).join("");
const typed = (name: string, type: string): string => `<xs:element name="${name}" type="${type}" minOccurs="0"/>`;
const holder = (name: string, children: string, attribute: string): string =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${children}</xs:sequence>
    <xs:attribute name="${attribute}"/></xs:complexType></xs:element>`;
const subtype = (name: string): string =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:extension base="V"/></xs:complexContent></xs:complexType>`;
const schema = (namespace: string, root: string): string =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="${namespace}" xmlns="${namespace}"
    elementFormDefault="qualified">${root}<xs:complexType name="V"/>${subtype("Bike")}${subtype("Van")}</xs:schema>`;

const OLD = [
  leaves("code", "mail", "model", "fax"),
  holder("box", leaves("item"), "size"),
  typed("v", "V"),
  typed("van", "Van"),
];
const NEW = [
  leaves("id", "result", "user", "host"),
  holder("car", leaves("model"), "year"),
  leaves("item"),
  typed("bike", "Bike"),
  typed("other", "V"),
];

export const PLAN_SCHEMAS = [
  schema("urn:shop:1", holder("r", OLD.join(""), "id")),
  schema("urn:shop:2", holder("r", NEW.join(""), "currency")),
];

export const PLAN_DOCUMENT = `<r xmlns="urn:shop:1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="7">
  <code>0</code> <!-- fine -->
  <mail>a@b</mail><model>T</model><fax>1</fax>
  <box><item>&lt;</item></box>
  <v xsi:type="Bike"/><van/>
</r>`;

export const PLAN = JSON.stringify({
  version: 1,
  prefixes: { x: "urn:extension" },
  steps: [
    { namespace: "urn:shop:1", to: "urn:shop:2", location: "shop-2.xsd" },
    { rename: "/r/code", to: "result" },
    { map: "/r/code", values: { 0: "ok" } },
    { move: "/r/@id", to: "id" },
    { split: "mail", at: "@", to: ["user", "host"] },
    { wrap: ["model"], in: "car", startAt: "model" },
    { unwrap: "box" },
    { typeToName: "v", names: { Bike: "bike" } },
    { nameToType: "van", to: "other", type: "Van" },
    { reorder: "/r", order: ["id", "result"] },
    { add: "@currency", in: "/r", value: "EUR" },
    { drop: ["/r/fax"] },
  ],
});
