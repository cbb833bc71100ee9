import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildModel, convert, diff, generate, migrate, relaxChoice, validateSync } from "../../src/index.js";
import { compilerErrors } from "../generate/compiler.js";
import { instantiate, roundTrip, XSI } from "../generate/modules.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import {
  choice,
  codesOf,
  compile,
  derived,
  elements,
  errorsOf,
  group,
  inNamespace,
  sequence,
  simpleType,
  type,
  xsd,
} from "./schemas.js";

const ROOT = '<xs:element name="r" type="T"/>';
const rootOf = (content, rest = "") => xsd(ROOT + type("T", content) + rest);
const optional = (attributes) => `<xs:element ${attributes} minOccurs="0"/>`;
const int = (name, attributes = "") => `<xs:element name="${name}" type="xs:int" ${attributes}/>`;
const ANY = '<xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/>';
const facets = (name, ...values) => values.map((value) => `<xs:${name} value="${value}"/>`).join("");
const pattern = (value) => xsd(ROOT + simpleType("T", "xs:string", facets("pattern", value)));
const include = (file) => `<xs:include schemaLocation="${file}"/>`;
const keyed = (name, field) =>
  `<xs:element name="${name}"><xs:complexType>${sequence(elements("a*"))}</xs:complexType>
    <xs:unique name="k"><xs:selector xpath="a"/><xs:field xpath="@${field}"/></xs:unique></xs:element>`;

/** Each case has the content of `<r>` in documents that are valid, that are invalid, and that reach a missing name. */
const CASES = [
  {
    fault: "an optional element before a wildcard",
    schema: rootOf(sequence(int("a", 'minOccurs="0"') + ANY)),
    valid: ["<a>1</a><b/>", "<b/><a>x</a>", "<a>1</a><a>x</a>"],
    invalid: ["<a>x</a>"],
  },
  {
    fault: "a wildcard before an element",
    schema: rootOf(sequence(ANY + int("a"))),
    valid: ["<b/><a>1</a>", "<a>1</a><b/><a>2</a>", "<a>1</a><a>2</a>"],
    invalid: ["<b/><a>x</a>", "<a>1</a><b/>"],
  },
  {
    fault: "two branches with one start",
    schema: rootOf(choice(sequence(elements("a b")) + sequence(elements("a c")))),
    valid: ["<a/><b/>", "<a/><c/>"],
    invalid: ["<a/>", "<a/><b/><c/>"],
  },
  {
    fault: "an optional element before its like",
    schema: rootOf(sequence(elements("a? b? a"))),
    valid: ["<a/>", "<a/><a/>", "<b/><a/>", "<a/><b/><a/>"],
    invalid: ["", "<a/><b/>"],
  },
  {
    fault: "a restriction that reorders a choice",
    schema: xsd(
      ROOT + type("B", choice(elements("a b c"))) + derived("T", "restriction", "B", choice(elements("b a"))),
    ),
    valid: ["<a/>", "<b/>"],
    invalid: ["<c/>"],
  },
  {
    fault: "a restriction that adds an element and an attribute",
    schema: xsd(
      ROOT +
        type("B", sequence(elements("a"))) +
        derived("T", "restriction", "B", `${sequence(int("b"))}<xs:attribute name="x"/>`),
    ),
    valid: ["<b>1</b>", '<r x="1"><b>1</b></r>'],
    invalid: ["<a/>", "<b>x</b>"],
  },
  {
    fault: "a facet that widens its base",
    schema: xsd(
      ROOT + simpleType("B", "xs:string", facets("maxLength", 2)) + simpleType("T", "B", facets("maxLength", 3)),
    ),
    valid: ["abc"],
    invalid: ["abcd"],
  },
  {
    fault: "an enumeration that adds a value",
    schema: xsd(
      ROOT +
        simpleType("B", "xs:token", facets("enumeration", "a", "b")) +
        simpleType("T", "B", facets("enumeration", "a", "c")),
    ),
    valid: ["a", "c"],
    invalid: ["b"],
  },
  {
    fault: "simple content that restricts a simple type",
    schema: xsd(
      ROOT +
        derived("T", "restriction", "xs:int", `${facets("maxInclusive", 5)}<xs:attribute name="x"/>`, "simpleContent"),
    ),
    valid: ['<r x="1">5</r>'],
    invalid: ["6"],
  },
  {
    fault: "two files that define a type",
    schema: {
      "main.xsd": xsd(include("a.xsd") + include("b.xsd") + ROOT),
      "a.xsd": xsd(simpleType("T", "xs:int")),
      "b.xsd": xsd(simpleType("T", "xs:date")),
    },
    valid: ["1"],
    invalid: ["2024-05-01"],
  },
  {
    fault: "two files that define a key",
    schema: { "main.xsd": xsd(include("a.xsd") + keyed("r", "x")), "a.xsd": xsd(keyed("s", "y")) },
    valid: ['<a x="1"/><a x="2"/>'],
    invalid: ['<a x="1"/><a x="1"/>'],
  },
  ...[
    ["the type of an element", optional('name="m" type="Gone"') + optional('name="n" type="Gone"'), ""],
    ["an element", optional('ref="Gone"'), "", "<Gone/>"],
    ["the prefix of a type", optional('name="m" type="p:Gone"'), ""],
    ["a base", optional('name="m" type="M"'), derived("M", "extension", "Gone", sequence(elements("x")))],
    [
      "the base of simple content",
      optional('name="m" type="M"'),
      derived("M", "extension", "Gone", "", "simpleContent"),
    ],
    [
      "the base of a base",
      optional('name="m" type="M" default="1"'),
      simpleType("M", "N", facets("maxInclusive", 3)) + simpleType("N", "Gone"),
    ],
    [
      "a member type",
      optional('name="m" type="M"'),
      '<xs:simpleType name="M"><xs:union memberTypes="xs:int Gone"/></xs:simpleType>',
    ],
    ["an attribute group", optional('name="m" type="M"'), type("M", '<xs:attributeGroup ref="Gone"/>')],
    ["an optional group", '<xs:group ref="G"/>', group("G", sequence('<xs:group ref="Gone" minOccurs="0"/>'))],
    ["a required group", optional('name="m" type="M"'), type("M", '<xs:group ref="Gone"/>')],
    ["a head", optional('ref="m"'), '<xs:element name="m" substitutionGroup="Gone"/>'],
    [
      "the type of a substitute",
      optional('ref="h"'),
      `${int("h")}<xs:element name="m" type="Gone" substitutionGroup="h"/>`,
    ],
    [
      "a key",
      optional('ref="m"'),
      '<xs:element name="m"><xs:keyref name="k" refer="Gone"><xs:selector xpath="."/><xs:field xpath="@x"/></xs:keyref></xs:element>',
    ],
    [
      "the base of an xsi:type",
      optional('name="m"'),
      derived("M", "extension", "Gone", ""),
      `<m ${XSI} xsi:type="M"/>`,
    ],
  ].map(([what, particles, rest, reaching = "<m/>"]) => ({
    fault: `${what} that is not defined`,
    schema: rootOf(sequence(int("a") + particles), rest),
    valid: ["<a>1</a>"],
    invalid: ["<a>x</a>", ""],
    unchecked: [`<a>1</a>${reaching}`],
  })),
  ...['name="Gone" type="Gone"', 'ref="Gone"'].map((attributes) => ({
    fault: `the attribute ${attributes}`,
    schema: xsd(
      ROOT + type("B", `${sequence(int("a"))}<xs:attribute ${attributes}/>`) + derived("T", "extension", "B", ""),
    ),
    valid: ["<a>1</a>"],
    invalid: ["<a>x</a>"],
    unchecked: ['<r Gone="1"><a>1</a></r>'],
  })),
  {
    fault: "an import from the web",
    schema: xsd(
      `<xs:import namespace="urn:g" schemaLocation="http://example.org/g.xsd"/>${ROOT}${type("T", sequence(int("a") + optional('ref="g:Gone"')))}`,
      'xmlns:g="urn:g"',
    ),
    valid: ["<a>1</a>"],
    invalid: [""],
    unchecked: ['<a>1</a><Gone xmlns="urn:g"/>'],
  },
  {
    fault: "a namespace that is not imported",
    schema: rootOf('<xs:attribute ref="xml:lang"/><xs:attribute ref="xml:space"/>'),
    valid: ['<r xml:lang="en"/>'],
    invalid: ['<r xml:space="wide"/>'],
  },
  {
    fault: "escaped punctuation",
    schema: pattern(String.raw`\$\d+\/[h\,\#]\\/`),
    valid: ["$4/,\\/"],
    invalid: ["4/h\\/", "$4/h/"],
  },
  {
    fault: "escapes by code",
    schema: pattern(String.raw`[\u00E0-\u00ff]\x2E\uD83D\uDE00`),
    valid: ["é.😀"],
    invalid: ["éx😀"],
  },
];

const documentOf = (content) => (/^<r\b/.test(content) ? content : `<r>${content}</r>`);

describe.each(CASES)("$fault", ({ schema: files, valid, invalid, unchecked = [] }) => {
  const load = (onWarning) => compile(files, { lenient: true, onWarning });

  test("is an error whose hint names the flag, and with the flag one warning", () => {
    const errors = errorsOf(files);
    expect(errors).not.toEqual([]);
    for (const { hint } of errors) expect(hint).toContain("--lenient");
    const warnings = [];
    load((warning) => warnings.push(warning));
    expect(warnings).toMatchObject([{ severity: "warning" }]);
  });

  test("leaves each document its verdict", () => {
    const schema = load();
    const problems = (content) => validateSync(schema, documentOf(content)).diagnostics;
    for (const content of valid) expect(problems(content), content).toEqual([]);
    for (const content of invalid) expect(problems(content)[0]?.code, content).toMatch(/^cvc-/);
    for (const content of unchecked) {
      expect(problems(content)).toMatchObject([{ code: "unresolved-name", message: expect.stringContaining("Gone") }]);
    }
  });

  test("gives a module that agrees", () => {
    const module = instantiate(generate(load()));
    for (const content of valid) roundTrip(module, documentOf(content));
    for (const content of invalid) expect(() => module.parse(documentOf(content)), content).toThrow();
    for (const content of unchecked) expect(() => module.parse(documentOf(content))).toThrow(/Gone/);
  });

  test("does not stop the other commands", async () => {
    const schema = load();
    expect(buildModel(schema, { relax: true }).roots.map(({ name }) => name)).toContain("r");
    expect(diff(schema, load()).changes).toEqual([]);
    expect((await relaxChoice(schema)).files[0].changed).toBe(false);
    expect(await migrate(schema, load(), { text: documentOf(valid[0]) })).toMatchObject({ outcome: "unchanged" });
    const held = typeof files === "string" ? { "main.xsd": files } : files;
    const options = { lenient: true, to: "rnc", resolver: (place) => held[place] };
    expect((await convert("main.xsd", options)).files[0].text).toContain("element r");
  });
});

test.each([
  ["a name defined twice in one file", xsd(type("T", "") + type("T", ""))],
  ["an escape that is no character", pattern(String.raw`\/\b`)],
  ["a value that its built-in type refuses", xsd(simpleType("T", "xs:int", facets("enumeration", "x")))],
  ["a misspelled tag", xsd("<xs:elemnt/>")],
])("%s stays an error, and its hint does not name the flag", (_, schema) => {
  expect(codesOf(schema, { lenient: true })).toEqual(codesOf(schema));
  expect(errorsOf(schema)).toMatchObject([{ severity: "error" }]);
  expect(errorsOf(schema)[0].hint ?? "").not.toContain("--lenient");
});

test("the modules of all these schemas compile", () => {
  const modules = CASES.map(({ schema }, index) => [`m${index}.ts`, generate(compile(schema, { lenient: true }))]);
  expect(compilerErrors(Object.fromEntries(modules))).toBe("");
});

test("a module writes back every document that an ambiguous model accepts", () => {
  const bounds = fc.constantFrom("", 'minOccurs="0"', 'minOccurs="0" maxOccurs="unbounded"', 'maxOccurs="2"');
  const term = fc.constantFrom('element name="a" type="A"', 'element ref="b"', 'any processContents="lax"');
  const leaf = fc.tuple(term, bounds).map(([tag, occurs]) => `<xs:${tag} ${occurs}/>`);
  const groupOf = (member) =>
    fc
      .tuple(fc.constantFrom(sequence, choice), fc.array(member, { minLength: 1, maxLength: 3 }), bounds)
      .map(([make, members, occurs]) => make(members.join(""), occurs));
  const children = [(n) => `<a x="${n}"><n>${n}</n></a>`, (n) => `<b>${n}</b>`, (n) => `<c>${n}</c>`];
  const content = fc.array(fc.constantFrom(...children), { maxLength: 4 });
  const rest = int("b") + type("A", `${sequence(int("n"))}<xs:attribute name="x"/>`);
  let accepted = 0;
  fc.assert(
    fc.property(groupOf(fc.oneof(leaf, groupOf(leaf))), fc.array(content, { minLength: 20 }), (model, contents) => {
      const schema = compile(rootOf(model, rest), { lenient: true });
      const module = instantiate(generate(schema));
      const documents = contents.map((makers) => documentOf(makers.map((make, n) => make(n)).join("")));
      for (const text of documents.filter((each) => validateSync(schema, each).valid)) {
        roundTrip(module, text);
        accepted++;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(accepted).toBeGreaterThan(500);
});

test.each([
  ["an element", (name) => sequence(optional(`name="a" type="${name}"`))],
  ["an attribute", (name) => `<xs:attribute name="a" type="${name}"/>`],
])("diff gives no verdict where the type of %s goes missing", (_, content) => {
  const [before, after] = ["xs:int", "Gone"].map((name) => compile(rootOf(content(name)), { lenient: true }));
  expect(diff(before, after)).toMatchObject({ backward: "unknown", forward: "unknown" });
});

test("relax-choice relaxes a choice beside a fault", async () => {
  const schema = rootOf(choice(elements("a b"), 'maxOccurs="unbounded"'), type("U", sequence(elements("a?") + ANY)));
  expect((await relaxChoice({ text: schema }, { lenient: true })).schema).not.toContain("xs:choice");
});

describe("with no flag", () => {
  const isValid = (schema, text) => validateSync(schema, text).valid;

  test("a reference to xs:schema allows that element, but not as a root", () => {
    const schema = compile(rootOf(sequence('<xs:element ref="xs:schema"/>')));
    const inner = `<xs:schema ${XSI} id="s"><xs:element name="row"/></xs:schema>`;
    expect([`<r>${inner}</r>`, "<r/>", inner].map((text) => isValid(schema, text))).toEqual([true, false, false]);
    roundTrip(instantiate(generate(schema)), `<r>${inner}</r>`);
  });

  test("DAV: is a namespace in an import and in a wildcard", () => {
    const main = xsd(
      `<xs:import namespace="DAV:" schemaLocation="dav.xsd"/>${ROOT}${type("T", sequence('<xs:any namespace="DAV:"/>'))}`,
    );
    const schema = compile({ "main.xsd": main, "dav.xsd": xsd(int("n"), inNamespace("DAV:")) });
    expect(["1", "x"].map((value) => isValid(schema, `<r><n xmlns="DAV:">${value}</n></r>`))).toEqual([true, false]);
  });

  test("only the W3C's DTD may be missing", () => {
    const codes = (id) => codesOf(`<!DOCTYPE xs:schema ${id}>${xsd("")}`, { loadExternal: true });
    expect(codes('PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd"')).toEqual([]);
    expect(codes('SYSTEM "http://www.w3.org/2001/XMLSchema.dtd"')).toEqual([]);
    expect(codes('SYSTEM "other.dtd"')).toEqual(["xml-entity-not-read"]);
  });

  const cwd = folderWith({
    "vendor/types/t.xsd": xsd(simpleType("T", "xs:int")),
    "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <rewriteURI uriStartString="http://example.org/" rewritePrefix="vendor/"/>
      <uri name="http://example.com/a\\t.xsd" uri="vendor/types/t.xsd"/></catalog>`,
    "broken.xml": "<catalog",
    "r.xml": "<r>1</r>",
  });

  test.each([
    "vendor\\\\types\\t.xsd",
    "http://example.org/types\\t.xsd",
    "http://example.org\\\\types\\\\t.xsd",
    "http://example.com/a\\\\t.xsd",
  ])("%s is found, past a faulty catalog in the environment", (location) => {
    const env = { ...process.env, XML_CATALOG_FILES: "broken.xml catalog.xml" };
    const run = xmlkit(["validate", "r.xml", "--xsd", "-"], { cwd, env, input: xsd(include(location) + ROOT) });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning[\s\S]*broken\.xml/) });
  });
});
