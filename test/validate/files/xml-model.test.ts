import { join } from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/support/index.js";
import { diagnosticsOf, nativeEngine, validateFiles } from "../../../src/validate/files/index.js";
import { folderWith } from "../../helpers/cli.js";

const xsd = (type) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n" type="xs:${type}"/></xs:schema>`;
const RNG = `<element name="n" xmlns="http://relaxng.org/ns/structure/1.0"><value>1</value></element>`;
const SCHEMATRON = 'schematypens="http://purl.oclc.org/dsdl/schematron"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="int.xsd"';

const folder = folderWith({
  "int.xsd": xsd("int"),
  "flag.xsd": xsd("boolean"),
  "one.rng": RNG,
  "one.xml": RNG,
  "a&b.rnc": "element n { xsd:int }",
  compact: "element n { xsd:int }",
  "n.dtd": '<!ENTITY % list SYSTEM "list.mod"> <!ELEMENT n (#PCDATA|n)*> %list;',
  "list.mod": "<!ATTLIST n a (x|y) #IMPLIED>",
  "broken.rnc": "element n {",
  "secret.txt": "TOPSECRET",
  "thief.rnc": 'include "secret.txt"',
  "thief.dtd": `<!ENTITY % s SYSTEM "secret.txt"> <!ELEMENT n (%s;)>`,
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <uri name="http://example.org/one.rng" uri="one.rng"/></catalog>`,
});

async function judge(models, root, more = {}) {
  const text = `${models.map((model) => `<?xml-model ${model}?>\n`).join("")}${root}`;
  const documents = [{ name: join(folder, "document.xml"), text }];
  const catalogs = [join(folder, "catalog.xml")];
  const options = { catalogs, limits: DEFAULT_LIMITS, maxErrors: Infinity, loadExternal: false, ...more };
  const [file] = (await validateFiles({ documents, schemas: [], engine: nativeEngine, options, bytes: 0 })).files;
  return { ...file, diagnostics: [...diagnosticsOf(file)] };
}

test.each([
  ['href="int.xsd"', "<n>1</n>", "<n>x</n>"],
  ['href="one.rng" type="application/xml"', "<n>1</n>", "<n>2</n>"],
  ["href = 'one.xml'", "<n>1</n>", "<n>2</n>"],
  ['href="http://example.org/one.rng"', "<n>1</n>", "<n>2</n>"],
  ['href="a&amp;&#x62;.rnc"', "<n>1</n>", "<n>x</n>"],
  ['href="compact" type="application/relax-ng-compact-syntax"', "<n>1</n>", "<n>x</n>"],
  ['href="n.dtd" group=""', '<n a="x"/>', '<n a="z"/>'],
])("%s is followed", async (model, good, bad) => {
  expect(await judge([model], good)).toMatchObject({ outcome: "valid", diagnostics: [] });
  expect(await judge([model], bad)).toMatchObject({ outcome: "invalid" });
  expect(await judge([model], bad, { xinclude: true })).toMatchObject({ outcome: "invalid" });
});

const BOTH = ['href="int.xsd"', 'href="flag.xsd"'];

test.each([
  ["two schemas accept it", BOTH, "<n>1</n>", "valid", []],
  ["the second refuses it", BOTH, "<n>2</n>", "invalid", ["error"]],
  ["both refuse it", BOTH, "<n>x</n>", "invalid", ["error", "error"]],
  ["both find it malformed", BOTH, "<n>1</m>", "invalid", ["error"]],
  ["an xsi hint counts too", ['href="flag.xsd"'], `<n ${XSI}>true</n>`, "invalid", ["error"]],
  ["an xsi hint names the same", ['href="int.xsd"'], `<n ${XSI}>x</n>`, "invalid", ["error"]],
  ["Schematron beside another", ['href="one.rng"', `href="one.rng" ${SCHEMATRON}`], "<n>1</n>", "valid", ["note"]],
  ["Schematron alone", ['href="rules.sch"'], "<n>1</n>", "no-schema", ["note", "error"]],
  ["a remote one beside a hint", ['href="http://example.org/x.rng"'], `<n ${XSI}>1</n>`, "valid", ["warning"]],
  ["a remote one alone", ['href="http://example.org/x.rng"'], "<n>1</n>", "no-schema", ["error"]],
  ["a missing one", ['href="none.rnc"'], "<n>1</n>", "no-schema", ["error"]],
  ["no href", ["href=one.rng"], "<n>1</n>", "no-schema", ["error"]],
  ["a named group", ['href="int.xsd"', 'href="flag.xsd" group="strict"'], "<n>2</n>", "valid", []],
  ["after the root's start", [], '<n><?xml-model href="int.xsd"?>1</n>', "no-schema", ["error"]],
  ["one that does not compile", ['href="broken.rnc"'], "<n>1</n>", "bad-schema", ["error", "error"]],
])("%s", async (_, models, root, outcome, severities) => {
  const result = await judge(models, root);
  expect([result.outcome, result.diagnostics.map(({ severity }) => severity)]).toEqual([outcome, severities]);
});

test("the cap on errors holds for all schemas together", async () => {
  expect(await judge(BOTH, "<n>x</n>", { maxErrors: 1 })).toMatchObject({ truncated: true, diagnostics: [{}] });
});

test.each([
  'href="secret.txt"',
  'href="secret.txt" type="application/xml-dtd"',
  'href="secret.txt" type="application/relax-ng-compact-syntax"',
  'href="thief.rnc"',
  'href="thief.dtd"',
])("%s shows nothing of a file that is no schema", async (model) => {
  const { outcome, diagnostics } = await judge([model], "<n/>");
  expect(outcome).toMatch(/^(no|bad)-schema$/);
  expect(JSON.stringify(diagnostics)).not.toContain("TOPSECRET");
  expect(diagnostics.filter(({ file }) => file.endsWith("secret.txt"))).toEqual([]);
});
