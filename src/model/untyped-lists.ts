// Says of each untyped list whether `relax-choice` would split it into typed ones. An untyped list holds different
// elements, like the `List<Object>` that JAXB makes of `(A | B)+`. The answer comes from the command's own plan.
import { type ComplexType, isModelGroup, type Particle, type Schema } from "../schema/index.js";
import { lazy, memoized } from "../support/memo.js";
import type { Cure, ModelProperty } from "./model.js";
import { type PlanOptions, planRelaxation, type RelaxationDecision } from "./relaxation/index.js";

type DecisionFinder = (type: ComplexType, particle: Particle) => RelaxationDecision | undefined;

/** Gives a function that finds the decision on a repeated particle. The plan is made only if one is asked for. */
export function decisionFinder(schema: Schema, options: PlanOptions): DecisionFinder {
  const plan = lazy(() => planRelaxation(schema, options));
  const decisionsByParticle = memoized((type: ComplexType) => {
    const decisions = new Map<Particle, RelaxationDecision>();
    // The original of a redefined type has no name and no model type, so its content counts as the redefinition's.
    for (let at: ComplexType["base"] = type; at?.kind === "complex" && (at === type || !at.name); at = at.base) {
      for (const each of plan().decisionsOf(at)) if (!decisions.has(each.particle)) decisions.set(each.particle, each);
    }
    return decisions;
  });
  return (type, particle) => (isModelGroup(particle.term) ? decisionsByParticle(type).get(particle) : undefined);
}

/** Gives nothing if the property is not an untyped list. */
export function cureOf(property: ModelProperty, findDecision: DecisionFinder): Cure | undefined {
  const { kind, max, owner, particles, members, wildcards } = property;
  const incurable = (reason: string): Cure => ({ curable: false, reason });
  if (kind === "mixed" && members.length + wildcards.length > 0) {
    return incurable("the content is mixed, so text and elements share one list");
  }
  if (kind === "any" && max > 1) return incurable("a wildcard repeats, and its elements have no one type");
  if (kind !== "choice" && !(kind === "group" && particles.some(hasChoice))) return undefined;
  const decisions = particles.map((particle) => findDecision(owner.definition, particle));
  for (const decision of decisions) if (decision?.outcome === "left") return incurable(decision.reason.message);
  return decisions.includes(undefined) ? incurable("it stands in a group that repeats") : { curable: true };
}

function hasChoice({ term }: Particle): boolean {
  return (
    isModelGroup(term) && ((term.kind === "choice" && term.particles.length > 1) || term.particles.some(hasChoice))
  );
}
