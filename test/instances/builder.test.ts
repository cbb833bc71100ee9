import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSchemaSync } from "../../src/index.js";
import { CannotBuild, ElementBuilder, finishDocument, SmallestContent } from "../../src/instances/index.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { attribute, element, group, holder, load, root, subtype, xsd } from "../migrate/schemas.js";

function smallest(schema, declaration = [...schema.elements.values()][0]) {
  const builder = new ElementBuilder(new SmallestContent(schema));
  return finishDocument(builder, builder.complete(builder.create({ name: declaration.name, declaration })));
}

const twice = (inside) => `<xs:sequence minOccurs="2" maxOccurs="2">${inside}</xs:sequence>`;
const constraint = (kind, name, selector, field, more = "") =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const constrained = (content, ...constraints) =>
  element("r", "", `<xs:complexType>${group("sequence", "", content)}</xs:complexType>${constraints.join("")}`);

test.each([
  ["only what is required", root("a", "b?", "@c", "@d?"), /^<r c="\w*"><a(\/>|>\w+<\/a>)<\/r>$/],
  [
    "the smaller branch of a choice",
    root(group("choice", "", holder("big", "x", "y"), holder("small"))),
    /^<r><small\/><\/r>$/,
  ],
  ["a fixed value", root(attribute("@v", 'fixed="2.0"')), /^<r v="2.0"\/>$/],
  [
    "a subtype of an abstract type",
    `${root("a:A")}<xs:complexType name="A" abstract="true"/>${subtype("B", "A")}`,
    /<a \w+:type="B"\/>/,
  ],
  ["the target namespace as the default", xsd(root(holder("a")), "urn:a"), /^<r xmlns="urn:a"><a\/><\/r>$/],
  [
    "a prefix beside unqualified children",
    xsd(root(holder("a")), "urn:a", "unqualified"),
    /^<ns:r xmlns:ns="urn:a"><a\/>/,
  ],
  ["distinct IDs", root(twice(holder("a", "@id:ID"))), /<a id="(\w+)"\/><a id="(?!\1")/],
  ["an ID for an IDREF", root(holder("a?", "@id:ID"), "@to:IDREF"), /<r to="(\w+)"><a id="\1"\/>/],
  [
    "distinct keys",
    constrained(twice(holder("a", "@k?:int")), constraint("key", "K", "a", "@k")),
    /<a k="(\d+)"\/><a k="(?!\1")/,
  ],
  [
    "a key for a keyref",
    constrained(
      holder("a?", "@k:int") + element("to:int"),
      constraint("key", "K", "a", "@k"),
      constraint("keyref", "R", "to", ".", 'refer="K"'),
    ),
    /<a k="(\d+)"\/><to>\1</,
  ],
  [
    "an entity for an ENTITY",
    root('<xs:attribute name="e" type="xs:ENTITY" use="required"/>'),
    /<!ENTITY (\w+) .*<r e="\1"/,
  ],
])("the smallest document has %s", (_, schema, expected) => {
  const { text, errors } = smallest(load(schema));
  expect(errors).toEqual([]);
  expect(text.replace(/\n */g, "")).toMatch(expected);
});

test("a fault that cannot be repaired is given back", () => {
  expect(smallest(load(root("@to:IDREF"))).errors).toMatchObject([{ code: "cvc-id.1" }]);
});

test("an element that must contain itself cannot be built", () => {
  expect(() => smallest(load(root('<xs:element ref="r"/>')))).toThrow(CannotBuild);
});

test.skipIf(lacks(CORPUS))(
  "the first global elements of each published schema can be built",
  { timeout: 240_000 },
  () => {
    const rows = readFileSync(join(CORPUS, "schemas.tsv"), "utf8").trim().split("\n").slice(1);
    const latest = new Map(rows.map((row) => [row.split("\t")[0], row.split("\t")]));
    for (const [, , file, catalog] of latest.values()) {
      const schema = loadSchemaSync(join(CORPUS, file), { catalogs: catalog === "-" ? [] : [join(CORPUS, catalog)] });
      for (const declaration of [...schema.elements.values()].filter(({ abstract }) => !abstract).slice(0, 20)) {
        expect(smallest(schema, declaration).errors, `${file}: ${declaration.name.local}`).toEqual([]);
      }
    }
  },
);
