import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtin, parseValue } from "../../src/datatypes/index.js";
import { builtinForKinds } from "../../src/infer/learn/datatype.js";
import { KIND, kindOf } from "../../src/infer/profile/lexical-kinds.js";
import { descendant, inferred, XSI } from "./inferred.js";

const rows = (values) => `<r>${values.map((value) => `<v a="${value}">${value}</v>`).join("")}</r>`;
const repeat = (count, ...values) => Array.from({ length: count }, () => values).flat();

test.each([
  [["1", "-42"], "integer"],
  [["0", "1"], "integer"],
  [["12345678901234567890"], "integer"],
  [["1".repeat(25)], "string"], // libxml2 holds 24 digits
  [["12345678901234567890", "1e3"], "string"], // a double would lose digits
  [["007", "42"], "string"],
  [["+4930123"], "string"],
  [["true", "0"], "boolean"],
  [["true", "2"], "string"],
  [["1", "0.50"], "decimal"],
  [["1.5", "2E-3", "INF"], "double"],
  [["NaN"], "string"],
  [["Ada"], "string"],
  [["2024-02-29"], "date"],
  [["2023-02-29"], "string"],
  [["2024-02-29", "2024-02-29T10:00:00"], "string"],
  [["2024-02-29T10:00:00.5+01:00"], "dateTime"],
  [["10:00:00Z"], "time"],
  [["P1DT2H"], "duration"],
  [["https://example.org/a?b#c", "urn:isbn:1"], "AbsoluteUri"],
  [["a/b.txt"], "string"],
  [[" 1 "], "integer"],
  [["0", ""], "IntegerOrEmpty"],
  [[" 2024-02-29 "], "PaddedDate"],
])("%j is %s", async (values, type) => {
  const { root, accepts } = await inferred([rows(values)]);
  const { content, attributeUses } = descendant(root, "v").type;
  expect([content.type.name.local, attributeUses.get("a").declaration.type.name.local]).toEqual([type, type]);
  expect(accepts(rows(values))).toBe(true);
});

test("a value is only ever given a datatype that it has", () => {
  const seeds = [
    "-1.5e3",
    "2024-02-29T23:59:59.5+14:00",
    "2100-02-28Z",
    "23:59:59",
    "-P1Y2M3DT4H5M6.7S",
    "http://a:8/%41#f",
  ];
  const edit = fc.tuple(fc.nat(30), fc.nat(2), fc.constantFrom("", ..."01369+-.:eTZPMS%#/["));
  const property = fc.property(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 3 }), (seed, edits) => {
    const text = edits.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), seed) || "0";
    // The bytes after the value must not be read as part of it.
    const kind = kindOf(Buffer.from(`${text}00Z`), 0, text.length);
    const words = { [KIND.name]: "NCName", [KIND.capitalised]: "NCName", [KIND.token]: "NMTOKEN", [KIND.url]: "token" };
    const base = words[kind] ?? builtinForKinds(kind);
    expect(parseValue(builtin(base), text).ok, `${text} as ${base}`).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("a nil element says nothing about the type", async () => {
  const { root } = await inferred([`<kg ${XSI} xsi:nil="true"/>`, "<kg>3</kg>"]);
  expect([root.nillable, root.type.name.local]).toEqual([true, "integer"]);
});

test("datatypes: false leaves strings", async () => {
  const { schema } = await inferred([rows(repeat(50, "1", "2"))], { datatypes: false });
  expect(schema).not.toMatch(/integer|enumeration/);
});

describe("enumerations", () => {
  test.each([
    ["few words, often", [rows(repeat(20, "open", "paid"))], {}, ["open", "paid"]],
    ["too few uses", [rows(repeat(3, "open", "paid"))], {}, []],
    ["a constant", [rows(repeat(50, "EUR"))], {}, []],
    ["phrases", [rows(repeat(50, "Ada Lovelace", "Alan Turing"))], {}, []],
    ["values that keep coming", [rows([...repeat(30, "open", "paid"), "a", "b", "c", "d"])], {}, []],
    ["a value for each document", ["de", "fr", "it"].map((code) => rows(repeat(50, code))), {}, []],
    ["on request", [rows(repeat(2, "a b", "c"))], { enums: 2 }, ["a b", "c"]],
    ["more than requested", [rows(repeat(20, "a", "b", "c"))], { enums: 2 }, []],
    ["switched off", [rows(repeat(50, "open", "paid"))], { enums: 0 }, []],
  ])("%s", async (_, documents, options, values) => {
    const { content } = descendant((await inferred(documents, options)).root, "v").type;
    expect(content.type.declaredFacets.filter(({ name }) => name === "enumeration").map(({ value }) => value)).toEqual(
      values,
    );
  });

  test("in a corpus, an attribute takes the values of its namesakes", async () => {
    const { accepts } = await inferred(repeat(20, '<r><a s="on"/><a s="off"/><b s="on"/><b s="auto"/></r>'));
    expect([accepts('<r><a s="auto"/><b s="off"/></r>'), accepts('<r><a s="of"/><b s="on"/></r>')]).toEqual([
      true,
      false,
    ]);
  });
});
