import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSchemaSync } from "../../src/index.js";
import { describeParticle } from "../../src/model/relaxation/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, judgeWithXmllint, XERCES } from "../helpers/judges.js";
import { derived, group, schemaOf, type } from "../relax/schemas.js";

const relax = (cwd, ...args) => xmlkit(["relax-choice", ...args], { cwd });
const read = (...path) => readFileSync(join(...path), "utf8");
const include = (location) => `<xs:include schemaLocation="${location}"/>`;
const importing = (name, location = `${name}.xsd`) =>
  `<xs:import namespace="urn:${name}" schemaLocation="${location}"/>`;
const inNamespace = (name) => `targetNamespace="urn:${name}" xmlns="urn:${name}" elementFormDefault="qualified"`;

function contentsOf(path, catalogs) {
  const { types } = loadSchemaSync(path, { catalogs });
  return Object.fromEntries([...types].map(([name, { content }]) => [name, describeParticle(content.particle)]));
}

describe("one file", () => {
  const files = { "a.xsd": schemaOf(type("T", "(A | B){1,3}") + type("U", "(key, val?)+")) };

  test("the schema goes to standard output, and the report to standard error and --report", () => {
    const folder = folderWith(files);
    const { status, stdout, stderr } = relax(folder, "a.xsd", "--report", "r.json");
    expect(status).toBe(0);
    expect(stdout).toBe(schemaOf(type("T", "A{0,3}, B{0,3}") + type("U", "(key, val?)+")));
    for (const part of [
      "relaxed a.xsd:2:",
      "(A | B){1,3}",
      "order between members is lost",
      "<A/><A/><A/><B/>",
      "pairs would be lost",
    ]) {
      expect(stderr).toContain(part);
    }
    expect(JSON.parse(read(folder, "r.json"))).toMatchObject({
      version: 1,
      places: [
        { file: "a.xsd", line: 2, type: "T", before: "(A | B){1,3}", outcome: "relaxed", after: "A{0,3}, B{0,3}" },
        { type: "U", outcome: "left", reason: { code: "pairs" } },
      ],
    });
  });

  test("a file with nothing to change comes out byte for byte", () => {
    // Shift_JIS has two spellings of this sign, and an encoder writes the other.
    const text = `<?xml version="1.0" encoding="Shift_JIS"?><!--\x87\x90-->${schemaOf(type("T", "A | B"))}`;
    const bytes = Buffer.from(text, "latin1");
    const run = xmlkit(["relax-choice", "a.xsd"], { cwd: folderWith({ "a.xsd": bytes }), encoding: "buffer" });
    expect(run.stdout.equals(bytes)).toBe(true);
  });

  test.each([
    [["a.xsd", "-o", "a.xsd"], 2, "would replace the input"],
    [["a.xsd", "-o", "."], 2, "would replace the input"],
    [["a.xsd", "-o", "b.xsd", "--report", "b.xsd"], 2, "both be written"],
    [["a.xsd", "-o", "b.xsd", "--single", "vall"], 2, "did you mean val?"],
    [["missing.xsd"], 2, "no such file"],
    [["bad.xsd", "-o", "b.xsd"], 3, "ambiguous"],
  ])("%j writes nothing", (args, code, message) => {
    const folder = folderWith({ ...files, "bad.xsd": schemaOf(type("T", "A?, A")) });
    const { status, stdout, stderr } = relax(folder, ...args);
    expect([status, stdout, readdirSync(folder)]).toEqual([code, "", ["a.xsd", "bad.xsd"]]);
    expect(stderr).toContain(message);
  });
});

describe("several files", () => {
  const written = [];
  /** Relaxes into `out`, and gives the content of each type as it compiles there. */
  function relaxInto(folder, main, result, ...flags) {
    const { status, stderr } = relax(folder, main, "-o", "out", ...flags);
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("would not compile")]);
    const schema = join(folder, "out", result);
    const catalog = existsSync(join(folder, "out", "catalog.xml")) ? join(folder, "out", "catalog.xml") : undefined;
    written.push({ schema, catalog });
    return contentsOf(schema, catalog && [catalog]);
  }

  test("keep their layout, and need -o DIR if another than the main one changes", () => {
    const plain = schemaOf(type("P", "A | B"));
    const folder = folderWith({
      "doc/main.xsd": schemaOf(include("../common/lib.xsd") + include("plain.xsd")),
      "doc/plain.xsd": plain,
      "common/lib.xsd": schemaOf(type("T", "(A | B)+")),
    });
    for (const flags of [[], ["-o", "one.xsd"]]) {
      expect(relax(folder, "doc/main.xsd", ...flags)).toMatchObject({
        status: 2,
        stdout: "",
        stderr: expect.stringContaining("-o DIR"),
      });
    }
    expect(relaxInto(folder, "doc/main.xsd", "doc/main.xsd")).toEqual({ T: "A*, B*", P: "A | B" });
    expect(read(folder, "out/doc/plain.xsd")).toBe(plain);
    expect(read(folder, "out/doc/main.xsd")).toBe(read(folder, "doc/main.xsd"));
  });

  test("the main file alone, saved elsewhere, still finds the others", () => {
    const folder = folderWith({
      "main.xsd": schemaOf(include("my%20lib.xsd") + type("T", "(A | B)+")),
      "my lib.xsd": schemaOf(type("P", "A")),
    });
    expect(relax(folder, "main.xsd", "-o", "build/main.xsd").status).toBe(0);
    expect(contentsOf(join(folder, "build/main.xsd"))).toEqual({ T: "A*, B*", P: "A" });
  });

  test("files found by an absolute path or a catalog are followed to their copies", () => {
    const elsewhere = folderWith({ "abs.xsd": schemaOf(type("Abs", "(A | B)+")) });
    const folder = folderWith({
      "xsd/main.xsd": schemaOf(
        include(join(elsewhere, "abs.xsd")) + importing("a", "http://example.org/a.xsd") + include("same.xsd"),
      ),
      "xsd/same.xsd": schemaOf(importing("b", "http://example.org/b.xsd")),
      "vendor/a.xsd": schemaOf(type("T", "(A | B)+"), inNamespace("a")),
      "vendor/b.xsd": schemaOf(type("T", "A | B"), inNamespace("b")),
      "catalog.xml": `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><rewriteURI uriStartString="http://example.org/" rewritePrefix="vendor/"/></catalog>`,
    });
    const contents = relaxInto(folder, "xsd/main.xsd", "main.xsd", "--catalog", "catalog.xml");
    expect(contents).toEqual({ Abs: "A*, B*", "{urn:a}T": "A*, B*", "{urn:b}T": "A | B" });
    expect(read(folder, "out/same.xsd")).toBe(read(folder, "xsd/same.xsd"));
  });

  test("a group of another namespace keeps its local elements there", () => {
    const folder = folderWith({
      "main.xsd": schemaOf(importing("lib") + type("T", "%l:g+") + type("Once", "%l:g"), 'xmlns:l="urn:lib"'),
      "lib.xsd": schemaOf(group("g", "A | ##other"), inNamespace("lib")),
    });
    expect(relaxInto(folder, "main.xsd", "main.xsd")).toEqual({ T: "A*, ##other*", Once: "A | ##other" });
    const [first] = loadSchemaSync(join(folder, "out/main.xsd")).types.get("T").content.particle.term.particles;
    expect(first.term.name.namespace).toBe("urn:lib");
  });

  test("a chameleon changes for all its namespaces, or for none", () => {
    const folder = folderWith({
      "main.xsd": schemaOf(
        include("any.xsd") + importing("b") + derived("More", "extension", "U", "X, A"),
        inNamespace("a"),
      ),
      "b.xsd": schemaOf(include("any.xsd"), inNamespace("b")),
      "any.xsd": schemaOf(
        group("g", "A | B") + type("T", "%g+") + type("U", "(A | B)+") + type("Once", "%g"),
        'elementFormDefault="qualified"',
      ),
    });
    expect(relaxInto(folder, "main.xsd", "main.xsd")).toMatchObject({
      "{urn:a}T": "A*, B*",
      "{urn:b}T": "A*, B*",
      "{urn:b}U": "(A | B)+",
      "{urn:b}Once": "A | B",
    });
  });

  test("redefined types and groups", () => {
    const redefinitions =
      derived("T", "extension", "T", "(C | D)*") + group("more", "%more | Z") + group("less", "A | B");
    const folder = folderWith({
      "main.xsd": schemaOf(
        `<xs:redefine schemaLocation="base.xsd">${redefinitions}</xs:redefine>${type("More", "%more*") + type("Once", "%more")}`,
      ),
      "base.xsd": schemaOf(
        type("T", "(A | B)+") + group("more", "X | Y") + group("less", "A | B | C") + type("Less", "%less+"),
      ),
    });
    expect(relaxInto(folder, "main.xsd", "main.xsd")).toEqual({
      T: "A*, B*, C*, D*",
      More: "X*, Y*, Z*",
      Once: "X | Y | Z",
      Less: "A*, B*",
    });
    expect(relax(folder, "out/main.xsd").stdout).toBe(read(folder, "out/main.xsd"));
  });

  test.skipIf(lacks("xmllint", ...XERCES))(
    "libxml2 and Xerces compile all of these",
    () => {
      expect(written).toHaveLength(5);
      expect([...judgeWithXmllint(written), ...judgeWithXerces(written)].flatMap(({ errors }) => errors)).toEqual([]);
    },
    60_000,
  );
});
