import { describe, expect, test } from "vitest";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, XERCES } from "../helpers/judges.js";
import { all, choice, codesOf, compile, derived, elements, group, sequence, simpleType, type, xsd } from "./schemas.js";

const model = (body) => type("T", body);
const restricts = (base, body) => type("B", base) + derived("R", "restriction", "B", body);
const extend = (base, body) => type("B", base) + derived("E", "extension", "B", body);
const one = (attributes) => sequence(`<xs:element name="a" ${attributes}/>`);
const attribute = (attributes) => `<xs:attribute name="a" ${attributes}/>`;
const any = (attributes = "") => `<xs:any ${attributes}/>`;
const ref = (name, attributes = "") => `<xs:element ref="${name}" ${attributes}/>`;
const keyed = (constraints) => `<xs:element name="r">${constraints}</xs:element>`;
const key = (tag, attributes, selector = "a", ...fields) =>
  `<xs:${tag} ${attributes}><xs:selector xpath="${selector}"/>${(fields.length ? fields : ["@id"]).map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${tag}>`;
const HEAD = `<xs:element name="h"/><xs:element name="m" substitutionGroup="h"/><xs:element name="n" substitutionGroup="h"/>`;
const TEXT = derived("S", "extension", "xs:int", "", "simpleContent");
const UNBOUNDED = 'maxOccurs="unbounded"';

const bringsBack = (member, base) =>
  restricts(member('type="xs:decimal"'), member === attribute ? attribute('use="prohibited"') : "") +
  derived("E", "extension", "R", member(`type="${base}"`));
const optional = (attributes) => one(`minOccurs="0" ${attributes}`);

/** The one error of each schema, or "" for none. A third column says why Xerces-J 2.12 judges otherwise. */
const CASES = [
  ["s4s-att-must-appear", "<xs:element/>"],
  ["s4s-att-not-allowed", '<xs:element name="a" minOccurs="0"/>'],
  ["s4s-att-not-allowed", '<xs:element name="a" constructor="x"/>'],
  ["s4s-att-invalid-value", '<xs:element name="a:b"/>'],
  ["s4s-att-invalid-value", model(sequence("", 'maxOccurs="many"'))],
  ["s4s-elt-invalid-content.1", model(attribute("") + sequence(""))],
  ["s4s-elt-invalid-content.1", "<xs:constructor/>"],
  ["s4s-elt-invalid-content.1", '<xs:element name="a"/><xs:import namespace="urn:b"/>'],
  ["s4s-elt-must-match.2", '<xs:simpleType name="s"/>'],
  ["s4s-elt-character", '<xs:element name="a">text</xs:element>'],
  ["cvc-id.2", '<xs:element name="a" id="x"/><xs:element name="b" id="x"/>'],
  ["", '<xs:element name="__proto__" xmlns:f="urn:f" f:note="1" type=" xs:int "/>'],
  ["src-qname", '<xs:element name="a" type="xsd:int"/>'],
  ["src-resolve", TEXT + attribute('type="S"')],
  ["sch-props-correct.2", type("T", "") + simpleType("T", "xs:int")],
  ["n-props-correct", '<xs:notation name="n"/>'],

  ["src-element.1", '<xs:element name="a" default="1" fixed="1"/>'],
  ["src-element.2", HEAD + model(sequence(ref("h", 'type="xs:int"')))],
  ["src-element.3", '<xs:element name="a" type="xs:int"><xs:complexType/></xs:element>'],
  ["e-props-correct.2", '<xs:element name="a" type="xs:int" default="x"/>'],
  [
    "e-props-correct.4",
    '<xs:element name="h" type="xs:int"/><xs:element name="m" type="xs:date" substitutionGroup="h"/>',
  ],
  [
    "e-props-correct.4",
    '<xs:element name="h" type="xs:int" final="#all"/><xs:element name="m" type="xs:byte" substitutionGroup="h"/>',
  ],
  ["e-props-correct.5", '<xs:element name="a" type="xs:ID" fixed="x"/>'],
  ["e-props-correct.6", '<xs:element name="a" substitutionGroup="b"/><xs:element name="b" substitutionGroup="a"/>'],
  ["cos-valid-default.2.1", `${model("")}<xs:element name="a" type="T" default="x"/>`],
  ["cos-valid-default.2.2.2", `${type("T", one(""), 'mixed="true"')}<xs:element name="a" type="T" default="x"/>`],

  ["src-attribute.1", attribute('default="1" fixed="1"')],
  ["src-attribute.2", model(attribute('default="1" use="required"'))],
  ["a-props-correct.2", attribute('type="xs:int" fixed="x"')],
  ["a-props-correct.3", attribute('type="xs:ID" default="x"')],
  ["au-props-correct.2", attribute('type="xs:int" fixed="1"') + model('<xs:attribute ref="a" fixed="2"/>')],
  ["", attribute('type="xs:int" fixed="1"') + model('<xs:attribute ref="a" fixed="01"/>')],
  ["no-xmlns", '<xs:attribute name="xmlns"/>'],
  ["ct-props-correct.4", extend(attribute(""), attribute(""))],
  ["ct-props-correct.5", extend(attribute('type="xs:ID"'), '<xs:attribute name="b" type="xs:ID"/>')],
  ["ag-props-correct.2", `<xs:attributeGroup name="g">${attribute("").repeat(2)}</xs:attributeGroup>`],
  ["src-attribute_group.3", '<xs:attributeGroup name="g"><xs:attributeGroup ref="g"/></xs:attributeGroup>'],

  ["st-props-correct.2", simpleType("a", "b") + simpleType("b", "a")],
  ["src-simple-type.3", '<xs:simpleType name="s"><xs:list/></xs:simpleType>'],
  ["src-union-memberTypes-or-simpleTypes", '<xs:simpleType name="s"><xs:union/></xs:simpleType>'],
  ["enumeration-required-notation", attribute('type="xs:NOTATION"')],
  ["enumeration-valid-restriction", simpleType("s", "xs:NOTATION", '<xs:enumeration value="gif"/>')],

  ["ct-props-correct.3", derived("A", "extension", "B", "") + derived("B", "extension", "A", "")],
  ["src-ct.1", derived("T", "extension", "xs:int", "")],
  ["src-ct.2.1", derived("T", "restriction", "xs:int", "", "simpleContent")],
  ["src-ct.2.2", derived("T", "restriction", "xs:anyType", "", "simpleContent")],
  ["cos-ct-extends.1.1", type("B", "", 'final="extension"') + derived("E", "extension", "B", "")],
  ["cos-ct-extends.1.4", TEXT + derived("E", "extension", "S", one(""))],
  ["cos-ct-extends.1.4.3.2.2.1", type("B", one(""), 'mixed="true"') + derived("E", "extension", "B", one(""))],

  ["p-props-correct.2.1", model(one('minOccurs="2"'))],
  ["mg-props-correct.2", group("g", sequence('<xs:group ref="g" minOccurs="0"/>'))],
  ["", group("g", sequence('<xs:element name="a"><xs:complexType><xs:group ref="g"/></xs:complexType></xs:element>'))],
  ["cos-all-limited.2", model(all(elements("a+")))],
  ["cos-all-limited.1.2", group("g", all(elements("a"))) + model(sequence('<xs:group ref="g"/>'))],
  ["cos-all-limited.1.2", extend(all(elements("a")), sequence(elements("b")))],
  ["cos-element-consistent", model(sequence(one('type="xs:int"') + one('type="xs:date"')))],
  ["cos-element-consistent", HEAD + model(sequence(`${ref("h")}<xs:element name="m" type="xs:int"/>`))],
  ["cos-element-consistent", group("g", sequence(one('type="xs:int"') + one(""))), "it passes over unused groups"],
  ["cos-nonambig", model(sequence(elements("a? a")))],
  ["cos-nonambig", model(sequence(elements("a?") + any()))],
  ["cos-nonambig", HEAD + model(choice(ref("h") + ref("m")))],
  ["cos-nonambig", HEAD + model(choice(ref("h") + ref("h")))],
  ["cos-nonambig", extend(sequence(elements("a*")), sequence(elements("a")))],
  ["", model(sequence(elements("k v?"), 'maxOccurs="9999"'))],

  ["derivation-ok-restriction.2.1.1", restricts(attribute('use="required"'), attribute(""))],
  ["derivation-ok-restriction.2.1.2", restricts(attribute('type="xs:int"'), attribute('type="xs:long"'))],
  ["derivation-ok-restriction.2.1.3", restricts(attribute('fixed="1"'), attribute(""))],
  ["derivation-ok-restriction.2.2", restricts("", attribute(""))],
  ["derivation-ok-restriction.3", restricts(attribute('use="required"'), attribute('use="prohibited"'))],
  ["derivation-ok-restriction.4.1", restricts("", "<xs:anyAttribute/>")],
  ["derivation-ok-restriction.4.2", restricts('<xs:anyAttribute namespace="##local"/>', "<xs:anyAttribute/>")],
  ["derivation-ok-restriction.4.3", restricts("<xs:anyAttribute/>", '<xs:anyAttribute processContents="lax"/>')],
  ["derivation-ok-restriction.5.3.2", restricts(one(""), "")],
  ["rcase-NameAndTypeOK.1", restricts(one(""), sequence(elements("b")))],
  ["rcase-NameAndTypeOK.2", restricts(one(""), one('nillable="true"'))],
  ["rcase-NameAndTypeOK.3", restricts(sequence(elements("a b")), sequence(elements("a? b")))],
  ["rcase-NameAndTypeOK.4", restricts(one('fixed="1"'), one('fixed="2"'))],
  ["rcase-NameAndTypeOK.6", restricts(one('block="#all"'), one(""))],
  ["rcase-NameAndTypeOK.7", TEXT + restricts(one('type="xs:int"'), one('type="S"'))],
  ["rcase-NSCompat.1", restricts(sequence(any('namespace="urn:b"')), one(""))],
  ["rcase-NSSubset.2", restricts(sequence(any('namespace="urn:b"')), sequence(any()))],
  ["rcase-NSRecurseCheckCardinality.2", restricts(sequence(any()), sequence(elements("a b")))],
  ["rcase-Recurse.2.1", restricts(sequence(elements("a? b?")), sequence(elements("b a")))],
  ["rcase-Recurse.2.2", restricts(sequence(elements("a b c")), sequence(elements("a b")))],
  ["rcase-RecurseLax.2", restricts(choice(elements("a b")), choice(elements("b a")))],
  ["rcase-RecurseUnordered.2.3", restricts(all(elements("a b c")), sequence(elements("b a")))],
  ["rcase-MapAndSum.2", restricts(choice(elements("a b")), sequence(elements("a b")))],
  ["cos-particle-restrict.2", restricts(sequence(elements("a? b?")), choice(elements("a b")))],
  ["", restricts(sequence(elements("a b? c*")), sequence(sequence(elements("a c"))))],
  ["", restricts(choice(elements("a b c"), UNBOUNDED), sequence(elements("c a")))],
  ["", restricts(all(elements("a b c?")), sequence(elements("b a")))],
  ["", restricts(sequence(any(UNBOUNDED)), choice(elements("a+ b")))],
  ["", HEAD + restricts(sequence(ref("h")), sequence(ref("m")))],
  [
    "",
    HEAD + restricts(sequence(ref("h")), choice(ref("n") + ref("m"))),
    "it gives a substitution group an order, which the spec does not",
  ],
  [
    "",
    HEAD + restricts(sequence(ref("h", UNBOUNDED)), sequence(ref("m", UNBOUNDED))),
    "it compares the member's bounds with 1..1, inside the choice that the head stands for",
  ],

  ["", bringsBack(attribute, "xs:date")],
  ["", bringsBack(optional, "xs:date")],
  ["c-selector-xpath", keyed(key("key", 'name="k"', "a//b"))],
  ["c-selector-xpath", keyed(key("key", 'name="k"', "@a"))],
  ["c-selector-xpath", keyed(key("key", 'name="k"', "p:a"))],
  ["c-fields-xpaths", keyed(key("key", 'name="k"', "a", "../b"))],
  ["c-props-correct.2", keyed(key("key", 'name="k"') + key("keyref", 'name="r" refer="k"', "a", "b", "c"))],
  ["c-props-correct.1", keyed(key("keyref", 'name="r" refer="r"'))],
  ["sch-props-correct.2", keyed(key("key", 'name="k"') + key("unique", 'name="k"'))],
];

describe("constraints on schemas", () => {
  test.each(CASES)("%# breaks %j", (code, body) => {
    expect(codesOf(xsd(body))).toEqual(code ? [code] : []);
  });

  test.each([
    [attribute, "xs:date", ["cos-ct-extends.1.5"]],
    [optional, "xs:date", ["cos-ct-extends.1.5"]],
    [attribute, "xs:int", []],
    [optional, "xs:decimal", []],
  ])("%# what a restriction removed comes back with a warning, if as something else", (member, base, expected) => {
    const codes = [];
    compile(xsd(bringsBack(member, base)), { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(expected);
  });

  test.skipIf(lacks(...XERCES))("Xerces agrees, but for the recorded differences", () => {
    const verdicts = judgeWithXerces(CASES.map(([, body]) => ({ schema: { text: xsd(body) } })));
    const differences = CASES.filter(([code], i) => verdicts[i].compiles !== (code === ""));
    expect(differences).toEqual(CASES.filter(([, , why]) => why));
  });
});
