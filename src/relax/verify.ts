// The first two guarantees, checked on the edited text rather than on the plan.
import type { ComplexType, Particle, Schema, TypeDefinition } from "../schema/index.js";
import { typeLabel } from "../schema/index.js";
import { SchemaError } from "../support/errors.js";
import type { SourceEditor } from "../xml/edit.js";
import { type LoadSchemaOptions, reloadSchema } from "../xsd/index.js";
import { describeParticle, type Leaf, leavesOf, memberKey, type Relaxation } from "../xsd/relaxation/index.js";

/** Why the edited files cannot be trusted, if they cannot. */
export function findFault(
  original: Schema,
  plan: Relaxation,
  editors: ReadonlyMap<string, SourceEditor>,
  options: LoadSchemaOptions,
): string | undefined {
  const texts = new Map<string, string>();
  for (const [file, editor] of editors) if (editor.isChanged) texts.set(file, editor.toText());
  if (texts.size === 0) return undefined;
  try {
    return compareSchemas(original, reloadSchema(original, texts, options), plan);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const { message } = error.diagnostics.find(({ severity }) => severity === "error") ?? error;
    return `the result would not compile: ${message}`;
  }
}

/** Walks both schemas in step, from their global components down. */
function compareSchemas(original: Schema, result: Schema, plan: Relaxation): string | undefined {
  const pending: [TypeDefinition | undefined, TypeDefinition | undefined][] = [];
  for (const [key, type] of original.types) pending.push([type, result.types.get(key)]);
  for (const [key, { type }] of original.elements) pending.push([type, result.elements.get(key)?.type]);
  const seen = new Set<TypeDefinition>();
  for (const [before, after] of pending) {
    if (before?.kind !== "complex" || (after && seen.has(after))) continue;
    const unplanned = `the edit would change ${typeLabel(before)} in a way that was not meant`;
    if (after?.kind !== "complex" || after.content.variety !== before.content.variety) return unplanned;
    seen.add(after);
    pending.push([before.base, after.base]);
    const [planned, found] = [plan.ownParticleOf(before), after.ownParticle];
    if ((planned && describeParticle(planned)) !== (found && describeParticle(found))) return unplanned;
    if (!planned || !found) continue;
    const leaves = leavesOf(found);
    for (const [index, leaf] of leavesOf(planned).entries()) {
      const { term } = leaves[index];
      if (memberKey(leaf) !== memberKey(leaves[index])) return unplanned;
      if (leaf.term.kind === "element" && term.kind === "element") pending.push([leaf.term.type, term.type]);
    }
    const refused = refusedMember(before, leaves, plan);
    if (refused)
      return `the result would refuse a number of ${describeParticle({ ...refused, min: 1, max: 1 })} that ${typeLabel(before)} allows`;
  }
  return undefined;
}

/**
 * The second guarantee. Nothing else in the type has a member's names, and the rest of the model is the same, so the
 * regrouped children are valid exactly if each member's new bounds admit every count that the original does.
 */
function refusedMember(type: ComplexType, compiled: readonly Leaf[], plan: Relaxation): Leaf | undefined {
  const relaxed = plan.decisionsOf(type).filter(({ outcome }) => outcome === "relaxed");
  if (relaxed.length === 0) return undefined;
  const bounds = new Map(compiled.map((leaf) => [memberKey(leaf), leaf]));
  for (const decision of relaxed) {
    const [least, most] = [tally(decision.particle, "min"), tally(decision.particle, "max")];
    const refused = decision.members.find((member) => {
      const key = memberKey(member);
      const { min, max } = bounds.get(key) ?? { min: 0, max: 0 };
      if (plan.isSingle(decision.owner, member)) return false;
      return max < (most.get(key) ?? 0) || min > (least.get(key) ?? 0);
    });
    if (refused) return refused;
  }
  return undefined;
}

/** Adds the least or the most times that each member occurs, counting from the outside in. */
function tally(
  particle: Particle,
  bound: "min" | "max",
  rounds = 1,
  counts = new Map<string, number>(),
): Map<string, number> {
  const { term } = particle;
  const times = rounds * particle[bound];
  const add = (key: string, count: number): Map<string, number> => counts.set(key, (counts.get(key) ?? 0) + count);
  if (term.kind === "element" || term.kind === "wildcard") return add(memberKey({ ...particle, term }), times);
  if (term.kind !== "choice") return term.particles.reduce((sum, member) => tally(member, bound, times, sum), counts);
  const branches = new Map<string, number[]>();
  for (const branch of term.particles) {
    for (const [key, count] of tally(branch, bound, times))
      if (!branches.get(key)?.push(count)) branches.set(key, [count]);
  }
  for (const [key, found] of branches) {
    if (found.length < term.particles.length) found.push(0);
    add(
      key,
      found.reduce((a, b) => Math[bound](a, b)),
    );
  }
  return counts;
}
