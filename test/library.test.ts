// What all calls of the library share: checked arguments, abort signals, and a thread that others can use too.
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as library from "../src/index.js";
import { folderWith } from "./helpers/cli.js";
import { xsd } from "./xsd/schemas.js";

const xmlkit = { ...library };
const SCHEMA = xsd(`<xs:element name="log"><xs:complexType><xs:sequence>
  <xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>`);
const schema = xmlkit.loadSchemaSync({ text: SCHEMA });
const GOOD = "<log><n>1</n></log>";
const BAD = "<log><n>x</n></log>";
const LARGE = `<log>${"<n>1</n>".repeat(4_000_000)}</log>`;
const folder = folderWith({ "bad.xml": BAD, "bad.xml.gz": gzipSync(BAD), "large.xml": LARGE, "a.xsd": SCHEMA });

describe("validateSync", () => {
  test.each([
    { text: GOOD },
    { text: BAD, name: "mine.xml" },
    { bytes: Buffer.from(BAD) },
    { bytes: gzipSync(BAD) },
    { bytes: gzipSync(BAD).subarray(0, 20) },
    { bytes: gzipSync(Buffer.alloc(40 << 20, " ")) },
    { path: join(folder, "bad.xml") },
    { path: join(folder, "bad.xml.gz") },
  ])("agrees with validate on source %#", async (source) => {
    expect(xmlkit.validateSync(schema, source)).toEqual(await xmlkit.validate(schema, source));
  });

  test("throws FileError for a missing file", () => {
    expect(() => xmlkit.validateSync(schema, { path: join(folder, "gone.xml") })).toThrow(xmlkit.FileError);
  });
});

describe("a wrong argument is a UsageError that names it", () => {
  const text = { text: GOOD };
  test.each([
    ["validateSync", [schema, 42], "input must be a string, bytes, or"],
    ["validateSync", [schema, { stream: new PassThrough() }], "input must be"],
    ["validateSync", [Promise.resolve(schema), GOOD], "schema must be a schema, not a promise"],
    ["loadSchemaSync", [["a.xsd", undefined]], "sources[1] must be"],
    ["loadSchemaSync", ["a.xsd", { catalogs: "c.xml" }], 'options.catalogs must be an array, not the string "c.xml"'],
    ["buildModel", ["a.xsd"], "schema must be a schema"],
    ["generate", [schema, { bindings: "b.json" }], "options.bindings must be an object"],
    ["diff", [schema], "newSchema must be a schema, not undefined"],
    ["diff", [schema, schema, { ignore: [1] }], "options.ignore[0] must be a string, not 1"],
    ["derivePlan", [null, schema], "oldSchema must be a schema, not null"],
  ])("%s: %#", (name, args, message) => {
    expect(() => xmlkit[name](...args)).toThrow(xmlkit.UsageError);
    expect(() => xmlkit[name](...args)).toThrow(message);
  });

  test.each([
    ["validate", [schema, GOOD], "source must be { path }"],
    ["validate", [schema, { txt: GOOD }], "not an object with txt"],
    ["validate", [schema, { text: undefined }], "source must be"],
    ["validate", [schema, { bytes: GOOD }], "source must be"],
    ["validate", [schema, { stream: {} }], "source must be"],
    ["validate", [schema, text, null], "options must be an object, not null"],
    ["validate", [schema, text, { maxErrors: "3" }], "options.maxErrors must be a number"],
    ["validate", [schema, text, { limits: { depth: -1 } }], "options.limits.depth must be a number of at least 0"],
    ["validate", [schema, text, { signal: new AbortController() }], "options.signal must be an AbortSignal"],
    ["loadSchema", [], "sources must be"],
    ["loadSchema", ["a.xsd", { resolver: new Map() }], "options.resolver must be a function"],
    [
      "infer",
      [[Buffer.from(GOOD)]],
      "samples[0] must be a path, or { path }, { text }, { bytes } or { stream }, not bytes",
    ],
    ["infer", [text, { style: "doll" }], "options.style must be"],
    ["relaxChoice", [schema, { keep: "Route" }], "options.keep must be an array"],
    ["migrate", [schema, schema, text, { plan: "plan.json" }], "options.plan must be an object"],
    ["convert", [7], "inputs must be"],
  ])("%s rejects: %#", async (name, args, message) => {
    await expect(xmlkit[name](...args)).rejects.toMatchObject({
      name: "UsageError",
      message: expect.stringContaining(message),
    });
  });
});

test("a call can be given to map, which passes more arguments", async () => {
  const schemas = await Promise.all([join(folder, "a.xsd")].map(xmlkit.loadSchema));
  expect(schemas.map(xmlkit.buildModel)).toEqual([xmlkit.buildModel(schema)]);
});

describe("a signal", () => {
  const reason = new Error("no longer wanted");
  const CALLS = {
    validate: (source, options) => xmlkit.validate(schema, source, options),
    infer: xmlkit.infer,
    migrate: (source, options) => xmlkit.migrate(schema, schema, source, options),
    loadSchema: xmlkit.loadSchema,
    relaxChoice: xmlkit.relaxChoice,
    convert: (source, options) => xmlkit.convert(source, { from: "xsd", to: "rnc", ...options }),
  };

  test.each(Object.keys(CALLS))("that is already aborted rejects %s", async (name) => {
    await expect(CALLS[name]({ text: SCHEMA }, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
  });

  test.each(Object.keys(CALLS))("ends the wait of %s for a stream that never ends", async (name) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(reason), 10);
    await expect(CALLS[name]({ stream: new PassThrough() }, { signal: controller.signal })).rejects.toBe(reason);
  });

  test.each([
    ["a file", () => ({ path: join(folder, "large.xml") })],
    ["a text", () => ({ text: LARGE })],
    ["gzip bytes", () => ({ bytes: gzipSync(LARGE) })],
  ])("that a timer aborts stops the validation of %s midway", async (_, sourceOf) => {
    const controller = new AbortController();
    let read = 0;
    const onBytes = (count) => {
      if (read === 0) setTimeout(() => controller.abort(reason));
      read += count;
    };
    await expect(xmlkit.validate(schema, sourceOf(), { signal: controller.signal, onBytes })).rejects.toBe(reason);
    expect(read).toBeLessThan(LARGE.length);
  });
});

test("documents that are validated at the same time stay apart", async () => {
  const texts = ["1", "x", "2", "y"].map((last) => `<log>${"<n>1</n>".repeat(300_000)}<n>${last}</n></log>`);
  const results = await Promise.all(texts.map((text) => xmlkit.validate(schema, { text })));
  expect(results).toEqual(texts.map((text) => xmlkit.validateSync(schema, text)));
  expect(results.map(({ valid }) => valid)).toEqual([true, false, true, false]);
});

test("infer takes exclude, and notes a node_modules that it passed over", async () => {
  const project = folderWith({ "a.xml": GOOD, "old/b.xml": "<old/>", "node_modules/c.xml": "<theirs/>" });
  const result = await xmlkit.infer(project, { exclude: ["old"] });
  expect(result.schema).not.toMatch(/"(old|theirs)"/);
  expect(result.diagnostics.map(({ code }) => code)).toContain("passed-over");
});
