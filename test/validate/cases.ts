import { expect, test } from "vitest";
import { loadSchema, validateSync } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, judgeWithXmlschema, XERCES, XMLSCHEMA } from "../helpers/judges.js";

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const xsd = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
export const schemaOf = (text) => loadSchema({ text, name: "schema.xsd" });
export const element = (name, type, more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const attribute = (name, type, more = "") => `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const holding = (name, content, constraints = "", more = "") =>
  `<xs:element name="${name}" ${more}><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;
export const sequence = (...members) => `<xs:sequence>${members.join("")}</xs:sequence>`;
export const anyOf = (...members) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${members.join("")}</xs:choice>`;

const JUDGES = {
  xerces: { name: "Xerces", needs: XERCES, run: judgeWithXerces },
  xmlschema: { name: "xmlschema", needs: XMLSCHEMA, run: judgeWithXmlschema },
};

/**
 * Each group is a title, a schema, and rows of a document with the errors that it must get, as "code path".
 * The root of each document is given the xsi and xs prefixes. The judge must reach the same verdicts, except on rows
 * that end in its name and a reason, as in `{ xerces: "why it differs" }`.
 */
export function testDocuments(groups, judge = "xerces") {
  const whole = (document) => document.replace(/<[a-z][\w:]*/, `$& ${XSI}`);
  const errorsOf = (rest) => rest.filter((each) => typeof each === "string");
  for (const [title, text, rows] of groups) {
    test.each(rows.map(([document, ...rest]) => [document, errorsOf(rest)]))(
      `${title}: %s`,
      async (document, errors) => {
        const { valid, diagnostics } = validateSync(await schemaOf(text), whole(document));
        expect(diagnostics.map(({ code, path }) => `${code.replace("cvc-", "")} ${path}`)).toEqual(errors);
        expect(valid).toBe(errors.length === 0);
      },
    );
  }
  const { name, needs, run } = JUDGES[judge];
  test.skipIf(lacks(...needs))(`${name} reaches the same verdicts`, { timeout: 120_000 }, () => {
    const jobs = groups.map(([, text, rows]) => ({
      schema: { text },
      documents: rows.map(([document]) => ({ text: whole(document) })),
    }));
    const disputed = run(jobs).flatMap(({ documents }, i) =>
      groups[i][2].filter(
        ([, ...rest], j) => (documents[j].valid === (errorsOf(rest).length === 0)) === Boolean(rest.at(-1)?.[judge]),
      ),
    );
    expect(disputed).toEqual([]);
  });
}
