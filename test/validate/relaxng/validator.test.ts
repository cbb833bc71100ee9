import { describe, expect, test } from "vitest";
import { Random } from "../../../scripts/fuzz/random.js";
import { loadSchema, loadSchemaSync, validate, validateSync } from "../../../src/index.js";

const schemaOf = (text, options = {}) => loadSchemaSync({ name: "a.rnc", text }, options);
const empty = (names) => [...names].map((name) => `element ${name} { empty }`);
const children = (names) => `<r>${[...names].map((name) => `<${name}/>`).join("")}</r>`;

function errorsOf(schema, document) {
  const { diagnostics } = validateSync(schemaOf(schema), document);
  return diagnostics.map(({ message, hint }) => (hint ? `${message} (${hint})` : message));
}

describe("verdicts", () => {
  test.each([
    // The content of a child decides what may follow it.
    [
      "(element a { xsd:int }, element b { empty }) | element a { text }",
      ["<a>1</a><b/>", "<a>x</a>"],
      ["<a>x</a><b/>"],
    ],
    // §6.2.7: white space alone matches empty, and a value must still match as it is written.
    ["empty", ["", " \n"], ["x"]],
    ['string "a"', ["a", "<!-- c -->&#97;"], [" a", ""]],
    ['string ""', [""], [" "]],
    ['xsd:string { minLength = "1" }', [" "], [""]],
    ["xsd:int?", ["", " ", " 1 "], ["x"]],
    ["xsd:int | element a { empty }", ["1", " <a/> "], ["1<a/>", "<a/>1", ""]],
    ["xsd:int | (text, element a { empty })", ["1", "1<a/>"], ["x"]],
    ["element a { empty }, text", ["<a/>x"], ["x<a/>"]],
    // Values are compared in the value space.
    ['xsd:decimal "1.0" | xsd:boolean "false"', ["+01", "0"], ["2", "true"]],
    ['xsd:QName "xml:a"', ["xml:a"], ["a", "p:a"]],
    ['xsd:string { length = "2" minLength = "3" }', [], ["ab", "abc"]],
    ['xsd:string { maxLength = "2" maxLength = "3" }', ["ab"], ["abc"]],
    ['xsd:token { pattern = "a.*" pattern = ".*z" }', ["abz"], ["ab", "bz"]],
    ['xsd:int - ("1" | (xsd:int { minInclusive = "5" } - "7"))', ["01", "7"], ["1", "6", "x"]],
    ['list { "rgb", xsd:int, xsd:int? }', ["rgb 1", "\trgb 1\n2 "], ["rgb", "rgb 1 2 3", "1"]],
    ['list { (xsd:int | "x")+ }', ["1 x 2"], ["", "y"]],
    ["list { xsd:NMTOKENS* }", ["", "a b"], ["a ?"]],
    ["list { empty }", ["", " "], ["a"]],
    ["element * - a { empty }*", ["<b/>", '<a xmlns="urn:a"/>'], ["<a/>"]],
    ["element a { notAllowed }?", [""], ["<a/>"]],
  ])("%s", (content, valid, invalid) => {
    const schema = schemaOf(`element r { ${content} }`);
    const accepted = [...valid, ...invalid].filter((text) => validateSync(schema, `<r>${text}</r>`).valid);
    expect(accepted).toEqual(valid);
  });

  test("an attribute's prefix is resolved each time", () => {
    const schema = schemaOf(`namespace p = "urn:p" element r {
      (attribute a { xsd:QName "p:x" }, text) | attribute a { xsd:QName } }`);
    const verdicts = ["urn:p", "urn:q"].map((name) => validateSync(schema, `<r a="p:x" xmlns:p="${name}">t</r>`).valid);
    expect(verdicts).toEqual([true, false]);
  });
});

describe("errors", () => {
  const ORDER = `namespace p = "urn:p"
element order {
  attribute id { xsd:int }, attribute state { "open" | "closed" }?,
  element customer { text },
  element pay { (attribute by { "card" }, element number { text }) | (attribute by { "cash" }, empty) }?,
  element size { list { xsd:int, ("em" | "px") } }?,
  element link { attribute href { text } | attribute ref { token - "none" } }?,
  element p:note { text }?
}`;
  const order = (content, attributes = 'id="1"') => `<order ${attributes}><customer/>${content}</order>`;

  test.each([
    ["<customer/>", "the root <customer> is not allowed here; expected <order>"],
    ['<order id="1"/>', "<order> is incomplete; expected <customer>"],
    [
      '<order id="1"><custmer/></order>',
      "<custmer> is not allowed here; expected <customer> (did you mean <customer>?)",
    ],
    [
      order("<note/>"),
      '<note> is in no namespace, but the schema expects it in namespace "urn:p" (write it as <note xmlns="urn:p">)',
    ],
    [order("words"), 'the text "words" is not allowed in <order>, which holds only elements'],
    [order("", ""), "<order> lacks the required attribute id"],
    [order("", 'Id="1"'), "attribute Id is not allowed on <order> (did you mean id?)"],
    [order("", 'colour="" id="1"'), "attribute colour is not allowed on <order>, which takes id and state"],
    [order("", 'id="x"'), 'attribute id: "x" is not a valid xs:int'],
    [
      order("", 'id="1" state="opne"'),
      'attribute state: "opne" is not allowed; expected "open" or "closed" (did you mean "open"?)',
    ],
    [order('<pay by="cheque"/>'), 'attribute by: "cheque" is not allowed; expected "card" or "cash"'],
    [
      order('<pay by="cash"><number/></pay>'),
      "<number> is not allowed in <pay>, which must be empty (the schema allows it here only with other attributes on its parent)",
    ],
    [order("<size>1 cm</size>"), '<size>: "cm" is not allowed; expected "em" or "px" (item 2 of the list)'],
    [order("<size>1</size>"), '<size>: "1" has 1 item; it must have more'],
    [order("<size>1<b/><b/></size>"), "<b> is not allowed in <size>, which holds only text"],
    [order("<link/>"), "<link> lacks a required attribute; expected href or ref"],
    [
      order('<link href="" ref=""/>'),
      "attribute ref is not allowed on <link> together with href (the schema makes a choice between them)",
    ],
    [order('<link ref="none"/>'), 'attribute ref: "none" is one of the values that the schema leaves out'],
  ])("%s", (document, expected) => {
    expect(errorsOf(ORDER, document)).toEqual([expect.stringContaining(expected)]);
  });

  test("an error has its place, its path, and the line of the schema", () => {
    const { diagnostics } = validateSync(schemaOf(ORDER), order('\n <link ref="none"/>'));
    expect(diagnostics).toMatchObject([
      { line: 2, column: 8, path: "/order/link/@ref", schema: { file: "a.rnc", line: 7 } },
    ]);
  });

  test.each(["bcde", "abde", "abcd", "acbde", "abced", "acdeb", "eabcd", "abbcde", "axbcde", "axcde", "abcdea"])(
    "one mistake in a sequence gives one error: %s",
    (names) => {
      expect(errorsOf(`element r { ${empty("abcde")} }`, children(names))).toHaveLength(1);
    },
  );

  test("an optional child that comes too soon gives one error", () => {
    expect(errorsOf(`element r { ${empty("abc").join("?, ")}? }`, children("cab"))).toHaveLength(1);
  });

  test("each of several mistakes is reported, also inside a misplaced element", () => {
    const { diagnostics } = validateSync(schemaOf(ORDER), '<order id="x"><size>1</size><customer a=""/></order>');
    expect(diagnostics.map(({ path }) => path)).toEqual([
      "/order/@id",
      "/order/size",
      "/order/size",
      "/order/customer/@a",
    ]);
  });
});

describe("IDs", () => {
  const LINKS = "element r { element item { attribute id { xsd:ID }?, attribute to { xsd:IDREFS }? }* }";
  const BROKEN = '<r><item to="b c"/><item id=" b "/>\n<item id="b"/></r>';

  test("are unique, and each reference finds one", () => {
    expect(errorsOf(LINKS, BROKEN)).toEqual(['no element has the ID "c"', 'the ID "b" is already used on line 1']);
  });

  test("are not checked with idCheck: false", () => {
    expect(validateSync(schemaOf(LINKS, { idCheck: false }), BROKEN).valid).toBe(true);
  });

  test("count on a misspelled element", () => {
    expect(errorsOf(LINKS, '<r><itme id="a"/><item to="a"/></r>')).toHaveLength(1);
  });

  test("belong to one document", async () => {
    const result = await validate(schemaOf(LINKS), { text: '<r><item id="a"/></r>'.repeat(2) }, { fragments: true });
    expect(result.valid).toBe(true);
  });
});

describe("limits", () => {
  const NAMES = Array.from({ length: 24 }, (_, index) => `e${index}`);
  const randomChildren = (count) => {
    const random = new Random(1, 0);
    return children(random.times(count, () => random.pick(NAMES)));
  };

  test("a document may nest as deeply as the reader allows", () => {
    const schema = schemaOf("start = a a = element a { a? } | element a { a, text }");
    expect(validateSync(schema, "<a>".repeat(9000) + "</a>".repeat(9000)).valid).toBe(true);
  });

  test("a long group is no fault", () => {
    const names = Array.from({ length: 8000 }, (_, index) => `e${index}`);
    const schema = schemaOf(`element r { ${empty(names).join("?, ")} }`);
    expect(validateSync(schema, children(["e5", "e7999"])).valid).toBe(true);
  });

  test("verdicts stay right when the caches are emptied", () => {
    const schema = schemaOf(`start = element s { element r { ${empty(NAMES).join(" & ")} }* }`);
    const random = new Random(1, 0);
    const shuffled = () =>
      NAMES.map((name) => [random.below(1000), name])
        .sort()
        .map(([, name]) => name);
    const records = random.times(1000, () => children(shuffled())).join("");
    const { diagnostics } = validateSync(schema, `<s>${records}${children(NAMES.slice(1))}</s>`);
    expect(diagnostics.map(({ message }) => message)).toEqual(["<r> is incomplete; expected <e0>"]);
  });

  test("a grammar whose derivatives explode is refused by name", async () => {
    // The interleave may have begun at any child, and each beginning leaves other pairs open.
    const pairs = NAMES.map((name) => `(${empty([name, name])})*`).join(" & ");
    const text = `element r { (${empty(NAMES).join(" | ")})*, (${pairs}) }`;
    const schema = await loadSchema(
      { name: "a.rnc", text: `start = ${text}` },
      { limits: { automatonStates: 20_000 } },
    );
    expect(validateSync(schema, randomChildren(2000))).toMatchObject({
      checked: false,
      diagnostics: [{ code: "limit-automaton-states", schema: { line: 1, column: 9 } }],
    });
    expect(validateSync(schema, children(["e0"])).valid).toBe(true);
  });
});
