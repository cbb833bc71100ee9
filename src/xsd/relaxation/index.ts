// TEMPORARY
export {
  enclosingDefinition,
  type GroupVariant as Revision,
  memberKey,
  type RelaxationDecision as Decision,
  type RelaxationPlan as Relaxation,
  type SourceChange as Change,
} from "../../model/relaxation/index.js";
export { type ContentLeaf as Leaf, leavesOf } from "../../schema/index.js";
