// Each derived change is certain, guessed or refused, and a default is part of a document's meaning.
import { describe, expect, test } from "vitest";
import { derivePlan, migrate } from "../../src/index.js";
import { attribute, element, group, holder, load, root, run, textOf } from "./schemas.js";

/** How the change is taken: "certain", "guessed" or "refused". */
async function verdictOf(old, next, text) {
  const { outcome, guesses } = await run(old, next, text);
  const strict = await run(old, next, text, undefined, { guess: false });
  expect(strict.outcome).toBe(guesses ? "refused" : outcome);
  return outcome === "refused" ? "refused" : guesses ? "guessed" : "certain";
}

test.each([
  ["first_name", "FirstName", "certain"],
  ["fax", "email", "guessed"],
  ["timeoutSec", "timeoutSeconds", "guessed"],
  ["admin", "administrator", "guessed"],
  ["disableCache", "failOnError", "guessed"],
  ["enabled", "disabled", "refused"],
  ["isVisible", "isHidden", "refused"],
  ["allowed", "denied", "refused"],
  ["secure", "insecure", "refused"],
  ["cache", "noCache", "refused"],
  ["validate", "skipValidation", "refused"],
  ["min_size", "maxSize", "refused"],
  ["minvalue", "maxvalue", "refused"],
  ["startDate", "endDate", "refused"],
  ["timeoutMs", "timeoutSeconds", "refused"],
  ["weight_kg", "weight_lbs", "refused"],
  ["sizeInBytes", "sizeInKB", "refused"],
  ["priceEUR", "priceCHF", "refused"],
])("from <%s> to <%s> is %s", async (old, next, verdict) => {
  expect(await verdictOf(root(`${old}?`), root(`${next}?`), `<r><${old}>1</${old}></r>`)).toBe(verdict);
});

test("an opposite name is not dropped under allowLoss, nor passed over where it was left to its default", async () => {
  const [old, next] = ["enabled", "disabled"].map((name) => root(attribute(`@${name}?:boolean`, 'default="true"')));
  for (const text of ['<r enabled="1"/>', "<r/>"]) {
    const { diagnostics } = await run(old, next, text, undefined, { allowLoss: true });
    expect(diagnostics).toMatchObject([{ code: "migrate-meaning", hint: expect.stringContaining('"true": "false"') }]);
  }
});

test.each([
  ["version", "1.0", "2.0", "certain"],
  ["schemaVersion", "1", "2", "certain"],
  ["kind", "v1", "v2", "certain"],
  ["status", "draft", "final", "guessed"],
  ["rate", "0.19", "0.21", "guessed"],
  ["unit", "furlong", "league", "refused"],
  ["in", "EUR", "USD", "refused"],
])("a fixed @%s from %s to %s is %s, written or not", async (name, before, after, verdict) => {
  const [old, next] = [before, after].map((value) => root("n:int", attribute(`@${name}?`, `fixed="${value}"`)));
  expect(await verdictOf(old, next, `<r ${name}="${before}"><n>5</n></r>`)).toBe(verdict);
  expect(await verdictOf(old, next, "<r><n>5</n></r>")).toBe(verdict);
});

test("a currency with no number beside it is only a guess", async () => {
  const [old, next] = ["EUR", "USD"].map((value) => root(attribute("@currency", `fixed="${value}"`)));
  expect(await verdictOf(old, next, '<r currency="EUR"/>')).toBe("guessed");
});

test("an empty element is a guess in each round, until a step adds it", async () => {
  const [old, next] = [root(group("sequence", "+", "k")), root(group("sequence", "+", "k", holder("ok")))];
  expect((await run(old, next, "<r><k/><k/></r>")).guesses).toMatchObject([{ count: 2 }]);
  expect(await textOf(old, next, "<r><k/><k/></r>", [{ add: "ok", in: "/r" }], { guess: false })).toBe(
    "<r><k/><ok/><k/><ok/></r>",
  );
});

test("a derived step stays a guess until its mark is removed, or its candidate is copied", async () => {
  const [old, next, text] = [root("fax"), root("email"), "<r><fax/></r>"];
  const { steps, questions } = derivePlan(load(old), load(next));
  expect(steps).toEqual([{ rename: "/r/fax", to: "email", guess: true }]);
  const { diagnostics } = await run(old, next, text, steps, { guess: false });
  expect(diagnostics).toMatchObject([{ code: "migrate-guess", hint: expect.stringContaining('remove "guess"') }]);
  expect((await run(old, next, text, [...steps, ...questions[0].candidates], { guess: false })).outcome).toBe(
    "migrated",
  );
});

test("the members of a repeated choice change places only by a step", async () => {
  const [old, next, text] = [root(group("choice", "+", "a", "b")), root("a*", "b*"), "<r><b/><a/></r>"];
  expect(await verdictOf(old, next, text)).toBe("refused");
  expect((await run(old, next, text, derivePlan(load(old), load(next)).steps)).outcome).toBe("refused");
  expect(await textOf(old, next, text, [{ reorder: "/r" }])).toBe("<r><a/><b/></r>");
});

describe("a default that the document relied on", () => {
  const size = (value, name = "@size?:int") => attribute(name, `default="${value}"`);

  test.each([
    ["changes", root(size(2)), '<r size="1"/>'],
    ["goes", root("@size?:int"), '<r size="1"/>'],
    ["is spelled anew", root(size("01")), "<r/>"],
    ["goes with its attribute", root(), "<r/>"],
    ["changes with the name", root(size(2, "@Size?:int")), '<r Size="1"/>'],
    ["belongs to a child now", root("size?:int"), "<r><size>1</size></r>"],
  ])("%s", async (_, next, expected) => {
    expect(await textOf(root(size(1)), next, "<r/>")).toBe(expected);
    expect(await textOf(root(size(1)), next, "<r/>", undefined, { newDefaults: true })).toBe("<r/>");
  });

  test("is found deep in a part that needs no other change", async () => {
    const [old, next] = [1, 2].map((value) => root(holder("a", holder("b", size(value))), value === 1 ? "x" : "X"));
    expect(await textOf(old, next, "<r><a><b/></a><x/></r>")).toBe('<r><a><b size="1"/></a><X/></r>');
  });

  test("is written into an empty element that both schemas accept", async () => {
    const [old, next] = [1, 2].map((value) => root(element("a", `default="${value}"`)));
    expect(await textOf(old, next, "<r><a/></r>")).toBe("<r><a>1</a></r>");
    expect(await textOf(old, next, "<r><a/></r>", undefined, { newDefaults: true })).toBe("<r><a/></r>");
  });

  test("follows a move, unless the new place implies it too", async () => {
    const steps = [{ move: "/r/@size", to: "box/@n" }];
    const moved = (value) => textOf(root(size(1)), root(holder("box?", size(value, "@n?:int"))), "<r/>", steps);
    expect([await moved(2), await moved(1)]).toEqual(['<r><box n="1"/></r>', "<r/>"]);
  });

  test("is seen by a map under newDefaults, but not written unless it is mapped", async () => {
    const [old, next] = [root(size(1)), root(size(5, "@n?:int"))];
    const after = (values) =>
      textOf(
        old,
        next,
        "<r/>",
        [
          { rename: "/r/@size", to: "@n" },
          { map: "/r/@size", values },
        ],
        { newDefaults: true },
      );
    expect([await after({ 1: "10" }), await after({ 2: "20" })]).toEqual(['<r n="10"/>', "<r/>"]);
  });

  test("gives way to a drop or an add", async () => {
    const [from, to] = [load(root(size(1))), load(root(size(2)))];
    const textAfter = async (step) =>
      (await migrate(from, to, { text: "<r/>" }, { plan: { version: 1, steps: [step] } })).text;
    expect(await textAfter({ drop: "/r/@size" })).toBe("<r/>");
    expect(await textAfter({ add: "@size", in: "/r", value: "7" })).toBe('<r size="7"/>');
  });

  test("is not lost with an unwrapped element", async () => {
    const [old, text] = [root(holder("w", "a", size(1))), "<r><w><a/></w></r>"];
    expect(await textOf(old, root("a"), text, [{ unwrap: "w" }])).toContain("the default of @size would be lost");
    expect(await textOf(old, root("a"), text, [{ unwrap: "w" }, { drop: "w/@size" }])).toBe("<r><a/></r>");
  });
});

describe("a move that changes a text's language", () => {
  const lang = (more = "") => `<xs:attribute ref="xml:lang" ${more}/>`;
  const schema = (...items) => `<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>${root(...items, lang())}`;
  const [old, next] = [schema(holder("w", "t?", "n?:int", lang('default="de"'))), schema("t?", "n?:int")];

  test.each([
    ['<r xml:lang="en"><w><t>Gift</t></w></r>', "refused"],
    ["<r><w><t>Gift</t></w></r>", "refused"],
    ['<r xml:lang="DE"><w><t>Gift</t></w></r>', "migrated"],
    ['<r xml:lang="en"><w><n>1</n></w></r>', "migrated"],
  ])("%s is %s", async (text, outcome) => {
    expect((await run(old, next, text, [{ unwrap: "w" }])).outcome).toBe(outcome);
  });

  test("passes once a step names the attribute", async () => {
    const steps = [{ unwrap: "w" }, { drop: "w/@xml:lang" }];
    expect(await textOf(old, next, "<r><w><t>Gift</t></w></r>", steps)).toBe("<r><t>Gift</t></r>");
  });
});
