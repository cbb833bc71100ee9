// Finds the command on a command line, runs it, and turns whatever it throws into a message and an exit code.
import { listOf, quote } from "../support/diagnostic.js";
import { DocumentError, isUnchecked, SampleError, SchemaError, UsageError, XmlkitError } from "../support/errors.js";
import { nearest } from "../support/suggest.js";
import { parseArguments, unknownOption } from "./arguments.js";
import { takeColourFlags } from "./colour.js";
import { type Command, EXIT, GLOBAL_OPTIONS } from "./command.js";
import { printDiagnostics, printLines, setQuiet, writeOutput } from "./terminal.js";
import { packageVersion } from "./version.js";

export async function runCommandLine(words: readonly string[], commands: readonly Command[]): Promise<number> {
  let command: Command | undefined;
  try {
    const argv = takeColourFlags(words);
    const at = argv.findIndex((word) => !word.startsWith("-") && word !== "help");
    const before = (at < 0 ? argv : argv.slice(0, at)).map((word) => (word === "help" ? "--help" : word));
    const stray = before.find((word) => !/^(-[hqvV]|--help|--quiet|--version)$/.test(word));
    if (stray) throw unknownOption(stray, GLOBAL_OPTIONS);
    if (before.some((word) => /^-[vV]$|^--version$/.test(word))) return showVersion();
    if (at < 0) return await showOverview(commands, before.some(isHelpFlag));
    command = findCommand(argv[at], commands);
    return await runCommand(command, [...before, ...argv.slice(at + 1)], commands);
  } catch (error) {
    // Standard error may be broken too, and then the exit code is all that is left.
    await reportFailure(error, command).catch(() => {});
    return exitCodeOf(error);
  }
}

function exitCodeOf(error: unknown): number {
  if (error instanceof DocumentError) return isUnchecked(error) ? EXIT.usage : EXIT.finding;
  if (error instanceof SampleError) return EXIT.finding;
  return error instanceof SchemaError ? EXIT.schema : EXIT.usage;
}

function findCommand(name: string, commands: readonly Command[]): Command {
  const command = commands.find((candidate) => candidate.name === name);
  if (command) return command;
  const names = commands.map((candidate) => candidate.name);
  const meant = nearest(name, names) ?? names.find((candidate) => name.length > 2 && candidate.startsWith(name));
  const hint = meant ? `did you mean ${meant}?` : `the commands are ${listOf(names, "and")}`;
  throw new UsageError(`unknown command ${quote(name)}`, hint);
}

async function runCommand(command: Command, args: readonly string[], commands: readonly Command[]): Promise<number> {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (flags.some(isHelpFlag)) {
    const { commandHelp } = await import("./help.js");
    writeOutput(`${await commandHelp(command)}\n`);
    return EXIT.ok;
  }
  if (flags.includes("--version")) return showVersion();
  const { operands, options } = parseArguments(command.raw ? [] : args, { ...command.options, ...GLOBAL_OPTIONS });
  setQuiet(options.quiet);
  return command.run(command.raw ? [...args] : operands, options as never, commands);
}

function isHelpFlag(word: string): boolean {
  return word === "--help" || word === "-h";
}

async function showOverview(commands: readonly Command[], asked: boolean): Promise<number> {
  const { overviewHelp } = await import("./help.js");
  await printLines(asked ? "stdout" : "stderr", (await overviewHelp(commands)).split("\n"));
  return asked ? EXIT.ok : EXIT.usage;
}

function showVersion(): number {
  writeOutput(`${packageVersion()}\n`);
  return EXIT.ok;
}

async function reportFailure(error: unknown, command: Command | undefined): Promise<void> {
  if (!(error instanceof XmlkitError)) {
    const cause = error instanceof Error ? error.message : String(error);
    const trace = process.env.XMLKIT_DEBUG && error instanceof Error ? error.stack?.split("\n") : undefined;
    return printLines("stderr", trace ?? [`xmlkit: internal error: ${cause} (XMLKIT_DEBUG=1 shows where)`]);
  }
  await printDiagnostics(error.diagnostics);
  if (!(error instanceof UsageError) || error.diagnostics.some(({ hint, code }) => hint || code === "bad-plan")) return;
  const usage = command ? `${command.name} ${command.usage}` : "COMMAND [options]";
  await printLines("stderr", [`  = usage: xmlkit ${usage}`, "  = --help lists the options"]);
}
