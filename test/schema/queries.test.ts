import { expect, test } from "vitest";
import {
  attributeDeclaration,
  childDeclaration,
  contentOf,
  intendedXsiTypesFor,
  typeLabel,
  xsiTypesFor,
} from "../../src/schema/index.js";
import { compile, derived, xsd } from "../xsd/schemas.js";

const schema = compile(
  xsd(`<xs:complexType name="Shape"/>
    ${derived("Disc", "extension", "Circle", "")}
    ${derived("Circle", "extension", "Shape", "")}
    ${derived("Dot", "restriction", "Shape", "")}
    <xs:complexType name="Sealed" block="extension"/>
    ${derived("Opened", "extension", "Sealed", "")}
    <xs:simpleType name="Flag"><xs:union memberTypes="xs:boolean xs:short"/></xs:simpleType>
    <xs:element name="shape" type="Shape"/>
    <xs:element name="circle" type="Circle" substitutionGroup="shape"/>
    <xs:element name="narrow" type="Shape" block="extension"/>
    <xs:element name="sealed" type="Sealed"/>
    <xs:element name="flag" type="Flag"/>
    <xs:attribute name="unit"/>
    <xs:complexType name="Box">
      <xs:sequence><xs:element ref="shape"/><xs:any processContents="lax"/><xs:any processContents="skip"/></xs:sequence>
      <xs:attribute name="id"/><xs:anyAttribute namespace="##local"/>
    </xs:complexType>`),
);
const box = schema.types.get("Box");
const named = (local, namespace = "") => ({ namespace, local });

test.each([
  ["shape", "Circle Dot Disc", "Disc Circle Dot"],
  ["narrow", "Dot", "Dot"], // the element blocks extension
  ["sealed", "", ""], // its type does
  ["flag", "xs:boolean xs:short xs:byte", ""],
])("xsi:type on <%s> may name: %s", (name, all, intended) => {
  const labels = (query) => query(schema, schema.elements.get(name)).map(typeLabel).join(" ");
  expect([labels(xsiTypesFor), labels(intendedXsiTypesFor)]).toEqual([all, intended]);
});

test("a type's children are indexed once, with their substitutes", () => {
  expect([...contentOf(box).declared.keys()]).toEqual(["shape", "circle"]);
  expect(contentOf(box)).toBe(contentOf(box));
});

test.each([
  [0, "circle", schema.elements.get("circle")],
  [1, "flag", schema.elements.get("flag")],
  [1, "unknown", "lax"],
  [2, "flag", "skip"],
])("the declaration for leaf %i matched by <%s>", (leaf, local, expected) => {
  expect(childDeclaration(schema, contentOf(box).leaves[leaf].term, named(local))).toBe(expected);
});

test("an attribute has its use, a global declaration, or a reason for having neither", () => {
  const find = (...name) => attributeDeclaration(schema, box, named(...name));
  expect(find("id").use).toBe(box.attributeUses.get("id"));
  expect(find("unit").declaration).toBe(schema.attributes.get("unit"));
  expect([find("unknown"), find("id", "urn:other")]).toEqual(["strict", "forbidden"]);
});
