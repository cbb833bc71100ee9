// What `relax-choice` does with each repeated group. The decisions are its own, so the two cannot disagree.
import { type ComplexType, isModelGroup, type Particle, type Schema } from "../schema/index.js";
import type { Cure, Property } from "./model.js";
import { planRelaxation, type RelaxationDecision, type RelaxationPlan } from "./relaxation/index.js";

type DecisionOn = (type: ComplexType, particle: Particle) => RelaxationDecision | undefined;

/** The plan is made when it is first needed. */
export function decisionsFor(schema: Schema): DecisionOn {
  let plan: RelaxationPlan | undefined;
  const byType = new Map<ComplexType, Map<Particle, RelaxationDecision>>();
  return (type, particle) => {
    if (!isModelGroup(particle.term)) return undefined;
    plan ??= planRelaxation(schema);
    let decisions = byType.get(type);
    if (!decisions) {
      decisions = new Map();
      // The original of a redefined type has no name and no model type, so its content counts as the redefinition's.
      for (let at: ComplexType["base"] = type; at?.kind === "complex" && (at === type || !at.name); at = at.base) {
        for (const each of plan.decisionsOf(at)) if (!decisions.has(each.particle)) decisions.set(each.particle, each);
      }
      byType.set(type, decisions);
    }
    return decisions.get(particle);
  };
}

export function cureOf(property: Property, decisionOn: DecisionOn): Cure | undefined {
  const { kind, max, owner, particles, members, wildcards } = property;
  const incurable = (reason: string): Cure => ({ curable: false, reason });
  if (kind === "mixed" && members.length + wildcards.length > 0) {
    return incurable("the content is mixed, so text and elements share one list");
  }
  if (kind === "any" && max > 1) return incurable("a wildcard repeats, and its elements have no one type");
  if (kind !== "choice" && !(kind === "group" && particles.some(hasChoice))) return undefined;
  const decisions = particles.map((particle) => decisionOn(owner.definition, particle));
  for (const decision of decisions) if (decision?.outcome === "left") return incurable(decision.reason.message);
  return decisions.includes(undefined) ? incurable("it stands in a group that repeats") : { curable: true };
}

function hasChoice({ term }: Particle): boolean {
  return (
    isModelGroup(term) && ((term.kind === "choice" && term.particles.length > 1) || term.particles.some(hasChoice))
  );
}
