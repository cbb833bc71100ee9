// Each case: what it shows, the two schemas, and then "backward forward [model]: the ids of the changes".
import { children, particle, root, simple, valued, xsd } from "./schemas.js";

const attribute = (rest, name = "a") => `<xs:attribute name="${name}" ${rest}/>`;
const element = (rest, name = "r") => `<xs:element name="${name}" ${rest}/>`;
const any = (rest) => `<xs:any ${rest}/>`;
const lax = any('processContents="lax" minOccurs="0"');
const type = (name, inside, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${inside}</xs:complexType>`;
const extending = (name, base, inside, attributes = "") =>
  type(
    name,
    `<xs:complexContent><xs:extension base="${base}">${inside}</xs:extension></xs:complexContent>`,
    attributes,
  );
const shapes = (...rest) => element('type="Shape"') + type("Shape", "", 'abstract="true"') + rest.join("");
const items = (attributes, constraints = "", occurs = 'maxOccurs="unbounded"') =>
  root(
    `<xs:sequence><xs:element name="i" ${occurs}><xs:complexType>${attributes}</xs:complexType></xs:element></xs:sequence>`,
    "",
    constraints,
  );
const constraint = (kind, field, rest = `name="${kind}"`, selector = "i") =>
  `<xs:${kind} ${rest}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const keyref = constraint("keyref", "@to", 'name="ref" refer="key"');
const head = (rest = "") => children("$", '<xs:element ref="h"/>') + element(`type="xs:string" ${rest}`, "h");
const member = (name) => element('type="xs:string" substitutionGroup="h"', name);
const qnames = (namespace, ...values) =>
  xsd(valued("xs:QName", { enumeration: values }), `targetNamespace="${namespace}" xmlns:t="${namespace}"`);

export const TABLE = [
  [
    "an optional attribute becomes required",
    root(attribute("")),
    root(attribute('use="required"')),
    "breaking compatible breaking: attribute-made-required",
  ],
  ["x to x, y?", children("x"), children("x, y?"), "compatible breaking additive: element-added"],
  ["a, b to b, a", children("a, b"), children("b, a"), "breaking breaking same: order-changed"],
  [
    "an enumeration gains a value",
    valued("xs:string", { enumeration: ["a"] }),
    valued("xs:string", { enumeration: ["a", "b"] }),
    "compatible breaking additive: enumeration-value-added",
  ],
  [
    "maxLength 20 to 10",
    valued("xs:string", { maxLength: 20 }),
    valued("xs:string", { maxLength: 10 }),
    "breaking compatible same: facet-changed",
  ],
  ["a to a+", children("a"), children("a+"), "compatible breaking breaking: max-occurs-raised"],
  [
    "a pattern respelled",
    valued("xs:string", { pattern: "[0-9]{3}" }),
    valued("xs:string", { pattern: "[0-9][0-9][0-9]" }),
    "compatible compatible same:",
  ],
  [
    "a group inlined",
    `${children("a, $", '<xs:group ref="g"/>')}<xs:group name="g">${particle("b, c?")}</xs:group>`,
    children("a, b, c?"),
    "compatible compatible same:",
  ],
  [
    "a complex type renamed",
    element('type="A"') + type("A", particle("x")),
    element('type="B"') + type("B", particle("x")),
    "compatible compatible breaking: type-renamed",
  ],
  [
    "a simple type renamed",
    children("s, $", element('type="A"', "c")) + simple("xs:string", { length: 2 }, "A"),
    children("s, $", element('type="B"', "c")) + simple("xs:string", { length: 2 }, "B"),
    "compatible compatible breaking: type-renamed",
  ],
];

const holding = (name, inside) => `<xs:element name="${name}"><xs:complexType>${inside}</xs:complexType></xs:element>`;
const address = (content = "(key, val?)+") => holding("address", particle(content));
const group = (name, member) => `<xs:group name="${name}">${particle("$", member)}</xs:group>`;
const using = (name) => particle("$", `<xs:group ref="${name}"/>`);
const size = `<xs:attribute name="size">${simple("xs:string", { enumeration: ["S", "2XL"] })}</xs:attribute>`;

const required = (name) => attribute('use="required"', name);
const onBoth = (kind) => constraint(kind, '@a"/><xs:field xpath="@b');

export const CASES = [
  [
    "a required choice added",
    children("a"),
    children("a, (b | c)"),
    "breaking breaking breaking: content-changed element-added element-added",
  ],
  [
    "an optional choice added",
    children("a"),
    children("a, (b | c)?"),
    "compatible breaking additive: element-added element-added",
  ],
  [
    "a branch gains a required element",
    children("a | b"),
    children("(a, c) | b"),
    "breaking breaking breaking: content-changed element-added",
  ],
  [
    "a choice gains a branch of two",
    children("a | b"),
    children("a | b | (c, d)"),
    "compatible breaking additive: element-added element-added",
  ],
  [
    "a key gains a field that every target has",
    items(required("a") + required("b"), constraint("key", "@a")),
    items(required("a") + required("b"), onBoth("key")),
    "compatible breaking same: identity-constraint-changed",
  ],
  [
    "a key gains a field that a target can lack",
    items(required("a") + attribute("", "b"), constraint("key", "@a")),
    items(required("a") + attribute("", "b"), onBoth("key")),
    "breaking breaking same: identity-constraint-changed",
  ],
  [
    "a key gains a field that has a default",
    items(required("a") + attribute('default="1"', "b"), constraint("key", "@a")),
    items(required("a") + attribute('default="1"', "b"), onBoth("key")),
    "compatible breaking same: identity-constraint-changed",
  ],
  [
    "a unique constraint gains a field",
    items(required("a") + attribute("", "b"), constraint("unique", "@a")),
    items(required("a") + attribute("", "b"), onBoth("unique")),
    "compatible breaking same: identity-constraint-changed",
  ],
  [
    "a unique constraint on a required attribute becomes a key",
    items(required("a"), constraint("unique", "@a", 'name="c"')),
    items(required("a"), constraint("key", "@a", 'name="c"')),
    "compatible compatible same: identity-constraint-changed",
  ],
  [
    "a group that holds anonymous types, inlined",
    root(using("g")) + group("g", address()),
    children("$", address()),
    "compatible compatible same: model-changed model-changed",
  ],
  [
    "such a group, extracted from two places",
    children("$", address("city")) + holding("s", particle("$", address("city"))),
    root(using("g")) + holding("s", using("g")) + group("g", address("city")),
    "compatible compatible same: model-changed model-changed",
  ],
  [
    "such a group, renamed",
    root(using("g")) + group("g", address("city")),
    root(using("h")) + group("h", address("city")),
    "compatible compatible same: model-changed",
  ],
  [
    "such a group, inlined and changed",
    root(using("g")) + group("g", address("city")),
    children("$", address("city+")),
    "compatible breaking breaking: max-occurs-raised model-changed",
  ],
  [
    "an attribute group that holds an enumeration, inlined",
    `${root('<xs:attributeGroup ref="g"/>')}<xs:attributeGroup name="g">${size}</xs:attributeGroup>`,
    root(size),
    "compatible compatible same: model-changed",
  ],
  [
    "a child becomes nillable",
    children("$", element('type="xs:int"', "v")),
    children("$", element('type="xs:int" nillable="true"', "v")),
    "compatible breaking breaking: nillable-changed",
  ],
  [
    "a base type becomes abstract",
    element('type="Shape"') + type("Shape", "") + extending("Circle", "Shape", ""),
    shapes(extending("Circle", "Shape", "")),
    "breaking compatible breaking: abstract-changed",
  ],
  ["a required element added", children("a"), children("a, b"), "breaking breaking breaking: required-element-added"],
  ["an optional element removed", children("a, b?"), children("a"), "breaking compatible breaking: element-removed"],
  ["an element renamed", children("a, b, c"), children("a, x, c"), "breaking breaking breaking: element-renamed"],
  ["an alternative added", children("a | b"), children("a | b | c"), "compatible breaking additive: element-added"],
  [
    "four changes in one model",
    children("a?, b, c{1,3}, d?"),
    children("x*, a, b, c{1,2}"),
    "breaking breaking breaking: min-occurs-raised max-occurs-lowered element-removed element-added",
  ],
  [
    "a reordering beside a new required element",
    children("a, b"),
    children("b, a, c"),
    "breaking breaking: order-changed required-element-added",
  ],
  ["a large count", children("a{1,500}"), children("a{1,499}"), "breaking compatible same: max-occurs-lowered"],
  ["a sequence becomes an all-group", children("a, b"), children("a & b"), "compatible breaking same: order-changed"],
  ["a sequence becomes a choice", children("a?, b?"), children("(a | b)?"), "breaking compatible: content-changed"],
  ["the same language in another shape", children("a, a?"), children("a{1,2}"), "compatible compatible:"],
  [
    "a branch that no document can take",
    children("a | $", element('type="Loop"', "x")) + type("Loop", particle("$", element('type="Loop"', "x"))),
    children("a") + type("Loop", particle("$", element('type="Loop"', "x"))),
    "compatible compatible: element-removed",
  ],
  [
    "mixed content ends",
    root(particle("a"), 'mixed="true"'),
    children("a"),
    "breaking compatible: content-kind-changed",
  ],
  [
    "white space in what becomes empty",
    root("<xs:sequence><xs:sequence/></xs:sequence>"),
    root(""),
    "breaking compatible: content-kind-changed",
  ],
  [
    "a string becomes mixed content",
    element('type="xs:string"'),
    root(particle("b*"), 'mixed="true"'),
    "compatible breaking breaking: content-kind-changed type-changed",
  ],
  [
    "a number gains an attribute",
    element('type="xs:int"'),
    root(`<xs:simpleContent><xs:extension base="xs:int">${attribute("")}</xs:extension></xs:simpleContent>`),
    "compatible breaking breaking: attribute-added type-changed",
  ],
  ["anyType becomes a type", element(""), children("a, b"), "breaking compatible: type-changed"],
  [
    "nillable ends",
    element('type="xs:int" nillable="true"'),
    element('type="xs:int"'),
    "breaking compatible breaking: nillable-changed",
  ],
  [
    "an empty element loses its default",
    element('type="xs:int" default="1"'),
    element('type="xs:int"'),
    "breaking compatible: default-value-changed",
  ],
  [
    "a default changes",
    root(attribute('default="1"')),
    root(attribute('default="2"')),
    "compatible compatible same: default-value-changed",
  ],
  [
    "a fixed value changes",
    root(attribute('fixed="1"')),
    root(attribute('fixed="2"')),
    "breaking breaking: fixed-value-changed",
  ],
  [
    "a fixed value respelled",
    root(attribute('type="xs:int" fixed="1"')),
    root(attribute('type="xs:int" fixed="01"')),
    "compatible compatible same:",
  ],
  [
    "a value becomes fixed",
    element('type="xs:string"'),
    element('type="xs:string" fixed="a"'),
    "breaking breaking: fixed-value-changed",
  ],
  [
    "a type narrows around its fixed value",
    root(attribute('type="xs:int" fixed="1"')),
    root(attribute('type="xs:byte" fixed="1"')),
    "compatible compatible: type-changed",
  ],
  ["a number widens", element('type="xs:int"'), element('type="xs:long"'), "compatible breaking: type-changed"],
  [
    "two facets narrow",
    valued("xs:int", { minInclusive: 0, maxInclusive: 9 }),
    valued("xs:int", { minInclusive: 1, maxInclusive: 8 }),
    "breaking compatible same: facet-changed facet-changed",
  ],
  [
    "a bound respelled",
    valued("xs:int", { maxInclusive: 9 }),
    valued("xs:int", { maxExclusive: 10 }),
    "compatible compatible same:",
  ],
  [
    "a pattern narrows",
    valued("xs:string", { pattern: "[a-z]+" }),
    valued("xs:string", { pattern: "[a-y]+" }),
    "breaking compatible same: pattern-changed",
  ],
  [
    "a union loses a member",
    '<xs:element name="r"><xs:simpleType><xs:union memberTypes="xs:int xs:date"/></xs:simpleType></xs:element>',
    element('type="xs:int"'),
    "breaking compatible: type-changed",
  ],
  [
    "a list's items narrow",
    '<xs:element name="r"><xs:simpleType><xs:list itemType="xs:int"/></xs:simpleType></xs:element>',
    '<xs:element name="r"><xs:simpleType><xs:list itemType="xs:byte"/></xs:simpleType></xs:element>',
    "breaking compatible: type-changed",
  ],
  [
    "an enumeration of QNames shrinks",
    qnames("urn:q", "t:a", "t:b"),
    qnames("urn:q", "t:a"),
    "breaking compatible: enumeration-value-removed",
  ],
  [
    "an attribute renamed",
    root(attribute("", "colour")),
    root(attribute("", "color")),
    "breaking breaking breaking: attribute-renamed",
  ],
  [
    "an attribute falls to a wildcard",
    root(`${attribute('type="xs:int"')}<xs:anyAttribute processContents="lax"/>`),
    root('<xs:anyAttribute processContents="lax"/>'),
    "compatible breaking: attribute-removed",
  ],
  [
    "a global attribute under a lax wildcard",
    root('<xs:anyAttribute processContents="lax"/>'),
    root('<xs:anyAttribute processContents="lax"/>') + attribute('type="xs:int"'),
    "breaking compatible: global-attribute-added",
  ],
  [
    "an attribute wildcard becomes strict",
    root('<xs:anyAttribute processContents="skip"/>'),
    root("<xs:anyAttribute/>"),
    "breaking compatible: wildcard-processing-changed",
  ],
  [
    "a global element added",
    children("a"),
    children("a") + element('type="xs:int"', "g"),
    "compatible breaking additive: global-element-added",
  ],
  [
    "a global element added under a lax wildcard",
    children("$", lax),
    children("$", lax) + element('type="xs:int"', "g"),
    "breaking breaking: global-element-added",
  ],
  [
    "a global element added under a strict wildcard",
    children("$", any('minOccurs="0"')),
    children("$", any('minOccurs="0"')) + element('type="xs:int"', "g"),
    "compatible breaking: global-element-added",
  ],
  [
    "a declaration becomes a wildcard",
    children("a?"),
    children("$", any('processContents="skip" minOccurs="0"')),
    "compatible breaking: element-removed wildcard-added",
  ],
  [
    "a local element falls to a global one",
    children("a?") + element('type="xs:int"', "a"),
    children("$", lax) + element('type="xs:int"', "a"),
    "breaking breaking: element-removed wildcard-added",
  ],
  [
    "skip becomes lax",
    children("$", any('processContents="skip" minOccurs="0"')),
    children("$", lax),
    "breaking compatible: wildcard-processing-changed",
  ],
  [
    "a wildcard narrows",
    children("$", lax),
    children("$", any('processContents="lax" minOccurs="0" namespace="##other"')),
    "breaking compatible: wildcard-namespaces-changed",
  ],
  [
    "a strict wildcard for what is not declared",
    children("a, $", any('namespace="##other" minOccurs="0"')),
    children("a"),
    "unknown compatible: wildcard-removed",
  ],
  [
    "a change behind a required strict wildcard",
    children("$, a?", any("")) + element('type="xs:int"', "g"),
    children("$", any("")) + element('type="xs:int"', "g"),
    "breaking compatible: element-removed",
  ],
  [
    "a substitute leaves its group",
    head() + member("m"),
    head() + element('type="xs:string"', "m"),
    "breaking compatible: substitute-removed",
  ],
  [
    "substitution is blocked",
    head() + member("m"),
    head('block="substitution"') + member("m"),
    "breaking compatible: substitute-removed",
  ],
  [
    "a head becomes abstract",
    head() + member("m"),
    head('abstract="true"') + member("m"),
    "breaking compatible: abstract-changed",
  ],
  [
    "a derived type removed",
    shapes(extending("A", "Shape", ""), extending("B", "Shape", particle("x"))),
    shapes(extending("A", "Shape", "")),
    "breaking compatible breaking: type-removed",
  ],
  [
    "a derived type changed",
    shapes(extending("A", "Shape", particle("x?"))),
    shapes(extending("A", "Shape", particle("x"))),
    "breaking compatible: min-occurs-raised",
  ],
  [
    "a type renamed that documents must name",
    shapes(extending("A", "Shape", particle("x"))),
    shapes(extending("B", "Shape", particle("x"))),
    "breaking breaking breaking: type-renamed",
  ],
  [
    "extension is blocked",
    element('type="T"') + type("T", "") + extending("A", "T", particle("x")),
    element('type="T" block="extension"') + type("T", "") + extending("A", "T", particle("x")),
    "breaking compatible: block-changed",
  ],
  [
    "a simple type that only xsi:type reaches",
    element('type="xs:string"') + simple("xs:string", { maxLength: 3 }, "S"),
    element('type="xs:string"') + simple("xs:string", { maxLength: 2 }, "S"),
    "breaking compatible: facet-changed",
  ],
  [
    "a type that nothing reaches",
    children("a") + type("T", particle("x")),
    children("a") + type("T", particle("x, y")),
    "compatible compatible breaking: required-element-added",
  ],
  [
    "a name becomes an ID",
    items(attribute('type="xs:NCName"')),
    items(attribute('type="xs:ID"')),
    "breaking compatible: type-changed",
  ],
  [
    "a name becomes an IDREF",
    items(attribute('type="xs:NCName"')),
    items(attribute('type="xs:IDREF"')),
    "breaking compatible: type-changed",
  ],
  [
    "an ID that is referred to ends",
    items(attribute('type="xs:ID"') + attribute('type="xs:IDREF"', "to")),
    items(attribute('type="xs:NCName"') + attribute('type="xs:IDREF"', "to")),
    "breaking breaking: type-changed",
  ],
  [
    "a witness needs distinct IDs and a target",
    items(attribute('type="xs:ID" use="required"') + attribute('type="xs:IDREF" use="required"', "to")),
    items(
      attribute('type="xs:ID" use="required"') + attribute('type="xs:IDREF" use="required"', "to"),
      "",
      'maxOccurs="2"',
    ),
    "breaking compatible: max-occurs-lowered",
  ],
  [
    "a witness needs keys",
    items(attribute("") + attribute('use="required"', "to"), constraint("key", "@a") + keyref),
    items(attribute("") + attribute('use="required"', "to"), constraint("key", "@a") + keyref, 'maxOccurs="2"'),
    "breaking compatible: max-occurs-lowered",
  ],
  [
    "a witness needs an entity",
    root(attribute('type="xs:ENTITY"')),
    root(""),
    "breaking compatible: attribute-removed",
  ],
  [
    "a unique constraint added",
    items(attribute("")),
    items(attribute(""), constraint("unique", "@a")),
    "breaking compatible same: identity-constraint-added",
  ],
  [
    "a keyref added",
    items(attribute("") + attribute("", "to"), constraint("key", "@a")),
    items(attribute("") + attribute("", "to"), constraint("key", "@a") + keyref),
    "breaking compatible: identity-constraint-added",
  ],
  [
    "a key becomes a unique constraint",
    items(attribute(""), constraint("key", "@a", 'name="k"')),
    items(attribute(""), constraint("unique", "@a", 'name="k"')),
    "compatible breaking: identity-constraint-changed",
  ],
  [
    "a constraint renamed",
    items(attribute(""), constraint("key", "@a", 'name="k"')),
    items(attribute(""), constraint("key", "@a")),
    "compatible compatible same:",
  ],
  [
    "a constraint that selects nothing",
    items(attribute("")),
    items(attribute(""), constraint("key", "@a", 'name="k"', "x")),
    "compatible compatible: identity-constraint-added",
  ],
  [
    "a field's values become equal",
    items(attribute('type="xs:string"'), constraint("unique", "@a")),
    items(attribute('type="xs:token"'), constraint("unique", "@a")),
    "breaking compatible: identity-constraint-changed type-changed",
  ],
  [
    "a field gains a default",
    items(attribute('type="xs:string"'), constraint("unique", "@a")),
    items(attribute('type="xs:string" default="x"'), constraint("unique", "@a")),
    "breaking compatible: identity-constraint-changed default-value-changed",
  ],
];
