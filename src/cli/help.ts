// The pages of `--help`, laid out by yargs from the data of the commands.
import yargs, { type Argv, type Options } from "yargs";
import { flagName } from "./arguments.js";
import { type Command, GLOBAL_OPTIONS, type OptionSpec, type OptionSpecs, optionsOfCommand } from "./command.js";

const EXIT_CODES = `Exit codes:
  0  done, nothing found
  1  a finding: a malformed or invalid document, a breaking change
  2  wrong usage, or a file that cannot be read or written
  3  a schema does not compile`;

export function overviewHelp(commands: readonly Command[]): Promise<string> {
  const page = newPage(GLOBAL_OPTIONS).usage("Usage: xmlkit COMMAND [options]");
  for (const { name, describe } of commands) page.command(name, describe);
  return page.epilogue(`${EXIT_CODES}\n\nRun xmlkit COMMAND --help for its options and examples.`).getHelp();
}

export async function commandHelp(command: Command): Promise<string> {
  const { name, usage, describe, examples } = command;
  const page = newPage(optionsOfCommand(command));
  page.usage(`Usage: xmlkit ${name} ${usage}\n\n${describe}`);
  // Not as yargs examples: it would fold each command line into a column, and those are for copying.
  const lines = examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`);
  return `${await page.getHelp()}\n\nExamples:\n${lines.join("\n\n")}`;
}

function newPage(specs: OptionSpecs): Argv {
  const width = process.stdout.isTTY ? Math.min(process.stdout.columns || 100, 120) : 100;
  const page = yargs([]).scriptName("xmlkit").locale("en").help(false).version(false).wrap(width);
  const ungroupedFirst = Object.entries(specs).sort(([, a], [, b]) => Number("group" in a) - Number("group" in b));
  for (const [name, spec] of ungroupedFirst) page.option(flagName(name, spec), toYargs(spec));
  return page;
}

function toYargs({ type, describe, alias, synonym, choices, default: preset, group }: OptionSpec): Options {
  return {
    type: type === "count" ? "number" : type === "strings" ? "string" : type,
    describe: type === "strings" && !/repeat/i.test(describe) ? `${describe} (repeatable)` : describe,
    group: `${group ?? "Options"}:`,
    alias: [alias ?? [], synonym ?? []].flat(),
    ...(choices ? { choices } : {}),
    ...(preset === undefined || type === "boolean" ? {} : { default: preset }),
  };
}
