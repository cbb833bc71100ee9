import { describe, expect, test } from "vitest";
import { infer, loadSchemaSync, validateSync } from "../../src/index.js";
import { inferred, numbered } from "./inferred.js";

const usual = (n) => `<o id="${n}"><total>${n}.5</total><address><a>x y</a></address><z>1</z></o>`;
const file = (...odd) => `<r>\n${[...numbered(299, usual), ...odd].join("\n")}\n</r>`;

describe.each([
  [/7\.5/, "12,50", '1 of 300 values of /r/o/total is not a decimal: "12,50" at a.xml:301:11'],
  [/7\.5/, "", '1 of 300 values of /r/o/total is not a decimal: "" at a.xml:301:11'],
  [/"7"/, '"n/a"', '1 of 300 values of /r/o/@id is not an integer: "n/a" at a.xml:301:1'],
  [/ id="7"/, "", "1 of 300 /r/o lacks @id at a.xml:301:1"],
  [/<total>.*<\/total>/, "", "1 of 300 /r/o lacks <total> at a.xml:301:1"],
  [/<z>1<\/z>/, "$&$&", "1 of 300 /r/o has more than one <z> at a.xml:301:66"],
  [/(<total>.*)(<z>1<\/z>)/, "$2$1", "1 of 300 /r/o has <total> after <z>, and not before it at a.xml:301:19"],
  [/address/g, "adress", "<adress> (in 1 of 300 /r/o) may be a misspelling of <address> (in 299) at a.xml:301:29"],
])("%s changed to %j", (from, to, message) => {
  const text = file(usual(7).replace(from, to));

  test("is noted, and accepted", async () => {
    const { diagnostics, schema } = await infer({ name: "a.xml", text });
    expect(diagnostics.map((note) => note.message)).toEqual([message]);
    expect(validateSync(loadSchemaSync({ text: schema }), text).valid).toBe(true);
  });

  test("leaves no trace in the schema with tolerate", async () => {
    const result = await infer(
      [
        { name: "a.xml", text },
        { name: "b.xml", text: file() },
      ],
      { tolerate: 1 },
    );
    expect([result.refused, result.schema]).toEqual([["a.xml"], (await inferred([file(), file()])).schema]);
  });
});

test("what is more frequent than the tolerance stays", async () => {
  const text = file(usual("x"), usual("y"));
  const { accepts, refused } = await inferred([text], { tolerate: 0.5 });
  expect([accepts(text), refused]).toEqual([true, []]);
});

test("the place is the same in any order of files, and a profile has none", async () => {
  const files = ["b", "a"].map((name) => ({ name, text: file(usual(7).replace("7.5", name)) }));
  const { diagnostics, profile } = await infer(files);
  expect(diagnostics).toEqual((await infer(files.toReversed())).diagnostics);
  expect((await infer([], { profiles: [{ text: profile }] })).diagnostics).toMatchObject([
    { file: "", message: '2 of 600 values of /r/o/total are not a decimal: "a"' },
  ]);
});

test("many outliers are summed up, and all are in the report", async () => {
  const row = (value) => `<o>${[..."abcdefghijkl"].map((name) => `<${name}>${value}</${name}>`).join("")}</o>`;
  const { diagnostics, report } = await inferred([`<r>${numbered(200, row).join("")}${row("x")}</r>`]);
  expect([diagnostics.length, report.outliers.length]).toEqual([9, 12]);
  expect(diagnostics[8].message).toMatch(/^4 more/);
});

test("explain and the report give the evidence", async () => {
  const quantities = numbered(300, (n) => `<qty>${n + 2}</qty>`).join("");
  const { schema, report } = await inferred([`<o u="a&lt;b">${quantities}</o>`, "<o/>"], { explain: true });
  expect(schema).toContain("In 1 of 2 parents, 300 times in all. From 2 to 301.");
  expect(schema).toContain('On 1 of 2 elements. 1 value: "a&lt;b".');
  expect(report.elements[1]).toMatchObject({
    path: "/o/qty",
    text: { kinds: { integer: 300 }, least: "2", greatest: "301" },
  });
});
