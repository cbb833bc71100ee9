import { beforeAll, describe, expect, test } from "vitest";
import { decodeText } from "../../src/xml/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { argumentsOf, COMMAND_LINES, filesFor } from "./commands.js";

const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?>\n${text}`;
const crlf = (text) => text.replaceAll("\n", "\r\n");
const TEXTS = Object.entries(filesFor({ a: "entrée", b: "größe", value: "café ½" }));

const CLEAN = { save: (text) => declared("UTF-8", text), pathOf: (role) => `${role}.xml` };

/** Each way changes several things at once, since every run is a process. */
const WAYS = [
  {
    name: "with a byte-order mark and CRLF, under an upper-case extension",
    save: (text) => `\ufeff${crlf(declared("UTF-8", text))}`,
    pathOf: (role) => `${role}.XML`,
  },
  {
    name: "as UTF-16 with a stale declaration, in a path with spaces and non-ASCII letters",
    save: (text) => Buffer.from(`\ufeff${declared("UTF-8", text)}`, "utf16le"),
    pathOf: (role) => `Мои файлы é/${role} 文.xml`,
  },
  {
    name: "as Latin-1 with no final newline",
    save: (text) => Buffer.from(declared("ISO-8859-1", text).trimEnd(), "latin1"),
    pathOf: CLEAN.pathOf,
  },
];

function runner({ save, pathOf }) {
  const cwd = folderWith(Object.fromEntries(TEXTS.map(([role, text]) => [pathOf(role), save(text)])));
  const withRoles = (text) => TEXTS.reduce((result, [role]) => result.replaceAll(pathOf(role), role), text);
  return ({ line, echoes }) => {
    const { status, stdout, stderr } = xmlkit(argumentsOf(line, pathOf), { cwd, encoding: "buffer" });
    const output = echoes
      ? decodeText(stdout, "")
          .text.replace(/^.*\?>/, "")
          .replaceAll("\r\n", "\n")
          .trimEnd()
      : stdout.toString();
    return { status, stdout: withRoles(output), stderr: withRoles(stderr.toString()) };
  };
}

const runClean = runner(CLEAN);
const ways = WAYS.map((way) => [way.name, runner(way)]);

// The first format of each command is enough: the others are made from the same result.
describe.each(COMMAND_LINES.filter(({ line }) => !line.includes("--format")))("$line", (command) => {
  let expected: unknown;
  beforeAll(() => {
    expected = runClean(command);
    expect(expected).toMatchObject({ status: command.status, stdout: expect.stringMatching(/größe/i) });
  });

  test.each(ways)("gives the same for files saved %s", (_, run) => {
    expect(run(command)).toEqual(expected);
  });
});
