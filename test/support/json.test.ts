import fc from "fast-check";
import { expect, test } from "vitest";
import { UsageError } from "../../src/support/errors.js";
import { jsonOf, readJson } from "../../src/support/json.js";

const FORMAT = { noun: "file", code: "bad-file", showsPaths: true };
const STRICT = { ...FORMAT, refusesDuplicates: true };

function mistakeOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError);
    return error.diagnostics[0];
  }
}

function check(top) {
  const { name, sizes, on } = top.fields("name", "sizes", "on");
  name.text();
  on.optional()?.flag();
  for (const size of sizes.optional()?.items() ?? []) size.count(1, 9);
}

// « and » mark the range that the diagnostic must give.
test.each([
  ['{"name": «5»}', "name: expected a string"],
  ['{"name": "a", "sizes": [1, «10»]}', "sizes[1]: expected a whole number from 1 to 9"],
  ['{"name": "a", "sizes": «{"a": []}»}', "expected a list"],
  ['{"name": "a", "on": true, "on": «1»}', "expected true or false"],
  ['{«"nmae"»: "a"}', '"nmae" has no meaning here'],
  ['{«"__proto__"»: {"name": "a"}}', '"__proto__" has no meaning here'],
  ['«{"on": true}»', '"name" is missing here'],
  ["«[]»", "expected an object"],
  ['{"name": "a",«}»', 'expected a name in double quotes, but found "}"'],
  ['{«name»: "a"}', 'expected a name in double quotes, but found "name"'],
  ['{"name" «"a"»}', 'expected ":"'],
  ['{"name": «True»}', "expected a value"],
  ['{"sizes": [1 «2»]}', 'expected "," or "]"'],
  ['{"sizes": [1,«]»}', "expected a value"],
  ['{"sizes": [1«»', 'expected "," or "]", but found the end of the file'],
  ['{"name": «"a\\x"»}', "has a wrong escape"],
  ["{} «// note»", "expected the end of the file"],
  ["«»", "expected a value"],
])("%s is refused", (marked, message) => {
  const mistake = mistakeOf(() => check(readJson(`\r\n${marked.replace(/[«»]/g, "")}`, "a.json", FORMAT)));
  const range = { line: 2, column: marked.indexOf("«") + 1, endLine: 2, endColumn: marked.indexOf("»") };
  expect(mistake).toMatchObject({ code: "bad-file", file: "a.json", ...range });
  expect(mistake.message).toContain(message);
});

test("a plain object gets the same checks", () => {
  const mistake = mistakeOf(() => check(jsonOf({ name: "a", on: undefined, sizes: [0] }, "<given>", FORMAT)));
  expect(mistake).toMatchObject({ line: 1, column: 1, message: "sizes[0]: expected a whole number from 1 to 9" });
});

test("__proto__ is a name like any other, and inherited names are missing", () => {
  const top = readJson('{"__proto__": "a"}', "a.json", STRICT);
  expect(top.entries().map(([name, value]) => [name, value.text(), value.range.column])).toEqual([
    ["__proto__", "a", 15],
  ]);
  expect(top.field("toString").optional()).toBeUndefined();
});

test.each(["[".repeat(200_000), "[".repeat(200_000) + "]".repeat(200_000)])("deep nesting is refused (%#)", (text) => {
  expect(mistakeOf(() => check(readJson(text, "a.json", FORMAT))).message).toBe("the file is nested too deeply");
});

test("byte-order marks and UTF-16 are read, and other encodings are refused at the first wrong byte", () => {
  const little = Buffer.from('\ufeff"é"', "utf16le");
  for (const content of ['\ufeff"é"', Buffer.from('\ufeff"é"'), little, Buffer.from(little).swap16()]) {
    expect(readJson(content, "a.json", FORMAT).text()).toBe("é");
  }
  const mistake = mistakeOf(() => readJson(Buffer.from('\n "é"', "latin1"), "a.json", FORMAT));
  expect(mistake).toMatchObject({ line: 2, column: 3, endColumn: 4, message: "the file is not in UTF-8" });
});

test("a text is refused, with a reason of our own, exactly where JSON.parse refuses it", () => {
  const pieces = [
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    '"a"',
    '"',
    "\\",
    "1",
    "0",
    "-",
    ".",
    "e",
    "null",
    " ",
    "\n",
    "\v",
    "\u00a0",
    "/*",
    "*/",
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 7 }), (parts) => {
    const text = parts.join("");
    const mistake = mistakeOf(() => readJson(text, "a.json", FORMAT).range);
    if (mistake) expect(mistake.message).toMatch(/not JSON: (expected|this string)/);
    if (mistake) expect(() => JSON.parse(text)).toThrow();
  });
  fc.assert(property, { numRuns: 3000 });
});
