// `xmlkit to-json` and `xmlkit from-json`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { xsd } from "../model/schemas.js";

const XML = '<feed xmlns="urn:f"><item id="9007199254740993"><tag>007</tag></item><item id="2"/></feed>';
const ITEMS = [
  { id: "9007199254740993", tag: ["007"] },
  { id: 2, tag: [] },
];
const cwd = folderWith({
  "s.xsd": xsd(
    `<xs:element name="feed"><xs:complexType><xs:sequence><xs:element name="item" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence><xs:element name="tag" type="xs:NMTOKEN" minOccurs="0" maxOccurs="2"/></xs:sequence>
      <xs:attribute name="id" type="xs:long" use="required"/></xs:complexType></xs:element></xs:sequence></xs:complexType></xs:element>`,
    'targetNamespace="urn:f" elementFormDefault="qualified"',
  ),
  "a.xml.gz": gzipSync(XML),
  "bad.xml": XML.replace('"2"', '"two"'),
});
const run = (line, input?) => xmlkit([...line.split(" "), "--xsd", "s.xsd"], { cwd, input });

test("a document goes to JSON and back", () => {
  const { stdout } = run("to-json -", XML);
  expect(JSON.parse(stdout)).toEqual({ name: "feed", value: { item: ITEMS } });
  expect(run("from-json - --indent 0 --no-declaration --prefix =urn:f", stdout)).toEqual({
    status: 0,
    stdout: `${XML}\n`,
    stderr: "",
  });
});

test("--records gives a line for each element", () => {
  expect(run("to-json a.xml.gz --records /feed/item").stdout).toBe(
    ITEMS.map((item) => `${JSON.stringify(item)}\n`).join(""),
  );
});

test("from-json --records writes a line as an element, and finds the line of a fault", () => {
  const lines = ITEMS.map((item) => `${JSON.stringify(item)}\r\n\r\n`).join("");
  const command = "from-json - --records /feed/item --indent 0 --no-declaration";
  expect(run(command, Buffer.from(`\ufeff${lines}`, "utf16le")).stdout).toBe(`${XML}\n`);
  expect(run(command, `${lines}{"id":"x"}`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/<stdin>:5:7 +.feed.item.3..@id/),
  });
  expect(run(command, `${lines}{"id"`).stderr).toContain("<stdin>:5:6");
  expect(run(command, "").stderr).toContain("<feed> is incomplete");
});

test.each(["", " --records /feed/item"])("an invalid document is exit 1, and writes no file%s", (flags) => {
  expect(run(`to-json bad.xml -o out.json${flags}`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.xml:1:76"),
  });
  expect(existsSync(join(cwd, "out.json"))).toBe(false);
});

test.each([
  ['{ "id": "two" }', "2:9", "two"],
  ['{ "id": 9007199254740993 }', "2:9", "too large to be exact"],
  ['{ "id": 1, "tag": ["a", "b c"] }', "2:25", "b c"],
  ['{ "id": 1, "tag": ["a", "b", "c"] }', "2:30", "at most 2"],
  ['{ "id": 1, "tags": [] }', "2:20", "did you mean tag"],
  ["{}", "2:1", "lacks the required attribute id"],
  ["{,}", "2:2", "not JSON"],
])("from-json finds the place of %s", (item, place, message) => {
  const { status, stdout, stderr } = run("from-json -", `{ "name": "feed", "value": { "item": [\n${item}\n] } }`);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(`<stdin>:${place}`);
  expect(stderr).toContain(message);
});

test.each([
  ["to-json", "no input"],
  ["to-json bad.xml --records /feed/itme", "did you mean item"],
  ["to-json bad.xml -o bad.xml", "would replace"],
  ["from-json - --prefix s", "PREFIX=NAMESPACE"],
])("%s is exit 2", (line, message) => {
  expect(run(line, "")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
