// What an expression can read: a tree cut down to its reach must give the same result as the whole.
import { expect, test } from "vitest";
import {
  combineReaches,
  compileXPath,
  PlainNode,
  type Reach,
  type XPath,
  type XPathNode,
} from "../../src/xpath/index.js";
import { elementOf, resultOf } from "./helpers.js";

const EVERYTHING = compileXPath("..").reach;

function cutDown(element: XPathNode, reach: Reach): PlainNode {
  const copy = PlainNode.element(element.name ?? { namespace: "", local: "", prefix: "" });
  for (const attribute of element.attributes) {
    if (attribute.name && reach.attribute(attribute.name)) copy.addAttribute(attribute.name, attribute.stringValue());
  }
  for (const child of element.children) {
    const inner = child.name && reach.child(child.name);
    if (inner) copy.append(cutDown(child, inner));
    else if (child.kind === "text" && reach.value) copy.addText(child.stringValue());
  }
  return copy;
}

function outline(node: XPathNode): string {
  if (node.kind === "text") return node.stringValue();
  const inside = [...node.attributes, ...node.children].map(outline).join(" ");
  return `${node.kind === "attribute" ? "@" : ""}${node.name?.local}${inside && `(${inside})`}`;
}

const TREE = elementOf('<r x="1" y="2"><a x="3"><b y="4">5<a>6</a></b><c>7</c></a>8<b><c x="9"><b/></c></b><a/></r>');

test.each([
  ["@x le @y", "r(@x @y)"],
  ["count(a)", "r(a a)"],
  ["sum(a/c) eq @x", "r(@x a(c(7)) a)"],
  ["a[@x]/b = 1", "r(a(@x b(5 a(6))) a)"],
  ["every $e in * satisfies $e/c", "r(a(c) b(c) a)"],
  ["b//@x", "r(b(c(@x b)))"],
  ["a/following-sibling::b", "r(a b a)"],
])("%s keeps %s", (source, expected) => {
  expect(outline(cutDown(TREE, compileXPath(source).reach))).toBe(expected);
});

test("reaches combine", () => {
  const [attributes, children]: XPath[] = ["@x", "b"].map((source) => compileXPath(source));
  expect([attributes.reach.onlyAttributes, children.reach.onlyAttributes]).toEqual([true, false]);
  expect(outline(cutDown(TREE, combineReaches([attributes.reach, children.reach])))).toBe("r(@x b)");
});

test("every path of up to three steps gives the same on the cut tree", () => {
  const steps = [
    ...["a", "b", "*", "@x", "..", "text()", ".//c", "descendant-or-self::*", "following-sibling::*", "ancestor::a"],
    ...["*[2]", "*[. = '7']", "(a | b)", "reverse(*)[1]", "(for $e in * return $e/..)", "*[deep-equal(., ../a[2])]"],
  ];
  const whole = cutDown(TREE, EVERYTHING);
  for (const path of steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => `${a}/${b}/${c}`)))) {
    const source = `data(${path})`;
    expect(resultOf(source, cutDown(TREE, compileXPath(source).reach)), source).toBe(resultOf(source, whole));
  }
});
