import { describe, expect, test } from "vitest";
import { convert, loadSchema, validate } from "../../src/index.js";
import { SAME_IN_BOTH, VERSION_DIFFERENCES } from "../helpers/version-differences.js";
import { schemaOf } from "../relax/schemas.js";

async function conversion(name, text, to, xsdVersion?) {
  const { files, diagnostics } = await convert({ name, text }, { fileName: `out.${to}`, xsdVersion });
  const resolver = (path) => files.find((file) => path.endsWith(file.name))?.text;
  const schema = await loadSchema({ name: files[0].name, text: files[0].text }, { resolver });
  return { schema, text: files[0].text, codes: [...new Set(diagnostics.map(({ code }) => code))], diagnostics };
}

async function acceptedBy(schema, documents) {
  const accepted = [];
  for (const text of documents) if ((await validate(schema, { text })).valid) accepted.push(text);
  return accepted;
}

const TAGS = { a: "<a/>", b: "<b/>", c: "<c/>", x: '<x xmlns="urn:x"/>' };
const words = [""];
for (const word of words) if (word.length < 4) words.push(...Object.keys(TAGS).map((letter) => word + letter));
const CHILDREN = words.map((word) => `<r>${[...word].map((letter) => TAGS[letter]).join("")}</r>`);

const rootWith = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
const element = (name, counts = "") => `<xs:element name="${name}" type="xs:string" ${counts}/>`;
const AS_XSD_11 = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';
const STAR = 'minOccurs="0" maxOccurs="unbounded"';
const any = (attributes) => `<xs:any processContents="skip" ${attributes}/>`;
const valueOfType = (base, facets = "") =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`;
const VALUES = ["2020-01-01", "2020-01-01Z", "2020-01-01-05:00", "10:00:00", "10:00:00-05:00", "2020-01-01T10:00:00.5"]
  .concat("2020-01-01T10:00:00+01:00", "P1Y2M", "P1D", "PT2M", "P1MT2M", "1", "2")
  .map((value) => `<r>${value}</r>`);

/** `exactIn` lists the targets that can say the same, besides XSD 1.1. The others must warn. */
const SCHEMAS = [
  {
    what: "counts in an all",
    exactIn: ["rng"],
    body: rootWith(
      `<xs:all>${element("a", 'maxOccurs="2"')}${element("b", STAR)}${any('namespace="urn:x" minOccurs="0"')}</xs:all>`,
    ),
  },
  {
    what: "an all of lists",
    exactIn: ["rng", "1.0"],
    body: rootWith(`<xs:all>${element("a", STAR)}${element("b", STAR)}</xs:all>`),
  },
  {
    what: "an extended all",
    exactIn: ["rng"],
    body: `<xs:complexType name="T"><xs:all>${element("a")}</xs:all></xs:complexType>${rootWith(`<xs:complexContent><xs:extension base="T"><xs:all>${element("b")}</xs:all></xs:extension></xs:complexContent>`)}`,
  },
  {
    what: "interleaved open content",
    exactIn: ["rng"],
    body: rootWith(
      `<xs:openContent>${any('notQName="##definedSibling"')}</xs:openContent><xs:sequence>${element("a")}${element("b")}</xs:sequence>`,
    ),
  },
  {
    what: "a suffix of open content",
    exactIn: ["rng"],
    body: rootWith(
      `<xs:openContent mode="suffix">${any('namespace="urn:x"')}</xs:openContent><xs:sequence>${element("a")}</xs:sequence>`,
    ),
  },
  {
    what: "a negative wildcard",
    exactIn: ["rng"],
    body:
      rootWith(`<xs:sequence>${any(`notNamespace="urn:x" notQName="a ##defined" ${STAR}`)}</xs:sequence>`) +
      element("b"),
  },
  {
    what: "a competing wildcard",
    exactIn: [],
    body: rootWith(`<xs:sequence>${element("a", 'minOccurs="0"')}${any("")}</xs:sequence>`),
  },
  {
    what: "two heads",
    exactIn: ["rng"],
    body: `${rootWith('<xs:sequence><xs:element ref="a"/><xs:element ref="b"/></xs:sequence>')}${element("a")}${element("b")}${element("c", 'substitutionGroup="a b"')}`,
  },
  {
    what: "an assertion",
    exactIn: [],
    body: rootWith(
      `<xs:sequence>${any(STAR)}</xs:sequence><xs:assert xmlns:p="urn:x" test="p:x and node-name(*[1]) eq xs:QName('p:x')"/>`,
    ),
  },
  ...[
    "q:x and 'p:z' ne ''",
    "(: it's (: nested :) q:x's :) q:* and '' eq ''",
    "node-name(*[1]) eq ' q:x' cast as xs:QName and string(xs:string('q:x')) eq concat('q', ':x')",
  ].map((test) => ({
    what: `the prefixes of ${test}`,
    exactIn: [],
    targets: ["1.1"],
    attributes: 'xmlns:p="urn:x"',
    body: rootWith(
      `<xs:sequence>${any(STAR)}</xs:sequence><xs:assert xmlns:p="urn:other" xmlns:q="urn:x" test="${test}"/>`,
    ),
  })),
  {
    what: "alternatives",
    exactIn: [],
    body: `<xs:element name="r"><xs:alternative test="@k" type="xs:error"/><xs:alternative><xs:complexType><xs:sequence>${element("a")}</xs:sequence></xs:complexType></xs:alternative></xs:element>`,
  },
  {
    what: "an assertion on a value",
    exactIn: [],
    documents: VALUES,
    body: valueOfType("int", '<xs:assertion test="$value mod 2 eq 0"/>'),
  },
  {
    what: "+INF",
    exactIn: ["rng", "1.0"],
    documents: VALUES,
    body: valueOfType("float", '<xs:enumeration value="+INF"/><xs:enumeration value="1"/>'),
  },
  {
    what: "a bound in the year 0000",
    exactIn: [],
    targets: ["1.1", "rng"],
    documents: VALUES,
    body: valueOfType("date", '<xs:minInclusive value="0000-01-01"/>'),
  },
  {
    what: "a rule for an xsi attribute",
    exactIn: ["1.0"],
    body: rootWith(
      '<xs:attribute xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ref="xsi:noNamespaceSchemaLocation"/>',
    ),
  },
  ...[
    ["dateTimeStamp"],
    ["yearMonthDuration"],
    ["dayTimeDuration"],
    ["date", '<xs:explicitTimezone value="required"/><xs:pattern value="2020.*"/>'],
    ...["date", "time", "dateTime"].map((base) => [base, '<xs:explicitTimezone value="prohibited"/>']),
  ].map(([base, facets]) => ({
    what: `${base} ${facets ?? ""}`,
    exactIn: ["rng", "1.0"],
    documents: VALUES,
    body: valueOfType(base, facets),
  })),
];

describe.each(SCHEMAS)(
  "from XSD 1.1: $what",
  ({ body, exactIn, documents = CHILDREN, targets = ["1.1", "1.0", "rng"], attributes = "" }) => {
    const text = schemaOf(body, `${AS_XSD_11} ${attributes}`);
    test.each(targets)("to %s", async (target) => {
      const valid = await acceptedBy(await loadSchema({ text }), documents);
      expect(valid).not.toEqual([]);
      const result = await (target === "rng"
        ? conversion("a.xsd", text, "rng")
        : conversion("a.xsd", text, "xsd", target));
      const accepted = await acceptedBy(result.schema, documents);
      if (target !== "rng") expect(result.schema.xsdVersion ?? "1.0").toBe(target);
      if (target === "1.1" || exactIn.includes(target)) {
        expect({ accepted, codes: result.codes }).toEqual({ accepted: valid, codes: [] });
      } else {
        expect(accepted).toEqual(expect.arrayContaining(valid));
        expect(result.diagnostics[0].file).toBe("a.xsd");
      }
    });
  },
);

test.each(VERSION_DIFFERENCES)("a changed verdict gets a warning: $what", async ({ body, document, stricter }) => {
  const text = schemaOf(body, AS_XSD_11);
  const code = stricter === "1.1" ? "convert-loosened" : "convert-narrowed";
  const result = await conversion("a.xsd", text, "xsd", "1.0");
  expect((await validate(result.schema, { text: document })).valid).toBe(stricter === "1.1");
  expect(result.codes).toContain(code);
  const grammar = await conversion("a.xsd", text, "rng");
  expect((await validate(grammar.schema, { text: document })).valid).toBe(true);
  if (stricter === "1.1") expect(grammar.codes).toContain("convert-loosened");
});

test.each(SAME_IN_BOTH)("the same verdicts get no warning, case %#", async (body) => {
  expect((await conversion("a.xsd", schemaOf(body, AS_XSD_11), "xsd", "1.0")).codes).toEqual([]);
});

test("XSD 1.0 is written from a 1.1 schema that does not show its version", async () => {
  const text = schemaOf(rootWith(`<xs:all>${element("a", STAR)}${element("b", STAR)}</xs:all>`));
  expect((await conversion("a.xsd", text, "xsd", "1.0")).text).toContain(`<xs:choice ${STAR}>`);
});

test("a restriction still prohibits a local attribute of another namespace", async () => {
  const base = schemaOf(
    '<xs:complexType name="T"><xs:attribute name="a" form="qualified"/></xs:complexType>',
    'targetNamespace="urn:x"',
  );
  const prohibition = '<xs:attribute name="a" targetNamespace="urn:x" use="prohibited"/>';
  const body = rootWith(
    `<xs:complexContent><xs:restriction base="x:T">${prohibition}</xs:restriction></xs:complexContent>`,
  );
  const text = schemaOf(`<xs:import namespace="urn:x" schemaLocation="x.xsd"/>${body}`, 'xmlns:x="urn:x"');
  const { files } = await convert({ name: "a.xsd", text }, { fileName: "out.xsd", resolver: () => base });
  expect(files[0].text).toContain(prohibition);
});

describe("to XSD 1.1", () => {
  const grammar = (content) =>
    `namespace x = "urn:x"\nstart = element r { ${content} }\n${[..."abc"].map((name) => `${name} = element ${name} { empty }`).join("\n")}\nrest = (attribute * { text } | text | element * { rest })*`;
  test.each([
    ["a+ & (b, b?) & c?", true],
    ["a & (b | c)*", true],
    ["(a+ & b)?", true],
    ["(a* & b*)+", true],
    ["a+ & element * - (a | x:*) { rest }*", true],
    ["(a, b) & c", false],
    ["a & (b | c)+", false],
  ])("%s is exact", async (content, isAll) => {
    const text = grammar(content);
    const result = await conversion("a.rnc", text, "xsd", "1.1");
    const valid = await acceptedBy(await loadSchema({ name: "a.rnc", text }), CHILDREN);
    expect({ accepted: await acceptedBy(result.schema, CHILDREN), codes: result.codes }).toEqual({
      accepted: valid,
      codes: [],
    });
    expect(result.text.includes("<xs:all")).toBe(isAll);
  });

  test("an interleave with no exact form keeps its counts, with a warning", async () => {
    const pairs = [..."defghijk"].map((name) => `(element ${name} { empty }, element ${name}2 { empty })`);
    const result = await conversion("a.rnc", grammar(["a", ...pairs].join(" & ")), "xsd", "1.1");
    expect(result.text).toContain("<xs:all>");
    expect(result.codes).toEqual(["convert-loosened"]);
  });
});
