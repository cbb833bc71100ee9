// A compiled regular expression. Whether it matches at all is usually a question for the matcher of XML Schema's
// patterns, which takes one table look-up for each character. Where the match and its groups lie is left to search.ts.
import { liveStates } from "../../datatypes/pattern/counting-automaton.js";
import { matcherFor } from "../../datatypes/pattern/matcher.js";
import { PatternError, type PatternNode } from "../../datatypes/pattern/parse.js";
import { quote } from "../../support/diagnostic.js";
import { lazy, remember } from "../../support/memo.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { ANY_CHARACTER, type ParsedRegex, parseRegex, type RegexNode } from "./parse.js";
import { compileProgram } from "./program.js";
import { type Registers, search } from "./search.js";

export interface Regex {
  readonly groups: number;
  test(text: string, run: Evaluation): boolean;
  /** The first match at or after `from`: the start and end of the whole, and then of each group. */
  find(text: string, from: number, run: Evaluation): Registers | undefined;
}

/** Patterns may come from the document, so the cache is emptied when their texts add up to this length. */
const CACHED_CHARACTERS = 20_000;
/** The steps for compiling one character of a pattern, and for moving one thread of the pattern matcher. */
const COMPILE_STEPS = 250;
const THREAD_STEPS = 50;
/** The pattern matcher cannot be stopped within one character, so it gets no pattern with more threads than this. */
const MAX_LIVE_STATES = 1000;
const ANY_TEXT: PatternNode = { kind: "repeat", item: ANY_CHARACTER, min: 0, max: Infinity };

/** By flags, and then by source. */
const cache = new Map<string, Map<string, Regex>>();
let cachedCharacters = 0;

export function compileRegex(source: string, flags: string, run: Evaluation): Regex {
  const known = cache.get(flags)?.get(source);
  if (known) return known;
  if (/[^smix]/.test(flags)) fail("FORX0001", `the flags ${quote(flags)} may hold only s, m, i and x`);
  run.holdItems(source.length);
  run.spend(source.length * COMPILE_STEPS);
  const regex = build(parse(source, flags));
  cachedCharacters += flags.length + source.length;
  if (cachedCharacters > CACHED_CHARACTERS) {
    cache.clear();
    cachedCharacters = 0;
  }
  remember(cache, flags, () => new Map()).set(source, regex);
  return regex;
}

function parse(source: string, flags: string): ParsedRegex {
  try {
    return parseRegex(source, flags);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const code = error.code.startsWith("limit-") ? error.code : "FORX0002";
    return fail(code, `the pattern ${quote(source)} is not valid: ${error.message}`, error.hint);
  }
}

function build(parsed: ParsedRegex): Regex {
  const program = lazy(() => compileProgram(parsed));
  const find: Regex["find"] = (text, from, run) => search(program(), text, from, run);
  const pattern = wholeTextPattern(parsed.tree, !parsed.flags.includes("m"));
  if (!pattern || liveStates(pattern) > MAX_LIVE_STATES) {
    return { groups: parsed.groups, find, test: (text, run) => find(text, 0, run) !== undefined };
  }
  const matcher = matcherFor(pattern);
  const test: Regex["test"] = (text, run) => matcher.matches(text, (threads) => run.spend(threads * THREAD_STEPS));
  return { groups: parsed.groups, find, test };
}

/** The pattern facet that accepts the texts in which the expression matches: for `^ab`, that is `ab.*`. */
function wholeTextPattern(tree: RegexNode, anchorsMeanEnds: boolean): PatternNode | undefined {
  const branches = (tree.kind === "choice" ? tree.items : [tree]).map((branch): RegexNode => {
    const items = branch.kind === "sequence" ? branch.items : [branch];
    const isAnchor = (node: RegexNode | undefined, side: string) =>
      anchorsMeanEnds && node?.kind === "anchor" && node.side === side;
    const started = isAnchor(items[0], "^") ? items.slice(1) : [ANY_TEXT, ...items];
    return { kind: "sequence", items: isAnchor(started.at(-1), "$") ? started.slice(0, -1) : [...started, ANY_TEXT] };
  });
  return asPattern({ kind: "choice", items: branches });
}

/** Undefined if the node holds an anchor or a back-reference. */
function asPattern(node: RegexNode): PatternNode | undefined {
  switch (node.kind) {
    case "set":
      return node;
    case "group":
      return asPattern(node.item);
    case "sequence":
    case "choice": {
      const items = node.items.map(asPattern);
      return items.every((item) => item !== undefined) ? { kind: node.kind, items } : undefined;
    }
    case "repeat":
    case "reluctant": {
      const item = asPattern(node.item);
      return item && { kind: "repeat", item, min: node.min, max: node.max };
    }
    default:
      return undefined;
  }
}
