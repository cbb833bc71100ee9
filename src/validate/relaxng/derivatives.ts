// The derivative of a pattern by an event is the pattern that the rest must match. By an element that matches `a`,
// the derivative of `(a, b) | (a, c) | d` is `b | c`. A sequence is valid if its last derivative is nullable.
// See James Clark, "An algorithm for RELAX NG validation" (2002).
//
// Here every step has two halves. `nextAtoms` lists the atoms that could match an event. The caller tries them, and
// `derivative` then needs to know only which of them did, so its result can be cached whatever the event's value.
import { remember } from "../../support/memo.js";
import {
  ATTRIBUTES,
  type AtomOfSort,
  EMPTY,
  inSchemaOrder,
  isAtom,
  type NamedAtom,
  NOT_ALLOWED,
  type Pattern,
  type PatternTable,
} from "./patterns.js";

type AtomSort = keyof AtomOfSort;

/** Which parts of a pattern a walk goes into. */
type Descent = (pattern: Pattern) => readonly Pattern[];

/** The parts in which the next child can be matched. */
const nextParts: Descent = ({ kind, parts }) =>
  kind === "content" || (kind === "group" && !parts[0].nullable) ? [parts[0]] : parts;

/** Attributes match in any order, so every part counts. */
const allParts: Descent = ({ kind, parts }) => (kind === "content" ? [parts[0]] : parts);

/** The parts in which a child would bring the end of the content nearer. */
const neededParts: Descent = ({ kind, parts }) => {
  const needed = parts.filter(({ nullable }) => !nullable);
  return kind === "content" || kind === "group" ? needed.slice(0, 1) : needed;
};

function atomsIn<S extends AtomSort>(root: Pattern, wanted: S, descend: Descent): AtomOfSort[S][] {
  const reached = new Set([root]);
  for (const pattern of reached) for (const part of descend(pattern)) if (part.holds & wanted) reached.add(part);
  return inSchemaOrder(
    [...reached].filter((pattern): pattern is AtomOfSort[S] => isAtom(pattern) && pattern.holds === wanted),
  );
}

/** The atoms of the wanted sort that can match the next event. */
export function nextAtoms<S extends AtomSort>(pattern: Pattern, wanted: S): AtomOfSort[S][] {
  return atomsIn(pattern, wanted, wanted === ATTRIBUTES ? allParts : nextParts);
}

/** Those of the next atoms that are not optional. */
export function neededAtoms<S extends AtomSort>(pattern: Pattern, wanted: S): AtomOfSort[S][] {
  return atomsIn(pattern, wanted, neededParts);
}

/** The atoms that can match now or later. */
export function remainingAtoms<S extends AtomSort>(pattern: Pattern, wanted: S): AtomOfSort[S][] {
  return atomsIn(pattern, wanted, allParts);
}

/**
 * The derivative by an event that matches these atoms, which are all of one sort, or that matches `ANY_TEXT`.
 * With `skipping`, whatever is required before them is taken as given, which is a way to go on after an error.
 */
export function derivative(table: PatternTable, root: Pattern, atoms: readonly Pattern[], skipping = false): Pattern {
  const matched = new Set(atoms);
  const sort = atoms[0]?.holds ?? 0;
  const known = new Map<Pattern, Pattern>();
  const derive = (pattern: Pattern): Pattern =>
    pattern.holds & sort ? remember(known, pattern, () => deriveAnew(pattern)) : NOT_ALLOWED;
  const deriveAnew = (pattern: Pattern): Pattern => {
    const { kind, parts } = pattern;
    const [first, second] = parts;
    table.work++;
    switch (kind) {
      case "choice":
        return table.choice(parts.map(derive));
      case "content":
        return table.content(derive(first), second);
      case "oneOrMore":
        return table.pair("group", derive(first), table.optional(pattern));
      case "group":
      case "interleave": {
        const inFirst = table.pair(kind, derive(first), second);
        if (kind === "interleave" || sort === ATTRIBUTES)
          return table.choice([inFirst, table.pair(kind, first, derive(second))]);
        return first.nullable || skipping ? table.choice([inFirst, derive(second)]) : inFirst;
      }
      default:
        return !matched.has(pattern) ? NOT_ALLOWED : kind === "text" ? pattern : EMPTY;
    }
  };
  return derive(root);
}

/**
 * The derivative by the end of a start tag, where each attribute that has not come becomes `notAllowed`.
 * With `EMPTY` as the replacement, the missing attributes are taken as given.
 */
export function withoutAttributes(table: PatternTable, root: Pattern, replacement = NOT_ALLOWED): Pattern {
  const known = new Map<Pattern, Pattern>();
  const close = (pattern: Pattern): Pattern =>
    pattern.holds & ATTRIBUTES ? remember(known, pattern, () => closeAnew(pattern)) : pattern;
  const closeAnew = ({ kind, parts }: Pattern): Pattern => {
    switch (kind) {
      case "choice":
        return table.choice(parts.map(close));
      case "content":
        return table.content(close(parts[0]), parts[1]);
      case "oneOrMore":
        return table.oneOrMore(close(parts[0]));
      case "group":
      case "interleave":
        return table.pair(kind, close(parts[0]), close(parts[1]));
      default:
        return replacement;
    }
  };
  return close(root);
}

/** The attributes that a start tag lacks: `all` that it must have, or else `some` of which it needs at least one. */
export interface MissingAttributes {
  readonly all: readonly NamedAtom[];
  readonly some: readonly NamedAtom[];
}

/** For a pattern whose start tag cannot end yet. `keyOf` is the same for two atoms if they have the same name. */
export function missingAttributes(root: Pattern, keyOf: (atom: NamedAtom) => string): MissingAttributes {
  const known = new Map<Pattern, MissingAttributes>();
  const missingIn = (pattern: Pattern): MissingAttributes =>
    pattern.holds & ATTRIBUTES ? remember(known, pattern, () => missingAnew(pattern)) : { all: [], some: [] };
  const missingAnew = (pattern: Pattern): MissingAttributes => {
    if (isAtom(pattern)) return { all: [pattern as NamedAtom], some: [pattern as NamedAtom] };
    const inParts = allParts(pattern).map(missingIn);
    const some = [...new Set(inParts.flatMap((part) => part.some))];
    if (pattern.kind !== "choice") return { all: inParts.flatMap((part) => part.all), some };
    if (inParts.some((part) => part.some.length === 0)) return { all: [], some: [] };
    const isInEach = (key: string): boolean => inParts.every(({ all }) => all.some((atom) => keyOf(atom) === key));
    return { all: inParts[0].all.filter((atom) => isInEach(keyOf(atom))), some };
  };
  return missingIn(root);
}
