// Tests whether the samples show that two contexts have different types.
//
// Suppose that half of the <item>s in an order have a <note>, and none of those in an invoice do. If there are two
// invoices, that can be chance. If there are twenty, chance would give it once in a million times, so the types differ.
// Each test below asks such a question, about text, attributes, children or their order.

import { type ChildUsage, type ContextUsage, occurrencesOf, type SeenValues, type Tally } from "../profile/profile.js";
import { builtinForKinds } from "./datatype.js";
import { ENOUGH_DOCUMENTS, type SampleEvidence } from "./evidence.js";

/** A context with more children and attributes than this is never joined, which keeps the work linear. */
export const MOST_FEATURES = 400;
/** A difference is taken as real if chance would produce it less often than this. */
const SIGNIFICANCE = 0.01;

/** Whether `a` shows something that `b` would have shown too, if the two were one type. */
type DifferenceTest = (a: ContextUsage, b: ContextUsage, evidence: SampleEvidence) => boolean;

/** The texts have different datatypes, or only `a` has text. */
const inText: DifferenceTest = (a, b, evidence) => {
  if (b.count === b.nils) return false;
  if (valuesDiffer(a.text, b.text, a, evidence)) return true;
  if (!a.hasText || b.hasText) return false;
  return (a.children.size === 0 && b.children.size > 0) || !evidence.isRare(b.documents, ENOUGH_DOCUMENTS);
};

/** An attribute of `a` is absent from `b`, is optional only in `a`, or has another datatype in `b`. */
const inAttributes: DifferenceTest = (a, b, evidence) =>
  [...a.attributes].some(([name, mine]) => {
    const theirs = b.attributes.get(name);
    if (!theirs) return isSignificantlyAbsent(mine, a.count, a, b, evidence);
    if (theirs.count === b.count && neverSeen(1 - mine.count / a.count, b, evidence)) return true;
    return valuesDiffer(mine.values, theirs.values, mine, evidence);
  });

/** No child is shared. Or a child of `a` is absent from `b`, is optional only in `a`, or repeats only in `a`. */
const inChildren: DifferenceTest = (a, b, evidence) => {
  if (b.count === b.nils || a.children.size === 0) return false;
  if (b.children.size > 0 && ![...a.children.keys()].some((name) => b.children.has(name))) return true;
  return [...a.children].some(([name, mine]) => {
    const theirs = b.children.get(name);
    if (!theirs) return isSignificantlyAbsent(mine, a.count - a.nils, a, b, evidence);
    if (theirs.count === b.count - b.nils && neverSeen(1 - mine.count / (a.count - a.nils), b, evidence)) return true;
    return theirs.repeats === 0 && neverSeen(repeatRate(mine), theirs, evidence);
  });
};

/** Two children always come in one order in `a`, and in the opposite order in `b`. */
const inOrder: DifferenceTest = (a, b, evidence) => {
  if (evidence.isRare(Math.min(a.documents, b.documents), ENOUGH_DOCUMENTS)) return false;
  const onlyFollows = ({ children }: ContextUsage, first: string, second: string): boolean =>
    children.get(first)?.next.has(second) === true && !children.get(second)?.next.has(first);
  return [...a.children].some(
    ([name, { next, repeats }]) =>
      repeats === 0 &&
      [...next.keys()].some((sibling) => onlyFollows(a, name, sibling) && onlyFollows(b, sibling, name)),
  );
};

const DIFFERENCES = [inText, inAttributes, inChildren, inOrder];

/** Whether any test finds a difference, in either direction. */
export function differ(a: ContextUsage, b: ContextUsage, evidence: SampleEvidence): boolean {
  if (a.open !== b.open) return true;
  if ([a, b].some(({ children, attributes }) => children.size + attributes.size > MOST_FEATURES)) return true;
  return DIFFERENCES.some((shows) => shows(a, b, evidence) || shows(b, a, evidence));
}

/** Whether it is significant that an event with this rate happened in none of the trials. */
function neverSeen(rate: number, trials: Tally, evidence: SampleEvidence): boolean {
  if (!evidence.isCorpus) return (1 - rate) ** trials.count < SIGNIFICANCE;
  return !evidence.isRare(trials.documents, ENOUGH_DOCUMENTS) && (1 - rate) ** trials.documents < SIGNIFICANCE;
}

/** Whether it is significant that `b` never has a child or attribute which `a` has in some of its `chances`. */
function isSignificantlyAbsent(
  feature: Tally,
  chances: number,
  a: ContextUsage,
  b: ContextUsage,
  evidence: SampleEvidence,
): boolean {
  if (!evidence.isCorpus) return neverSeen(feature.count / chances, b, evidence);
  // Two estimates of the chance that all documents with the feature belong to `a`. The larger is used.
  const documents = a.documents + b.documents;
  const missesB = (1 - Math.min(feature.documents, a.documents) / documents) ** b.documents;
  return Math.max(missesB, (a.documents / documents) ** feature.documents) < SIGNIFICANCE;
}

/** Roughly how often a child repeats: the share of its occurrences that are not the first in their parent. */
function repeatRate(child: ChildUsage): number {
  return 1 - child.count / occurrencesOf(child);
}

/** Whether merging the values would cost `mine` its datatype. In a corpus, a wider number type counts as no loss. */
function valuesDiffer(mine: SeenValues, theirs: SeenValues, seen: Tally, evidence: SampleEvidence): boolean {
  const [own, other, both] = [mine.kinds, theirs.kinds, mine.kinds | theirs.kinds].map(builtinForKinds);
  if (!own || !other || own === both) return false;
  return (both === "string" || !evidence.isCorpus) && !evidence.isRare(seen.documents, 3);
}
