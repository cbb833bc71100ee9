// A valid result is not enough: each value has to keep its meaning, and its company.
import { expect, test } from "vitest";
import { attribute, element, group, holder, leaf, oneOf, root, run, textOf } from "./schemas.js";

const rounds = (...items) => root(group("sequence", "+", ...items));
/** `k1 v1` is `<r><k>1</k><v>1</v></r>`. */
const list = (items) => `<r>${items.replace(/([a-z])(\w+) ?/g, "<$1>$2</$1>")}</r>`;

test.each([
  [["k", "v?"], ["v?", "k"], "k1 k2 v2 k3 v3", "k1 v2 k2 v3 k3"],
  [["k", "a?", "b?"], ["k", "b?", "a?"], "k1 a1 b1 k2 k3 a3 b3 k4 a4", "k1 b1 a1 k2 k3 b3 a3 k4 a4"],
  [["a?", "k", "b*"], ["k", "a?", "b*"], "a1 k1 k2 a3 k3 b3", "k1 a1 k2 k3 a3 b3"],
  [["k", "v?"], ["k", element("v", 'default="0"')], "k1 k2 v2", "k1 v0 k2 v2"],
])("rounds of %j stay together as %j", async (old, next, before, after) => {
  expect(await textOf(rounds(...old), rounds(...next), list(before))).toBe(list(after));
});

test.each(["v", "v?"])("a second value is not handed to the next key to fit %s", async (value) => {
  expect((await run(rounds("k", "v*"), rounds("k", value), list("k1 v1 v1b k2"))).outcome).toBe("refused");
});

test("what an unwrapped element held stays together, even where the order as it is would be valid", async () => {
  const text = "<r><c><k>1</k><v>1</v></c><c><k>2</k></c></r>";
  expect(await textOf(root(holder("c+", "k", "v?")), rounds("v?", "k"), text, [{ unwrap: "c" }])).toBe(
    list("v1 k1 k2"),
  );
});

test("unwrapping never runs two values together", async () => {
  expect(await textOf(root("a+"), leaf("r"), list("a1"), [{ unwrap: "a" }])).toBe("<r>1</r>");
  expect(await textOf(root("a+"), leaf("r"), list("a1 a2"), [{ unwrap: "a" }])).toContain("would run together");
});

const five = element("a", 'default="5"');

test.each([
  ["a", "<a>5</a>"],
  [element("a", 'default="6"'), "<a>5</a>"],
  [five, "<a/>"],
])("an empty element keeps the value of its old default under %s", async (next, expected) => {
  expect(await textOf(root(holder("w", five), "x"), root(holder("w", next), "y"), "<r><w><a/></w><x/></r>")).toBe(
    `<r><w>${expected}</w><y/></r>`,
  );
});

test("a default is mapped and listed as any value is", async () => {
  expect(await textOf(root(five), root("a"), "<r><a/></r>", [{ map: "a", values: { 5: "V" } }])).toBe(list("aV"));
  const { dropped } = await run(root(five), root(), "<r><a/></r>", undefined, { allowLoss: true });
  expect(dropped).toMatchObject([{ path: "/r/a", value: "5" }]);
});

test("a new default does not replace an old one that is no longer allowed", async () => {
  const next = root(element("c:E", 'default="EUR"')) + oneOf("E", "EUR", "GBP");
  expect((await run(root(attribute("@c?", 'default="USD"')), next, "<r/>")).outcome).toBe("refused");
});

test("a dropped element that holds only layout is listed", async () => {
  const { dropped } = await run(root(holder("b", "c*")), root(), "<r><b>\n</b></r>", undefined, { allowLoss: true });
  expect(dropped).toMatchObject([{ path: "/r/b", value: "" }]);
});

test("a rename that is not certain is offered", async () => {
  const { diagnostics } = await run(root("a?:int"), root("b:int"), list("a1"));
  expect(diagnostics.at(-1).hint).toContain('{ "rename": "/r/a", "to": "b" }');
});

test.each([
  ["sibling", root(holder("s", "y?"), holder("b", "z?"))],
  ["parent", root(holder("s", "y?"), holder("b"), "z?")],
])("an item that may have moved to a %s is not renamed to a newcomer", async (_, next) => {
  const { outcome } = await run(root(holder("s", "z"), holder("b")), next, "<r><s><z>1</z></s><b/></r>");
  expect(outcome).toBe("refused");
});

test.each([
  ["k1 k2 a2", "k1 v0 k2 a2 v0"],
  ["k1 k2 v2", "k1 v0 k2 v2"],
])("add supplies each round of %s", async (before, after) => {
  const steps = [{ add: "v", in: "/r", value: "0" }];
  expect(await textOf(rounds("k", "a?", "v?"), rounds("k", "a?", "v"), list(before), steps)).toBe(list(after));
});

test("a reorder step keeps rounds where it can, and crosses them where it must", async () => {
  const steps = [{ reorder: "/r" }];
  expect(await textOf(rounds("k", "v?"), rounds("v?", "k"), list("k1 k2 v2"), steps)).toBe(list("k1 v2 k2"));
  expect(await textOf(rounds("k", "v*"), rounds("k", "v"), list("k1 v1 v2 k2"), steps)).toBe(list("k1 v1 k2 v2"));
});

test("an empty element with a fixed value stays empty", async () => {
  const [old, next] = [root(element("a", 'fixed="1"'), "x"), root(element("a", 'fixed="2"'), "y")];
  expect(await textOf(old, next, "<r><a/><x/></r>")).toBe("<r><a/><y/></r>");
});
