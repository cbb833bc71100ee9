import { expect, test } from "vitest";
import { compiledSchemaFor } from "../../src/validate/compiled-schema.js";
import { Validator } from "../../src/validate/validator.js";
import { XmlReader } from "../../src/xml/reader.js";
import { load } from "../model/schemas.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const schema = load(`<xs:element name="r"><xs:complexType mixed="true">
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element name="n" type="xs:int" default="5" nillable="true"/><xs:element name="s" type="xs:string"/>
    <xs:element name="q" type="xs:QName"/><xs:any namespace="urn:x" processContents="skip"/>
  </xs:choice>
  <xs:attribute name="size" type="xs:byte"/><xs:attribute name="unit" type="xs:token" default=" kg "/>
</xs:complexType></xs:element>`);

/** The listener's calls for a document, one line each. */
function eventsOf(xml) {
  const events = [];
  const show = (value) =>
    `${value.type.builtin} ${value.parse()?.text ?? "invalid"}${value.defaulted ? " (default)" : ""}`;
  const listener = {
    startElement: ({ name, type, nil }) => events.push(`<${name.local}>${type ? "" : " skipped"}${nil ? " nil" : ""}`),
    attribute: (name, declaration, value) => events.push(`@${name.local}${declaration ? "" : "?"} ${show(value)}`),
    defaultAttribute: (name, _, value) => events.push(`@${name.local} ${show(value)}`),
    text: (text) => events.push(`text ${text}`),
    value: (value) => events.push(show(value)),
    endElement: ({ name }) => events.push(`</${name.local}>`),
  };
  const compiled = compiledSchemaFor(schema);
  const reader = new XmlReader(new Validator(compiled, { file: "a.xml", listener }), { names: compiled.names });
  reader.write(xml);
  reader.end();
  return events;
}

test("a listener gets each attribute's value, and the defaults of absent attributes", () => {
  expect(eventsOf('<r size=" 7"/>')).toEqual(["<r>", "@size byte 7", "@unit token kg (default)", "</r>"]);
  expect(eventsOf('<r size="700" unit="g"/>')).toEqual(["<r>", "@size byte invalid", "@unit token g", "</r>"]);
});

test.each([
  ["<n> 1 </n>", ["<n>", "int 1", "</n>"]],
  ["<n>x</n>", ["<n>", "int invalid", "</n>"]],
  ["<n/>", ["<n>", "int 5 (default)", "</n>"]],
  ['<n xsi:nil="true"/>', ["<n> nil", "@nil? boolean true", "</n>"]],
  ['<n xsi:type="xs:byte"/>', ["<n>", "@type? QName xs:byte", "byte 5 (default)", "</n>"]],
  ["<s>a<!---->b</s>", ["<s>", "string ab", "</s>"]],
  ['<q xmlns:p="urn:p">p:a</q>', ["<q>", "QName p:a", "</q>"]],
  ['a<x xmlns="urn:x" y="z">b</x>', ["text a", "<x> skipped", "text b", "</x>"]],
])("a listener follows %s", (content, events) => {
  expect(eventsOf(`<r ${XSI} unit="g">${content}</r>`).slice(2, -1)).toEqual(events);
});
