// Each validity constraint of XML 1.0, through the library.
import { expect, test } from "vitest";
import { doctypeSchema, validateSync } from "../../../src/index.js";

/** The codes of the errors. `external` is the text of every external file. */
function codesOf(document: string, external = "", options = {}) {
  const loadExternal = ({ systemId }) => ({ file: systemId, bytes: Buffer.from(external) });
  const { valid, diagnostics } = validateSync(doctypeSchema({ loadExternal, ...options }), document);
  expect(valid).toBe(diagnostics.length === 0);
  return diagnostics.map(({ code }) => code).join(" ");
}

const own = (subset: string, root: string) => `<!DOCTYPE r [${subset}]>${root}`;
const LEAVES = '<!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ENTITY none ""><!ENTITY space "&#32;"><!ENTITY ref "&#38;#32;">';

test.each([
  ["EMPTY", "", ""],
  ...[" ", "<a/>", "<!---->", "<?p?>", "&none;", "<![CDATA[]]>"].map((text) => ["EMPTY", text, "cvc-complex-type.2.1"]),
  ["ANY", "text<b/><a/>", ""],
  ["ANY", "<unknown/>", "cvc-complex-type.2.4.c"],
  ["(#PCDATA)", "text&amp;<![CDATA[<]]>", ""],
  ["(#PCDATA)*", "<a/>", "cvc-complex-type.2.2"],
  ["(#PCDATA|a)*", "x<a/>y<a/>", ""],
  ["(#PCDATA|a)*", "<b/>", "cvc-complex-type.2.4.a"],
  ["(a,b?)+", " <a/><!----><?p?>&space;&none;<a/><b/> ", ""],
  ...["x", "&#32;", "&ref;", "<![CDATA[ ]]>"].map((text) => ["(a)", `<a/>${text}`, "cvc-complex-type.2.3"]),
  ["(a,b)", "<a/>", "cvc-complex-type.2.4.b"],
  ["(a,b)", "<b/><a/>", "cvc-complex-type.2.4.a"],
  ["(a)", "<a/><a/>", "cvc-complex-type.2.4.d"],
  ["((a,a)|(a,b))", "<a/><b/>", ""], // not deterministic
  ["(a|unknown)", "<a/>", ""],
  ["(a|unknown)", "<unknown/>", "cvc-complex-type.2.4.c"],
])("%s with the content %j gives %j", (model, content, codes) => {
  expect(codesOf(own(`<!ELEMENT r ${model}>${LEAVES}`, `<r>${content}</r>`))).toBe(codes);
});

const UNPARSED = '<!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "u" NDATA n><!ENTITY parsed "p">';
const BAD_VALUE = "cvc-datatype-valid.1.2.1";

test.each([
  ["CDATA #REQUIRED", undefined, "cvc-complex-type.4"],
  ['CDATA #FIXED "x"', "x", ""],
  ['CDATA #FIXED "x"', " x", "cvc-complex-type.3.1"],
  ['NMTOKEN #FIXED "x"', " x ", ""],
  ["(x|é) #IMPLIED", " é", ""],
  ["(x|y) #IMPLIED", "z", "cvc-enumeration-valid"],
  ["NOTATION (n) #IMPLIED", "n", ""],
  ["NOTATION (n) #IMPLIED", "m", "cvc-enumeration-valid"],
  ["NMTOKEN #IMPLIED", "1:é", ""],
  ...["", "a b", "&#9;a"].map((value) => ["NMTOKEN #IMPLIED", value, BAD_VALUE]),
  ["NMTOKENS #IMPLIED", " a \n b ", ""],
  ...["", " ", "a,b", "a&#10;b"].map((value) => ["NMTOKENS #IMPLIED", value, BAD_VALUE]),
  ["IDREF #IMPLIED", "self", ""],
  ["IDREF #IMPLIED", "other", "cvc-id.1"],
  ['IDREF "other"', undefined, "cvc-id.1"],
  ["IDREFS #IMPLIED", "self  other", "cvc-id.1"],
  ...["1", "a:b", "self self"].map((value) => ["IDREF #IMPLIED", value, BAD_VALUE]),
  ["ENTITIES #IMPLIED", "u u", ""],
  ["ENTITY #IMPLIED", "parsed", BAD_VALUE],
  ['ENTITY "unknown"', undefined, BAD_VALUE],
  ['ENTITY "unknown"', "u", ""],
  // Faults of the declaration itself.
  ["ID #IMPLIED", undefined, "dtd-attribute"],
  ["(x|x) #IMPLIED", undefined, "dtd-attribute"],
  ['(x|y) "z"', "x", "dtd-attribute"],
  ['NMTOKEN "a b"', "x", "dtd-attribute"],
  ["NOTATION (n|m) #IMPLIED", undefined, "dtd-notation"],
  ["NOTATION (n) #IMPLIED w NOTATION (n) #IMPLIED", undefined, "dtd-attribute"],
  ["CDATA #IMPLIED v ID #REQUIRED", undefined, ""], // the first definition is binding
])("the attribute %s with the value %j gives %j", (definition, value, codes) => {
  const subset = `<!ELEMENT r ANY><!ATTLIST r id ID #IMPLIED v ${definition}>${UNPARSED}`;
  expect(codesOf(own(subset, `<r id="self"${value === undefined ? "" : ` v="${value}"`}/>`))).toBe(codes);
});

const ANY = "<!ELEMENT r ANY>";
const IDS = own(`${ANY}<!ATTLIST r id ID #IMPLIED to IDREF #IMPLIED>`, '<r id="a" to="b"><r id=" a"/></r>');

test.each([
  ["<r/>", "dtd-no-doctype"],
  [`<!DOCTYPE other [${ANY}]><r/>`, "dtd-root"],
  [own("", "<r><a/></r>"), "cvc-elt.1.a"],
  [own(ANY + ANY, "<r/>"), "dtd-duplicate"],
  [own("<!ELEMENT r (#PCDATA|r|r)*>", "<r/>"), "dtd-duplicate"],
  [own(`${ANY}<!NOTATION n SYSTEM "1"><!NOTATION n SYSTEM "2">`, "<r/>"), "dtd-duplicate"],
  [own(`${ANY}<!ENTITY u SYSTEM "u" NDATA n>`, "<r/>"), "dtd-notation"],
  [own(`${ANY}<!ATTLIST r id ID "a">`, "<r/>"), "dtd-attribute"],
  [own(`<!ELEMENT r EMPTY><!ATTLIST r v NOTATION (n) #IMPLIED>${UNPARSED}`, "<r/>"), "dtd-attribute"],
  [IDS, "cvc-id.1 cvc-id.2"],
  [own(ANY, '<r xmlns="urn:a" xml:lang="en"/>'), "cvc-complex-type.3.2.2 cvc-complex-type.3.2.2"],
  [own(`${ANY}<!ATTLIST r xmlns:p CDATA #FIXED "urn:p" p:v CDATA #REQUIRED>`, '<r p:v=""/>'), ""],
  [own(`${ANY}<!ATTLIST r xmlns CDATA #FIXED "urn:a">`, '<r xmlns="urn:b"/>'), "cvc-complex-type.3.1"],
  [own(`${ANY}<!ATTLIST r xmlns CDATA #REQUIRED>`, '<r xmlns="urn:a"><r/></r>'), "cvc-complex-type.4"],
])("%s gives %j", (document, codes) => {
  expect(codesOf(document)).toBe(codes);
});

test("idCheck: false leaves out the checks across attributes", () => {
  expect(codesOf(IDS, "", { idCheck: false })).toBe("");
});

test.each([
  ['<!ENTITY % e "(r)?"> <!ELEMENT r (%e;)>', ""],
  ['<!ENTITY % e "ANY>"> <!ELEMENT r %e;', "dtd-entity-nesting"],
  [`${ANY} <!ENTITY % e "'x'>"> <!ENTITY % f %e;`, "dtd-entity-nesting"],
  ['<!ENTITY % e "(#PCDATA"> <!ELEMENT r %e;)>', "dtd-entity-nesting"],
  ['<!ENTITY % e "r)?"> <!ELEMENT r ((%e;)>', "dtd-entity-nesting"],
  ['<!ENTITY % e "r?),(r?"> <!ELEMENT r ((%e;))>', "dtd-entity-nesting dtd-entity-nesting"],
  [`<!ENTITY % e "INCLUDE"> <![%e;[${ANY}]]>`, ""],
  [`<!ENTITY % e "INCLUDE["> <![%e;${ANY}]]>`, "dtd-entity-nesting"],
  [`<!ENTITY % e "]]>"> <![INCLUDE[${ANY} %e;`, "dtd-entity-nesting"],
])("the external subset %s gives %j", (subset, codes) => {
  expect(codesOf('<!DOCTYPE r SYSTEM "r.dtd"><r/>', subset)).toBe(codes);
});

test.each([
  ['<!ATTLIST r v CDATA "x">', "<r><r/></r>", "dtd-standalone"],
  ['<!ATTLIST r xmlns CDATA "urn:a">', "<r/>", "dtd-standalone"],
  ['<!ATTLIST r v CDATA "x">', '<r v="x"/>', ""],
  ["<!ATTLIST r v NMTOKENS #IMPLIED>", '<r v="a  b"/>', "dtd-standalone"],
  ["<!ATTLIST r v NMTOKENS #IMPLIED>", '<r v="a\nb"/>', ""],
  ["<!ELEMENT a (r)>", "<r><a> <r/></a></r>", "dtd-standalone"],
  ["<!ELEMENT a (r)>", "<r> <a><r/></a></r>", ""],
  ['<!ENTITY e "x">', "<r>&e;</r>", "xml-entity"],
])("in a standalone document, an external %s with %j gives %j", (declaration, root, codes) => {
  const standalone = '<?xml version="1.0" standalone="yes"?>';
  const external = `<!DOCTYPE r SYSTEM "r.dtd" [${ANY}]>${root}`;
  expect(codesOf(standalone + external, declaration)).toBe(codes);
  expect(codesOf(standalone + own(`${ANY}<!ENTITY % p '${declaration}'>%p;`, root))).toBe(codes);
  expect(codesOf(standalone + own(ANY + declaration, root))).toBe("");
  expect(codesOf(external, declaration)).toBe("");
});

test("groups that nest too deeply give no verdict", () => {
  const model = `${"(".repeat(50_000)}r?${")".repeat(50_000)}`;
  const result = validateSync(doctypeSchema(), own(`<!ELEMENT r ${model}>`, "<r/>"));
  expect(result).toMatchObject({ checked: false, diagnostics: [{ code: "limit-pattern-depth" }] });
});
