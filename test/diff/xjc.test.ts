// `for: "xjc"`, with xjc, javac and javap as the judges.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { runOffline } from "../helpers/judges.js";
import { seeded } from "./random-schemas.js";
import { children, diffOf, simple, xsd } from "./schemas.js";

const messagesOf = (before, after, options = {}) =>
  diffOf(before, after, { for: "xjc", ...options }).changes.flatMap(
    ({ id, model }) => model?.messages.map((text) => `${id}: ${text}`) ?? [],
  );
const typed = (name, type, rest = "") => `<xs:element name="${name}" type="xs:${type}" ${rest}/>`;
const mixed = [typed("a", "string"), typed("b", "int"), typed("c", "boolean")];
const colours = (...enumeration) => simple("xs:string", { enumeration }, "Colour");

test.each([
  [
    children("($ | $)+", ...mixed),
    children("($ | $ | $)+", ...mixed),
    ["element-added: R.getAOrB() became getAOrBOrC()"],
  ],
  [
    children("$", typed("n", "int")),
    children("$", typed("n", "int", 'minOccurs="0"')),
    ["min-occurs-lowered: R.getN() now has the type Integer, not int"],
  ],
  [children("a"), children("a?"), []],
  [colours("red", "blue"), colours("red"), ["enumeration-value-removed: Colour.BLUE was removed"]],
  [
    xsd(children("a"), 'targetNamespace="urn:x:v1"'),
    xsd(children("a"), 'targetNamespace="urn:x:v2"'),
    ["namespace-changed: package x.v1 became x.v2"],
  ],
])("a change names the members that it takes: %#", (before, after, messages) => {
  expect(messagesOf(before, after)).toEqual(messages);
});

test("once relaxed, a new branch only adds a getter", () => {
  const [before, after] = ["($ | $)+", "($ | $ | $)+"].map((content) => children(content, ...mixed));
  expect(diffOf(before, after, { for: "xjc", relax: true }).model).toBe("additive");
});

const TYPES = ["xs:string", "xs:token", "xs:int", "xs:long", "xs:boolean", "xs:date", "xs:NMTOKENS", "Colour", "Base"];
const OCCURS = ["", 'minOccurs="0"', 'maxOccurs="unbounded"', 'nillable="true"', 'minOccurs="0" nillable="true"'];
const USES = ["", 'use="required"', 'default="1"'];
/** The alternatives for each decision in a schema. */
const DECISIONS = {
  kind: ["sequence", "sequence", "choice"],
  rounds: ["", "", 'minOccurs="0"', 'maxOccurs="unbounded"'],
  aType: TYPES,
  aOccurs: OCCURS,
  bType: TYPES,
  bOccurs: OCCURS,
  extra: [
    "",
    typed("c", "decimal"),
    '<xs:element name="c"><xs:complexType/></xs:element>',
    '<xs:any namespace="##other"/>',
  ],
  attributeType: ["xs:string", "xs:token", "xs:int", "xs:boolean"],
  use: USES,
  wildcard: ["", "<xs:anyAttribute/>"],
  colours: [["red"], ["red", "blue"], ["blue", "red"], ["red", "1st"]],
  abstract: ["", 'abstract="true"'],
  inherited: [
    ["p", "q"],
    ["q", "p"],
    ["p", "r"],
  ],
  global: ["", typed("note", "string"), typed("note", "token"), typed("note", "int")],
};

function schemaWith(chosen, index) {
  const {
    kind,
    rounds,
    aType,
    aOccurs,
    bType,
    bOccurs,
    extra,
    attributeType,
    use,
    wildcard,
    abstract,
    inherited,
    global,
  } = chosen;
  const named =
    '<xs:annotation><xs:appinfo><jaxb:schemaBindings><jaxb:package name="p"/></jaxb:schemaBindings></xs:appinfo></xs:annotation>';
  return xsd(
    `${named.replace('"p"', `"p${index}"`)}
    <xs:element name="r"><xs:complexType><xs:${kind} ${rounds}>
      <xs:element name="a" type="${aType}" ${aOccurs}/><xs:element name="b" type="${bType}" ${bOccurs}/>${extra}
    </xs:${kind}><xs:attribute name="v" type="${attributeType}" ${use}/>${wildcard}</xs:complexType></xs:element>
    <xs:complexType name="Base" ${abstract}><xs:attribute name="${inherited[0]}"/></xs:complexType>
    <xs:complexType name="Derived"><xs:complexContent>
      <xs:extension base="Base"><xs:attribute name="${inherited[1]}"/></xs:extension>
    </xs:complexContent></xs:complexType>${colours(...chosen.colours)}${global}`,
    `targetNamespace="urn:p${index}" xmlns="urn:p${index}" xmlns:jaxb="http://java.sun.com/xml/ns/jaxb" jaxb:version="2.1"`,
  );
}

function* seededPairs(count) {
  const random = seeded(20_261_224);
  const names = Object.keys(DECISIONS);
  const pick = (name) => DECISIONS[name][random(DECISIONS[name].length)];
  for (let index = 0; index < count; index++) {
    const before = Object.fromEntries(names.map((name) => [name, pick(name)]));
    const name = names[index % names.length];
    let after = before;
    while (after[name] === before[name]) after = { ...before, [name]: pick(name) };
    yield [before, after].map((chosen) => schemaWith(chosen, index));
  }
}

/** For each package, its classes and their public members as javap prints them. A subclass has those of Base too. */
function compiledMembers(schemas) {
  const cwd = folderWith(Object.fromEntries(schemas.map((text, i) => [`${i}.xsd`, text])));
  const run = (...command) => {
    const { status, stdout, stderr } = runOffline(command, { cwd });
    expect(status, `${stdout}${stderr}`).toBe(0);
    return String(stdout);
  };
  const filesEnding = (suffix) => readdirSync(cwd, { recursive: true }).filter((file) => file.endsWith(suffix));
  run("xjc", "-quiet", "-npa", "-d", ".", ...filesEnding(".xsd"));
  run("javac", "-nowarn", "-proc:none", "-cp", JAXB_API, ...filesEnding(".java"));
  const members = schemas.map(() => new Set());
  for (const block of run("javap", "-public", ...filesEnding(".class"))
    .split("Compiled from")
    .slice(1)) {
    const [, header, ...lines] = block.trim().split("\n");
    const [, index, name] = /class p(\d+)\.(\S+)/.exec(header);
    for (const owner of name === "Base" ? [name, "Derived"] : [name])
      for (const line of ["", ...lines]) members[index].add(`${owner} ${line}`);
  }
  return members;
}

const JAXB_API = join("/usr/share/java", "jaxb-api.jar");

test.skipIf(lacks("xjc", "javac", "javap", JAXB_API))(
  "breaking is where a public member of the compiled classes went or changed",
  { timeout: 240_000 },
  () => {
    const pairs = [...seededPairs(Number(process.env.XMLKIT_XJC_PAIRS ?? 56))];
    const [olds, news] = [0, 1].map((side) => compiledMembers(pairs.map((pair) => pair[side])));
    const outcomes = pairs.map((schemas, i) => ({
      lost: [...olds[i]].filter((member) => !news[i].has(member)),
      model: diffOf(...schemas, { for: "xjc" }).model,
      messages: messagesOf(...schemas),
      schemas,
    }));
    expect(outcomes.filter(({ lost, model }) => lost.length > 0 !== (model === "breaking"))).toEqual([]);
    expect(new Set(outcomes.map(({ model }) => model))).toEqual(new Set(["same", "additive", "breaking"]));
  },
);
