import { expect, test } from "vitest";
import { relaxChoice } from "../../src/index.js";
import { outcomes, relaxText, schemaOf, type, XS } from "./schemas.js";

const BEFORE = `<?xml version='1.0' encoding='ENCODING'?>
<!-- café -->
<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:jaxb='http://java.sun.com/xml/ns/jaxb'>
\t<complexType name='T'>
\t\t<sequence maxOccurs='unbounded' id='s'>
\t\t\t<annotation><documentation>Kept.</documentation></annotation>
\t\t\t<choice>
\t\t\t\t<!-- first -->
\t\t\t\t<element name='A'
\t\t\t\t         type='int'/>
\t\t\t\t<choice minOccurs='0'>
\t\t\t\t\t<element name='B' maxOccurs='2' jaxb:x='&#233;'/>
\t\t\t\t</choice>
\t\t\t\t<choice xmlns:x='http://www.w3.org/2001/XMLSchema'><element name='C' type='x:int' /></choice >
\t\t\t</choice>
\t\t</sequence>
\t</complexType>
</schema>`;

const AFTER = `<?xml version='1.0' encoding='ENCODING'?>
<!-- café -->
<schema xmlns='http://www.w3.org/2001/XMLSchema' xmlns:jaxb='http://java.sun.com/xml/ns/jaxb'>
\t<complexType name='T'>
\t\t<sequence id='s'>
\t\t\t<annotation><documentation>Kept.</documentation></annotation>
\t\t\t<!-- first -->
\t\t\t<element name='A'
\t\t\t         type='int'
\t\t\t         minOccurs='0'
\t\t\t         maxOccurs='unbounded'/>
\t\t\t<element name='B' minOccurs='0' maxOccurs='unbounded' jaxb:x='&#233;'/>
\t\t\t<sequence xmlns:x='http://www.w3.org/2001/XMLSchema'><element name='C' type='x:int' minOccurs='0' maxOccurs='unbounded' /></sequence >
\t\t</sequence>
\t</complexType>
</schema>`;

test.each([
  ["UTF-8", "\n", (text) => Buffer.from(text)],
  ["UTF-8", "\r\n", (text) => Buffer.from(`\ufeff${text}`)],
  ["ISO-8859-1", "\r", (text) => Buffer.from(text, "latin1")],
  ["UTF-16", "\r\n", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16", "\n", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("only the choice changes in %s with %j", async (encoding, lineEnd, encode) => {
  const save = (text) => encode(text.replace("ENCODING", encoding).replaceAll("\n", lineEnd));
  const { files } = await relaxChoice({ bytes: save(BEFORE) });
  expect(files[0].text).toBe(AFTER.replace("ENCODING", encoding).replaceAll("\n", lineEnd));
  expect(Buffer.from(files[0].bytes).equals(save(AFTER))).toBe(true);
});

test("a jaxb:property on the choice stays, with a warning", async () => {
  const annotation =
    '<xs:annotation><xs:appinfo><property xmlns="https://jakarta.ee/xml/ns/jaxb" name="all"/></xs:appinfo></xs:annotation>';
  const { schema, report } = await relaxText(schemaOf(type("T", "(A | B)+").replace("<xs:element", `${annotation}$&`)));
  expect(schema).toContain(`<xs:sequence>${annotation}`);
  expect(report.places[0].losses.map(({ code }) => code)).toEqual(["order", "custom-property"]);
});

test("bounds from entities and attribute defaults are rewritten, and markup in an entity is left", async () => {
  const result = await relaxText(`<!DOCTYPE xs:schema [
    <!ENTITY many "unbounded"> <!ENTITY members "<xs:element name='C'/><xs:element name='D'/>">
    <!ATTLIST xs:element minOccurs CDATA "1">]>
    <xs:schema ${XS}>
      ${type("T", "(A | B)+").replace("unbounded", "&many;")}
      <xs:complexType name="U"><xs:choice maxOccurs="&many;">&members;</xs:choice></xs:complexType>
    </xs:schema>`);
  expect(outcomes(result)).toEqual(["T: A*, B*", "U: left, entity"]);
});

test("a place whose edited text does not say what was meant is left, and the others are not", async () => {
  // The DTD would make the new sequence repeat.
  const doctype = '<!DOCTYPE xs:schema [<!ATTLIST xs:sequence maxOccurs CDATA "2">]>';
  expect(outcomes(await relaxText(doctype + schemaOf(type("T", "(A | B)+"))))).toEqual(["T: left, unverified"]);

  const clash = `<!DOCTYPE xs:schema [<!ENTITY note "<xs:annotation id='n'/>">]>`;
  const shared =
    '<xs:group name="g">&note;<xs:choice><xs:element name="A"/><xs:element name="B"/></xs:choice></xs:group>';
  const result = await relaxText(
    clash + schemaOf(shared + type("Once", "%g") + type("T", "%g+") + type("U", "(A | B)+")),
  );
  expect(outcomes(result)).toEqual(["T: left, unverified", "U: A*, B*"]);
  expect(result.report.places[0].reason.message).toMatch(/^the result would not compile/);
});
