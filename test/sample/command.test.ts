import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { xsd } from "../xsd/schemas.js";
import { element, SHOP, sequence } from "./schemas.js";

const cwd = folderWith({
  "shop.xsd": xsd(SHOP),
  notes: "mine",
  "taken/sample-001.xml": "mine",
  "taken/sample-002.xml/notes": "mine",
  "turtle.xsd": xsd(element("turtle", sequence('<xs:element ref="turtle"/>'))),
});
const run = (line: string) => xmlkit(["sample", ...line.split(" ")], { cwd });

test("the document goes to standard output or to a file, and the notes to standard error", () => {
  const { status, stdout, stderr } = run("shop.xsd");
  expect(status).toBe(0);
  expect(stderr).toContain("took <shop> as the root");
  expect(run("shop.xsd -q -o shop.xml")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(readFileSync(join(cwd, "shop.xml"), "utf8")).toBe(stdout);
});

test("--count fills a folder, and reports the share", () => {
  const { stderr } = run("shop.xsd --count 3 --seed 5 -o valid");
  expect(readdirSync(join(cwd, "valid"))).toEqual(["sample-001.xml", "sample-002.xml", "sample-003.xml"]);
  expect(stderr).toContain("100% of the element declarations (11 of 11)");
});

test("--invalid names each file by its fault, or prints one document", () => {
  run("shop.xsd --invalid -o invalid");
  expect(readdirSync(join(cwd, "invalid"))).toContain("invalid-002-wrong-datatype.xml");
  expect(run("shop.xsd --invalid").stdout.match(/<!-- Invalid/g)).toHaveLength(1);
});

test("a file that has the name meant for the folder is not replaced", () => {
  expect(run("shop.xsd --invalid -o notes")).toMatchObject({ status: 2, stderr: expect.stringContaining("folder") });
  expect(readFileSync(join(cwd, "notes"), "utf8")).toBe("mine");
});

test("if one document cannot be written, none is", () => {
  expect(run("shop.xsd --count 3 -o taken").status).toBe(2);
  expect(readdirSync(join(cwd, "taken"))).toEqual(["sample-001.xml", "sample-002.xml"]);
  expect(readFileSync(join(cwd, "taken", "sample-001.xml"), "utf8")).toBe("mine");
});

test("where no document exists, it exits with 1, points at the declaration and writes nothing", () => {
  const { status, stderr } = run("turtle.xsd -o turtle.xml");
  expect(status).toBe(1);
  expect(stderr).toMatch(/each <turtle> must hold another <turtle>.*turtle\.xsd:2:1/s);
  expect(existsSync(join(cwd, "turtle.xml"))).toBe(false);
});

test.each([
  ["shop.xsd --count 2", "need a folder"],
  ["shop.xsd -o shop.xsd", "shop.xsd"],
  ["shop.xsd --root nothing", "no global element"],
])("%s is wrong usage", (line, message) => {
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
