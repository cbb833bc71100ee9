import { DEFAULT_LIMITS } from "../support/limits.js";
import { type GroupOf, isGroup, type Leaf, type LeafParticle, type ParticleOf } from "./particle.js";

export interface WordOptions<L extends Leaf> {
  /** What one element of a leaf costs: 1 by default, and `Infinity` to leave the leaf out. */
  readonly cost?: (particle: LeafParticle<L>) => number;
  /** A particle that must match at least one element of the word, or a test that picks such leaves. */
  readonly through?: ParticleOf<L> | ((particle: LeafParticle<L>) => boolean);
  /** How many elements `through` must match. */
  readonly times?: 1 | 2;
}

/** A word as a tree, so that a large count costs nothing until it is spelled out. */
export interface Word<L extends Leaf> {
  readonly cost: number;
  readonly length: number;
  readonly leaf?: LeafParticle<L>;
  /** `head`, then `tail` as many times as `repeat` says. */
  readonly head?: Word<L>;
  readonly tail?: Word<L>;
  readonly repeat?: number;
}

/** At index n, the cheapest word with at least n of the wanted elements. */
type Best<L extends Leaf> = readonly Word<L>[];

const EMPTY: Word<never> = { cost: 0, length: 0 };
const NONE: Word<never> = { cost: Infinity, length: Infinity };

/**
 * The cheapest content that a particle accepts, as the particle of each element in turn. Absent where there is none,
 * or it has more than `maxLength` elements.
 */
export function shortestWord<L extends Leaf>(
  particle: ParticleOf<L>,
  options: WordOptions<L> & { readonly maxLength?: number } = {},
): LeafParticle<L>[] | undefined {
  const word = cheapestWord(particle, options);
  return word && word.length <= (options.maxLength ?? DEFAULT_LIMITS.automatonStates) ? spell(word) : undefined;
}

export function cheapestWord<L extends Leaf>(particle: ParticleOf<L>, options: WordOptions<L>): Word<L> | undefined {
  const { cost = () => 1, through } = options;
  const wanted = through ? (options.times ?? 1) : 0;
  const table = (entry: (count: number) => Word<L>): Best<L> => [0, 1, 2].slice(0, wanted + 1).map(entry);
  const nothing = table((count) => (count === 0 ? EMPTY : NONE));
  const known = [new Map<GroupOf<L>, Best<L>>(), new Map<GroupOf<L>, Best<L>>()];

  function ofParticle(particle: ParticleOf<L>, inside: boolean): Best<L> {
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

  function ofLeaf(leaf: LeafParticle<L>, marked: boolean): Best<L> {
    const word = { cost: cost(leaf), length: 1, leaf };
    const matches = marked || (typeof through === "function" && through(leaf)) ? 1 : 0;
    return table((count) => (count <= matches ? word : NONE));
  }

  function ofGroup(group: GroupOf<L>, marked: boolean): Best<L> {
    const memo = known[Number(marked)];
    const remembered = memo.get(group);
    if (remembered) return remembered;
    let best = group.kind === "choice" ? table(() => NONE) : nothing;
    for (const member of group.particles) {
      const before = best;
      const next = ofParticle(member, marked);
      best = table((count) => {
        if (group.kind === "choice") return cheaper(before[count], next[count]);
        let word: Word<L> = NONE;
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

function join<L extends Leaf>(head: Word<L>, tail: Word<L>, repeat = 1): Word<L> {
  if (repeat <= 0 || tail.length === 0) return head;
  return { cost: head.cost + tail.cost * repeat, length: head.length + tail.length * repeat, head, tail, repeat };
}

function cheaper<L extends Leaf>(a: Word<L>, b: Word<L>): Word<L> {
  return b.cost < a.cost || (b.cost === a.cost && b.length < a.length) ? b : a;
}

export function spell<L extends Leaf>(word: Word<L>): LeafParticle<L>[] {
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
