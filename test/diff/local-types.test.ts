// cvc-complex-type.5 of XSD 1.1. Each case has a document that only the first schema accepts.
import { expect, test } from "vitest";
import { diff, validateSync } from "../../src/index.js";
import { children, particle, simple } from "./schemas.js";
import { any, attribute, complex, element, load11, tabled } from "./xsd11-schemas.js";

const typed = (type) =>
  `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"><a>1</a><a xsi:type="${type}">1</a></r>`;
const beside = (local, global, process = "lax") => children("$, $", element("a", local), any("", process)) + global;
const restricted = (base, inside) =>
  element("r", "R") +
  `<xs:complexType name="Base" abstract="true">${base}</xs:complexType>` +
  complex("R", `<xs:complexContent><xs:restriction base="Base">${inside}</xs:restriction></xs:complexContent>`);
const ANY_ATTRIBUTE = '<xs:anyAttribute processContents="lax"/>';
const prohibiting = (type) =>
  restricted(attribute("x", type) + ANY_ATTRIBUTE, `<xs:attribute name="x" use="prohibited"/>${ANY_ATTRIBUTE}`) +
  attribute("x");
const leavingOut = (local, more, process = "lax") =>
  restricted(particle("$, $", any("", "skip"), element("a", local, 'minOccurs="0"')), particle("$", any("", process))) +
  more;
const shortText = (maxLength) => leavingOut("A", simple("xs:string", { maxLength }, "A"), "strict");
const DECIMAL = element("a", "xs:decimal");
const CHOSEN = tabled("a", [["", "xs:int"]], 'type="xs:decimal"');

const CASES = {
  "an attribute that conflicts with the base's": [prohibiting("xs:int"), prohibiting("xs:byte"), '<r x="1"/>'],
  "a global element that now conflicts": [
    beside("xs:decimal", element("a", "xs:int")),
    beside("xs:double", element("a", "xs:int")),
    "<r><a>1</a><a>1</a></r>",
  ],
  "a global element that xsi:type rescued": [beside("xs:int", DECIMAL), beside("xs:double", DECIMAL), typed("xs:int")],
  "a global element that an alternative rescued": [
    leavingOut("xs:int", CHOSEN),
    leavingOut("xs:double", CHOSEN),
    "<r><a>1</a></r>",
  ],
};

test.each(Object.entries(CASES))("%s", (_, [before, after, document]) => {
  const schemas = [load11(before), load11(after)];
  const acceptance = (text) => schemas.map((schema) => validateSync(schema, text).valid);
  expect(acceptance(document)).toEqual([true, false]);
  const result = diff(schemas[0], schemas[1], { roots: ["r"] });
  expect(result.backward).toBe("breaking");
  for (const witness of result.changes.flatMap(({ witness }) => witness.backward ?? []))
    expect(acceptance(witness)).toEqual([true, false]);
  expect(diff(schemas[1], schemas[0]).forward).toBe("breaking");
  expect(diff(schemas[0], load11(before)).changes).toEqual([]);
});

test("a wider local type keeps what xsi:type rescued", () => {
  expect(diff(load11(beside("xs:int", DECIMAL)), load11(beside("xs:long", DECIMAL))).backward).toBe("compatible");
});

test("XSD 1.0 lets in an attribute that conflicts with the base's", () => {
  const body = prohibiting("xs:byte");
  const { backward, changes } = diff(load11(body, "old.xsd", "1.0"), load11(body));
  expect([backward, changes.map(({ id }) => id)]).toEqual(["breaking", ["xsd-version-changed"]]);
});

test.each([
  ["what xsi:type rescued", ["xs:int", "xs:double"].map((local) => beside(local, DECIMAL, "strict")), typed("xs:int")],
  ["a child that only the base declares", [2, 1].map(shortText), "<r><a>ab</a></r>"],
])("under a strict wildcard, %s is not taken for compatible", (_, bodies, document) => {
  const schemas = bodies.map((body) => load11(body));
  expect(schemas.map((schema) => validateSync(schema, document).valid)).toEqual([true, false]);
  expect(diff(schemas[0], schemas[1]).backward).not.toBe("compatible");
});
