// The outcome of a migration does not depend on the size of the document.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { migrate, validateSync } from "../../src/index.js";
import { descendants, parseDocument } from "../../src/xml/index.js";
import { attribute, element, group, holder, load, root, run, xsd } from "./schemas.js";

const SEED = Number(process.env.SEED ?? 16);
const CASES = Number(process.env.CASES ?? 200);

/** A random record of repeats and single children, and a new schema that orders, respells and defaults them anew. */
function caseOf(numbers) {
  let drawn = 0;
  const pick = (count) => numbers[drawn++ % numbers.length] % count;
  const shuffled = (items) =>
    items
      .map((item) => [pick(1000), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const parts = Array.from({ length: 2 + pick(3) }, (_, i) => ({
    kind: ["one", "list", "sequence", "choice"][pick(4)],
    names: [`a_${i}`, `b_${i}`],
  }));
  const declare = ({ kind, names }, spell = String) =>
    kind === "one" ? spell(names[0]) : kind === "list" ? `${spell(names[0])}+` : group(kind, "+", ...names.map(spell));
  const changed = (part) => {
    const [style, change] = [pick(6), pick(5)];
    const spell = (name) => (style === 0 ? name.replace("_", "").toUpperCase() : style === 1 ? `x${name}` : name);
    if (part.kind === "choice" && change === 0) return part.names.map((name) => `${name}*`);
    return [
      declare(
        {
          ...part,
          names: change === 1 && part.kind !== "one" && part.kind !== "list" ? part.names.toReversed() : part.names,
        },
        spell,
      ),
    ];
  };
  const particles = parts.flatMap(changed);
  // In a choice of two orders, sorting by position does not find the one that fits.
  const content = pick(2)
    ? shuffled(particles)
    : [
        group(
          "choice",
          "",
          group("sequence", "", "other", ...particles),
          group("sequence", "", ...shuffled(particles)),
        ),
      ];
  const defaults = [0, 1].map((side) => ["1", "2", side ? undefined : "3"][pick(3)]);
  const [old, next] = [parts.map((part) => declare(part)), content].map((items, side) =>
    load(root(...items, attribute("@d?", defaults[side] ? `default="${defaults[side]}"` : ""))),
  );
  const write = (times) => {
    let value = 0;
    const children = parts.flatMap(({ kind, names }) =>
      kind === "one"
        ? names[0]
        : Array(2 * times)
            .fill(kind === "list" ? names[0] : names)
            .flat(),
    );
    return `<r>${children.map((name) => `<${name}>v${value++}</${name}>`).join("")}</r>`;
  };
  return { old, next, defaults, write };
}

/** Every value with its name, which is free to change its case and separators. */
function valuesOf(text, byDefault) {
  const { root } = parseDocument(text);
  const leaves = [...descendants(root)].filter((node) => node.kind === "element" && node !== root);
  const values = leaves.map(({ local, children }) => `${local.toLowerCase().replace("_", "")}=${children[0].value}`);
  return [...values.sort(), root.attributes[0]?.value ?? byDefault];
}

test("repeats do not change the outcome, and without a guess the values stay, defaults included", async () => {
  const samples = fc.sample(fc.array(fc.nat(), { minLength: 80, maxLength: 80 }), {
    seed: SEED,
    numRuns: CASES,
    unbiased: true,
  });
  const outcomes = { migrated: 0, unchanged: 0, refused: 0 };
  for (const { old, next, defaults, write } of samples.map(caseOf)) {
    for (const options of [{ guess: false }, { allowLoss: true }]) {
      const texts = [1, 40].map(write);
      const [few, many] = await Promise.all(texts.map((text) => migrate(old, next, { text }, options)));
      expect([many.outcome, many.dropped.length > 0], texts[0]).toEqual([few.outcome, few.dropped.length > 0]);
      outcomes[few.outcome]++;
      if (options.guess !== false || few.outcome === "refused") continue;
      for (const [i, { text }] of [few, many].entries()) {
        expect(validateSync(next, text).valid).toBe(true);
        expect(valuesOf(text, defaults[1])).toEqual(valuesOf(texts[i], defaults[0]));
      }
    }
  }
  expect(Math.min(outcomes.migrated, outcomes.refused)).toBeGreaterThan(CASES / 4);
});

test("an order is found where a name stands twice and a child has to be added", async () => {
  const second = group("sequence", "", "c", "n+", element("f", 'fixed="1"'), "t", "n");
  const [old, next] = [root("c", "t", "n+"), root(group("choice", "", group("sequence", "", "d", "t", "n+"), second))];
  const { text } = await run(old, next, `<r><c/><t/>${"<n/>".repeat(3000)}</r>`, [], { allowLoss: true });
  expect(text).toBe(`<r><c/>${"<n/>".repeat(2999)}<f>1</f><t/><n/></r>`);
});

test("a budget that runs out is named, and drops nothing", async () => {
  const next = root('<xs:element name="a" fixed="1" minOccurs="5000000" maxOccurs="5000000"/>');
  expect(await run(root(), next, "<r/>", undefined, { allowLoss: true })).toMatchObject({
    outcome: "refused",
    checked: false,
    dropped: [],
    diagnostics: [{ code: "migrate-limit" }],
  });
});

describe("a document that is taken in batches", () => {
  const COUNT = 2500;
  const PADDING = "é".repeat(450);
  /** Over 2 MB with `COUNT` records. */
  const log = (record, { head = "", tail = "", start = "<r>" } = {}) =>
    `${start}${head}${Array.from({ length: COUNT }, (_, i) => `\r\n  ${record(i)}`).join("")}${tail}\r\n</r>\r\n`;
  const entry =
    (name, more = "") =>
    (i) =>
      `<e id="i${i}"${more}><${name}>${PADDING}</${name}><!-- ${i} --></e>`;
  const entries = (...items) => holder("e*", ...items, "@id:ID");
  const large = (old, next, source, steps = [], options = {}) =>
    migrate(load(old), load(next), typeof source === "string" ? { text: source } : { bytes: source }, {
      ...options,
      plan: { version: 1, steps },
    });
  const expectText = ({ text, diagnostics }, expected) =>
    expect(text === expected || (text?.slice(0, 200) ?? diagnostics)).toBe(true);

  test("counts each change and guess once", async () => {
    const start = (version) => ({ start: `<r xmlns="urn:v${version}">` });
    const result = await large(
      xsd(root(entries("a")), "urn:v1"),
      xsd(root(entries("b")), "urn:v2"),
      log(entry("a"), start(1)),
    );
    expectText(result, log(entry("b"), start(2)));
    expect([result.changes.map(({ count }) => count), result.guesses[0].count]).toEqual([[1, COUNT], COUNT]);
  });

  test("gives a late record what it alone needs", async () => {
    const record = (name, late) => (i) => (i === 2000 ? `<e id="x">${late}</e>` : entry(name)(i));
    const result = await large(root(entries("a_a", "z?")), root(entries("z?", "aA")), log(record("a_a", "<a_a/><z/>")));
    expectText(result, log(record("aA", "<z/><aA/>")));
  });

  test("lists each drop at its place", async () => {
    const record = (i) => entry("a", i % 1000 === 500 ? ' x="1"' : "")(i);
    const result = await large(root(entries("a", "@x?")), root(entries("a")), log(record), [{ drop: "e/@x" }]);
    expectText(result, log(entry("a")));
    expect(result.dropped).toMatchObject([
      { line: 502, column: 16, path: "/r/e[501]/@x" },
      { line: 1502, column: 17, path: "/r/e[1501]/@x" },
    ]);
  });

  test("is refused at the record that is to blame", async () => {
    const record = (i) => entry("a", i === 2000 ? ' x="1"' : "")(i);
    const { diagnostics } = await large(root(entries("a", "@x?")), root(entries("a")), log(record));
    expect(diagnostics).toMatchObject([{ code: "migrate-no-place", line: 2002, path: "/r/e[2001]/@x" }]);
  });

  test("moves its records as one, and copies into each", async () => {
    const steps = [
      { wrap: "e", in: "all" },
      { copy: "/r/@d", into: "e", to: "@d" },
    ].reverse();
    const [old, next] = [root("n", entries("a"), "@d"), root(holder("all", entries("a", "@d")), "n", "@d")];
    const result = await large(old, next, log(entry("a"), { start: '<r d="1">', head: "\r\n  <n/>" }), steps);
    const around = { start: '<r d="1">', head: "\r\n  <all>", tail: "\r\n  </all>\r\n  <n/>" };
    expectText(
      result,
      log((i) => `  ${entry("a", ' d="1"')(i)}`, around),
    );
  });

  test("lets two runs change places", async () => {
    const text = (first, second) =>
      log((i) => `<${i < COUNT / 2 ? first : second}>${PADDING}</${i < COUNT / 2 ? first : second}>`);
    expectText(await large(root("a*", "b*"), root("b*", "a*"), text("a", "b")), text("b", "a"));
  });

  test("falls back on the whole where a step reaches across records", async () => {
    const record = (name) => `<${name}>${PADDING}</${name}>`;
    const result = await large(
      root(group("choice", "*", "a", "b")),
      root("a*", "b*"),
      log((i) => record("ba"[i % 2])),
      [{ reorder: "/r" }],
    );
    expectText(
      result,
      log((i) => record(i < COUNT / 2 ? "a" : "b")),
    );
  });

  const among = (...items) => root(group("choice", "*", "a", ...items));
  const [wrapper, gather] = [holder("w", "n*"), { move: "/r/n", to: "w/" }];
  test.each([
    ["a condition", ["b", "n"], ["c", "n"], { rename: "/r[n]/b", to: "c" }, ["<b/>", "<n/>"], ["<c/>", "<n/>"]],
    [
      "a copy",
      [holder("e"), "n"],
      [holder("e", "@n?"), "n"],
      { copy: "/r/n", into: "e", to: "@n" },
      ["<e/>", "<n>1</n>"],
      ['<e n="1"/>', "<n>1</n>"],
    ],
    [
      "a join",
      ["x", "y"],
      ["j"],
      { join: ["/r/x", "/r/y"], with: " ", to: "j" },
      ["<x>1</x>", "<y>2</y>"],
      ["<j>1 2</j>", ""],
    ],
    ["a new container", ["n"], [wrapper], gather, ["<n>1</n>", "<n>2</n>"], ["<w><n>1</n><n>2</n></w>", ""]],
    ["an old container", ["n", wrapper], [wrapper], gather, ["<n>1</n>", "<w/>"], ["", "<w><n>1</n></w>"]],
  ])("lets %s link two records that stand far apart", async (_, old, next, step, before, after) => {
    const filler = `<a>${PADDING}</a>`.repeat(COUNT / 2);
    const text = ([first, second]) => `<r>${filler}${first}${filler}${second}${filler}</r>`;
    expectText(await large(among(...old), among(...next), text(before), [step]), text(after));
  });

  test("is held to a key that spans its records", async () => {
    const record = (i) => entry("a")(i === 2400 ? 100 : i);
    expect((await large(root(holder("e*", "a", "@id")), root(entries("b")), log(record))).outcome).toBe("refused");
  });

  test.each([
    ["utf16le", "\ufeff<r>"],
    ["utf8", "\ufeff<r>"],
    ["latin1", '<?xml version="1.0" encoding="ISO-8859-1"?><r>'],
  ])("keeps its encoding, %s", async (encoding, start) => {
    const bytesOf = (name) =>
      Buffer.from(
        log((i) => entry(name)(i) + " ".repeat(400), { start }),
        encoding,
      );
    const { bytes } = await large(root(entries("a")), root(entries("b")), bytesOf("a"));
    expect(bytesOf("b").equals(bytes)).toBe(true);
  });
});
