// Lays a particle out as a tree that the automaton and the checks can walk quickly.
//
// Each leaf of the tree is a "position", numbered from left to right. In `(a, (b | a))`, the positions are a=0, b=1 and
// a=2. A named group that is used twice gets separate positions for each use. The positions below any node have
// consecutive numbers, so "what can come next" is a few ranges of numbers, and no table of transitions is built. The
// idea of positions is from Glushkov, "The abstract theory of automata" (1961).

import { startOf } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import {
  type AnyLeaf,
  type GroupOf,
  isConstraint,
  isGroup,
  type LeafNames,
  type LeafParticle,
  type NameSet,
  type OpenContentOf,
  type ParticleOf,
} from "./particle.js";

/** Thrown past the `automatonStates` limit. Groups that each refer twice to the next one double the positions. */
export class ContentTooLarge extends SchemaError {
  constructor(limits: Limits) {
    super([limitExceeded(startOf(""), "automatonStates", limits, "a content model is too large")]);
  }
}

/**
 * A group or a leaf, with its count. Every node can match at least one child. `layOut` sets the fields, and they never
 * change afterwards.
 */
export class ModelNode<L extends AnyLeaf> {
  /** The fewest rounds. It is 0 if a round can be empty, whatever minOccurs says. */
  min = 1;
  max = 1;
  /** The fewest children in one round. */
  shortest = 1;
  id = 0;
  depth = 0;
  parent: ModelNode<L> | undefined = undefined;
  /** The positions below the node are numbered from `from` up to, but not including, `to`. */
  from = 0;
  to = 0;
  /** For a member of a sequence: the `to` of the next required member, or of the sequence if there is none. */
  nextEnd = 0;
  /** For a member of a sequence: the fewest children that the later members match. */
  neededAfter = 0;
  /** The depth of the outermost node that can start with this node. */
  opensDepth = 0;
  /** Whether the node's rounds need a counter. The counts `?`, `*` and `+` need none. */
  counted = false;
  /** Whether this is a leaf that repeats in an all-group. The group counts its rounds, which need not be adjacent. */
  interleaved = false;
  /**
   * Two numbers for each counted node from the root down to this one: the fewest and the most rounds that remain after
   * its first round.
   */
  counts: readonly number[] = [];

  constructor(
    readonly kind: "leaf" | GroupOf<L>["kind"],
    readonly children: readonly ModelNode<L>[],
  ) {}
}

/** A leaf of the tree. Its number is `from`. */
export class ModelPosition<L extends AnyLeaf> extends ModelNode<L> {
  constructor(
    readonly particle: LeafParticle<L>,
    public names: NameSet,
  ) {
    super("leaf", []);
  }
}

export interface ModelLayout<L extends AnyLeaf> {
  /** Absent if the model can match no child. */
  readonly root: ModelNode<L> | undefined;
  readonly positions: readonly ModelPosition<L>[];
  /** Whether the model accepts empty content. */
  readonly emptiable: boolean;
  /** The wildcard of open content, as a position outside the tree. It is numbered after the others. */
  readonly open?: { readonly mode: OpenContentOf<L>["mode"]; readonly position: ModelPosition<L> };
}

/**
 * Builds the tree. Parts that can match no child are left out, and needless groups are dissolved, so
 * `(a, (b, c), d{0})` becomes `(a, b, c)`.
 */
export function layOut<L extends AnyLeaf>(
  particle: ParticleOf<L>,
  namesOf: LeafNames<L>,
  limits: Limits,
  openContent?: OpenContentOf<L>,
): ModelLayout<L> {
  let visited = 0;

  /**
   * Adds a particle to `into`, the members of a group of the given kind. Returns the fewest children that the particle
   * matches, or Infinity if nothing satisfies it, as with an empty choice.
   */
  function add(particle: ParticleOf<L>, kind: GroupOf<L>["kind"], into: ModelNode<L>[]): number {
    if (++visited > limits.automatonStates) throw new ContentTooLarge(limits);
    const { min, max, term } = particle;
    if (max === 0) return 0;
    const impossible = min === 0 ? 0 : Infinity;
    let node: ModelNode<L>;
    if (isGroup(term)) {
      const inline = min === 1 && max === 1 && term.kind === kind;
      const members = inline ? into : [];
      const before = members.length;
      let shortest = term.kind === "choice" ? Infinity : 0;
      for (const member of term.particles) {
        const length = add(member, term.kind, members);
        shortest = term.kind === "choice" ? Math.min(shortest, length) : shortest + length;
      }
      if (shortest === Infinity) {
        members.length = before;
        return impossible;
      }
      if (inline || members.length === 0) return shortest;
      // A group with one member is replaced by the member, if their two counts can be written as one.
      const [only] = members;
      if (members.length === 1 && only.max === 1) node = only;
      else if (members.length === 1 && max === 1 && only.min <= 1) node = only;
      else node = new ModelNode(term.kind, members);
      if (node !== only) node.shortest = shortest;
      node.max *= max;
      node.min = shortest === 0 ? 0 : min;
    } else {
      const names = namesOf(term);
      if (isConstraint(names) ? names.variety === "only" && !names.namespaces.length : !names.length) return impossible;
      node = new ModelPosition(particle as LeafParticle<L>, names);
      node.min = min;
      node.max = max;
    }
    into.push(node);
    return Math.min(node.min * node.shortest, Number.MAX_SAFE_INTEGER);
  }

  const top: ModelNode<L>[] = [];
  const emptiable = add({ min: 1, max: 1, term: { kind: "choice", particles: [particle] } }, "sequence", top) === 0;
  const positions: ModelPosition<L>[] = [];
  if (top.length > 0) annotate(top[0], positions, { next: 0 });
  const open = openContent && {
    mode: openContent.mode,
    position: openPosition(openContent, namesOf, positions.length),
  };
  excludeSiblings(open ? [...positions, open.position] : positions);
  return { root: top[0], positions, emptiable, open };
}

function openPosition<L extends AnyLeaf>(
  { wildcard }: OpenContentOf<L>,
  namesOf: LeafNames<L>,
  number: number,
): ModelPosition<L> {
  const position = new ModelPosition({ min: 0, max: Infinity, term: wildcard }, namesOf(wildcard));
  position.id = -1;
  position.from = number;
  position.to = number + 1;
  return position;
}

/** Replaces `##definedSibling` with the names that it stands for in this model. */
function excludeSiblings(positions: readonly ModelPosition<AnyLeaf>[]): void {
  for (const position of positions) {
    if (!isConstraint(position.names) || !position.names.notSiblings) continue;
    const siblings = positions.flatMap(({ names }) => (isConstraint(names) ? [] : names));
    const notNames = siblings.concat(position.names.notNames ?? []);
    position.names = { ...position.names, notNames, notSiblings: false };
  }
}

/** Numbers the nodes and positions, and fills in the fields that depend on where a node stands in the tree. */
function annotate<L extends AnyLeaf>(node: ModelNode<L>, positions: ModelPosition<L>[], ids: { next: number }): void {
  node.id = ids.next++;
  node.from = positions.length;
  node.interleaved = node.kind === "leaf" && node.parent?.kind === "all" && node.max > 1;
  node.counted = !node.interleaved && (node.min > 1 || (node.max > 1 && node.max !== Infinity));
  if (node.counted) node.counts = [...node.counts, Math.max(node.min - 1, 0), node.max - 1];
  if (node instanceof ModelPosition) positions.push(node);
  let leading = true;
  for (const child of node.children) {
    child.parent = node;
    child.depth = node.depth + 1;
    child.opensDepth = leading ? node.opensDepth : child.depth;
    child.counts = node.counts;
    annotate(child, positions, ids);
    if (node.kind === "sequence" && child.min > 0) leading = false;
  }
  node.to = positions.length;
  if (node.kind !== "sequence") return;
  let nextEnd = node.to;
  let neededAfter = 0;
  for (const child of node.children.toReversed()) {
    child.nextEnd = nextEnd;
    child.neededAfter = neededAfter;
    if (child.min > 0) nextEnd = child.to;
    neededAfter += child.min * child.shortest;
  }
}
