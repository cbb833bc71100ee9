import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convert, loadSchema, loadSchemaSync, validate, validateSync } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";

const FILES = {
  "order.rnc": 'include "lib/item.rnc"\nstart = element order { attribute xml:lang { text }?, item+ }',
  "lib/item.rnc": "\nitem = element item { attribute sku { xsd:int } | element name { text } }",
  "order.dtd": "<!ELEMENT order (item+)>\n<!ELEMENT item EMPTY>\n<!ATTLIST item sku CDATA #REQUIRED>",
  "good.xml": '<order><item sku="1"/></order>',
  "bad.xml": "<order><item><other/></item></order>",
};

describe("loadSchema", () => {
  test("converts a grammar, warns where it loosened, and points errors at the grammar", async () => {
    const warnings = [];
    // Every file arrives late, as from a database.
    const schema = await loadSchema("order.rnc", {
      resolver: async (path) => FILES[path],
      onWarning: (warning) => warnings.push(warning),
    });
    expect(warnings).toMatchObject([{ code: "convert-loosened", file: "lib/item.rnc", line: 2, column: 23 }]);
    expect((await validate(schema, { text: FILES["good.xml"] })).valid).toBe(true);
    const { diagnostics } = await validate(schema, { text: FILES["bad.xml"] });
    expect(diagnostics[0].schema).toMatchObject({ file: "lib/item.rnc", line: 2 });
  });

  test("rejects a faulty grammar with SchemaError", async () => {
    await expect(loadSchema({ name: "a.RNG", text: "<grammar" })).rejects.toMatchObject({ name: "SchemaError" });
  });
});

describe("every language loads from memory, includes too", () => {
  const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
  const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
  const files = {
    "main.xsd": `<xs:schema ${XS}><xs:include schemaLocation="lib/a.xsd"/></xs:schema>`,
    "lib/a.xsd": `<xs:schema ${XS}><xs:element name="a" type="xs:string"/></xs:schema>`,
    "main.rng": `<externalRef href="lib/a.rng" ${RNG}/>`,
    "lib/a.rng": `<element name="a" ${RNG}><text/></element>`,
    "main.rnc": 'external "lib/a.rnc"',
    "lib/a.rnc": "element a { text }",
    "main.dtd": '<!ENTITY % a SYSTEM "lib/a.mod">%a;',
    "lib/a.mod": "<!ELEMENT a (#PCDATA)>",
  };
  const NAMES = ["main.xsd", "main.rng", "main.rnc", "main.dtd"];
  const verdicts = (schema) => ["<a>1</a>", "<a><a/></a>"].map((text) => validateSync(schema, text).valid);

  test.each(NAMES)("%s, blocking or not", async (name) => {
    const source = { name, text: files[name] };
    const resolver = async (place) => files[place];
    expect(verdicts(loadSchemaSync(source, { resolver: (place) => files[place] }))).toEqual([true, false]);
    expect(verdicts(await loadSchema(source, { resolver }))).toEqual([true, false]);
    expect((await convert(source, { to: "dtd", resolver })).files).toHaveLength(2);
  });

  test.each(NAMES)("%s: a signal ends the wait for a resolver", async (name) => {
    for (const call of [loadSchema, (source, options) => convert(source, { ...options, to: "rnc" })]) {
      const controller = new AbortController();
      const resolver = () => new Promise(() => setTimeout(() => controller.abort("enough")));
      await expect(call({ name, text: files[name] }, { resolver, signal: controller.signal })).rejects.toBe("enough");
    }
  });

  test.each([...NAMES, "sample.xml"])("%s: a signal ends the wait for a stream", async (name) => {
    for (const call of [loadSchema, (source, options) => convert(source, { ...options, to: "rnc" })]) {
      const controller = new AbortController();
      const next = () => new Promise(() => setTimeout(() => controller.abort("enough")));
      const stream = { [Symbol.asyncIterator]: () => ({ next }) };
      await expect(call({ name, stream }, { signal: controller.signal })).rejects.toBe("enough");
    }
  });

  test.each(NAMES)("%s: loadSchemaSync refuses a resolver that answers late", (name) => {
    const load = () =>
      loadSchemaSync({ name, text: files[name] }, { resolver: () => Promise.reject(new Error("late")) });
    expect(load).toThrow(/cannot wait/);
  });

  test.each(["main.rng", "main.rnc", "main.dtd"])(
    "%s: a resolver's rejection is shown at the reference",
    async (name) => {
      const loading = loadSchema({ name, text: files[name] }, { resolver: () => Promise.reject(new Error("gone")) });
      await expect(loading).rejects.toMatchObject({ diagnostics: [{ code: "schema-not-found", file: name }] });
    },
  );
});

describe("the commands", () => {
  const cwd = folderWith(FILES);

  test.each(["order.rnc", "order.dtd"])("validate, model and generate take %s", (schema) => {
    const { status, stdout, stderr } = xmlkit(["validate", "--xsd", schema, "good.xml", "bad.xml"], { cwd });
    expect(status).toBe(1);
    expect(stdout + stderr).toMatch(/bad\.xml:1:\d+.*declared at (lib\/item\.rnc|order\.dtd):\d/s);
    expect(stdout + stderr).not.toContain("good.xml:");
    expect(xmlkit(["model", schema], { cwd }).stdout).toContain("sku");
    expect(xmlkit(["generate", schema, "-o", "order.ts"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "order.ts"), "utf8")).toContain("sku");
  });

  test.skipIf(lacks("libxmljs2"))("the libxml2 engine takes a grammar", () => {
    const run = (document) =>
      xmlkit(["validate", "--engine", "libxml2", "--xsd", "order.rnc", document], { cwd }).status;
    expect([run("good.xml"), run("bad.xml")]).toEqual([0, 1]);
  });

  test.skipIf(lacks("git"))("diff reads a grammar and its includes from a revision", () => {
    const folder = folderWith(FILES);
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    for (const words of [["init"], ["add", "."], ["commit", "-m", "First"]])
      spawnSync("git", [...identity, ...words], { cwd: folder });
    writeFileSync(join(folder, "lib/item.rnc"), "item = element item { attribute sku { xsd:byte } }");
    const { status, stdout } = xmlkit(["diff", "HEAD:order.rnc", "order.rnc"], { cwd: folder });
    expect(status).toBe(1);
    expect(stdout).toContain("HEAD:/lib/item.rnc:2");
  });

  test("convert writes nothing when any output would replace an input", () => {
    const folder = folderWith(FILES);
    const { status, stderr } = xmlkit(["convert", "order.rnc", "lib/copy.rnc"], { cwd: folder });
    expect([status, readdirSync(join(folder, "lib"))]).toEqual([2, ["item.rnc"]]);
    expect(stderr).toContain("lib/item.rnc");
  });

  test("convert finds a module by its public identifier", () => {
    const folder = folderWith({
      ...FILES,
      "main.dtd": '<!ENTITY % order PUBLIC "-//Test//Order//EN" "missing.dtd">%order;',
      "catalog.xml":
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><public publicId="-//Test//Order//EN" uri="order.dtd"/></catalog>',
    });
    expect(xmlkit(["convert", "-Ccatalog.xml", "main.dtd", "out/main.rng"], { cwd: folder }).status).toBe(0);
    expect(readdirSync(join(folder, "out")).sort()).toEqual(["main.rng", "order.rng"]);
  });

  test("convert works as a filter", () => {
    const { stdout } = xmlkit(["convert", "-Idtd", "-Ornc", "-", "-"], { input: FILES["order.dtd"] });
    expect(stdout).toContain("order = element order { attlist.order, item+ }");
  });
});
