import { expect, test } from "vitest";
import { any, element, group, holder, leaf, mixed, oneOf, root, run, subtype, textOf, type, XSI } from "./schemas.js";

const PAIRS = root(group("sequence", "+", "model", "brand"));
const CARS = root(holder("car+", "model", "brand"));
const pairs =
  "<r>\n  <!-- first -->\n  <model>T</model>\n  <brand>Ford</brand> <!-- 1908 -->\n  <model>2CV</model>\n  <brand>Citroën</brand>\n</r>";
const cars =
  "<r>\n  <car>\n    <!-- first -->\n    <model>T</model>\n    <brand>Ford</brand> <!-- 1908 -->\n  </car>\n  <car>\n    <model>2CV</model>\n    <brand>Citroën</brand>\n  </car>\n</r>";
const VEHICLES = type("V", "@id?") + subtype("Car", "V", "doors:int") + subtype("Bike", "V");
const TYPED = root("vehicle+:V") + VEHICLES;
const NAMED = root(group("choice", "+", "car:Car", "bike:Bike")) + VEHICLES;

test.each([
  ["wrap pairs", PAIRS, CARS, [{ wrap: ["model", "brand"], in: "car", startAt: "model" }], pairs, cars],
  ["unwrap to pairs", CARS, PAIRS, [{ unwrap: "/r/car" }], cars, pairs],
  [
    "wrap a run",
    root("h", "i*", "f"),
    root("h", holder("all?", "i+"), "f"),
    [{ wrap: "i", in: "all" }],
    "<r><h/><i>1</i><i>2</i><f/></r>",
    "<r><h/><all><i>1</i><i>2</i></all><f/></r>",
  ],
  [
    "wrap within text",
    mixed("r", "i*"),
    mixed("r", mixed("b*", "i+")),
    [{ wrap: "i", in: "b" }],
    "<r>a <i>1</i> <i>2</i>, <i>3</i>.</r>",
    "<r>a <b><i>1</i> <i>2</i></b>, <b><i>3</i></b>.</r>",
  ],
  [
    "unwrap within text",
    mixed("r", mixed("b*", "i*")),
    mixed("r", "i*"),
    [{ unwrap: "b" }],
    "<r>a <b>x <i>1</i> y</b>, <b>z</b>.</r>",
    "<r>a x <i>1</i> y, z.</r>",
  ],
  [
    "wrap the root",
    root("a"),
    holder("top", root("a")),
    [{ wrap: "/r", in: "top" }],
    "<!-- c -->\n<r>\n\t<a/>\n</r>\n",
    "<!-- c -->\n<top>\n\t<r>\n\t\t<a/>\n\t</r>\n</top>\n",
  ],
  [
    "unwrap the root",
    holder("top", root("a")),
    root("a"),
    [{ unwrap: "/top" }],
    "<top>\n\t<!-- c -->\n\t<r>\n\t\t<a/>\n\t</r>\n</top>\n",
    "<!-- c -->\n<r>\n\t<a/>\n</r>\n",
  ],
  [
    "rename",
    root("a?", "@x?"),
    root("b?", "c?", "@y?", "@z?"),
    [
      { rename: "a", to: "c" },
      { rename: "r/@x", to: "@z" },
    ],
    '<r x="1"><a/></r>',
    '<r z="1"><c/></r>',
  ],
  [
    "rename by a test",
    root(holder("log*", "@type")),
    root(holder("a?"), holder("b?")),
    [{ rename: "log[@type='a']", to: "a" }, { rename: 'log[@type="b"]', to: "b" }, { drop: "log/@type" }],
    '<r><log type="b"/><log type="a"/></r>',
    "<r><a/><b/></r>",
  ],
  [
    "move down",
    root("a", holder("m", "k")),
    root(holder("m", "a", "k")),
    [{ move: "/r/a", to: "m/" }],
    "<r>\n  <!-- on a -->\n  <a/>\n  <m>\n    <k/>\n  </m>\n</r>",
    "<r>\n  <m>\n    <!-- on a -->\n    <a/>\n    <k/>\n  </m>\n</r>",
  ],
  [
    "move up, in order",
    root(holder("m", "a*", "k")),
    root(holder("m", "k"), "a*"),
    [{ move: "m/a", to: "../" }],
    "<r>\n  <m>\n    <a>1</a>\n    <a>2</a>\n    <k/>\n  </m>\n</r>",
    "<r>\n  <m>\n    <k/>\n  </m>\n  <a>1</a>\n  <a>2</a>\n</r>",
  ],
  [
    "move out of what is then empty",
    root(holder("m", "a")),
    root("a"),
    [{ move: "m/a", to: "/r/" }],
    "<r>\n  <m>\n    <a>1</a>\n  </m>\n</r>",
    "<r>\n  <a>1</a>\n</r>",
  ],
  [
    "move an attribute",
    root(holder("m", "@k?"), "@a"),
    root(holder("m", "@k?", "@b")),
    [{ move: "/r/@a", to: "m/@b" }],
    "<r a='&lt;'><m/></r>",
    "<r><m b='&lt;'/></r>",
  ],
  [
    "child to text",
    root(holder("p", "v", "@u")),
    root(leaf("p", "@u")),
    [{ move: "p/v", to: "text()" }],
    '<r><p u="1">\n  <v><![CDATA[<]]></v>\n</p></r>',
    '<r><p u="1"><![CDATA[<]]></p></r>',
  ],
  [
    "text to child",
    root(leaf("p", "@u")),
    root(holder("p", "v", "u")),
    [{ move: "p/text()", to: "v" }],
    '<r>\n  <p u="1">&#65;</p>\n</r>',
    "<r>\n  <p>\n    <v>&#65;</v>\n    <u>1</u>\n  </p>\n</r>",
  ],
  [
    "attribute to text",
    root(holder("p", "@v")),
    root("p"),
    [{ move: "p/@v", to: "text()" }],
    '<r><p v="1"/></r>',
    "<r><p>1</p></r>",
  ],
  [
    "text to attribute",
    root("p"),
    root(holder("p", "@v")),
    [{ move: "p/text()", to: "@v" }],
    "<r><p>1</p></r>",
    '<r><p v="1"/></r>',
  ],
  [
    "element to attribute, with its own",
    root(leaf("n", "@u")),
    root("@n", "@u"),
    [
      { move: "n", to: "@n" },
      { move: "n/@u", to: "../" },
    ],
    '<r><n u="kg">1</n></r>',
    '<r n="1" u="kg"/>',
  ],
  [
    "split",
    root("e"),
    root(holder("e", "@id", "@at")),
    [{ split: "e", at: "@", to: ["e/@id", "e/@at"] }],
    "<r><e>a@b@c</e></r>",
    '<r><e id="a" at="b@c"/></r>',
  ],
  [
    "type to name",
    TYPED,
    NAMED,
    [{ typeToName: "vehicle", names: { Car: "car", Bike: "bike" } }],
    `<r ${XSI}><vehicle xsi:type="Car" id="1"><doors>2</doors></vehicle><vehicle xsi:type="Bike"/></r>`,
    `<r ${XSI}><car id="1"><doors>2</doors></car><bike/></r>`,
  ],
  [
    "name to type",
    NAMED,
    TYPED,
    [
      { nameToType: "car", to: "vehicle", type: "Car" },
      { nameToType: "bike", to: "vehicle", type: "Bike" },
    ],
    "<r><car><doors>2</doors></car><bike/></r>",
    `<r ${XSI}><vehicle xsi:type="Car"><doors>2</doors></vehicle><vehicle xsi:type="Bike"/></r>`,
  ],
  [
    "reorder what is valid",
    root(group("choice", "*", "a", "b")),
    root(group("choice", "*", "a", "b")),
    [{ reorder: "/r", order: ["b", "a"] }],
    "<r><a/><b/></r>",
    "<r><b/><a/></r>",
  ],
  [
    "reorder within text",
    mixed("r", "a", "b"),
    mixed("r", "b", "a"),
    [{ reorder: "/r" }],
    "<r>x <a/> y <b/> z</r>",
    "<r>x <b/> y <a/> z</r>",
  ],
  [
    "add where missing",
    root(holder("i*", "@c?")),
    root(holder("i*", "@c")),
    [{ add: "@c", in: "i", value: "<&" }],
    '<r><i c="a"/><i/></r>',
    '<r><i c="a"/><i c="&lt;&amp;"/></r>',
  ],
  [
    "add from a default",
    root("a"),
    root(holder("m?", element("k", 'default="d"')), "a"),
    [{ add: "m/k", in: "/r" }],
    "<r>\n  <a/>\n</r>",
    "<r>\n  <m>\n    <k>d</k>\n  </m>\n  <a/>\n</r>",
  ],
  [
    "map, after a move",
    root("@k:K") + oneOf("K", "Y", "N"),
    root("on:boolean"),
    [
      { move: "r/@k", to: "on" },
      { map: "r/@k", values: { Y: "true", N: "false" } },
    ],
    '<r k="Y"/>',
    "<r><on>true</on></r>",
  ],
  [
    "map a type's name",
    TYPED,
    root("vehicle+:V") + VEHICLES.replace("Bike", "Cycle"),
    [{ map: "vehicle/@xsi:type", values: { Bike: "Cycle" } }],
    `<r ${XSI}><vehicle xsi:type="Bike"/></r>`,
    `<r ${XSI}><vehicle xsi:type="Cycle"/></r>`,
  ],
  [
    "drop, keeping the text around",
    mixed("r", "a*"),
    mixed("r"),
    [{ drop: "a" }],
    "<r>x <a>1</a> y <a/>.</r>",
    "<r>x  y .</r>",
  ],
  [
    "drop, after what is saved",
    root(holder("m", "a", "b")),
    root("a"),
    [{ drop: "m" }, { move: "m/a", to: "../" }],
    "<r>\n  <!-- c -->\n  <m><a>1</a><b/></m>\n</r>",
    "<r>\n  <!-- c -->\n  <a>1</a>\n</r>",
  ],
  [
    "a bare name is not an extension's",
    root("a", any("##other")),
    root("b", any("##other")),
    [{ rename: "a", to: "b" }],
    '<r><a/><a xmlns="urn:x"/></r>',
    '<r><b/><a xmlns="urn:x"/></r>',
  ],
])("%s", async (_, old, next, steps, before, after) => {
  expect(await textOf(old, next, before, steps)).toBe(after);
});

test.each([
  [
    "an attribute of a wrapper",
    root(holder("m", "a", "@k")),
    root("a"),
    [{ unwrap: "m" }],
    '<r><m k="1"><a/></m></r>',
    "@k would be lost with <m>",
  ],
  [
    "two values for one attribute",
    root("a*"),
    root("@a?"),
    [{ move: "a", to: "@a" }],
    "<r><a>1</a><a>2</a></r>",
    "more than one @a",
  ],
  [
    "two values for one text",
    root("a*"),
    element("r"),
    [{ move: "a", to: "text()" }],
    "<r><a>1</a><a>2</a></r>",
    "cannot become the text of <r>",
  ],
  [
    "two possible parents",
    root("a", holder("m*")),
    root(holder("m*", "a?")),
    [{ move: "a", to: "m/" }],
    "<r><a/><m/><m/></r>",
    "more than one <m>",
  ],
  [
    "a plan that never settles",
    root("a"),
    root("a"),
    [{ map: "a", values: { 1: "2", 2: "3" } }],
    "<r><a>1</a></r>",
    "on a second run",
  ],
])("refuses %s", async (_, old, next, steps, text, message) => {
  expect(await run(old, next, text, steps)).toMatchObject({
    outcome: "refused",
    diagnostics: [{ message: expect.stringContaining(message) }],
  });
});

test("a drop in the plan is listed", async () => {
  const { dropped } = await run(root("a?", "@k?"), root("a?", "@k?"), '<r k="1"><a>2</a></r>', [
    { drop: ["r/@k", "a"] },
  ]);
  expect(dropped.map(({ path, value }) => [path, value])).toEqual([
    ["/r/@k", "1"],
    ["/r/a", "2"],
  ]);
});

test("a document 9,000 levels deep needs no stack", async () => {
  const schema = (name) => element("r:T") + type("T", `${name}?:int`, "r?:T");
  const nest = (name) => `<r><${name}>1</${name}>`.repeat(9000) + "</r>".repeat(9000);
  expect(await textOf(schema("a"), schema("b"), nest("a"))).toBe(nest("b"));
});
