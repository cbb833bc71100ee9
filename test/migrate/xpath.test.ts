// XPath in a plan: the step `set`, and predicates in paths.
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { attribute, element, holder, load, mixed, root, run, textOf, XSI, xsd } from "./schemas.js";

const set = (to, where, select) => ({ set: to, in: where, select });
const restricted = (name, base, facet) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:${base}">${facet}</xs:restriction></xs:simpleType>`;
const TYPES =
  restricted("Money", "decimal", '<xs:pattern value="\\d+\\.\\d{2}"/>') +
  restricted("Bit", "boolean", '<xs:pattern value="0|1"/>') +
  '<xs:simpleType name="Ints"><xs:list itemType="xs:int"/></xs:simpleType>';

describe("set", () => {
  test.each([
    ["integer", "25", "@a div 1000", "decimal", "0.025"],
    ["decimal", "0.1", "@a + 0.2", "decimal", "0.3"],
    ["decimal", "12345678901234567890.5", "@a * 2", "integer", "24691357802469135781"],
    ["double", "1.5", "@a * 1e9", "decimal", "1500000000"],
    ["double", "1.5", "@a div 1e9", "decimal", "0.0000000015"],
    ["double", "1.5", "@a * 1e9", "double", "1.5E9"],
    ["int", "250", "@a div 100", "Money", "2.50"],
    ["int", "2", "@a > 1", "Bit", "1"],
    ["date", "2024-02-28", "@a + xs:dayTimeDuration('P2D')", "date", "2024-03-01"],
    ["Ints", "1 2 3", "for $i in data(@a) return $i * 2", "Ints", "2 4 6"],
    ["string", "x", "concat(@a, '<&')", "string", "x&lt;&amp;"],
  ])("the %s %s, by %s, is the %s %s", async (from, value, select, to, expected) => {
    const steps = [set("@b", "/r", select), { drop: "/r/@a" }];
    const result = await run(root(`@a:${from}`) + TYPES, root(`@b:${to}`) + TYPES, `<r a="${value}"/>`, steps);
    expect(result.text).toBe(`<r b="${expected}"/>`);
    expect(result.dropped).toMatchObject([{ path: "/r/@a", value }]);
  });

  const inPlace = [set(".", "mm", ". div 1000"), { rename: "mm", to: "m" }];
  test.each([
    [
      "an attribute in place",
      ["@a:int"],
      ["@a:decimal"],
      '<r a="25"/>',
      [set(".", "r/@a", ". div 10")],
      '<r a="2.5"/>',
    ],
    [
      "an element in place",
      ["mm*:int"],
      ["m*:decimal"],
      "<r><mm>5</mm><mm>6<!--c--></mm></r>",
      inPlace,
      "<r><m>0.005</m><m>0.006<!--c--></m></r>",
    ],
    [
      "after its move",
      ["mm:int"],
      ["@m:decimal"],
      "<r><mm>5</mm></r>",
      [{ move: "mm", to: "@m" }, inPlace[0]],
      /<r m="0.005"/,
    ],
    [
      "before its move",
      ["mm:double"],
      ["@m:decimal"],
      "<r><mm>5e9</mm></r>",
      [inPlace[0], { move: "mm", to: "@m" }],
      /<r m="5000000"/,
    ],
    [
      "a text",
      ["a:int"],
      ["a:decimal"],
      "<r><a>2<!---->5</a></r>",
      [set(".", "a/text()", ". div 10")],
      "<r><a>2.5<!----></a></r>",
    ],
    [
      "from the old values",
      ["@a", "@b"],
      ["@a", "@b", "c"],
      '<r a="1" b="2"/>',
      [set("@a", "r", "@b"), set("@b", "r", "@a"), set("c", "r", "@a")],
      '<r a="2" b="1"><c>1</c></r>',
    ],
    [
      "nothing for nothing",
      ["@a?:int"],
      ["@b?:int", "c"],
      "<r/>",
      [set("@b", "r", "@a + 1"), set("c", "r", "1")],
      "<r><c>1</c></r>",
    ],
    [
      "an element for each value",
      ["@t", "z"],
      ["tag*", "z"],
      '<r t="a,b c"><z/></r>',
      [set("tag", "r", "tokenize(@t, ',')"), { drop: "r/@t" }],
      "<r><tag>a</tag><tag>b c</tag><z/></r>",
    ],
    [
      "an element for each item",
      ["a*:int"],
      ["b*:int"],
      "<r><a>1</a><a>2</a></r>",
      [set("../b", "a", ". * 2"), { drop: "a" }],
      "<r><b>2</b><b>4</b></r>",
    ],
    [
      "in a new container",
      ["a*:int"],
      [holder("meta", "@sum:int"), "a*"],
      "<r><a>1</a><a>2</a></r>",
      [set("meta/@sum", "/r", "sum(a)")],
      '<r><meta sum="3"/><a>1</a><a>2</a></r>',
    ],
    [
      "from defaults",
      [attribute("@a?:int", 'default="2"'), element("b:int", 'default="3"')],
      ["@c:int"],
      "<r><b/></r>",
      [set("@c", "r", "@a * b"), { drop: "b" }],
      /<r c="6"/,
    ],
    [
      "a default in place",
      [attribute("@a?:int", 'default="2"')],
      ["@a:decimal"],
      "<r/>",
      [set(".", "r/@a", ". div 4")],
      '<r a="0.5"/>',
    ],
    [
      "by its name to be",
      ["@a:int"],
      ["@b:int"],
      '<r a="1"/>',
      [set("@b", "r", "@a * 2"), { rename: "r/@a", to: "b" }],
      '<r b="2"/>',
    ],
    [
      "under a name that is given up",
      ["@a:int"],
      ["@a:int", "@b:int"],
      '<r a="1"/>',
      [set("@a", "r", "@a * 2"), { rename: "r/@a", to: "b" }],
      '<r b="1" a="2"/>',
    ],
    [
      "in the place of what is dropped",
      [holder("s", "@w:int")],
      ["s:int"],
      '<r><s w="3"/></r>',
      [set("s", "r", "s/@w * 2"), { drop: "s" }],
      "<r><s>6</s></r>",
    ],
    [
      "a nil element stays",
      [element("mm*:int", 'nillable="true"')],
      [element("m*:decimal", 'nillable="true"')],
      `<r ${XSI}><mm xsi:nil="true"/></r>`,
      inPlace,
      `<r ${XSI}><m xsi:nil="true"/></r>`,
    ],
  ])("%s", async (_, old, next, text, steps, expected) => {
    const result = await textOf(root(...old), root(...next), text, steps);
    if (typeof expected === "string") expect(result).toBe(expected);
    else expect(result).toMatch(expected);
  });

  test("names need no prefix, and a QName follows its namespace", async () => {
    const [old, next] = [xsd(root("q:QName"), "urn:v1"), xsd(root("q:QName", "@a:QName", "@n:int"), "urn:v2")];
    const steps = [set("@a", "r", "q"), set("@n", "r", "count(p:q)")];
    const text = '<x:r xmlns:x="urn:v1"><x:q>x:k</x:q></x:r>';
    expect(await textOf(old, next, text, steps, { prefixes: { p: "urn:v1" } })).toBe(
      '<x:r xmlns:x="urn:v2" a="x:k" n="1"><x:q>x:k</x:q></x:r>',
    );
  });

  test("a replaced value is listed, unless it was read", async () => {
    const steps = [set("@a", "r", "@a div 2"), set("@b", "r", "@a")];
    const { dropped } = await run(root("@a:int", "@b"), root("@a:decimal", "@b"), '<r a="1" b="x"/>', steps);
    expect(dropped).toMatchObject([{ path: "/r/@b", value: "x" }]);
  });

  test("the source is never guessed to be the computed item", async () => {
    const args = [root("@size:int"), root("@extent:int"), '<r size="4"/>', [set("@extent", "r", "@size * 2")]] as const;
    expect((await run(...args)).diagnostics[0].hint).toContain('{ "drop": "/r/@size" }');
    expect((await run(...args, { allowLoss: true })).text).toBe('<r extent="8"/>');
  });

  test.each([
    ["1 div (@a - 3)", "migrate-xpath", /"1 div \(@a - 3\)" at <plan>:\d+:\d+ fails for <r>: .*FOAR0001/],
    ["@a div 2", "migrate-value", /refuses the value that the "select" of the step at <plan>:4:5 gives @b/],
    ["(1, 2)", "migrate-value", /several values for @b/],
    ["count(for $i in 1 to 100000, $j in 1 to 100000 return ())", "limit-xpath-steps", /was given up/],
  ])("%s refuses the document, even with loss allowed", async (select, code, message) => {
    const options = { allowLoss: true, limits: { xpathSteps: 1000 } };
    const result = await run(root("@a:int"), root("@b?:int"), '\n<r a="3"/>', [set("@b", "r", select)], options);
    expect(result).toMatchObject({
      outcome: "refused",
      diagnostics: [{ code, line: 2, message: expect.stringMatching(message) }],
    });
    expect(result.text).toBeUndefined();
  });

  const planOf = (...steps) => ({ version: 1, steps });
  const codesOf = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

  test.each([1, 2200])("a conversion that leaves no trace is made with a warning, in %i records", async (count) => {
    const schema = load(root("a*:decimal"));
    const documentOf = (value) => `<r>${`<a>${value}</a><!--${"x".repeat(1000)}-->`.repeat(count)}</r>`;
    const plan = planOf(set(".", "a", ". div 1000"));
    const result = await migrate(schema, schema, { text: documentOf(5) }, { plan });
    expect(result.text === documentOf(0.005)).toBe(true);
    expect(codesOf(result)).toEqual(["warning migrate-unstable"]);
  });

  test("a conversion that leaves a mark gets no warning", async () => {
    const schema = root("@a:decimal", "@unit");
    const steps = [set(".", "r[@unit='mm']/@a", ". div 1000"), { map: "r/@unit", values: { mm: "m" } }];
    const result = await run(schema, schema, '<r a="5" unit="mm"/>', steps);
    expect(result).toMatchObject({ text: '<r a="0.005" unit="m"/>', diagnostics: [] });
  });

  test.each([
    ["4", "<r><b>0.004</b></r>", ["warning migrate-version"]],
    ["4.5", "<r><b>4.5</b></r>", []],
  ])("a hop converts %s only if its old version accepts that", async (value, text, codes) => {
    const [v1, v2, v3] = ["a:int", "a:decimal", "b:decimal"].map((item) => load(root(item)));
    const plan = [planOf(set(".", "a", ". div 1000")), planOf({ rename: "a", to: "b" })];
    const result = await migrate(v1, v3, { text: `<r><a>${value}</a></r>` }, { via: [v2], plan });
    expect([result.text, codesOf(result)]).toEqual([text, codes]);
  });

  test("text with elements among it is replaced only if they go", async () => {
    const args = [root(mixed("p", "b*")), root(mixed("p", "b*")), "<r><p>a<b>x</b>c</p></r>"] as const;
    const step = set(".", "p", "upper-case(.)");
    expect(await textOf(...args, [step])).toContain("<p> has elements among its text");
    expect(await textOf(...args, [step, { drop: "b" }])).toBe("<r><p>AXC</p></r>");
    expect(await textOf(...args, [{ unwrap: "b" }, step])).toBe("<r><p>AXC</p></r>");
  });

  test("an empty value does not turn into the new default", async () => {
    const next = root("a", element("b", 'default="D"'));
    expect(await textOf(root("a"), next, "<r><a/></r>", [set("b", "r", "a")])).toContain('reads as "D"');
  });

  test("arithmetic on a string says how to cast it", async () => {
    const { diagnostics } = await run(root("mm"), root("m:decimal"), "<r><mm>5</mm></r>", inPlace);
    expect(diagnostics[0].hint).toContain("xs:decimal(.)");
  });

  test("a sibling that is written as a child is a mistake in the plan", async () => {
    const steps = [set("kg", "g", ". div 1000"), { drop: "g" }];
    const error = await run(root("g:int"), root("kg?:decimal"), "<r><g>5</g></r>", steps).catch((e) => e);
    expect(error.diagnostics).toMatchObject([{ hint: expect.stringContaining('"../kg"') }]);
  });

  test("each hop reads the types of its own version, and none can be reversed", async () => {
    const [v1, v2, v3] = ["@a:int", "@b:decimal", "@c:int"].map((item) => load(root(item)));
    const hop = (from, to, select) => ({
      version: 1,
      steps: [set(".", `r/@${from}`, select), { rename: `r/@${from}`, to }],
    });
    const plan = [hop("a", "b", ". div 10"), hop("b", "c", ". * 100")];
    expect((await migrate(v1, v3, { text: '<r a="7"/>' }, { via: [v2], plan })).text).toBe('<r c="70"/>');
    await expect(migrate(v1, v2, { text: "<r/>" }, { plan: plan[0], reverse: true })).rejects.toThrow(
      'this "set" step has no inverse',
    );
  });
});

describe("predicates", () => {
  const schema = root(holder("i*", "n?:int", "@k?", "@v:decimal"), "@least?:int");
  const text = '<r least="9"><i v="10" k="a/]"/><i v="9.0"><n>1</n></i><i v="2" k="b"/><i v="3" k="b"/></r>';
  const next = root(holder("i*", "n?:int", "@k?", "@v:decimal", "@hit?"), "@least?:int");
  test.each([
    ["i[@v > 9]", "10"],
    ["i[@v >= ../@least]", "10 9.0"],
    ["i[1]", "10"],
    ["i[last()]", "3"],
    ["i[position() mod 2 = 0]", "9.0 3"],
    ["i[@k='b'][1]", "2"],
    ["i[3][@k='b']", "2"],
    ["i[@v < 10][2]", "2"],
    ["i[not(@k)]", "9.0"],
    ["i[@k = 'a/]' (: ] ' :) or n[. = 1]]", "10 9.0"],
    ["/r[count(i) = 4]/i[@k!='b']", "10"],
    ["i[@v='9']", "9.0"], // the simple form reads its value by the attribute's type
    ["r[@least = 0]/i[1 div 0]", ""], // a predicate is evaluated only where the path leads
  ])("%s selects %s", async (path, expected) => {
    const result = await textOf(schema, next, text, [{ add: "@hit", in: path, value: "y" }]);
    expect(result).toContain("<r");
    expect([...result.matchAll(/v="([\d.]+)"[^>]* hit=/g)].map(([, value]) => value).join(" ")).toBe(expected);
  });

  test("on an attribute, and between steps that exclude each other", async () => {
    const steps = [
      { rename: "r/@a[. > 5]", to: "big" },
      { rename: "r/@a[. <= 5]", to: "small" },
    ];
    const [old, renamed] = [root("@a:int"), root("@big?:int", "@small?:int")];
    expect(await textOf(old, renamed, '<r a="10"/>', steps)).toBe('<r big="10"/>');
    const options = { plan: { version: 1, steps }, reverse: true };
    expect((await migrate(load(old), load(renamed), { text: '<r small="1"/>' }, options)).text).toBe('<r a="1"/>');
  });
});

// The mark ^ stands before the place that the message must point to.
test.each([
  ['{ "set": "@b", "in": "i", "select": "@v div ^" }', "not valid XPath 2.0"],
  ['{ "set": "@b", "in": "i", "select": "\\"é\\" = ^uper-case(n)" }', "no function uper-case()", "upper-case"],
  ['{ "set": "@b", "in": "i", "select": "1 + ^@valu" }', "no @valu on <i>", "@value"],
  ['{ "set": "@b", "in": "i", "select": "../^n" }', "no <n> in <r>"],
  ['{ "set": "@b", "in": "i", "select": "for $x in //i return $x/^nn" }', "no <nn> in <i>"],
  ['{ "set": "@b", "in": "i/@value", "select": "^@value" }', "on an attribute or a text"],
  ['{ "set": "@b", "in": "i", "select": "^p:n" }', "the prefix p is not declared", '"prefixes"'],
  ['{ "set": ^"@bb", "in": "i", "select": "1" }', "the new schema has no @bb"],
  ['{ "set": ^"text()", "in": "r", "select": "1" }', "allows no text in <r>"],
  ['^{ "set": "@b", "in": "i" }', '"select" is missing'],
  ['{ "drop": "/r/i[^nn > 1]/n" }', "no <nn> in <i>"],
  ['{ "drop": ^"i[n > 1" }', "is not a path"],
  ['{ "rename": "i[n > 1]", "to": ^"j" }', "the new schema has no <j>"],
])("the mistake in %s", async (step, message, hint = "") => {
  const [old, next] = [[], ["@b?"]].map((more) => load(root(holder("i*", "n:int", "@value:int", ...more))));
  const marked = `{ "version": 1, "steps": [${step}] }`;
  const error = await migrate(old, next, { text: "" }, { plan: { text: marked.replace("^", "") } }).catch((e) => e);
  expect(error.diagnostics).toMatchObject([
    { column: marked.indexOf("^") + 1, message: expect.stringContaining(message) },
  ]);
  expect(error.diagnostics[0].hint ?? "").toContain(hint);
});

describe("a large document", () => {
  const PAD = "x".repeat(1000);
  const COUNT = 2200;
  const schemaWith = (...more) => root(holder("head", "rate:int"), holder("i*", "pad", "@n:int", ...more), "@unit:int");
  const records = (write) => Array.from({ length: COUNT }, (_, n) => `\n<i n="${n}"${write(n)}><pad>${PAD}</pad></i>`);
  const documentOf = (write) => `<r unit="2"><head><rate>3</rate></head>${records(write).join("")}</r>`;
  test.each([
    ["i", "@n * ../@unit * /r/head/rate", (n) => n * 6],
    ["i", "count(../i)", () => COUNT],
    ["i", "preceding-sibling::i[1]/@n", (n) => (n > 0 ? n - 1 : undefined)],
    ["i[1500]", "1", (n) => (n === 1499 ? 1 : undefined)],
    ["i[@n mod 1000 = 999]", "1", (n) => (n % 1000 === 999 ? 1 : undefined)],
    ["r[count(.//pad) > 2000]/i", "1", () => 1],
  ])("in %s, %s", async (path, select, valueAt) => {
    const plan = { version: 1, steps: [set("@v", path, select)] };
    const { text } = await migrate(
      load(schemaWith()),
      load(schemaWith("@v?:int")),
      { text: documentOf(() => "") },
      { plan },
    );
    expect(text === documentOf((n) => (valueAt(n) === undefined ? "" : ` v="${valueAt(n)}"`))).toBe(true);
  });
});
