import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { buildModel } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { CHOICES, content, load, rootWith, xsd } from "./schemas.js";

const typeNamed = (model, name) => model.types.find((type) => type.name === name);
const summary = ({ properties }) =>
  properties.map(({ name, min, max }) => `${name} ${min}..${max === "unbounded" ? "*" : max}`).join(", ");
const propertyNames = (body) => typeNamed(buildModel(load(body)), "R").properties.map(({ name }) => name);

describe("properties", () => {
  test.each([
    ["a | b", "a 0..1, b 0..1"],
    ["a+ | b+", "a 0..*, b 0..*"],
    ["(a | b)+", "aOrB 1..*", "a 0..*, b 0..*"],
    ["(a | b){1,3}", "aOrB 1..3", "a 0..3, b 0..3"],
    ["(a | (b | c))*", "aOrB 0..*", "a 0..*, b 0..*, c 0..*"],
    ["head, (a | b)*, foot?", "head 1..1, aOrB 0..*, foot 0..1", "head 1..1, a 0..*, b 0..*, foot 0..1"],
    ["(a*, b*)*", "aOrB 0..*", "a 0..*, b 0..*"],
    ["a, x, (a | b)*", "a 1..1, x 1..1, aOrB 0..*"],
    ["(key, val?)+", "keyAndVal 1..*"],
    ["((key, val) | note)*", "keyOrVal 0..*"],
    ["(bus, fare?) | (tram, fare?)", "bus 0..1, fare 0..1, tram 0..1"],
    ["(bus, fare) | (tram, fare+)", "bus 0..1, fare 1..*, tram 0..1"],
    ["a, x, a?", "a 1..1, x 1..1, a_2 0..1"],
    ["(a{2,3}){1,2}", "a 2..6"],
    ["(a, b)?", "a 0..1, b 0..1"],
    ["a & b?", "a 1..1, b 0..1"],
  ])("%s", (notation, plain, relaxed = plain) => {
    const schema = load(rootWith(notation));
    expect(summary(typeNamed(buildModel(schema), "R"))).toBe(plain);
    expect(summary(typeNamed(buildModel(schema, { relax: true }), "R"))).toBe(relaxed);
  });

  test("a repeated choice is one property with both names, and curable", () => {
    const [property] = typeNamed(buildModel(load(CHOICES)), "UnboundedChoice").properties;
    expect(property).toMatchObject({ kind: "choice", xmlNames: ["A", "B"], type: "A | B", untyped: { curable: true } });
  });

  test("a pair is a type of its own", () => {
    const model = buildModel(load(rootWith("(key, val?)+")));
    expect(summary(typeNamed(model, typeNamed(model, "R").properties[0].type))).toBe("key 1..1, val 0..1");
  });

  test("an extension lists what it adds, under names that its base has not taken", () => {
    const model = buildModel(
      load(
        `<xs:complexType name="base">${content("id")}<xs:attribute name="size"/></xs:complexType>
         <xs:complexType name="more"><xs:complexContent><xs:extension base="base">
           ${content("size, id")}</xs:extension></xs:complexContent></xs:complexType>`,
        'targetNamespace="urn:t" xmlns="urn:t" elementFormDefault="qualified"',
      ),
    );
    const more = typeNamed(model, "More");
    expect(more).toMatchObject({ xmlName: "{urn:t}more", base: "Base", derivation: "extension" });
    expect(more.properties.map(({ name, xmlNames }) => [name, ...xmlNames])).toEqual([
      ["size_element", "{urn:t}size"],
      ["id_2", "{urn:t}id"],
    ]);
  });
});

describe("names", () => {
  test("of properties are identifiers, and distinct", () => {
    const body = rootWith("class, __proto__, constructor, id, a.b, a-b, UBLVersionID, _1", '<xs:attribute name="id"/>');
    expect(propertyNames(body)).toEqual([
      "id_attribute",
      "class_",
      "proto",
      "constructor_",
      "id",
      expect.stringMatching(/^aB_x[0-9a-f]{6}$/),
      "aB",
      "ublVersionID",
      "x1",
    ]);
  });

  test("of types say where the type is defined", () => {
    const other = xsd('<xs:complexType name="Order"/>', 'targetNamespace="http://example.com/billing/2.1"');
    const model = buildModel(
      load(
        `<xs:import namespace="http://example.com/billing/2.1" schemaLocation="other.xsd"/>
         <xs:element name="order"><xs:complexType><xs:sequence>
           <xs:element name="lines"><xs:complexType/></xs:element><xs:group ref="extras"/>
         </xs:sequence></xs:complexType></xs:element>
         <xs:group name="extras"><xs:sequence><xs:element name="gift"><xs:complexType/></xs:element></xs:sequence></xs:group>
         ${["Order", "OrderLines", "date", "Root", "OfferPackage.Offers"].map((name) => `<xs:complexType name="${name}"/>`).join("")}`,
        "",
        { "other.xsd": other },
      ),
    );
    expect(model.types.map(({ name }) => name).join(" ")).toBe(
      "Billing__Order Date_ Extras_group_Gift OfferPackageOffers Order OrderLines Order_Lines Order_type Root_",
    );
  });

  test("depend neither on order nor on types that have other letters", () => {
    const name = fc
      .array(fc.constantFrom("a", "A", "b", "_", "-", ".", "1"), { maxLength: 3 })
      .map((s) => `a${s.join("")}`);
    const nested = (n) => `<xs:sequence><xs:element name="${n}"><xs:complexType/></xs:element></xs:sequence>`;
    const define = ([kind, n]) =>
      kind === "type"
        ? `<xs:complexType name="${n}">${nested("b")}</xs:complexType>`
        : `<xs:element name="${n}"><xs:complexType>${nested("b")}</xs:complexType></xs:element>`;
    const definitions = fc.uniqueArray(fc.tuple(fc.constantFrom("type", "element"), name), { selector: String });
    fc.assert(
      fc.property(definitions, (chosen) => {
        const before = buildModel(load(chosen.map(define).join("")));
        const after = buildModel(load([["type", "Aardvark"], ...chosen.toReversed()].map(define).join("")));
        const names = before.types.map((type) => type.name);
        expect(new Set(names).size).toBe(chosen.length * 2);
        for (const each of names) expect(each).toMatch(/^[A-Z]\w*$/);
        expect(after.types.filter((type) => !type.name.startsWith("Aardvark"))).toEqual(before.types);
        expect(after.roots.toReversed()).toEqual(before.roots);
      }),
      { seed: 4, numRuns: 60 },
    );
  });
});

describe("the command", () => {
  const cwd = folderWith({ "s.xsd": xsd(CHOICES + rootWith("a, x, (a | b)*")), "bad.xsd": xsd("<xs:element/>") });

  test("marks each untyped list, and says whether relax-choice would cure it", () => {
    const { stdout } = xmlkit(["model", "s.xsd"], { cwd });
    expect(stdout).toMatch(/aOrB: \(A \| B\)\[\] .* untyped list: relax-choice would cure it/);
    expect(stdout).toMatch(/aOrB: string\[\] .* would not cure it: .*two properties/);
    expect(stdout).toContain("2 untyped lists, of which relax-choice would cure 1.");
  });

  test("prints the library's structure as JSON", () => {
    const { stdout } = xmlkit(["model", "s.xsd", "--relax", "--format", "json"], { cwd });
    expect(JSON.parse(stdout)).toEqual(buildModel(load(CHOICES + rootWith("a, x, (a | b)*")), { relax: true }));
  });

  test("draws a class diagram", () => {
    const { stdout } = xmlkit(["model", "s.xsd", "--format", "mermaid"], { cwd });
    expect(stdout).toMatch(/^classDiagram\n {2}class A \{\n {4}\+string\? attrOfA\n/);
    expect(stdout).toContain('UnboundedChoice --> "1..*" B : aOrB');
  });

  test.each([
    [[], 2],
    [["missing.xsd"], 2],
    [["bad.xsd"], 3],
  ])("with %j exits %i", (args, status) => {
    expect(xmlkit(["model", ...args], { cwd })).toMatchObject({ status, stdout: "" });
  });
});
