// The options that narrow the question: which roots, which documents, which namespaces.
import { describe, expect, test } from "vitest";
import { derivePlan, diff, loadSchemaSync, migrate, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { children, diffOf, load, particle, root, simple, xsd } from "./schemas.js";

const element = (name, type, rest = "") => `<xs:element name="${name}" type="${type}" ${rest}/>`;
const attribute = (name, rest = "") => `<xs:attribute name="${name}" ${rest}/>`;
const any = (mode) => children("$", `<xs:any processContents="${mode}" minOccurs="0"/>`);

describe("roots", () => {
  test.each([
    ["nothing reaches it", children("a"), "compatible"],
    ["a reference reaches it", children("$", '<xs:element ref="g"/>'), "breaking"],
    ["a lax wildcard reaches it", any("lax"), "breaking"],
    ["a strict wildcard reaches it", any("strict"), "breaking"],
    ["a wildcard skips it", any("skip"), "compatible"],
  ])("another global element narrows, and %s", (_, top, backward) => {
    const result = diffOf(top + element("g", "xs:string"), top + element("g", "xs:int"), { roots: ["r"] });
    expect(result.backward).toBe(backward);
    for (const { witness } of result.changes) expect(witness.backward ?? "<r").toMatch(/^<r/);
  });

  test.each([
    ["strict", "breaking"],
    ["lax", "compatible"],
  ])("a global element goes from under a %s wildcard", (mode, backward) => {
    expect(diffOf(any(mode) + element("g", "xs:string"), any(mode), { roots: ["{}r"] }).backward).toBe(backward);
  });

  test("a name that neither schema has is refused", () => {
    expect(() => diffOf(children("a"), children("a"), { roots: ["a"] })).toThrow(/global element "a"/);
  });
});

describe("documents", () => {
  const counts = (before, after, texts, options = {}) => {
    const documents = texts.map((text, i) => ({ text, name: `${i}.xml` }));
    const result = diffOf(before, after, { ...options, documents });
    const broken = result.changes.filter((change) => change.documents.count > 0);
    const lines = broken.map(({ id, documents: { count, first } }) => `${id} ${count} ${first.file}:${first.column}`);
    return { lines, ...result.documents };
  };
  const valued = (facets) => root(`<xs:attribute name="v">${simple("xs:string", facets)}</xs:attribute>`);
  const unique = '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>';
  const derived =
    '<xs:complexType name="D"><xs:complexContent><xs:extension base="B"/></xs:complexContent></xs:complexType>';
  const based = `${element("r", "B")}<xs:complexType name="B"/>`;
  const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

  test.each([
    [
      children("a?, b?, c?"),
      children("a?"),
      ["<r><a/></r>", "<r><a/><c/></r>", "<r><b/><c/></r>"],
      ["element-removed 2 1.xml:8", "element-removed 1 2.xml:4"],
    ],
    [
      children("a?, b*"),
      children("a, b?"),
      ["<r><a/><b/><b/></r>", "<r/>"],
      ["min-occurs-raised 1 1.xml:1", "max-occurs-lowered 1 0.xml:12"],
    ],
    [children("a, b?"), children("b?, a"), ["<r><a/></r>", "<r><a/><b/></r>"], ["order-changed 1 1.xml:8"]],
    [
      root(attribute("a") + attribute("b")),
      root(attribute("a", 'use="required"') + attribute("b", 'use="required"')),
      ['<r a=""/>'],
      ["attribute-made-required 1 0.xml:1"],
    ],
    [
      valued({}),
      valued({ maxLength: 2, pattern: "a*" }),
      ['<r v="aaa"/>', '<r v="b"/>', '<r v="c"/>'],
      ["pattern-changed 2 1.xml:4", "facet-added 1 0.xml:4"],
    ],
    [element("r", "xs:string"), element("r", "xs:int"), ["<r>1</r>", "<r>a</r>"], ["type-changed 1 1.xml:1"]],
    [children("a*"), root(particle("a*"), "", unique), ["<r><a/><a/></r>"], ["identity-constraint-added 1 0.xml:8"]],
    [based + derived, based, ["<r/>", `<r ${XSI} xsi:type="D"/>`], ["type-removed 1 1.xml:58"]],
    [any("lax"), any("lax") + element("g", "xs:int"), ["<r><g>a</g></r>"], ["global-element-added 1 0.xml:4"]],
    [children("a") + element("g", "xs:int"), children("a"), ["<g>1</g>"], ["global-element-removed 1 0.xml:1"]],
  ])("each change counts its own: %#", (before, after, texts, lines) => {
    const result = counts(before, after, texts);
    expect(result.lines).toEqual(lines);
    expect(result.warnings).toEqual([]);
    expect(result.broken).toBe(texts.filter((text) => !validateSync(load(after), text).valid).length);
  });

  test("one that the old schema refuses does not count", () => {
    expect(counts(children("a, b?"), children("a"), ["<r><b/></r>", "<r>"])).toMatchObject({
      checked: 0,
      broken: 0,
      warnings: [{ code: "invalid-before" }, { code: "invalid-before" }],
    });
  });

  test("they are moved to the new namespace first, and an ignored change breaks none", () => {
    const [before, after] = ["a?, b?", "a?"].map((content, i) =>
      xsd(children(content), `targetNamespace="urn:x:${i}"`),
    );
    const texts = ['<x:r xmlns:x="urn:x:0"><a/></x:r>', '<x:r xmlns:x="urn:x:0"><b/></x:r>'];
    expect(counts(before, after, texts)).toMatchObject({
      broken: 2,
      lines: ["namespace-changed 2 0.xml:1", "element-removed 1 1.xml:24"],
    });
    expect(counts(before, after, texts, { ignore: ["namespace-changed"] }).broken).toBe(1);
  });
});

test("a break says what it needs, and a change what it follows from", () => {
  const kept = any("lax").replace('"r"', '"open"');
  const fax = `${element("fax", "Fax")}${simple("xs:string", {}, "Fax")}`;
  const { changes } = diffOf(
    children("a, $", '<xs:element ref="fax" minOccurs="0"/>') + fax + kept,
    children("a") + kept + element("g", "xs:int"),
  );
  expect(changes.map(({ id, needs, cause }) => [id, needs, cause?.path])).toEqual([
    ["global-element-removed", "root", "/r/fax"],
    ["global-element-added", "wildcard", undefined],
    ["element-removed", undefined, undefined],
    ["type-removed", "xsi:type", "/r/fax"],
  ]);
});

describe("namespaces that merge", () => {
  const part = (namespace, body) =>
    xsd(body, `targetNamespace="${namespace}" xmlns:p="urn:parts" xmlns:s="urn:shop" elementFormDefault="qualified"`);
  const shared = simple("xs:int", {}, "Count");
  const folder = folderWith({
    "old.xsd": part(
      "urn:shop",
      `<xs:import namespace="urn:parts" schemaLocation="parts.xsd"/>${children("a, $", '<xs:element ref="p:bolt"/>')}${shared}`,
    ),
    "parts.xsd": part("urn:parts", element("bolt", "xs:string") + element("nut", "xs:string") + shared),
    "new.xsd": part(
      "urn:shop",
      children("a, $", '<xs:element ref="s:bolt"/>') + element("bolt", "xs:int") + element("nut", "xs:string") + shared,
    ),
  });
  const [before, after] = ["old", "new"].map((name) => loadSchemaSync(`${folder}/${name}.xsd`));

  test("are paired in the report, the plan and the migration", async () => {
    const { namespaces, changes } = diff(before, after);
    expect(namespaces).toEqual([{ old: "urn:parts", new: "urn:shop" }]);
    const breaking = changes.filter(({ breaks }) => breaks.includes("backward"));
    expect(breaking).toMatchObject([{ id: "type-changed", path: "/r/bolt" }]);
    expect(validateSync(before, breaking[0].witness.backward).diagnostics).toEqual([]);
    expect(derivePlan(before, after).steps).toEqual([{ namespace: "urn:parts", to: "urn:shop" }]);
    const text = '<r xmlns="urn:shop"><a/><bolt xmlns="urn:parts">1</bolt></r>';
    expect((await migrate(before, after, { text })).outcome).toBe("migrated");
    const stated = { namespaces: { "urn:parts": "urn:shop" } };
    expect((await migrate(before, after, { text }, stated)).text).not.toContain("urn:parts");
  });

  test("a namespace that is paired with itself is paired with no other", async () => {
    const stated = { namespaces: { "urn:parts": "urn:parts" } };
    expect(diff(before, after, stated).namespaces).toEqual([]);
    expect(derivePlan(before, after, stated).steps).toEqual([{ namespace: "urn:parts", to: "urn:parts" }]);
    // The element is still renamed, by itself.
    const text = '<r xmlns="urn:shop"><a/><bolt xmlns="urn:parts">1</bolt></r>';
    expect((await migrate(before, after, { text }, stated)).outcome).toBe("migrated");
  });

  test("a stated pair outranks strictNamespaces, and must be one of the schemas", () => {
    expect(
      diff(before, after, { strictNamespaces: true, namespaces: { "urn:parts": "urn:shop" } }).namespaces,
    ).toHaveLength(1);
    expect(() => diff(before, after, { namespaces: { "urn:parts": "urn:none" } })).toThrow(
      /new schema declares nothing/,
    );
  });
});
