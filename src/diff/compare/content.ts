// Two content models. Inclusion of their automata decides; the rest takes the difference apart into changes.
import { ContentAutomaton, checkInclusion, isConstraint, type LeafNames } from "../../content/index.js";
import { type Child, namesOf } from "../../instances/index.js";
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
import { ONLY_UNDECLARED } from "./attributes.js";
import { compareMembers, type Models, refusal, type UnsharedChildren } from "./members.js";
import { compareOccurrences } from "./occurrences.js";
import type { Comparison, Difference, Suspicion } from "./pairs.js";
import { haveOneShape, keysOfMembers, lift, project, rangesIn, termKeys } from "./projection.js";

const TOO_LARGE = "the content models are too large to compare; raise --max-automaton-states";

const DISPUTED =
  "validators disagree: by the spec an abstract element with no substitutes cannot be left out, but libxml2 allows that";

export function compareContent(
  comparison: Comparison,
  contents: Both<ContentIndex>,
  unshared: UnsharedChildren,
  sources: Difference["sources"],
): Difference[] {
  const keyOf = both((side) => termKeys(contents[side]));
  const isLone = both((side) => ({ term }: ContentLeaf): boolean => {
    const { declared, wildcards } = contents[opposite(side)];
    if (term.kind === "element") return !keysOfMembers(term).some((key) => declared.has(key));
    return Number(keyOf[side](term).slice(1)) >= wildcards.length;
  });
  // Each model without what the other lacks: left out where a content can do without it, and else passed over.
  const common = both((side): Particle => {
    const { particle } = contents[side];
    const without = project(particle, (leaf) => (isLone[side](leaf) ? "forbid" : "keep"));
    return without ?? project(particle, (leaf) => (isLone[side](leaf) ? "erase" : "keep")) ?? particle;
  });
  const ranges = both((side) => lazy(() => rangesIn(contents[side].particle, keyOf[side])));
  const models: Models = { comparison, contents, sources, keyOf, common, ranges };
  const differences = compareMembers(models, unshared);
  const recounted = compareOccurrences(models, differences);

  const isErased = both(
    (side) => (leaf: ContentLeaf) =>
      isLone[side](leaf) || leaf.term.kind === "wildcard" || recounted.has(keyOf[side](leaf.term)),
  );
  const rest = both(
    (side) => project(common[side], (leaf) => (isErased[side](leaf) ? "erase" : "keep")) ?? NO_CHILDREN,
  );
  const isRestAlike = haveOneShape(rest[0], rest[1], (a, b) => keyOf[0](a) === keyOf[1](b));
  const against = both((from) => {
    const rearranged = isRestAlike ? undefined : rearrangement(models, rest, isErased[from], from);
    // A count that is too large for a witness would only send the automata through as many states.
    const isTold = differences.some(
      ({ id, against }) => against[from] && (against[from].probes.length > 0 || id.includes("occurs")),
    );
    const suspicion = rearranged ?? (isTold ? undefined : anyRefusal(models, from));
    const word = suspicion?.probes[0]?.children;
    return word && isDisputed(contents[opposite(from)].particle, word) ? { probes: [], reason: DISPUTED } : suspicion;
  });
  const isExplained = (from: Side): boolean =>
    !against[from] ||
    (against[from].probes.length === 0 &&
      against[from].reason !== DISPUTED &&
      differences.some((each) => each.against[from]));
  if (!SIDES.every(isExplained)) differences.push(rearrangementOf(models, against, isRestAlike ? undefined : rest));
  return differences;
}

/** A content that is refused for the way it arranges the elements that both sides have, as often as before. */
function rearrangement(
  models: Models,
  rest: Both<Particle>,
  isErased: (leaf: ContentLeaf) => boolean,
  from: Side,
): Suspicion | undefined {
  const { comparison, contents } = models;
  const view = comparison.views[from];
  const shared: LeafNames<LeafTerm> = (term) => {
    const names = view.usableNames(term);
    // A wildcard is left only in a model that nothing satisfies.
    return isConstraint(names) ? [] : names.filter((name) => contents[opposite(from)].declared.has(nameKey(name)));
  };
  const ours = { particle: rest[from], names: shared };
  const answer = checkInclusion<LeafTerm>(
    ours,
    { particle: rest[opposite(from)], names: leafNames },
    comparison.limits,
  );
  if (answer.verdict !== "excluded") return undefined;
  return refusal(models, from, [
    lift(
      view,
      contents[from],
      answer.word.map(({ name }) => name),
      isErased,
    ),
  ]);
}

function anyRefusal({ comparison, contents }: Models, from: Side): Suspicion | undefined {
  const view = comparison.views[from];
  const theirs = { particle: contents[opposite(from)].particle, names: leafNames };
  const check = (names: LeafNames<LeafTerm>) =>
    checkInclusion<LeafTerm>({ particle: contents[from].particle, names }, theirs, comparison.limits);
  const answer = check(view.usableNames);
  if (answer.verdict === "unknown") return { probes: [], reason: TOO_LARGE };
  if (answer.verdict === "excluded") {
    return { probes: [{ children: answer.word.map(({ name, particle }) => view.child(particle.term, name)) }] };
  }
  if (!contents[from].wildcards.some(({ term }) => term.processContents === "strict")) return undefined;
  const open = check((term) => (term.kind === "wildcard" ? term.constraint : view.usableNames(term)));
  return open.verdict === "included" ? undefined : { probes: [], reason: ONLY_UNDECLARED };
}

function isDisputed(particle: Particle, word: readonly Child[]): boolean {
  const isVacant = ({ term }: ContentLeaf): boolean =>
    term.kind === "element" && term.abstract && term.substitutes.length === 0;
  const lenient = leavesOf(particle).some(isVacant) && project(particle, (leaf) => (isVacant(leaf) ? "erase" : "keep"));
  return !!lenient && new ContentAutomaton<LeafTerm>(lenient, leafNames).accepts(namesOf(word));
}

function rearrangementOf(
  { contents, sources }: Models,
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
    return word ? `${spelled(word)} is ${from === 0 ? "no longer" : "now"} allowed` : [];
  });
  return {
    id: isReordering ? "order-changed" : "content-changed",
    key: words.some(Boolean)
      ? SIDES.map((side) =>
          commonSource(
            contents[side],
            words.flatMap((word) => word ?? []),
          ),
        )
      : sources,
    subject: "",
    detail: examples.join(", and ") || "the two could not be shown to allow the same children",
    sources: both((side) => contents[side].particle.source ?? sources[side]),
    against,
    about: contents.flatMap(({ leaves }) => leaves),
  };
}

/** What tells one rearrangement from another: types that inherit a content, or share a group, have the same leaves. */
function commonSource({ declared, particle }: ContentIndex, children: readonly Child[]): unknown {
  const leaves = children.flatMap(({ name }) => declared.get(nameKey(name))?.[0].leaf ?? []);
  return leaves.length > 0 ? leaves.map(({ source }) => `${source?.file}:${source?.start}`).join() : particle;
}

function fitsInAnotherOrder(particle: Particle, word: readonly Child[]): boolean {
  const ranks = new Map(leavesOf(particle).flatMap(({ term }, rank) => keysOfMembers(term).map((key) => [key, rank])));
  const rank = (name: QName): number => ranks.get(nameKey(name)) ?? ranks.size;
  const names = namesOf(word).filter((name) => ranks.has(nameKey(name)));
  const automaton = new ContentAutomaton<LeafTerm>(particle, leafNames);
  return !automaton.accepts(names) && automaton.accepts(names.sort((a, b) => rank(a) - rank(b)));
}

function spelled(word: readonly Child[]): string {
  if (word.length === 0) return "an empty content";
  const names = word.slice(0, 10).map(({ name }) => name.local);
  return `(${names.join(", ")}${word.length > 10 ? ", …" : ""})`;
}
