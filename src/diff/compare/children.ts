// Compares the children of two types, and links the pair of types to a pair of declarations for each child.
import { allowsName, allowsNamespace, wildcardIntersection } from "../../content/index.js";
import { type ChildInContent, madeUpName, namesOf, namespaceKinds } from "../../instances/index.js";
import {
  type Both,
  both,
  type LeafMatch,
  opposite,
  pairLeaves,
  pairLeavesInOrder,
  type Side,
  wildcardsOf,
} from "../../pairing/index.js";
import type { LeafTerm, WildcardLeaf } from "../../schema/index.js";
import { lazy, remember } from "../../support/memo.js";
import { nameKey, type QName, sameName } from "../../support/qname.js";
import { haveSameNames } from "../view/view.js";
import { compareContent } from "./content.js";
import { allowSameNames } from "./element-wildcards.js";
import { compareLocalTypes, compareRetypedChildren } from "./local-types.js";
import { haveSameOpenContent } from "./open-content.js";
import { DETOUR, HARMLESS, type PairEdge, type TypeComparison } from "./pairs.js";
import { areSameTree, rangesIn, restoreErased, termKeys } from "./projection.js";
import { unsharedChildren } from "./unshared-children.js";
import { compareDocumentation, tag } from "./wording.js";

/** Whether two terms match exactly the same names. */
function matchSameNames(a: LeafTerm, b: LeafTerm): boolean {
  if (a.kind === "wildcard") return b.kind === "wildcard" && allowSameNames(a, b);
  if (b.kind === "wildcard") return false;
  if (!sameName(a.name, b.name) || a.substitutes.length !== b.substitutes.length) return false;
  return a.substitutes.every(({ name }, i) => sameName(name, b.substitutes[i].name));
}

export function compareChildren(compared: TypeComparison): void {
  const { comparison, contents, found } = compared;
  const isAlike =
    areSameTree(contents[0].particle, contents[1].particle, matchSameNames) && haveSameOpenContent(contents);
  const unshared = lazy(() => unsharedChildren(compared));
  if (!isAlike) for (const each of compareContent(compared, unshared())) found.differences.push(each);
  found.differences.push(...compareRetypedChildren(compared, isAlike));
  const ranges = lazy(() => rangesIn(contents[1].particle, termKeys(contents[1])));
  for (const match of isAlike ? pairLeavesInOrder(contents) : pairLeaves(contents)) {
    const { leaves, name } = match;
    const edgeFor = (each: QName): PairEdge => childEdge(compared, match, [each, each], isAlike);
    if (!name) pairWildcards(compared, leaves as Both<WildcardLeaf>, edgeFor);
    else if (leaves[0].term.kind === leaves[1].term.kind) {
      found.edges.push(edgeFor(name));
      found.differences.push(...compareDocumentation(leaves, tag(name), `/${name.local}`));
    } else {
      // One side declares the child, and the other lets it in through a wildcard.
      const side: Side = leaves[0].term.kind === "element" ? 0 : 1;
      const child = { ...comparison.views[side].child(leaves[side].term, name), leaf: leaves[side] };
      const isRequired = side === 1 && (ranges().get(nameKey(name))?.min ?? 0) > 0;
      const covers = () => [edgeFor(name)];
      if (!contents[opposite(side)].declared.has(nameKey(name))) {
        found.differences.push({ ...unshared().differenceFor(side, child, isRequired), covers });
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
  for (const children of isAlike ? [] : unshared().renamed) {
    const [a, b] = children;
    const edge = childEdge(compared, { leaves: [a.leaf, b.leaf] }, [a.name, b.name], true);
    // Where a wildcard of the other side takes the name, no document of this side meets the renamed declaration.
    const costs = both((side) => {
      const { name } = children[side];
      const isTaken = wildcardsOf(contents[opposite(side)]).some(({ term }) => allowsName(term.constraint, name));
      return isTaken ? Infinity : edge.costs[side] + DETOUR;
    });
    found.edges.push({ ...edge, costs });
  }
}

/** Compares what two wildcards do with the elements that both let in. */
function pairWildcards(compared: TypeComparison, leaves: Both<WildcardLeaf>, edgeFor: (name: QName) => PairEdge): void {
  const { comparison, contents, found } = compared;
  const { views } = comparison;
  const [a, b] = leaves.map(({ term }) => term);
  const constraint = wildcardIntersection(a.constraint, b.constraint);
  const isCommon = (name: QName): boolean => allowsName(a.constraint, name) && allowsName(b.constraint, name);
  const namespace = namespaceKinds([constraint]).find((each) => allowsNamespace(constraint, each));
  if (namespace === undefined) return;
  const madeUp = madeUpName(
    namespace,
    (key) => views[0].isTaken(key) || contents.some(({ declared }) => declared.has(key)),
  );
  found.differences.push(
    ...compareLocalTypes(compared, leaves, (name) => childEdge(compared, { leaves }, [name, name], false)),
  );
  if (a.processContents === b.processContents) {
    // The global elements that a wildcard lets in are already compared as roots, unless only some roots count.
    if (a.processContents === "skip" || (a.processContents === "strict" && !comparison.roots)) return;
    const [olds, news] = views.map(({ schema }) => schema.elements);
    const shared = comparison.roots ? [...olds].flatMap(([key, { name }]) => (news.has(key) ? name : [])) : [];
    for (const name of a.processContents === "lax" ? [madeUp, ...shared] : shared)
      if (isCommon(name)) found.edges.push({ ...edgeFor(name), label: "/*", remote: true });
    found.openings.push((name) => (isCommon(name) ? edgeFor(name) : undefined));
    return;
  }
  found.differences.push({
    id: "wildcard-processing-changed",
    key: leaves.map((leaf) => leaf.source ?? leaf.term.source ?? leaf),
    subject: "the element wildcard",
    detail: `from ${a.processContents} to ${b.processContents}`,
    label: "/*",
    sources: both((side) => leaves[side].source ?? leaves[side].term.source),
    against: HARMLESS,
    *covers() {
      const globals = new Map(views.flatMap(({ schema }) => [...schema.elements]));
      yield edgeFor(madeUp);
      for (const { name } of globals.values()) if (isCommon(name)) yield edgeFor(name);
    },
  });
}

/**
 * The edge to the declarations that the two sides have for a child. `isAlike` says that no content needs to suit both.
 */
function childEdge(compared: TypeComparison, match: LeafMatch, names: Both<QName>, isAlike: boolean): PairEdge {
  const { comparison, contents } = compared;
  const { views } = comparison;
  const { leaves } = match;
  const declarations = both(
    (side) => views[side].childIn(compared.types[side], leaves[side].term, names[side]).declaration,
  );
  const siblingsOn = (from: Side): ChildInContent | undefined => {
    const view = views[from];
    const before = match.after?.();
    const children = before && restoreErased(view, contents[from], [...before, names[from]], () => true);
    if (children) return { children, at: before.length };
    const own = view.through(contents[from], leaves[from], names[from]);
    if (isAlike || !own) return own;
    // A content that both sides accept leaves the change as the witness's only fault.
    const other = opposite(from);
    const theirs = views[other].through(contents[other], leaves[other], names[other]);
    if (!theirs || haveSameNames(theirs.children, own.children)) return own;
    const shared = view.read(contents[from], namesOf(theirs.children));
    return shared?.[theirs.at].declaration === declarations[from] ? { children: shared, at: theirs.at } : own;
  };
  const known = new Map<Side, ChildInContent | undefined>();
  return {
    to: comparison.elements(declarations),
    costs: both((side) =>
      views[side].isLive(contents[side], leaves[side]) && views[side].canOccur(declarations[side]) ? 1 : Infinity,
    ),
    label: `/${names[1].local}`,
    needs: both((side) => (leaves[side].term.kind === "wildcard" ? "wildcard" : undefined)),
    siblings: (from) => remember(known, from, () => siblingsOn(from)),
  };
}
