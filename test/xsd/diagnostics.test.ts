import { describe, expect, test } from "vitest";
import {
  codesOf,
  compile,
  derived,
  elements,
  errorsOf,
  group,
  inNamespace,
  repeat,
  sequence,
  simpleType,
  type,
  xsd,
} from "./schemas.js";

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

describe("an error underlines the attribute or the start tag at fault", () => {
  const restriction = (body) => type("B", sequence(elements("a"))) + derived("D", "restriction", "B", body);

  test.each([
    ['<xs:element name="a" nillable="yes"/>', 'nillable="yes"'],
    ['<xs:element name="a" colour="red"/>', 'colour="red"'],
    ["<xs:element><xs:complexType/></xs:element>", "<xs:element>"],
    [type("T", '<xs:sequense id="s"></xs:sequense>'), '<xs:sequense id="s">'],
    [`${type("T", "")}<xs:simpleType name='T'><xs:list itemType="xs:int"/></xs:simpleType>`, "name='T'"],
    [simpleType("T", "T"), 'base="T"'],
    [simpleType("T", "xs:int", '<xs:maxLength value="1"/>'), '<xs:maxLength value="1"/>'],
    ['<xs:element name="a" type="xs:int"\n  default="one\ntwo"/>', 'default="one\ntwo"'],
    [type("T", sequence('<xs:any minOccurs="0"/><xs:element\nname="a"/>')), '<xs:element\nname="a"/>'],
    [restriction(sequence('<xs:element name="b"/>')), '<xs:element name="b"/>'],
    [restriction(""), '<xs:complexType name="D" >'],
    [type("T", '<xs:check test="a"/>'), '<xs:check test="a"/>'],
  ])("in %s", (body, underlined) => {
    const text = xsd(body);
    const lines = text.split("\n");
    const offset = (line, column) => lines.slice(0, line - 1).join("\n").length + column;
    const slices = errorsOf(text).map((at) => text.slice(offset(at.line, at.column), offset(at.endLine, at.endColumn)));
    expect(slices).toEqual([underlined]);
  });
});

describe("a wrong name", () => {
  test("is placed, with the nearest name", () => {
    expect(errorsOf(xsd(`${type("Address", "")}\n  <xs:element name="to" type="Adress"/>`))).toEqual([
      {
        code: "src-resolve",
        severity: "error",
        message: "the type Adress is not defined",
        file: "main.xsd",
        line: 3,
        column: 25,
        endLine: 3,
        endColumn: 38,
        hint: "did you mean Address? If not, --lenient refuses only the documents that need what is missing",
      },
    ]);
  });

  test.each([
    ['<xs:element name="a" type="xs:strng"/>', "", "did you mean xs:string?"],
    ['<xs:element name="a" type="string"/>', "", "did you mean xs:string?"],
    [`${type("T", "")}<xs:element name="a" type="T"/>`, 'targetNamespace="urn:a" xmlns:p="urn:a"', "did you mean p:T?"],
    ['<xs:element name="item"/><xs:element name="a" type="item"/>', "", "that is the name of an element"],
    [
      type("T", '<xs:attribute ref="xml:lang"/>'),
      "",
      'add <xs:import namespace="http://www.w3.org/XML/1998/namespace"/>',
    ],
    [type("T", "<xs:sequense/>"), "", "did you mean <xs:sequence>?"],
    ['<xs:element nmae="a"/>', "", "did you mean name?"],
    [type("T", sequence("", 'maxOccurs="unbound"')), "", "did you mean unbounded?"],
  ])("in %s has a hint", (body, attributes, hint) => {
    expect(errorsOf(xsd(body, attributes)).map((error) => error.hint.replace(/(;| If not,) --lenient.*/, ""))).toEqual([
      hint,
    ]);
  });
});

describe("all errors come at once", () => {
  test("from every pass, in the order of the file", () => {
    const body = [
      type("T", sequence(elements("a? a"))),
      '<xs:element name="a" type="Missing"/>',
      '<xs:element name="b" nillable="yes"/>',
    ];
    const found = errorsOf(xsd(body.join("\n"))).map(({ line, code }) => [line, code]);
    expect(found).toEqual([
      [2, "cos-nonambig"],
      [3, "src-resolve"],
      [4, "s4s-att-invalid-value"],
    ]);
  });

  test.each([
    `${simpleType("A", "Missing")}${simpleType("B", "A", '<xs:minInclusive value="1"/>')}<xs:element name="e" type="B" default="x"/>`,
    derived("A", "extension", "Missing", "") + derived("B", "restriction", "A", sequence(elements("a"))),
    type("A", sequence('<xs:element name="a" type="Missing"/><xs:element name="a" type="xs:int"/>')),
    type("A", sequence(`${elements("a?")}<xs:element ref="missing"/>${elements("a")}`)),
    '<xs:complextype name="A"/><xs:element name="e" type="A"/>',
    group("g", sequence(elements("a? a"))) + type("A", '<xs:group ref="g"/>') + type("B", '<xs:group ref="g"/>'),
  ])("with nothing that only follows from another: %#", (body) => {
    expect(errorsOf(xsd(body))).toHaveLength(1);
  });
});

describe("XSD 1.1, read as XSD 1.0", () => {
  const AS_1_0 = { xsdVersion: "1.0" };

  test.each([
    [type("T", '<xs:assert test="true()"/>'), "<xs:assert>"],
    [simpleType("s", "xs:int", '<xs:assertion test="true()"/>'), "<xs:assertion>"],
    ['<xs:element name="a"><xs:alternative type="xs:int"/></xs:element>', "<xs:alternative>"],
    [type("T", "<xs:openContent/>"), "<xs:openContent>"],
    [type("T", "<xs:all><xs:any/></xs:all>"), "<xs:any> in <xs:all>"],
    [type("T", '<xs:anyAttribute notNamespace="urn:a"/>'), "notNamespace"],
    ['<xs:element name="a" type="xs:dateTimeStamp"/>', "xs:dateTimeStamp"],
    ['<xs:element name="a" substitutionGroup="b c"/>', "several heads"],
  ])("%s is refused by name", (body, construct) => {
    const message = expect.stringMatching(new RegExp(`${construct}.* needs XSD 1.1`));
    expect(errorsOf(xsd(body), AS_1_0)).toMatchObject([{ code: "needs-xsd-1.1", line: 2, message }]);
  });

  test.each([
    ['vc:minVersion="1.1"', false],
    ['vc:minVersion="1.0"', true],
    ['vc:maxVersion="1.1"', true],
    ['vc:maxVersion="1.0"', false],
    ['vc:typeAvailable="xs:int xs:dateTimeStamp"', false],
    ['vc:typeUnavailable="xs:int xs:dateTimeStamp"', true],
    ['vc:facetAvailable="xs:pattern"', true],
    ['vc:facetUnavailable="xs:pattern"', false],
  ])("%s keeps an element: %s", (condition, kept) => {
    expect(compile(xsd(`<xs:element name="a" ${condition}/>`, VC)).elements.has("a")).toBe(kept);
  });

  test("a skipped assertion is no error", () => {
    expect(codesOf(xsd(type("T", '<xs:assert test="true()" vc:minVersion="1.1"/>'), VC))).toEqual([]);
  });

  test("a whole file for 1.1 is refused where it is named or needed", () => {
    const newer = xsd(type("T", ""), `${VC} vc:minVersion="1.1" ${inNamespace("urn:a")}`);
    const including = (body) => xsd(`<xs:include schemaLocation="new.xsd"/>${body}`, inNamespace("urn:a"));
    expect(codesOf(newer, AS_1_0)).toEqual(["needs-xsd-1.1"]);
    expect(codesOf({ "a.xsd": including(""), "new.xsd": newer }, AS_1_0)).toEqual([]);
    expect(codesOf({ "a.xsd": including('<xs:element name="e" type="T"/>'), "new.xsd": newer }, AS_1_0)).toEqual([
      "needs-xsd-1.1",
    ]);
  });
});

describe("a schema that is too deep or too large", () => {
  const CHAINS = {
    "simple types": (n) => repeat(n, (i) => simpleType(`t${i}`, `t${i + 1}`)) + simpleType(`t${n}`, "xs:int"),
    extensions: (n) =>
      repeat(n, (i) => derived(`t${i}`, "extension", `t${i + 1}`, sequence(elements(`e${i}`)))) + type(`t${n}`, ""),
    groups: (n) =>
      repeat(n, (i) => group(`g${i}`, sequence(`<xs:group ref="g${i + 1}"/>`))) + group(`g${n}`, sequence("")),
    heads: (n) => `${repeat(n, (i) => `<xs:element name="e${i}" substitutionGroup="e${i + 1}"/>`)}${elements(`e${n}`)}`,
    sequences: (n) => type("T", `${"<xs:sequence>".repeat(n)}${"</xs:sequence>".repeat(n)}`),
  };

  test.each(Object.entries(CHAINS))(
    "a chain of %s compiles up to the limit, and is refused by name past it",
    (_, chain) => {
      expect(codesOf(xsd(chain(990)))).toEqual([]);
      expect(new Set(codesOf(xsd(chain(5000))))).toEqual(new Set(["limit-schema-nesting"]));
    },
  );

  test("types may refer to each other through elements without limit", () => {
    const ring = repeat(5000, (i) => type(`t${i}`, sequence(`<xs:element name="e" type="t${(i + 1) % 5000}"/>`)));
    expect(compile(xsd(ring)).types.size).toBe(5000);
  });

  test("groups that double at each step are refused once", () => {
    const doubling = repeat(60, (i) => group(`g${i}`, sequence(`<xs:group ref="g${i + 1}"/>`.repeat(2))));
    expect(codesOf(xsd(doubling + group("g60", sequence(elements("a")))))).toEqual(["limit-automaton-states"]);
  });
});
