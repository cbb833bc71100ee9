// Part 1 §3.8.6, cos-nonambig: unique particle attribution, decided on the tree without unrolling any count.
import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import { namespacesOverlap } from "./namespaces.js";
import {
  allowsNamespace,
  isConstraint,
  type Leaf,
  type LeafNames,
  type LeafParticle,
  type ParticleOf,
} from "./particle.js";
import { layOut, type ModelNode, Position } from "./positions.js";

/** Two particles that can both match the next element. They are one object where a group is used twice. */
export interface Ambiguity<L extends Leaf> {
  readonly first: LeafParticle<L>;
  readonly second: LeafParticle<L>;
  /** A name that both match. Absent for two wildcards. */
  readonly name?: QName;
}

interface Summary<L extends Leaf> {
  readonly first: readonly Position<L>[];
  /** The positions inside that can come next at a point where the node could also end. */
  readonly onward: readonly Position<L>[];
  /** The greatest ratio between two numbers of rounds that one run of elements can be read as. */
  readonly stretch: number;
}

/** Throws ContentTooLarge past the `automatonStates` limit. */
export function findAmbiguity<L extends Leaf>(
  particle: ParticleOf<L>,
  names: LeafNames<L>,
  limits: Limits = DEFAULT_LIMITS,
): Ambiguity<L> | undefined {
  const { root, positions } = layOut(particle, names, limits);
  const contested = contestedPositions(positions);
  let found: Ambiguity<L> | undefined;

  function compare(rivals: Rivals<L>, candidates: readonly Position<L>[]): void {
    for (const position of candidates) found ??= rivals.clashWith(position);
  }

  /** @param outer how many rounds in a row the nodes around it allow, with nothing else between them */
  function summarize(node: ModelNode<L>, outer: number): Summary<L> {
    const rounds = outer * node.max;
    const body = summarizeRound(node, rounds);
    const stretch = node.min === 0 ? Infinity : (body.stretch * node.max) / node.min;
    if (node.max === 1) return { ...body, stretch };
    compare(new Rivals(body.onward), body.first);
    // An exact count leaves no choice between repeating and ending, unless the rounds themselves can be miscounted
    // (Kilpeläinen and Tuhkanen, "One-unambiguity of regular expressions with numeric occurrence indicators").
    const flexible = node.min < node.max || (body.stretch > 1 && body.stretch * (rounds - 1) >= rounds * (1 - 1e-12));
    return {
      first: body.first,
      onward: flexible ? [...new Set([...body.onward, ...body.first])] : body.onward,
      stretch,
    };
  }

  function summarizeRound(node: ModelNode<L>, rounds: number): Summary<L> {
    if (node instanceof Position) return { first: contested.has(node) ? [node] : [], onward: [], stretch: 1 };
    const required = node.kind === "choice" ? 0 : node.children.filter(({ min }) => min > 0).length;
    const first: Position<L>[] = [];
    let onward: Position<L>[] = [];
    let stretch = 1;
    let rivals = new Rivals<L>();
    for (const child of node.children) {
      const alone = required === 0 || (required === 1 && child.min > 0);
      const member = summarize(child, alone ? rounds : 1);
      if (alone) stretch = Math.max(stretch, member.stretch);
      compare(rivals, member.first);
      if (child.opens < child.depth) append(first, member.first);
      if (node.kind === "sequence" && child.min > 0) {
        rivals = new Rivals();
        onward = [];
      } else {
        rivals.add(member.first);
        const follows = node.kind === "all" || (node.kind === "sequence" && child.from > node.from);
        if (follows && child.min === 0) append(onward, member.first);
      }
      if (node.kind !== "choice") rivals.add(member.onward);
      append(onward, member.onward);
    }
    return { first, onward, stretch };
  }

  if (root && contested.size > 0) summarize(root, 1);
  return found;
}

/** The positions that share a name with another. Most models have none. */
function contestedPositions<L extends Leaf>(positions: readonly Position<L>[]): Set<Position<L>> {
  const rivals = new Rivals(positions);
  return new Set(positions.filter((position) => rivals.clashWith(position)));
}

function clash<L extends Leaf>(position: Position<L>, rival: Position<L>, name?: QName): Ambiguity<L> {
  const [first, second] = rival.from < position.from ? [rival, position] : [position, rival];
  return { first: first.particle, second: second.particle, ...(name && { name }) };
}

function append<T>(list: T[], items: readonly T[]): void {
  for (const item of items) list.push(item);
}

/** A set of positions, indexed by what they match. */
class Rivals<L extends Leaf> {
  private readonly elements = new Map<string, Map<string, Position<L>[]>>();
  private readonly wildcards = new Set<Position<L>>();

  constructor(positions: readonly Position<L>[] = []) {
    this.add(positions);
  }

  add(positions: readonly Position<L>[]): void {
    for (const position of positions) {
      if (isConstraint(position.names)) {
        this.wildcards.add(position);
        continue;
      }
      for (const { namespace, local } of position.names) {
        const locals = this.elements.get(namespace) ?? new Map<string, Position<L>[]>();
        this.elements.set(namespace, locals);
        if (!locals.get(local)?.push(position)) locals.set(local, [position]);
      }
    }
  }

  clashWith(position: Position<L>): Ambiguity<L> | undefined {
    const { names } = position;
    for (const rival of this.wildcards) {
      const constraint = rival.names;
      if (rival === position || !isConstraint(constraint)) continue;
      const name = isConstraint(names)
        ? undefined
        : names.find(({ namespace }) => allowsNamespace(constraint, namespace));
      if (name || (isConstraint(names) && namespacesOverlap(names, constraint))) return clash(position, rival, name);
    }
    if (isConstraint(names)) {
      for (const [namespace, locals] of this.elements) {
        if (!allowsNamespace(names, namespace)) continue;
        for (const [local, [rival]] of locals) return clash(position, rival, { namespace, local });
      }
      return undefined;
    }
    for (const name of names) {
      const rival = this.elements
        .get(name.namespace)
        ?.get(name.local)
        ?.find((other) => other !== position);
      if (rival) return clash(position, rival, name);
    }
    return undefined;
  }
}
