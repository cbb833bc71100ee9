// Simple types and their values, as XML Schema Part 2: Datatypes defines them.
//
//   simple-type.ts, facets.ts, builtins.ts     What a simple type is, and the built-in ones
//   derive.ts                                  Making a list, a union or a restriction
//   checked-derivation.ts, facet-rules.ts      The same, with the checks that a user's schema must pass
//   read-value.ts, parse-value.ts              Checking a literal against a type, and wording what is wrong
//   lexical.ts, white-space.ts                 From a literal to a value; decimal.ts, moment.ts and others help
//   value.ts, native.ts                        Comparing values, and holding them in JavaScript
//   pattern/                                   The regular expressions of the pattern facet
//   fast/                                      Checks on raw bytes, which pass most valid literals cheaply
//   compare/                                   Whether one type accepts all that another does; it has its own index
export { isAnyUri } from "./any-uri.js";
export { BUILTIN_NAMES, builtin, builtinNames, builtinType } from "./builtins.js";
export { listType, restrictType, unionType } from "./checked-derivation.js";
export { deriveList, deriveRestriction, deriveUnion } from "./derive.js";
export { BOUND_FACETS, DIGIT_FACETS, type Facets, LENGTH_FACETS, lengthRange } from "./facets.js";
export type { FastCheck } from "./fast/check.js";
export { acceptsAnyText, fastCheck } from "./fast/fast-check.js";
export { splitQName } from "./lexical.js";
export * from "./native.js";
export { describeTest, describeType, failsAssertion, parseValue, type ValueProblem } from "./parse-value.js";
export { findForeignEscapes } from "./pattern/foreign-escapes.js";
export { isValid } from "./read-value.js";
export {
  atomicTypesIn,
  type BuiltinName,
  type FacetName,
  type FacetSpec,
  isBuiltinType,
  type SimpleType,
  type SimpleTypeHeader,
  type UnresolvedName,
  type ValueContext,
  type ValueTest,
  type XsdVersion,
} from "./simple-type.js";
export { compareValues, idsIn, mayHoldIds, type Value, valueKey } from "./value.js";
export { applyWhiteSpace, normalizeWhiteSpace } from "./white-space.js";
