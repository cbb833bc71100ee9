import { expect, test } from "vitest";
import { diff, validateSync } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXmlschema, XMLSCHEMA } from "../helpers/judges.js";
import { children, particle, root, simple, valued, xsd } from "./schemas.js";
import { any, assert, asserted, attribute, complex, element, load11, open, tabled, textOf } from "./xsd11-schemas.js";

const VERDICTS = { c: "compatible", b: "breaking", u: "unknown" };

const range = (tests, type = "xs:int", more = "") =>
  root(attribute("min", type, more) + attribute("max", type) + tests.map((each) => assert(each)).join(""));
const checked = (model, test, ...members) => root(particle(model, ...members) + (test ? assert(test) : ""));
const lines = (type, test) =>
  root(particle("$", element("line", type, 'maxOccurs="unbounded"')) + attribute("total") + (test ? assert(test) : ""));
const OTHER = 'namespace="##other"';
const opened = (content, model = "a, b?") => root(content + particle(model));
const prefixed = (prefix) =>
  xsd(
    root(particle("a?") + assert(`${prefix}:a`)),
    `targetNamespace="urn:t" xmlns:${prefix}="urn:t" elementFormDefault="qualified"`,
  );
const versioned = (version, test) =>
  xsd(
    root(particle("a*") + assert(test)),
    `targetNamespace="urn:t:${version}" xmlns:t="urn:t:${version}" elementFormDefault="qualified"`,
  );
const extension = (name, inside) =>
  complex(name, `<xs:complexContent><xs:extension base="Shape">${inside}</xs:extension></xs:complexContent>`);
const SHAPES = (kind = "xs:string", radius = "xs:int") =>
  complex("Shape", attribute("kind", kind)) +
  extension("Circle", attribute("radius", radius, 'use="required"')) +
  extension("Square", particle("side"));
const shape = (rows, types = SHAPES()) => tabled("r", rows, 'type="Shape"') + types;
const CIRCLE = ["@kind = 'circle'", "Circle"];
const SQUARE = ["@kind = 'square'", "Square"];
const kinds = (...values) => SHAPES("Kind") + simple("xs:string", { enumeration: values }, "Kind");
const inheriting = (more) =>
  root(particle("$", tabled("s", [CIRCLE], 'type="Shape"')) + attribute("kind", "xs:string", more)) + SHAPES();
const heads = (names) =>
  children("$", '<xs:element ref="h2"/>') +
  element("h1") +
  element("h2") +
  element("m", "xs:int", `substitutionGroup="${names}"`);
const defaults = (use) =>
  xsd(
    `${root("")}<xs:attributeGroup name="g">${attribute("v", "xs:int", use)}</xs:attributeGroup>`,
    'defaultAttributes="g"',
  );
const anyAttribute = (more) => root(`<xs:anyAttribute processContents="lax" ${more}/>`);

// Each case has the two schemas, the backward and the forward verdict, and the ids of the changes.
const CASES = {
  "an added assertion": [range([]), range(["@min le @max"]), "bc", "assertion-added"],
  "a stricter comparison of operands": [range(["@min le @max"]), range(["@min lt @max"]), "bc", "assertion-changed"],
  "a lower constant": [range(["@min le 100"]), range(["@min le 50"]), "bc", "assertion-changed"],
  "a further conjunct": [range(["@min"]), range(["@min and @max = 4711"]), "bc", "assertion-changed"],
  "a conjunction split in two": [
    range(["@min > 1 and @max"]),
    range(["@min > 1", "@max"]),
    "cc",
    "assertion-changed assertion-added",
  ],
  "white space and comments": [range(["@min le @max"]), range(["(@min)  le (: why :) attribute::max"]), "cc", ""],
  "another prefix": [prefixed("p"), prefixed("q"), "cc", ""],
  "an equivalence that has no proof": [range(["@min + 1 le 5"]), range(["@min le 4"]), "uu", "assertion-changed"],
  "an operand of another type": [
    range(["@min <= @max"]),
    range(["@min <= @max"], "xs:string"),
    "bb",
    "assertion-operand-changed type-changed type-changed",
  ],
  "an operand of a wider integer type": [
    range(["@min le @max"]),
    range(["@min le @max"], "xs:long"),
    "cb",
    "type-changed type-changed",
  ],
  "an operand with a default": [
    range(["not(@min)"]),
    range(["not(@min)"], "xs:int", 'default="1"'),
    "bu",
    "assertion-operand-changed default-value-changed",
  ],
  "a child of another type": [
    lines("xs:int", "sum(line) = @total"),
    lines("xs:string", "sum(line) = @total"),
    "bu",
    "assertion-operand-changed type-changed",
  ],
  "a sum": [lines("xs:int"), lines("xs:int", "sum(line) = @total"), "bc", "assertion-added"],
  "a change beside an assertion that witnesses must pass": [
    root(attribute("x") + attribute("n") + attribute("m") + assert("@n = 42 and @m gt @n")),
    root(attribute("n") + attribute("m") + assert("@n = 42 and @m gt @n")),
    "bc",
    "attribute-removed",
  ],
  "a count": [checked("a*"), checked("a*", "count(a) le 25"), "bc", "assertion-added"],
  "a count that the model guarantees": [
    checked("a{1,3}, b?"),
    checked("a{1,3}, b?", "a and count(*) le 4"),
    "cc",
    "assertion-added",
  ],
  "a count on an element that may be nil": [
    element("r", "T", 'nillable="true"') + complex("T", particle("a")),
    element("r", "T", 'nillable="true"') + complex("T", particle("a") + assert("a")),
    "bc",
    "assertion-added",
  ],
  "an assertion in a moved namespace": [
    versioned(1, "count(t:a) le 3"),
    versioned(2, "count(t:a) le 2"),
    "bc",
    "namespace-changed assertion-changed",
  ],
  "a choice as xs:all": [checked("(a | b | c)+"), checked("a* & b* & c*", "count(*) ge 1"), "cc", "assertion-added"],
  "a bounded choice as xs:all": [
    checked("(a | b | c | d | e | f){2,50}"),
    checked([..."abcdef"].map((name) => `${name}{0,50}`).join(" & "), "count(*) ge 2 and count(*) le 50"),
    "cc",
    "assertion-added",
  ],
  "an optional choice as xs:all": [
    checked("((a | b){2,3})?"),
    checked("a{0,3} & b{0,3}", "count(*) eq 0 or (count(*) ge 2 and count(*) le 3)"),
    "cc",
    "assertion-added",
  ],
  "a choice as xs:all without its total": [checked("(a | b)+"), checked("a* & b*"), "cb", "content-changed"],
  "counts in xs:all": [checked("a{1,5} & b*"), checked("a{1,3} & b*"), "bc", "max-occurs-lowered"],
  "a wildcard in xs:all": [checked("a & b"), checked("a & b & $", "", any('minOccurs="0"')), "cb", "wildcard-added"],

  "an assertion facet": [asserted("xs:int", []), asserted("xs:int", ["$value mod 2 = 1"]), "bc", "assertion-added"],
  "an assertion facet with a lower constant": [
    asserted("xs:int", ["$value le 700"]),
    asserted("xs:int", ["$value le 500"]),
    "bc",
    "assertion-changed",
  ],
  "an assertion facet respelled": [
    asserted("xs:int", ["$value mod 2=1"]),
    asserted("xs:int", ["$value mod 2 = 1"]),
    "cc",
    "",
  ],
  "an assertion facet that a bound implies": [
    asserted("xs:int", [], '<xs:maxInclusive value="9"/>'),
    asserted("xs:int", ["$value lt 10"], '<xs:maxInclusive value="9"/>'),
    "cc",
    "assertion-added",
  ],
  "an assertion facet on a length": [
    asserted("xs:string", ["string-length($value) le 40"]),
    asserted("xs:string", []),
    "cb",
    "assertion-removed",
  ],
  "a time zone": [valued("xs:date", {}), valued("xs:date", { explicitTimezone: "required" }), "bc", "facet-added"],
  dateTimeStamp: [element("r", "xs:dateTime"), element("r", "xs:dateTimeStamp"), "bc", "type-changed"],
  dayTimeDuration: [element("r", "xs:dayTimeDuration"), element("r", "xs:duration"), "cb", "type-changed"],

  "an added alternative": [shape([CIRCLE]), shape([CIRCLE, SQUARE]), "bb", "alternative-added"],
  "an alternative for a new value": [
    shape([CIRCLE], kinds("circle")),
    shape([CIRCLE, SQUARE], kinds("circle", "square")),
    "cb",
    "alternative-added enumeration-value-added",
  ],
  "an alternative with another test": [
    shape([CIRCLE]),
    shape([["@kind = 'round'", "Circle"]]),
    "bb",
    "alternative-changed",
  ],
  "an alternative with another type": [shape([CIRCLE]), shape([[CIRCLE[0], "Square"]]), "bb", "alternative-changed"],
  "exclusive alternatives in another order": [shape([CIRCLE, SQUARE]), shape([SQUARE, CIRCLE]), "cc", ""],
  "overlapping alternatives in another order": [
    shape([CIRCLE, ["@kind", "Square"]]),
    shape([["@kind", "Square"], CIRCLE]),
    "bb",
    "alternative-changed",
  ],
  "an alternative of xs:error": [
    shape([CIRCLE]),
    shape([CIRCLE, ["@kind = 'x'", "xs:error"]]),
    "bc",
    "alternative-added",
  ],
  "a change in the type of an alternative": [
    shape([CIRCLE]),
    shape([CIRCLE], SHAPES("xs:string", "xs:byte")),
    "bc",
    "type-changed",
  ],
  "an attribute that is now inheritable": [
    inheriting(""),
    inheriting('inheritable="true"'),
    "bb",
    "inheritance-changed",
  ],
  "an inheritable attribute that nothing reads": [
    root(attribute("a")),
    root(attribute("a", "xs:int", 'inheritable="true"')),
    "cc",
    "inheritance-changed",
  ],

  "added open content": [opened(""), opened(open("interleave")), "cb", "open-content-added"],
  "open content only at the end": [
    opened(open("interleave", OTHER)),
    opened(open("suffix", OTHER)),
    "bc",
    "open-content-changed",
  ],
  "open content that is now checked": [
    opened(open("suffix", "", "skip")),
    opened(open("suffix")),
    "bc",
    "wildcard-processing-changed",
  ],
  "a child that open content took": [
    opened(open("suffix", "", "skip"), "a"),
    opened(open("suffix", "", "skip"), "a, b?"),
    "bc",
    "element-added",
  ],
  "a name that a wildcard excludes": [
    children("$", any()),
    children("$", any('notQName="x"')),
    "bc",
    "wildcard-namespaces-changed",
  ],
  "a namespace that a wildcard excludes": [
    children("$", any('notNamespace="urn:a"')),
    children("$", any()),
    "cb",
    "wildcard-namespaces-changed",
  ],
  "siblings that a wildcard excludes": [
    children("a, $", any()),
    children("a, $", any('notQName="##definedSibling"')),
    "bc",
    "wildcard-namespaces-changed",
  ],
  "a name that an attribute wildcard excludes": [
    anyAttribute(""),
    anyAttribute('notQName="x"'),
    "bc",
    "wildcard-namespaces-changed",
  ],
  "a declaration before a wildcard": [
    children("$", any("", "skip")),
    children("a?, $", any("", "skip")),
    "bb",
    "element-added content-changed",
  ],
  "a second substitution head": [heads("h1"), heads("h1 h2"), "cb", "substitute-added"],
  "a default attribute": [defaults(""), defaults('use="required"'), "bc", "attribute-made-required"],
};

function expectChanges(schemas, verdicts, ids) {
  const result = diff(schemas[0], schemas[1]);
  const changes = result.changes.filter(({ id }) => id !== "model-changed");
  expect([result.backward, result.forward]).toEqual([...verdicts].map((letter) => VERDICTS[letter]));
  expect(changes.map(({ id }) => id).sort()).toEqual(ids.split(" ").filter(Boolean).sort());
  for (const { witness } of changes) {
    for (const [from, text] of [witness.backward, witness.forward].entries())
      if (text) expect(schemas.map((schema) => validateSync(schema, text).valid)).toEqual([from === 0, from === 1]);
  }
}

test.each(Object.entries(CASES))("%s", (_, [before, after, verdicts, ids]) => {
  const schemas = [load11(before, "old.xsd"), load11(after, "new.xsd")];
  expectChanges(schemas, verdicts, ids);
  const reversed = diff(schemas[1], schemas[0]);
  expect([reversed.forward, reversed.backward]).toEqual([...verdicts].map((letter) => VERDICTS[letter]));
});

test.each([
  ["nothing else", children("a, b"), "cc"],
  ["the year 0000 and +INF", root(attribute("d", "xs:date") + attribute("f", "xs:float")), "cb"],
  ["an ID as the text of the root", element("r", "xs:ID"), "bu"],
  ["an ID that two children state", children("$", element("a", "xs:ID", 'maxOccurs="2"')), "cb"],
  ["a wildcard beside a declaration", children("$, $", element("a"), any()), "bc"],
])("from XSD 1.0 to 1.1: %s", (_, body, verdicts) => {
  expectChanges([load11(body, "old.xsd", "1.0"), load11(body, "new.xsd")], verdicts, "xsd-version-changed");
});

/** The cases in which xmlschema accepts a witness that the spec refuses. */
const DISPUTED = new Set([
  "a child of another type", // it adds up strings, which is the type error FORG0006
  "a count on an element that may be nil", // it checks no assertions on a nil element
  "an attribute that is now inheritable", // it accepts an element that lacks what its inherited type requires
]);

test.skipIf(lacks(...XMLSCHEMA))("Python's xmlschema confirms the witnesses", { timeout: 120_000 }, () => {
  // The witnesses for a moved namespace are refused for that alone.
  const cases = Object.entries(CASES).filter(([name]) => !DISPUTED.has(name) && !name.includes("moved"));
  const witnessed = cases.flatMap(([name, [before, after]]) => {
    const { changes } = diff(load11(before), load11(after));
    const [olds, news] = ["backward", "forward"].map((each) => changes.flatMap(({ witness }) => witness[each] ?? []));
    const documents = [...olds, ...news];
    return (documents.length > 0 ? [before, after] : []).map((body, side) => ({
      name,
      job: { schema: { text: textOf(body) }, documents: documents.map((text) => ({ text })) },
      expected: documents.map((_, i) => i < olds.length === (side === 0)),
    }));
  });
  const judged = judgeWithXmlschema(witnessed.map(({ job }) => job));
  const verdicts = witnessed.map(({ name }, i) => [name, judged[i].documents.map(({ valid }) => valid)]);
  expect(verdicts).toEqual(witnessed.map(({ name, expected }) => [name, expected]));
});

test("the witness for an alternative takes that alternative", () => {
  const rows = (...values) => values.map((value) => [`@kind = '${value}'`, "Circle"]);
  const { changes } = diff(load11(shape(rows("a"))), load11(shape(rows("a", "b", "c"))));
  expect(changes.map(({ message, witness }) => [message, witness.backward])).toEqual([
    ["<r> now has the type alternative Circle where \"@kind = 'b'\"", '<r kind="b"/>\n'],
    ["<r> now has the type alternative Circle where \"@kind = 'c'\"", '<r kind="c"/>\n'],
  ]);
});

test("your documents are counted under the assertion or alternative that refuses them", () => {
  const countsOf = (before, after, text) =>
    diff(load11(before), load11(after), { documents: [{ text, name: "a.xml" }] }).changes.flatMap(
      ({ id, documents }) => (documents.count > 0 ? id : []),
    );
  expect(countsOf(range([]), range(["@min le @max"]), '<r min="2" max="1"/>')).toEqual(["assertion-added"]);
  expect(countsOf(asserted("xs:int", []), asserted("xs:int", ["$value gt 1"]), "<r>1</r>")).toEqual([
    "assertion-added",
  ]);
  expect(countsOf(shape([CIRCLE]), shape([CIRCLE, SQUARE]), '<r kind="square"/>')).toEqual(["alternative-added"]);
});

test.each([
  ["a further member", [CIRCLE], [CIRCLE, SQUARE], "breaking"],
  ["the first alternative", [], [CIRCLE], "breaking"],
  ["another discriminant", [CIRCLE], [["@kind = 'round'", "Circle"]], "breaking"],
  ["another order", [CIRCLE, SQUARE], [SQUARE, CIRCLE], "same"],
  ["another spelling", [CIRCLE], [["@kind eq 'circle'", "Circle"]], "same"],
])("the model of a union of alternatives: %s", (_, before, after, verdict) => {
  const asChild = (rows) => children("$", tabled("s", rows, 'type="Shape"')) + SHAPES();
  for (const schemaOf of [shape, asChild]) {
    const { model, changes } = diff(load11(schemaOf(before)), load11(schemaOf(after)));
    expect(model).toBe(verdict);
    expect(changes.map(({ id }) => id)).not.toContain("model-changed");
  }
});

test("a value that is spelled like the old namespace does not move with it", () => {
  const schemaOf = (version, value) =>
    load11(
      xsd(
        root(attribute("ref", "xs:string") + assert(`@ref = '${value}'`)),
        `targetNamespace="urn:t:${version}" elementFormDefault="qualified"`,
      ),
    );
  expect(diff(schemaOf(1, "urn:t:1"), schemaOf(2, "urn:t:2")).backward).toBe("breaking");
  expect(diff(schemaOf(1, "urn:t:1"), schemaOf(2, "urn:t:1")).backward).toBe("compatible");
});

test("an undeclared element may have xsi:nil, though no declaration is nillable", () => {
  const schemaOf = (inside) => load11(children("$", any()) + complex("T", inside));
  expect(diff(schemaOf(""), schemaOf(assert("not(@xsi:nil = true())"))).backward).not.toBe("compatible");
});
