export * from "../../instances/undeclared.js"; // TEMPORARY
export {
  attributeSlot,
  effectiveType,
  simpleContentOf,
  slotOfUse,
  usesOf,
  type ValueSlot,
} from "../../schema/index.js"; // TEMPORARY
