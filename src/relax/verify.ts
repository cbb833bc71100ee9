// Checks the edited text of a schema before it is written, so that a mistake in planning or editing cannot reach the
// user. The text must compile, must have the content models of the plan, and must allow each member as many times as
// the original did. These are the first two guarantees of docs/relax-choice.md.

import type { LoadSchemaOptions } from "../load/index.js";
import { bindForXjc, describeClash, findClashes } from "../model/index.js";
import {
  describeParticle,
  memberKey,
  type PlanOptions,
  type RelaxationDecision,
  type RelaxationPlan,
  typesOf,
} from "../model/relaxation/index.js";
import {
  type ComplexType,
  type ContentLeaf,
  type ElementDeclaration,
  isModelGroup,
  leavesOf,
  type Particle,
  type Schema,
  type TypeDefinition,
  typeLabel,
  type XPathLibrary,
} from "../schema/index.js";
import { SchemaError } from "../support/errors.js";
import { append } from "../support/memo.js";
import { reloadSchema } from "../xsd/index.js";
import { editedTexts, type SchemaEditor } from "./schema-editor.js";

/**
 * Gives the schema that the edited files make, or says why they cannot be trusted.
 * @param xpath needed where the edits add assertions
 */
export function verifyEdits(
  original: Schema,
  plan: RelaxationPlan,
  editors: ReadonlyMap<string, SchemaEditor>,
  options: LoadSchemaOptions & PlanOptions,
  xpath?: XPathLibrary,
): Schema | string {
  const texts = editedTexts(editors);
  if (texts.size === 0) return original;
  try {
    const isToAll = options.to === "all";
    const result = reloadSchema(original, texts, isToAll ? { ...options, xsdVersion: "1.1" } : options, xpath);
    const mayClash = isToAll || options.allowClashes || options.for !== undefined;
    return (
      compareWithPlan(original, result, plan) ?? (mayClash ? undefined : findNewClash(original, result, plan)) ?? result
    );
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const { message } = error.diagnostics.find(({ severity }) => severity === "error") ?? error;
    return `the result would not compile: ${message}`;
  }
}

/** The plan cannot see a clash among the classes that the copy of a named group adds for its anonymous types. */
function findNewClash(original: Schema, result: Schema, { groupVariants }: RelaxationPlan): string | undefined {
  const [clash] = groupVariants.some(({ isCopy }) => isCopy) ? findClashes(bindForXjc(result)) : [];
  if (!clash || findClashes(bindForXjc(original)).length > 0) return undefined;
  return `xjc would refuse the result: ${describeClash(clash)}`;
}

/** Walks both schemas in step, from their global components down, and says where `result` departs from the plan. */
function compareWithPlan(original: Schema, result: Schema, plan: RelaxationPlan): string | undefined {
  const pending: [TypeDefinition | undefined, TypeDefinition | undefined][] = [];
  for (const [key, type] of original.types) pending.push([type, result.types.get(key)]);
  const pairTypes = (before: ElementDeclaration, after: ElementDeclaration | undefined): void => {
    const types = after ? typesOf(after) : [];
    for (const [index, type] of typesOf(before).entries()) pending.push([type, types[index]]);
  };
  for (const [key, element] of original.elements) pairTypes(element, result.elements.get(key));
  const seen = new Set<TypeDefinition>();
  for (const [before, after] of pending) {
    if (before?.kind !== "complex" || (after && seen.has(after))) continue;
    const unplanned = `the edit would change ${typeLabel(before)} in a way that was not meant`;
    if (after?.kind !== "complex" || after.content.variety !== before.content.variety) return unplanned;
    seen.add(after);
    pending.push([before.base, after.base]);
    const [planned, found] = [plan.relaxedParticleOf(before), after.ownParticle];
    if ((planned && describeParticle(planned)) !== (found && describeParticle(found))) return unplanned;
    if (!planned || !found) continue;
    const leaves = leavesOf(found);
    for (const [index, leaf] of leavesOf(planned).entries()) {
      const { term } = leaves[index];
      if (memberKey(leaf) !== memberKey(leaves[index])) return unplanned;
      if (leaf.term.kind === "element" && term.kind === "element") pairTypes(leaf.term, term);
    }
    const tests = new Set(after.assertions?.map(({ test }) => test.text));
    const isAsserted = (decision: RelaxationDecision): boolean =>
      decision.outcome === "left" || !decision.assertion || tests.has(decision.assertion.test);
    if (!plan.decisionsOf(before).every(isAsserted)) return unplanned;
    const narrowed = findNarrowedMember(before, leaves, plan);
    if (!narrowed) continue;
    const name = describeParticle({ ...narrowed, min: 1, max: 1 });
    return `the result would refuse a number of ${name} that ${typeLabel(before)} allows`;
  }
  return undefined;
}

/**
 * Finds a member whose new bounds refuse a count that the original allows. If there is none, every valid document stays
 * valid once its children are regrouped by name: nothing else in the type has a member's name, and nothing else
 * changed.
 */
function findNarrowedMember(
  type: ComplexType,
  compiled: readonly ContentLeaf[],
  plan: RelaxationPlan,
): ContentLeaf | undefined {
  const relaxed = plan.decisionsOf(type).filter(({ outcome }) => outcome === "relaxed");
  if (relaxed.length === 0) return undefined;
  const bounds = new Map(compiled.map((leaf) => [memberKey(leaf), leaf]));
  for (const { particle, members, definedIn } of relaxed) {
    const [least, most] = [countMembers(particle, "min"), countMembers(particle, "max")];
    const narrowed = members.find((member) => {
      const key = memberKey(member);
      const { min, max } = bounds.get(key) ?? { min: 0, max: 0 };
      if (plan.isSingle(definedIn, member)) return false;
      return max < (most.get(key) ?? 0) || min > (least.get(key) ?? 0);
    });
    if (narrowed) return narrowed;
  }
  return undefined;
}

/**
 * Adds to `counts` the least or the most times that each member occurs, by `memberKey`. The planner finds the same
 * numbers from the inside out. This counts from the outside in and shares no code with it, so that it is a real check.
 */
function countMembers(
  particle: Particle,
  bound: "min" | "max",
  repetitions = 1,
  counts = new Map<string, number>(),
): Map<string, number> {
  const { term } = particle;
  const times = repetitions * particle[bound];
  const add = (key: string, count: number): Map<string, number> => counts.set(key, (counts.get(key) ?? 0) + count);
  if (!isModelGroup(term)) return add(memberKey({ ...particle, term }), times);
  if (term.kind !== "choice") {
    for (const member of term.particles) countMembers(member, bound, times, counts);
    return counts;
  }
  const perBranch = new Map<string, number[]>();
  for (const branch of term.particles) {
    for (const [key, count] of countMembers(branch, bound, times)) append(perBranch, key, count);
  }
  for (const [key, found] of perBranch) {
    if (found.length < term.particles.length) found.push(0);
    const extreme = found.reduce((a, b) => Math[bound](a, b));
    add(key, extreme);
  }
  return counts;
}
