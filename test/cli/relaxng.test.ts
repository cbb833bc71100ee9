// The commands with a RELAX NG schema: their exit codes, and which of them need a schema that suits the ID checks.
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";

const cwd = folderWith({
  "links.rnc": "element r { attribute to { xsd:IDREF } }",
  "incorrect.rnc": "element r { token, token }",
  "element-id.rnc": "element r { attribute to { text }, xsd:ID? }",
  "library.rnc": 'datatypes d = "urn:d" element r { attribute to { d:t } }',
  "a.xml": '<r to="elsewhere"/>',
});

test.each([
  ["validate a.xml --schema links.rnc", 1, "error[cvc-id.1]"],
  ["validate a.xml --schema links.rnc --no-id-check", 0, "1 valid"],
  ["validate --schema-only --schema incorrect.rnc", 3, "incorrect.rnc:1:20"],
  ["model incorrect.rnc", 3, "incorrect.rnc:1:20"],
  ["convert incorrect.rnc out.rng", 1, "incorrect.rnc:1:20"],
  ["validate a.xml --schema element-id.rnc", 3, "error[rng-id-type]"],
  ["validate a.xml --schema element-id.rnc --no-id-check", 0, "1 valid"],
  ["model element-id.rnc", 0, "warning[rng-id-type]"],
  ["validate a.xml --schema library.rnc", 3, "error[rng-datatype-library]"],
  ["validate a.xml --schema library.rnc --lenient", 2, "error[unresolved-name]"],
  ["model library.rnc", 0, "warning[rng-datatype-library]"],
])("%s exits %i", (line, expected, words) => {
  const { status, stdout, stderr } = xmlkit(line.split(" "), { cwd });
  expect({ status, output: stdout + stderr }).toEqual({ status: expected, output: expect.stringContaining(words) });
});
