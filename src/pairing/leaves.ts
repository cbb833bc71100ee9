// Which particle of an old content model and which of a new one can match the same child of a document.
//
// Mostly the name decides. It does not where a model treats one name in two ways: in `a, <any>`, a first `a` is
// validated against its declaration and a second falls to the wildcard. For such models both automata are run in step
// (the product construction), and only the particles that they reach together are paired.
import { allowsName, alphabetOf, type ContentState, keyOfState, namespacesOverlap } from "../content/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  type LeafTerm,
  openLeafOf,
  substitutionGroupOf,
  type WildcardLeaf,
} from "../schema/index.js";
import { Keys } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { type Both, both, opposite, placed, SIDES } from "./sides.js";

export interface LeafMatch {
  readonly leaves: Both<ContentLeaf>;
  /** The name of the child. Absent where both leaves are wildcards. */
  readonly name?: QName;
  /** The children that must come before that child, where the match depends on them. */
  readonly after?: () => QName[];
}

/** A point in a search through sequences of names, with a link to the point before it. */
export interface NameTrail {
  readonly last?: { readonly name: QName; readonly from: NameTrail };
}

/** The most transitions of the product automaton that are tried. */
const MOST_STEPS = 20_000;

/** Never misses a match. Where the product is too large to walk, it may also give matches that no document has. */
export function pairLeaves(contents: Both<ContentIndex>): LeafMatch[] {
  const byName = pairByName(contents);
  const reached = contents.some(dependsOnPosition) ? walkProduct(contents) : undefined;
  if (!reached) return byName;
  // Two declarations of one name are worth comparing even if no content that both models accept reaches them.
  const isDeclared = ({ leaves }: LeafMatch): boolean => leaves.every(({ term }) => term.kind === "element");
  const paired = new Set(reached.filter(isDeclared).map(({ name }) => name && nameKey(name)));
  return [...reached, ...byName.filter((match) => match.name && isDeclared(match) && !paired.has(nameKey(match.name)))];
}

/** The shortcut for two models that are the same tree with the same names, and have the same open content. */
export function pairLeavesInOrder([old, next]: Both<ContentIndex>): LeafMatch[] {
  const [olds, news] = [old, next].map((content) => content.leaves.concat(openLeafOf(content) ?? []));
  return olds.flatMap((leaf, i): LeafMatch[] => {
    const leaves = [leaf, news[i]] as const;
    if (leaf.term.kind === "wildcard") return [{ leaves }];
    return substitutionGroupOf(leaf.term).map(({ name }) => ({ leaves, name }));
  });
}

/** The names from the start of a search up to a point. */
export function namesAlong(trail: NameTrail): QName[] {
  const names: QName[] = [];
  for (let { last } = trail; last; last = last.from.last) names.push(last.name);
  return names.reverse();
}

/** Pairs the leaves that accept a common name, wherever they stand. */
function pairByName(contents: Both<ContentIndex>): LeafMatch[] {
  const matches: LeafMatch[] = [];
  for (const [key, olds] of contents[0].declared) {
    const news = contents[1].declared.get(key) ?? [];
    // Leaves that share a declaration compare alike, so a leaf needs only one partner for each declaration.
    const distinct = both(
      (side) => new Set(new Map([olds, news][side].map((each) => [each.declaration, each])).values()),
    );
    for (const a of olds)
      for (const b of distinct[0].has(a) ? news : distinct[1]) matches.push({ leaves: [a.leaf, b.leaf], name: a.name });
  }
  for (const side of SIDES) {
    for (const wildcard of wildcardsOf(contents[side])) {
      for (const { leaf, name } of [...contents[opposite(side)].declared.values()].flat()) {
        if (allowsName(wildcard.term.constraint, name))
          matches.push({ leaves: placed<ContentLeaf>(side, wildcard, leaf), name });
      }
    }
  }
  for (const a of wildcardsOf(contents[0])) {
    for (const b of wildcardsOf(contents[1]))
      if (namespacesOverlap(a.term.constraint, b.term.constraint)) matches.push({ leaves: [a, b] });
  }
  return matches;
}

/** The wildcards of a content model, and then that of its open content. */
export function wildcardsOf(content: ContentIndex): readonly WildcardLeaf[] {
  return content.wildcards.concat(openLeafOf(content) ?? []);
}

/** Whether the model can treat one name in two ways. */
function dependsOnPosition(content: ContentIndex): boolean {
  const [declared, wildcards] = [content.declared, wildcardsOf(content)];
  for (const [first, ...others] of declared.values()) {
    if (others.some(({ declaration }) => declaration !== first.declaration)) return true;
    if (wildcards.some(({ term }) => allowsName(term.constraint, first.name))) return true;
  }
  return wildcards.length > 1;
}

interface ProductState extends NameTrail {
  readonly states: Both<ContentState<LeafTerm>>;
}

/** A breadth-first walk of both automata. Gives undefined if it runs out of steps. */
function walkProduct(contents: Both<ContentIndex>): LeafMatch[] | undefined {
  const [old, next] = contents.map(({ automaton }) => automaton());
  const alphabet = alphabetOf(
    [old, next].flatMap(({ layout }) => layout.positions.concat(layout.open?.position ?? [])),
  );
  const reached = new Map<string, ProductState>([["", { states: [old.start, next.start] }]]);
  const matches = new Map<string, LeafMatch>();
  const keys = new Keys();
  let steps = 0;
  for (const at of reached.values()) {
    for (const position of old.expected(at.states[0])) {
      for (const name of alphabet(position.names)) {
        if (steps++ > MOST_STEPS) return undefined;
        const [a, b] = [old.step(at.states[0], name), next.step(at.states[1], name)];
        if (!a || !b) continue;
        const leaves: Both<ContentLeaf> = [a.particle as ContentLeaf, b.particle as ContentLeaf];
        const isNamed = leaves.some(({ term }) => term.kind === "element");
        const key = keys.of([...leaves, isNamed && nameKey(name)]);
        if (!matches.has(key))
          matches.set(key, { leaves, name: isNamed ? name : undefined, after: () => namesAlong(at) });
        const stateKey = `${keyOfState(a.state.configurations)}/${keyOfState(b.state.configurations)}`;
        if (!reached.has(stateKey)) reached.set(stateKey, { states: [a.state, b.state], last: { name, from: at } });
      }
    }
  }
  return [...matches.values()];
}
