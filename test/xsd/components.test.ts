import { expect, test } from "vitest";
import { choice, compile, derived, elements, group, inNamespace, sequence, type, xsd } from "./schemas.js";

test("an extension has its base's content and attributes, then its own", () => {
  const { types, attributeGroups } = compile(
    xsd(`<xs:attributeGroup name="g"><xs:attribute name="y"/><xs:anyAttribute namespace="urn:y"/></xs:attributeGroup>
      ${type("B", `${sequence(elements("a"))}<xs:attribute name="x"/><xs:anyAttribute namespace="urn:x"/>`)}
      ${derived("E", "extension", "B", `${choice(elements("b c"))}<xs:attributeGroup ref="g"/>`)}`),
  );
  const [base, extension] = types.values();
  const [inherited, own] = extension.content.particle.term.particles;
  expect(inherited).toBe(base.content.particle);
  expect(own).toBe(extension.ownParticle);
  expect([...extension.attributeUses.keys()]).toEqual(["x", "y"]);
  expect(extension.attributeUses.get("x")).toBe(base.attributeUses.get("x"));
  expect(extension.attributeGroups).toEqual([attributeGroups.get("g")]);
  expect(extension.attributeWildcard.constraint.namespaces.toSorted()).toEqual(["urn:x", "urn:y"]);
});

test("a reference shares its group, and is the source of its own bounds", () => {
  const { types, groups } = compile(
    xsd(`${group("g", choice(elements("a b")))}\n${type("T", '<xs:group ref="g" maxOccurs="3"/>')}`),
  );
  const { particle } = types.get("T").content;
  expect(particle.term).toBe(groups.get("g").group);
  expect([particle.max, particle.source.line, particle.term.source.line]).toEqual([3, 3, 2]);
});

test("forms decide the namespace of local names", () => {
  const body = type(
    "T",
    `${sequence(`${elements("a")}<xs:element name="b" form="unqualified"/>`)}<xs:attribute name="c"/>`,
  );
  const { content, attributeUses } = compile(
    xsd(body, `${inNamespace("urn:a")} elementFormDefault="qualified"`),
  ).types.get("{urn:a}T");
  expect(content.particle.term.particles.map(({ term }) => term.name.namespace)).toEqual(["urn:a", ""]);
  expect([...attributeUses.keys()]).toEqual(["c"]);
});

test("substitutes are transitive, less the abstract and the blocked", () => {
  const schema = compile(
    xsd(`${type("B", "")}${derived("E", "extension", "B", "")}
      <xs:element name="leaf" substitutionGroup="middle"/>
      <xs:element name="middle" substitutionGroup="head" abstract="true"/>
      <xs:element name="extended" substitutionGroup="middle" type="E"/>
      <xs:element name="head" type="B" block="extension"/>`),
  );
  const substitutes = (name) => schema.elements.get(name).substitutes.map((member) => member.name.local);
  expect(substitutes("head")).toEqual(["leaf"]);
  expect(substitutes("middle")).toEqual(["leaf", "extended"]);
  expect(schema.elements.get("leaf").type).toBe(schema.types.get("B"));
});

test("documentation is the text of its parts", () => {
  const parts =
    "<xs:documentation> One <b>word</b> </xs:documentation><xs:appinfo>no</xs:appinfo><xs:documentation>Two</xs:documentation>";
  const schema = compile(xsd(`<xs:element name="a"><xs:annotation>${parts}</xs:annotation></xs:element>`));
  expect(schema.elements.get("a").documentation).toBe("One word\n\nTwo");
});

test("identity paths are parsed, and a keyref has its key", () => {
  const schema = compile(
    xsd(
      `<xs:element name="r">
        <xs:keyref name="ref" refer="key"><xs:selector xpath="."/><xs:field xpath="."/></xs:keyref>
        <xs:key name="key"><xs:selector xpath=". // p:* | ./child::a / *"/><xs:field xpath="b/attribute::p:id"/></xs:key>
      </xs:element>`,
      `${inNamespace("urn:a")} xmlns:p="urn:p"`,
    ),
  );
  const [keyref, key] = schema.elements.get("{urn:a}r").identityConstraints;
  expect(keyref.referencedKey).toBe(key);
  expect(key.selector.paths).toEqual([
    { descendant: true, steps: [{ namespace: "urn:p" }] },
    { descendant: false, steps: [{ namespace: "", local: "a" }, {}] },
  ]);
  expect(key.fields[0].paths).toEqual([
    { descendant: false, steps: [{ namespace: "", local: "b" }], attribute: { namespace: "urn:p", local: "id" } },
  ]);
});
