// `--xsd-version`, in each command that loads a schema.
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { all, elements, xsd } from "../xsd/schemas.js";

const cwd = folderWith({
  "a.xsd": xsd(`<xs:element name="r"><xs:complexType>${all(elements("a+ b"))}</xs:complexType></xs:element>`),
  "a.xml": "<r><a/><b/><a/></r>",
  "b.xml": "<r><b/><a/></r>",
});

test.each([
  "validate a.xml b.xml --xsd a.xsd --jobs 2",
  "migrate a.xml b.xml --from a.xsd --to a.xsd -o out/ --jobs 2",
  "diff a.xsd a.xsd",
  "model a.xsd",
  "generate a.xsd",
  "to-json a.xml --xsd a.xsd",
  "convert a.xsd a.rnc",
])("%s reads XSD 1.1 with the option, and names it otherwise", (line) => {
  const args = line.split(" ");
  const { status, stdout, stderr } = xmlkit(args, { cwd });
  // `convert` has the exit codes of Trang.
  expect([status, stdout + stderr]).toEqual([
    args[0] === "convert" ? 1 : 3,
    expect.stringContaining("use --xsd-version 1.1"),
  ]);
  expect(xmlkit([...args, "--xsd-version", "1.1"], { cwd }).status).toBe(0);
});

test("the libxml2 engine refuses XSD 1.1", () => {
  const { status, stderr } = xmlkit("validate a.xml --xsd a.xsd --engine libxml2 --xsd-version 1.1".split(" "), {
    cwd,
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining("needs the native engine")]);
});
