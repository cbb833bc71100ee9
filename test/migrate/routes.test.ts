// Steps that compare, join and copy values; several versions in one run; and the way back.
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import {
  attribute,
  element,
  group,
  holder,
  leaf,
  load,
  oneOf,
  root,
  run,
  subtype,
  textOf,
  type,
  XSI,
  xsd,
} from "./schemas.js";

describe("a step", () => {
  test.each([
    [
      "maps by value",
      root("a+:boolean"),
      root("b+"),
      "<r><a>1</a><a> false </a></r>",
      [
        { map: "a", values: { true: "y", 0: "n" } },
        { rename: "a", to: "b" },
      ],
      "<r><b>y</b><b>n</b></r>",
    ],
    [
      "maps the rest",
      root("a+:int"),
      root("a+"),
      "<r><a>01</a><a>2</a></r>",
      [{ map: "a", values: { 1: "one" }, else: "many" }],
      "<r><a>one</a><a>many</a></r>",
    ],
    [
      "tests by value, and sees a default",
      root(holder("a+", attribute("@on?:boolean", 'default="true"'))),
      root(holder("a*", "@on?"), holder("b*", attribute("@on?:boolean", 'default="1"'))),
      '<r><a on="0"/><a on="1"/><a/></r>',
      [{ rename: "a[@on='true']", to: "b" }],
      '<r><a on="0"/><b on="1"/><b/></r>',
    ],
    [
      "tests a child",
      root(holder("a+", "k?:int")),
      root(holder("b*", "k?:int"), holder("a*", "k?:int")),
      "<r><a><k>01</k></a><a/></r>",
      [{ rename: "a[k='1']", to: "b" }],
      "<r><b><k>01</k></b><a/></r>",
    ],
    [
      "joins what there is, in the order of the paths",
      root(holder("n+", "a?", "@b")),
      root(holder("n+", "c")),
      '<r><n b="2"><a>1</a></n><n b="3"/></r>',
      [{ join: ["n/a", "n/@b"], with: " & ", to: "c" }],
      "<r><n><c>1 &amp; 2</c></n><n><c>3</c></n></r>",
    ],
    [
      "joins repeats",
      root("a+"),
      root("@all"),
      "<r><a>1</a><a>2</a></r>",
      [{ join: "a", with: ",", to: "@all" }],
      '<r all="1,2"/>',
    ],
    [
      "copies a child",
      root("d", holder("row+")),
      root(holder("row+", "@d")),
      "<r><d>1</d><row/><row/></r>",
      [{ copy: "/r/d", into: "row", to: "@d" }, { drop: "/r/d" }],
      '<r><row d="1"/><row d="1"/></r>',
    ],
    [
      "copies a child with all that it holds",
      root(holder("d", "x", "@y"), holder("row+")),
      root(holder("d", "x", "@y"), holder("row+", holder("e", "X", "@y"))),
      '<r><d y="2"><x>1</x></d><row/></r>',
      [{ copy: "/r/d", into: "row", to: "e" }],
      '<r><d y="2"><x>1</x></d><row><e y="2"><X>1</X></e></row></r>',
    ],
    [
      "does not join across rounds",
      root(group("sequence", "+", "a", "b")),
      root("c+"),
      "<r><a/><b/><a/><b/></r>",
      [{ join: ["a", "b"], with: "", to: "c" }],
      "<r> has more than one <a>, so it is not clear what to join",
    ],
    [
      "does not copy over another value",
      root(holder("row+", "@d?"), "@d"),
      root(holder("row+", "@d"), "@d"),
      '<r d="1"><row d="2"/></r>',
      [{ copy: "/r/@d", into: "row", to: "@d" }],
      "@d cannot be copied into <row>, which has another value at @d",
    ],
  ])("%s", async (_, old, next, text, steps, expected) => {
    expect(await textOf(old, next, text, steps)).toBe(expected);
  });

  test.each([
    [{ rename: "a[kk='1']", to: "a" }, "no <kk> in <a>"],
    [{ rename: "a[k='x']", to: "a" }, "refuses this value of <k>"],
    [{ copy: "/r/@d", into: "b", to: "@d" }, "no <b> in <r>"],
    [{ copy: "/r/@d", into: "a", to: "@d" }, "the new schema has no @d in <a>"],
    [{ map: "k", values: {}, else: "x" }, "the new schema refuses this value"],
    [{ drop: "k", guess: "yes" }, "must be true or false"],
  ])("%j is a mistake", async (step, message) => {
    const schema = root(holder("a", "k:int"), "@d");
    await expect(run(schema, schema, "<r/>", [step])).rejects.toThrow(message);
  });
});

describe("several versions", () => {
  const [v1, v2, v3] = [root("a", "@x?"), root(holder("w", "a"), "@x?"), root(holder("w", "b"))].map((each, i) =>
    load(each, `v${i + 1}.xsd`),
  );
  const plan = [[{ wrap: "/r/a", in: "w" }], [{ rename: "w/a", to: "b" }]].map((steps) => ({ version: 1, steps }));
  const [first, last] = ["<r><a>1</a></r>", "<r><w><b>1</b></w></r>"];

  test.each([first, "<r><w><a>1</a></w></r>", last])("%s starts from its own", async (text) => {
    expect((await migrate(v1, v3, { text }, { via: [v2], plan })).text).toBe(last);
  });

  test("go back too", async () => {
    expect((await migrate(v1, v3, { text: last }, { via: [v2], plan, reverse: true })).text).toBe(first);
  });

  test("a later hop names itself, and a place in the input", async () => {
    const [old, next] = [root("a", "z?"), root(holder("w", "a"), "z?")].map((each, i) => load(each, `v${i + 1}.xsd`));
    const { diagnostics } = await migrate(old, v3, { text: "<r>\n  <a/>\n  <z/>\n</r>" }, { via: [next], plan });
    expect(diagnostics).toMatchObject([{ line: 3, column: 3, message: expect.stringMatching(/v2.xsd to .*v3.xsd/) }]);
  });

  test("need a plan for each hop, or none", async () => {
    await expect(migrate(v1, v3, { text: first }, { via: [v2], plan: plan[0] })).rejects.toThrow("2 hops");
  });
});

describe("the way back", () => {
  const cars = type("V", "a") + subtype("Car", "V");
  const reverse = (old, next, text, steps) =>
    migrate(load(old), load(next), { text }, { plan: { version: 1, steps }, reverse: true });

  test.each([
    [
      "a namespace",
      xsd(root("a"), "urn:a"),
      xsd(root("a"), "urn:b"),
      '<r xmlns="urn:a"><a/></r>',
      [{ namespace: "urn:a", to: "urn:b" }],
    ],
    [
      "a swap",
      root("a:int", "b:date"),
      root("b:int", "a:date"),
      "<r><a>1</a><b>2020-01-01</b></r>",
      [
        { rename: "a", to: "b" },
        { rename: "b", to: "a" },
      ],
    ],
    [
      "a rename to a name that stands elsewhere",
      root("fax", holder("w", "mail")),
      root("mail", holder("w", "mail")),
      "<r><fax>1</fax><w><mail>2</mail></w></r>",
      [{ rename: "fax", to: "mail" }],
    ],
    [
      "a rename by a test",
      root(holder("i+", "k")),
      root(group("choice", "+", holder("i", "k"), holder("b", "k"))),
      "<r><i><k>b</k></i><i><k>c</k></i></r>",
      [{ rename: "i[k='b']", to: "b" }],
    ],
    [
      "a move down, in a renamed parent",
      root(holder("i+", "@s")),
      root(holder("j+", holder("p", "c"))),
      '<r><i s="1"/><i s="2"/></r>',
      [
        { rename: "i", to: "j" },
        { move: "i/@s", to: "p/c" },
      ],
    ],
    [
      "a move up",
      root(holder("w", "a", "b")),
      root(holder("w", "b"), "@a"),
      "<r><w><a>1</a><b/></w></r>",
      [{ move: "w/a", to: "../@a" }],
    ],
    ["a move of text", root("a"), root(holder("a", "@v")), "<r><a>1</a></r>", [{ move: "a/text()", to: "@v" }]],
    [
      "a map by a test",
      root(leaf("a+", "@k")),
      root(leaf("b+", "@K")),
      '<r><a k="1">x</a><a k="2">y</a></r>',
      [
        { map: "a[@k='1']", values: { x: "y" } },
        { rename: "a", to: "b" },
      ],
    ],
    ["a wrap", root("a+"), root(holder("w", "a+")), "<r><a>1</a><a>2</a></r>", [{ wrap: "a", in: "w" }]],
    [
      "an unwrap",
      root(holder("w+", "k", "v?")),
      root(group("sequence", "+", "k", "v?")),
      "<r><w><k/></w><w><k/><v/></w></r>",
      [{ unwrap: "w" }],
    ],
    [
      "a split",
      root("m"),
      root(holder("e", "@u", "@d")),
      "<r><m>a@b</m></r>",
      [{ split: "/r/m", at: "@", to: ["e/@u", "e/@d"] }],
    ],
    [
      "a join",
      root(holder("n", "a", "b")),
      root(holder("n", "c")),
      "<r><n><a>1</a><b>2</b></n></r>",
      [{ join: ["n/a", "n/b"], with: " ", to: "c" }],
    ],
    ["an add", root("a"), root("a", "@c"), "<r><a/></r>", [{ add: "@c", in: "/r", value: "EUR" }]],
    [
      "a type that became a name",
      root("v:V") + cars,
      root("car:Car") + cars,
      `<r ${XSI}><v xsi:type="Car"><a/></v></r>`,
      [{ typeToName: "v", names: { Car: "car" } }],
    ],
    [
      "a name that became a type",
      root(element("car:Car")) + cars,
      root("v:V") + cars,
      `<r ${XSI}><car><a/></car></r>`,
      [{ nameToType: "car", to: "v", type: "Car" }],
    ],
  ])("undoes %s", async (_, old, next, text, steps) => {
    const forward = await run(old, next, text, steps);
    expect(forward.outcome).toBe("migrated");
    const back = await reverse(old, next, forward.text, steps);
    expect(back.text ?? back.diagnostics).toBe(text);
  });

  test.each([
    [{ drop: "a" }, "drop"],
    [{ map: "a", values: { x: "z", y: "z" } }, "map"],
    [{ map: "e", values: { x: "y" } }, "map"],
    [{ map: "a", values: {}, else: "z" }, "map"],
    [{ rename: "a", to: "b" }, "rename"],
    [{ join: ["a", "b"], with: "", to: "b" }, "join"],
  ])("refuses %j by name", async (step, kind) => {
    const schema = root("a?", "b*", "e?:E") + oneOf("E", "x", "y");
    await expect(reverse(schema, schema, "<r/>", [step])).rejects.toThrow(`this "${kind}" step has no inverse`);
  });

  test("refuses a document that the plan could not have made", async () => {
    const join = [{ join: ["a", "b"], with: " ", to: "c" }];
    expect((await reverse(root("a", "b"), root("c"), "<r><c>Mary Ann Smith</c></r>", join)).outcome).toBe("refused");
    const add = [{ add: "@c", in: "/r", value: "EUR" }];
    expect((await reverse(root(), root("@c"), '<r c="USD"/>', add)).outcome).toBe("refused");
  });
});
