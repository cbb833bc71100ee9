import { join } from "node:path";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/support/index.js";
import { nativeEngine, validateFiles } from "../../../src/validate/files/index.js";
import { folderWith } from "../../helpers/cli.js";

const schema = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const plain = (location, value = "1") => `<n ${XSI} xsi:noNamespaceSchemaLocation="${location}">${value}</n>`;
const box = (hints, content) => `<box xmlns="urn:box" ${XSI} xsi:schemaLocation="${hints}">${content}</box>`;

const folder = folderWith({
  "s/int one.xsd": schema('<xs:element name="n" type="xs:int"/>'),
  "s/box.xsd": schema(
    '<xs:element name="box"><xs:complexType><xs:sequence><xs:any minOccurs="0" processContents="lax"/></xs:sequence></xs:complexType></xs:element>',
    'targetNamespace="urn:box"',
  ),
  "s/typo.xsd": schema('<xs:element name="n" type="xs:innt"/>'),
  "s/thief.xsd": schema(["secret.txt", "secret.xml"].map((name) => `<xs:include schemaLocation="${name}"/>`).join("")),
  "s/secret.txt": "TOPSECRET",
  "s/secret.xml": '<TOPSECRET xmlns="urn:TOPSECRET"/>',
  "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <uri name="http://example.org/known.xsd" uri="s/int one.xsd"/></catalog>`,
});

async function judge(texts, schemas = []) {
  const stream = async function* (text) {
    yield Buffer.from(text);
  };
  const documents = texts.map((text, n) => ({ name: join(folder, "d", `${n}.xml`), stream: stream(text) }));
  const catalogs = [join(folder, "catalog.xml")];
  const options = { catalogs, limits: DEFAULT_LIMITS, maxErrors: Infinity, loadExternal: false };
  return (await validateFiles({ documents, schemas, engine: nativeEngine, options, bytes: 0 })).files;
}

test.each([
  ["relative to the document", plain("../s/int%20one.xsd"), "valid", undefined],
  ["with a space", plain("../s/int one.xsd", "x"), "invalid", /xs:int/],
  ["through a catalog", plain("http://example.org/known.xsd"), "valid", undefined],
  [
    "on an inner element",
    box("urn:box ../s/box.xsd", plain("../s/int one.xsd", "x").replace("<n", '<n xmlns=""')),
    "invalid",
    /xs:int/,
  ],
  ["remote", plain("http://example.org/other.xsd"), "no-schema", /is remote.*<uri name=/],
  [
    "remote, but not for the root",
    box("urn:x http://example.org/x.xsd urn:box ../s/box.xsd", ""),
    "valid",
    /is remote/,
  ],
  ["missing", plain("gone.xsd"), "no-schema", /does not exist/],
  ["a folder", plain("../s"), "no-schema", /is not an XML Schema/],
  ["without its namespace", box("../s/box.xsd", ""), "no-schema", /pairs/],
  ["absent", "<n>1</n>", "no-schema", /--xsd/],
  ["absent from a malformed document", "<n>", "invalid", /./],
])("a hint that is %s", async (_, text, outcome, remark) => {
  const [result] = await judge([text]);
  const said = result.diagnostics.map(({ message, hint }) => `${message} ${hint}`);
  expect([result.outcome, said]).toEqual([outcome, remark ? [expect.stringMatching(remark)] : []]);
});

test("hints are ignored where a schema is given", async () => {
  const [result] = await judge([plain("../s/typo.xsd")], [{ path: join(folder, "s/int one.xsd") }]);
  expect(result).toMatchObject({ outcome: "valid", diagnostics: [] });
});

test("a faulty schema is explained once, and does not stop other documents", async () => {
  const results = await judge(["typo", "typo", "int one"].map((name) => plain(`../s/${name}.xsd`)));
  expect(results.map(({ outcome, diagnostics }) => [outcome, diagnostics.length])).toEqual([
    ["bad-schema", 2],
    ["bad-schema", 1],
    ["valid", 0],
  ]);
});

test.each(["secret.txt", "secret.xml", "thief.xsd"])(
  "a hint to %s shows nothing of a file that is no schema",
  async (name) => {
    const [{ outcome, file, diagnostics }] = await judge([plain(`../s/${name}`)]);
    expect(outcome).toMatch(/-schema$/);
    expect(JSON.stringify(diagnostics)).not.toContain("TOPSECRET");
    // A diagnostic that pointed into the file would have its line quoted.
    expect(diagnostics.map((diagnostic) => diagnostic.file)).toEqual([file]);
  },
);

test("a pipe too long to keep is validated by the hints on its root, and refused for a later one", async () => {
  const long = async function* (content) {
    const [head, tail] = box("urn:box ../s/box.xsd", "|").split("|");
    yield Buffer.from(head);
    const megabyte = Buffer.from(`<!--${" ".repeat(2 ** 20)}-->`);
    for (let count = 0; count < 65; count++) yield megabyte;
    yield Buffer.from(content + tail);
  };
  const contents = ["<a/>", "<a/><b/>", plain("../s/int one.xsd")];
  const documents = contents.map((content) => ({ name: join(folder, "d", "long.xml"), stream: long(content) }));
  const options = { catalogs: [], limits: DEFAULT_LIMITS, maxErrors: Infinity, loadExternal: false };
  const { files } = await validateFiles({ documents, schemas: [], engine: nativeEngine, options, bytes: 0 });
  expect(files.map(({ outcome }) => outcome)).toEqual(["valid", "invalid", "no-schema"]);
  expect(files[2].diagnostics[0].message).toMatch(/must be on its root/);
}, 60_000);
