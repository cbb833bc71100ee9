// Decides, for each repeated group of a schema, whether it is relaxed or left as it is.
import { type ComplexType, type ContentLeaf, contentParticle, type Particle, type Schema } from "../../schema/index.js";
import { append, remember } from "../../support/memo.js";
import { planAllGroups, type TotalAssertion } from "./all-groups.js";
import { type ContentDefinition, findContentDefinitions } from "./content-definitions.js";
import { applyJointChecks } from "./joint-checks.js";
import { PendingDecisions } from "./pending-decisions.js";
import { applyPreconditions } from "./preconditions.js";
import { findRepeatedGroups, outermostParticleOf, type ReasonToLeave, type RepeatedGroup } from "./repeated-groups.js";
import { replacementFor } from "./replacement.js";
import { type PlanOptions, readSelection } from "./selection.js";
import type { GroupVariant, SourceChange } from "./source-changes.js";

/**
 * A `replacement` is a sequence that occurs once, of the same declarations. Further sequences may nest in it.
 * With `to: "all"`, these are all groups, and take the place of the type's whole particle.
 */
export type RelaxationDecision = RepeatedGroup &
  (
    | { readonly outcome: "relaxed"; readonly replacement: Particle; readonly assertion?: TotalAssertion }
    | { readonly outcome: "left"; readonly reason: ReasonToLeave }
  );

export interface RelaxationPlan {
  readonly definitions: readonly ContentDefinition[];
  readonly decisions: readonly RelaxationDecision[];
  /** The decisions on the repeated groups that the type itself states. */
  decisionsOf(type: ComplexType): readonly RelaxationDecision[];
  /** The type's `ownParticle` once relaxed. A particle that does not change stays the same object. */
  relaxedParticleOf(type: ComplexType): Particle | undefined;
  /** The type's whole content model once relaxed, including what the type inherits. */
  relaxedContentOf(type: ComplexType): Particle | undefined;
  /** Whether the option `single` names this member. */
  isSingle(definition: ContentDefinition, member: ContentLeaf): boolean;
  /** What must change in the text of complex types. */
  readonly changes: readonly SourceChange[];
  /** What must change in the text of named groups. */
  readonly groupVariants: readonly GroupVariant[];
}

const KEEP_ORDER: ReasonToLeave = { code: "keep-order", message: "its list keeps the order of its members" };

/**
 * Makes the plan. Reads no files, and does not change the schema.
 * @param veto gives the caller's own reason, if any, to leave a repeated group as it is
 */
export function planRelaxation(
  schema: Schema,
  options: PlanOptions = {},
  veto?: (group: RepeatedGroup) => ReasonToLeave | undefined,
): RelaxationPlan {
  const { definitions, elements } = findContentDefinitions(schema);
  const isToAll = options.to === "all";
  const groups = definitions.flatMap((definition) => findRepeatedGroups(definition, options.for === "xjc" && !isToAll));
  const replacedBy = (group: RepeatedGroup): Particle => (isToAll ? outermostParticleOf(group) : group.particle);
  const { reasonToExclude, isSingle } = readSelection(schema, definitions, groups, options);
  const replacements = new Map<RepeatedGroup, Particle>();
  const replacementOf = (group: RepeatedGroup): Particle =>
    remember(replacements, group, () =>
      replacementFor(replacedBy(group), (member) => isSingle(group.definedIn, member), group.fixedOrder, options.to),
    );
  const pending = new PendingDecisions(definitions, groups, replacementOf, replacedBy);
  for (const group of groups) {
    const reason = options.keepOrder ? KEEP_ORDER : reasonToExclude(group.definedIn);
    if (reason) pending.leave([group], reason);
  }
  if (isToAll) {
    const assertions = planAllGroups(pending, elements);
    // xjc cannot read an assertion.
    if (options.for !== "xjc") pending.assertions = assertions;
  }
  applyPreconditions(pending, options);
  for (const group of groups) {
    const reason = veto?.(group);
    if (reason) pending.leave([group], reason);
  }
  const changes = applyJointChecks(schema, elements, pending, options);

  const decisions = groups.map((group): RelaxationDecision => {
    const reason = pending.reasons.get(group);
    if (reason) return { ...group, outcome: "left", reason };
    return {
      ...group,
      outcome: "relaxed",
      replacement: replacementOf(group),
      assertion: pending.assertions.get(group),
    };
  });
  const decisionsByType = new Map<ComplexType | undefined, RelaxationDecision[]>();
  for (const decision of decisions) append(decisionsByType, decision.definedIn.type, decision);
  return {
    definitions,
    decisions,
    decisionsOf: (type) => decisionsByType.get(type) ?? [],
    relaxedParticleOf(type) {
      const definition = pending.definitionOf(type);
      return type.ownParticle && pending.apply(type.ownParticle, definition ? pending.ownRelaxed(definition) : []);
    },
    relaxedContentOf(type) {
      const [definition, content] = [pending.definitionOf(type), contentParticle(type)];
      return content && pending.apply(content, definition ? pending.ownAndInheritedRelaxed(definition) : []);
    },
    isSingle,
    changes: changes.flatMap((part) => part.changes),
    groupVariants: [...new Set(changes.flatMap((part) => [...part.variants.values()]))],
  };
}
