import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/support/index.js";
import { localEntityLoader, NameTable } from "../../src/xml/index.js";
import { folderWith } from "../helpers/cli.js";
import { read } from "./events.js";

/** Reads it whole and in small chunks, which must all agree. */
function readEveryWay(input, options) {
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  const whole = read(bytes, options);
  for (const size of [1, 2, 3, 7]) expect(read(bytes, { ...options, size })).toEqual(whole);
  return whole;
}

const brief = ({ events, error }) => error ?? events.map((event) => event.slice(1).join(" ") || "/").join("|");

describe("well-formed documents", () => {
  test.each([
    ["<a>x\r\ny\rz\r</a>", "a|x\ny\nz\n|/"],
    ["<a b='x\r\n\ty&#10;&#x9;&lt;\"'/>", 'a b=x  y\n\t<"|/'],
    ["<a><![CDATA[<&]]]]><![CDATA[>\r\n]]><![CDATA[]]>]] ></a>", "a|<&]]>\n]] >|/"],
    ["<a>&#x1F600;&#13;&amp;é€😀</a >", "a|😀\r&é€😀|/"],
    ["<?xml version='1.1' standalone='no' ?><?p  d?><!--a\r\nb--><a/><?q?>\r", "p d|a\nb|a|/|q "],
    ['<p:a xmlns:p="u" xmlns="d" p:b="1" b="2"><c xmlns=""/><c/></p:a>', "{u}a {u}b=1 b=2|c|/|{d}c|/|/"],
    ['<a p:b="1" xmlns:p="u"><p:c xmlns:p="v"/><p:c/></a>', "a {u}b=1|{v}c|/|{u}c|/|/"],
    ['<__proto__ constructor="1"/>', "__proto__ constructor=1|/"],
    ["<a><ab/><a/><abc/><a/><aé/></a>", "a|ab|/|a|/|abc|/|a|/|aé|/|/"],
    ['<!DOCTYPE a [<!ENTITY e "<b>&f;</b>"><!ENTITY f "&#38;#60;">]><a>&e;</a>', "a|b|<|/|/"],
    ['<!DOCTYPE a [<!ENTITY e "1"><!ENTITY e "2"><!ENTITY n "x&#10;y">]><a b="&e;&n;"/>', "a b=1x y|/"],
    [
      '<!DOCTYPE a [<!ATTLIST a t NMTOKENS #IMPLIED d CDATA " v " xmlns CDATA #FIXED "u">]><a t=" x  y "/>',
      "{u}a t=x y d= v |/",
    ],
    ["<!DOCTYPE a [<!ENTITY % p \"<!ENTITY e 'x'>\">%p;<!--]>'--><?p ]>\"?>]><a>&e;</a>", "a|x|/"],
    ['<!DOCTYPE a PUBLIC "-//X//EN" "http://example.invalid/a>.dtd"><a/>', "a|/"],
    ["<!DOCTYPE a [<!ELEMENT a ((b|c)+,d?)*><!ELEMENT b (#PCDATA|c)*><!NOTATION n PUBLIC 'p'>]><a/>", "a|/"],
  ])("%j", (xml, expected) => {
    expect(brief(readEveryWay(xml))).toBe(expected);
  });

  test("places count characters, and any kind of line end", () => {
    const { places } = readEveryWay('<é>😀<b é="€" c=""/>\r\n<!--é\r--><c\n d=""/></é>');
    expect(places).toEqual(["1:1", "1:5", "1:8", "1:14", "3:4", "4:2"]);
  });

  test("a place stays true far into a file", () => {
    const { error } = read(Buffer.from(`<a>${"<b>é</b>\n".repeat(70_000)}${"é".repeat(100_000)}</c>`));
    expect(error).toMatchObject({ line: 70_001, column: 100_001 });
  });

  test("documents that share a name table keep their own bindings", () => {
    const names = new NameTable();
    expect(brief(read('<p:a xmlns:p="u"/>', { names }))).toBe("{u}a|/");
    expect(brief(read('<p:a xmlns:p="v"/>', { names }))).toBe("{v}a|/");
    expect(read("<p:a/>", { names }).error.code).toBe("xml-namespace");
  });
});

describe("malformed documents", () => {
  test.each([
    ["", "1:1", /is empty/],
    ["<!--x-->", "1:9", /no root/],
    ['{"a":1}', "1:1", /before the root/],
    ["\n<?xml version='1.0'?><a/>", "2:1", /blank line stands before the XML declaration/],
    ["<a/><?xml version='1.0'?>", "1:5", /very start/],
    ["<?xml encoding='UTF-8'?><a/>", "1:6", /version/],
    ["<?xml version='1.0' standalone='yes' encoding='UTF-8'?><a/>", "1:38", /in that order/],
    ["<a>\n<b></a>", "2:4", /<\/a> does not match <b> from line 2/],
    ["<a><b>", "1:7", /ends before <b>/],
    ["<a b='", "1:1", /ends inside a start tag/],
    ["<a><![CDATA[x]]", "1:4", /CDATA/],
    ["<a/><b/>", "1:5", /second root/],
    ["<a b='1' b='2'/>", "1:10", /b twice/],
    ["<a xmlns:p='u' xmlns:q='u' p:b='' q:b=''/>", "1:35", /two prefixes/],
    ["<a xmlns='u' xmlns='u'/>", "1:14", /xmlns twice/],
    ["<a b='1'c='2'/>", "1:9", /white space/],
    ["<a b=1/>", "1:6", /quoted value/],
    ["<a b='<'/>", "1:7", /not allowed in an attribute/],
    ["<a>AT&T </a>", "1:6", /lacks its ";"/],
    ["<a>&nbsp;</a>", "1:4", /not declared/],
    ["<a>&#0;</a>", "1:4", /not a character/],
    ["<a>\x1b</a>", "1:4", /U\+001B/],
    ["<a>\ufffe</a>", "1:4", /U\+FFFE/],
    ["<a>]]></a>", "1:4", /]]>/],
    ["<a><!-- -- --></a>", "1:9", /"--"/],
    ["<1/>", "1:2", /element name/],
    ["<a:b:c/>", "1:2", /colon/],
    ["<a xsi:nil='true'/>", "1:4", /prefix xsi/],
    ["<a xmlns:p=''/>", "1:4", /empty namespace/],
    ["<a xmlns:xml='u'/>", "1:4", /prefix xml/],
    ["<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", "1:36", /refers to itself/],
    ["<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>", "1:36", /entity ends before <b>/],
    ["<!DOCTYPE a [<!ENTITY e '</a>'>]><a>&e;", "1:37", /closes no open element/],
    ["<!DOCTYPE a [<!ENTITY e '<'>]><a b='&e;'/>", "1:31", /"<".*&e;/],
    ["<!DOCTYPE a [\n<!ELEMENT a (b,c|d)>]><a/>", "2:17", /expected ","/],
    ["<!DOCTYPE a [<!ENTITY % p 'b'><!ELEMENT a (%p;)>]><a/>", "1:44", /internal subset/],
    ["<!DOCTYPE a SYSTEM 'a.dtd'><a>&e;</a>", "1:31", /external DTD is not read/],
  ])("%j", (xml, place, message) => {
    const { error } = readEveryWay(xml);
    expect(error.message).toMatch(message);
    expect(`${error.line}:${error.column}`).toBe(place);
  });
});

describe("encodings", () => {
  const declared = (label, text) => `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;

  test.each([
    ["ISO-8859-1", "é\u0085"],
    ["ISO-8859-2", "Łódź"],
    ["ISO-8859-15", "€"],
    ["ISO-8859-16", "ș"],
    ["windows-1251", "Москва"],
    ["windows-1252", "€“”"],
    ["Shift_JIS", "表示ソ"],
    ["GBK", "中文"],
    ["EUC-KR", "한국어"],
    ["UTF-16LE", "😀\ufffd"],
    ["UTF-16BE", "😀"],
    ["UTF-32LE", "😀"],
  ])("%s", (label, text) => {
    expect(brief(readEveryWay(iconv.encode(declared(label, text), label)))).toBe(`a|${text}|/`);
  });

  test.each(["utf-8", "utf-16le", "utf-16be"])("a %s byte-order mark outranks a stale declaration", (label) => {
    expect(brief(readEveryWay(iconv.encode(declared("ISO-8859-1", "é"), label, { addBOM: true })))).toBe("a|é|/");
  });

  test("decoded text ignores its declaration, and may be cut inside a surrogate pair", () => {
    expect(brief(read(`\ufeff${declared("UTF-16", "😀")}`, { size: 1 }))).toBe("a|😀|/");
    expect(read("<a>\ud800</a>").error).toMatchObject({ code: "xml-encoding", column: 4 });
  });

  test.each([
    [Buffer.from("<a>caf\xe9</a>", "latin1"), /0xE9.*declares no other encoding.*Latin-1/],
    [Buffer.from("<a>\xc0\xaf</a>", "latin1"), /not valid UTF-8/],
    [Buffer.from("<a>\xed\xa0\x80</a>", "latin1"), /not valid UTF-8/],
    [Buffer.from(declared("US-ASCII", "é")), /not valid in the file's encoding/],
    [Buffer.from(declared("Shift_JIS", "\x81 "), "latin1"), /SHIFT_JIS/],
    [Buffer.from("\ufeff<a>\udc00</a>", "utf16le"), /UTF-16LE/],
    [Buffer.from(declared("utf-16", "")), /declares the encoding UTF-16/],
    [Buffer.from(declared("klingon", "")), /KLINGON is not supported/],
  ])("bytes that do not fit name the cause (%#)", (bytes, message) => {
    expect(readEveryWay(bytes).error).toMatchObject({ code: "xml-encoding", message: expect.stringMatching(message) });
  });
});

describe("limits", () => {
  const laughs = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
  const attributes = (count) => Array.from({ length: count }, (_, i) => ` a${i}=""`).join("");

  test.each([
    ["depth", "<a>".repeat(10_001)],
    ["attributes", `<a${attributes(10_001)}/>`],
    ["name-length", `<${"a".repeat(70_000)}`],
    ["entity-expansion", `<!DOCTYPE a [<!ENTITY e0 "">${laughs}]><a>&e12;</a>`],
    ["entity-expansion", `<!DOCTYPE a [<!ENTITY e0 "lol">${laughs}]><a b="&e12;"/>`],
  ])("%s", (name, xml) => {
    expect(read(xml).error.code).toBe(`limit-${name}`);
  });

  test.each(["<a>12345678901</a>", "<a b='12345678901'/>", "<a>123456<![CDATA[78901]]></a>"])(
    "value-length: %s",
    (xml) => {
      expect(readEveryWay(xml, { limits: { ...DEFAULT_LIMITS, valueLength: 10 } }).error.code).toBe(
        "limit-value-length",
      );
      expect(readEveryWay(xml, { limits: { ...DEFAULT_LIMITS, valueLength: 11 } }).error).toBeUndefined();
    },
  );

  test("what is just within them is read", () => {
    expect(read("<a>".repeat(10_000) + "</a>".repeat(10_000)).events).toHaveLength(20_000);
    expect(read(`<a${attributes(10_000)}/>`).events[0]).toHaveLength(10_002);
    expect(read(`<a b="${"x".repeat(1_000_000)}"/>`).events[0][2]).toHaveLength(1_000_002);
  });
});

describe("external entities", () => {
  const folder = folderWith({
    "dtd/a.dtd": `<?xml encoding="UTF-8"?><!ENTITY % on "INCLUDE"><!ENTITY % type "CDATA"><!ENTITY % more SYSTEM "more.ent">
      <![%on;[<!ATTLIST a b %type; "1">]]><![IGNORE[<![x[ ]]> <!ATTLIST a c CDATA "2">]]>%more;`,
    "dtd/more.ent": '<!ENTITY e "%type;"><!ENTITY part SYSTEM "../part.xml">',
    "part.xml": "<p>secret</p>",
    "odd.dtd": '<?xml version="1.0" encoding=UTF-8?>',
  });
  const options = { file: join(folder, "a.xml"), loadEntity: localEntityLoader() };

  test("are not read unless asked for", () => {
    const { error } = read('<!DOCTYPE a [<!ENTITY e SYSTEM "part.xml">]><a>&e;</a>', { file: options.file });
    expect(error).toMatchObject({ code: "xml-entity-not-read", hint: expect.stringContaining("--load-external") });
  });

  test("are read relative to the file that declares them", () => {
    expect(brief(read('<!DOCTYPE a SYSTEM "dtd/a.dtd"><a>&e;&part;</a>', options))).toBe("a b=1|CDATA|p|secret|/|/");
  });

  test("have their declaration checked", () => {
    expect(read('<!DOCTYPE a SYSTEM "odd.dtd"><a/>', options).error.code).toBe("xml-declaration");
  });

  test("never come from the network", () => {
    expect(read('<!DOCTYPE a SYSTEM "http://example.invalid/a.dtd"><a/>', options).error.message).toMatch(/catalog/);
  });
});
