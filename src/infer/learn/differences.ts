// Whether the samples show that two contexts have different types.
import type { ChildUsage, Tally, Usage, Values } from "../profile/profile.js";
import { baseOf } from "./datatype.js";
import { ENOUGH_DOCUMENTS, type Evidence } from "./evidence.js";
import { sum } from "./graph.js";

/** Contexts with more children and attributes are not compared, which keeps the work linear. */
export const MOST_FEATURES = 400;
/** A difference is real if chance would give it less often than this. */
const SIGNIFICANCE = 0.01;

/** Whether `a` shows something that `b` would have shown too, were they one type. */
type Difference = (a: Usage, b: Usage, evidence: Evidence) => boolean;

const inText: Difference = (a, b, evidence) => {
  if (b.count === b.nils) return false;
  if (valuesDiffer(a.text, b.text, a, evidence)) return true;
  if (!a.hasText || b.hasText) return false;
  return (a.children.size === 0 && b.children.size > 0) || !evidence.isThin(b.documents, ENOUGH_DOCUMENTS);
};

const inAttributes: Difference = (a, b, evidence) =>
  [...a.attributes].some(([name, mine]) => {
    const theirs = b.attributes.get(name);
    if (!theirs) return isLacked(mine, a.count, a, b, evidence);
    if (theirs.count === b.count && neverSeen(1 - mine.count / a.count, b, evidence)) return true;
    return valuesDiffer(mine.values, theirs.values, mine, evidence);
  });

const inChildren: Difference = (a, b, evidence) => {
  if (b.count === b.nils || a.children.size === 0) return false;
  if (b.children.size > 0 && ![...a.children.keys()].some((name) => b.children.has(name))) return true;
  return [...a.children].some(([name, mine]) => {
    const theirs = b.children.get(name);
    if (!theirs) return isLacked(mine, a.count - a.nils, a, b, evidence);
    if (theirs.count === b.count - b.nils && neverSeen(1 - mine.count / (a.count - a.nils), b, evidence)) return true;
    return theirs.repeats === 0 && neverSeen(repeatRate(mine), theirs, evidence);
  });
};

const inOrder: Difference = (a, b, evidence) => {
  if (evidence.isThin(Math.min(a.documents, b.documents), ENOUGH_DOCUMENTS)) return false;
  const onlyFollows = ({ children }: Usage, first: string, second: string): boolean =>
    children.get(first)?.next.has(second) === true && !children.get(second)?.next.has(first);
  return [...a.children].some(
    ([name, { next, repeats }]) =>
      repeats === 0 &&
      [...next.keys()].some((sibling) => onlyFollows(a, name, sibling) && onlyFollows(b, sibling, name)),
  );
};

const DIFFERENCES = [inText, inAttributes, inChildren, inOrder];

export function differ(a: Usage, b: Usage, evidence: Evidence): boolean {
  if ([a, b].some(({ children, attributes }) => children.size + attributes.size > MOST_FEATURES)) return true;
  return DIFFERENCES.some((shows) => shows(a, b, evidence) || shows(b, a, evidence));
}

/** Whether it is telling that something which happens at this rate did not happen in any of `trials`. */
function neverSeen(rate: number, trials: Tally, evidence: Evidence): boolean {
  if (!evidence.isCorpus) return (1 - rate) ** trials.count < SIGNIFICANCE;
  return !evidence.isThin(trials.documents, ENOUGH_DOCUMENTS) && (1 - rate) ** trials.documents < SIGNIFICANCE;
}

/** Whether it is telling that `b` never has a feature which `a` has in some of its `chances`. */
function isLacked(feature: Tally, chances: number, a: Usage, b: Usage, evidence: Evidence): boolean {
  if (!evidence.isCorpus) return neverSeen(feature.count / chances, b, evidence);
  // Both bound the chance that all documents with the feature fall to `a`.
  const documents = a.documents + b.documents;
  const missesB = (1 - Math.min(feature.documents, a.documents) / documents) ** b.documents;
  return Math.max(missesB, (a.documents / documents) ** feature.documents) < SIGNIFICANCE;
}

/** About the share of its parents that hold it more than once. */
function repeatRate({ count, last, next }: ChildUsage): number {
  return 1 - count / (last + sum(next.values(), Number));
}

/** Whether pooling would cost `mine` its datatype. In a corpus, widening one number type to another is no loss. */
function valuesDiffer(mine: Values, theirs: Values, seen: Tally, evidence: Evidence): boolean {
  const [own, other, both] = [mine.kinds, theirs.kinds, mine.kinds | theirs.kinds].map(baseOf);
  if (!own || !other || own === both) return false;
  return (both === "string" || !evidence.isCorpus) && !evidence.isThin(seen.documents, 3);
}
