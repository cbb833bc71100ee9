// The two implementations of a node, with and without types.
import { describe, expect, test } from "vitest";
import { builtin, deriveRestriction, parseValue, type SimpleType, type Value } from "../../src/datatypes/index.js";
import { parseDocument, setText, type XmlElement } from "../../src/xml/index.js";
import {
  canonicalText,
  compileXPath,
  itemsOf,
  type NamedDeclaration,
  PlainNode,
  viewElement,
  type XPathNode,
  xmlNodeOf,
} from "../../src/xpath/index.js";
import { resultOf } from "./helpers.js";

const named = (local: string) => ({ namespace: "", local, prefix: "" });

function read(type: SimpleType, text: string): Value {
  const result = parseValue(type, text, { resolvePrefix: () => "urn:p" });
  if (!result.ok) throw new Error(result.message);
  return result.value;
}

test.each([
  ["decimal", "+01.50", "1.5"],
  ["boolean", "1", "true"],
  ["dateTime", "1999-12-31T24:00:00-05:00", "2000-01-01T00:00:00-05:00"],
  ["date", "-0044-03-15", "-0044-03-15"],
  ["duration", "-P13MT90M", "-P1Y1MT1H30M"],
  ["hexBinary", "0aff", "0AFF"],
  ["QName", "p:a", "p:a"],
  ["NMTOKENS", " a  b ", "a,b"],
] as const)("the xs:%s %j is %s in both versions of XSD", (type, text, expected) => {
  for (const version of ["1.0", "1.1"] as const) {
    const items = [itemsOf(read(builtin(type, version), text))].flat();
    expect(items.map(canonicalText).join()).toBe(expected);
  }
});

describe("typed nodes", () => {
  const price = deriveRestriction(builtin("decimal", "1.1"), [{ name: "minInclusive", value: "0" }], {
    name: named("price"),
  });
  const order = PlainNode.element(named("order"));
  order.addAttribute(named("total"), "0.30").annotate(price, read(price, "0.30"));
  for (const text of ["0.1", "0.2"]) {
    order
      .append(PlainNode.element(named("line")))
      .annotate(price, read(price, text))
      .addText(text);
  }
  order.append(PlainNode.element(named("box"))).annotate({ kind: "complex" }, "element-only");
  order.append(PlainNode.element(named("tax"))).annotate(price).nilled = true;
  order.append(PlainNode.comment("note"));
  order.append(PlainNode.instruction("print", "now"));
  const line: NamedDeclaration = { names: [named("line")], type: price };
  const context = { findType: () => price, findDeclaration: () => line };

  test.each([
    ["sum(line) eq @total", "true"],
    ["data(@total), string(@total)", "0.3 0.30"],
    ["data(@total) instance of price, 1.0 instance of price", "true false"],
    ["count(element(*, xs:decimal)), count(element(*, price?)), count(schema-element(line))", "2 3 2"],
    ["-1 castable as price, price('2') + 1", "false 3"],
    ["nilled(tax), count(data(tax))", "true 0"],
    ["comment(), processing-instruction(print)", "note now"],
    ["data(box)", "FOTY0012"],
    ["//line", "XPDY0050"],
  ])("%s is %s", (source, expected) => {
    expect(resultOf(source, order, context)).toBe(expected);
  });
});

describe("a view of the XML tree", () => {
  test("starts at any element, and leads back to the tree", () => {
    const { root } = parseDocument("<a><b/><c/><d/></a>");
    const view = viewElement(root.first?.next as XmlElement);
    expect(resultOf("(following-sibling::* | . | /a/b)/name(), . is ../c", view)).toBe("b c d true");
    const [found] = compileXPath("../d").evaluate(view);
    expect(xmlNodeOf(found as XPathNode)).toBe(root.last);
  });

  test("shows edits, and the values that its caller knows", () => {
    const { root } = parseDocument("<a><b>1</b></a>");
    setText(root.first as XmlElement, { value: "1500" });
    expect(resultOf("string(b)", viewElement(root))).toBe("1500");
    const typed = viewElement(root, {
      of: (node) => (node === root ? undefined : { type: builtin("int"), content: read(builtin("int"), "1500") }),
    });
    expect(resultOf("(b div 1000) instance of xs:decimal", typed)).toBe("true");
  });
});
