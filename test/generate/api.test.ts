// The types of a module's functions, and the module as JavaScript.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";
import { load, xsd } from "../model/schemas.js";
import { compilerErrors } from "./compiler.js";

const SHOP = `<xs:element name="order"><xs:complexType><xs:sequence>
    <xs:element name="qty" type="xs:integer"/><xs:element name="price" type="Input"/>
    <xs:element name="tag" type="xs:string" minOccurs="0" maxOccurs="9"/><xs:element name="ship-to" type="Address" maxOccurs="9"/>
    <xs:any namespace="##other" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>
  <xs:element name="receipt" type="xs:boolean"/>
  <xs:simpleType name="Input"><xs:restriction base="xs:decimal"/></xs:simpleType><xs:complexType name="Lenient"/>
  <xs:complexType name="Address"><xs:sequence><xs:element name="city" type="xs:string"/></xs:sequence></xs:complexType>
  <xs:complexType name="Abroad"><xs:complexContent><xs:extension base="Address">
    <xs:sequence><xs:element name="zone" type="xs:int"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>`;

const PROGRAM = `
  import * as shop from "./MODULE.js";
  type Same<A, B> = [A, B] extends [B, A] ? true : false;
  const is = <Expected>() => <Actual>(_value: Actual, _same: Same<Actual, Expected>) => {};
  type Item<Records> = Records extends AsyncIterable<infer Value> ? Value : never;
  const first = <Records>(records: Records) => records as unknown as Item<Records>;

  const value: shop.Input.Order = { qty: 2, price: 9.5, shipTo: [{ city: "" }] };
  shop.serialize({ name: "order", value }, { indent: 0, prefixes: { s: "urn:s" } });
  // @ts-expect-error
  shop.serialize({ name: "order", value: { qty: 2, price: 9.5 } });
  // @ts-expect-error
  shop.serialize({ name: "order", value: { ...value, qty: "2" } });

  is<shop.Root>()(shop.parse(""), true);
  is<shop.Root>()(undefined as unknown as ReturnType<typeof shop.parse>, true);
  is<[bigint, string]>()((({ qty, price }): [typeof qty, typeof price] => [qty, price])(shop.parse("", { root: "order" }).value), true);
  // @ts-expect-error
  shop.parse("", { root: "ordre" });
  is<boolean | undefined>()(shop.safeParse("", { root: "receipt" }).value?.value, true);

  const loose = shop.safeParse("", { root: "order", lenient: true }).value!;
  is<bigint | string | undefined>()(loose.value.qty, true);
  is<string[] | undefined>()(loose.value.tag, true);
  shop.serialize(loose, { validate: false });
  // @ts-expect-error
  shop.serialize(loose);

  is<shop.Address_any>()(shop.parseAs("Address", ""), true);
  shop.serializeAs("Input", "price", 9.5);
  // @ts-expect-error
  shop.serializeAs("Abroad", "a", { city: "" });

  is<shop.Address_any>()(first(shop.records("", "/order/ship-to")), true);
  is<number>()(first(shop.records("", "/{http://a/b}order/ship-to/zone")), true);
  is<boolean>()(first(shop.records("", "/order/receipt")), true);
  is<unknown>()(first(shop.records("", String("/order"))), true);
  // @ts-expect-error
  shop.records("", "/order/ship-to/town");

  is<shop.Root>()(shop.fromJSON(shop.toJSON(shop.parse(""))), true);`;

test("the functions have the types of their arguments", () => {
  const files = {
    "source.ts": generate(load(SHOP)),
    "declared.d.ts": generate(load(SHOP), { language: "d.ts" }),
    "uses-source.ts": PROGRAM.replace("MODULE", "source"),
    "uses-declared.ts": PROGRAM.replace("MODULE", "declared"),
  };
  expect(compilerErrors(files)).toBe("");
});

test.each([
  ["a.js", "a.d.ts"],
  ["a.mjs", "a.d.mts"],
  ["a.cjs", "a.d.cts"],
])("-o %s runs in Node, and has its types in %s", (module, types) => {
  const cwd = folderWith({ "s.xsd": xsd(SHOP), "package.json": '{ "type": "module" }' });
  const args = ["generate", "s.xsd", "-o", module, "--json-schema", "a.json"];
  expect(xmlkit(args, { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readdirSync(cwd).sort()).toEqual([module, types, "a.json", "package.json", "s.xsd"].sort());

  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/xmlkit"));
  const script = `import { parse } from "./${module}"; console.log(parse("<receipt>1</receipt>").value);`;
  expect(
    spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" }).stdout,
  ).toContain("true");

  writeFileSync(join(cwd, types), "");
  expect(xmlkit([...args, "--check"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${types} is out of date`),
  });
});
