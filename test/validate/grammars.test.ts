// Grammars that are named together, and grammars that are incorrect but convert to XSD.
import { describe, expect, test } from "vitest";
import { diff, loadSchema, loadSchemaSync, validate, validateSync } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";

const FILES = {
  "a.rnc": "element a { attribute x { text } | element c { empty } }",
  "b.rnc": "element b { empty }",
  "a.dtd": "<!ELEMENT a (c)><!ELEMENT c EMPTY>",
  "b.dtd": "<!ELEMENT b EMPTY>",
  "b.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="b"/></schema>',
  "twice.dtd": "<!ELEMENT b (#PCDATA)><!ELEMENT b EMPTY>",
  "module.rnc": "b = element b { text }",
  "overlap.rnc": "element b { element c { text }* & element c { text }? }",
  "b.xml": "<b/>",
};
const cwd = folderWith(FILES);
const sourcesOf = (...names: (keyof typeof FILES)[]) => names.map((name) => ({ name, text: FILES[name] }));
const verdictsOf = (schema, texts: string[]) => texts.map((text) => validateSync(schema, text).valid);

describe("several grammars", () => {
  test("in RELAX NG are a choice", () => {
    const schema = loadSchemaSync(sourcesOf("a.rnc", "b.rnc"));
    expect(verdictsOf(schema, ['<a x=""/>', "<b/>", '<a x=""><c/></a>', "<c/>"])).toEqual([true, true, false, false]);
  });

  test("that are DTDs are the modules of one, and a file counts once", () => {
    const schema = loadSchemaSync(sourcesOf("a.dtd", "b.dtd", "b.dtd"));
    expect(verdictsOf(schema, ["<a><c/></a>", "<b/>", '<b xmlns:x="urn:x"/>'])).toEqual([true, true, false]);
  });

  test.each(["b.dtd", "b.xsd"] as const)("give no verdict where %s joins RELAX NG", async (other) => {
    const schema = await loadSchema(sourcesOf("a.rnc", other));
    const result = { valid: false, checked: false, diagnostics: [{ code: "mixed-schema-languages", file: other }] };
    expect([...schema.elements.keys()]).toContain("b");
    expect(validateSync(schema, "<b/>")).toMatchObject(result);
    expect(await validate(schema, { text: "<b/>" })).toMatchObject(result);
  });
});

describe("an incorrect grammar", () => {
  test.each([
    ["twice.dtd", {}, "dtd-duplicate"],
    ["module.rnc", { lenient: true }, "rng-start"],
    ["overlap.rnc", { lenient: true }, "rng-interleave"],
  ] as const)("%s loads with %o, and can be compared but gives no verdict", (name, options, code) => {
    const warnings: string[] = [];
    const schema = loadSchemaSync(sourcesOf(name), { ...options, onWarning: (each) => warnings.push(each.code) });
    expect(warnings.filter((each) => each === code)).toEqual([code]);
    expect(validateSync(schema, "<b/>")).toMatchObject({ valid: false, checked: false, diagnostics: [{ code }] });
    expect(diff(schema, loadSchemaSync(sourcesOf("b.rnc"))).backward).toBe("breaking");
  });
});

test.each([
  ["validate b.xml --schema a.rnc --schema b.rnc", 0, "1 valid"],
  ["validate b.xml --schema a.rnc --schema b.dtd", 3, "error[mixed-schema-languages]"],
  ["validate b.xml --schema twice.dtd", 3, "error[dtd-duplicate]"],
  ["validate b.xml --schema overlap.rnc --lenient", 3, "error[rng-interleave]"],
  ["model module.rnc", 0, "warning[rng-start]"],
  ["generate overlap.rnc", 0, "warning[rng-interleave]"],
  ["diff twice.dtd twice.dtd", 0, "warning[dtd-duplicate]"],
])("%s exits %i", (line, expected, words) => {
  const { status, stdout, stderr } = xmlkit(line.split(" "), { cwd });
  expect({ status, output: stdout + stderr }).toEqual({ status: expected, output: expect.stringContaining(words) });
});
