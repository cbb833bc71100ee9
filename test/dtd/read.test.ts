import { describe, expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { converted, refusal } from "../convert/in-memory.js";

describe("DTD input", () => {
  const DTD = {
    "main.dtd": `<!ENTITY % local ""><!ENTITY % inline "p:b %local;"><!ENTITY % uri "CDATA"><!ENTITY % link "to %uri; 'a &amp; b'">
<!-- The root --><!ELEMENT r (%inline;)*><!ATTLIST r %link;><!ELEMENT p:b ANY>`,
  };
  const rnc = async (input) => (await converted(DTD, "rnc", { input: { "xmlns:p": "urn:p", ...input } }))["main.rnc"];

  test("parameter entities become definitions", async () => {
    expect(await rnc({})).toContain(`local = notAllowed
inline = b | local
uri = text
link = [ a:defaultValue = "a & b" ] attribute to { uri }?

# The root
r = element r { attlist.r, inline* }
attlist.r &= link
`);
  });

  test.each([
    [{ xmlns: "urn:d" }, 'default namespace = "urn:d"'],
    [{ "colon-replacement": "_" }, "p_b = element p:b"],
    [{ "element-define": "%.e", "attlist-define": "a.%" }, "r.e = element r { a.r, inline* }"],
    [{ "inline-attlist": true }, "r = element r { link, inline* }"],
    [{ "any-name": "all", "strict-any": true }, "all = (r | b | text)*"],
    [{ "annotation-prefix": "n" }, "[ n:defaultValue"],
  ])("the parameters %j", async (input, expected) => {
    expect(await rnc(input)).toContain(expected);
  });

  test("no-generate-start", async () => {
    expect(await rnc({})).toContain("start = r");
    expect(await rnc({ "generate-start": false })).not.toContain("start");
  });

  test("a DTD keeps its general entities", async () => {
    const files = await converted({ "main.dtd": '<!ELEMENT r EMPTY><!ENTITY e "&#160;&f;&#38;#60;">' }, "dtd");
    expect(files["main.dtd"]).toContain('<!ENTITY e "&#160;&f;&#38;#60;">');
  });
});

test.each([
  // A separator at the edge of an entity does not stop it from being a definition.
  ['<!ENTITY % x "| b | c"><!ELEMENT r (a %x;)>', ["x = b | c", "attlist.r, (a | x)"]],
  // Half of each of two groups means nothing alone.
  ['<!ENTITY % y "a) | (b"><!ELEMENT r ((%y;))>', ["attlist.r, (a | b)"]],
  ['<!ENTITY % yes "(y|n)"><!ELEMENT r EMPTY><!ATTLIST r a %yes; #REQUIRED>', ['yes = "y" | "n"', "a { yes }"]],
  ['<!ENTITY % idle "| r"><!ENTITY % id "id ID #IMPLIED"><!ELEMENT r EMPTY>', ["idle = r", "id = attribute id"]],
  // A declaration may end in another entity than it starts in. That is well-formed.
  ['<!ENTITY % end "#REQUIRED>"><!ELEMENT r EMPTY><!ATTLIST r a CDATA %end;', ["attribute a { text }\n"]],
])("the definitions of %s", async (text, parts) => {
  const { "main.rnc": rnc } = await converted({ "main.dtd": text }, "rnc");
  for (const part of parts) expect(rnc).toContain(part);
});

test.each([
  ["\n<!ELEMENT e (a, b | c)>", "2:19-2:20"],
  ["<!ELEMENT e - O EMPTY>", "1:13-1:14"],
  ['<!ENTITY % a SYSTEM "a.dtd">\n%a;', "2:1-2:4"],
  ['<!ENTITY % a "&#37;a;">\n<!ELEMENT e (%a;)>', "2:14-2:17"],
  ['<!ENTITY % a "x |\n  %missing;">', "2:3-2:12"],
  ["<!ATTLIST e\n  a TEXT #IMPLIED>", "2:5-2:9"],
  ['<!ATTLIST e a CDATA "1 < 2">', "1:21-1:28"],
  ["<!ELEMENT e ANY>\n<![INCLUDE[ ", "2:1-2:12"],
  ["", "1:1-1:1"],
  // None of the rest is well-formed, and Trang refuses each.
  ["<!-- a -- b --><!ELEMENT a EMPTY>", "1:8-1:10"],
  ["<!ELEMENT a(b)>", "1:12-1:13"],
  ["<!ATTLIST a b (x|y)#IMPLIED>", "1:20-1:21"],
  ["<!ATTLIST a b NOTATION (1|2) #IMPLIED>", "1:25-1:26"],
  ['<!ATTLIST a b CDATA "&e;"><!ENTITY e "x">', "1:21-1:26"],
  ['<!ENTITY % a:b "x">', "1:12-1:15"],
  ['<!ENTITY a "x & y">', "1:16-1:17"],
  ['<?xml version="1.0" standalone="yes"?><!ELEMENT a EMPTY>', "1:1-1:39"],
])("%j is refused at %s", async (text, range) => {
  expect(await refusal("a.dtd", text)).toBe(`${range} dtd-syntax`);
});

test.each([
  ["<!ELEMENT e - O EMPTY>", /SGML/],
  ["<!DOCTYPE e [<!ELEMENT e EMPTY>]>", /between the brackets/],
  ['<!ENTITY % inline "a"><!ELEMENT e (%inlin;)>', /did you mean %inline;/],
  ['<!ENTITY wide "100%">', /&#37;/],
])("%s gets a hint", async (text, hint) => {
  const error = await converted({ "a.dtd": text }, "rng").catch((thrown) => thrown);
  expect(error.diagnostics[0].hint).toMatch(hint);
});

test("a warning covers its declaration", async () => {
  const text = "<!ELEMENT e EMPTY>\n<!ELEMENT e\n  ANY>";
  const { diagnostics } = await convert({ name: "a.dtd", text }, { to: "rng" });
  expect(diagnostics).toMatchObject([{ code: "dtd-duplicate", line: 2, column: 1, endLine: 3, endColumn: 7 }]);
});
