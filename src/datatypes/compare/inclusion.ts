// Decides whether every literal that is valid under one simple type is valid under another.
//
// xs:byte is included in xs:int, as the bounds show. xs:int is not included in the pattern `[0-9]+`, and a negative
// number is the counter-example. The methods are tried from the cheapest on:
//
//   1. The definitions: equal types, facets that imply others, and the parts of lists and unions.
//   2. Likely counter-examples, such as the values next to a bound.
//   3. Automata: search the strings that the first type may accept and the second may refuse.
//
// The automata are not exact for every type, so the first type gets one that accepts too much and the second one that
// accepts too little. If no string lies between the two, inclusion is proved. Any counter-example is confirmed by
// validating it against both types. So the answer can be "unknown", but it is never wrong.

import { isLimitOfTest } from "../../support/errors.js";
import { remember } from "../../support/memo.js";
import { builtin } from "../builtins.js";
import { boundsOf, enumeratedValues, lengthRange } from "../facets.js";
import { acceptsAnyText } from "../fast/fast-check.js";
import { describeType } from "../parse-value.js";
import { isValid } from "../read-value.js";
import { atomicTypesIn, dependsOnContext, partsOf, type SimpleType } from "../simple-type.js";
import { edgeCases, oddCases, repeated } from "./candidates.js";
import { hasFacets, isEmptyRange, isFloating, unimpliedFacets } from "./implied-facets.js";
import { allOf, type Language, not } from "./language.js";
import { differByVersion, haveSameParts, isSame } from "./same-type.js";
import { sampleContext } from "./sample-prefixes.js";
import { LONGEST_SAMPLE, sampleValues, tidy } from "./samples.js";
import { shortestString, stringsOf } from "./search.js";
import { languageOf } from "./type-language.js";

export type Inclusion =
  | { readonly kind: "included" }
  /** Valid under the first type and not under the second. QNames in it need the `sampleNamespaces` of both types. */
  | { readonly kind: "counterexample"; readonly text: string }
  | { readonly kind: "unknown"; readonly reason: string };

const INCLUDED: Inclusion = { kind: "included" };
const LONG_LENGTH_LIMIT = 100;
const answers = new WeakMap<SimpleType, WeakMap<SimpleType, Inclusion>>();

/**
 * Whether every string that is valid under `a` is valid under `b`. Only the validity of single values is compared, not
 * whether a value is an ID, nor which values are equal.
 */
export function compareSimpleTypes(a: SimpleType, b: SimpleType): Inclusion {
  const answersForA = remember(answers, a, () => new WeakMap());
  return remember(answersForA, b, () => {
    try {
      return decide(a, b);
    } catch (error) {
      if (!isLimitOfTest(error)) throw error;
      return { kind: "unknown", reason: `an assertion could not be checked: ${error.message}` };
    }
  });
}

function decide(a: SimpleType, b: SimpleType): Inclusion {
  if (a === b || acceptsAnyText(b) || isSame(a, b) || isEmptyRange(a)) return INCLUDED;
  const rest = withoutImpliedFacets(a, b);
  if (!rest || isIncludedByParts(a, b, rest)) return INCLUDED;
  const refute = refuter(a, b);
  const natural = refute(edgeCases(a, b)) ?? refute(counterexamplesOfParts(a, b));
  if (natural) return natural;
  // An enumerated string has no other spelling, apart from white space, and `edgeCases` has just tried each one.
  if ((a.primitive === "string" || a.primitive === "anyURI") && a.facets.enumeration && normalizesAsMuch(a, b))
    return INCLUDED;
  return decideByAutomata(a, b, rest);
}

/** Returns a function that finds, among some strings, the first that `a` accepts and `b` refuses. */
function refuter(a: SimpleType, b: SimpleType): (texts: Iterable<string>) => Inclusion | undefined {
  const context = sampleContext(a, b);
  return (texts) => {
    for (const text of texts) {
      if (isValid(a, text, context) && !isValid(b, text, context)) return { kind: "counterexample", text };
    }
    return undefined;
  };
}

/** @param rest `b` without the facets that `a` guarantees */
function decideByAutomata(a: SimpleType, b: SimpleType, rest: SimpleType): Inclusion {
  const refute = refuter(a, b);
  const ours = languageOf(a, "upper");
  const search = (theirs: SimpleType) => {
    const doubtful = allOf([ours, not(languageOf(theirs, "lower"))]);
    const shortest = shortestString(doubtful);
    return {
      shortest,
      found: typeof shortest === "object" ? refute(candidatesIn(doubtful, shortest.text)) : undefined,
    };
  };
  // A large maxLength multiplies the states, so a counter-example is first looked for without that facet.
  const [, most] = lengthRange(rest.facets);
  if (most > LONG_LENGTH_LIMIT && most < LONGEST_SAMPLE) {
    const unlimited = { ...rest, facets: { ...rest.facets, length: undefined, maxLength: undefined } };
    const early = search(unlimited).found ?? refute(sampleValues(a).map((text) => text.padEnd(most + 1)));
    if (early) return early;
  }
  const { shortest, found } = search(rest);
  if (shortest === "empty") return INCLUDED;
  const refuted = found ?? refute(oddCases(a, b));
  if (refuted) return refuted;
  const reason = rest.facets.assertions
    ? "no value that was tried fails the assertion, but none is ruled out"
    : shortest === "too-large"
      ? "the automaton that compares them is too large"
      : "they differ in a way that automata cannot decide, and no value that was tried tells them apart";
  return { kind: "unknown", reason: `${describeType(a)} and ${describeType(b)}: ${reason}` };
}

/** Whether `b` gives one verdict on all the strings that `a` normalizes to the same text. */
function normalizesAsMuch(a: SimpleType, b: SimpleType): boolean {
  const [ours, theirs] = [a.facets.whiteSpace.value, b.facets.whiteSpace.value];
  const needsContext = atomicTypesIn(b).some(dependsOnContext);
  return !needsContext && (ours === "preserve" || theirs === "collapse" || ours === theirs);
}

/** The versions count such years differently: -0001 in XSD 1.0 is 0000 in XSD 1.1. */
function namesYearBeforeOne({ facets }: SimpleType): boolean {
  const values = [...enumeratedValues(facets), ...boundsOf(facets).map(({ value }) => value)];
  return values.some(({ kind, text }) => kind === "moment" && /^(?:-\d|0000)/.test(text));
}

function haveComparableFacets(a: SimpleType, b: SimpleType): boolean {
  if (a.variety !== b.variety || a.variety === "union") return false;
  if (differByVersion(a, b) && [a, b].some(namesYearBeforeOne)) return false;
  const isAlike = a.primitive === b.primitive || (isFloating(a) && isFloating(b));
  return isAlike && a.facets.whiteSpace.value === b.facets.whiteSpace.value;
}

/** `b` without the facets that `a` guarantees. Returns undefined if `a` guarantees all that `b` asks. */
function withoutImpliedFacets(a: SimpleType, b: SimpleType): SimpleType | undefined {
  if (!haveComparableFacets(a, b)) return b;
  const facets = unimpliedFacets(a, b);
  const descends = isFloating(b) || descendsFrom(builtin(a.builtin, "1.1"), builtin(b.builtin, "1.1"));
  const hasSyntax = b.variety === "atomic" && descends && !(differByVersion(a, b) && a.xsdVersion === "1.1");
  if (hasSyntax && !hasFacets(facets)) return undefined;
  // URIs and QNames have no exact automaton. As `a` guarantees the syntax, the other facets can treat them as tokens.
  const syntaxIsInexact = hasSyntax && (b.builtin === "anyURI" || dependsOnContext(b)) && !facets.enumeration;
  return syntaxIsInexact ? { ...b, facets, primitive: "string", builtin: "token" } : { ...b, facets };
}

function descendsFrom(type: SimpleType | undefined, ancestor: SimpleType): boolean {
  return type !== undefined && (type === ancestor || descendsFrom(type.base, ancestor));
}

const isIncluded = (a: SimpleType, b: SimpleType) => compareSimpleTypes(a, b).kind === "included";

/** Proves inclusion for lists and unions from the inclusion of their item types and members. */
function isIncludedByParts(a: SimpleType, b: SimpleType, rest: SimpleType): boolean {
  if (a.itemType && b.itemType) return !hasFacets(rest.facets) && isIncluded(a.itemType, b.itemType);
  if (a.variety === "union") {
    if (b.variety === "union" && haveSameParts(a, b) && !hasFacets(unimpliedFacets(a, b))) return true;
    return a.memberTypes.every((member) => isIncluded(member, b));
  }
  if (b.itemType) {
    const isOneWord = !/string|anyURI|base64Binary/.test(a.primitive ?? "string");
    const [min, max] = lengthRange(b.facets);
    const takesOne =
      min <= 1 && max >= 1 && !b.facets.enumeration && !b.facets.assertions && b.facets.patterns.length === 0;
    return isOneWord && takesOne && isIncluded(a, b.itemType);
  }
  if (b.variety !== "union" || hasFacets(b.facets)) return false;
  return b.memberTypes.some((member) => isSame(a, member)) || b.memberTypes.some((member) => isIncluded(a, member));
}

function* counterexamplesOfParts(a: SimpleType, b: SimpleType): Generator<string> {
  for (const part of partsOf(a)) {
    const answer = compareSimpleTypes(part, (a.itemType && b.itemType) ?? b);
    if (answer.kind === "counterexample") yield repeated(answer.text, a.itemType ? lengthRange(a.facets)[0] : 1);
  }
}

/** Strings of a language to try as counter-examples, a tidy one first. */
function* candidatesIn(doubtful: Language, shortest: string): Generator<string> {
  const neat = shortestString(tidy(doubtful));
  if (typeof neat === "object") yield neat.text;
  yield shortest;
  let triesLeft = 3000;
  for (const text of stringsOf(doubtful, 2, 16)) {
    if (triesLeft-- === 0) return;
    yield text;
  }
}
