// Input cannot make xmlkit open a socket, or show a local file.
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, describe, expect, test } from "vitest";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";
import { start } from "./processes.js";

let connections = 0;
const server = createServer((socket) => {
  connections++;
  socket.destroy();
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
afterAll(() => server.close());

/** Connects once itself: that shows the count to work, and that every earlier connection has been counted. */
async function connectionsSinceLastAsked() {
  await new Promise((closed) =>
    connect(server.address().port, "127.0.0.1")
      .on("error", () => {})
      .on("close", closed)
      .resume(),
  );
  const others = connections - 1;
  connections = 0;
  return others;
}

const SECRET = "swordfish";
const secrets = folderWith({
  "plain.txt": SECRET,
  "markup.xml": `<${SECRET}>${SECRET}</${SECRET}>`,
  "broken.xml": `<a>${SECRET}</b>`,
  "entities.dtd": `<!ENTITY e "${SECRET}"><!ATTLIST r a CDATA "${SECRET}">`,
});
const LOCAL = ["plain.txt", "markup.xml", "broken.xml", "entities.dtd"].map(
  (name) => pathToFileURL(join(secrets, name)).href,
);
const REMOTE = ["http", "ftp"].map((scheme) => `${scheme}://127.0.0.1:${server.address().port}/x`);

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const NUMBER = '<xs:element name="r" type="xs:int"/>';

const documentsNaming = (address) => [
  `<!DOCTYPE r SYSTEM "${address}"><r>1</r>`,
  `<!DOCTYPE r PUBLIC "-//X//EN" "${address}"><r>&e;</r>`,
  `<!DOCTYPE r [<!ENTITY e SYSTEM "${address}">]><r>&e;</r>`,
  `<!DOCTYPE r [<!ENTITY % p SYSTEM "${address}">%p;]><r>&e;</r>`,
  `<r ${XSI} xsi:noNamespaceSchemaLocation="${address}">1</r>`,
  `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd" xsi:schemaLocation="urn:x ${address}">1</r>`,
  `<r xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="${address}" parse="text"/></r>`,
  `<?xml-stylesheet href="${address}"?><?oasis-xml-catalog catalog="${address}"?><r>1</r>`,
];

const entitySchemas = (address) => [
  `<!DOCTYPE xs:schema SYSTEM "${address}">${xsd(NUMBER)}`,
  `<!DOCTYPE xs:schema [<!ENTITY e SYSTEM "${address}">]>${xsd(`<xs:annotation><xs:documentation>&e;</xs:documentation></xs:annotation>${NUMBER}`)}`,
];

const schemasNaming = (address) => [
  ...entitySchemas(address),
  ...["include", "redefine", 'import namespace="urn:x"'].map((tag) =>
    xsd(`<xs:${tag} schemaLocation="${address}"/>${NUMBER}`),
  ),
];

/** Documents that name the addresses, and in hinted/ some that name schemas that do. */
function folderNaming(addresses) {
  const documents = addresses.flatMap(documentsNaming).map((text, n) => [`direct/${n}.xml`, text]);
  const schemas = addresses.flatMap(schemasNaming).flatMap((text, n) => [
    [`hinted/${n}.xsd`, text],
    [`hinted/${n}.xml`, `<r ${XSI} xsi:noNamespaceSchemaLocation="${n}.xsd">1</r>`],
  ]);
  const catalog = `<!DOCTYPE catalog SYSTEM "${addresses[0]}"><catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <rewriteURI uriStartString="ftp:" rewritePrefix="http:"/><nextCatalog catalog="${REMOTE[0]}"/></catalog>`;
  return folderWith({
    ...Object.fromEntries([...documents, ...schemas]),
    "direct/r.xsd": xsd(NUMBER),
    "catalog.xml": catalog,
  });
}

const remote = folderNaming(REMOTE);
const local = folderNaming(LOCAL);
const run = (line, cwd) => start(line, { cwd }).ended;

describe.for(["native", "libxml2"])("with the %s engine", (engine) => {
  const check = test.skipIf(engine === "libxml2" && lacks("libxmljs2"));
  const lines = [`validate direct hinted --engine ${engine}`, `validate direct --xsd direct/r.xsd --engine ${engine}`];

  check.each(lines)("%s opens no socket, even with --load-external", async (line) => {
    for (const flags of ["", " --load-external --catalog catalog.xml"]) {
      expect((await run(line + flags, remote)).output).toMatch(/^\d+ files: \d+ valid/m);
    }
    expect(await connectionsSinceLastAsked()).toBe(0);
  });

  check.each(lines)("%s shows no local file", async (line) => {
    const { output } = await run(line, local);
    expect(output).toMatch(/^\d+ files: \d+ valid/m);
    expect(output).not.toContain(SECRET);
  });

  check("the same documents show it once --load-external allows that", async () => {
    expect((await run(`${lines[1]} --load-external`, local)).output).toContain(SECRET);
  });

  check("--load-external also reads the entities of a schema", async () => {
    const line = `validate --schema-only --xsd hinted/1.xsd --engine ${engine}`;
    expect([(await run(line, local)).status, (await run(`${line} --load-external`, local)).status]).toEqual([3, 0]);
  });
});

test("infer opens no socket and learns nothing from a local file", async () => {
  const line = "infer direct --keep-going --enums 100 --save-profile p.json";
  expect((await run(`${line} --load-external`, remote)).status).toBe(0);
  expect(await connectionsSinceLastAsked()).toBe(0);
  expect(await run(line, local)).toEqual({ status: 0, output: expect.not.stringContaining(SECRET) });
});

test.each(["model FILE", "relax-choice FILE", "diff FILE FILE", "generate FILE"])(
  "%s opens no socket and reads no entity",
  async (line) => {
    for (const n of [0, 1, 2]) await run(`${line.replaceAll("FILE", `hinted/${n}.xsd`)} --load-external`, remote);
    expect(await connectionsSinceLastAsked()).toBe(0);
    const { status, output } = await run(line.replaceAll("FILE", "hinted/1.xsd"), local);
    expect([status, output.includes("xml-entity-not-read"), output.includes(SECRET)]).toEqual([3, true, false]);
  },
);

test("convert follows no remote reference of a grammar", async () => {
  const [address] = REMOTE;
  const files = {
    "a.rnc": `include "${address}"`,
    "a.rng": `<externalRef xmlns="http://relaxng.org/ns/structure/1.0" href="${address}"/>`,
    "a.dtd": `<!ENTITY % p SYSTEM "${address}">%p;`,
  };
  const cwd = folderWith(files);
  for (const name of Object.keys(files)) {
    expect(await run(`convert ${name} out.xsd`, cwd)).toEqual({
      status: 1,
      output: expect.stringContaining("catalog"),
    });
  }
  expect(await connectionsSinceLastAsked()).toBe(0);
});
