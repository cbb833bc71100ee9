// The validation rules of XSD 1.1. Python's xmlschema must reach the same verdicts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSchema, SchemaError, validate, validateSync } from "../../src/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { attribute, element, holding, schemaOf, sequence, testDocuments, xsd } from "./cases.js";

const xsd11 = (body) => xsd(body, 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"');
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const any = (more) => `<xs:any ${more}/>`;
const assert = (test) => `<xs:assert test="${test}"/>`;
const textWith = (base, more) =>
  `<xs:simpleContent><xs:extension base="${base}">${more}</xs:extension></xs:simpleContent>`;
const open = (mode) => `<xs:openContent mode="${mode}">${any('processContents="skip"')}</xs:openContent>`;
const AB = sequence(element("a", "xs:int"), element("b", "xs:int"));

testDocuments(
  [
    [
      "an assertion sees typed values and defaults",
      xsd11(
        holding(
          "r",
          sequence(
            element("line", "xs:decimal", `${MANY} default="1" nillable="true"`),
            element("note", "xs:int", MANY),
          ) +
            attribute("total", "xs:decimal", 'default="0.3"') +
            assert("sum(line) eq @total"),
        ),
      ),
      [
        ["<r><line>0.1</line><line> 0.2 </line></r>", { xmlschema: "its sum is not exact" }],
        ['<r total="2"><line/><line/></r>'],
        ['<r total="1"><line>1</line><line xsi:nil="true"/></r>', { xmlschema: "its sum refuses a nil element" }],
        ['<r total="1"><line>2</line></r>', "assertion /r"],
        // An invalid value that the test reads is reported once. One that it does not read hides nothing.
        ['<r total="1"><line>x</line></r>', "datatype-valid.1.2.1 /r/line"],
        ['<r total="x"><line>1</line></r>', "datatype-valid.1.2.1 /r/@total"],
        ['<r total="1"><lime>1</lime><x/></r>', "complex-type.2.4.a /r/lime", "complex-type.2.4.a /r/x"],
        ["<r><note>x</note></r>", "assertion /r", "datatype-valid.1.2.1 /r/note"],
      ],
    ],
    [
      "nested assertions each see their own element as the top",
      xsd11(holding("r", sequence(`<xs:element ref="r" ${MANY}/>`) + assert("empty(..) and count(.//r) le 2"))),
      [["<r><r><r/></r></r>"], ["<r><r><r/><r/></r></r>", "assertion /r"]],
    ],
    [
      "$value is typed, and the element is not",
      xsd11(holding("r", textWith("xs:int", assert("$value gt 9 and data(.) instance of xs:untypedAtomic")))),
      [["<r>10</r>"], ["<r>9</r>", "assertion /r"]],
    ],
    [
      "mixed and skipped text, without comments",
      xsd11(
        `<xs:element name="r"><xs:complexType mixed="true">${sequence(any(`processContents="skip" ${MANY}`))}
        ${assert("string(.) = 'abc' and empty(.//comment())")}</xs:complexType></xs:element>`,
      ),
      [
        ["<r>a<x><y>b</y></x><!-- no -->c</r>", { xmlschema: "it finds the test false" }],
        ["<r>a<x>c</x></r>", "assertion /r"],
      ],
    ],
    [
      "an error in a test is a failure",
      xsd11(holding("r", attribute("n", "xs:int") + assert("1 idiv xs:int(@n) = 1"))),
      [['<r n="1"/>'], ['<r n="0"/>', "assertion /r"]],
    ],
    [
      "an assertion facet",
      xsd11(
        `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:int">
          <xs:assertion test="$value mod 2 eq 0"/>
        </xs:restriction></xs:simpleType></xs:element>`,
      ),
      [["<r>2</r>"], ["<r>3</r>", "assertions-valid /r"]],
    ],
    [
      "type alternatives",
      xsd11(
        `<xs:complexType name="Any">${textWith("xs:anySimpleType", attribute("kind", "xs:string"))}</xs:complexType>
        <xs:complexType name="Int">${textWith("xs:int", attribute("kind", "xs:string"))}</xs:complexType>
        <xs:element name="v">
          <xs:alternative test="xs:int(@kind) = 1" type="xs:error"/>
          <xs:alternative test="@kind = 'int'" type="Int"/>
          <xs:alternative type="Any"/>
        </xs:element>
        ${holding("g", sequence('<xs:element ref="v"/>') + attribute("kind", "xs:string", 'inheritable="true" default="int"'))}
        ${holding("r", sequence(any(MANY)) + attribute("kind", "xs:string"))}`,
      ),
      [
        ['<v kind="int">1</v>'],
        ['<v kind="int">x</v>', "datatype-valid.1.2.1 /v"],
        ['<v kind="1"/>', "type-alternative /v"],
        ['<v kind="int" xsi:type="Any">1</v>', "elt.4.3 /v/@xsi:type"],
        ['<r kind="int"><v>x</v></r>'],
        [
          "<r><g><v>x</v></g><v>x</v></r>",
          "datatype-valid.1.2.1 /r/g/v",
          { xmlschema: "it does not inherit a default" },
        ],
        ['<g kind="2"><v>x</v></g>'],
        ['<g><v kind="2">x</v></g>'],
      ],
    ],
    [
      "xs:NOTATION without an enumeration",
      xsd11(`<xs:notation name="n" public="p"/>${holding("r", attribute("a", "xs:NOTATION"))}`),
      [["<r/>"], ['<r a="other"/>', "enumeration-required-notation /r/@a"]],
    ],
    [
      "interleaved open content",
      xsd11(holding("r", open("interleave") + AB)),
      [["<r><x/><a>1</a><a/><b>2</b><y/></r>"], ["<r><x/><a>1</a></r>", "complex-type.2.4.b /r"]],
    ],
    [
      "open content as a suffix",
      xsd11(holding("r", open("suffix") + AB)),
      [["<r><a>1</a><b>2</b><y/></r>"], ["<r><a>1</a><x/><b>2</b></r>", "complex-type.2.4.a /r/x"]],
    ],
    [
      "an all-group with counts",
      xsd11(
        holding(
          "r",
          `<xs:all>${element("a", "xs:string", 'minOccurs="2" maxOccurs="3"')}${element("b", "xs:string")}</xs:all>`,
        ),
      ),
      [
        ["<r><a/><b/><a/></r>"],
        ["<r><a/><b/></r>", "complex-type.2.4.b /r"],
        ["<r><a/><a/><a/><a/><b/></r>", "complex-type.2.4.a /r/a[4]"],
        ["<r><a/><x/><b/><a/></r>", "complex-type.2.4.a /r/x"],
      ],
    ],
    [
      "negative wildcards",
      xsd11(
        holding(
          "r",
          `${sequence(element("a", "xs:string"), any(`notQName="x ##defined ##definedSibling" processContents="skip" ${MANY}`))}
          <xs:anyAttribute notQName="x" processContents="skip"/>`,
        ),
      ),
      [
        ['<r y=""><a/><y/></r>'],
        ['<r x=""><a/></r>', "complex-type.3.2.2 /r/@x"],
        ["<r><a/><x/></r>", "complex-type.2.4.a /r/x"],
        ["<r><a/><r><a/></r></r>", "complex-type.2.4.a /r/r"],
        ["<r><a/><a/></r>", "complex-type.2.4.a /r/a[2]"],
      ],
    ],
    [
      "a wildcard keeps to the local declaration of a name",
      xsd11(holding("r", sequence(AB, any('processContents="lax"'))) + element("a", "xs:date")),
      [
        ["<r><a>1</a><b>2</b><a>2001-01-01</a></r>", "complex-type.5 /r/a[2]"],
        ['<r><a>1</a><b>2</b><b xsi:type="xs:byte">3</b></r>'],
        ['<r><a>1</a><b>2</b><b xsi:type="xs:long">3</b></r>', "complex-type.5 /r/b[2]"],
        ["<r><a>1</a><b>2</b><b>x</b></r>", "datatype-valid.1.2.1 /r/b[2]", { xmlschema: "it leaves <b> untyped" }],
      ],
    ],
    [
      "an ID identifies an element",
      xsd11(
        holding(
          "r",
          sequence(`<xs:element ref="r" ${MANY}/>`, element("id", "xs:ID", MANY)) +
            attribute("a", "xs:ID") +
            attribute("b", "xs:ID"),
        ),
      ),
      [
        ['<r a="x" b="y"/>'],
        ['<r a="x" b="x"><id>x</id><id>x</id></r>'],
        ['<r a="x"><r><id>x</id></r></r>', "id.2 /r/r/id"],
        ['<r><r a="x"/><r a="x"/></r>', "id.2 /r/r[2]/@a"],
      ],
    ],
    [
      "a key takes a list of one item as that item, and passes over skipped attributes",
      xsd11(
        holding(
          "r",
          sequence(
            holding(
              "e",
              `${attribute("one", "xs:NMTOKEN")}${attribute("many", "xs:NMTOKENS")}<xs:anyAttribute processContents="skip"/>`,
              "",
              MANY,
            ),
          ),
          '<xs:unique name="u"><xs:selector xpath="e"/><xs:field xpath="@*"/></xs:unique>',
        ),
      ),
      [
        ['<r><e one="a" other="b"/><e many="a b"/></r>', { xmlschema: "it counts the skipped attribute" }],
        ['<r><e one="a"/><e many="a"/></r>', "identity-constraint.4.1 /r/e[2]"],
      ],
    ],
  ],
  "xmlschema",
);

const resultOf = async (body, document, options) => validateSync(await schemaOf(xsd11(body)), document, options);
const documented = (tag, attributes, text) =>
  `<xs:${tag} ${attributes}><xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation></xs:${tag}>`;
const LINES = sequence(element("line", "xs:decimal", MANY)) + attribute("total", "xs:decimal");
const restricted = (facets) =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="xs:int">${facets}</xs:restriction></xs:simpleType></xs:element>`;

test.each([
  [
    holding("r", LINES + documented("assert", 'test="sum(line) eq @total"', "The lines must add up.")),
    '<r total="0.4"><line>0.1</line><line>0.2</line></r>',
    "<r> fails the assertion sum(line) eq @total: sum(line) is 0.3, @total is 0.4",
    "The lines must add up.",
  ],
  [
    restricted('<xs:assertion test="$value mod 2 = 0" xmlns:s="http://saxon.sf.net/" s:message="Must be even"/>'),
    "<r>3</r>",
    '<r>: "3" fails the assertion $value mod 2 = 0: $value mod 2 is 1',
    "Must be even",
  ],
  [
    `<xs:element name="r">${documented("alternative", 'test="@a and @b" type="xs:error"', "Give only one.")}</xs:element>`,
    '<r a="" b=""/>',
    "<r> is not allowed where @a and @b",
    "Give only one.",
  ],
  [
    '<xs:element name="r"><xs:alternative test="@a" type="xs:anyType"/><xs:alternative type="xs:error"/></xs:element>',
    "<r/>",
    "<r> is not allowed unless @a",
    undefined,
  ],
  [
    holding("r", sequence(any('notQName="x" minOccurs="0"'))),
    "<r><x/></r>",
    "<x> is not allowed here",
    "the wildcard excludes this name in its notQName",
  ],
  [
    holding("r", open("suffix") + AB),
    "<r><a>1</a><other/><b>2</b></r>",
    "<other> is not allowed here; expected <b>",
    "open content may come only at the end",
  ],
  [
    holding("r", `<xs:all>${element("a", "xs:string", 'maxOccurs="2"')}${element("b", "xs:string")}</xs:all>`),
    "<r><a/><a/><a/><b/></r>",
    "<a> is not allowed here; expected <b>",
    "there is room for at most 2 <a> here",
  ],
])("the message for %#: %s", async (body, document, message, hint) => {
  const { diagnostics } = await resultOf(body, document);
  expect(diagnostics.map((each) => [each.message, each.hint])).toEqual([[message, hint]]);
});

test("xs:anySimpleType cannot be even the only member of a union", async () => {
  const text = xsd11('<xs:simpleType name="u"><xs:union memberTypes="xs:anySimpleType"/></xs:simpleType>');
  await expect(loadSchema({ text })).rejects.toMatchObject({ diagnostics: [{ code: "cos-st-restricts.3.1" }] });
});

test("a needless backslash is passed over in a pattern that only XSD 1.1 allows", async () => {
  const body = restricted('<xs:pattern value="[1-3-5]+\\_?"/>');
  expect((await resultOf(body, "<r>-5</r>")).valid).toBe(true);
  expect((await resultOf(body, "<r>4</r>")).valid).toBe(false);
});

describe("limits", () => {
  const ENDLESS = "every $i in 1 to 1000000000 satisfies $i gt 0";
  const lines = "<line>1</line>".repeat(100);
  const limits = { xpathSteps: 10_000, assertionNodes: 50 };

  test.each([
    [holding("r", assert(ENDLESS)), "<r/>", "limit-xpath-steps"],
    [
      `<xs:element name="r"><xs:alternative test="${ENDLESS}" type="xs:int"/></xs:element>`,
      "<r/>",
      "limit-xpath-steps",
    ],
    [restricted(`<xs:assertion test="${ENDLESS}"/>`), "<r>1</r>", "limit-xpath-steps"],
    [
      `<xs:simpleType name="T"><xs:restriction base="xs:integer"><xs:assertion test="$value gt 0"/></xs:restriction></xs:simpleType>
      ${element("r", "xs:integer", `fixed="${"1".repeat(3000)}"`)}`,
      '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="T">1</r>',
      "limit-xpath-digits",
    ],
    [holding("r", LINES + assert("sum(line) gt 0")), `<r>${lines}</r>`, "limit-assertion-nodes"],
  ])("case %# gives no verdict", async (body, document, code) => {
    expect(await resultOf(body, document, { limits })).toMatchObject({
      checked: false,
      diagnostics: [{ code, path: "/r" }],
    });
  });

  test("only what the tests can read is held, and only until the end tag", async () => {
    const record = holding("e", LINES + assert("@total gt 0"), "", MANY);
    const root = (test) => holding("r", sequence(element("head", "xs:int"), record) + assert(test));
    const records = (count) => `<r><head>1</head>${`<e total="1">${lines}</e>`.repeat(count)}</r>`;
    expect((await resultOf(root("head eq 1"), records(100), { limits })).valid).toBe(true);
    expect((await resultOf(root("count(e[position() gt 1]) eq 39"), records(40), { limits })).valid).toBe(true);
  });

  const counting = (test) =>
    holding("r", sequence(any(`processContents="skip" ${MANY}`)) + assert(test.replaceAll("<", "&lt;")));
  const CHILDREN = `<r>${'<a/><b n="1"/><a xmlns="urn:x"/>'.repeat(100)}<c n="1">${"<a/>".repeat(100)}</c></r>`;

  test.each([
    "count(a) eq 100 and count(*:a) eq 200 and count(*) eq 301",
    "count(a | b | a) eq 200 and count(* except a) eq 201",
    "count(*[namespace-uri() = ('urn:x', 'urn:y')]) eq 100",
    "count(c/@n | c/a) eq 101",
    "count(c/a) eq 100 and c[count(a) eq 100]",
    "exists(a) and empty(d) and not(d) and (if (b) then a or d else d and a)",
  ])("%s holds no node for each child", async (test) => {
    expect(await resultOf(counting(test), CHILDREN, { limits })).toEqual({ valid: true, diagnostics: [] });
  });

  test.each([
    "count(a) eq 100 and exists(a[100]) and empty(a[101])",
    "count(b) eq 100 and count(b[@n]) eq 100 and count(b/@n) eq 100",
    "count(a) eq 100 and name(*[5]) eq 'b'",
    "count(a) eq 100 and count(b[1]/following-sibling::a) eq 99",
    "count(a/name()) eq 100 and count(a/..) eq 1",
    "count(for $b in b return a) eq 10000 and count((1, a, a)) eq 201",
    "count(b/(1, ../a)[2]) eq 1 and count(a | *[last()]) eq 101",
  ])("%s still tells the children apart", async (test) => {
    expect(await resultOf(counting(test), CHILDREN)).toEqual({ valid: true, diagnostics: [] });
  });

  test("a failure says how many children there were", async () => {
    const { diagnostics } = await resultOf(counting("empty(a) or count(b) lt 3"), CHILDREN, { limits });
    expect(diagnostics[0].message).toMatch(/: a is present 100 times, count\(b\) is 100$/);
  });

  test.each([
    ["a default", restricted(`<xs:assertion test="${ENDLESS}"/>`).replace('name="r"', 'name="r" default="1"')],
    [
      "a number of 3,000 digits",
      `<xs:simpleType name="t"><xs:restriction base="xs:integer"><xs:assertion test="$value gt 0"/></xs:restriction></xs:simpleType>
      ${restricted(`<xs:enumeration value="${"1".repeat(3000)}"/>`).replace("xs:int", "t")}`,
    ],
  ])("a facet that passes a limit on %s is an error in the schema", async (_, body) => {
    const error = await loadSchema({ text: xsd11(body) }, { limits }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SchemaError);
    const [{ code, line, column }] = error.diagnostics;
    expect(code).toMatch(/^limit-xpath-/);
    expect(
      xsd11(body)
        .split("\n")
        [line - 1].slice(column - 1),
    ).toMatch(/^<xs:assertion /);
  });
});

const PUBLISHED = join(CORPUS, "../published");

test.skipIf(lacks(PUBLISHED))(
  "every document of a published 1.1 schema gets its verdict",
  { timeout: 120_000 },
  async () => {
    const rows = readFileSync(join(PUBLISHED, "xsd11.tsv"), "utf8").trim().split("\n").slice(1);
    const schemas = new Map();
    const wrong = [];
    for (const [schema, document, verdict] of rows.map((row) => row.split("\t"))) {
      if (!schemas.has(schema)) schemas.set(schema, await loadSchema(join(PUBLISHED, schema), { xsdVersion: "1.1" }));
      const { valid, checked, diagnostics } = await validate(schemas.get(schema), { path: join(PUBLISHED, document) });
      if (checked === false || valid !== (verdict === "valid")) wrong.push({ document, first: diagnostics[0] });
    }
    expect(rows.length).toBeGreaterThan(100);
    expect(wrong).toEqual([]);
  },
);
