// Explains the untyped lists that a binder makes for a cause other than a repeated choice, such as mixed content.
// `relax-choice` cannot remove these lists, so its report names them.
import { type ContentDefinition, jaxbPropertyName, type RelaxationPlan } from "../model/relaxation/index.js";
import { ANY_TYPE, type ContentLeaf, isModelGroup, leavesOf, type Particle } from "../schema/index.js";

export interface UntypedListCause {
  readonly code: "mixed" | "two-properties" | "wildcard" | "any-type" | "list-type" | "substitution-group";
  readonly message: string;
}

/** The causes in the content that a type itself states, once relaxed. A group that was left is reported apart. */
export function findOtherLists({ type }: ContentDefinition, plan: RelaxationPlan): UntypedListCause[] {
  if (!type) return [];
  const left = new Set(
    plan.decisionsOf(type).flatMap(({ outcome, particle }) => (outcome === "left" ? [particle] : [])),
  );
  if (type.content.variety === "mixed") {
    const message = "the content is mixed, so text and elements share one list";
    return left.size > 0 ? [] : [{ code: "mixed", message }];
  }
  const [own, content] = [plan.relaxedParticleOf(type), plan.relaxedContentOf(type)];
  if (!own || !content) return [];
  const causes = repeatedLeaves(own, left, false).flatMap((leaf) => whyUntyped(leaf) ?? []);
  const duplicate = left.size > 0 ? undefined : duplicatePropertyName(leavesOf(content));
  if (duplicate === undefined) return causes;
  const message = `two particles would both be the property ${duplicate}, so all share one list`;
  return [{ code: "two-properties", message }, ...causes];
}

function duplicatePropertyName(leaves: readonly ContentLeaf[]): string | undefined {
  const seen = new Set<string>();
  for (const { term, source } of leaves) {
    const name = jaxbPropertyName(term.kind === "element" ? term.name.local : "any", source, term.source);
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

/** The elements and wildcards that can occur more than once, apart from those in the `skipped` groups. */
function repeatedLeaves(particle: Particle, skipped: ReadonlySet<Particle>, inRepeat: boolean): ContentLeaf[] {
  const { term } = particle;
  const repeats = inRepeat || particle.max > 1;
  if (!isModelGroup(term)) return repeats ? [{ ...particle, term }] : [];
  return skipped.has(particle) ? [] : term.particles.flatMap((member) => repeatedLeaves(member, skipped, repeats));
}

function whyUntyped({ term }: ContentLeaf): UntypedListCause | undefined {
  if (term.kind === "wildcard") {
    return { code: "wildcard", message: "a wildcard repeats, and its elements have no one type" };
  }
  const subject = `<${term.name.local}> repeats`;
  if (term.substitutes.length > 0) {
    return { code: "substitution-group", message: `${subject}, and others may stand in for it` };
  }
  if (term.type.kind === "simple" && term.type.variety === "list") {
    return { code: "list-type", message: `${subject}, and each value is itself a list, which xjc wraps` };
  }
  const isUntyped = term.type === ANY_TYPE || (term.type.kind === "simple" && term.type.variety === "any");
  return isUntyped ? { code: "any-type", message: `${subject}, and has no type of its own` } : undefined;
}
