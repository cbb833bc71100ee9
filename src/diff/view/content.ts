export {
  type ContentIndex as Content,
  type ContentLeaf as Leaf,
  contentOf,
  type DeclaredChild,
  type LeafTerm,
  leavesOf,
  NO_CHILDREN,
  substitutionGroupOf as membersOf,
  type WildcardLeaf,
} from "../../schema/index.js"; // TEMPORARY

export { leastCost } from "../../instances/index.js"; // TEMPORARY
