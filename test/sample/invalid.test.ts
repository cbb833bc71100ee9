import { expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { FAULT_KINDS } from "../../src/sample/faults/fault.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, judgeWithXmllint, XERCES } from "../helpers/judges.js";
import { compile, xsd } from "../xsd/schemas.js";
import { leaf, restriction, SHOP, samplesOf } from "./schemas.js";

test("there is one document for each kind of fault, with one error, and a comment that names it", async () => {
  const { documents } = await samplesOf(SHOP, { invalid: true });
  expect(documents.map(({ fault }) => fault.kind).sort()).toEqual(FAULT_KINDS.toSorted());
  const schema = compile(xsd(SHOP));
  for (const { text, fault } of documents) {
    expect(text.split("\n")[1]).toBe(`<!-- Invalid (${fault.kind}): ${fault.description} -->`);
    expect(validateSync(schema, text, { name: "<sample>" }).diagnostics).toEqual([fault.error]);
  }
});

for (const [name, judge, needs] of [
  ["xmllint", judgeWithXmllint, ["xmllint"]],
  ["Xerces", judgeWithXerces, XERCES],
]) {
  test.skipIf(lacks(...needs))(
    `${name} refuses each invalid document, and accepts each valid one`,
    { timeout: 60_000 },
    async () => {
      const results = await Promise.all(
        [{ invalid: true, count: 80 }, { count: 20 }].map((options) => samplesOf(SHOP, options)),
      );
      const documents = results.flatMap((result) => result.documents);
      const [judged] = judge([{ schema: { text: xsd(SHOP) }, documents }]);
      expect(judged.documents.map(({ valid }) => valid)).toEqual(documents.map(({ fault }) => !fault));
    },
  );
}

test("a count gives that many different documents, even of a tiny schema", async () => {
  const { texts } = await samplesOf(leaf("note"), { invalid: true, count: 25 });
  expect(new Set(texts).size).toBe(25);
});

test("with minimal, the faults stand in the smallest document", async () => {
  const { texts } = await samplesOf(SHOP, { invalid: true, minimal: true });
  expect(texts.length).toBeGreaterThan(15);
  expect(texts.filter((text) => text.includes("<note>"))).toEqual([]);
});

test("the schema's text cannot end the comment", async () => {
  const body = restriction("T", "xs:string", { enumeration: ["--&gt;&lt;x/&gt;"] }) + leaf("a--b", "T");
  const { documents } = await samplesOf(body, { invalid: true });
  expect(documents.find(({ fault }) => fault.kind === "not-enumerated").fault.error.code).toBe("cvc-enumeration-valid");
});
