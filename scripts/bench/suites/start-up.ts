import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../data.js";
import { type Suite, xmlkit } from "../suite.js";

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence>
        <xs:element name="placed" type="xs:date"/>
        <xs:element name="item" type="Item" maxOccurs="unbounded"/>
      </xs:sequence>
    </xs:complexType>
  </xs:element>
  <xs:complexType name="Item">
    <xs:attribute name="sku" use="required">
      <xs:simpleType><xs:restriction base="xs:token"><xs:pattern value="[A-Z]{2}-\\d+"/></xs:restriction></xs:simpleType>
    </xs:attribute>
    <xs:attribute name="price" type="xs:decimal"/>
  </xs:complexType>
</xs:schema>
`;
const DOCUMENT = `<order><placed>2024-02-29</placed>${'<item sku="AB-12" price="9.50"/>'.repeat(20)}</order>\n`;

const COMMAND_LINES = [
  ["validate", "order.xml", "--xsd", "order.xsd"],
  ["infer", "order.xml"],
];

export const startUpSuite: Suite = {
  name: "start-up",
  needs: [],
  rows() {
    const cwd = cached("order", (folder) => {
      writeFileSync(join(folder, "order.xsd"), SCHEMA);
      writeFileSync(join(folder, "order.xml"), DOCUMENT);
    });
    return COMMAND_LINES.map((args) => ({
      work: `${args[0]}, one small file`,
      ours: { name: `xmlkit ${args[0]}`, command: xmlkit(...args), cwd },
      peers: [{ name: "node -e 0", command: [process.execPath, "-e", "0"], target: 2.5 }],
      repeat: 6,
    }));
  },
};
