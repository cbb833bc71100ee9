// Validation under XSD 1.1, of records that each have an assertion. The peer is Python's xmlschema.
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached, type FileSet, fileSet } from "../data.js";
import type { Contender, Finished, Suite } from "../suite.js";
import { describe, ours } from "./validate.js";

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="bills">
    <xs:complexType><xs:sequence><xs:element name="bill" type="Bill" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
  </xs:element>
  <xs:complexType name="Bill">
    <xs:sequence>
      <xs:element name="customer" type="xs:string"/>
      <xs:element name="issued" type="xs:date"/>
      <xs:element name="line" type="xs:decimal" maxOccurs="unbounded"/>
    </xs:sequence>
    <xs:attribute name="number" type="xs:positiveInteger" use="required"/>
    <xs:attribute name="total" type="xs:decimal" use="required"/>
    <xs:assert test="sum(line) eq @total"/>
  </xs:complexType>
</xs:schema>
`;

const BILLS_IN_A_WRITE = 500;

/** A bill of one to five lines. The amounts are whole quarters, since the peer finds other sums unequal. */
function bill(number: number): string {
  const cents = Array.from({ length: 1 + (number % 5) }, (_, line) => ((number * 7919 + line * 104_729) % 3989) * 25);
  const money = (amount: number): string => (amount / 100).toFixed(2);
  const total = money(cents.reduce((sum, amount) => sum + amount));
  return `  <bill number="${number}" total="${total}">
    <customer>Customer ${number % 1000}</customer>
    <issued>2024-03-${10 + (number % 20)}</issued>
${cents.map((amount) => `    <line>${money(amount)}</line>\n`).join("")}  </bill>\n`;
}

function bills(megabytes: number): FileSet {
  const fill = (folder: string): void => {
    const path = join(folder, "bills.xml");
    writeFileSync(path, "<bills>\n");
    for (let first = 1; statSync(path).size < megabytes * 1e6; first += BILLS_IN_A_WRITE) {
      appendFileSync(path, Array.from({ length: BILLS_IN_A_WRITE }, (_, index) => bill(first + index)).join(""));
    }
    appendFileSync(path, "</bills>\n");
  };
  return fileSet(cached(`bills-${megabytes}`, fill));
}

function xmlschema(schema: string, { folder, files }: FileSet): Contender {
  const verdict = ({ stdout }: Finished): string =>
    describe(
      files.length,
      files.filter((file) => !stdout.includes(`${file} is valid`)),
    );
  const command = ["xmlschema-validate", "--version", "1.1", "--schema", schema, ...files];
  return { name: "xmlschema (Python)", command, cwd: folder, verdict };
}

export const assertionsSuite: Suite = {
  name: "assertions",
  needs: ["xmlschema-validate"],
  *rows(scale) {
    const folder = cached("bills-schema", (staging) => writeFileSync(join(staging, "bills.xsd"), SCHEMA));
    const schema = join(folder, "bills.xsd");
    const small = bills(10 * scale);
    yield {
      work: `validate, records with an assertion (${small.label})`,
      ours: ours(schema, small),
      peers: [{ ...xmlschema(schema, small), target: 1 / 7 }],
      repeat: 0.6,
    };
    const large = bills(500 * scale);
    yield {
      work: `validate, records with an assertion (${large.label})`,
      ours: ours(schema, large),
      peers: [],
      megabytes: 150,
      repeat: 0.2,
    };
  },
};
