// Chooses one way in which a whole sequence of children matches an ambiguous content model.
//
// The automaton names a particle for each child as it comes, and those need not add up. In `a?, b?, a` it gives a lone
// <a> to the first particle, though only the last completes the content. Here each way keeps its own trail, and the ways
// stay in order of preference, as the threads of Pike's matcher do (Cox, "Regular Expression Matching: the Virtual
// Machine Approach", 2009). The first way that may end is the result.
import { memoized } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { arrive, type Configuration, distanceToEnd, keyOfState, movesFrom, START } from "./configuration.js";
import { type AnyLeaf, allowsName, isConstraint, isWeak, type LeafParticle } from "./particle.js";
import { PositionIndex } from "./position-index.js";
import type { ModelLayout } from "./positions.js";

/** A way to match the children so far, linked back through the particle that each one took. */
interface Trail<L extends AnyLeaf> {
  readonly at: Configuration<L>;
  readonly last?: { readonly particle: LeafParticle<L>; readonly before: Trail<L> };
}

const indexOf = memoized((layout: ModelLayout<AnyLeaf>) => new PositionIndex(layout.positions));

/** The particle of each child, or nothing if the model refuses them. An earlier child gets an element if it can. */
export function chooseReading<L extends AnyLeaf>(
  layout: ModelLayout<L>,
  names: readonly QName[],
): LeafParticle<L>[] | undefined {
  let trails: Trail<L>[] = [{ at: START }];
  for (const name of names) {
    const reached = new Map<string, Trail<L>>();
    for (const trail of rankedSteps(layout, trails, name)) {
      const key = keyOfState([trail.at]);
      if (!reached.has(key)) reached.set(key, trail);
    }
    trails = [...reached.values()];
  }
  const complete = trails.find(({ at }) => distanceToEnd(layout, at) === 0);
  if (!complete) return undefined;
  const particles: LeafParticle<L>[] = [];
  for (let step = complete.last; step; step = step.before.last) particles.push(step.particle);
  return particles.reverse();
}

/** XSD 1.1 ranks the candidates for a child, as the automaton does: an element, a weak wildcard, then open content. */
function rankedSteps<L extends AnyLeaf>(layout: ModelLayout<L>, trails: readonly Trail<L>[], name: QName): Trail<L>[] {
  const steps = trails.flatMap((trail) => stepsFrom(layout, trail, name));
  if (steps.some(({ last }) => last?.particle.term.kind === "element")) {
    return steps.filter(({ last }) => last && !isWeak(last.particle.term));
  }
  if (steps.length > 0 || !layout.open) return steps;
  const { mode, position } = layout.open;
  if (!isConstraint(position.names) || !allowsName(position.names, name)) return [];
  return trails.flatMap((before) => {
    const last = { particle: position.particle, before };
    if (mode === "interleave") return { at: before.at, last };
    return distanceToEnd(layout, before.at) === 0 ? { at: { ...START, node: position }, last } : [];
  });
}

/** The ways to go on with one more child: by an element first, then by a wildcard. */
function stepsFrom<L extends AnyLeaf>(layout: ModelLayout<L>, before: Trail<L>, name: QName): Trail<L>[] {
  const steps: Record<AnyLeaf["kind"], Trail<L>[]> = { element: [], wildcard: [] };
  for (const move of movesFrom(layout, before.at, false)) {
    for (const position of (indexOf(layout) as PositionIndex<L>).find(name, move.from, move.to)) {
      const { particle } = position;
      const at = arrive(before.at, move, position);
      if (at) steps[particle.term.kind].push({ at, last: { particle, before } });
    }
  }
  return [...steps.element, ...steps.wildcard];
}
