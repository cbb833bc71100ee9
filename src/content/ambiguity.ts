// Unique particle attribution (Part 1 §3.8.6, cos-nonambig): the name of the next child, with no look-ahead, must
// decide which particle that child matches.
//
// The model `(a?, a)` breaks the rule, because a first <a> could match either particle. The check walks the tree once,
// from the leaves up. For each node it works out which positions can come first, and which can still come at a point
// where the node could also end. Where two such sets are open at the same moment, no name may be in both. See
// Brüggemann-Klein and Wood, "One-unambiguous regular languages" (1998).
//
// Counts are never unrolled. `(a{2}, a)` is fine, since after each <a> the count says whether to repeat or move on.
// `(a{1,2}, a)` is not. An exact count is no help either if the rounds can be miscounted: in `((b?, a{2,3}){3}, b)`,
// six <a> are two rounds or three, so a <b> after them could match either particle. See Kilpeläinen and Tuhkanen,
// "One-unambiguity of regular expressions with numeric occurrence indicators" (2007).
//
// In XSD 1.1 a wildcard is "weak": it gives way to an element, so only two wildcards or two elements can clash.

import { DEFAULT_LIMITS, type Limits } from "../support/limits.js";
import { append, remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { namespacesOverlap } from "./namespaces.js";
import {
  type AnyLeaf,
  allowsName,
  allowsNamespace,
  isConstraint,
  isWeak,
  type LeafNames,
  type LeafParticle,
  type ParticleOf,
} from "./particle.js";
import { layOut, type ModelNode, ModelPosition } from "./positions.js";

/** Two particles that can both match the next child. They are the same object if a shared group is used twice. */
export interface Ambiguity<L extends AnyLeaf> {
  readonly first: LeafParticle<L>;
  readonly second: LeafParticle<L>;
  /** A name that both particles match. Absent if both are wildcards. */
  readonly name?: QName;
}

/** What the check of a group needs to know of each member. Positions that share no name with another are left out. */
interface NodeSummary<L extends AnyLeaf> {
  /** The positions that can match the node's first child. */
  readonly first: readonly ModelPosition<L>[];
  /** The positions inside the node that can come next at a point where the node could also end. */
  readonly onward: readonly ModelPosition<L>[];
  /**
   * How far rounds can be miscounted: the greatest ratio between two numbers of rounds that the same children can be
   * read as. It is 3/2 for `a{2,3}`, where six <a> are three rounds or two.
   */
  readonly stretch: number;
}

/** Finds one violation, if there is any. Throws ContentTooLarge past the `automatonStates` limit. */
export function findAmbiguity<L extends AnyLeaf>(
  particle: ParticleOf<L>,
  names: LeafNames<L>,
  limits: Limits = DEFAULT_LIMITS,
): Ambiguity<L> | undefined {
  const { root, positions } = layOut(particle, names, limits);
  const sharingNames = positionsSharingNames(positions);
  let found: Ambiguity<L> | undefined;

  function compare(competitors: CompetingPositions<L>, candidates: readonly ModelPosition<L>[]): void {
    for (const position of candidates) found ??= competitors.clashWith(position);
  }

  /**
   * Checks a node together with its count.
   * @param outer how many times in a row the enclosing groups can repeat this node with no other child in between
   */
  function summarize(node: ModelNode<L>, outer: number): NodeSummary<L> {
    const rounds = outer * node.max;
    const body = summarizeRound(node, rounds);
    const stretch = node.min === 0 ? Infinity : (body.stretch * node.max) / node.min;
    if (node.max === 1) return { ...body, stretch };
    compare(new CompetingPositions(body.onward), body.first);
    // A node is flexible if it can both repeat and end after the same children. With an exact count, that happens only
    // if `rounds` rounds can also be read as one fewer. The 1e-12 allows for rounding in the ratio.
    const flexible = node.min < node.max || (body.stretch > 1 && body.stretch * (rounds - 1) >= rounds * (1 - 1e-12));
    return {
      first: body.first,
      onward: flexible ? [...new Set([...body.onward, ...body.first])] : body.onward,
      stretch,
    };
  }

  /** Checks a single round of a node: each member against the earlier members that are still open when it can start. */
  function summarizeRound(node: ModelNode<L>, rounds: number): NodeSummary<L> {
    if (node instanceof ModelPosition) return { first: sharingNames.has(node) ? [node] : [], onward: [], stretch: 1 };
    const required = node.kind === "choice" ? 0 : node.children.filter(({ min }) => min > 0).length;
    const first: ModelPosition<L>[] = [];
    let onward: ModelPosition<L>[] = [];
    let stretch = 1;
    let competitors = new CompetingPositions<L>();
    for (const child of node.children) {
      const canFillRound = required === 0 || (required === 1 && child.min > 0);
      const member = summarize(child, canFillRound ? rounds : 1);
      if (canFillRound) stretch = Math.max(stretch, member.stretch);
      compare(competitors, member.first);
      if (child.opensDepth < child.depth) pushAll(first, member.first);
      if (node.kind === "sequence" && child.min > 0) {
        competitors = new CompetingPositions();
        onward = [];
      } else {
        competitors.add(member.first);
        const follows = node.kind === "all" || (node.kind === "sequence" && child.from > node.from);
        if (follows && child.min === 0) pushAll(onward, member.first);
      }
      if (node.kind !== "choice") competitors.add(member.onward);
      pushAll(onward, member.onward);
    }
    return { first, onward, stretch };
  }

  if (root && sharingNames.size > 0) summarize(root, 1);
  return found;
}

/** The positions that match a name which another position matches too. Most models have none, and need no check. */
function positionsSharingNames<L extends AnyLeaf>(positions: readonly ModelPosition<L>[]): Set<ModelPosition<L>> {
  const competitors = new CompetingPositions(positions);
  return new Set(positions.filter((position) => competitors.clashWith(position)));
}

function clash<L extends AnyLeaf>(
  position: ModelPosition<L>,
  competitor: ModelPosition<L>,
  name?: QName,
): Ambiguity<L> {
  const [first, second] = competitor.from < position.from ? [competitor, position] : [position, competitor];
  return { first: first.particle, second: second.particle, ...(name && { name }) };
}

/** `list.push(...items)` would overflow the stack on a very large group. */
function pushAll<T>(list: T[], items: readonly T[]): void {
  for (const item of items) list.push(item);
}

/** Positions that are open at the same moment, indexed by the names that they match. */
class CompetingPositions<L extends AnyLeaf> {
  private readonly elements = new Map<string, Map<string, ModelPosition<L>[]>>();
  private readonly wildcards = new Set<ModelPosition<L>>();

  constructor(positions: readonly ModelPosition<L>[] = []) {
    this.add(positions);
  }

  add(positions: readonly ModelPosition<L>[]): void {
    for (const position of positions) {
      if (isConstraint(position.names)) {
        this.wildcards.add(position);
        continue;
      }
      for (const { namespace, local } of position.names) {
        const locals = remember(this.elements, namespace, () => new Map());
        append(locals, local, position);
      }
    }
  }

  /** Finds another position in the set that matches one of the names of `position`. */
  clashWith(position: ModelPosition<L>): Ambiguity<L> | undefined {
    const { names } = position;
    for (const competitor of this.wildcards) {
      const constraint = competitor.names;
      if (competitor === position || !isConstraint(constraint)) continue;
      if (isConstraint(names)) {
        if (namespacesOverlap(names, constraint)) return clash(position, competitor);
      } else if (!isWeak(competitor.particle.term)) {
        const name = names.find((each) => allowsName(constraint, each));
        if (name) return clash(position, competitor, name);
      }
    }
    if (isConstraint(names)) {
      for (const [namespace, locals] of isWeak(position.particle.term) ? [] : this.elements) {
        if (!allowsNamespace(names, namespace)) continue;
        for (const [local, [competitor]] of locals) {
          if (allowsName(names, { namespace, local })) return clash(position, competitor, { namespace, local });
        }
      }
      return undefined;
    }
    for (const name of names) {
      const competitor = this.elements
        .get(name.namespace)
        ?.get(name.local)
        ?.find((other) => other !== position);
      if (competitor) return clash(position, competitor, name);
    }
    return undefined;
  }
}
