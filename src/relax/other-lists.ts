// Why a binder still makes an untyped list where no choice repeats.
import { ANY_TYPE, type Particle } from "../schema/index.js";
import { type Leaf, leavesOf, type Owner, propertyName, type Relaxation } from "../xsd/relaxation/index.js";

export interface OtherCause {
  readonly code: "mixed" | "two-properties" | "wildcard" | "any-type" | "list-type" | "substitution-group";
  readonly message: string;
}

/** The causes in what a type states itself, once relaxed, apart from the places that were left. */
export function otherCauses({ type }: Owner, plan: Relaxation): OtherCause[] {
  if (!type) return [];
  const left = new Set(
    plan.decisionsOf(type).flatMap(({ outcome, particle }) => (outcome === "left" ? [particle] : [])),
  );
  if (type.content.variety === "mixed") {
    return left.size > 0
      ? []
      : [{ code: "mixed", message: "the content is mixed, so text and elements share one list" }];
  }
  const [own, content] = [plan.ownParticleOf(type), plan.contentOf(type)];
  if (!own || !content) return [];
  const twice = left.size > 0 ? undefined : namesake(leavesOf(content));
  const causes = repeatedLeaves(own, left, false).flatMap((leaf) => causeIn(leaf) ?? []);
  if (twice === undefined) return causes;
  return [
    { code: "two-properties", message: `two particles would both be the property ${twice}, so all share one list` },
    ...causes,
  ];
}

function namesake(leaves: readonly Leaf[]): string | undefined {
  const seen = new Set<string>();
  for (const { term, source } of leaves) {
    const name = propertyName(term.kind === "element" ? term.name.local : "any", source, term.source);
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

function repeatedLeaves(particle: Particle, skipped: ReadonlySet<Particle>, inRepeat: boolean): Leaf[] {
  const { term } = particle;
  const repeats = inRepeat || particle.max > 1;
  if (term.kind === "element" || term.kind === "wildcard") return repeats ? [{ ...particle, term }] : [];
  return skipped.has(particle) ? [] : term.particles.flatMap((member) => repeatedLeaves(member, skipped, repeats));
}

function causeIn({ term }: Leaf): OtherCause | undefined {
  if (term.kind === "wildcard")
    return { code: "wildcard", message: "a wildcard repeats, and its elements have no one type" };
  const subject = `<${term.name.local}> repeats`;
  if (term.substitutes.length > 0)
    return { code: "substitution-group", message: `${subject}, and others may stand in for it` };
  if (term.type.kind === "simple" && term.type.variety === "list") {
    return { code: "list-type", message: `${subject}, and each value is itself a list, which xjc wraps` };
  }
  const isUntyped = term.type === ANY_TYPE || (term.type.kind === "simple" && term.type.variety === "any");
  return isUntyped ? { code: "any-type", message: `${subject}, and has no type of its own` } : undefined;
}
