import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { derivePlan, migrate, UsageError } from "../../src/index.js";
import { ROOT } from "../helpers/environment.js";
import { any, holder, load, oneOf, root, subtype, type, XSI, xsd } from "./schemas.js";

const FIXTURE = join(ROOT, "test/migrate/fixtures/plan-v1.json");
const TYPES = type("V") + subtype("Bike", "V") + subtype("Van", "V") + type("Lone");
const from = load(
  xsd(
    root(
      "code:int",
      "mail",
      "model",
      "brand",
      holder("box", "item"),
      "vehicle:V",
      "van:Van",
      "fax",
      any("##other"),
      "@id",
    ) + TYPES,
    "urn:shop:1",
  ),
);
const to = load(
  xsd(
    root(
      holder("meta", "id", "@user", "@host"),
      "result:R",
      holder("car", "model", "brand"),
      "item",
      "bike:Bike",
      "other:V",
      "@currency",
    ) +
      TYPES +
      oneOf("R", "ok"),
    "urn:shop:2",
  ),
);

test("the frozen plan of version 1 still works", async () => {
  const text = `<r xmlns="urn:shop:1" ${XSI} id="7"><code>0</code><mail>a@b</mail><model>T</model><brand>F</brand><box><item/></box><vehicle xsi:type="Bike"/><van/><fax>1</fax><old xmlns="urn:extension"/></r>`;
  expect((await migrate(from, to, { text }, { plan: { path: FIXTURE } })).text).toBe(
    `<r xmlns="urn:shop:2" ${XSI} currency="EUR"><meta user="a" host="b"><id>7</id></meta><result>ok</result><car><model>T</model><brand>F</brand></car><item/><bike/><other xsi:type="Van"/></r>`,
  );
});

test("the published JSON Schema accepts the plans that we write and ship, and no unknown step", () => {
  const read = (path) => JSON.parse(readFileSync(path, "utf8"));
  const accepts = new Ajv().compile(read(join(ROOT, "docs/schemas/migration-plan-1.json")));
  const samples = readdirSync(join(ROOT, "samples/migrate")).filter((name) => name.endsWith(".json"));
  for (const plan of [
    read(FIXTURE),
    derivePlan(from, to),
    ...samples.map((name) => read(join(ROOT, "samples/migrate", name))),
  ]) {
    expect(accepts(plan), JSON.stringify(accepts.errors)).toBe(true);
  }
  expect(accepts({ version: 1, steps: [{ rename: "a", too: "b" }] })).toBe(false);
});

async function refusalOf(text) {
  const error = await migrate(from, to, { path: "never-read.xml" }, { plan: { text, name: "plan.json" } }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(UsageError);
  return error.diagnostics;
}

// `^` stands before the step, string or character that the diagnostic must cover.
test.each([
  ['^{ "renmae": "code", "to": "result" }', "a step needs one of", 'did you mean "rename"?'],
  ['{ "rename": "code", ^"too": "result" }', '"too" has no meaning here', 'did you mean "to"?'],
  ['^{ "rename": "code" }', '"to" is missing'],
  ['{ "rename": ^5, "to": "a" }', "expected a string"],
  ['{ "rename": ^"/r//code", "to": "a" }', "is not a path"],
  ['{ "rename": ^"/r/cdoe", "to": "result" }', "the old schema has no <cdoe> in <r>", "did you mean <code>?"],
  ['{ "drop": ^"/r/@idd" }', "the old schema has no @idd on <r>", "did you mean @id?"],
  ['{ "drop": ^"y:fax" }', 'the prefix "y" is not declared'],
  ['{ "drop": ^"box/text()" }', "<box> has no text"],
  ['{ "drop": ^"/r" }', "the root cannot be dropped"],
  ['{ "rename": "code", "to": ^"reslut" }', "the new schema has no <reslut> in <r>", "did you mean <result>?"],
  ['{ "rename": "code", "to": ^"meta/id" }', "not an XML name", 'only "move" takes a path here'],
  ['{ "move": "/r/@id", "to": ^"meta/@usr" }', "the new schema has no @usr in <meta>", "did you mean @user?"],
  ['{ "move": "/r/@id", "to": ^"../id" }', "outside the root"],
  ['{ "move": "/r/@id", "to": ^"meta/text()" }', "allows no text in <meta>"],
  ['{ "wrap": "model", "in": ^"cars" }', "the new schema has no <cars>", "did you mean <car>?"],
  ['{ "wrap": "model", "in": "car", "startAt": ^"modle" }', "does not select <modle>", "did you mean <model>?"],
  ['{ "unwrap": ^"/r/@id" }', '"unwrap" needs an element'],
  ['{ "typeToName": "vehicle", "names": { ^"Byke": "bike" } }', 'cannot have the type "Byke"', 'did you mean "Bike"?'],
  ['{ "nameToType": "van", "to": "other", "type": ^"Lone" }', '<other> cannot have the type "Lone"'],
  ['{ "reorder": "/r", "order": ["meta", ^"iten"] }', "the new schema has no <iten>", "did you mean <item>?"],
  ['^{ "add": "@currency", "in": "/r" }', "gives no value for @currency", 'give the step a "value"'],
  ['{ "add": "result", "in": "/r", "value": ^"no" }', "the new schema refuses this value"],
  ['{ "add": "@currency", "in": "/r", "value": ^"…" }', "a value that you have to give"],
  ['{ "map": "code", "values": { ^"zero": "ok" } }', "the old schema refuses this value"],
  ['{ "namespace": "urn:shop:1", "to": ^"urn:shop:3" }', "does not define the namespace", 'it defines "urn:shop:2"'],
  ['{ "drop": "fax", ^}', "not JSON: expected a name in double quotes"],
  ['{ "drop": "fax", ^"drop": "code" }', "given twice"],
])("%s is refused", async (step, message, hint) => {
  const [diagnostic] = await refusalOf(`{ "version": 1,\r\n"steps": [\r\n${step.replace("^", "")}\r\n] }`);
  expect(diagnostic).toMatchObject({
    file: "plan.json",
    line: 3,
    column: step.indexOf("^") + 1,
    endLine: 3,
    endColumn: step.indexOf("^") + 1 + /\^(\{.*\}|"[^"]*"|.)/.exec(step)[1].length,
    message: expect.stringContaining(message),
    ...(hint && { hint }),
  });
});

test.each([
  ["", "not JSON"],
  ['{ "version": 2, "steps": [] }', "version 1 only"],
  ["[".repeat(100_000), "nested too deeply"],
])("a file that is no plan is refused (%#)", async (text, message) => {
  expect((await refusalOf(text))[0].message).toContain(message);
});

test("every wrong step is reported", async () => {
  expect(
    await refusalOf('{ "version": 1, "steps": [{ "drop": "fxa" }, { "drop": "fax" }, { "drop": "mial" }] }'),
  ).toHaveLength(2);
});

test("a type that an element blocks is no type for it, in either schema", async () => {
  const blocking = load(root('<xs:element name="vehicle" type="V" block="extension"/>') + TYPES);
  const plain = load(root("van:Van") + TYPES);
  const attempt = (old, next, step) => migrate(old, next, { text: "<r/>" }, { plan: { version: 1, steps: [step] } });
  await expect(attempt(plain, blocking, { nameToType: "van", to: "vehicle", type: "Van" })).rejects.toThrow(
    '<vehicle> cannot have the type "Van"',
  );
  await expect(attempt(blocking, plain, { typeToName: "vehicle", names: { Van: "van" } })).rejects.toThrow(
    "no type is derived",
  );
});
