import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { infer, loadSchemaSync, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, judgeWithXmllint, XERCES } from "../helpers/judges.js";
import { randomContentModels, randomDocuments } from "./random-documents.js";

const FIRST_SEED = Number(process.env.XMLKIT_SEED ?? 1);
const RUNS = Number(process.env.XMLKIT_RUNS ?? 150);
const STYLES = ["venetian-blind", "russian-doll", "salami-slice"];
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

const AWKWARD = {
  "recursion with other children at each level": ["<r><n><a/><n><b/></n><c/></n></r>"],
  "recursion in mixed content": ['<div><div><span id="s1"> text </span></div><span><div> text </div></span></div>'],
  "white space alone": ["<w> </w>", '<w a="1">\n</w>', "<w/>"],
  "an empty CDATA section": ["<r><e><![CDATA[]]></e><f><![CDATA[]]><g/></f></r>"],
  "white space around a date": ["<r><d> 2024-01-01 </d><t>10:00:00\n</t><p>P1D </p><n>NaN </n><n>1</n></r>"],
  "a nil root": [`<kg ${XSI} xsi:nil="true" unit="g"/>`, "<kg>3</kg>"],
  "a typed root": [`<v ${XSI} ${XS} xsi:type="xs:int">3</v>`, "<v><w/></v>"],
  "attributes from the DTD": [
    '<!DOCTYPE r [<!ATTLIST e a CDATA "x" b NMTOKEN #IMPLIED>]><r><e b=" 1 "/><e a="1"/></r>',
  ],
  "xml attributes with odd values": [
    '<r xml:lang="en_US" xml:base="a b" xml:id="a"><e xml:space="preserve" xml:x="1"/></r>',
  ],
  "no namespace under a namespace, and the reverse": [
    '<r xmlns="urn:a"><b xmlns=""><r xmlns="urn:a"><c xmlns="urn:c"><b xmlns="">1</b></c></r></b></r>',
  ],
  "a schema as the sample": [
    `<xs:schema ${XS}><xs:element name="a"><xs:complexType><xs:sequence><xs:any/></xs:sequence></xs:complexType></xs:element></xs:schema>`,
  ],
  "a schema inside the sample": [
    `<r xmlns="urn:w" ${XS}><xs:schema><xs:element name="a" type="xs:int"/></xs:schema></r>`,
  ],
  "a namespace that is no plain URI": [
    '<r xmlns:a="a b" xmlns:b="##other" xmlns:c="%zz é"><a:e/><b:e b:f="1"/><c:e/></r>',
  ],
  "names that make poor type names": ['<_1><_ a="1"/><é.x a="x"/><constructor b="1"/></_1>'],
  "a long chain of names": [Array.from({ length: 100 }).reduce((inner, _, n) => `<e${n}>${inner}</e${n}>`, "")],
};

async function jobFor(label, documents, options) {
  const result = await infer(
    documents.map((text) => ({ text })),
    options,
  );
  const files = Object.fromEntries(result.files.map(({ name, text }) => [name, text]));
  const schema = join(folderWith(files), result.files[0].name);
  return { label: `${label} ${JSON.stringify(options)}`, schema, documents: documents.map((text) => ({ text })) };
}

let made: Promise<object[]> | undefined;

function jobs() {
  const awkward = Object.entries(AWKWARD).flatMap(([label, documents]) =>
    STYLES.flatMap((style) => [undefined, "s.xsd"].map((fileName) => [label, documents, { style, fileName }])),
  );
  const random = Array.from({ length: RUNS }, (_, run) => FIRST_SEED + run).map((seed) => {
    const options = {
      style: STYLES[seed % 3],
      fileName: seed % 2 ? "s.xsd" : undefined,
      enums: seed % 5 ? undefined : 9,
    };
    return [`seed ${seed}`, randomDocuments(seed), options];
  });
  const models = Array.from({ length: RUNS / 15 }, (_, run) => FIRST_SEED + run).map((seed) => [
    `models ${seed}`,
    [randomContentModels(seed)],
    { fileName: seed % 2 ? "s.xsd" : undefined },
  ]);
  made ??= Promise.all([...awkward, ...random, ...models].map((job) => jobFor(...job)));
  return made;
}

async function refusalsOf(judge) {
  const all = await jobs();
  return judge(all).flatMap(({ compiles, errors, documents }, index) => {
    const refusal = compiles ? documents.find(({ valid }) => !valid)?.errors : errors;
    return refusal ? [`${all[index].label}: ${refusal[0]}`] : [];
  });
}

function judgeOurselves(all) {
  return all.map(({ schema: path, documents }) => {
    try {
      const schema = loadSchemaSync(path);
      const results = documents.map(({ text }) => validateSync(schema, text));
      return {
        compiles: true,
        documents: results.map(({ valid, diagnostics }) => ({ valid, errors: [diagnostics[0]?.message] })),
      };
    } catch (error) {
      return { compiles: false, errors: [error.message] };
    }
  });
}

describe("the schema is legal and accepts every sample", { timeout: 240_000 }, () => {
  test("for xmlkit", async () => expect(await refusalsOf(judgeOurselves)).toEqual([]));
  test.skipIf(lacks("xmllint"))("for libxml2", async () => expect(await refusalsOf(judgeWithXmllint)).toEqual([]));
  test.skipIf(lacks(...XERCES))("for Xerces", async () => expect(await refusalsOf(judgeWithXerces)).toEqual([]));
});
