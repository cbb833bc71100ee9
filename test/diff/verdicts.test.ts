import { describe, expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, XERCES } from "../helpers/judges.js";
import { CASES, TABLE } from "./cases.js";
import { children, diffOf, load, xsd } from "./schemas.js";

const ALL = [...TABLE, ...CASES];

test.each(ALL)("%s", (_, before, after, expected) => {
  const [verdicts, ids] = expected.split(":").map((part) => part.match(/\S+/g) ?? []);
  const { backward, forward, model, changes } = diffOf(before, after);
  expect([backward, forward, model].slice(0, verdicts.length)).toEqual(verdicts);
  expect(changes.flatMap(({ id }) => (id === "model-changed" && verdicts.length < 3 ? [] : id)).sort()).toEqual(
    ids.sort(),
  );

  const reverse = diffOf(after, before);
  expect([reverse.forward, reverse.backward]).toEqual([backward, forward]);
  expect(diffOf(after, after)).toMatchObject({ bump: "none", changes: [] });
});

test.skipIf(lacks(...XERCES))("Xerces confirms every witness on both sides", () => {
  const jobs = ALL.flatMap(([name, ...texts]) => {
    const witnesses = diffOf(texts[0], texts[1]).changes.flatMap(({ witness }) => Object.entries(witness));
    return ["backward", "forward"].map((accepted, side) => ({
      name,
      schema: { text: texts[side].startsWith("<xs:schema") ? texts[side] : xsd(texts[side]) },
      documents: witnesses.map(([, text]) => ({ text })),
      expected: witnesses.map(([direction]) => direction === accepted),
    }));
  });
  const verdicts = judgeWithXerces(jobs).map(({ documents }, i) => [jobs[i].name, documents.map(({ valid }) => valid)]);
  expect(verdicts).toEqual(jobs.map(({ name, expected }) => [name, expected]));
});

describe("each change has a witness of its own", () => {
  test("that is valid once that change alone is taken back", () => {
    const { changes } = diffOf(children("a?, b, c{1,3}, d?"), children("a, b, c{1,2}"));
    const without = {
      "min-occurs-raised": "a?, b, c{1,2}",
      "max-occurs-lowered": "a, b, c{1,3}",
      "element-removed": "a, b, c{1,2}, d?",
    };
    expect(changes.map(({ id }) => id).sort()).toEqual(Object.keys(without).sort());
    for (const { id, witness } of changes) {
      expect(validateSync(load(children(without[id])), witness.backward).diagnostics, id).toEqual([]);
    }
  });
});
