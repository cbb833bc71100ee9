import { gunzipSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { any, attribute, element, holder, mixed, root, run, subtype, textOf, type, XSI, xsd } from "./schemas.js";

describe("namespaces", () => {
  const BODY = root("v:V", "q:QName") + type("V") + subtype("Car", "V");
  const [NONE, ONE, TWO, BARE] = [
    xsd(BODY),
    xsd(BODY, "urn:a:1"),
    xsd(BODY, "urn:a:2"),
    xsd(BODY, "urn:a:2", "unqualified"),
  ];

  test.each([
    [
      "to the next version",
      ONE,
      TWO,
      `<p:r xmlns:p='urn:a:1' ${XSI} xsi:schemaLocation="urn:x x.xsd\n urn:a:1  ../v1.xsd"><p:v xsi:type="p:Car"/><q xmlns="urn:a:1">z</q></p:r>`,
      `<p:r xmlns:p='urn:a:2' ${XSI} xsi:schemaLocation="urn:x x.xsd\n urn:a:2  ../v2.xsd"><p:v xsi:type="p:Car"/><q xmlns="urn:a:2">z</q></p:r>`,
    ],
    [
      "from none",
      NONE,
      TWO,
      `<r ${XSI} xsi:noNamespaceSchemaLocation="v1.xsd"><v xsi:type="Car"/><q>z</q></r>`,
      `<r ${XSI} xsi:schemaLocation="urn:a:2 v2.xsd" xmlns="urn:a:2"><v xsi:type="Car"/><q>z</q></r>`,
    ],
    [
      "to none",
      ONE,
      NONE,
      `<p:r xmlns:p="urn:a:1" ${XSI} xsi:schemaLocation="urn:a:1 v1.xsd"><p:v xsi:type="p:Car"/><p:q>p:z</p:q></p:r>`,
      `<r ${XSI} xsi:noNamespaceSchemaLocation="v2.xsd"><v xsi:type="Car"/><q>z</q></r>`,
    ],
    [
      "from none to unqualified children",
      NONE,
      BARE,
      `<r ${XSI}><v xsi:type="Car"/><q>z</q></r>`,
      `<ns:r ${XSI} xmlns:ns="urn:a:2"><v xsi:type="ns:Car"/><q>ns:z</q></ns:r>`,
    ],
    [
      "to unqualified children",
      TWO,
      BARE,
      '<p:r xmlns:p="urn:a:2"><p:v/><p:q>p:z</p:q></p:r>',
      '<p:r xmlns:p="urn:a:2"><v/><q>p:z</q></p:r>',
    ],
    [
      "to unqualified children under a default",
      TWO,
      BARE,
      '<r xmlns="urn:a:2"><v/><q>z</q></r>',
      '<r xmlns="urn:a:2" xmlns:ns="urn:a:2"><v xmlns=""/><q xmlns="">ns:z</q></r>',
    ],
    [
      "to qualified children",
      BARE,
      TWO,
      '<r xmlns="urn:a:2"><v xmlns=""/><q xmlns="">z</q></r>',
      '<r xmlns="urn:a:2" xmlns:ns="urn:a:2"><v/><ns:q xmlns="">z</ns:q></r>',
    ],
    [
      "to a qualified attribute",
      xsd(root("@k"), "urn:a:1"),
      xsd(root(attribute("@k", 'form="qualified"')), "urn:a:2"),
      '<p:r xmlns:p="urn:a:1" k="1"/>',
      '<p:r xmlns:p="urn:a:2" p:k="1"/>',
    ],
    [
      "past an extension in no namespace",
      xsd(root(any())),
      xsd(root(any()), "urn:a:2"),
      "<r><x/></r>",
      '<ns:r xmlns:ns="urn:a:2"><x/></ns:r>',
    ],
    [
      "that the DTD gives",
      xsd(root(), "urn:a:1"),
      xsd(root(), "urn:a:2"),
      '<!DOCTYPE r [<!ATTLIST r xmlns CDATA "urn:a:1">]><r/>',
      '<!DOCTYPE r [<!ATTLIST r xmlns CDATA "urn:a:1">]><r xmlns="urn:a:2"/>',
    ],
  ])("%s", async (_, old, next, before, after) => {
    expect(await textOf(old, next, before)).toBe(after);
  });

  test("a hint that cannot be followed is warned of, and a plan can give it", async () => {
    const [old, next] = [xsd(root(), "urn:a:1"), xsd(root(), "urn:a:2")];
    const text = `<r xmlns="urn:a:1" ${XSI} xsi:schemaLocation="urn:a:1 mine.xsd"/>`;
    expect((await run(old, next, text)).diagnostics).toMatchObject([{ code: "migrate-hint" }]);
    expect(await textOf(old, next, text, [{ namespace: "urn:a:1", to: "urn:a:2", location: "new.xsd" }])).toContain(
      '"urn:a:2 new.xsd"',
    );
  });

  test("moved markup keeps the default namespace, deep inside too", async () => {
    const [old, next] = [root(holder("m", any("##other"))), root(any("##other"))].map((body) => xsd(body, "urn:a"));
    const before = '<a:r xmlns:a="urn:a" xmlns:x="urn:x"><a:m xmlns="urn:d"><x:c><x:d><e/></x:d></x:c></a:m></a:r>';
    expect(await textOf(old, next, before, [{ unwrap: "m" }])).toContain('<x:c><x:d><e xmlns="urn:d"/></x:d></x:c>');
  });

  test("moved markup keeps the prefixes that it used", async () => {
    const before = '<r><m xmlns:x="urn:x" xmlns:y="urn:y"><a>//x:b</a><x:c/></m></r>';
    expect(
      await textOf(root(holder("m", "a", any("##other"))), root("a", any("##other")), before, [{ unwrap: "m" }]),
    ).toBe('<r><a xmlns:x="urn:x">//x:b</a><x:c xmlns:x="urn:x"/></r>');
  });
});

describe("the source", () => {
  const [OLD, NEW] = [root("a", "b", "@id"), root("b", "id", "a")];
  const document = (declaration, end = "\n") =>
    `${declaration}\n<?keep me?>\n<r id='é'>\n\t<!-- a -->\n\t<a><![CDATA[é]]></a> <!-- after a -->\n\n\t<b>&#233;&amp;</b>\n\t<!-- end -->\n</r>`.replaceAll(
      "\n",
      end,
    );
  const migrated = (declaration, end = "\n") =>
    `${declaration}\n<?keep me?>\n<r>\n\t<b>&#233;&amp;</b>\n\t<id>é</id>\n\n\t<!-- a -->\n\t<a><![CDATA[é]]></a> <!-- after a -->\n\t<!-- end -->\n</r>`.replaceAll(
      "\n",
      end,
    );

  test.each([
    ["UTF-8", "\n", false],
    ["UTF-8", "\r\n", true],
    ["UTF-8", "\r", false],
    ["UTF-16LE", "\r\n", true],
    ["UTF-16BE", "\n", true],
    ["ISO-8859-1", "\n", false],
  ])("stays in %s, with line ends %j and mark %s", async (encoding, end, addBOM) => {
    const declaration = `<?xml version='1.0' encoding='${encoding.replace(/[LB]E$/, "")}'?>`;
    const { bytes } = await run(OLD, NEW, iconv.encode(document(declaration, end), encoding, { addBOM }));
    expect(Buffer.from(bytes)).toEqual(iconv.encode(migrated(declaration, end), encoding, { addBOM }));
  });

  test("stays in ISO-2022-JP", async () => {
    // 日本, a wave dash and a yen sign, as iconv writes them.
    const value = "\x1b$BF|K\\!A\x1b(J\\\x1b(B";
    const file = (body) => `<?xml version="1.0" encoding="ISO-2022-JP"?><r>${body}</r>`;
    const add = { add: "k", in: "r", value: "日€" };
    const { bytes } = await run(root("a"), root("b", "k"), Buffer.from(file(`<a>${value}</a>`)), [
      { rename: "a", to: "b" },
      add,
    ]);
    expect(Buffer.from(bytes).toString()).toBe(file(`<b>${value}</b><k>\x1b$BF|\x1b(B&#8364;</k>`));
  });

  test("stays packed", async () => {
    expect(gunzipSync((await run(OLD, NEW, gzipSync(document("")))).bytes).toString()).toBe(migrated(""));
  });

  test("a new value that the encoding lacks becomes a reference", async () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r/>');
    expect(await textOf(root(), root("k"), bytes, [{ add: "k", in: "r", value: "€" }])).toContain("<k>&#8364;</k>");
  });

  test("entities stay references, unless a step reaches into one", async () => {
    const doctype = '<!DOCTYPE r [<!ENTITY t "x"><!ENTITY e "<a>&t;</a>">]>';
    expect(await textOf(OLD, NEW, `${doctype}<r id="&t;">&e;<b>&t;</b></r>`)).toBe(
      `${doctype}<r><b>&t;</b><id>&t;</id>&e;</r>`,
    );
    expect(await textOf(root("a", "b"), root("c", "b"), `${doctype}<r>&e;<b>&t;</b></r>`)).toBe(
      `${doctype}<r><c>x</c><b>&t;</b></r>`,
    );
  });

  test("a renamed element keeps the attributes that the DTD gave it", async () => {
    const doctype = '<!DOCTYPE r [<!ATTLIST a k CDATA "1">]>';
    expect(await textOf(root(holder("a", "@k?")), root(holder("b", "@k?")), `${doctype}<r><a/></r>`)).toBe(
      `${doctype}<r><b k="1"/></r>`,
    );
  });

  test("moved markup is indented anew, but not where white space is data", async () => {
    const inner = holder("a", "t", mixed("p", element("i")), holder("e", "@x", "@y"));
    const lines = (more) =>
      `<a>\n${more}    <t>1\n    2</t>\n${more}    <p>\n      <i/>\n    </p>\n${more}    <e x="1"\n${more}       y="2"/>\n${more}  </a>`;
    expect(
      await textOf(root(inner), root(holder("m", inner)), `<r>\n  ${lines("")}\n</r>`, [{ wrap: "a", in: "m" }]),
    ).toBe(`<r>\n  <m>\n    ${lines("  ")}\n  </m>\n</r>`);
  });

  test("an attribute is added as its neighbours stand", async () => {
    expect(
      await textOf(root("@a", "@b"), root("@a", "@b", attribute("@c", 'fixed="3"')), "<r a='1'\n   b='2' />"),
    ).toBe("<r a='1'\n   b='2'\n   c='3' />");
  });
});
