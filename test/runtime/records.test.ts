// `records`: the elements at one path of a stream.
import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { bindingsOf, thrownBy } from "../generate/modules.js";

const { records, parse } = bindingsOf(
  `<xs:element name="feed"><xs:complexType><xs:sequence>
    <xs:element name="title" type="xs:string" minOccurs="0"/>
    <xs:element name="item" maxOccurs="unbounded"><xs:complexType><xs:sequence>
      <xs:element name="title" type="xs:string" maxOccurs="9"/></xs:sequence>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="next" type="xs:IDREF"/></xs:complexType></xs:element>
  </xs:sequence></xs:complexType></xs:element><xs:element name="other"/>`,
  { attributes: 'targetNamespace="http://a/b" elementFormDefault="qualified"' },
);
const feed = (items) => `<feed xmlns="http://a/b"><title>all</title>${items}</feed>`;
const XML = feed('<item id="a"><title>é</title><title>😀</title></item><item><title>c</title></item>');
const bytes = () => [...Buffer.from(XML)].map((byte) => Uint8Array.of(byte));

async function collect(source, path, into = []) {
  for await (const record of records(source, path)) into.push(record);
  return into;
}

test.each([
  ["a Node stream", () => Readable.from(bytes())],
  ["a web stream", () => new Blob([XML]).stream()],
  ["a web stream that cannot be iterated", () => ({ getReader: () => new Blob([XML]).stream().getReader() })],
  ["UTF-16", () => Buffer.from(`\ufeff${XML}`, "utf16le")],
  ["a string", () => XML],
])("from %s, records are what parse gives", async (_, source) => {
  expect(await collect(source(), "/feed/item")).toEqual(parse(XML).value.item);
});

test.each([
  ["/feed/title", ["all"]],
  ["/feed/item/title", ["é", "😀", "c"]],
  ["/{http://a/b}feed/title", ["all"]],
  ["/feed", [parse(XML).value]],
])("%s", async (path, values) => {
  expect(await collect(XML, path)).toEqual(values);
});

test.each([
  [
    feed("<item><title/></item><item/><item><title/></item>"),
    { code: "cvc-complex-type.2.4", path: "/feed/item[2]" },
    1,
  ],
  [feed('<item next="z"><title/></item>'), { code: "cvc-id.1" }, 1],
  [XML.slice(0, -3), { line: 1 }, 2],
  ['<other xmlns="http://a/b"/>', { code: "wrong-root" }, 0],
  [7, { code: "bad-value" }, 0],
])("the records before the fault in %s come first", async (xml, fault, count) => {
  const seen = [];
  await expect(collect(xml, "/feed/item", seen)).rejects.toMatchObject({ name: "ParseError", ...fault });
  expect(seen).toHaveLength(count);
});

test.each([
  ["/feed/itme", "did you mean item"],
  ["feed/item", "is not a path"],
  ["/feed//title", "is not a path"],
  ["/{urn:x}feed", "as a root"],
])("the path %s is refused at once", (path, reason) => {
  expect(thrownBy(() => records(XML, path)).reason).toContain(reason);
});

test("an endless stream is read only as far as it is asked, and then closed", async () => {
  const stream = Readable.from(
    (function* () {
      yield feed("").replace("</feed>", "");
      for (;;) yield "<item><title>a</title></item>";
    })(),
  );
  for await (const item of records(stream, "/feed/item")) if (item.title[0] === "a") break;
  expect(stream.destroyed).toBe(true);
});
