import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { infer, UsageError } from "../../src/index.js";
import { inferred, sources, XSI } from "./inferred.js";
import { randomDocuments } from "./random-documents.js";

const [FIRST_FIXTURE, FIXTURE] = [1, 2].map((version) =>
  fileURLToPath(new URL(`fixtures/profile-v${version}.json`, import.meta.url)),
);
const OPTIONS = { fileName: "s.xsd" };
const outputs = ({ files, profile }) => ({ files, profile });

/** Values on both sides of each bound of the summary. */
const AT_THE_BOUNDS = [
  ...[0, 100, 200].map(
    (from) => `<r>${Array.from({ length: 100 }, (_, n) => `<n k="v${from + n}">${from + n}</n>`).join("")}</r>`,
  ),
  ...["a", "b"].map(
    (word) => `<r>${Array.from({ length: 600 }, (_, n) => `<t>${word} ${n}</t>`).join("")}<t>-1.5</t></r>`,
  ),
  ...[0, 1500].map(
    (from) => `<r><u>${Array.from({ length: 1100 }, (_, n) => `<u${from + n}><v/></u${from + n}>`).join("")}</u></r>`,
  ),
  ...["", " 1", "x", "x".repeat(65), `1${" ".repeat(3000)}`, `${" ".repeat(3000)}1`].map(
    (text) => `<r><n>${text}</n><m>${text}</m></r>`,
  ),
];

test("any split, merged in any order, gives the same bytes", async () => {
  const sets = fc.oneof(fc.nat(999).map(randomDocuments), fc.subarray(AT_THE_BOUNDS, { minLength: 1 }));
  const property = fc.asyncProperty(sets, fc.infiniteStream(fc.nat(2)), async (documents, shardOf) => {
    const shards = [[], [], []];
    for (const document of documents.toReversed()) shards[shardOf.next().value].push(document);
    const [direct, ...saved] = shards.filter((shard) => shard.length > 0);
    const profiles = await Promise.all(
      saved.map(async (shard) => ({ text: (await infer(sources(shard), OPTIONS)).profile })),
    );
    const merged = await infer(sources(direct), { ...OPTIONS, profiles });
    expect(outputs(merged)).toEqual(outputs(await infer(sources(documents), OPTIONS)));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("chunk boundaries leave no trace", async () => {
  async function* inPieces(text) {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += 3) yield bytes.subarray(at, at + 3);
  }
  const documents = [...AT_THE_BOUNDS, ...[1, 2, 3, 4].flatMap(randomDocuments)];
  const streamed = await infer(
    documents.map((text) => ({ stream: inPieces(text) })),
    OPTIONS,
  );
  expect(streamed.profile).toBe((await infer(sources(documents), OPTIONS)).profile);
});

test("ten times the input gives a profile of the same size", async () => {
  const size = async (count) => {
    const rows = Array.from({ length: count }, (_, n) => `<row id="${n}"><name>n${n}</name></row>`);
    return (await infer({ text: `<r>${rows.join("")}</r>` })).profile.replace(/\d+/g, "0").length;
  };
  expect(await size(10_000)).toBe(await size(1000));
});

test("a malformed document that is skipped leaves no trace", async () => {
  const [first, bad, last] = ["<r><a>1</a></r>", "<r><a>x</a><stray/><a>", "<r><a>2</a></r>"];
  const stream = async function* () {
    yield last;
  };
  const samples = [{ text: first }, { text: bad, name: "bad" }, { stream: stream() }, { text: bad, name: "worse" }];
  const result = await infer(samples, { keepGoing: true });
  expect(result.skipped).toEqual(["bad", "worse"]);
  expect(result.profile).toBe((await infer(sources([first, last]))).profile);
});

describe("the stored format", () => {
  test.each([FIRST_FIXTURE, FIXTURE])("%s still opens", async (fixture) => {
    const { accepts } = await inferred([], { profiles: [fixture], fileName: "s.xsd" });
    const log = (kg) => `<log ${XSI} xmlns:u="urn:units"><entry level="info">${kg}</entry></log>`;
    expect([
      accepts(log('<kg u:exact="true">7</kg>')),
      accepts(log('<kg xsi:nil="true"/>')),
      accepts(log("<kg>x</kg>")),
    ]).toEqual([true, true, false]);
  });

  test("the versions merge with each other and with samples, in any order", async () => {
    const sample = "<log><entry><kg>1.5</kg></entry></log>";
    const all = await inferred([sample], { ...OPTIONS, profiles: [FIRST_FIXTURE, FIXTURE] });
    const { profile } = await inferred([sample], { ...OPTIONS, profiles: [FIXTURE] });
    const inSteps = await infer([], { ...OPTIONS, profiles: [{ text: profile }, FIRST_FIXTURE] });
    expect(outputs(inSteps)).toEqual(outputs(all));
    expect([all.accepts(sample), all.report.documents]).toEqual([true, 3]);
  });

  test("it may be saved again as UTF-16", async () => {
    const bytes = Buffer.from(`\ufeff${readFileSync(FIXTURE, "utf8")}`, "utf16le");
    expect((await infer([], { profiles: [{ bytes }] })).profile).toBe(readFileSync(FIXTURE, "utf8"));
  });

  test.each([
    [/\]\}\n$/, "", "not JSON"],
    ["xmlkit-profile", "other", '"format"'],
    ['"version":2', '"version":3', "version 3"],
    ['"nils":0', '"nils":-1', "contexts[0].nils: expected a whole number"],
    ['"nils":0', '"nils":0,"extra":1', '"extra" has no meaning here'],
    ['"name":"level"', '"name":"a b"', "expected a name"],
    ['"integer"', '"toString"', "expected a kind of value"],
    ['"info"', '"\\u0001"', "expected XML text"],
    ['"last":1', '"last":0', "do not add up"],
    ['"path":["/","log"]', '"path":["/","gol"]', "lacks the context"],
  ])("%s changed to %s is refused", async (from, to, message) => {
    const run = infer([], { profiles: [{ text: readFileSync(FIXTURE, "utf8").replace(from, to) }] });
    await expect(run).rejects.toThrow(UsageError);
    await expect(run).rejects.toThrow(message);
  });

  test.each([
    { from: '"nils":0', to: '"nils":-17', culprit: "-17" },
    { from: '"nils":0', to: '"nils":0,"nlis":1', culprit: '"nlis"' },
    { from: '"version":2', to: '"version":23', culprit: "23" },
    { from: '"name":"level"', to: '"name":"a b"', culprit: '"a b"' },
    { from: '"prefixes":[', to: '"prefixes":[["urn:a","a"],["urn:a","b"],', culprit: '["urn:a","b"]' },
  ])("the mistake $culprit has a line and a column", async ({ from, to, culprit }) => {
    const text = readFileSync(FIXTURE, "utf8").replace(from, to);
    const error = await infer([], { profiles: [{ text, name: "p.json" }] }).catch((thrown) => thrown);
    const [{ code, file, line, column, endLine, endColumn }] = error.diagnostics;
    expect({ code, file, endLine }).toEqual({ code: "bad-profile", file: "p.json", endLine: line });
    expect(text.split("\n")[line - 1].slice(column - 1, endColumn - 1)).toBe(culprit);
  });

  test("a damaged profile is refused or used, and never crashes", async () => {
    const tokens = readFileSync(FIXTURE, "utf8").split(/("[^"]*"|\w+)/);
    const place = fc.nat((tokens.length >> 1) - 1).map((index) => 2 * index + 1);
    const property = fc.asyncProperty(place, place, async (target, origin) => {
      const text = tokens.with(target, tokens[origin]).join("");
      await infer([], { ...OPTIONS, profiles: [{ text }] }).catch((error) => expect(error).toBeInstanceOf(UsageError));
    });
    await fc.assert(property, { seed: 1, numRuns: 800 });
  });
});
