import { describe, expect, test } from "vitest";
import { converted } from "./in-memory.js";

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';

const levels = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

describe("a schema that is too large is refused by name", () => {
  const doubling = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [
      `${n}.rnc`,
      n === 39 ? "text" : `external "${n + 1}.rnc", external "${n + 1}.rnc"`,
    ]),
  );

  test.each([
    [
      "an entity bomb",
      { "a.dtd": `<!ENTITY % e0 "a|">${levels(40, (n) => `<!ENTITY % e${n + 1} "%e${n};%e${n};">`)}` },
      "limit-entity-expansion",
    ],
    [
      "a bomb in a default",
      {
        "a.dtd": `<!ENTITY e0 "">${levels(40, (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`)}<!ATTLIST a b CDATA "&e40;">`,
      },
      "limit-entity-expansion",
    ],
    [
      "a deep DTD model",
      { "a.dtd": `<!ELEMENT e ${"(".repeat(50_000)}a${")".repeat(50_000)}>` },
      "limit-pattern-depth",
    ],
    [
      "a long chain of entities",
      { "a.dtd": `<!ENTITY % e0 "a">${levels(5000, (n) => `<!ENTITY % e${n + 1} "%e${n};">`)}<!ELEMENT a (%e5000;)>` },
      "limit-pattern-depth",
    ],
    ["deep RNC", { "a.rnc": "(".repeat(50_000) }, "limit-pattern-depth"],
    ["deep annotations", { "a.rnc": "a [ ".repeat(50_000) }, "limit-pattern-depth"],
    [
      "deep RNG",
      { "a.rng": `<group ${RNG}>${"<group>".repeat(5000)}<text/>${"</group>".repeat(5001)}` },
      "limit-pattern-depth",
    ],
    [
      "a long chain of definitions",
      { "a.rnc": `${levels(5000, (n) => `d${n} = d${n + 1}`)} d5000 = text` },
      "limit-pattern-depth",
    ],
    [
      "definitions that double",
      { "a.rnc": `${levels(40, (n) => `d${n} = d${n + 1}, d${n + 1}`)} d40 = element e { empty }` },
      "limit-automaton-states",
    ],
    ["files that double", doubling, "limit-automaton-states"],
    ["a long name", { "a.rnc": "a".repeat(70_000) }, "limit-name-length"],
  ])("%s", async (_, files, code) => {
    await expect(
      converted(files, "xsd", { limits: { automatonStates: 20_000, entityExpansion: 500_000 } }),
    ).rejects.toMatchObject({ diagnostics: [{ code }] });
  });

  test("too many files", async () => {
    await expect(converted(doubling, "rng", { limits: { schemaFiles: 5 } })).rejects.toMatchObject({
      diagnostics: [{ code: "limit-schema-files" }],
    });
  });

  test("a long chain of elements is no fault", async () => {
    const text = `start = d0 ${levels(3000, (n) => `d${n} = element __proto__${n} { d${n + 1}? }`)} d3000 = empty`;
    expect((await converted({ "a.rnc": text }, "xsd"))["main.xsd"]).toContain('name="__proto__2999"');
  });
});
