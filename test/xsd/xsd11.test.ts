// Loading XSD 1.1: how the version is chosen, and each constraint on schemas that 1.1 adds, drops or changes.
import { describe, expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import {
  all,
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

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const AS_1_1 = { xsdVersion: "1.1" };
const HINT = "XSD 1.1 allows this: use --xsd-version 1.1";

const any = (attributes = "") => `<xs:any processContents="lax" ${attributes}/>`;
const open = (mode, wildcard = any()) => `<xs:openContent mode="${mode}">${wildcard}</xs:openContent>`;
const element = (name, attributes = "", body = "") => `<xs:element name="${name}" ${attributes}>${body}</xs:element>`;
const restriction = (base, own) => type("B", base) + derived("R", "restriction", "B", own);
const extension = (base, own) => type("B", base) + derived("E", "extension", "B", own);
const key = (tag, name) => `<xs:${tag} name="${name}"><xs:selector xpath="a"/><xs:field xpath="@id"/></xs:${tag}>`;
const alternative = (test, name) => `<xs:alternative ${test ? `test="${test}"` : ""} type="${name}"/>`;
const attributeGroup = (name, body) => `<xs:attributeGroup name="${name}">${body}</xs:attributeGroup>`;

function warningsOf(files, options = {}) {
  const codes: string[] = [];
  compile(files, { ...options, onWarning: ({ code }) => codes.push(code) });
  return codes;
}

describe("the version", () => {
  test.each([
    ["nothing new", xsd(element("a")), undefined],
    ["a root that asks for 1.1", xsd(element("a"), `${VC} vc:minVersion="1.1"`), "1.1"],
    ["a new element", xsd(type("T", open("suffix"))), "1.1"],
    ["a new attribute", xsd('<xs:attribute name="a" inheritable="true"/>'), "1.1"],
    ["a new type", xsd(element("a", 'type="xs:dayTimeDuration"')), "1.1"],
    ["a new attribute on a part that 1.0 refuses", xsd(type("T", all(any('notQName="a"')))), "1.1"],
    ["a part that 1.0 skips", xsd(element("a", 'type="xs:error" vc:minVersion="1.1"'), VC), undefined],
    [
      "an example in an annotation",
      xsd("<xs:annotation><xs:appinfo><xs:assert/></xs:appinfo></xs:annotation>"),
      undefined,
    ],
    [
      "an included file",
      { "a.xsd": xsd('<xs:include schemaLocation="b.xsd"/>'), "b.xsd": xsd("", `${VC} vc:minVersion="1.1"`) },
      "1.1",
    ],
  ])("follows from %s", (_, files, version) => {
    expect(compile(files).xsdVersion).toBe(version);
  });

  test("is checked", () => {
    expect(() => compile(xsd(""), { xsdVersion: 1.1 })).toThrow(/xsdVersion/);
  });

  test("is chosen without reading a file twice", () => {
    const files = {
      "a.xsd": xsd('<xs:include schemaLocation="b.xsd"/>'),
      "b.xsd": xsd(element("a", 'type="xs:error"')),
    };
    const asked: string[] = [];
    compile(files, { resolver: (path) => asked.push(path) && files[path] });
    expect(asked).toEqual(["a.xsd", "b.xsd"]);
  });

  test.each([
    type("T", sequence(elements("a?") + any())),
    type("T", all(elements("a+"))),
    type("T", all(any())),
    type("T", '<xs:attribute name="a" type="xs:ID"/><xs:attribute name="b" type="xs:ID"/>'),
    restriction(choice(elements("a b")), choice(elements("b a"))),
    element("a") + element("b") + element("c", 'substitutionGroup="a b"'),
  ])("is named in the hint for %s", (body) => {
    expect(errorsOf(xsd(body))).toMatchObject([{ hint: expect.stringContaining(HINT) }]);
    expect(codesOf(xsd(body), AS_1_1)).toEqual([]);
  });

  test("is not named for a mistake in both versions, or in a part that 1.1 skips", () => {
    const ambiguous = sequence(elements("a? a"));
    const body = [type("T", all(elements("a+"))), type("U", ambiguous), type("V", ambiguous, 'vc:maxVersion="1.1"')];
    expect(errorsOf(xsd(body.join("\n"), VC)).map(({ hint }) => hint.includes(HINT))).toEqual([true, false, false]);
  });

  test.each([
    ['vc:minVersion="1.1"', true],
    ['vc:minVersion="1.2"', false],
    ['vc:maxVersion="1.1"', false],
    ['vc:typeAvailable="xs:error"', true],
    ['vc:facetUnavailable="xs:assertion"', false],
  ])("1.1 with %s keeps an element: %s", (condition, kept) => {
    expect(compile(xsd(element("a", condition), VC), AS_1_1).elements.has("a")).toBe(kept);
  });
});

describe("a schema", () => {
  const ints = alternative("@a", "xs:int");

  test.each([
    ["extends an all group", extension(all(elements("a+")), all(elements("b*")))],
    [
      "refers to an all group from another",
      group("G", all(elements("a"))) + type("T", all(`<xs:group ref="G"/>${any()}`)),
    ],
    [
      "follows xs:anyType with an element",
      derived("T", "extension", "xs:anyType", sequence(elements("a"))).replace("<xs:complexContent", '$& mixed="true"'),
    ],
    [
      "restricts an all group by a choice",
      restriction(all(elements("a* b*")), choice(elements("a b"), 'maxOccurs="9"')),
    ],
    [
      "restricts open content by an element",
      restriction(open("interleave") + sequence(elements("a")), sequence(elements("b a"))),
    ],
    [
      "restricts a head by an abstract member",
      element("h") +
        element("m", 'abstract="true" substitutionGroup="h"') +
        restriction(sequence('<xs:element ref="h"/>'), sequence('<xs:element ref="m"/>')),
    ],
    ["adds a key in a restriction", restriction(sequence(element("e")), sequence(element("e", "", key("key", "k"))))],
    [
      "repeats an alternative where a prefix that it does not use is bound otherwise",
      restriction(
        sequence(element("e", 'xmlns:s="urn:a"', alternative("xs:int(@a) or @b = 's:x'", "xs:int"))),
        sequence(element("e", 'xmlns:s="urn:b"', alternative("xs:int(@a) or @b = 's:x'", "xs:int"))),
      ),
    ],
    ["gives an ID a default", '<xs:attribute name="a" type="xs:ID" default="x"/>'],
    ["uses xs:NOTATION itself", element("a", 'type="xs:NOTATION"')],
    ["has xs:error as an alternative", element("a", 'type="xs:int"', alternative("@a", "xs:error"))],
    [
      "refers to xsi:type with no import",
      type("T", '<xs:attribute ref="i:type" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"/>'),
    ],
    [
      "restricts a wildcard by another namespace's element",
      restriction(sequence(any()), sequence(element("a", 'targetNamespace="urn:x"'))),
    ],
  ])("is legal if it %s", (_, body) => {
    expect(errorsOf(xsd(body), AS_1_1)).toEqual([]);
  });

  test.each([
    [
      "cos-content-act-restrict.2",
      restriction(
        sequence(element("e", 'xmlns:s="urn:a"', alternative("attribute::s:a", "xs:int"))),
        sequence(element("e", 'xmlns:s="urn:b"', alternative("attribute::s:a", "xs:int"))),
      ),
    ],
    ["src-cip", element("a", `${VC} vc:minVersion="one"`)],
    ["src-ct.1", type("T", '<xs:simpleContent><xs:extension base="xs:int"/></xs:simpleContent>', 'mixed="true"')],
    ["src-ct.3", type("T", open("suffix", ""))],
    ["src-ct.4", type("T", open("none"))],
    ["src-wildcard", type("T", sequence(any('namespace="##any" notNamespace="urn:a"')))],
    ["w-props-correct.4", type("T", sequence(any('namespace="urn:a" notQName="a"')))],
    ["s4s-att-invalid-value", type("T", '<xs:anyAttribute notQName="##definedSibling"/>')],
    ["src-attribute.5", type("T", '<xs:attribute name="a" use="prohibited" fixed="1"/>')],
    ["src-attribute.6.3", type("T", '<xs:attribute name="a" targetNamespace="urn:x"/>')],
    ["src-element.4.2", type("T", sequence(element("a", 'targetNamespace="" form="qualified"')))],
    ["src-element.5", element("a", "", alternative("", "xs:int") + ints)],
    ["src-type-alternative", element("a", "", '<xs:alternative test="@a"/>')],
    ["e-props-correct.7", element("a", 'type="xs:date"', ints)],
    ["e-props-correct.4", element("a") + element("b", 'type="xs:int"') + element("c", 'substitutionGroup="a b"')],
    ["src-identity-constraint.5", element("a", "", key("key", "k")) + element("b", "", '<xs:unique ref="k"/>')],
    ["src-resolve", element("a", "", '<xs:key ref="k"/>')],
    ["cos-all-limited.2", group("G", sequence(elements("a"))) + type("T", all('<xs:group ref="G"/>'))],
    ["cos-all-limited.1.3", group("G", all(elements("a"))) + type("T", all('<xs:group ref="G" minOccurs="0"/>'))],
    ["cos-all-limited.1.2", extension(all(elements("a")), sequence(elements("b")))],
    ["cos-particle-extend.3.1", extension(all(elements("a")), all(elements("b"), 'minOccurs="0"'))],
    ["cos-ct-extends.1.4.3.2.2.3", extension(open("interleave"), open("suffix"))],
    [
      "cos-ct-extends.1.6",
      restriction(sequence(element("a", 'type="xs:int" minOccurs="0"')), "") +
        derived("E", "extension", "R", sequence(element("a", 'type="xs:date"'))),
    ],
    ["cos-nonambig", type("T", all(any() + any()))],
    [
      "cos-nonambig",
      element("a") +
        element("b") +
        element("c", 'substitutionGroup="a b"') +
        type("T", choice('<xs:element ref="a"/><xs:element ref="b"/>')),
    ],
    ["cos-element-consistent", type("T", sequence(element("a", "", ints) + element("a")))],
    ["cos-element-consistent", element("a", "", ints) + type("T", sequence(element("a") + any()))],
    ["cos-content-act-restrict.1", restriction(sequence(elements("a")), open("suffix") + sequence(elements("a")))],
    ["cos-content-act-restrict.2", restriction(sequence(element("a", "", ints)), sequence(element("a")))],
    ["cos-content-act-restrict.2", restriction(sequence(element("e", "", key("key", "k"))), sequence(element("e")))],
    ["cos-content-act-restrict.2", restriction(all(elements("a?") + any('minOccurs="0"')), all(any('minOccurs="0"')))],
    [
      "derivation-ok-restriction.2.1.4",
      restriction('<xs:attribute name="a" inheritable="true"/>', '<xs:attribute name="a"/>'),
    ],
    ["derivation-ok-restriction.4.2", restriction('<xs:anyAttribute notQName="a"/>', "<xs:anyAttribute/>")],
    [
      "e-props-correct.4",
      `<xs:simpleType name="u"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>${simpleType("r", "u", '<xs:pattern value="1"/>')}${element("h", 'type="r"')}${element("m", 'type="xs:int" substitutionGroup="h"')}`,
    ],
  ])("breaks %s with %s", (code, body) => {
    expect(codesOf(xsd(body), AS_1_1)).toEqual([code]);
  });

  test.each([
    [
      sequence(element("a", 'maxOccurs="2"')),
      sequence(elements("a+")),
      "it allows <a> (3 times), but the base does not allow <a> there",
    ],
    [sequence(elements("a b")), sequence(elements("a")), "it allows <a>, where the base also requires <b>"],
    [
      sequence(element("a", 'type="xs:int"')),
      sequence(element("a", 'type="xs:long"')),
      "<a> has xs:long, which is not a restriction of the base's xs:int",
    ],
  ])("that restricts %s by %s is shown an example", (base, own, reason) => {
    const message = `R is not a valid restriction of B: ${reason}`;
    expect(errorsOf(xsd(restriction(base, own)), AS_1_1)).toMatchObject([{ message }]);
  });

  test("may escape punctuation needlessly, with a warning", () => {
    const patterned = (pattern) => xsd(simpleType("s", "xs:string", `<xs:pattern value="${pattern}"/>`));
    expect(warningsOf(patterned("a\\:b"), AS_1_1)).toEqual(["invalid-pattern"]);
    expect(codesOf(patterned("\\u0041"), AS_1_1)).toEqual(["invalid-pattern"]);
  });
});

describe("the components", () => {
  const accepts = (schema, text) => validateSync(schema, { text }).valid;
  const root = (body, attributes = "") => element("r", "", `<xs:complexType ${attributes}>${body}</xs:complexType>`);

  test("attribute groups in a circle all have the attributes of the circle", () => {
    const link = (name, next) =>
      attributeGroup(name, `<xs:attribute name="${name}"/><xs:attributeGroup ref="${next}"/>`);
    const { attributeGroups } = compile(xsd(link("a", "b") + link("b", "c") + link("c", "a")), AS_1_1);
    expect([...attributeGroups.values()].map(({ attributeUses }) => [...attributeUses.keys()].sort().join())).toEqual(
      Array(3).fill("a,b,c"),
    );
  });

  test("default attributes apply unless a type opts out", () => {
    const body =
      type("T", "") + type("U", "", 'defaultAttributesApply="false"') + attributeGroup("G", '<xs:attribute name="a"/>');
    const { types } = compile(xsd(body, 'defaultAttributes="G"'));
    expect([...types.values()].map(({ attributeUses }) => attributeUses.size)).toEqual([1, 0]);
    expect(codesOf(xsd("", 'defaultAttributes="G"'))).toEqual(["src-resolve"]);
  });

  test.each([
    ["", sequence(elements("a?")), true],
    ["", "", false],
    ['appliesToEmpty="true"', "", true],
    ["", open("none", "") + sequence(elements("a?")), false],
  ])("default open content with %j on %j applies: %s", (attributes, body, applies) => {
    const schema = compile(xsd(`<xs:defaultOpenContent ${attributes}>${any()}</xs:defaultOpenContent>${root(body)}`));
    expect(accepts(schema, "<r><x/></r>")).toBe(applies);
  });

  test("##defined refuses the global elements", () => {
    const schema = compile(xsd(root(sequence(any('notQName="##defined"'))) + element("g")));
    expect(["<r><g/></r>", "<r><x/></r>"].map((text) => accepts(schema, text))).toEqual([false, true]);
  });

  test("a referenced key applies, with the default namespace of its paths", () => {
    const content = `<xs:complexType>${sequence(element("a", 'maxOccurs="2"', '<xs:complexType><xs:attribute name="id"/></xs:complexType>'))}</xs:complexType>`;
    const body = element("r", "", `${content}<xs:unique ref="k"/>`) + element("other", "", key("unique", "k"));
    const schema = compile(
      xsd(body, `${inNamespace("urn:a")} elementFormDefault="qualified" xpathDefaultNamespace="##targetNamespace"`),
    );
    expect(["1", "2"].map((id) => accepts(schema, `<r xmlns="urn:a"><a id="1"/><a id="${id}"/></r>`))).toEqual([
      false,
      true,
    ]);
  });

  test("assertions are inherited, and keep their author's message", () => {
    const documented =
      '<xs:assert test="a"><xs:annotation><xs:documentation> One\n two </xs:documentation></xs:annotation></xs:assert>';
    const stated = '<xs:assert test="b" x:message="Three" xmlns:x="http://xerces.apache.org"/>';
    const { assertions } = compile(xsd(extension(documented, stated))).types.get("E");
    expect(assertions.map(({ test, message }) => [test.text, message])).toEqual([
      ["a", "One two"],
      ["b", "Three"],
    ]);
  });
});

describe("a test", () => {
  test.each([
    [type("T", '<xs:assert test="a &lt; $limit"/>'), "XPST0008", "limit"],
    [type("T", '<xs:assert test="a or\r\n  p:b"/>'), "XPST0081", "p:b"],
    [element("a", "", alternative("$value", "xs:int")), "XPST0008", "value"],
  ])("in %j has its static error underlined", (body, code, underlined) => {
    const lines = xsd(body).split(/\r?\n/);
    const errors = errorsOf(xsd(body)).map((at) => [
      at.code,
      lines[at.line - 1].slice(at.column - 1, at.endColumn - 1),
    ]);
    expect(errors).toEqual([[code, underlined]]);
  });

  test("of a simple type applies to a default value", () => {
    const body = (test) =>
      simpleType("s", "xs:int", `<xs:assertion test="${test}"/>`) + element("a", 'type="s" default="3"');
    expect(codesOf(xsd(body("$value mod 2 = 1")))).toEqual([]);
    expect(codesOf(xsd(body("$value mod 2 = 0")))).toEqual(["e-props-correct.2"]);
    const endless = body("every $i in 1 to 100000 satisfies $i + $value > 0");
    expect(codesOf(xsd(endless), { limits: { xpathSteps: 100 } })).toEqual(["limit-xpath-steps"]);
  });
});

describe("xs:override", () => {
  const override = (file, body) => `<xs:override schemaLocation="${file}">${body}</xs:override>`;
  const typed = (name) => element("e", `type="xs:${name}"`);
  const typeOfE = (files) => [...compile(files).elements.values()][0].type.name.local;

  test("reaches included files, and the outermost wins", () => {
    const files = {
      "a.xsd": xsd(override("b.xsd", typed("date"))),
      "b.xsd": xsd(override("c.xsd", typed("time"))),
      "c.xsd": xsd('<xs:include schemaLocation="d.xsd"/>'),
      "d.xsd": xsd(typed("int")),
    };
    expect(typeOfE(files)).toBe("date");
  });

  test("may run in a circle", () => {
    expect(
      typeOfE({ "a.xsd": xsd(override("b.xsd", typed("date"))), "b.xsd": xsd(override("a.xsd", "") + typed("int")) }),
    ).toBe("date");
  });

  test("is not undone by an import of the original", () => {
    const files = {
      "a.xsd": xsd(`<xs:import namespace="urn:c" schemaLocation="c.xsd"/>${override("b.xsd", typed("date"))}`),
      "b.xsd": xsd(typed("int")),
      "c.xsd": xsd('<xs:import schemaLocation="b.xsd"/>', inNamespace("urn:c")),
    };
    expect(typeOfE(files)).toBe("date");
  });

  test("takes the defaults of the overridden file", () => {
    const files = {
      "a.xsd": xsd(override("b.xsd", type("T", '<xs:attribute name="a"/>')), inNamespace("urn:a")),
      "b.xsd": xsd(type("T", ""), 'attributeFormDefault="qualified"'),
    };
    expect([...compile(files).types.get("{urn:a}T").attributeUses.keys()]).toEqual(["{urn:a}a"]);
  });

  test("clashes with another use of the original", () => {
    const files = {
      "a.xsd": xsd(`<xs:include schemaLocation="b.xsd"/>${override("b.xsd", typed("date"))}`),
      "b.xsd": xsd(typed("int")),
    };
    expect(codesOf(files)).toEqual(["sch-props-correct.2"]);
  });

  test("warns of a definition that replaces nothing", () => {
    const files = { "a.xsd": xsd(override("b.xsd", typed("date"))), "b.xsd": xsd("") };
    expect([warningsOf(files), compile(files).elements.size]).toEqual([["src-override"], 0]);
  });
});
