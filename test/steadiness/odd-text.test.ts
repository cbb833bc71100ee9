import { describe, expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { argumentsOf, COMMAND_LINES, filesFor } from "./commands.js";
import { NOT_LINUX } from "./processes.js";

describe("names that every JavaScript object has", () => {
  const special = folderWith(filesFor({ a: "__proto__", b: "constructor", value: "toString" }));
  // Of the same shapes and lengths, and in the same order when sorted.
  const ordinary = folderWith(filesFor({ a: "__prutu__", b: "cunstructur", value: "tuString" }));
  const asOrdinary = (text) =>
    text.replace(/proto|constructor|toString/gi, (word) => word.replaceAll("o", "u").replaceAll("O", "U"));
  // The model's identifiers avoid these names by a suffix, which also moves its columns.
  const words = (text) => text.replace(/(?<=tur|tu)(_+|Value)/g, "").replace(/ +/g, " ");

  test.each(COMMAND_LINES)("are ordinary in $line", ({ line, status }) => {
    const [found, expected] = [special, ordinary].map((cwd) => xmlkit(argumentsOf(line), { cwd }));
    expect([found.status, expected.status]).toEqual([status, status]);
    expect(found.stdout).toMatch(/constructor/i);
    expect(words(asOrdinary(found.stdout + found.stderr))).toBe(words(asOrdinary(expected.stdout + expected.stderr)));
  });
});

describe.skipIf(NOT_LINUX)("control characters and CI commands, in values and in file names", () => {
  const value = "\u009b2J\u202e&#13;&#10;::error::forged&#10; ::stop-commands::x ##[error] ##vso[task.complete]";
  const pathOf = (role) => `${role}\x1b[2J\n::warning::forged\r##[group].xml`;
  const files = Object.entries(filesFor({ a: "a", b: "b", value }));
  const cwd = folderWith(Object.fromEntries(files.map(([role, text]) => [pathOf(role), text])));

  test.each(COMMAND_LINES)("are inert in $line", ({ line, status, isData }) => {
    const run = xmlkit(argumentsOf(line, pathOf), { cwd });
    const report = isData ? run.stderr : run.stdout + run.stderr;
    expect(run.status).toBe(status);
    expect(report.replaceAll("\n", "")).not.toMatch(/\p{Cc}|\u202e|##\w*\[/u);
    expect(report).not.toMatch(/^\s*::/m);
  });
});
