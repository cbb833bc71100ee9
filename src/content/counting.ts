// Compares a content model with an all-group by counting, since the group's automaton has too many states to search.
//
// `a{2,5} & b?` cares only how often each name occurs. `(a, b?, a)` has two <a> and at most one <b>, so it fits.
// `(a, b)+` may have one <a>, or two <b>, and each of those suggests a counter-example.
//
// In XSD 1.1, a child whose member is used up can still match a wildcard of the group, and then its open content.

import { append, remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import type { OccurrenceRange } from "./occurrence-range.js";
import { type AnyLeaf, allowsName, isConstraint } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { type ModelLayout, type ModelNode, ModelPosition } from "./positions.js";

type AnyNode = ModelNode<AnyLeaf>;
type AnyPosition = ModelPosition<AnyLeaf>;
/** How many children can go to each member of the all-group. A member that is not listed gets none. */
type MemberRanges = Map<AnyNode, OccurrenceRange>;

interface CountComparison {
  /** True if the group surely accepts all that `inner` does. False means "not proved". */
  readonly fits: boolean;
  /** For each count that may be broken, a word that may break it. The caller must try the word on both models. */
  readonly candidates: () => Iterable<QName[]>;
}

/** Longer candidates are not built. */
const LONGEST_CANDIDATE = 100_000;

/**
 * @param outer a model whose root is an all-group of leaves, which occurs at most once and is not ambiguous
 * @param namesOf the names to try for a leaf; see alphabet.ts
 */
export function compareCounts<L extends AnyLeaf>(
  inner: ModelLayout<L>,
  outer: ModelLayout<AnyLeaf>,
  namesOf: (position: ModelPosition<L>) => readonly QName[],
): CountComparison {
  const index = new PositionIndex(outer.positions);
  const memberFor = (name: QName): AnyPosition | undefined => index.find(name, 0, Infinity, 1).at(0);
  const isOpen = (name: QName): boolean => outer.open?.mode === "interleave" && opens(outer, name);
  const known = new Map<AnyNode, MemberRanges>();

  /** The ranges for one round of a node. */
  function roundRanges(node: AnyNode): MemberRanges {
    return remember(known, node, () => {
      if (!(node instanceof ModelPosition)) return combine(node, node.children.map(rangesOf));
      const members = new Set(namesOf(node).map(memberFor));
      const range = { min: members.size === 1 ? 1 : 0, max: 1 };
      return new Map([...members].flatMap((member) => (member ? [[member, range] as const] : [])));
    });
  }
  const rangesOf = (node: AnyNode): MemberRanges => scale(roundRanges(node), node.min, node.max);

  /** A word of `node` with as few children for `member` as it allows, or with up to `wanted` of them. */
  function extremeWord(node: AnyNode, member: AnyNode, wanted: number, word: QName[]): number {
    const countIn = (each: AnyNode): number => rangesOf(each).get(member)?.[wanted > 0 ? "max" : "min"] ?? 0;
    const isBetter = (a: AnyNode, b: AnyNode): boolean =>
      wanted > 0 ? countIn(a) > countIn(b) : countIn(a) < countIn(b);
    const isUseful = roundRanges(node).has(member);
    const least = node.parent ? node.min : Math.max(node.min, 1);
    let count = 0;
    for (let round = 0; round < node.max && word.length < LONGEST_CANDIDATE; round++) {
      if (round >= least && !(isUseful && count < wanted)) break;
      if (node instanceof ModelPosition) {
        const wantsMore = count < wanted;
        const name = namesOf(node).find((each) => (memberFor(each) === member) === wantsMore) ?? namesOf(node)[0];
        word.push(name);
        count += Number(memberFor(name) === member);
      } else {
        const parts =
          node.kind === "choice" ? [node.children.reduce((a, b) => (isBetter(b, a) ? b : a))] : node.children;
        for (const part of parts) count += extremeWord(part, member, wanted - count, word);
      }
    }
    return count;
  }

  const { root } = inner;
  // A suffix comes when the group is complete, and cannot undo that. So it fits if open content takes all its names.
  const isSuffixTaken =
    inner.open?.mode === "suffix" && namesOf(inner.open.position).every((name) => opens(outer, name));
  const open = isSuffixTaken ? undefined : inner.open;
  // Empty content is judged apart, so the counts are those of the other words.
  const own = root ? scale(roundRanges(root), inner.open ? root.min : Math.max(root.min, 1), root.max) : new Map();
  const ranges = combine({ kind: "all" }, open ? [own, scale(roundRanges(open.position), 0, Infinity)] : [own]);
  const names = [...inner.positions, ...(open ? [open.position] : [])].flatMap(namesOf);
  const namesByMember = new Map<AnyNode | undefined, QName[]>();
  for (const name of names) append(namesByMember, memberFor(name), name);
  const tooFew = outer.positions.filter((member) => (ranges.get(member)?.min ?? 0) < member.min);
  const tooMany = outer.positions.filter((member) => (ranges.get(member)?.max ?? 0) > member.max);
  const hasOverflow = (name: QName): boolean => {
    const [, wildcard] = index.find(name, 0, Infinity, 2);
    return wildcard ? wildcard.max === Infinity : isOpen(name);
  };
  return {
    fits:
      (!inner.emptiable || outer.emptiable) &&
      tooFew.length === 0 &&
      (namesByMember.get(undefined) ?? []).every(isOpen) &&
      tooMany.every((member) => namesByMember.get(member)?.every(hasOverflow)),
    *candidates() {
      for (const member of root ? [...tooFew, ...tooMany] : []) {
        const word: QName[] = [];
        if (root) extremeWord(root, member, tooFew.includes(member) ? 0 : member.max + 1, word);
        yield word;
      }
    },
  };
}

/** Whether the open content of a model allows a name. */
function opens({ open }: ModelLayout<AnyLeaf>, name: QName): boolean {
  return !!open && isConstraint(open.position.names) && allowsName(open.position.names, name);
}

function scale(ranges: MemberRanges, least: number, most: number): MemberRanges {
  if (least === 1 && most === 1) return ranges;
  return new Map([...ranges].map(([member, { min, max }]) => [member, { min: min * least, max: max * most }]));
}

function combine({ kind }: Pick<AnyNode, "kind">, parts: readonly MemberRanges[]): MemberRanges {
  const totals = new Map<AnyNode, OccurrenceRange & { readonly parts: number }>();
  for (const [member, { min, max }] of parts.flatMap((part) => [...part])) {
    const sum = totals.get(member);
    if (!sum) totals.set(member, { min, max, parts: 1 });
    else if (kind !== "choice") totals.set(member, { min: sum.min + min, max: sum.max + max, parts: sum.parts + 1 });
    else totals.set(member, { min: Math.min(sum.min, min), max: Math.max(sum.max, max), parts: sum.parts + 1 });
  }
  // A choice can avoid a member that one of its branches lacks.
  for (const [member, sum] of totals)
    if (kind === "choice" && sum.parts < parts.length) totals.set(member, { ...sum, min: 0 });
  return totals;
}
