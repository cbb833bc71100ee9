// Which repeated choices can become independent lists, and what they become. `relax-choice` edits the source by this
// plan and every `--relax` option reads it, so they agree. plan.ts lists the passes.
export { type Change, enclosingDefinition, type Revision } from "./changes.js";
export { describeParticle } from "./notation.js";
export { type Owner, ownerLabel } from "./owners.js";
export {
  isPaired,
  type Leaf,
  leavesOf,
  memberKey,
  type Place,
  particlesIn,
  type Reason,
  type ReasonCode,
} from "./places.js";
export { type Decision, planRelaxation, type Relaxation } from "./plan.js";
export { customProperty, propertyName } from "./property-names.js";
export type { RelaxationOptions } from "./selection.js";
