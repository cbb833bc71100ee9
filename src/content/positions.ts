// A particle laid out as a tree in which each use of a shared group has positions of its own.
import { startOf } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import {
  type GroupOf,
  isConstraint,
  isGroup,
  type Leaf,
  type LeafNames,
  type LeafParticle,
  type NameSet,
  type ParticleOf,
} from "./particle.js";

/** Groups that refer to groups can multiply into more positions than any automaton should have. */
export class ContentTooLarge extends SchemaError {
  constructor(limits: Limits) {
    super([limitExceeded(startOf(""), "automatonStates", limits, "a content model is too large")]);
  }
}

/** Every node can match at least one element. The fields are set by `layOut` and never change afterwards. */
export class ModelNode<L extends Leaf> {
  /** 0 where one round of it can be empty. */
  min = 1;
  max = 1;
  /** The fewest elements in one round of it. */
  shortest = 1;
  id = 0;
  depth = 0;
  parent: ModelNode<L> | undefined = undefined;
  /** Its leaves are those numbered from `from` up to `to`. */
  from = 0;
  to = 0;
  /** In a sequence: the end of the leaves that can come next, and the fewest elements that must still come. */
  reach = 0;
  rest = 0;
  /** The depth of the outermost node that can start with it. */
  opens = 0;
  /** Whether its rounds need counting; `?`, `*` and `+` do not. */
  counted = false;
  /** For each counted node down to this one, the fewest and the most rounds that remain after the first. */
  counts: readonly number[] = [];

  constructor(
    readonly kind: "leaf" | GroupOf<L>["kind"],
    readonly children: readonly ModelNode<L>[],
  ) {}
}

export class Position<L extends Leaf> extends ModelNode<L> {
  constructor(
    readonly particle: LeafParticle<L>,
    readonly names: NameSet,
  ) {
    super("leaf", []);
  }
}

export interface Layout<L extends Leaf> {
  /** Absent where no element can be matched. */
  readonly root: ModelNode<L> | undefined;
  readonly positions: readonly Position<L>[];
  readonly emptiable: boolean;
}

/** Leaves out what can match no element, and flattens groups that change nothing. */
export function layOut<L extends Leaf>(particle: ParticleOf<L>, namesOf: LeafNames<L>, limits: Limits): Layout<L> {
  let visited = 0;

  /** Adds a particle to the members of a group of the given kind. Gives the fewest elements that it matches. */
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
      node = new Position(particle as LeafParticle<L>, names);
      node.min = min;
      node.max = max;
    }
    into.push(node);
    return Math.min(node.min * node.shortest, Number.MAX_SAFE_INTEGER);
  }

  const top: ModelNode<L>[] = [];
  const emptiable = add({ min: 1, max: 1, term: { kind: "choice", particles: [particle] } }, "sequence", top) === 0;
  const positions: Position<L>[] = [];
  if (top.length > 0) number(top[0], positions, { next: 0 });
  return { root: top[0], positions, emptiable };
}

function number<L extends Leaf>(node: ModelNode<L>, positions: Position<L>[], ids: { next: number }): void {
  node.id = ids.next++;
  node.from = positions.length;
  node.counted = node.min > 1 || (node.max > 1 && node.max !== Infinity);
  if (node.counted) node.counts = [...node.counts, Math.max(node.min - 1, 0), node.max - 1];
  if (node instanceof Position) positions.push(node);
  let leading = true;
  for (const child of node.children) {
    child.parent = node;
    child.depth = node.depth + 1;
    child.opens = leading ? node.opens : child.depth;
    child.counts = node.counts;
    number(child, positions, ids);
    if (node.kind === "sequence" && child.min > 0) leading = false;
  }
  node.to = positions.length;
  if (node.kind !== "sequence") return;
  let reach = node.to;
  let rest = 0;
  for (const child of node.children.toReversed()) {
    child.reach = reach;
    child.rest = rest;
    if (child.min > 0) reach = child.to;
    rest += child.min * child.shortest;
  }
}
