// Finds the cheapest "word", or sequence of children, that a content model accepts. Example documents and
// counter-examples are built from such words.
//
// The cheapest word of `(a, (b | (c, d)), e?)` is `a b`. If the word must pass through `d`, it is `a c d`. The method
// is dynamic programming on the tree. Each particle gets its cheapest word with at least 0, 1 and 2 of the wanted
// children. A choice takes the cheapest of its members, and a sequence tries each way to share the wanted children out
// among its members.

import { DEFAULT_LIMITS } from "../support/limits.js";
import { type AnyLeaf, type GroupOf, isGroup, type LeafParticle, type ParticleOf } from "./particle.js";

export interface WordOptions<L extends AnyLeaf> {
  /** The cost of one child that matches the leaf. It is 1 by default, and `Infinity` forbids the leaf. */
  readonly cost?: (particle: LeafParticle<L>) => number;
  /** A particle that the word must pass through, or a test that picks the leaves that count as such. */
  readonly through?: ParticleOf<L> | ((particle: LeafParticle<L>) => boolean);
  /** How many children must match `through`. The default is 1. */
  readonly times?: 1 | 2;
}

/** A word as a tree, so that minOccurs="1000000" costs nothing until the word is spelled out. */
interface WordTree<L extends AnyLeaf> {
  readonly cost: number;
  readonly length: number;
  readonly leaf?: LeafParticle<L>;
  /** A word that is not one leaf is `head`, followed by `repeat` copies of `tail`. */
  readonly head?: WordTree<L>;
  readonly tail?: WordTree<L>;
  readonly repeat?: number;
}

/** At index n, the cheapest word in which at least n children match `through`. */
type CheapestWords<L extends AnyLeaf> = readonly WordTree<L>[];

const EMPTY: WordTree<never> = { cost: 0, length: 0 };
const NONE: WordTree<never> = { cost: Infinity, length: Infinity };

/**
 * The cheapest word that a particle accepts, as the particle of each child in turn. Returns undefined if there is no
 * such word, or if it has more than `maxLength` children.
 */
export function shortestWord<L extends AnyLeaf>(
  particle: ParticleOf<L>,
  options: WordOptions<L> & { readonly maxLength?: number } = {},
): LeafParticle<L>[] | undefined {
  const word = cheapestWord(particle, options);
  return word && word.length <= (options.maxLength ?? DEFAULT_LIMITS.automatonStates) ? spell(word) : undefined;
}

/** Like `shortestWord`, but leaves the word as a tree. */
export function cheapestWord<L extends AnyLeaf>(
  particle: ParticleOf<L>,
  options: WordOptions<L>,
): WordTree<L> | undefined {
  const { cost = () => 1, through } = options;
  const wanted = through ? (options.times ?? 1) : 0;
  const table = (entry: (count: number) => WordTree<L>): CheapestWords<L> => [0, 1, 2].slice(0, wanted + 1).map(entry);
  const nothing = table((count) => (count === 0 ? EMPTY : NONE));
  // The results for shared groups: one table for uses outside `through`, and one for uses inside it.
  const known = [new Map<GroupOf<L>, CheapestWords<L>>(), new Map<GroupOf<L>, CheapestWords<L>>()];

  /** @param inside whether an enclosing particle is `through`, so that every leaf here counts as wanted */
  function ofParticle(particle: ParticleOf<L>, inside: boolean): CheapestWords<L> {
    const { min, max, term } = particle;
    if (max === 0) return nothing;
    const marked = inside || particle === through;
    const round = isGroup(term) ? ofGroup(term, marked) : ofLeaf(particle as LeafParticle<L>, marked);
    return table((count) => {
      if (count === 0) return join(EMPTY, round[0], min);
      const inOne = join(round[count], round[0], min - 1);
      return count === 2 && max > 1 ? cheaper(inOne, join(join(round[1], round[1]), round[0], min - 2)) : inOne;
    });
  }

  function ofLeaf(leaf: LeafParticle<L>, marked: boolean): CheapestWords<L> {
    const word = { cost: cost(leaf), length: 1, leaf };
    const matches = marked || (typeof through === "function" && through(leaf)) ? 1 : 0;
    return table((count) => (count <= matches ? word : NONE));
  }

  function ofGroup(group: GroupOf<L>, marked: boolean): CheapestWords<L> {
    const memo = known[Number(marked)];
    const remembered = memo.get(group);
    if (remembered) return remembered;
    let best = group.kind === "choice" ? table(() => NONE) : nothing;
    for (const member of group.particles) {
      const before = best;
      const next = ofParticle(member, marked);
      best = table((count) => {
        if (group.kind === "choice") return cheaper(before[count], next[count]);
        let word: WordTree<L> = NONE;
        for (let own = 0; own <= count; own++) word = cheaper(word, join(before[count - own], next[own]));
        return word;
      });
    }
    memo.set(group, best);
    return best;
  }

  const word = ofParticle(particle, false)[wanted];
  return word.cost === Infinity ? undefined : word;
}

function join<L extends AnyLeaf>(head: WordTree<L>, tail: WordTree<L>, repeat = 1): WordTree<L> {
  if (repeat <= 0 || tail.length === 0) return head;
  return { cost: head.cost + tail.cost * repeat, length: head.length + tail.length * repeat, head, tail, repeat };
}

function cheaper<L extends AnyLeaf>(a: WordTree<L>, b: WordTree<L>): WordTree<L> {
  return b.cost < a.cost || (b.cost === a.cost && b.length < a.length) ? b : a;
}

/** The leaves of a word, in order. */
export function spell<L extends AnyLeaf>(word: WordTree<L>): LeafParticle<L>[] {
  const leaves: LeafParticle<L>[] = [];
  const pending = [word];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { leaf, head, tail, repeat = 0 } = next;
    if (leaf) leaves.push(leaf);
    for (let i = 0; tail && i < repeat; i++) pending.push(tail);
    if (head) pending.push(head);
  }
  return leaves;
}
