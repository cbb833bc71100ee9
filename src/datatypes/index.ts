// XSD Part 2. All of it runs in a browser. What `diff` needs is in compare/, which has its own index.
export { BUILTIN_NAMES, builtin, builtinType } from "./builtins.js";
export { listType, restrictType, unionType } from "./checked-derivation.js";
export { type Decimal, formatDecimal } from "./decimal.js";
export { deriveList, deriveRestriction, deriveUnion } from "./derive.js";
export type { Facet, Facets, PatternFacet } from "./facets.js";
export type { FastCheck } from "./fast/check.js";
export { acceptsAnyText, fastCheck } from "./fast/fast-check.js";
export { isIntegerType } from "./lexical.js";
export * from "./native.js";
export { describeType, type ParseResult, parseValue, type ValueProblem } from "./parse-value.js";
export { isValid } from "./read-value.js";
export type * from "./simple-type.js";
export {
  type AtomicValue,
  atomicTypesIn,
  compareValues,
  type IdAtom,
  idsIn,
  type ListValue,
  mayHoldIds,
  type Value,
  valueKey,
} from "./value.js";
export { applyWhiteSpace, normalizeWhiteSpace, type WhiteSpace } from "./white-space.js";
