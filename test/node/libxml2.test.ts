import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";

const schema = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
const cwd = folderWith({
  "é s/main.xsd":
    schema(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
    <xs:include schemaLocation="parts/n.xsd"/>
    <xs:element name="r"><xs:complexType>
      <xs:sequence><xs:element ref="n" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute ref="xml:lang"/><xs:attribute name="day" type="xs:date"/>
    </xs:complexType></xs:element>`),
  "é s/parts/n.xsd": schema('<xs:element name="n" type="xs:int"/>'),
  "other.xsd": schema('<xs:element name="o" type="xs:boolean"/>', 'targetNamespace="urn:o"'),
  "asserts.xsd": schema('<xs:complexType name="T"><xs:assert test="true()"/></xs:complexType>'),
  "includes-1.1.xsd": schema('<xs:include schemaLocation="says-1.1.xsd"/>'),
  "says-1.1.xsd": schema("", 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"'),
  "typo.xsd": schema('<xs:element name="r" type="xs:strng"/>'),
  "remote.xsd": schema('<xs:import namespace="urn:x" schemaLocation="http://example.org/x.xsd"/>'),
  "ok.xml": Buffer.from(
    '<?xml version="1.0" encoding="windows-1252"?><!DOCTYPE r [<!ENTITY one "1">]><!--\x80--><r xml:lang="en"><n>&one;</n></r>',
    "latin1",
  ),
  "other.xml": '<o xmlns="urn:o">true</o>',
  "bad.xml": '<r\n   day="x"><n>1</n> <n>y</n></r>',
  "long.xml": `<r>\n${"<n>1</n>\n".repeat(69_998)}<n>x</n>\n<n>1</n></r>`,
  "malformed.xml": "<r><n></r>",
  "thief.xml": '<!DOCTYPE r [<!ENTITY e SYSTEM "secret.txt">]><r><n>&e;</n></r>',
  "secret.txt": "TOPSECRET",
});

function run(engine, args, env = {}) {
  const result = xmlkit(["validate", "--engine", engine, "--format", "json", ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  return { ...result, files: JSON.parse(result.stdout).files };
}

describe.skipIf(lacks("libxmljs2"))("--engine libxml2", () => {
  test.each([
    ["asserts.xsd", "asserts.xsd"],
    ["includes-1.1.xsd", "says-1.1.xsd"],
  ])("refuses %s as XSD 1.1", (file, culprit) => {
    expect(xmlkit(["validate", "ok.xml", "--xsd", file, "--engine", "libxml2"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${culprit} is XSD 1.1, which needs the native engine`),
    });
  });

  test("gives the native engine's verdicts, codes and places, shows no external entity, and leaves no file", () => {
    const documents = ["ok", "other", "bad", "long", "malformed", "thief"].map((name) => `${name}.xml`);
    const args = [...documents, "--xsd", "é s/main.xsd", "--xsd", "other.xsd"];
    const places = ({ files }) =>
      files.map(({ valid, diagnostics }) => [
        valid,
        diagnostics.map(({ code, line, column, path }) => [code, line, column, path]),
      ]);
    const TMPDIR = folderWith();
    const second = run("libxml2", args, { TMPDIR });
    expect(places(second)).toEqual(places(run("native", args)));
    expect(second.files.map(({ valid }) => valid)).toEqual([true, true, false, false, false, false]);
    expect(second.files[3].diagnostics).toMatchObject([
      { line: 70_000, message: expect.stringMatching(/^Element 'n'/) },
    ]);
    expect(second.stdout).not.toContain("TOPSECRET");
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test.each([
    ["typo.xsd", "xs:string"],
    ["remote.xsd", "<uri name="],
  ])("explains why %s does not compile", (name, hint) => {
    const { status, files } = run("libxml2", ["--schema-only", "--xsd", name]);
    expect([status, files[0].diagnostics[0].hint]).toEqual([3, expect.stringContaining(hint)]);
  });
});
