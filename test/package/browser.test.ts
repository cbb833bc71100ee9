// The library in Chromium, bundled as a web application would bundle it. Node's results are the judge.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import * as inNode from "../../src/index.js";
import { resultInChromium } from "../helpers/chromium.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";

const sample = (path) => readFileSync(join(ROOT, "samples", path), "utf8");
const saved = (encoding, body) => [...Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${body}`, "latin1")];

const DATA = {
  orders: readdirSync(join(ROOT, "samples"))
    .filter((name) => name.endsWith(".xml"))
    .map((name) => ({ name, text: sample(name) })),
  files: {
    "xsd/main.xsd": xsd('<xs:include schemaLocation="../parts/a%20b.xsd"/>'),
    "parts/a b.xsd": xsd('<xs:element name="a" type="xs:string"/>'),
    "main.rnc": 'include "part.rnc"',
    "part.rnc": "start = element a { xsd:int }",
  },
  moved: xsd('<xs:element name="a" type="xs:string"/>').replace("<xs:schema", '<xs:schema targetNamespace="urn:new"'),
  stored: [
    saved("ISO-8859-1", "<a>\xe9\x80</a>"),
    saved("windows-1252", "<a>\xe9\x80</a>"),
    saved("Shift_JIS", "<a>\x96\xbc\x91\x4f</a>"),
    [...Buffer.from("\ufeff<a>é😀</a>", "utf16le")],
    [...gzipSync('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>')],
  ],
};

/** Runs in both places, so it uses nothing but its arguments. */
async function useEverything(xmlkit, { orders, files, moved, stored }) {
  const inferred = await xmlkit.infer(orders);
  const schema = await xmlkit.loadSchema({ name: "order.xsd", text: inferred.schema });
  const relaxed = await xmlkit.relaxChoice({ name: "order.xsd", text: inferred.schema });
  const resolver = (path) => files[path];
  const included = await xmlkit.loadSchema("xsd/main.xsd", { resolver });
  const next = xmlkit.loadSchemaSync({ text: moved });
  const migrated = [];
  for (const bytes of stored) {
    const result = await xmlkit.migrate(included, next, { bytes: Uint8Array.from(bytes) });
    const { valid } = await xmlkit.validate(next, { bytes: result.bytes });
    migrated.push({ text: result.text, valid, bytes: bytes[0] === 0x1f ? result.bytes[0] : [...result.bytes] });
  }
  return {
    exports: Object.keys(xmlkit).sort(),
    inferred: inferred.schema,
    page: await xmlkit.generateHtml(schema, { samples: orders }),
    valid: await xmlkit.validate(schema, orders[0]),
    invalid: xmlkit.validateSync(schema, { text: orders[0].text.replace("<lines>", "<lines><oops/>") }),
    relaxed: [relaxed.schema, relaxed.report],
    diff: xmlkit.diff(schema, await xmlkit.loadSchema({ name: "relaxed.xsd", text: relaxed.schema })),
    model: xmlkit.buildModel(schema),
    module: xmlkit.generate(schema),
    grammar: (await xmlkit.validate(await xmlkit.loadSchema("main.rnc", { resolver }), { text: "<a>x</a>" })).valid,
    converted: (await xmlkit.convert({ name: "order.xsd", text: inferred.schema }, { to: "rnc" })).files[0].text,
    migrated,
    missing: await xmlkit.validate(schema, { path: "gone.xml" }).catch((error) => error.name),
  };
}

test.skipIf(lacks("chromium"))("the library gives in Chromium what it gives in Node", async () => {
  const expected = JSON.parse(JSON.stringify(await useEverything(inNode, DATA)));
  expect(expected).toMatchObject({ valid: { valid: true }, invalid: { valid: false }, diff: { backward: "breaking" } });
  expect(expected.migrated.map(({ valid }) => valid)).not.toContain(false);
  const script = `import * as xmlkit from "xmlkit"; export default (${useEverything})(xmlkit, ${JSON.stringify(DATA)});`;
  expect(await resultInChromium(script)).toEqual(expected);
});
