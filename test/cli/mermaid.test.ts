import { expect, test } from "vitest";
import { xmlkit } from "../helpers/cli.js";
import { derived, repeat, sequence, type, xsd } from "../xsd/schemas.js";

const holding = (name, child, target) => type(name, sequence(`<xs:element name="${child}" type="${target}"/>`));
const draw = (body, ...args) => xmlkit(["model", "-", "--format", "mermaid", ...args], { input: xsd(body) });
const CHAIN = `<xs:element name="start" type="a-type"/>${holding("a-type", "b", "B")}${derived("B", "extension", "C", "")}${type("C", "")}${type("D", "")}`;

test.each([
  ["--root start", ["AType", "B", "C"]],
  ["--root a-type --depth 1", ["AType", "B"]],
  ["--root AType --depth 0", ["AType"]],
  ["--root B", ["B", "C"]],
  ["--depth 1", ["AType", "B"]],
])("%s draws %j, and no arrow to anything else", (line, classes) => {
  const { stdout } = draw(CHAIN, ...line.split(" "));
  expect(stdout.match(/(?<=class )\w+/g).sort()).toEqual(classes);
  expect(stdout.match(/--/g) ?? []).toHaveLength(classes.length - 1);
});

test("an unknown root is refused, with the nearest name", () => {
  expect(draw(CHAIN, "--root", "strat")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean start?"),
  });
});

test("a diagram that is too long for Mermaid comes with a warning", () => {
  const long = repeat(900, (i) => holding(`Step${i}`, "following", `Step${(i + 1) % 900}`));
  expect(draw(long)).toMatchObject({ status: 0, stderr: expect.stringMatching(/50,000[\s\S]*--root/) });
  expect(draw(long, "--root", "Step0", "--depth", "2").stderr).toBe("");
});

test("names that Mermaid would misread are quoted", () => {
  const { stdout } = draw(holding("Road", "direction", "पता") + holding("TBar", "road", "Road") + type("पता", ""));
  expect(stdout).toContain('  Road --> "1" `पता` : direction\n  `TBar` --> "1" Road : road\n');
  expect(stdout).toContain("class `पता`");
});
