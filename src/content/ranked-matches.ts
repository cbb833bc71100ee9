// Tells inclusion.ts when its shortcuts are safe. They compare names only, whereas in XSD 1.1 it can matter which
// particle takes a child: an element goes before a wildcard, and a wildcard before open content.
import { type QName, sameName } from "../support/qname.js";
import { type AnyLeaf, isConstraint, isWeak } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import type { ModelLayout, ModelPosition } from "./positions.js";
import type { MatchTest, ModelComparison } from "./state-pairs.js";

export function allPositions<L extends AnyLeaf>({ positions, open }: ModelLayout<L>): readonly ModelPosition<L>[] {
  return open ? [...positions, open.position] : positions;
}

/** Whether the model is one all-group of leaves, which occurs at most once. */
export function isAllGroup({ root }: ModelLayout<AnyLeaf>): boolean {
  return root?.kind === "all" && root.max === 1 && root.children.every(({ kind }) => kind === "leaf");
}

/**
 * Whether a weak wildcard may have to give way to an element. Such a model can accept less than its shape suggests:
 * `(a?, xs:any)` refuses a lone <a>.
 */
export function hasRankedMatches({ positions }: ModelLayout<AnyLeaf>): boolean {
  const weak = positions.filter(({ particle }) => isWeak(particle.term));
  if (weak.length === 0) return false;
  const index = new PositionIndex(weak);
  return positions.some(({ names }) => !isConstraint(names) && names.some((name) => index.find(name).length > 0));
}

/** Whether the test holds for any two particles that may take the same child, so that only names need comparing. */
export function holdsForAllPairs<L extends AnyLeaf>(
  { inner, outer, namesOf }: ModelComparison<L>,
  test: MatchTest<L>,
): boolean {
  const index = new PositionIndex(allPositions(outer.layout));
  const inStep = elementsInStep(inner.layout, outer.layout);
  return allPositions(inner.layout).every((own) =>
    (isConstraint(own.names) ? namesOf(own.particle) : own.names).every((name) =>
      index.find(name).every((other) => {
        const isMixedPair = isConstraint(own.names) !== isConstraint(other.names);
        return (isMixedPair && inStep(name)) || test(own.particle, other.particle, name);
      }),
    ),
  );
}

/**
 * Returns a test of whether a child of some name goes to an element in both models, or else in neither. That is so where
 * two all-groups have the same member with the same maximum, since both members are then used up together.
 */
function elementsInStep(inner: ModelLayout<AnyLeaf>, outer: ModelLayout<AnyLeaf>): (name: QName) => boolean {
  if (!isAllGroup(inner) || !isAllGroup(outer)) return () => false;
  const indexes = [inner, outer].map(({ positions }) => new PositionIndex(positions));
  const hasTwins = (name: QName): boolean => {
    const [a, b] = indexes.map((index) => index.find(name).at(0));
    return !!a && !!b && a.max === b.max && haveSameNames(a, b);
  };
  if (inner.open?.mode !== "suffix" && outer.open?.mode !== "suffix") return hasTwins;
  // A suffix closes all the members at once, so it must begin at the same child in both.
  const areAllTwins = [...inner.positions, ...outer.positions].every(
    ({ names }) => !isConstraint(names) && hasTwins(names[0]),
  );
  return () => areAllTwins && inner.open?.mode === outer.open?.mode;
}

function haveSameNames({ names: a }: ModelPosition<AnyLeaf>, { names: b }: ModelPosition<AnyLeaf>): boolean {
  if (isConstraint(a) || isConstraint(b)) return false;
  return a === b || (a.length === b.length && a.every((name, i) => sameName(name, b[i])));
}
