import { describe, expect, test } from "vitest";
import { children, descendant, inferred, notation } from "./inferred.js";

const times = (count, ...words) => Array.from({ length: count }, () => words).flat();

test.each([
  [["a b c"], "a, b, c"],
  [["a b c", "a c"], "a, b?, c"],
  [["a a b", "a b"], "a+, b"],
  [["a a", ""], "a*"],
  [["a b", "b a"], "a & b"],
  [["a b c", "a b c", "b a"], "a & b & c?"],
  [["a b", "b a", ""], "a? & b?"],
  [["a b a b"], "(a, b)+"],
  [["a b a b", ""], "(a, b)*"],
  [["h a b a b t"], "h, (a, b)+, t"],
  [["a b c a b", "a b"], "(a, b, c?)+"],
  [["a b b a b"], "(a, b+)+"],
  [["a b a c a b a c"], "(a, (b | c))+"],
  [["a", "b"], "a | b"],
  [["a a", "b b"], "a+ | b+"],
  [["a b d", "a c d"], "a, (b | c), d"],
  [["a b", "c"], "(a, b) | c"],
  [["a b c", "a", "a b c"], "a, (b, c)?"],
  [["a b c", "a b", "a"], "a, b?, c?"], // one c proves no tie to b
  [["n e", "n p", "n"], "n, e?, p?"], // they may just not have met yet
  [times(20, "n e", "n p", "n"), "n, (e | p)?"],
  [times(20, "n a b c", "n a c", "n", "n"), "n, (a, b?, c)?"],
  [times(6, "h p p h h p", "h"), "(h, p*)+"],
  [["a b b a a b", "b a"], "(a | b)+"],
  [["t a b b a", "t b a a b"], "t, (a | b)+"],
])("the rows %j give %s", async (rows, model) => {
  const { root } = await inferred([`<r>${rows.map((row) => `<row>${children(row)}</row>`).join("")}</r>`]);
  expect(notation(descendant(root, "row").type.content.particle)).toBe(model);
});

test("markup in prose may come in any order", async () => {
  const { root } = await inferred(["<p>One <b>two</b> <i>three</i></p>"]);
  expect([root.type.content.variety, notation(root.type.content.particle)]).toEqual(["mixed", "(b | i)*"]);
});

describe("what one document of thirty shows", () => {
  const modelOfRare = async (common) => {
    const documents = Array.from({ length: 30 }, (_, n) => `<r>${common(n)}${n === 0 ? "<rare><x/></rare>" : ""}</r>`);
    return notation(descendant((await inferred(documents)).root, "rare").type.content.particle);
  };

  test("holds in a regular corpus", async () => {
    expect(await modelOfRare(() => children("a b c d e f"))).toBe("x");
  });

  test("is doubted in a corpus where much is optional", async () => {
    expect(
      await modelOfRare((n) => ["a", "b", "c"].map((name, bit) => ((n >> bit) & 1 ? `<${name}/>` : "")).join("")),
    ).toBe("x?");
  });
});

test("two children that never met are no choice where one document holds all uses of one", async () => {
  const rows = (count, word) => `<row>${children(word)}</row>`.repeat(count);
  const documents = Array.from({ length: 30 }, (_, n) => `<r>${rows(50, n === 0 ? "k b" : "k a")}${rows(1, "k")}</r>`);
  const model = notation(descendant((await inferred(documents)).root, "row").type.content.particle);
  expect(model).toMatch(/^k, (a\?, b\?|b\?, a\?)$/);
});
