import { type PatternNode, parsePattern } from "./pattern/parse.js";
import type { BuiltinName } from "./simple-type.js";

const NCNAME = "[\\i-[:]][\\c-[:]]*";
const SECONDS = "[0-9]+(\\.[0-9]+)?S";
const TIME = `T([0-9]+H([0-9]+M)?(${SECONDS})?|[0-9]+M(${SECONDS})?|${SECONDS})`;

/** The built-in types whose whole lexical space a short pattern gives. */
const FORMS: Partial<Record<BuiltinName, string>> = {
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
};

const trees = new Map<string, PatternNode>();

/** For a pattern of our own: the same tree each time, and so the same automaton. */
export function knownPattern(source: string): PatternNode {
  const tree = trees.get(source) ?? parsePattern(source);
  trees.set(source, tree);
  return tree;
}

export function formOf(name: BuiltinName): PatternNode | undefined {
  const source = FORMS[name];
  return source === undefined ? undefined : knownPattern(source);
}
