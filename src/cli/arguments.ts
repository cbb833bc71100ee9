// Parses a command's words into operands and typed options.
import type { ParseArgsConfig } from "node:util";
import { listOf, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { didYouMean, nearest } from "../support/suggest.js";
import type { OptionSpec, OptionSpecs, OptionValues } from "./command.js";

// Not an `import`, for the reason given in node/fs.ts.
const { parseArgs } = process.getBuiltinModule("node:util");

type OptionValue = boolean | string | string[] | number | undefined;

interface OptionToken {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

interface ParsedArguments<Specs extends OptionSpecs> {
  readonly operands: string[];
  readonly options: OptionValues<Specs>;
}

/** Throws UsageError. Node splits the words; the checks and their wording are ours. */
export function parseArguments<Specs extends OptionSpecs>(
  args: readonly string[],
  specs: Specs,
): ParsedArguments<Specs> {
  const known = new Map(Object.entries(specs));
  const values = new Map<string, OptionValue>();
  const options: ParseArgsConfig["options"] = {};
  const synonyms = new Map<string, string>();
  for (const [name, { type, alias, synonym, default: preset }] of known) {
    options[name] = { type: type === "boolean" ? "boolean" : "string", ...(alias ? { short: alias } : {}) };
    if (synonym) {
      options[synonym] = { type: options[name].type };
      synonyms.set(synonym, name);
    }
    values.set(name, type === "strings" ? [] : (preset ?? (type === "boolean" ? false : undefined)));
  }

  // Node's parser is quadratic in the number of words, so it gets only those from the first option to the last.
  const isDashed = (word: string): boolean => word.startsWith("-");
  const first = Math.max(args.findIndex(isDashed), 0);
  const words = args.slice(first, args.findLastIndex(isDashed) + 2);
  const operands = args.slice(0, first);
  for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
    if (token.kind === "positional") operands.push(token.value);
    if (token.kind !== "option") continue;
    const name = synonyms.get(token.name) ?? token.name;
    const spec = known.get(name);
    const negated = name.replace(/^no-/, "");
    if (spec?.type === "boolean") values.set(name, switchValue(token));
    else if (spec?.type === "strings") (values.get(name) as string[]).push(textValue(token, spec));
    else if (spec?.type === "count") values.set(name, countValue(token, spec));
    else if (spec) values.set(name, textValue(token, spec));
    else if (known.get(negated)?.type === "boolean") values.set(negated, !switchValue(token));
    else throw unknownOption(token.rawName.startsWith("--") ? token.rawName : words[token.index], specs);
  }
  return {
    operands: operands.concat(args.slice(first + words.length)),
    options: Object.fromEntries(values) as OptionValues<Specs>,
  };
}

/** The flag as users type it. */
export function flagName(name: string, spec: OptionSpec): string {
  return spec.default === true ? `no-${name}` : name;
}

export function unknownOption(word: string, specs: OptionSpecs): UsageError {
  const flags = Object.entries(specs).flatMap(([name, spec]) => [flagName(name, spec), spec.synonym ?? []].flat());
  const typed = word.replace(/^-+|=.*/gs, "");
  const meant = flags.includes(typed) ? typed : (nearest(typed, flags) ?? flags.find((flag) => startsAs(flag, typed)));
  return new UsageError(`unknown option ${word}`, meant && `did you mean --${meant}?`);
}

function startsAs(flag: string, typed: string): boolean {
  return typed.length > 2 && (flag.startsWith(typed) || typed.startsWith(flag));
}

function switchValue({ rawName, value }: OptionToken): boolean {
  if (value === undefined || value === "true") return true;
  if (value === "false") return false;
  throw new UsageError(`${rawName} takes no value`);
}

function textValue({ rawName, value, inlineValue }: OptionToken, { choices }: OptionSpec): string {
  const text = inlineValue && !rawName.startsWith("--") ? value?.replace(/^=/, "") : value;
  if (!text) throw new UsageError(`${rawName} needs a value`, choices && `choose ${listOf(choices)}`);
  if (!inlineValue && /^-\D/.test(text)) {
    throw new UsageError(`${rawName} needs a value`, `if ${text} is the value, write ${rawName}=${text}`);
  }
  if (!choices || choices.includes(text)) return text;
  throw new UsageError(`${rawName} must be ${listOf(choices)}, not ${quote(text)}`, didYouMean(text, choices));
}

function countValue(token: OptionToken, spec: OptionSpec): number {
  const text = textValue(token, spec);
  const least = spec.least ?? 0;
  if (/^\d+$/.test(text) && Number(text) >= least) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new UsageError(`${token.rawName} must be a whole number of at least ${least}, not ${quote(text)}`);
}
