import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadSchema, relaxChoice, UsageError, validate } from "../../src/index.js";
import { VERSION_DIFFERENCES } from "../helpers/version-differences.js";
import { derived, group, model, outcomes, relaxText, schemaOf, type } from "./schemas.js";

const toAll = (body, options = {}, attributes = "") => relaxText(schemaOf(body, attributes), { to: "all", ...options });
const root = (typeName, attributes = "") => `<xs:element name="r" type="${typeName}" ${attributes}/>`;
const documentOf = (word, attributes = "") => `<r ${attributes}>${[...word].map((name) => `<${name}/>`).join("")}</r>`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

async function verdicts(text, documents) {
  const schema = await loadSchema({ text, name: "main.xsd" });
  const found = [];
  for (const document of documents) found.push((await validate(schema, { text: document })).valid);
  return found;
}

function wordsUpTo(length, letters) {
  const words = [""];
  for (const word of words) if (word.length < length) words.push(...[...letters].map((letter) => word + letter));
  return words;
}

describe("what a group becomes", () => {
  test.each([
    ["(A | B)*", "A* & B*", undefined],
    ["(A | B)+", "A* & B*", "count(*) ge 1"],
    ["(A | B){1,3}", "A{0,3} & B{0,3}", "count(*) ge 1 and count(*) le 3"],
    ["(A | B){2}", "A{0,2} & B{0,2}", "count(*) eq 2"],
    ["(A? | B){2,3}", "A{0,3} & B{0,3}", "count(*) le 3"],
    ["(A+ | B{1,2}){2,}", "A* & B*", "count(*) ge 2"],
    ["((A | (B | ##other)))*", "A* & B* & ##other*", undefined],
    ["(A*, B*)*", "A* & B*", undefined],
    ["((A | B)+)?", "A* & B*", undefined],
    ["((A | B){2,3})?", "A{0,3} & B{0,3}", "count(*) eq 0 or (count(*) ge 2 and count(*) le 3)"],
  ])("%s is %s", async (before, after, assertion) => {
    const { report, schema } = await toAll(type("T", before));
    expect(report.places).toMatchObject([{ outcome: "relaxed", after, losses: [], gaps: [] }]);
    expect(report.places[0].assertion).toBe(assertion);
    expect((await loadSchema({ text: schema })).xsdVersion).toBe("1.1");
    expect((await relaxText(schema, { to: "all" })).schema).toBe(schema);
  });

  test.each([
    ["head, (A | B)*", "not-whole"],
    ["(A | B)+ | C", "not-whole"],
    ["(A+ | B){1,2}", "inexact"],
    ["(A{2} | B)*", "inexact"],
    ["((A | B){2})+", "inexact"],
    ["(key, val?)+", "inexact"],
    ["(A?, B?)*", "pairs"],
  ])("%s is left: %s", async (before, code) => {
    const result = await toAll(type("T", before));
    expect(outcomes(result)).toEqual([`T: left, ${code}`]);
    expect(result.files[0].changed).toBe(false);
  });

  test("the edit keeps the layout and the annotations", async () => {
    const { schema } = await toAll(`  <xs:complexType name="T" mixed="true">
    <xs:sequence>
      <xs:choice maxOccurs="unbounded">
        <xs:annotation><xs:documentation>Outer</xs:documentation></xs:annotation>
        <xs:element name="A"/> <!-- first -->
        <xs:choice id="inner">
          <xs:annotation><xs:documentation>Inner</xs:documentation></xs:annotation>
          <xs:element name="B"/>
        </xs:choice>
        <xs:sequence minOccurs="0" maxOccurs="0"><xs:element name="C"/></xs:sequence>
      </xs:choice>
    </xs:sequence>
    <xs:attribute name="a"/>
  </xs:complexType>`);
    expect(schema).toMatchInlineSnapshot(`
      "<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1" >
        <xs:complexType name="T" mixed="true">
          <xs:all>
            <xs:annotation><xs:documentation>Outer</xs:documentation><xs:documentation>Inner</xs:documentation></xs:annotation>
            <xs:element name="A" minOccurs="0" maxOccurs="unbounded"/> <!-- first -->
            <xs:element name="B" minOccurs="0" maxOccurs="unbounded"/>
          </xs:all>
          <xs:attribute name="a"/>
          <xs:assert test="count(*) ge 1"/>
        </xs:complexType>
      </xs:schema>
      "
    `);
  });
});

describe("derived types and named groups", () => {
  const base = type("T", "(A | B)+");
  const attributesOnly = `<xs:complexType name="E"><xs:complexContent><xs:extension base="T"><xs:attribute name="a"/></xs:extension></xs:complexContent></xs:complexType>`;
  test.each([
    [base + attributesOnly, ["T: A* & B*"]],
    [base + derived("E", "extension", "T", "(C | D)*"), ["T: left, extension", "E: left, extension"]],
    [`<xs:complexType name="T"/>${derived("E", "extension", "T", "(C | D)*")}`, ["E: C* & D*"]],
    [base + derived("R", "restriction", "T", "A, B"), ["T: A* & B*"]],
    [base + derived("R", "restriction", "T", "(A | B){1,2}"), ["T: A* & B*", "R: A{0,2} & B{0,2}"]],
    [
      type("T", "X?, (A | B)+") + derived("R", "restriction", "T", "(A | B)+"),
      ["T: left, not-whole", "R: left, restriction"],
    ],
    [
      type("T", "(A | B){1,2}") + derived("R", "restriction", "T", "A, B") + derived("E", "extension", "R", "C"),
      ["T: left, extension"],
    ],
    [group("g", "A | B") + type("T", "(%g | C)+") + type("U", "X, %g"), ["T: A* & B* & C*"]],
    [group("g", "((A | B)*)"), ["g: left, not-whole"]],
  ])("case %#", async (body, expected) => {
    expect(outcomes(await toAll(body, { xsdVersion: "1.1" }))).toEqual(expected);
  });
});

describe("the same documents", () => {
  test("a nil element needs no children", async () => {
    const { schema } = await toAll(type("T", "(A | B)+") + root("T", 'nillable="true"'));
    const documents = ["true", "1", "false"].map((nil) => documentOf("", `${XSI} xsi:nil="${nil}"`));
    expect(await verdicts(schema, [...documents, "<r/>"])).toEqual([true, true, false, false]);
  });

  test("the children of open content do not count", async () => {
    const open = (namespace) =>
      `<xs:complexType name="T"><xs:openContent><xs:any namespace="${namespace}" processContents="skip"/></xs:openContent>${model("(A | B){1,2}")}</xs:complexType>${root("T")}`;
    const { schema } = await toAll(open("urn:x"));
    const other = '<x xmlns="urn:x"/>';
    expect(await verdicts(schema, [`<r>${other}</r>`, `<r><B/>${other}<A/></r>`])).toEqual([false, true]);
    expect(outcomes(await toAll(open("##any")))).toEqual(["T: left, open-content"]);
  });

  test("a schema with a part for one version only stays as it is", async () => {
    const body = `${type("T", "(A | B)*")}<xs:element name="old" vc:maxVersion="1.1"/>`;
    const result = await toAll(body, {}, 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"');
    expect(outcomes(result)).toEqual(["T: left, version"]);
  });

  test.each(VERSION_DIFFERENCES)(
    "a warning says where XSD 1.1 differs: $what",
    async ({ body, document, stricter }) => {
      const messages = [];
      const { schema } = await toAll(type("T", "(A | B)*") + body, {
        onWarning: ({ message }) => messages.push(message),
      });
      expect(await verdicts(schemaOf(body), [document])).toEqual([stricter === "1.1"]);
      expect(await verdicts(schema, [document])).toEqual([stricter === "1.0"]);
      expect(messages.join()).toContain(`so the result ${stricter === "1.1" ? "refuses" : "accepts"}`);
    },
  );

  test("a root that was closed to XSD 1.1 is opened", async () => {
    const versions = 'xmlns:v="http://www.w3.org/2007/XMLSchema-versioning" v:minVersion="1.0" v:maxVersion="1.1"';
    const { schema } = await toAll(type("T", "(A | B)+") + root("T"), {}, versions);
    expect(await verdicts(schema, [documentOf("BAB"), documentOf("")])).toEqual([true, false]);
  });

  // The notation of a content model is nearly that of a regular expression, which makes an independent judge.
  test("random models accept the same words as a regular expression", async () => {
    const count = fc.constantFrom("", "", "?", "*", "+", "{2}", "{1,2}", "{0,3}", "{2,3}", "{2,}");
    const leaf = (name) => fc.oneof(fc.constant(""), count).map((suffix) => name + suffix);
    const pair = (a, b) =>
      fc.tuple(a, fc.constantFrom("|", "|", "|", ","), b, count).map(([x, by, y, n]) => `(${x}${by}${y})${n}`);
    const inner = pair(leaf("A"), leaf("B"));
    const models = fc.oneof(
      pair(inner, leaf("C")),
      fc.tuple(inner, count).map(([x, n]) => `(${x})${n}`),
    );
    let rewritten = 0;
    for (const notation of new Set(fc.sample(models, { seed: 11, numRuns: 250 }))) {
      const result = await toAll(type("T", notation) + root("T"), { flatten: true, xsdVersion: "1.1" });
      if (!result.files[0].changed) continue;
      rewritten++;
      const words = notation.includes("C") ? wordsUpTo(4, "ABC") : wordsUpTo(6, "AB");
      const judge = new RegExp(`^${notation.replace(/,(?![\d}])/g, "")}$`);
      const found = await verdicts(
        result.schema,
        words.map((word) => documentOf(word)),
      );
      expect(
        words.filter((word, index) => found[index] !== judge.test(word)),
        notation,
      ).toEqual([]);
    }
    expect(rewritten).toBeGreaterThan(50);
  }, 60_000);
});

describe("with other options", () => {
  test("for xjc, no assertion is written, and the report names the gap", async () => {
    const own = `<xs:complexType name="U"><xs:attribute name="at" type="xs:dateTimeStamp"/><xs:assert test="@at"/></xs:complexType>`;
    const { schema, report } = await toAll(type("T", "(A | B)+") + own, { for: "xjc" });
    expect(schema).toContain("<xs:all>");
    expect(schema).not.toMatch(/assert|dateTimeStamp/);
    expect(report.places[0].gaps).toMatchObject([{ kind: "minimum" }]);
  });

  test.each([{ single: ["A"] }, { for: "dotnet" }, { for: "xjc", keepOrder: true }])(
    "%j is refused",
    async (options) => {
      await expect(toAll(type("T", "(A | B)+"), options)).rejects.toThrow(UsageError);
    },
  );
});

describe("a schema that is XSD 1.1 already", () => {
  test("assertions and alternatives stay, and the type of an alternative is relaxed", async () => {
    const alternative = `<xs:alternative test="@k"><xs:complexType>${model("(A | B)+")}<xs:attribute name="k"/><xs:assert test="A"/></xs:complexType></xs:alternative>`;
    const result = await relaxText(schemaOf(`<xs:element name="r">${alternative}</xs:element>`));
    expect(outcomes(result)).toEqual(["r: A*, B*"]);
    expect(result.schema).toContain('<xs:assert test="A"/>');
  });

  test.each([
    ["*[2] is B[1]", "assertion"],
    ["A[1] &lt;&lt; B[1]", "assertion"],
    ["count(A) le count(B)", undefined],
  ])("under the assertion %s, the reason to leave a choice is %s", async (test, code) => {
    const body = `<xs:complexType name="T">${model("(A | B)+")}<xs:assert test="${test}"/></xs:complexType>`;
    expect((await relaxText(schemaOf(body))).report.places[0].reason?.code).toBe(code);
  });

  test("a restriction is judged by the rule of XSD 1.1", async () => {
    const body = type("T", "(A | B)*, C?") + derived("R", "restriction", "T", "(B | A)?");
    expect(outcomes(await relaxText(schemaOf(body), { xsdVersion: "1.1" }))).toEqual(["T: A*, B*"]);
  });

  test.each(["sequence", "all"])("to %s, the copy of an overriding group stands outside the override", async (to) => {
    const old = schemaOf(group("g", "X | Y") + type("T", "%g*") + type("U", "Z, %g"));
    const main = schemaOf(`<xs:override schemaLocation="old.xsd">${group("g", "A | B")}</xs:override>`);
    const result = await relaxChoice({ text: main, name: "main.xsd" }, { to, resolver: () => old });
    expect(outcomes(result)).toEqual([to === "all" ? "T: A* & B*" : "T: A*, B*"]);
    expect(result.schema).toMatch(/<\/xs:override>\s*<xs:group name="g.relaxed">/);
  });
});
