// `matches`, `replace` and `tokenize` (F&O §7.6).
import { quote } from "../../support/diagnostic.js";
import type { TextItem } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { compileRegex, type Regex } from "../regex/regex.js";
import { booleanItem, stringItem } from "../values/items.js";
import { define, type FunctionDefinition } from "./definition.js";
import { optional, STRING, TEXT } from "./parameters.js";

const FLAGS = optional(STRING);

/** A regular expression that divides a text, which it cannot do if it matches nothing at all. */
function compileDivider(source: string, flags: string, run: Evaluation): Regex {
  const regex = compileRegex(source, flags, run);
  return regex.test("", run) ? fail("FORX0003", `the pattern ${quote(source)} matches the empty string`) : regex;
}

/**
 * Splits a replacement into literal text and the numbers of groups. With only one group, "$12" is that group and then
 * "2". A single digit that names no group stands for nothing.
 */
function parseReplacement(replacement: string, groups: number): (string | number)[] {
  return (replacement.match(/[^\\$]+|\\.?|\$\d*/gs) ?? []).flatMap((piece): (string | number)[] => {
    if (piece === "\\\\" || piece === "\\$") return [piece[1]];
    if (piece === "$" || piece[0] === "\\") {
      fail("FORX0004", `the replacement has a stray ${piece[0]}`, `write \\${piece[0]} for the character itself`);
    }
    if (piece[0] !== "$") return [piece];
    let end = 2;
    while (end < piece.length && Number(piece.slice(1, end + 1)) <= Math.max(groups, 9)) end++;
    const group = Number(piece.slice(1, end));
    return [group <= groups ? group : "", piece.slice(end)];
  });
}

function replace(run: Evaluation, text: string, source: string, replacement: string, flags = ""): TextItem {
  const regex = compileDivider(source, flags, run);
  const pieces = parseReplacement(replacement, regex.groups);
  const parts: string[] = [];
  let done = 0;
  const add = (part: string) => {
    run.holdItems(1);
    run.holdText(part.length);
    parts.push(part);
  };
  for (let match = regex.find(text, 0, run); match; match = regex.find(text, done, run)) {
    add(text.slice(done, match[0]));
    for (const piece of pieces)
      add(typeof piece === "string" ? piece : text.slice(match[2 * piece], match[2 * piece + 1]));
    done = match[1];
  }
  add(text.slice(done));
  return stringItem(parts.join(""));
}

function tokenize(run: Evaluation, text: string, source: string, flags = ""): TextItem[] {
  const regex = compileDivider(source, flags, run);
  if (text === "") return [];
  const tokens: TextItem[] = [];
  let done = 0;
  for (let match = regex.find(text, 0, run); match; match = regex.find(text, done, run)) {
    run.holdItems(1);
    tokens.push(stringItem(text.slice(done, match[0])));
    done = match[1];
  }
  tokens.push(stringItem(text.slice(done)));
  return tokens;
}

export const REGEX_FUNCTIONS: readonly FunctionDefinition[] = [
  define("matches", [TEXT, STRING, FLAGS], (run, text, source, flags = "") =>
    booleanItem(compileRegex(source, flags, run).test(text, run)),
  ),
  define("replace", [TEXT, STRING, STRING, FLAGS], replace),
  define("tokenize", [TEXT, STRING, FLAGS], tokenize),
];
