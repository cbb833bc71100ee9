import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { converted, refusal } from "../convert/in-memory.js";
import { lacks } from "../helpers/environment.js";

const DOCBOOK = "/usr/share/xml/docbook/schema/rng/5.0/docbook.rnc";
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

const EVERYTHING = {
  "main.rnc": String.raw`# A head comment
# on two lines

default namespace d = "urn:d"
namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0"
namespace p = "urn:p"

include "part.rnc" inherit = p {
  over = element o { xsd:int { minInclusive = "1" } - ("3" | "4") }
}
p:note [ level = "1" "text" plain [ ] ]

## The root.
start =
  element r {
    [ a:defaultValue = "x" ] attribute k { "x" | string 'say "y"' }?,
    # Before a member
    (\element, (over? & text)),
    mixed { external "leaf.rnc"* } >> p:after [ ]
  }

# Before a div
div {
  \element |= element i | p:i { list { token+ } }
  \element |=
    grammar {
      start = element * - (p:* - p:x) { parent over }
    }
}
`,
  "part.rnc": 'over = notAllowed\nother &= attribute q { xsd:QName "n" }\n',
  "leaf.rnc": "element leaf { text }\n",
};

describe("RELAX NG", () => {
  test("RNC to RNG and back gives the same text", async () => {
    expect(await converted(await converted(EVERYTHING, "rng"), "rnc")).toEqual(EVERYTHING);
  });

  test.skipIf(lacks(DOCBOOK))("DocBook 5 keeps its documentation, and is stable, through both syntaxes", async () => {
    const source = readFileSync(DOCBOOK, "utf8");
    const rng = await converted({ "main.rnc": source }, "rng");
    const rnc = await converted(rng, "rnc");
    expect(await converted(rnc, "rng")).toEqual(rng);
    const documentation = (text) => text.match(/## .*\S/g);
    expect(documentation(rnc["main.rnc"])).toEqual(documentation(source));
  });

  test("text that looks like syntax stays text", async () => {
    const value = "a\"b'c\\x{41}\n&#13;#";
    const files = {
      "main.rng": `<element name="e" ${RNG}><!-- \\x{0} --><value type="string">${value}</value></element>`,
    };
    expect((await converted(await converted(files, "rnc"), "rng"))["main.rng"]).toContain(`>${value}<`);
  });

  test.each([
    ["rnc", String.raw`"caf\x{e9}"`],
    ["rng", "caf&#233;"],
    ["xsd", "caf&#233;"],
  ])("%s escapes what the output encoding lacks", async (to, expected) => {
    const files = await converted({ "main.rnc": 'element e { "café" }' }, to, { output: { encoding: "us-ascii" } });
    expect(files[`main.${to}`]).toContain(expected);
  });

  test.each([
    ["xsd", /<!-- Remark -->\s*<xs:group name="items">\s*<xs:annotation>\s*<xs:documentation>Meaning</],
    ["dtd", /<!-- Remark -->\s*<!-- Meaning -->\s*<!ENTITY % items "a \| b">/],
  ])("names, comments and documentation reach %s", async (to, expected) => {
    const text =
      "start = element r { items* }\n# Remark\n## Meaning\nitems = element a { empty } | element b { empty }";
    expect((await converted({ "main.rnc": text }, to))[`main.${to}`]).toMatch(expected);
  });
});

test.each([
  ["a.rnc", "element e {\n  a, b | c }", "2:8-2:9 rnc-syntax"],
  ["a.rnc", 'element \\x{65} { "open }\n', "1:18-1:25 rnc-syntax"],
  ["a.rnc", "element e { \\x{0} }", "1:13-1:18 rnc-syntax"],
  ["a.rnc", "element e { n\\x{61}me }", "1:13-1:22 rng-reference"],
  ["a.rnc", "element e { < }", "1:13-1:14 rnc-syntax"],
  ["a.rnc", "element p:e { empty }", "1:9-1:12 rnc-syntax"],
  ["a.rnc", "start = element e { nmae } name = text", "1:21-1:25 rng-reference"],
  ["a.rnc", "start = a\na = element e { empty }, a?", "2:26-2:27 rng-recursion"],
  ["a.rnc", "start = element e { empty }\nstart = text", "2:1-2:6 rng-combine"],
  ["a.rnc", "start = attribute a { text }", "1:9-1:20 rng-start"],
  ["a.rnc", "element e { xsd:intger }", "1:13-1:23 rng-datatype"],
  ["a.rnc", '\ninclude "a.rnc"', "2:1-2:16 rng-include-cycle"],
  ["a.rnc", '\ninclude "b.rnc"', "2:1-2:16 schema-not-found"],
  ["a.rng", `<element name="e" ${RNG}>\n<emtpy/></element>`, "2:1-2:9 rng-syntax"],
  ["a.rng", `<element name="e" ${RNG}>\n<text a="1"/></element>`, "2:7-2:12 rng-syntax"],
  ["a.rng", `<element name="e" ${RNG}>\n<ref name="r"/></element>`, "2:1-2:16 rng-reference"],
  ["a.rng", `<element name="e" ${RNG}>`, /^1:\d+-\S+ xml-/],
  ["a.rnc", 'default namespace = "a b:c"\nelement e { text }', "2:9-2:10 convert-namespace"],
  ["a.rnc", "\n", "1:1-1:1 rnc-syntax"],
])("a faulty schema is refused at its place: %s: %j", async (name, text, expected) => {
  expect(await refusal(name, text)).toMatch(expected);
});
