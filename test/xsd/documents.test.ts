import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FileError, loadSchema, SchemaError, UsageError, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import {
  codesOf,
  compile,
  derived,
  elements,
  errorsOf,
  group,
  inNamespace,
  sequence,
  simpleType,
  type,
  xsd,
} from "./schemas.js";

const include = (location) => `<xs:include schemaLocation="${location}"/>`;
const imports = (namespace, location) =>
  `<xs:import namespace="${namespace}" ${location ? `schemaLocation="${location}"` : ""}/>`;
const redefine = (location, body) => `<xs:redefine schemaLocation="${location}">${body}</xs:redefine>`;
const catalog = (entry) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`;
const names = (schema) => [...schema.elements.keys()];
const B = xsd(elements("b"), inNamespace("urn:b"));
const XML = "http://www.w3.org/XML/1998/namespace";

describe("include", () => {
  test("is resolved against the including file, and a cycle is read once", async () => {
    const folder = folderWith({
      "main.xsd": xsd(include("sub%20dir/é.xsd") + elements("a")),
      "sub dir/é.xsd": xsd(include("../main.xsd") + include("c.xsd") + elements("b")),
      "sub dir/c.xsd": xsd(elements("c")),
    });
    const schema = await loadSchema(join(folder, "main.xsd"));
    expect(names(schema)).toEqual(["a", "b", "c"]);
    expect(schema.documents[1].references.map(({ file }) => file)).toEqual([
      join(folder, "main.xsd"),
      join(folder, "sub dir/c.xsd"),
    ]);
  });

  test("reads one file once under two names", async () => {
    const folder = folderWith({ "main.xsd": xsd(include("a.xsd") + include("link.xsd")), "a.xsd": xsd(elements("a")) });
    symlinkSync("a.xsd", join(folder, "link.xsd"));
    expect((await loadSchema(join(folder, "main.xsd"))).documents).toHaveLength(2);
  });

  test("gives a chameleon each namespace that includes it", () => {
    const schema = compile({
      "a.xsd": xsd(include("c.xsd") + imports("urn:b", "b.xsd"), inNamespace("urn:a")),
      "b.xsd": xsd(include("c.xsd"), inNamespace("urn:b")),
      "c.xsd": xsd(`${type("T", "")}<xs:element name="e" type="T"/>`),
    });
    expect([...schema.elements.values()].map((element) => element.type.name.namespace)).toEqual(["urn:a", "urn:b"]);
  });

  test("of a missing file is a warning, and the one error once a name is missing too", () => {
    const warnings = [];
    compile(xsd(include("gone.xsd")), { onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).toEqual(["schema-not-found"]);
    expect(errorsOf(xsd(`${include("gone.xsd")}<xs:element name="a" type="T"/>`))).toMatchObject([
      { message: "cannot read gone.xsd: no such file or folder", line: 2 },
    ]);
  });

  test("stops at the schemaFiles limit", () => {
    const resolver = (path) => xsd(include(`${Number.parseInt(path, 10) + 1}.xsd`));
    expect(codesOf({ "0.xsd": "" }, { resolver, limits: { schemaFiles: 50 } })).toEqual(["limit-schema-files"]);
  });
});

describe("import", () => {
  test.each([undefined, "http://www.w3.org/2001/xml.xsd", "https://www.w3.org/2009/01/xml.xsd"])(
    "of the xml namespace from %s is built in",
    (location) => {
      const schema = compile(
        xsd(`${imports(XML, location)}${type("T", '<xs:attribute ref="xml:lang"/>')}<xs:element name="a" type="T"/>`),
      );
      const verdicts = ["en-GB", "", "not a tag"].map((lang) => validateSync(schema, `<a xml:lang="${lang}"/>`).valid);
      expect(verdicts).toEqual([true, true, false]);
      expect(schema.documents.map(({ builtIn }) => builtIn)).toEqual([false, true]);
    },
  );

  test("of a remote address is refused with the catalog line, and nothing else", () => {
    const body = `${imports("urn:b", "http://example.invalid/b.xsd")}<xs:element name="a" substitutionGroup="b:b"/>`;
    expect(errorsOf(xsd(body, 'xmlns:b="urn:b"'))).toMatchObject([
      {
        code: "remote-schema",
        hint: expect.stringContaining('<uri name="http://example.invalid/b.xsd" uri="b.xsd"/>'),
      },
    ]);
  });

  test.each([
    ['<uri name="http://example.invalid/b.xsd" uri="copy/b.xsd"/>', "http://example.invalid/b.xsd"],
    ['<system systemId="http://example.invalid/b.xsd" uri="copy/b.xsd"/>', "http://example.invalid/b.xsd"],
    ['<uri name="urn:b" uri="copy/b.xsd"/>', "http://example.invalid/b.xsd"],
    ['<uri name="urn:b" uri="copy/b.xsd"/>', undefined],
  ])("is mapped by %s", async (entry, location) => {
    const folder = folderWith({ "catalog.xml": catalog(entry), "copy/b.xsd": B });
    const schema = await loadSchema(
      { text: xsd(imports("urn:b", location)) },
      { catalogs: [join(folder, "catalog.xml")] },
    );
    expect(names(schema)).toEqual(["{urn:b}b"]);
  });

  test("of one namespace from two files loads both; copies are one, and conflicts are errors", () => {
    const withSecond = (body) => ({
      "a.xsd": xsd(imports("urn:b", "1.xsd") + imports("urn:b", "2.xsd")),
      "1.xsd": B,
      "2.xsd": xsd(body, inNamespace("urn:b")),
    });
    expect(names(compile(withSecond(elements("c"))))).toEqual(["{urn:b}b", "{urn:b}c"]);
    expect(names(compile(withSecond(elements("b"))))).toEqual(["{urn:b}b"]);
    expect(codesOf(withSecond('<xs:element name="b" type="xs:int"/>'))).toEqual(["sch-props-correct.2"]);
  });

  test.each([
    ["src-include.2.1", include("b.xsd")],
    ["src-import.3.1", imports("urn:c", "b.xsd")],
    ["src-import.1.2", "<xs:import/>"],
    ["s4s-elt-schema-ns", include("other.xml")],
  ])("%s", (code, body) => {
    expect(codesOf({ "a.xsd": xsd(body), "b.xsd": B, "other.xml": "<other/>" })).toEqual([code]);
  });

  test("is needed in each file that uses the namespace", () => {
    const files = {
      "a.xsd": xsd(imports("urn:b", "b.xsd") + include("c.xsd")),
      "b.xsd": B,
      "c.xsd": xsd('<xs:element name="c" substitutionGroup="b:b"/>', 'xmlns:b="urn:b"'),
    };
    expect(errorsOf(files)).toMatchObject([{ code: "src-resolve.4.2", file: "c.xsd" }]);
  });
});

describe("redefine", () => {
  const base = xsd(
    `${type("T", '<xs:group ref="g"/>')}${group("g", sequence(elements("a b?")))}<xs:element name="r" type="T"/>`,
  );

  test("replaces a definition everywhere, through several files", () => {
    const schema = compile({
      "top.xsd": xsd(redefine("middle.xsd", derived("T", "extension", "T", sequence(elements("e"))))),
      "middle.xsd": xsd(
        redefine(
          "base.xsd",
          derived("T", "extension", "T", sequence(elements("d"))) +
            group("g", sequence(`<xs:group ref="g"/>${elements("c")}`)),
        ),
      ),
      "base.xsd": base,
    });
    expect(validateSync(schema, "<r><a/><c/><d/><e/></r>").valid).toBe(true);
    expect(validateSync(schema, "<r><a/></r>").valid).toBe(false);
  });

  test.each([
    [[], group("g", sequence(elements("a")))],
    [["src-redefine.6.2.2"], group("g", sequence(elements("a c")))],
    [["src-redefine.6.1.2"], group("g", sequence('<xs:group ref="g" minOccurs="0"/>'))],
    [["src-redefine.5"], type("T", "")],
    [["src-expredef"], simpleType("U", "U")],
  ])("%j", (codes, body) => {
    expect(codesOf({ "a.xsd": xsd(redefine("base.xsd", body)), "base.xsd": base })).toEqual(codes);
  });
});

describe("sources", () => {
  test("several are one schema", async () => {
    const utf16 = Buffer.from(`\ufeff${xsd('<xs:element name="é"/>').replaceAll("\n", "\r\n")}`, "utf16le");
    expect(names(await loadSchema([{ text: B }, { bytes: utf16 }]))).toEqual(["{urn:b}b", "é"]);
  });

  test("a resolver may be asynchronous, and may answer for remote addresses", async () => {
    const served = new Map([
      ["https://example.invalid/s/a.xsd", xsd(imports("urn:b", "../b.xsd"))],
      ["https://example.invalid/b.xsd", B],
    ]);
    const schema = await loadSchema("https://example.invalid/s/a.xsd", {
      resolver: async (place) => served.get(place),
    });
    expect(names(schema)).toEqual(["{urn:b}b"]);
  });

  test("external entities are read only on request", async () => {
    const folder = folderWith({
      "a.xsd": `<!DOCTYPE xs:schema [<!ENTITY e SYSTEM "e.ent">]>${xsd("&e;")}`,
      "e.ent": elements("a"),
    });
    await expect(loadSchema(join(folder, "a.xsd"))).rejects.toThrow(SchemaError);
    expect(names(await loadSchema(join(folder, "a.xsd"), { loadExternal: true }))).toEqual(["a"]);
  });

  test.each([
    ["no-such.xsd", FileError],
    [[], UsageError],
    [[null], UsageError],
    [{ text: "<xs:schema" }, SchemaError],
    [{ text: "" }, SchemaError],
    ["https://example.invalid/a.xsd", SchemaError],
  ])("%j is refused", async (source, kind) => {
    await expect(loadSchema(source)).rejects.toThrow(kind);
  });
});
