import { builtin } from "../builtins.js";
import { acceptsAnyText, dependsOnContext } from "../fast/fast-check.js";
import { lengthRange } from "../fast/strings.js";
import { describeType } from "../parse-value.js";
import { isValid } from "../read-value.js";
import type { SimpleType } from "../simple-type.js";
import { atomicTypesIn } from "../value.js";
import { edgeCases, oddCases, repeated } from "./candidates.js";
import { hasFacets, isEmptyRange, isFloating, unsettledFacets } from "./implied-facets.js";
import { allOf, type Language, not } from "./language.js";
import { sampleContext } from "./names.js";
import { haveSameParts, isSame } from "./same-type.js";
import { LONGEST_SAMPLE, sampleValues, tidy } from "./samples.js";
import { shortestString, stringsOf } from "./search.js";
import { languageOf } from "./type-language.js";

export type Inclusion =
  | { readonly kind: "included" }
  /** Valid under the first type and not under the second, given `sampleNamespaces` of the two. */
  | { readonly kind: "counterexample"; readonly text: string }
  | { readonly kind: "unknown"; readonly reason: string };

const INCLUDED: Inclusion = { kind: "included" };
const LONG = 100;
const answers = new WeakMap<SimpleType, WeakMap<SimpleType, Inclusion>>();

/**
 * Is every string that is valid under `a` valid under `b`? It speaks of single values: whether one is an ID, and
 * which values are equal, is not compared.
 */
export function compareSimpleTypes(a: SimpleType, b: SimpleType): Inclusion {
  const known = answers.get(a) ?? new WeakMap<SimpleType, Inclusion>();
  answers.set(a, known);
  const answer = known.get(b) ?? decide(a, b);
  known.set(b, answer);
  return answer;
}

function decide(a: SimpleType, b: SimpleType): Inclusion {
  if (a === b || acceptsAnyText(b) || isSame(a, b) || isEmptyRange(a)) return INCLUDED;
  const rest = remainder(a, b);
  if (!rest || isIncludedByParts(a, b, rest)) return INCLUDED;
  const refute = refuter(a, b);
  const natural = refute(edgeCases(a, b)) ?? refute(counterexamplesOfParts(a, b));
  if (natural) return natural;
  // Such a type has no strings but the enumerated ones, and each was just tried.
  if ((a.primitive === "string" || a.primitive === "anyURI") && a.facets.enumeration && isBlindToSpacing(a, b))
    return INCLUDED;
  return decideByAutomata(a, b, rest);
}

/** Finds the first of some strings that `a` takes and `b` refuses. */
function refuter(a: SimpleType, b: SimpleType): (texts: Iterable<string>) => Inclusion | undefined {
  const context = sampleContext(a, b);
  return (texts) => {
    for (const text of texts) {
      if (isValid(a, text, context) && !isValid(b, text, context)) return { kind: "counterexample", text };
    }
    return undefined;
  };
}

function decideByAutomata(a: SimpleType, b: SimpleType, rest: SimpleType): Inclusion {
  const refute = refuter(a, b);
  const ours = languageOf(a, "upper");
  const search = (theirs: SimpleType) => {
    const doubtful = allOf([ours, not(languageOf(theirs, "lower"))]);
    const shortest = shortestString(doubtful);
    return { shortest, found: typeof shortest === "object" ? refute(suspects(doubtful, shortest.text)) : undefined };
  };
  // A long length limit multiplies the states, so what can be found without it is looked for first.
  const [, most] = lengthRange(rest.facets);
  if (most > LONG && most < LONGEST_SAMPLE) {
    const unlimited = { ...rest, facets: { ...rest.facets, length: undefined, maxLength: undefined } };
    const early = search(unlimited).found ?? refute(sampleValues(a).map((text) => text.padEnd(most + 1)));
    if (early) return early;
  }
  const { shortest, found } = search(rest);
  if (shortest === "empty") return INCLUDED;
  const refuted = found ?? refute(oddCases(a, b));
  if (refuted) return refuted;
  const reason =
    shortest === "too-large"
      ? "the automaton that compares them is too large"
      : "they differ in a way that automata cannot decide, and no value that was tried tells them apart";
  return { kind: "unknown", reason: `${describeType(a)} and ${describeType(b)}: ${reason}` };
}

/** Whether `b` gives one verdict on all the strings that `a` normalizes alike. */
function isBlindToSpacing(a: SimpleType, b: SimpleType): boolean {
  const [ours, theirs] = [a.facets.whiteSpace.value, b.facets.whiteSpace.value];
  const needsContext = atomicTypesIn(b).some(dependsOnContext);
  return !needsContext && (ours === "preserve" || theirs === "collapse" || ours === theirs);
}

function haveOneSpace(a: SimpleType, b: SimpleType): boolean {
  if (a.variety !== b.variety || a.variety === "union") return false;
  const isAlike = a.primitive === b.primitive || (isFloating(a) && isFloating(b));
  return isAlike && a.facets.whiteSpace.value === b.facets.whiteSpace.value;
}

/** `b` without what `a` plainly guarantees; undefined where that is all of it. */
function remainder(a: SimpleType, b: SimpleType): SimpleType | undefined {
  if (!haveOneSpace(a, b)) return b;
  const facets = unsettledFacets(a, b);
  const hasForm = b.variety === "atomic" && (isFloating(b) || descendsFrom(builtin(a.builtin), builtin(b.builtin)));
  if (hasForm && !hasFacets(facets)) return undefined;
  // These forms have no exact automaton, but `a` has them too: the facets that are left see only a token.
  const isFormSettled = hasForm && (b.builtin === "anyURI" || dependsOnContext(b)) && !facets.enumeration;
  return isFormSettled ? { ...b, facets, primitive: "string", builtin: "token" } : { ...b, facets };
}

function descendsFrom(type: SimpleType | undefined, ancestor: SimpleType): boolean {
  return type !== undefined && (type === ancestor || descendsFrom(type.base, ancestor));
}

const isIncluded = (a: SimpleType, b: SimpleType) => compareSimpleTypes(a, b).kind === "included";

function isIncludedByParts(a: SimpleType, b: SimpleType, rest: SimpleType): boolean {
  if (a.itemType && b.itemType) return !hasFacets(rest.facets) && isIncluded(a.itemType, b.itemType);
  if (a.variety === "union") {
    if (b.variety === "union" && haveSameParts(a, b) && !hasFacets(unsettledFacets(a, b))) return true;
    return a.memberTypes.every((member) => isIncluded(member, b));
  }
  if (b.itemType) {
    const isOneWord = !/string|anyURI|base64Binary/.test(a.primitive ?? "string");
    const [min, max] = lengthRange(b.facets);
    const takesOne = min <= 1 && max >= 1 && !b.facets.enumeration && b.facets.patterns.length === 0;
    return isOneWord && takesOne && isIncluded(a, b.itemType);
  }
  if (b.variety !== "union" || hasFacets(b.facets)) return false;
  return b.memberTypes.some((member) => isSame(a, member)) || b.memberTypes.some((member) => isIncluded(a, member));
}

function* counterexamplesOfParts(a: SimpleType, b: SimpleType): Generator<string> {
  for (const part of a.itemType ? [a.itemType] : a.memberTypes) {
    const answer = compareSimpleTypes(part, (a.itemType && b.itemType) ?? b);
    if (answer.kind === "counterexample") yield repeated(answer.text, a.itemType ? lengthRange(a.facets)[0] : 1);
  }
}

function* suspects(doubtful: Language, shortest: string): Generator<string> {
  const neat = shortestString(tidy(doubtful));
  if (typeof neat === "object") yield neat.text;
  yield shortest;
  let patience = 3000;
  for (const text of stringsOf(doubtful, 2, 16)) {
    if (patience-- === 0) return;
    yield text;
  }
}
