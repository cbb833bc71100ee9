// The model of xjc's classes. test/relax/java.test.ts compares it with xjc itself.
import { describe, expect, test } from "vitest";
import { buildModel, loadSchema } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import {
  attribute,
  customised,
  element,
  holding,
  JAVA_CASES,
  named,
  sequence,
  withJaxb,
} from "../relax/binder-schemas.js";
import { derived, schemaOf, type } from "../relax/schemas.js";

async function modelOf(text, options = {}, included = undefined) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  return {
    ...buildModel(await loadSchema({ text }, { resolver: () => included }), { for: "xjc", onWarning, ...options }),
    warnings,
  };
}

const fieldsOf = ({ properties }) => properties.map(({ name, javaType }) => `${javaType} ${name}`).join("; ");

test.each([
  ["http://www.example.com/shop/1.0", "com.example.shop._1"],
  ["urn:oasis:names:tc:SAML:2.0:metadata", "oasis.names.tc.saml._2_0.metadata"],
  ["http://a.org/new/order.xsd", "org.a._new.order"],
])("%s is the package %s", async (namespace, name) => {
  const { types } = await modelOf(schemaOf(named("order-lineID2", ""), `targetNamespace="${namespace}"`));
  expect(types[0].name).toBe(`${name}.OrderLineID2`);
});

test.each([
  ["class, default, UBLVersionID*", "String clazz; String _default; List<String> ublVersionID"],
  ["(a | b | c | d)*", "List<JAXBElement<String>> aOrBOrC"],
  ["(key, val?)+, ##other", "List<JAXBElement<String>> keyAndVal; Object any"],
  ["a, x, a", "List<JAXBElement<String>> content"],
])("%s gives %s", async (content, fields) => {
  expect(fieldsOf((await modelOf(schemaOf(type("T", content)))).types[0])).toBe(fields);
});

test("an extension that repeats an inherited name has the list `rest`, and a restriction has no fields", async () => {
  const body = type("A", "a?") + derived("B", "extension", "A", "x, a-") + derived("C", "restriction", "A", "a");
  const { types } = await modelOf(schemaOf(body));
  expect(types.map(fieldsOf)).toEqual(["String a", "List<JAXBElement<String>> rest", ""]);
});

test("the user's customisations count, in the namespace that the version of xjc reads", async () => {
  const own = customised('<jaxb:schemaBindings><jaxb:package name="shop"/></jaxb:schemaBindings>');
  const text = withJaxb(own + named("T", customised('<jaxb:class name="Order"/>') + sequence(holding("line", ""))));
  expect((await modelOf(text)).types.map(({ name }) => name)).toEqual(["shop.Order", "shop.Order.Line"]);
  expect((await modelOf(text, { jakarta: true })).types[0].name).toBe("generated.T");
});

test("a chain of 5,000 elements needs no deep stack", async () => {
  const chain = Array.from({ length: 5000 }, (_, at) => holding(`e${at}`, sequence(`<xs:element ref="e${at + 1}"/>`)));
  expect((await modelOf(schemaOf(chain.join("") + element("e5000")))).types).toHaveLength(5000);
});

describe("clashes", () => {
  test.each([
    [named("T", sequence(element("id")) + attribute("id")), "<id> and @id would both be the field id"],
    [type("T", "a, x, (a | b)*"), "<a> would be in two fields"],
    [named("a-b", "") + named("AB", ""), "would both be the class generated.AB"],
    [named("Item", sequence(holding("item", ""))), "inside a class of the same name"],
    [element("scale") + element("Scale"), "would both have the method createScale"],
    [
      type("A", "a?, b?") + derived("B", "restriction", "A", "b") + derived("C", "extension", "B", "a"),
      "extends a restriction",
    ],
  ])("%s", async (body, message) => {
    expect((await modelOf(schemaOf(body))).warnings).toEqual([expect.stringContaining(message)]);
  });

  test.each(Object.entries(JAVA_CASES))("%s has none once relaxed", async (_, { schema, included }) => {
    expect((await modelOf(schema, { relax: true }, included)).warnings).toEqual([]);
  });
});

test("the command lists the fields and views, and warns on standard error", () => {
  const cwd = folderWith({ "a.xsd": schemaOf(type("T", "(key, val)+") + named("t", "")) });
  const plain = xmlkit(["model", "a.xsd", "--for", "xjc"], { cwd });
  expect(plain.status).toBe(0);
  expect(plain.stdout).toContain("keyAndVal: List<JAXBElement<String>>");
  expect(plain.stderr).toContain("warning[xjc-clash]");
  const relaxed = xmlkit(["model", "a.xsd", "--for", "xjc", "--relax"], { cwd });
  expect(relaxed.stdout).toContain("getKey(): List<String>, addKey(String)");
  expect(relaxed.stderr).toBe("");
});
