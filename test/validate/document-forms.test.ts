// XInclude, files of fragments, and documents on which there is no verdict.
import { spawnSync } from "node:child_process";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { infer, loadSchema, validate, validateSync } from "../../src/index.js";
import { decodeUtf8, readXml } from "../../src/xml/index.js";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const schema = await loadSchema({
  text: xsd(`<xs:element name="e"><xs:complexType mixed="true">
    <xs:sequence><xs:element ref="e" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
    <xs:attribute name="id" type="xs:ID"/><xs:attribute name="ref" type="xs:IDREF"/><xs:attribute name="n" type="xs:int"/>
  </xs:complexType></xs:element>`),
});

/** The elements and text that a handler hears of, as markup. */
async function outline(source, options) {
  let text = "";
  const handler = {
    startElement: ({ local }) => (text += `<${local}>`),
    endElement: ({ local }) => (text += `</${local}>`),
    text: (bytes, start, end) => (text += decodeUtf8(bytes, start, end)),
    nextDocument: () => (text += "|"),
  };
  await readXml(source, handler, options);
  return text;
}

describe("XInclude", () => {
  const PARTS = {
    "all.xml":
      '<!DOCTYPE all [<!ATTLIST b k ID #IMPLIED>]><all><a><x/><y/></a><b k="one"><c/><d xml:id="two"/></b></all>',
    "sub dir/outer.xml": `<outer ${XI}><xi:include href="inner.xml"/></outer>`,
    "sub dir/inner.xml": "<inner/>",
    "latin.txt": Buffer.from("<é>", "latin1"),
    "broken.xml": "<a>",
    "odd.xml": '<?xml version="1.0" encoding="x-unheard-of"?><a/>',
  };
  const mainWith = (body) => join(folderWith({ ...PARTS, "main.xml": `<r ${XI}>${body}</r>` }), "main.xml");

  const CASES = [
    ['<xi:include href="sub%20dir/outer.xml"/>', "<outer><inner></inner></outer>"],
    ['<s xml:base="sub%20dir/"><xi:include href="inner.xml"/></s>', "<s><inner></inner></s>"],
    ['<xi:include href="all.xml" xpointer="one"/>', "<b><c></c><d></d></b>"],
    ['<xi:include href="all.xml" xpointer="two"/>', "<d></d>"],
    ['<xi:include href="all.xml" xpointer="element(one/1)"/>', "<c></c>"],
    ['<xi:include href="all.xml" xpointer="element(/1/1/3) element(/1/1/2)"/>', "<y></y>"],
    ['<s xml:id="s">t</s><xi:include xpointer="s"/>', "<s>t</s><s>t</s>"],
    ['<xi:include href="latin.txt" parse="text" encoding="ISO-8859-1"/>', "<é>"],
    [
      '<xi:include href="no.xml"><xi:fallback>t<xi:include href="all.xml" xpointer="two"/></xi:fallback></xi:include>',
      "t<d></d>",
    ],
    ['<xi:include href="all.xml" xpointer="none"><xi:fallback/></xi:include>', ""],
    ['<xi:include href="all.xml" xpointer="two">t<o/><xi:fallback><f/></xi:fallback></xi:include>', "<d></d>"],
  ];

  test.each(CASES)("%s", async (body, result) => {
    expect(await outline({ path: mainWith(body) }, { xinclude: true })).toBe(`<r>${result}</r>`);
  });

  test.skipIf(lacks("xmllint"))("libxml2 gives the same", async () => {
    for (const [body, result] of CASES) {
      const { stdout } = spawnSync("xmllint", ["--nonet", "--xinclude", mainWith(body)]);
      expect(await outline({ bytes: stdout }), body).toBe(`<r>${result}</r>`);
    }
  });

  test.each([
    ['<xi:include href="no.xml"/>', "xinclude-not-read", false],
    ['<xi:include href="http://example.invalid/a.xml"/>', "xinclude-not-read", false],
    ['<xi:include href="sub%20dir"/>', "xinclude-not-read", false],
    ['<xi:include href="all.xml" xpointer="xpointer(//a)"/>', "xinclude-not-read", false],
    ['<xi:include href="odd.xml"/>', "xinclude-not-read", false],
    ['<xi:include href="main.xml"/>', "xinclude-loop", undefined],
    ['<s xml:id="s"><xi:include xpointer="s"/></s>', "xinclude-loop", undefined],
    ['<xi:include href="broken.xml"><xi:fallback/></xi:include>', "xml-unclosed", undefined],
    ['<xi:include href="latin.txt" parse="text"/>', "xml-encoding", undefined],
    ['<xi:include href="all.xml#one"/>', "xinclude", undefined],
    ['<xi:include href="all.xml" parse="html"/>', "xinclude", undefined],
    ['<xi:include href="all.xml" xpointer="element(/1"/>', "xinclude", undefined],
    ['<xi:include href="no.xml"><xi:fallback/><xi:fallback/></xi:include>', "xinclude", undefined],
    ["<xi:include/>", "xinclude", undefined],
    ["<xi:fallback/>", "xinclude", undefined],
  ])("%s is refused", async (body, code, checked) => {
    const result = await validate(schema, { path: mainWith(body) }, { xinclude: true });
    expect([result.valid, result.diagnostics.at(-1).code, result.checked]).toEqual([false, code, checked]);
  });

  test.each(['href="odd.xml"', 'href="latin.txt" parse="text" encoding="x-unheard-of"'])(
    "the unsupported encoding of %s leads to the fallback",
    async (attributes) => {
      const path = mainWith(`<xi:include ${attributes}><xi:fallback>t</xi:fallback></xi:include>`);
      expect(await outline({ path }, { xinclude: true })).toBe("<r>t</r>");
    },
  );

  test.each(["k", "element(/1/1)"])("among fragments, the pointer %s stays in its own document", async (pointer) => {
    const fragment = (text) => `<r ${XI}><s xml:id="k">${text}</s><xi:include xpointer="${pointer}"/></r>`;
    expect(await outline({ text: fragment(1) + fragment(2) }, { xinclude: true, fragments: true })).toBe(
      "<r><s>1</s><s>1</s></r>|<r><s>2</s><s>2</s></r>",
    );
  });

  test("each error names the file that it is in", () => {
    const folder = folderWith({
      "main.xml": `<e ${XI} id="a">\n<xi:include href="sub/part.xml"/>\n\n<e n="x"/></e>`,
      "sub/part.xml": '<e ref="gone">\n<e id="a"/></e>',
    });
    const { diagnostics } = validateSync(schema, { path: join(folder, "main.xml") }, { xinclude: true });
    expect(diagnostics.map(({ file, line, code }) => `${relative(folder, file)}:${line} ${code}`)).toEqual([
      "main.xml:4 cvc-datatype-valid.1.2.1",
      "sub/part.xml:1 cvc-id.1",
      "sub/part.xml:2 cvc-id.2",
    ]);
    expect(diagnostics[2].message).toMatch(/line 1 of .*main\.xml/);
  });

  test.each([
    [12, 10, {}, "limit-entity-expansion"],
    [150, 1, {}, "limit-include-nesting"],
    [5, 1, { depth: 4 }, "limit-depth"],
  ])("%s levels of %s inclusions pass a limit", async (levels, copies, limits, code) => {
    const level = (n) => `<e ${XI}>${n < levels ? `<xi:include href="${n + 1}.xml"/>`.repeat(copies) : ""}</e>`;
    const folder = folderWith(Object.fromEntries(Array.from({ length: levels + 1 }, (_, n) => [`${n}.xml`, level(n)])));
    const result = await validate(schema, { path: join(folder, "0.xml") }, { xinclude: true, limits });
    expect(result).toMatchObject({ checked: false, diagnostics: [{ code }] });
  });
});

describe("fragments", () => {
  const chunked = (bytes, size) => ({
    stream: Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => bytes.subarray(n * size, (n + 1) * size)),
  });

  test.each([1, 2, 5, 11, 1000])("each document has its own prolog, in chunks of %s", async (size) => {
    const log = Buffer.concat([
      Buffer.from('<a/><!-- <?xml version="1.1"?> --><b><![CDATA[<?xml ?>]]></b>\r'),
      Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><c>é</c>\r\n', "latin1"),
      Buffer.from('\ufeff<?xml version="1.1"?><!DOCTYPE d [<!ENTITY x "é&#1;">]><d>&x;</d>'),
      Buffer.from(
        '<?xml version="1.0" encoding="UTF-8"?><e>\u0085</e><!DOCTYPE f [<!ENTITY x "2">]><f>&x;</f>\ufeff<g/>',
      ),
    ]);
    expect(await outline(chunked(log, size), { fragments: true })).toBe(
      "<a></a>|<b><?xml ?></b>|<c>é</c>|<d>é\u0001</d>|<e>\u0085</e>|<f>2</f>|<g></g>",
    );
  });

  test.each([
    ['<e id="a"/>\n<e id="a"/>', []],
    ['<e id="a"/>\n<e ref="a"/>\n<e n="x"/>', ["2 cvc-id.1", "3 cvc-datatype-valid.1.2.1"]],
    ['<!DOCTYPE e [<!ENTITY x "1">]><e/>\n<e>&x;</e>', ["2 xml-entity"]],
    ["<e/>\ntext<e/>", ["2 xml-outside-root"]],
    ['<e/>\n<?xml version="1.0"?>', ["2 xml-no-root"]],
    ['<e>\n<?xml version="1.0"?><e/>', ["2 xml-declaration"]],
  ])("%j gives %j", (text, errors) => {
    const { diagnostics } = validateSync(schema, text, { fragments: true });
    expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual(errors);
  });

  test.each([
    "<e/><e/>",
    '<e/><?xml version="1.0"?><e/>',
    "<e/><!DOCTYPE e><e/>",
    '<e/>\ufeff<?xml version="1.0"?><e/>',
  ])("without the option, %j suggests it", (text) =>
    expect(validateSync(schema, text).diagnostics[0].hint).toContain("--fragments"),
  );
});

test.each([
  ['<!DOCTYPE e [<!ENTITY x SYSTEM "x.txt">]><e>&x;</e>', {}, false],
  ['<!DOCTYPE e SYSTEM "gone.dtd"><e/>', { loadExternal: true }, false],
  ["<e><e/></e>", { limits: { depth: 1 } }, false],
  ['<?xml version="1.0" encoding="x-unheard-of"?><e/>', {}, false],
  ["<e>&x;</e>", {}, undefined],
  ['<e n="x"/>', {}, undefined],
])("%s with %j has checked: %s", (text, options, checked) => {
  const result = validateSync(schema, Buffer.from(text), options);
  expect([result.valid, result.checked]).toEqual([false, checked]);
});

test("without the option, an include suggests --xinclude", () => {
  expect(validateSync(schema, `<e ${XI}><xi:include href="a.xml"/></e>`).diagnostics[0].hint).toContain("--xinclude");
});

test.each([
  ["XML 1.1", '<?xml version="1.1"?><e><n>&#1;5</n><n>6&#1;</n></e>', {}],
  ["fragments", '<e n="1"/><e><n>x</n></e>', { fragments: true }],
  ["XInclude", `<e ${XI}><n>1</n><xi:include xpointer="element(/1/1)"/></e>`, { xinclude: true }],
])("what infer learns from %s accepts the sample", async (_, text, options) => {
  const inferred = await infer({ text }, options);
  expect(inferred.schema).not.toContain("XInclude");
  expect(validateSync(await loadSchema({ text: inferred.schema }), text, options).diagnostics).toEqual([]);
});
