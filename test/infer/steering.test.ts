import { describe, expect, test } from "vitest";
import { infer, loadSchemaSync, UsageError, validateSync } from "../../src/index.js";
import { inferred, numbered } from "./inferred.js";

const ORDER = '<order><id>1</id><item sku="7"><id>300</id></item><note>hi</note><extra><x/></extra></order>';

test.each([
  [{ types: { "/order/id": "xs:string" } }, ["<id>1", "<id>A"], ["<id>300", "<id>A"]],
  [{ types: { "item/@sku": "byte" } }, ['"7"', '"8"'], ['"7"', '"800"']],
  [{ optional: ["item/id"] }, ["<id>300</id>", ""], ["<id>1</id>", ""]],
  [{ optional: ["@sku"] }, [' sku="7"', ""], ["<id>1</id>", ""]],
  [{ repeat: ["/order/note"] }, ["<note>", "<note/><note>"], ["<x/>", "<x/><x/>"]],
  [{ enum: ["note"] }, ["<id>1", "<id>2"], ["hi", "ho"]],
  [{ open: ["extra"] }, ["<extra><x/>", '<extra a="1">text<y/>'], ["<note>", "<y/><note>"]],
])("%j allows %j, and not %j", async (options, allowed, refused) => {
  const { accepts } = await inferred([ORDER], options);
  expect([ORDER, ORDER.replace(...allowed), ORDER.replace(...refused)].map(accepts)).toEqual([true, true, false]);
});

test.each([
  [{ optional: ["/order/nite"] }, "/order has no nite"],
  [{ optional: ["/item"] }, "no sample has the root item"],
  [{ optional: ["/order"] }, "exactly one root"],
  [{ optional: ["order//id"] }, "is not a path"],
  [{ repeat: ["@sku"] }, "an attribute cannot repeat"],
  [{ types: { id: "xs:integr" } }, "not a built-in type"],
  [{ types: { extra: "xs:string" } }, "has children"],
  [{ types: { note: "xs:date" } }, /^a\.xml:1:51: /],
  [{ types: { id: "xs:byte" } }, /^a\.xml:1:32: /],
  [{ tolerate: 80 }, "percentage"],
  [{ extend: "s.xsd", keys: true }, "cannot be combined"],
])("%j is refused", async (options, message) => {
  const run = infer({ name: "a.xml", text: ORDER }, options);
  await expect(run).rejects.toThrow(UsageError);
  await expect(run).rejects.toThrow(message);
});

test("a type is checked against values that the profile does not keep, even in a stream", async () => {
  async function* stream() {
    yield `<r>${numbered(600, (n) => `\n<v>${n === 400 ? "5f0" : 1000 + n}</v>`).join("")}<v>1a2b</v></r>`.replace(
      "<r>",
      "<r><v>0a1b</v><v>9a1b</v>",
    );
  }
  await expect(infer({ name: "s", stream: stream() }, { types: { v: "hexBinary" } })).rejects.toThrow(/^s:402:/);
});

describe("keys", () => {
  const customers = numbered(20, (n) => `<customer><id>${n + 1}</id><name>N ${n}</name></customer>`).join("");
  const orders = numbered(40, (n) => `<order customerId="${(n % 9) + 1}" qty="${(n % 5) + 1}"/>`).join("");
  const shop = `<shop xmlns="urn:s"><customers>${customers}</customers>${orders}</shop>`;

  test.each([
    ["a duplicate id", "<id>20<", "<id>19<", false],
    ["a dangling reference", 'customerId="1"', 'customerId="99"', false],
    ["a duplicate name", "N 1<", "N 2<", true],
    ["a quantity that is no id", 'qty="1"', 'qty="99"', true],
  ])("%s", async (_, from, to, valid) => {
    const { accepts } = await inferred([shop], { keys: true });
    expect([accepts(shop), accepts(shop.replace(from, to))]).toEqual([true, valid]);
  });

  test("a few values are no key", async () => {
    expect((await inferred(['<r><c id="a"/><c id="b"/></r>'], { keys: true })).schema).not.toContain("xs:key");
  });
});

test.each(["s.rnc", "s.rng", "s.dtd"])("the name %s asks for its language", async (fileName) => {
  const { schema } = await infer({ text: ORDER }, { fileName, optional: ["note"] });
  const compiled = loadSchemaSync({ name: fileName, text: schema });
  const texts = [ORDER, ORDER.replace("<note>hi</note>", ""), ORDER.replace("<x/>", "")];
  expect(texts.map((text) => validateSync(compiled, text).valid)).toEqual([true, true, false]);
});
