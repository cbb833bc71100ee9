// The lexical spaces of some built-in types, written as XSD patterns. The fast checks and the comparison of types both
// run them as automata.
import { remember } from "../support/memo.js";
import { type PatternNode, parsePattern } from "./pattern/parse.js";
import type { BuiltinName } from "./simple-type.js";

export const NCNAME = "[\\i-[:]][\\c-[:]]*";
const SECONDS = "[0-9]+(\\.[0-9]+)?S";
const TIME = `T([0-9]+H([0-9]+M)?(${SECONDS})?|[0-9]+M(${SECONDS})?|${SECONDS})`;

/** The built-in types whose whole lexical space fits in a short pattern. */
const LEXICAL_PATTERNS: Partial<Record<BuiltinName, string>> = {
  boolean: "true|false|1|0",
  language: "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
  NMTOKEN: "\\c+",
  Name: "\\i\\c*",
  NCName: NCNAME,
  ID: NCNAME,
  IDREF: NCNAME,
  ENTITY: NCNAME,
  hexBinary: "([0-9a-fA-F]{2})*",
  duration: `-?P(([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)(${TIME})?|${TIME})`,
  yearMonthDuration: "-?P([0-9]+Y([0-9]+M)?|[0-9]+M)",
  dayTimeDuration: `-?P([0-9]+D(${TIME})?|${TIME})`,
};

const trees = new Map<string, PatternNode>();

/** Parses one of our own patterns. The same text always gives the same tree, and so shares one automaton. */
export function knownPattern(source: string): PatternNode {
  return remember(trees, source, () => parsePattern(source));
}

export function lexicalPatternOf(name: BuiltinName): PatternNode | undefined {
  const source = LEXICAL_PATTERNS[name];
  return source === undefined ? undefined : knownPattern(source);
}
