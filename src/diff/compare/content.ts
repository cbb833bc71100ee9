// Takes the difference between two content models apart into changes that a person would name.
//
// For `a?, b, c` and `c, a, b, d?`, the steps are:
//   1. children that only one side has: d was added
//   2. counts of the children that both have: a is now required
//   3. the order of the rest, with d and a left out: `b, c` became `c, b`
// If these steps find nothing that breaks a direction, an inclusion test of the two whole automata has the last word,
// so that no break is missed.
import { ContentAutomaton, checkInclusion, isConstraint, type LeafNames } from "../../content/index.js";
import { type NamedChild, namesOf } from "../../instances/index.js";
import { type Both, both, opposite, SIDES, type Side } from "../../pairing/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  type LeafTerm,
  leafNames,
  leavesOf,
  NO_CHILDREN,
  type Particle,
} from "../../schema/index.js";
import { lazy } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { hasYieldingWildcards } from "../view/view.js";
import { refusedAtBounds } from "./count-bounds.js";
import { compareWildcardNamespaces, ONLY_UNDECLARED } from "./element-wildcards.js";
import { compareOccurrences } from "./occurrences.js";
import { compareOpenContent } from "./open-content.js";
import type { Difference, Suspicion, TypeComparison } from "./pairs.js";
import { areSameTree, elementKeysOf, project, rangesIn, restoreErased, termKeys } from "./projection.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";
import { compareUnsharedChildren, type UnsharedChildren } from "./unshared-children.js";

const TOO_LARGE = "the content models are too large to compare; raise --max-automaton-states";

const DISPUTED =
  "validators disagree: by the spec an abstract element with no substitutes cannot be left out, but libxml2 allows that";

export function compareContent(compared: TypeComparison, unshared: UnsharedChildren): Difference[] {
  const { comparison, contents } = compared;
  const keyOf = both((side) => termKeys(contents[side]));
  const isUnshared = both((side) => ({ term }: ContentLeaf): boolean => {
    const { declared, wildcards } = contents[opposite(side)];
    if (term.kind === "element") return !elementKeysOf(term).some((key) => declared.has(key));
    return Number(keyOf[side](term).slice(1)) >= wildcards.length;
  });
  // Keep the contents that have no unshared child. If every content has one, keep all and overlook those children.
  const common = both((side): Particle => {
    const { particle } = contents[side];
    const without = project(particle, (leaf) => (isUnshared[side](leaf) ? "forbid" : "keep"));
    return without ?? project(particle, (leaf) => (isUnshared[side](leaf) ? "erase" : "keep")) ?? particle;
  });
  const ranges = both((side) => lazy(() => rangesIn(contents[side].particle, keyOf[side])));
  const models: ContentComparison = {
    ...compared,
    keyOf,
    common,
    ranges,
    isRequired: (side, term) => (ranges[side]().get(keyOf[side](term))?.min ?? 0) > 0,
    lacking: both((from) => lazy(() => refusedContents(models, from, [comparison.views[from].word(contents[from])]))),
  };
  const differences = [
    ...compareUnsharedChildren(models, unshared),
    ...compareWildcardNamespaces(models),
    ...compareOpenContent(models),
  ];
  const recounted = compareOccurrences(models, differences);

  const isErased = both(
    (side) => (leaf: ContentLeaf) =>
      isUnshared[side](leaf) || leaf.term.kind === "wildcard" || recounted.has(keyOf[side](leaf.term)),
  );
  const rest = both(
    (side) => project(common[side], (leaf) => (isErased[side](leaf) ? "erase" : "keep")) ?? NO_CHILDREN,
  );
  const isRestAlike = areSameTree(rest[0], rest[1], (a, b) => keyOf[0](a) === keyOf[1](b));
  const against = both((from) => {
    const rearranged = isRestAlike ? undefined : refusedOrder(models, rest, isErased[from], from);
    // A changed count needs no inclusion test even if it is too large for a witness: the test would take as many steps.
    const isKnownToBreak = differences.some(
      ({ id, against }) => against[from] && (against[from].probes.length > 0 || id.includes("occurs")),
    );
    const suspicion = rearranged ?? (isKnownToBreak ? undefined : anyRefusedContent(models, from));
    const word = suspicion?.probes[0]?.children;
    return word && isDisputed(contents[opposite(from)].particle, word) ? { probes: [], reason: DISPUTED } : suspicion;
  });
  const isExplained = (from: Side): boolean =>
    !against[from] ||
    (against[from].probes.length === 0 &&
      against[from].reason !== DISPUTED &&
      differences.some((each) => each.against[from]));
  if (!SIDES.every(isExplained))
    differences.push(orderOrContentChange(models, against, isRestAlike ? undefined : rest));
  return differences;
}

/**
 * Looks for a content that the other side refuses only for its order. `rest` has the shared children whose counts did
 * not change.
 */
function refusedOrder(
  models: ContentComparison,
  rest: Both<Particle>,
  isErased: (leaf: ContentLeaf) => boolean,
  from: Side,
): Suspicion | undefined {
  const { comparison, contents } = models;
  const view = comparison.views[from];
  const shared: LeafNames<LeafTerm> = (term) => {
    const names = view.usableNames(term);
    // Wildcards were erased from `rest`, unless no content at all satisfies the model.
    return isConstraint(names) ? [] : names.filter((name) => contents[opposite(from)].declared.has(nameKey(name)));
  };
  const ours = { particle: rest[from], names: shared };
  const answer = checkInclusion<LeafTerm>(
    ours,
    { particle: rest[opposite(from)], names: leafNames },
    comparison.limits,
  );
  if (answer.verdict !== "excluded") return undefined;
  return refusedContents(models, from, [restoreErased(view, contents[from], namesOf(answer.word), isErased)]);
}

/** The inclusion test of the whole models: any content of one side that the other refuses. */
function anyRefusedContent(models: ContentComparison, from: Side): Suspicion | undefined {
  const { comparison, contents } = models;
  const view = comparison.views[from];
  const theirs = { ...contents[opposite(from)], names: leafNames };
  const check = (names: LeafNames<LeafTerm>) =>
    checkInclusion<LeafTerm>({ ...contents[from], names }, theirs, comparison.limits);
  if (hasYieldingWildcards(contents[from])) {
    // Which particle takes a child depends on the names of all the others, so those must be left as they are.
    const exact = check(leafNames);
    if (exact.verdict === "included") return undefined;
    const words = [exact, check(view.usableNamesIn(contents[from]))].map((each) =>
      each.verdict === "excluded" ? view.read(contents[from], namesOf(each.word)) : undefined,
    );
    const reason = exact.verdict === "unknown" ? TOO_LARGE : ONLY_UNDECLARED;
    return refusedContents(models, from, words) ?? refusedAtBounds(models, from) ?? { probes: [], reason };
  }
  const answer = check(view.usableNames);
  if (answer.verdict === "unknown") return refusedAtBounds(models, from) ?? { probes: [], reason: TOO_LARGE };
  if (answer.verdict === "excluded") {
    return { probes: [{ children: answer.word.map(({ name, particle }) => view.child(particle.term, name)) }] };
  }
  if (!contents[from].wildcards.some(({ term }) => term.processContents === "strict")) return undefined;
  const open = check((term) => (term.kind === "wildcard" ? term.constraint : view.usableNames(term)));
  return open.verdict === "included" ? undefined : { probes: [], reason: ONLY_UNDECLARED };
}

/** Whether libxml2 would accept the word, because all that it lacks is an abstract element with no substitutes. */
function isDisputed(particle: Particle, word: readonly NamedChild[]): boolean {
  const isUnusable = ({ term }: ContentLeaf): boolean =>
    term.kind === "element" && term.abstract && term.substitutes.length === 0;
  const lenient =
    leavesOf(particle).some(isUnusable) && project(particle, (leaf) => (isUnusable(leaf) ? "erase" : "keep"));
  return !!lenient && new ContentAutomaton<LeafTerm>(lenient, leafNames).accepts(namesOf(word));
}

/** The difference for the refused contents that no change of a single child accounts for. */
function orderOrContentChange(
  { contents, sources }: ContentComparison,
  against: Difference["against"],
  rest: Both<Particle> | undefined,
): Difference {
  const words = both((from) => against[from]?.probes[0]?.children);
  const isReordering = SIDES.every((from) => {
    const word = words[from];
    return !against[from] || (word && rest && fitsInAnotherOrder(rest[opposite(from)], word));
  });
  const examples = SIDES.flatMap((from) => {
    const word = words[from];
    return word ? `${describeWord(word)} is ${from === 0 ? "no longer" : "now"} allowed` : [];
  });
  const children = words.flatMap((word) => word ?? []);
  return {
    id: isReordering ? "order-changed" : "content-changed",
    key: words.some(Boolean) ? contents.map((content) => keyOfOrderChange(content, children)) : sources,
    subject: "",
    detail: examples.join(", and ") || "the two could not be shown to allow the same children",
    sources: both((side) => contents[side].particle.source ?? sources[side]),
    against,
    about: contents.flatMap(({ leaves }) => leaves),
  };
}

/**
 * Identifies a change of order by where its children are declared, so that types which inherit a content or share a
 * group report it once.
 */
function keyOfOrderChange({ declared, particle }: ContentIndex, children: readonly NamedChild[]): unknown {
  const leaves = children.flatMap(({ name }) => declared.get(nameKey(name))?.[0].leaf ?? []);
  return leaves.length > 0 ? leaves.map(({ source }) => `${source?.file}:${source?.start}`).join() : particle;
}

/** Whether the model refuses the word as it is, but accepts it sorted into the model's own order. */
function fitsInAnotherOrder(particle: Particle, word: readonly NamedChild[]): boolean {
  const ranks = new Map(leavesOf(particle).flatMap(({ term }, rank) => elementKeysOf(term).map((key) => [key, rank])));
  const rank = (name: QName): number => ranks.get(nameKey(name)) ?? ranks.size;
  const names = namesOf(word).filter((name) => ranks.has(nameKey(name)));
  const automaton = new ContentAutomaton<LeafTerm>(particle, leafNames);
  return !automaton.accepts(names) && automaton.accepts(names.sort((a, b) => rank(a) - rank(b)));
}

function describeWord(word: readonly NamedChild[]): string {
  if (word.length === 0) return "an empty content";
  const names = word.slice(0, 10).map(({ name }) => name.local);
  return `(${names.join(", ")}${word.length > 10 ? ", …" : ""})`;
}
