// A DTD as the schema, a shared external subset, the messages, and the command.
import { describe, expect, test } from "vitest";
import { buildModel, doctypeSchema, loadSchemaSync, SchemaError, validateSync } from "../../../src/index.js";
import { folderWith, xmlkit } from "../../helpers/cli.js";

const MEMO = `<!ELEMENT memo (to+, h:body)>
<!ATTLIST memo
  xmlns:h CDATA #FIXED "urn:h"
  priority (low|high) #REQUIRED>
<!ELEMENT to (#PCDATA)>
<!ELEMENT h:body ANY>
<!ENTITY all "<to>everyone</to>">`;
const dtd = (text: string, options = {}) => loadSchemaSync({ name: "memo.dtd", text }, options);
const memo = (content: string, attributes = 'priority="low"') =>
  `<memo xmlns:h="urn:h" ${attributes}>${content}</memo>`;
const BODY = "<to/><h:body/>";

describe("a DTD that is named as the schema", () => {
  const schema = dtd(MEMO);
  const UNREAD = '<!DOCTYPE memo SYSTEM "http://example.org/memo.dtd"';

  test.each([
    ["any declared root", "<to/>", true],
    ["a DOCTYPE that names another root", "<!DOCTYPE other><to/>", true],
    ["standalone with white space", `<?xml version="1.0" standalone="yes"?>${memo(` ${BODY}`)}`, true],
    ["its entities and xmlns defaults", `${UNREAD}><memo priority="low">&all;<h:body/></memo>`, true],
    ["an entity that the document overrides", `${UNREAD} [<!ENTITY all "">]>${memo("&all;<h:body/>")}`, false],
    ["its entities without a DOCTYPE", memo("&all;<h:body/>"), false],
    ["a default of the document", `<!DOCTYPE memo [<!ATTLIST memo priority CDATA "low">]>${memo(BODY, "")}`, true],
    ["an attribute that only the document declares", '<!DOCTYPE to [<!ATTLIST to a CDATA #IMPLIED>]><to a=""/>', false],
  ])("%s", (_, document, valid) => {
    expect(validateSync(schema, document).valid).toBe(valid);
  });

  test.each([
    [memo("<too/><h:body/>"), "<too> is not allowed here; expected <to>", "did you mean <to>?", 1],
    [memo("<to/>"), "<memo> is incomplete; expected <h:body>", undefined, 1],
    [memo("<to/><body/>"), "<body> is not allowed here; expected <to> or <h:body>", "did you mean <h:body>?", 1],
    [memo(BODY, 'prority="low"'), "attribute prority is not allowed on <memo>", "did you mean priority?", 4],
    [
      memo(BODY, 'priority="hihg"'),
      'attribute priority: "hihg" is not one of "low" or "high"',
      'did you mean "high"?',
      4,
    ],
    [memo(BODY, ""), "<memo> lacks the required attribute priority", undefined, 4],
    ["<body/>", "the root <body> is not declared in the DTD", "write it as <h:body>: a DTD matches prefixes too", 6],
  ])("%s gives one error", (document, message, hint, line) => {
    const found = validateSync(schema, document).diagnostics.map((each) => [
      each.message,
      each.hint,
      each.schema?.line,
    ]);
    expect(found).toEqual([[message, hint, line]]);
  });

  test("onElement gets the components, and the verdict stays the DTD's", () => {
    const seen: (string | undefined)[] = [];
    const onElement = ({ declaration }) => seen.push(declaration?.name.local);
    const { diagnostics } = validateSync(schema, memo('<to xmlns:x="urn:x"/><h:body/>'), { onElement });
    expect([seen, diagnostics.map(({ path }) => path)]).toEqual([["memo", "to", "body"], ["/memo/to/@xmlns:x"]]);
  });

  test("one that breaks a constraint gives no verdict, unless the load is lenient", () => {
    const text = '<!ELEMENT a EMPTY><!ATTLIST a b (x) "y">';
    expect(validateSync(dtd(text), "<a/>")).toMatchObject({
      valid: false,
      checked: false,
      diagnostics: [{ file: "memo.dtd", column: 31, code: "dtd-attribute" }],
    });
    expect(validateSync(dtd(text, { lenient: true }), "<a/>").valid).toBe(true);
  });

  test.each(["<!-- -->", "&nothing;"])("EMPTY does not allow %s, also with XInclude", (content) => {
    const empty = dtd("<!ELEMENT a EMPTY>");
    const text = `<!DOCTYPE a [<!ENTITY nothing "">]><a>${content}</a>`;
    for (const xinclude of [false, true]) {
      expect(validateSync(empty, text, { xinclude }).diagnostics).toMatchObject([{ code: "cvc-complex-type.2.1" }]);
    }
  });

  test("one that XSD cannot express validates, and fails only where its components are needed", () => {
    const unconvertible = dtd('<!ELEMENT a EMPTY><!ATTLIST a xmlns CDATA #FIXED "two  words%">');
    const names: string[] = [];
    expect(validateSync(unconvertible, "<a/>", { onElement: ({ name }) => names.push(name.local) }).valid).toBe(true);
    expect(names).toEqual(["a"]);
    expect(validateSync(unconvertible, "<a> </a>").valid).toBe(false);
    expect(() => buildModel(unconvertible)).toThrow(SchemaError);
  });
});

test("an external subset is parsed again only where the internal one changes its meaning", () => {
  const external = `<!ENTITY % model "EMPTY"><!ELEMENT r %model;><!ENTITY word "one"><!ENTITY text "x">
    <!ATTLIST r v CDATA #FIXED "&word;">`;
  let reads = 0;
  const loadExternal = () => {
    reads++;
    return { file: "r.dtd", bytes: Buffer.from(external) };
  };
  const schema = doctypeSchema({ loadExternal });
  const check = (subset: string, root: string) => [
    validateSync(schema, `<!DOCTYPE r SYSTEM "r.dtd" [${subset}]>${root}`).valid,
    reads,
  ];
  const ANY = '<!ENTITY % model "ANY">';
  expect(check("", "<r/>")).toEqual([true, 1]);
  expect(check('<!ENTITY % unused ""><!ENTITY own "one">', '<r v="&own;"/>')).toEqual([true, 1]);
  expect(check("<!ATTLIST r w CDATA #REQUIRED>", "<r/>")).toEqual([false, 1]);
  expect(check(`${ANY}<!ENTITY text "<wrong/>">`, "<r>&text;</r>")).toEqual([false, 2]);
  expect(check(ANY, "<r>&text;</r>")).toEqual([true, 3]);
  expect(check(`${ANY}<!ENTITY text "<wrong/>">`, "<r>&text;</r>")).toEqual([false, 3]);
  expect(check('<!ENTITY word "two">', '<r v="two"/>')).toEqual([true, 4]);
  expect(check("", '<r v="&own;"/>')).toEqual([false, 4]);
  expect(check("", "<r>x</r>")).toEqual([false, 4]);
});

test("an error in an external entity has its place in that file", () => {
  const files = {
    "one.xml": '<?xml encoding="UTF-8"?><r\r\n  é="" id="a">&inner;&two;</r>',
    "two.xml": "\n\n <r>text</r>",
    "open.xml": "\n<r>",
    "twice.xml": '<?xml encoding="UTF-8"?><?xml version="1.0"?>',
  };
  const schema = doctypeSchema({ loadExternal: ({ systemId: file }) => ({ file, bytes: Buffer.from(files[file]) }) });
  const entities = Object.keys(files).map((file) => `<!ENTITY ${file.slice(0, -4)} SYSTEM "${file}">`);
  const subset = `<!ELEMENT r (r*)><!ATTLIST r id ID #IMPLIED><!ENTITY inner "<x/>">${entities.join("")}`;
  const errorsIn = (content: string) =>
    validateSync(schema, `<!DOCTYPE r [${subset}]>\n<r>${content}</r>`, { name: "book.xml" }).diagnostics.map(
      ({ file, line, column, endColumn, message }) => `${file}:${line}:${column}-${endColumn} ${message}`,
    );
  expect(errorsIn('&one;<r id="a"/>')).toEqual([
    'book.xml:2:12-18 the ID "a" is already used on line 1 of one.xml',
    "one.xml:2:3-7 attribute é is not allowed on <r>, which takes id",
    "one.xml:2:15-22 <x> is not allowed here; expected <r>",
    'two.xml:3:5-9 the text "text" is not allowed in <r>, which holds only elements',
  ]);
  expect(errorsIn("&two;&two;").map((error) => error.split(" ")[0])).toEqual(["two.xml:3:5-9", "two.xml:3:5-9"]);
  expect(errorsIn("&open;")).toEqual([expect.stringMatching(/^open.xml:2:.*the entity ends/)]);
  expect(errorsIn("&twice;")).toEqual([expect.stringMatching(/^twice.xml:1:25.*XML declaration/)]);
});

test("a DTD that cannot be read gives no verdict", () => {
  for (const options of [{}, { loadExternal: false }]) {
    const result = validateSync(doctypeSchema(options), '<!DOCTYPE r SYSTEM "http://example.org/r.dtd"><r/>');
    expect(result).toMatchObject({ checked: false, diagnostics: [{ code: "xml-entity-not-read" }] });
  }
});

test("each document of a log has its own DTD and its own IDs", () => {
  const one = (model: string) => `<!DOCTYPE r [<!ELEMENT r ${model}><!ATTLIST r id ID #IMPLIED>]><r id="a">x</r>\n`;
  const { diagnostics } = validateSync(doctypeSchema(), `${one("ANY") + one("EMPTY")}<r/>`, { fragments: true });
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "2 cvc-complex-type.2.1",
    "3 dtd-no-doctype",
  ]);
});

describe("the command", () => {
  const cwd = folderWith({
    "dtd/r.dtd": "<!ELEMENT r ((r,r)|(r,(r,r)*,r?))?><!ATTLIST r to IDREF #IMPLIED>",
    "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <public publicId="-//R//EN" uri="dtd/r.dtd"/></catalog>`,
    "a.xml": '<!DOCTYPE r PUBLIC "-//R//EN" "http://example.org/r.dtd"><r to="elsewhere"/>',
  });
  const run = (...options: string[]) => xmlkit(["validate", "a.xml", ...options], { cwd });

  test.each([
    ["--doctype", 2],
    ["--doctype --catalog catalog.xml", 1],
    ["--doctype --catalog catalog.xml --no-id-check", 0],
    ["--doctype --schema dtd/r.dtd", 2],
  ])("%s exits %i", (options, status) => {
    expect(run(...options.split(" ")).status).toBe(status);
  });

  test("--schema says nothing of a conversion", () => {
    expect(run("--schema", "dtd/r.dtd", "--no-id-check")).toMatchObject({ status: 0, stderr: "" });
  });
});
