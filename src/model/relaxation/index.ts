// Decides which repeated choices can be relaxed into independent lists: `(A | B)+` becomes `A*, B*`.
// `relax-choice` edits the schema's text by this plan, and every `--relax` option reads the same plan, so they agree.
//
//   plan.ts                 runs the passes below, and gives the result
//   content-definitions.ts  lists the types and groups that state a content model
//   repeated-groups.ts      finds the groups that repeat in each of them
//   shared-members.ts       adds those that name a member twice, by member-key.ts
//   selection.ts            applies `only`, `keep` and `single`
//   preconditions.ts        rules a repeated group out for a reason of its own
//   replacement.ts          works out the sequence that replaces a repeated group
//   all-groups.ts           with `to: "all"`, rules out those with no exact xs:all, by order-free.ts
//   joint-checks.ts         rules out repeated groups that break the schema when relaxed together
//   java-checks.ts          rules out those that would break the classes that xjc generates
//   source-changes.ts       turns the decisions into changes to elements of the schema documents
export type { TotalAssertion } from "./all-groups.js";
export { type ContentDefinition, definitionLabel, findContentDefinitions, typesOf } from "./content-definitions.js";
export { jaxbPropertyName, jaxbPropertyOf } from "./jaxb-names.js";
export { memberKey } from "./member-key.js";
export { describeParticle } from "./notation.js";
export { planRelaxation, type RelaxationDecision, type RelaxationPlan } from "./plan.js";
export {
  findRepeatedGroups,
  isPaired,
  outermostParticleOf,
  type ReasonToLeave,
  type RepeatedGroup,
} from "./repeated-groups.js";
export { replaceParticles } from "./replacement.js";
export type { PlanOptions, RelaxationOptions } from "./selection.js";
export { enclosingDefinition, type GroupVariant, type SourceChange } from "./source-changes.js";
