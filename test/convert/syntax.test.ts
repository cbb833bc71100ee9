import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";

const DOCBOOK = "/usr/share/xml/docbook/schema/rng/5.0/docbook.rnc";
const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

/** Converts files held in memory. The first is the input. */
async function converted(files, to, options = {}) {
  const resolver = (path) => {
    if (!Object.hasOwn(files, path)) throw new Error("there is no such file");
    return files[path];
  };
  const result = await convert(Object.keys(files)[0], { fileName: `main.${to}`, resolver, ...options });
  return Object.fromEntries(result.files.map(({ name, text }) => [name, text]));
}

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
    (\element & over?),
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

test("a DTD from samples keeps their prefixes, and allows their comments", async () => {
  const text = '<p:r xmlns:p="urn:p" xmlns:idle="urn:i"><a><!-- c --></a><b/></p:r>';
  const [{ text: dtd }] = (await convert({ name: "a.xml", text }, { to: "dtd" })).files;
  for (const part of ["<!ELEMENT p:r", "xmlns:idle CDATA", "<!ELEMENT a (#PCDATA)>", "<!ELEMENT b EMPTY>"])
    expect(dtd).toContain(part);
});

const levels = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

describe("a faulty schema is refused at its place", () => {
  test.each([
    ["a.rnc", "element e {\n  a, b | c }", "2:8 rnc-syntax"],
    ["a.rnc", 'element \\x{65} { "open }', "1:18 rnc-syntax"],
    ["a.rnc", "element p:e { empty }", "1:9 rnc-syntax"],
    ["a.rnc", "start = element e { nmae } name = text", "1:21 rng-reference"],
    ["a.rnc", "start = a\na = element e { empty }, a?", "2:26 rng-recursion"],
    ["a.rnc", "start = element e { empty }\nstart = text", "2:1 rng-combine"],
    ["a.rnc", "element e { xsd:intger }", "1:13 rng-datatype"],
    ["a.rnc", '\ninclude "a.rnc"', "2:1 rng-include-cycle"],
    ["a.rnc", '\ninclude "b.rnc"', "2:1 schema-not-found"],
    ["a.rng", `<element name="e" ${RNG}>\n<emtpy/></element>`, "2:1 rng-syntax"],
    ["a.rng", `<element name="e" ${RNG}>`, /^1:\d+ xml-/],
    ["a.dtd", "\n<!ELEMENT e (a, b | c)>", "2:1 dtd-syntax"],
    ["a.dtd", "<!ELEMENT e - O EMPTY>", "1:1 dtd-syntax"],
    ["a.dtd", '<!ENTITY % a SYSTEM "a.dtd">\n%a;', "2:1 dtd-syntax"],
    ["a.dtd", '<!ENTITY % a "&#37;a;">\n<!ELEMENT e (%a;)>', "2:1 dtd-syntax"],
    ["a.dtd", "", "1:1 dtd-syntax"],
    ["a.rnc", 'default namespace = "a b:c"\nelement e { text }', "2:9 convert-namespace"],
    ["a.rnc", "\n", "1:1 rnc-syntax"],
  ])("%s: %j", async (name, text, expected) => {
    const error = await converted({ [name]: text }, "xsd").catch((thrown) => thrown);
    const [{ file, line, column, code }] = error.diagnostics;
    expect([error.name, file]).toEqual(["SchemaError", name]);
    expect(`${line}:${column} ${code}`).toMatch(expected);
  });

  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [
      `${n}.rnc`,
      n === 39 ? "text" : `external "${n + 1}.rnc", external "${n + 1}.rnc"`,
    ]),
  );

  test.each([
    [
      "an entity bomb",
      { "a.dtd": `<!ENTITY % e0 "a|">${levels(40, (n) => `<!ENTITY % e${n + 1} "%e${n};%e${n};">`)}` },
      "limit-entity-expansion",
    ],
    [
      "a bomb in a default",
      {
        "a.dtd": `<!ENTITY e0 "">${levels(40, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}<!ATTLIST a b CDATA "&e40;">`,
      },
      "limit-entity-expansion",
    ],
    [
      "a deep DTD model",
      { "a.dtd": `<!ELEMENT e ${"(".repeat(50_000)}a${")".repeat(50_000)}>` },
      "limit-pattern-depth",
    ],
    ["deep RNC", { "a.rnc": "(".repeat(50_000) }, "limit-pattern-depth"],
    ["deep annotations", { "a.rnc": "a [ ".repeat(50_000) }, "limit-pattern-depth"],
    [
      "deep RNG",
      { "a.rng": `<group ${RNG}>${"<group>".repeat(5000)}<text/>${"</group>".repeat(5001)}` },
      "limit-pattern-depth",
    ],
    [
      "a long chain of definitions",
      { "a.rnc": `${levels(5000, (n) => `d${n} = d${n + 1}`)} d5000 = text` },
      "limit-pattern-depth",
    ],
    [
      "definitions that double",
      { "a.rnc": `${levels(40, (n) => `d${n} = d${n + 1}, d${n + 1}`)} d40 = element e { empty }` },
      "limit-automaton-states",
    ],
    ["files that double", doubling, "limit-automaton-states"],
    ["a long name", { "a.rnc": "a".repeat(70_000) }, "limit-name-length"],
  ])("%s", async (_, files, code) => {
    await expect(
      converted(files, "xsd", { limits: { automatonStates: 20_000, entityExpansion: 500_000 } }),
    ).rejects.toMatchObject({ diagnostics: [{ code }] });
  });

  test("too many files", async () => {
    await expect(converted(doubling, "rng", { limits: { schemaFiles: 5 } })).rejects.toMatchObject({
      diagnostics: [{ code: "limit-schema-files" }],
    });
  });

  test("a long chain of elements is no fault", async () => {
    const text = `start = d0 ${levels(3000, (n) => `d${n} = element __proto__${n} { d${n + 1}? }`)} d3000 = empty`;
    expect((await converted({ "a.rnc": text }, "xsd"))["main.xsd"]).toContain('name="__proto__2999"');
  });
});
