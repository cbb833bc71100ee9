// What the library puts into a page.
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateHtml, loadSchema, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { dataOf, documented, SHOP, schemaOf } from "./schemas.js";

const dataFor = async (text, options = {}) => dataOf(await generateHtml(await loadSchema({ text }), options));
const named = ({ components }, name) => components.find((component) => component.name === name);
const rootNames = (data) => data.roots.map((root) => data.components[root].name);

test("the example of each global element is valid, and an abstract one has none", async () => {
  const schema = await loadSchema({ text: schemaOf(SHOP.join("")) });
  const data = dataOf(await generateHtml(schema));
  for (const name of ["shop", "name", "book"]) expect(validateSync(schema, named(data, name).example).valid).toBe(true);
  expect(named(data, "product").noExample).toContain("abstract");
});

test("the example of an element that allows much and requires nothing has its first few children", async () => {
  const children = [..."abcdefghij"].map((name) => `<xs:element name="${name}" type="xs:int" minOccurs="0"/>`).join("");
  const data = await dataFor(
    schemaOf(
      `<xs:element name="r"><xs:complexType><xs:sequence>${children}</xs:sequence></xs:complexType></xs:element>`,
    ),
  );
  expect(named(data, "r").example.match(/(?<=<)\w/g)).toEqual([..."rabcd"]);
});

test("the roots are the elements that nothing holds, unless one is named", async () => {
  const text = schemaOf(`<xs:element name="loose"/>${SHOP.join("")}`);
  expect(rootNames(await dataFor(text))).toEqual(["shop", "loose"]);
  expect(rootNames(await dataFor(text, { root: "book" }))).toEqual(["book"]);
  await expect(dataFor(text, { root: "shpo" })).rejects.toThrow(/no global element "shpo"/);
});

test.each([
  ["short\n   lines", "short\nlines"],
  [
    "A line that is so long that its author's margin ended\n   it.\n\n\n  Next.",
    "A line that is so long that its author's margin ended it.\n\nNext.",
  ],
  [
    "A line that is just as long, but is followed by a list:\n - one",
    "A line that is just as long, but is followed by a list:\n- one",
  ],
  [
    "<Component><Kind>BBIE</Kind><Definition>The date.</Definition><Term>Date</Term></Component>",
    "The date.\n\nKind: BBIE\nTerm: Date",
  ],
  ["Some <b>bold</b> words", "Some bold words"],
])("the documentation %j reads as %j", async (written, shown) => {
  const data = await dataFor(schemaOf(`<xs:element name="a">${documented(written)}</xs:element>`));
  expect(named(data, "a").documentation).toBe(shown);
});

test("prefixes do not depend on the order of the imports", async () => {
  const part = (name) => schemaOf('<xs:element name="item"/>', `targetNamespace="urn:${name}" xmlns:tns="urn:${name}"`);
  const main = (...names) =>
    schemaOf(
      names.map((name) => `<xs:import namespace="urn:${name}" schemaLocation="../parts/${name}.xsd"/>`).join("") +
        '<xs:element name="top"/>',
    );
  const folder = folderWith({
    "main/ab.xsd": main("a", "b"),
    "main/ba.xsd": main("b", "a"),
    "parts/a.xsd": part("a"),
    "parts/b.xsd": part("b"),
  });
  for (const file of ["ab.xsd", "ba.xsd"]) {
    const page = await generateHtml(await loadSchema(join(folder, "main", file)));
    const data = dataOf(page);
    expect(["tns:item", "tns2:item"].map((name) => data.namespaces[named(data, name).namespace].uri)).toEqual([
      "urn:a",
      "urn:b",
    ]);
  }
});

test("a page does not tell where its files lie, and so is the same wherever they do", async () => {
  const parts = ["sub/a.xsd", "../main.xsd", "../v1/b.xsd", "../v2/b.xsd"];
  const pages = [];
  for (const [home, library] of [
    ["home/alice", "opt/private"],
    ["work", "work/shared"],
  ]) {
    const includes = parts.map((part) => `<xs:include schemaLocation="${part}"/>`).join("");
    const folder = folderWith({
      [`${home}/project/main.xsd`]: schemaOf(`${includes}${SHOP.join("")}`),
      ...Object.fromEntries(parts.map((part) => [join(home, "project", part), schemaOf("")])),
      [`${library}/far.xsd`]: schemaOf(""),
    });
    const schema = await loadSchema([join(folder, home, "project/main.xsd"), join(folder, library, "far.xsd")]);
    pages.push(await generateHtml(schema));
  }
  const names = dataOf(pages[0]).files.map(({ name }) => name);
  expect(names.sort()).toEqual(["../main.xsd", "far.xsd", "main.xsd", "sub/a.xsd", "v1/b.xsd", "v2/b.xsd"]);
  expect(pages[1]).toBe(pages[0]);
});

test("a component of a DTD has the DTD's own lines", async () => {
  const dtd = "<!ELEMENT list (item+)>\r\n<!ELEMENT item (#PCDATA)>\r\n";
  const data = dataOf(await generateHtml(await loadSchema({ name: "a.dtd", text: dtd })));
  const [file, line, start, end] = named(data, "item").source;
  expect([line, data.files[file].text.slice(start, end).trim()]).toEqual([2, "<!ELEMENT item (#PCDATA)>"]);
});

test("groups that nest are not expanded, so the page stays small", async () => {
  const group = (n) =>
    `<xs:group name="g${n}"><xs:sequence>${`<xs:group ref="g${n + 1}"/>`.repeat(2)}</xs:sequence></xs:group>`;
  const last = '<xs:group name="g10"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>';
  const data = await dataFor(schemaOf(Array.from({ length: 10 }, (_, n) => group(n)).join("") + last));
  expect(JSON.stringify(data.components).length).toBeLessThan(5000);
});

test("arguments are checked, and an aborted call stops", async () => {
  const schema = await loadSchema({ text: schemaOf(SHOP.join("")) });
  await expect(generateHtml("a.xsd")).rejects.toThrow(/a schema/);
  await expect(generateHtml(schema, { samples: "a.xml" })).rejects.toThrow(/samples/);
  await expect(generateHtml(schema, { signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
});
