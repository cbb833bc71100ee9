import { expect, test } from "vitest";
import { findType, isDerivedFrom, typeLabel } from "../../src/schema/index.js";
import { XSD_NAMESPACE } from "../../src/support/index.js";
import { compile, derived, xsd } from "../xsd/schemas.js";

const schema = compile(
  xsd(`${derived("Price", "extension", "xs:int", "", "simpleContent")}
    ${derived("Cheap", "restriction", "Price", "", "simpleContent")}
    <xs:simpleType name="Inner"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>
    <xs:simpleType name="Outer"><xs:union memberTypes="Inner xs:boolean"/></xs:simpleType>
    <xs:element name="order"><xs:complexType/></xs:element>`),
);
const named = (name) =>
  findType(schema, { namespace: name.startsWith("xs:") ? XSD_NAMESPACE : "", local: name.replace("xs:", "") });

test.each([
  ["xs:byte", "xs:anyType", [], true],
  ["xs:long", "xs:int", [], false],
  ["xs:int", "xs:int", ["restriction"], true],
  ["xs:byte", "xs:int", ["restriction"], false],
  ["Cheap", "xs:decimal", [], true],
  ["Cheap", "Price", ["extension"], true],
  ["Cheap", "xs:int", ["extension"], false],
  ["xs:byte", "Outer", [], true],
  ["xs:string", "Outer", [], false],
])("%s from %s, with %j blocked: %s", (type, base, blocked, expected) => {
  expect(isDerivedFrom(named(type), named(base), new Set(blocked))).toBe(expected);
});

test("a type is labelled by its name, or by its owner", () => {
  const types = [named("xs:int"), named("Price"), schema.elements.get("order").type];
  expect(types.map(typeLabel)).toEqual(["xs:int", "Price", "the type of <order>"]);
});
