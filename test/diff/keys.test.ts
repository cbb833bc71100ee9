import { expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, XERCES } from "../helpers/judges.js";
import { diffOf, load, root, simple, xsd } from "./schemas.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const constraint = (kind, selector, field, rest = `name="${kind}"`) =>
  `<xs:${kind} ${rest}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const sequence = (...members) => `<xs:sequence>${members.join("")}</xs:sequence>`;
const holder = (name, inside, constraints = "", occurs = MANY) =>
  `<xs:element name="${name}" ${occurs}><xs:complexType>${inside}</xs:complexType>${constraints}</xs:element>`;
const leaf = (name, rest) => `<xs:element name="${name}" ${rest} ${MANY}/>`;
const attribute = (rest) => `<xs:attribute name="v" ${rest}/>`;
const top = (members, constraints) => root(sequence(...members), "", constraints);

const library = (key, reference = key) =>
  top(
    [leaf("book", `type="xs:${key}"`), leaf("loan", `type="xs:${reference}"`)],
    constraint("key", "book", ".") + constraint("keyref", "loan", ".", 'name="ref" refer="key"'),
  );
const list = (name) =>
  holder(
    name,
    sequence(
      holder("list", sequence(leaf("part", 'type="xs:string"')), constraint("key", "part", ".", `name="${name}"`), ""),
    ),
    "",
    "",
  );
const offers = (key) =>
  top(
    [list("stock"), list("orders"), leaf("offer", 'type="xs:string"')],
    constraint("keyref", "offer", ".", `name="ref" refer="${key}"`),
  );
const ports = (...defaults) =>
  top(
    defaults.map((rest, i) => holder(`side${i}`, sequence(holder("port", attribute(`type="xs:int" ${rest}`))), "", "")),
    constraint("unique", "*/port", "@v"),
  );
const unique = (rest) => top([leaf("a", rest)], constraint("unique", "a", "."));
const labelled = (base) => unique('type="xs:string"') + simple(base, {}, "Label");
const STYLE = '<xs:element name="style" type="xs:string"/>';
const styles = (mode) =>
  top(
    [holder("head", sequence(`<xs:any processContents="${mode}"/>`), "", ""), leaf("use", 'type="xs:string"')],
    constraint("key", "head/style", ".") + constraint("keyref", "use", ".", 'name="ref" refer="key"'),
  ) + STYLE;
const train = (inner, outer) =>
  top([holder("coach", sequence(holder("row", sequence(leaf("seat", 'type="xs:int"')))), inner)], outer);
const twoKinds = (constraints) => top([leaf("a", 'type="xs:int"'), leaf("b", 'type="xs:int"')], constraints);
const batch = (rounds, lines) =>
  root(
    `<xs:sequence ${rounds}><xs:element name="header" type="xs:string"/><xs:element name="line" type="xs:string" ${lines}/></xs:sequence>`,
  );
const preset = (type, value) => `<xs:element name="r" type="xs:${type}" default="${value}"/>`;
const plain = (type) => `<xs:element name="r" type="xs:${type}"/>`;
const UP_TO_ONE =
  '<xs:simpleType name="Share"><xs:restriction base="xs:decimal"><xs:maxInclusive value="1"/></xs:restriction></xs:simpleType>';

const CASES = [
  ["a keyref turns to another scope", offers("stock"), offers("orders"), "breaking"],
  ["a default moves to another place", ports('default="80"', ""), ports("", 'default="80"'), "breaking"],
  ["a default of a unique field goes", ports('default="80"'), ports(""), "compatible"],
  [
    "an element's default makes two empty fields equal",
    unique('type="xs:string"'),
    unique('type="xs:string" default="a"'),
    "unknown",
  ],
  ["unique QNames become strings", unique('type="xs:QName"'), unique('type="xs:string"'), "unknown"],
  ["unique numbers become strings", unique('type="xs:int"'), unique('type="xs:string"'), "compatible"],
  ["a type that only xsi:type gives a field changes", labelled("xs:string"), labelled("xs:token"), "breaking"],
  ["the keys are skipped", styles("lax"), styles("skip"), "breaking"],
  ...["int", "decimal", "boolean", "token", "dateTime", "hexBinary"].map((type) => [
    `a key and its references of xs:${type} become strings`,
    library(type),
    library("string"),
    "breaking",
  ]),
  ["only the key becomes a string", library("token"), library("string", "token"), "breaking"],
  ["only the reference becomes a string", library("int"), library("int", "string"), "breaking"],
  ["a key and its references widen", library("int"), library("long"), "compatible"],
  [
    "a constraint moves up two levels",
    train(constraint("unique", "row/seat", "."), ""),
    train("", constraint("unique", ".//seat", ".")),
    "breaking",
  ],
  [
    "two constraints become one",
    twoKinds(constraint("unique", "a", ".", 'name="a"') + constraint("unique", "b", ".")),
    twoKinds(constraint("unique", "a|b", ".")),
    "breaking",
  ],
  [
    "a maximum falls inside a count",
    batch('maxOccurs="9999"', 'maxOccurs="9999"'),
    batch('maxOccurs="9999"', 'maxOccurs="5000"'),
    "breaking",
  ],
  [
    "a maximum falls inside an unbounded count",
    batch('maxOccurs="unbounded"', 'maxOccurs="99999"'),
    batch('maxOccurs="unbounded"', 'maxOccurs="3000"'),
    "breaking",
  ],
  [
    "an untyped element's default no longer suits an xsi:type",
    preset("anyType", "10"),
    preset("anyType", "none"),
    "breaking",
  ],
  ["a default no longer suits a narrower built-in type", preset("int", "1"), preset("int", "1000"), "breaking"],
  ["a default suits the same types", preset("int", "1"), preset("int", "2"), "compatible"],
  ["a string loses the default that an xsi:type needs", preset("string", "en"), plain("string"), "breaking"],
  ["a string loses a default that suits no narrower type", preset("string", "a b!"), plain("string"), "compatible"],
  ["a string gains a default", plain("string"), preset("string", "en"), "compatible"],
  [
    "a decimal default no longer suits a type of the schema",
    preset("decimal", "1") + UP_TO_ONE,
    preset("decimal", "1.5") + UP_TO_ONE,
    "breaking",
  ],
];

const witnessesOf = (before, after) => diffOf(before, after).changes.flatMap(({ witness }) => witness.backward ?? []);

test.each(CASES)("%s", (_, before, after, backward) => {
  expect(diffOf(before, after).backward).toBe(backward);
  for (const witness of witnessesOf(before, after))
    expect([before, after].map((text) => validateSync(load(text), witness).valid)).toEqual([true, false]);
});

test("a break that only libxml2 confirms is still a break", () => {
  const [change] = diffOf(preset("decimal", "1"), preset("decimal", "1.5")).changes;
  expect([change.breaks, change.needs]).toEqual([["backward"], "xsi:type"]);
});

test("the note on xsi:type asks no old document to change for a type that it could not name", () => {
  const [{ message }] = diffOf(plain("string"), plain("int")).changes;
  expect(message).toContain("a document that names xs:int in xsi:type is valid only under the new schema");
});

// The large nested counts are left out, because Xerces unrolls counts.
test.skipIf(lacks(...XERCES))("Xerces confirms the witnesses for keys and defaults", () => {
  const jobs = CASES.filter(([name]) => !name.includes("count")).flatMap(([name, ...texts]) => {
    const documents = witnessesOf(texts[0], texts[1]).map((text) => ({ text }));
    return [0, 1].map((side) => ({ name, side, schema: { text: xsd(texts[side]) }, documents }));
  });
  const wrong = judgeWithXerces(jobs).flatMap(({ documents }, i) =>
    documents.some(({ valid }) => valid !== (jobs[i].side === 0)) ? jobs[i].name : [],
  );
  expect(wrong).toEqual([]);
});
