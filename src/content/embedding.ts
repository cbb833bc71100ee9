// Proves inclusion from the shapes of two models. It settles the usual changes (members added, counts widened) in
// about linear time, whatever the counts; where it fails, nothing is known.
import { isNamespaceSubset } from "./namespaces.js";
import { isConstraint, type Leaf } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import { type Layout, type ModelNode, Position } from "./positions.js";

type Node = ModelNode<Leaf>;

export function embeds(inner: Layout<Leaf>, outer: Layout<Leaf>): boolean {
  if (inner.emptiable && !outer.emptiable) return false;
  if (!inner.root || !outer.root) return !inner.root;
  let fuel = 200 * (inner.positions.length + outer.positions.length);
  const singles = new Map<Node, (position: Position<Leaf>) => boolean>();

  function fits(a: Node, b: Node): boolean {
    if (fuel-- < 0 || (a.min === 0 && b.min > 0)) return false;
    if (b.min <= a.min && a.max <= b.max && roundFits(a, b)) return true;
    if (fitsOneByOne(a, b)) return true;
    if (a.kind === "choice" && a.max === 1 && a.children.every((member) => fits(member, b))) return true;
    return b.min <= 1 && standAlone(b).some((member) => fits(a, member));
  }

  function roundFits(a: Node, b: Node): boolean {
    if (a.kind === "leaf" || (a.kind !== b.kind && !(a.kind === "sequence" && b.kind === "all"))) return false;
    const unused = new Set(b.children);
    let next = 0;
    for (const member of a.children) {
      // A sequence is matched in order; the others from where the last member was found, which is usually right.
      const tries = b.kind === "sequence" ? b.children.length - next : b.children.length;
      let found = -1;
      for (let i = 0; i < tries && found < 0 && fuel >= 0; i++) {
        const at = (next + i) % b.children.length;
        if ((b.kind === "choice" || unused.has(b.children[at])) && fits(member, b.children[at])) found = at;
      }
      if (found < 0) return false;
      unused.delete(b.children[found]);
      next = found + 1;
    }
    return b.kind === "choice" || [...unused].every(({ min }) => min === 0);
  }

  /** Whether each element of `a` can be a round of `b` by itself. */
  function fitsOneByOne(a: Node, b: Node): boolean {
    if (a.min * a.shortest < b.min || (a.kind !== "leaf" && b.max === 1) || longest(a) > b.max) return false;
    const isSingle = singles.get(b) ?? singleRounds(b);
    singles.set(b, isSingle);
    for (let i = a.from; i < a.to; i++) if (!isSingle(inner.positions[i])) return false;
    return true;
  }

  return fits(inner.root, outer.root);
}

/** The members that can make up a round with nothing beside them. */
function standAlone({ kind, children }: Node): readonly Node[] {
  const required = kind === "choice" ? [] : children.filter(({ min }) => min > 0);
  return required.length === 0 ? children : required.length === 1 ? required : [];
}

/** A test of whether every name of a position is, by itself, a round of the node. */
function singleRounds(node: Node): (position: Position<Leaf>) => boolean {
  const leaves = (each: Node): Position<Leaf>[] =>
    each instanceof Position ? [each] : standAlone(each).flatMap((member) => (member.min <= 1 ? leaves(member) : []));
  const positions = leaves(node);
  const index = new PositionIndex(positions);
  return ({ names }) =>
    isConstraint(names)
      ? positions.some((other) => isConstraint(other.names) && isNamespaceSubset(names, other.names))
      : names.every((name) => index.find(name, 0, Infinity, 1).length > 0);
}

function longest({ kind, children, max }: Node): number {
  const lengths = children.map(longest);
  return max * lengths.reduce((a, b) => (kind === "choice" ? Math.max(a, b) : a + b), kind === "leaf" ? 1 : 0);
}
