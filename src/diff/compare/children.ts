// From two content models to the pairs of their children.
import { allowsNamespace, isNamespaceSubset, namespaceIntersection } from "../../content/index.js";
import { nameKey, type QName, sameName } from "../../support/qname.js";
import { lazy } from "../memo.js";
import { type Both, both, opposite, type Side } from "../sides.js";
import {
  type Content,
  type DeclaredChild,
  haveOneShape,
  type LeafTerm,
  membersOf,
  type WildcardLeaf,
} from "../view/content.js";
import { madeUpName, namespaceKinds } from "../view/slots.js";
import { namesOf, type Passage, spelling } from "../view/view.js";
import { type Match, matchesOf } from "./matches.js";
import { loneChild } from "./members.js";
import { type Comparison, type Difference, type Edge, type Findings, HARMLESS } from "./pairs.js";
import { lift, rangesIn, termKeys } from "./projection.js";
import { compareDocumentation, tag } from "./wording.js";

/** The cost of a way that a witness takes only if there is no other. */
export const DETOUR = 100_000;

export function matchSameNames(a: LeafTerm, b: LeafTerm): boolean {
  if (a.kind === "wildcard" || b.kind === "wildcard") {
    if (a.kind !== "wildcard" || b.kind !== "wildcard") return false;
    return isNamespaceSubset(a.constraint, b.constraint) && isNamespaceSubset(b.constraint, a.constraint);
  }
  if (!sameName(a.name, b.name) || a.substitutes.length !== b.substitutes.length) return false;
  return a.substitutes.every(({ name }, i) => sameName(name, b.substitutes[i].name));
}

export function pairChildren(
  comparison: Comparison,
  contents: Both<Content>,
  renames: readonly Both<DeclaredChild>[],
  sources: Difference["sources"],
  found: Findings,
): void {
  const isAlike = haveOneShape(contents[0].particle, contents[1].particle, matchSameNames);
  const ranges = lazy(() => rangesIn(contents[1].particle, termKeys(contents[1])));
  for (const match of isAlike ? matchInOrder(contents) : matchesOf(contents)) {
    const { leaves, name } = match;
    const edgeFor = (each: QName): Edge => childEdge(comparison, contents, match, [each, each], isAlike);
    if (!name) pairWildcards(comparison, contents, leaves as Both<WildcardLeaf>, edgeFor, found);
    else if (leaves[0].term.kind === leaves[1].term.kind) {
      found.edges.push(edgeFor(name));
      found.differences.push(...compareDocumentation(leaves, tag(name), `/${name.local}`));
    } else {
      const side: Side = leaves[0].term.kind === "element" ? 0 : 1;
      const child = { ...comparison.views[side].child(leaves[side].term, name), leaf: leaves[side] };
      const isRequired = side === 1 && (ranges().get(nameKey(name))?.min ?? 0) > 0;
      const covers = () => [edgeFor(name)];
      if (!contents[opposite(side)].declared.has(nameKey(name))) {
        found.differences.push({ ...loneChild(contents, side, child, sources, isRequired), covers });
        continue;
      }
      found.differences.push({
        id: "content-changed",
        key: leaves,
        subject: "",
        detail: `${tag(name)} can ${side === 0 ? "now" : "no longer"} fall to the wildcard instead of its declaration`,
        label: `/${name.local}`,
        sources: both((each) => leaves[each].source),
        against: HARMLESS,
        covers,
        tentative: true,
      });
    }
  }
  for (const [a, b] of renames) {
    const edge = childEdge(comparison, contents, { leaves: [a.leaf, b.leaf] }, [a.name, b.name], true);
    found.edges.push({ ...edge, costs: both((side) => edge.costs[side] + DETOUR) });
  }
}

function matchInOrder([ours, theirs]: Both<Content>): Match[] {
  return ours.leaves.flatMap((leaf, i): Match[] => {
    const leaves = [leaf, theirs.leaves[i]] as const;
    return leaf.term.kind === "wildcard" ? [{ leaves }] : membersOf(leaf.term).map(({ name }) => ({ leaves, name }));
  });
}

function pairWildcards(
  { views }: Comparison,
  contents: Both<Content>,
  leaves: Both<WildcardLeaf>,
  edgeFor: (name: QName) => Edge,
  found: Findings,
): void {
  const [a, b] = leaves.map(({ term }) => term);
  const constraint = namespaceIntersection(a.constraint, b.constraint);
  const namespace = namespaceKinds([constraint]).find((each) => allowsNamespace(constraint, each));
  if (namespace === undefined) return;
  const madeUp = madeUpName(
    namespace,
    (key) => views[0].isTaken(key) || contents.some(({ declared }) => declared.has(key)),
  );
  if (a.processContents === b.processContents) {
    // The global elements that they let in are compared as roots.
    if (a.processContents !== "lax") return;
    found.edges.push({ ...edgeFor(madeUp), label: "/*", remote: true });
    found.openings.push({ constraint, edgeFor });
    return;
  }
  found.differences.push({
    id: "wildcard-processing-changed",
    key: leaves,
    subject: "the element wildcard",
    detail: `from ${a.processContents} to ${b.processContents}`,
    label: "/*",
    sources: both((side) => leaves[side].source),
    against: HARMLESS,
    *covers() {
      const globals = new Map(views.flatMap(({ schema }) => [...schema.elements]));
      yield edgeFor(madeUp);
      for (const { name } of globals.values()) if (allowsNamespace(constraint, name.namespace)) yield edgeFor(name);
    },
  });
}

function childEdge(
  comparison: Comparison,
  contents: Both<Content>,
  match: Match,
  names: Both<QName>,
  isAlike: boolean,
): Edge {
  const { views } = comparison;
  const { leaves } = match;
  const declarations = both((side) => views[side].child(leaves[side].term, names[side]).declaration);
  const passages: (Passage | undefined)[] = [];
  const passageOf = (from: Side): Passage | undefined => {
    const view = views[from];
    const before = match.after?.();
    const children = before && lift(view, contents[from], [...before, names[from]], () => true);
    if (children) return { children, at: before.length };
    const own = view.through(contents[from], leaves[from], names[from]);
    if (isAlike || !own) return own;
    // A content that both sides accept leaves the change as the witness's only fault.
    const other = opposite(from);
    const theirs = views[other].through(contents[other], leaves[other], names[other]);
    if (!theirs || spelling(theirs.children) === spelling(own.children)) return own;
    const shared = view.read(contents[from], namesOf(theirs.children));
    return shared?.[theirs.at].declaration === declarations[from] ? { children: shared, at: theirs.at } : own;
  };
  return {
    to: comparison.elements(declarations),
    costs: both((side) =>
      views[side].isLive(contents[side], leaves[side]) && views[side].canOccur(declarations[side]) ? 1 : Infinity,
    ),
    label: `/${names[1].local}`,
    passage: (from) => {
      passages[from] ??= passageOf(from);
      return passages[from];
    },
  };
}
