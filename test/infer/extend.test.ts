import { join } from "node:path";
import { expect, test } from "vitest";
import { diff, infer, loadSchemaSync, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { sources, XSI } from "./inferred.js";
import { randomSchema } from "./random-schemas.js";

const xsd = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"${attributes}>${body}</xs:schema>`;
const root = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
const leaves = (names) => names.replace(/(\w) ?/g, '<xs:element name="$1" type="xs:string"/>');
const sequence = (names) => root(`<xs:sequence>${leaves(names)}</xs:sequence>`);
const typed = (type) => `<xs:element name="r" type="xs:${type}"/>`;
const restricted = (base, facet, value) =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:${base}"><xs:${facet} value="${value}"/></xs:restriction></xs:simpleType></xs:element>`;
const extend = (text, samples) => infer(sources(samples), { extend: { name: "s.xsd", text } });

test.each([
  [sequence("a b c"), "<r><a/><c/></r>", "<r><b/><c/></r>"],
  [sequence("a b"), "<r><a/><a/><b/></r>", "<r><a/><b/><b/></r>"],
  [sequence("a b"), "<r><a/><b/><a/><b/></r>", "<r><a/><a/><b/></r>"],
  [sequence("a b"), "<r><b/><a/></r>", "<r><b/></r>"],
  [sequence("a b"), '<r><a/><n k="1"><m>2</m></n><b/></r>', '<r><a/><n k="1"><m>x</m></n><b/></r>'],
  [sequence("a"), '<r><a/><n xmlns="urn:n"/></r>', "<r><a/><n/></r>"],
  [
    sequence("a"),
    "<r><a/><n><p/><q>1</q></n><n><u>ftp://h/f</u><q>2</q></n></r>",
    "<r><a/><n><u>x</u><q>1</q></n></r>",
  ],
  [
    `${root('<xs:group ref="g"/>')}<xs:group name="g"><xs:all>${leaves("a b")}</xs:all></xs:group>`,
    "<r><a/><b/><a/></r>",
    "<r/>",
  ],
  [root(`<xs:all>${leaves("a b")}</xs:all>`), '<r><a/><n xmlns="urn:n"/><b/></r>', "<r><n/></r>"],
  [sequence("a"), "<r>text<a/></r>", "<r>text</r>"],
  [sequence("a"), `<r ${XSI}><a xsi:nil="true"/></r>`, "<r/>"],
  [sequence("a"), "<s>1</s>", "<s>x</s>"],
  [root(`<xs:choice>${leaves("a b")}</xs:choice>`), "<r><c/></r>", "<r><a/><c/></r>"],
  [root(`<xs:all>${leaves("a b")}</xs:all>`), "<r><b/><a/><b/></r>", "<r><c/></r>"],
  [root('<xs:attribute name="k" use="required"/>'), '<r n="1"><a/></r>', '<r n="x"/>'],
  [root('<xs:attribute name="k" type="xs:int" fixed="1"/>'), '<r k="2" xml:lang="en"/>', '<r k="x"/>'],
  [typed("int"), "<r>1.5</r>", "<r>x</r>"],
  [typed("int"), "<r>n/a</r>", "<r>x</r>"],
  [typed("date"), '<r k="v">2024-01-01</r>', '<r k="v">x</r>'],
  [typed("string"), "<r>a <b>c</b></r>", "<r><c/></r>"],
  [restricted("string", "enumeration", "a"), "<r>b</r>", "<r>c</r>"],
  [restricted("string", "pattern", "\\d+"), "<r>A.1</r>", "<r>Ax1</r>"],
  [restricted("string", "length", "2"), "<r>abc</r>", "<r>a</r>"],
  [restricted("int", "maxExclusive", "5"), "<r>7.5</r>", "<r>8</r>"],
  [restricted("decimal", "fractionDigits", "1"), "<r>0.250</r>", "<r>0.251</r>"],
  [
    root('<xs:sequence><xs:element name="a" type="xs:int" maxOccurs="9"/></xs:sequence>').replace(
      /(?=<\/xs:element>$)/,
      '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>',
    ),
    "<r><a>1</a><a>1</a></r>",
    "<r/>",
  ],
])("%#: the schema takes its sample, and no more than it must", async (body, sample, refused) => {
  const { schema, report } = await extend(xsd(body), [sample]);
  const [before, after] = [xsd(body), schema].map((text) => loadSchemaSync({ text }));
  expect(
    [sample, refused].map((text) => validateSync(after, text).valid),
    schema,
  ).toEqual([true, false]);
  expect(diff(before, after).backward, schema).toBe("compatible");
  expect(report.edits[0].sample).toMatchObject({ file: "<input>", line: 1 });
});

test.each([
  ['<xs:any processContents="lax"/>', "<r><n>words</n></r>"],
  ['<xs:any processContents="lax"/>', `<r><n ${XSI} xsi:nil="true"/></r>`],
  ['<xs:any namespace="##other" processContents="lax"/>', '<r><o:x xmlns:o="urn:o"><n k="1"/></o:x></r>'],
  ['<xs:element name="a"/>', "<r><a><n><m/></n></a></r>"],
])("a new root does not narrow %s, which takes %s", async (particle, old) => {
  const text = xsd(root(`<xs:sequence>${particle}</xs:sequence>`));
  const { schema } = await extend(text, ["<n>1</n>"]);
  const [before, after] = [text, schema].map((each) => loadSchemaSync({ text: each }));
  expect(validateSync(before, old).valid).toBe(true);
  expect([old, "<n>1</n>"].map((each) => validateSync(after, each).valid)).toEqual([true, true]);
  expect(diff(before, after).backward, schema).toBe("compatible");
});

test.each(["skip", "strict"])("a new root beside a %s wildcard gets its inferred type", async (mode) => {
  const text = xsd(root(`<xs:sequence><xs:any processContents="${mode}"/></xs:sequence>`));
  const { schema } = await extend(text, ["<n>1</n>"]);
  const [before, after] = [text, schema].map((each) => loadSchemaSync({ text: each }));
  expect(validateSync(after, "<n>words</n>").valid).toBe(false);
  expect(diff(before, after).backward, schema).toBe("compatible");
});

test("new lines follow the layout, and the others stay", async () => {
  const lines = (added) =>
    xsd(
      `\r\n\t<!-- ours -->\r\n\t<xs:element name='r'><xs:complexType>\r\n\t\t<xs:sequence>\r\n\t\t\t<xs:element name='a'/>${added}\r\n\t\t</xs:sequence>\r\n\t</xs:complexType></xs:element>\r\n`,
    );
  const { schema } = await extend(lines(""), ["<r><a/><b>1</b></r>"]);
  expect(schema.replaceAll('"', "'")).toBe(
    lines("\r\n\t\t\t<xs:element name='b' type='xs:integer' minOccurs='0'/>").replaceAll('"', "'"),
  );
});

test("a sample that no edit can allow is named", async () => {
  const schema = xsd(root('<xs:attribute name="k" type="xs:IDREF"/>'));
  await expect(extend(schema, ['<r k="nobody"/>'])).rejects.toThrow(/^<input>:1:\d+: --extend finds no edit/);
});

test.skipIf(lacks("xmllint"))("random schemas are widened, and lose nothing", { timeout: 240_000 }, async () => {
  const jobs = [];
  for (let seed = 1; seed <= Number(process.env.XMLKIT_RUNS ?? 60); seed++) {
    const { text, valid, changed } = randomSchema(seed);
    expect((await extend(text, valid)).schema, `seed ${seed}`).toBe(text);
    const { schema } = await extend(text, changed).catch((error) =>
      expect.fail(`seed ${seed}: ${error.message}\n${text}`),
    );
    for (const kept of text.match(/<!--.*?-->|<xs:documentation>.*?<|name="\w+"/g)) expect(schema).toContain(kept);
    const [before, after] = [text, schema].map((each) => loadSchemaSync({ text: each }));
    expect(diff(before, after).backward, `seed ${seed}\n${text}\n${schema}`).toBe("compatible");
    jobs.push({ schema: join(folderWith({ "s.xsd": schema }), "s.xsd"), documents: sources([...valid, ...changed]) });
  }
  const errors = judgeWithXmllint(jobs).flatMap((verdict, index) =>
    [...verdict.errors, ...verdict.documents.flatMap((document) => document.errors)].map(
      (error) => `seed ${index + 1}: ${error}`,
    ),
  );
  expect(errors).toEqual([]);
});
