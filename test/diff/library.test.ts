import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { RULES } from "../../src/diff/index.js";
import { derivePlan, diff, loadSchemaSync, UsageError, validateSync } from "../../src/index.js";
import { children, diffOf, load, particle, root, simple, valued, xsd } from "./schemas.js";

const inNamespace = (namespace, body) =>
  xsd(body, `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"`);

describe("namespaces", () => {
  test.each([
    ["http://example.org/bom/1.4", "http://example.org/bom/1.5", true],
    ["urn:example:order:v1", "urn:example:order:v2", true],
    ["urn:example:order", "urn:example:order:2026-01", true],
    ["http://old.example/ns/orm", "https://new.example/xml/orm", true],
    ["urn:example:order", "urn:example:invoice", false],
  ])("%s and %s: paired is %s", (before, after, isPaired) => {
    const schemas = [before, after].map((namespace) => load(inNamespace(namespace, children("a"))));
    const { namespaces, backward } = diff(...schemas);
    expect(namespaces).toEqual(isPaired ? [{ old: before, new: after }] : []);
    expect(backward).toBe(isPaired ? "compatible" : "breaking");
    expect(derivePlan(...schemas).steps).toEqual([{ namespace: before, to: after }]);
  });

  const before = inNamespace("urn:x:1", children("a?, $", '<xs:any namespace="##other" processContents="skip"/>'));
  const after = inNamespace(
    "urn:x:2",
    children(
      "$, $",
      '<xs:element name="b" type="xs:int" minOccurs="0"/>',
      '<xs:any namespace="##other" processContents="skip"/>',
    ),
  );

  test("the move is one change, and each witness is in the namespace of the side that accepts it", () => {
    const { changes } = diffOf(before, after);
    expect(changes.map(({ id }) => id)).toEqual(["namespace-changed", "element-removed", "element-added"]);
    expect(validateSync(load(before), changes[1].witness.backward).valid).toBe(true);
    expect(validateSync(load(after), changes[2].witness.forward).valid).toBe(true);
  });

  test("enumerated QNames move with the namespace", () => {
    const [a, b] = ["urn:x:1", "urn:x:2"].map((each) => inNamespace(each, valued("xs:QName", { enumeration: "v" })));
    expect(diffOf(a, b)).toMatchObject({ backward: "compatible", forward: "compatible", model: "same", bump: "minor" });
  });

  test("strictNamespaces turns the pairing off", () => {
    const result = diffOf(before, before.replaceAll("urn:x:1", "urn:x:2"), { strictNamespaces: true });
    expect(result).toMatchObject({ backward: "breaking", forward: "breaking", namespaces: [] });
  });
});

describe("a change to a shared type", () => {
  const schema = (inside) =>
    `${children("$, $", '<xs:element name="bill" type="Address"/>', '<xs:element name="ship" type="Address"/>')}
     <xs:complexType name="Address">${inside}</xs:complexType>`;
  const versions = [schema('<xs:attribute name="zip"/>'), schema('\n<xs:attribute name="zip" use="required"/>')];

  test("is reported once, with its places and its lines", () => {
    expect(diffOf(...versions).changes).toMatchObject([
      {
        id: "attribute-made-required",
        path: "/r/bill/@zip",
        places: ["/r/bill/@zip", "/r/ship/@zip"],
        breaks: ["backward", "model"],
        old: { file: "old.xsd", line: 3 },
        new: { file: "new.xsd", line: 4 },
      },
    ]);
  });

  test.each([
    ["attribute-made-required", true],
    ["attribute-made-required:/r/bill/@zip", true],
    ["attribute-made-required:/r", true],
    ["attribute-made-required:/r/ship", false],
    ["attribute-made-required:/r/bi", false],
    ["attribute-removed", false],
  ])("ignore %s: %s", (pattern, isIgnored) => {
    const { backward, model, bump, ignored } = diffOf(...versions, { ignore: [pattern] });
    const expected = isIgnored ? ["compatible", "same", "none", 1] : ["breaking", "breaking", "major", 0];
    expect([backward, model, bump, ignored.length]).toEqual(expected);
  });
});

test.each(["attribute-made-requird", "constructor", ""])("the id %j cannot be ignored", (id) => {
  expect(() => diffOf(children("a"), children("a"), { ignore: [id] })).toThrow(UsageError);
});

const note = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;

test.each([
  ["none", root(note("one two")), root(note("one\n two"))],
  ["patch", root(note("one")), root(note("two"))],
  ["patch", note("one") + root(""), note("two") + root("")],
  ["minor", children("a"), children("a, b?")],
  ["major", children("a, b?"), children("a")],
  ["major", children("a"), children("a+")],
])("the bump is %s", (bump, before, after) => {
  expect(diffOf(before, after).bump).toBe(bump);
});

test("a file split in two has no change", () => {
  const [element, type] = [
    '<xs:element name="r" type="T"/>',
    `<xs:complexType name="T">${particle("a, b?")}</xs:complexType>`,
  ];
  const files = new Map([
    ["main.xsd", xsd(`<xs:include schemaLocation="part.xsd"/>${element}`)],
    ["part.xsd", xsd(type)],
  ]);
  const split = loadSchemaSync("main.xsd", { resolver: (path) => files.get(path) });
  expect(diff(load(element + type), split)).toMatchObject({ model: "same", bump: "none", changes: [] });
});

test("relax changes the model that is compared, and not the documents", () => {
  const versions = [children("(a | b)*"), children("a*, b*")];
  expect(diffOf(...versions)).toMatchObject({ backward: "breaking", model: "breaking" });
  expect(diffOf(...versions, { relax: true })).toMatchObject({ backward: "breaking", model: "same" });
});

test("a witness can be thousands of elements deep", () => {
  const chain = (length) =>
    `<xs:element name="r" type="T0"/>${simple("xs:string", { length }, "T3000")}${Array.from(
      { length: 3000 },
      (_, i) =>
        `<xs:complexType name="T${i}">${particle("$", `<xs:element name="e" type="T${i + 1}"/>`)}</xs:complexType>`,
    ).join("")}`;
  const { changes } = diffOf(chain(1), chain(2));
  expect(changes.map(({ witness }) => witness.backward.match(/<e>/g).length)).toEqual([3000]);
}, 60_000);

test("the manual lists every id, and no other", () => {
  const manual = readFileSync(new URL("../../docs/diff.md", import.meta.url), "utf8");
  const table = manual.split("\n## ").find((section) => section.startsWith("Change ids"));
  const listed = table.match(/^\|.*?\|/gm).flatMap((cell) => cell.match(/(?<=`)[a-z-]+(?=`)/g) ?? []);
  expect(listed.sort()).toEqual(Object.keys(RULES).sort());
});

describe("the places of a change inside a shared type", () => {
  const typed = (type, ...names) =>
    names.map((name) => `<xs:element name="${name}" type="${type}" minOccurs="0"/>`).join("");
  const named = (name, inside) =>
    `<xs:complexType name="${name}"><xs:sequence>${inside}</xs:sequence></xs:complexType>`;
  const versions = (rest) => ["xs:long", "xs:int"].map((type) => rest + named("Address", typed(type, "zip")));

  test("are all the ways to it, so that ignoring one does not hide the others", () => {
    const schemas = versions(
      children("$", typed("Party", "buyer", "seller")) + named("Party", typed("Address", "ship", "bill")),
    );
    const { backward, changes } = diffOf(...schemas, { ignore: ["type-changed:/r/buyer"] });
    expect(backward).toBe("breaking");
    expect(changes.map(({ places }) => places.toSorted())).toEqual([
      ["/r/buyer/bill/zip", "/r/buyer/ship/zip", "/r/seller/bill/zip", "/r/seller/ship/zip"],
    ]);
  });

  test("are bounded where the ways are not", () => {
    const levels = Array.from({ length: 40 }, (_, i) =>
      named(`T${i}`, typed(i < 39 ? `T${i + 1}` : "Address", "a", "b") + typed("T0", "top")),
    );
    const [{ places }] = diffOf(...versions(`<xs:element name="r" type="T0"/>${levels.join("")}`)).changes;
    expect(new Set(places).size).toBe(20);
  });
});
