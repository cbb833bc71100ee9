// The page as a person uses it: opened from a file in Chromium, under its own security policy.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { generateHtml, loadSchema } from "../../src/index.js";
import { openTab } from "../helpers/chromium.js";
import { folderWith } from "../helpers/cli.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { documented, RULES_OF_11, SHOP, SHOP_SAMPLES, schemaOf } from "./schemas.js";

describe.skipIf(lacks("chromium"))("in Chromium", () => {
  let tab: Awaited<ReturnType<typeof openTab>>;
  let shop: { path: string };

  async function save(schema, options = {}) {
    const page = await generateHtml(await schema, options);
    const path = join(folderWith(), "page.html");
    writeFileSync(path, page);
    return { path, bytes: Buffer.byteLength(page) };
  }
  const pageFor = (text, options = {}) => save(loadSchema({ name: "a.xsd", text }), options);
  const open = ({ path }, hash = "") => tab.open(path, hash, "h1");
  const hash = () => tab.evaluate("decodeURI(location.hash)");
  const text = async (selector) => (await tab.texts(selector)).join(" | ");
  const within = (section, selector) => tab.texts(`section[aria-label="${section}"] ${selector}`);
  const focused = () =>
    tab.evaluate("(document.activeElement.querySelector('.name') ?? document.activeElement).textContent");

  beforeAll(async () => {
    tab = await openTab();
    await tab.resize(1200, 700);
    shop = await pageFor(schemaOf(SHOP.join("\n")), { samples: SHOP_SAMPLES.map((text) => ({ text })) });
  });
  afterEach(() => expect(tab.problems.splice(0)).toEqual([]));
  afterAll(() => tab.close());

  test("the tree starts from the root, with counts, substitutes and shares", async () => {
    await open(shop);
    expect(await tab.texts("[role=treeitem]")).toEqual([
      "shop",
      "owner 100%",
      "customer 0..5 50%",
      "product 0..* 100%",
      "or book 0..* 100%",
      "gift 0..* 0%",
    ]);
    await tab.click("[role=treeitem] .name", "customer");
    expect(await tab.texts('[aria-level="3"]')).toEqual(["name 100%", "größe 0..1 0%", "card 1..2 100%", "pin 100%"]);
  });

  test("an element shows what it inherits, its attributes, use, example and source", async () => {
    await open(shop, "#element/shop/customer");
    expect(await text("article > .facts dd")).toBe(
      "Customer | extends Person | 0..5 in shop 50% | element shop | 4 times, in 1 of 2 documents",
    );
    expect(await within("Attributes", "tbody tr")).toEqual([
      "@number xs:int required 100%",
      "@size Size small large optional default small 25% common",
    ]);
    expect(await within("Content", ".origin")).toEqual(["from Person", "group contact"]);
    expect((await within("Example", "pre"))[0]).toMatch(/^<customer .*number="\d+".*<\/customer>$/);
    expect(await within("Source", "figcaption")).toEqual(["a.xsd, line 5", "a.xsd, line 14"]);
    await tab.click("figcaption a");
    expect(await tab.evaluate("document.querySelector('.target').textContent")).toContain(
      '<xs:element name="customer"',
    );
  });

  test("the diagram marks an untyped list, and its boxes are links", async () => {
    await open(shop, "#element/shop");
    expect(await text(".diagram .box")).toBe("shop | sequence | owner | customer | choice | product | gift");
    expect(await text(".untyped > .stem")).toMatch(/^choice ?1\.\.\* untyped list$/);
    expect(await text(".notice")).toMatch(/\(product \| gift\)\+ relax-choice would rewrite it as product\*, gift\*/);
    expect(await within("Identity constraints", "tbody tr")).toEqual(["number key customer @number"]);
    await tab.click(".diagram a", "product");
    expect(await within("Substitutes", "dd")).toEqual(["book"]);
    expect(await within("Used by", "dd")).toEqual(["shop"]);
  });

  test("a box that was opened in place leads down its own path", async () => {
    await open(shop, "#element/shop");
    await tab.click('[aria-label="Content of customer"]');
    await tab.click(".diagram a", "name");
    expect(await text(".breadcrumbs a")).toBe("shop | customer");
  });

  test("a simple type shows the facets in force, its values and its users", async () => {
    await open(shop, "#type/Code");
    expect(await within("Value", "tbody tr")).toEqual(["maxLength 4", "pattern [A-Z]+", "pattern \\w+ Word"]);
    await open(shop, "#type/Size");
    expect(await within("Value", "tbody tr")).toEqual(["small Fits a letter box.", "large"]);
    expect(await within("Used by", "li")).toEqual(["@size in common", "gift in shop"]);
  });

  test("the keyboard moves in the tree, and back restores the path to a shared element", async () => {
    await open(shop);
    await tab.press("Tab", "Tab", "Tab", "Tab");
    expect(await focused()).toBe("shop");
    await tab.press("ArrowDown", "ArrowRight", "ArrowRight", "Enter");
    expect([await hash(), await text(".breadcrumbs a")]).toEqual(["#element/name", "shop | owner"]);
    await tab.press("ArrowLeft", "ArrowLeft", "c", "ArrowRight", "ArrowDown", "Enter");
    expect([await hash(), await text(".breadcrumbs a")]).toEqual(["#element/name", "shop | customer"]);
    await tab.back();
    expect(await text(".breadcrumbs a")).toBe("shop | owner");
    await tab.press("End");
    expect(await focused()).toBe("gift");
  });

  test.each([
    ["cust", "customer | Customer"],
    ["FOR sale", "shop"],
    ["letter box", "Size"],
    ["@size", "@size"],
    ["(", ""],
  ])("a search for %j finds %j", async (query, names) => {
    await open(shop);
    await tab.press("/", ...query);
    expect(await text("[role=option] .name")).toBe(names);
  });

  test("an address survives a reordering of the schema, and a wrong one says so", async () => {
    const addresses = async (page) => {
      await open(page, "#search/e");
      return (await tab.evaluate("[...document.querySelectorAll('.result')].map((a) => decodeURI(a.hash))")).sort();
    };
    const before = await addresses(shop);
    expect(before).toEqual(expect.arrayContaining(["#group/contact/größe", "#attribute-group/common/@size"]));
    expect(await addresses(await pageFor(schemaOf(SHOP.toReversed().join("\n"))))).toEqual(before);
    await open(shop, "#group/contact/größe");
    expect(await text("h1")).toBe("größe");
    await open(shop, "#element/%zz");
    expect(await text(".kind")).toBe("NOT FOUND");
  });

  test("what the samples never use is listed", async () => {
    await open(shop, "#list/unused");
    expect(await text("tbody .name")).toBe("gift | größe");
  });

  test("text from the schema stays text in every view", async () => {
    const markup = "&lt;/script>&lt;!--&lt;img src=x onerror=alert(1)>";
    const values = `<xs:restriction base="xs:string"><xs:enumeration value="${markup}"/></xs:restriction>`;
    const page = await pageFor(
      schemaOf(
        `<xs:element name="constructor">${documented(markup)}<xs:simpleType>${values}</xs:simpleType></xs:element>`,
      ),
    );
    for (const address of [
      "",
      "#element/constructor",
      "#search/img",
      "#list/elements",
      "#file/a.xsd",
      "#<img src=x>",
    ]) {
      await open(page, address);
      expect(await tab.evaluate("document.querySelector('article').textContent")).toContain("img src=x");
      expect(await tab.evaluate("document.images.length")).toBe(0);
    }
  });

  test("a file name and a namespace stay text", async () => {
    const name = `<img src=x> "100%" #1?.xsd`;
    const text = schemaOf('<xs:element name="a"/>', 'targetNamespace="javascript:&lt;/script>&lt;img/src=x>"');
    await open(await save(loadSchema({ name, text })));
    expect(await tab.evaluate("document.title")).toBe(name);
    expect(await within("Namespaces", "td")).toContain("javascript:</script><img/src=x>");
    expect(await tab.evaluate("[...document.links].every((a) => a.getAttribute('href')[0] === '#')")).toBe(true);
    await tab.evaluate(`document.querySelector('section[aria-label="Files"] a').click()`);
    await expect.poll(() => tab.texts(".kind, h1")).toEqual(["FILE", name]);
    expect(await tab.evaluate("document.images.length")).toBe(0);
  });

  test("the page's policy refuses markup that a script makes", async () => {
    await open(shop);
    await expect(tab.evaluate("document.body.innerHTML = '<b>'")).rejects.toThrow(/TrustedHTML/);
    await expect.poll(() => tab.problems.splice(0)).toEqual([expect.stringContaining("TrustedHTML")]);
  });

  test("the rules of XSD 1.1 are shown", async () => {
    const page = await save(loadSchema({ text: schemaOf(RULES_OF_11) }, { xsdVersion: "1.1" }));
    await open(page, "#element/range");
    expect(await text(".diagram li .stem")).toMatch(/^all \| low ?0\.\.3 \| any element ?0\.\.1$/);
    expect(await within("Content", ".remark")).toEqual([
      "in any namespace, except low and names with a global declaration; not checked",
    ]);
    expect(await within("Content", "> p")).toEqual([
      'Open content. After the children: any element in namespace "urn:x"; checked if declared.',
    ]);
    expect(await within("Assertions", "tbody tr")).toEqual(["count(low) lt 3 Two at most."]);
    expect(await within("Type alternatives", "tbody tr")).toEqual(["@kind = 'none' xs:error", "otherwise Range"]);
    await open(page, "#type/Even");
    expect(await within("Value", "tbody tr")).toEqual(["assertion $value mod 2 = 0"]);
  });

  test("a large schema is packed, and still opens", async () => {
    const page = await pageFor(schemaOf(`<!--${"long ".repeat(600_000)}--><xs:element name="a" type="xs:int"/>`));
    expect(page.bytes).toBeLessThan(200_000);
    await open(page, "#element/a");
    expect(await text("h1")).toBe("a");
  });

  test("dark mode follows the system, and a narrow screen has the tree behind a button", async () => {
    await tab.resize(360, 700);
    await tab.setColourScheme("dark");
    await open(shop);
    expect(await tab.evaluate("getComputedStyle(document.body).backgroundColor")).toBe("rgb(15, 19, 24)");
    expect(await tab.texts("[role=tree]")).toEqual([]);
    await tab.click("button", "Tree");
    await tab.click("[role=treeitem] .name", "customer");
    expect([await text("h1"), await text("[role=tree]")]).toEqual(["customer", ""]);
    expect(
      await tab.evaluate("{ const main = document.querySelector('main'); main.scrollWidth - main.clientWidth }"),
    ).toBe(0);
    await tab.resize(1200, 700);
  });

  describe.skipIf(lacks(CORPUS))("a published schema", () => {
    test.each([
      {
        main: "musicxml/4.0/musicxml.xsd",
        catalogs: ["musicxml/4.0/catalog.xml"],
        query: "note",
        steps: ["#group/music-data/note", "#type/note/lyric"],
        box: "lyric",
      },
      {
        main: "ubl/2.4/maindoc/UBL-Invoice-2.4.xsd",
        catalogs: [],
        query: "invoice line",
        steps: ["#element/cac:InvoiceLine", "#element/cac:Price"],
        box: "cac:Price",
      },
    ])("$main is under 3 MB; search, links and back work", async ({ main, catalogs, query, steps, box }) => {
      const page = await save(loadSchema(join(CORPUS, main), { catalogs: catalogs.map((each) => join(CORPUS, each)) }));
      expect(page.bytes).toBeLessThan(3_000_000);
      await open(page);
      await tab.press("/", ...query, "Enter");
      expect(await hash()).toBe(steps[0]);
      const [heading] = await tab.texts("h1");
      await tab.click(".diagram a", box);
      expect([await hash(), await text("h1"), await text("[aria-selected=true] > .name")]).toEqual([
        steps[1],
        box,
        box,
      ]);
      expect((await within("Example", "pre"))[0]).toContain(box.replace(/.*:/, ""));
      await tab.back();
      expect([await hash(), await text("h1")]).toEqual([steps[0], heading]);
      expect(await tab.evaluate("document.querySelector('main').scrollTop")).toBeGreaterThan(0);
      await tab.back();
      expect(await text(".kind")).toBe("SCHEMA");
      await tab.forward();
      expect(await text("h1")).toBe(heading);
    });
  });
});
