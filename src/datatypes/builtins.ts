// The built-in simple types of Part 2 §3. Each is made when it is first asked for.
import { remember } from "../support/memo.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { ANY_SIMPLE_TYPE, defineType, deriveList, deriveRestriction, initialFacets } from "./derive.js";
import {
  type BuiltinName,
  type FacetName,
  type FacetSpec,
  PRIMITIVE_NAMES,
  type PrimitiveName,
  type SimpleType,
} from "./simple-type.js";

type BaseAndFacets = readonly [BuiltinName, Partial<Record<FacetName, string>>?];

/** The derived types of Part 2 §3.3, each with its base and facets. A type with `minLength` is a list of that base. */
const DERIVED = {
  normalizedString: ["string", { whiteSpace: "replace" }],
  token: ["normalizedString", { whiteSpace: "collapse" }],
  language: ["token"],
  NMTOKEN: ["token"],
  NMTOKENS: ["NMTOKEN", { minLength: "1" }],
  Name: ["token"],
  NCName: ["Name"],
  ID: ["NCName"],
  IDREF: ["NCName"],
  IDREFS: ["IDREF", { minLength: "1" }],
  ENTITY: ["NCName"],
  ENTITIES: ["ENTITY", { minLength: "1" }],
  integer: ["decimal", { fractionDigits: "0" }],
  nonPositiveInteger: ["integer", { maxInclusive: "0" }],
  negativeInteger: ["nonPositiveInteger", { maxInclusive: "-1" }],
  long: ["integer", { minInclusive: "-9223372036854775808", maxInclusive: "9223372036854775807" }],
  int: ["long", { minInclusive: "-2147483648", maxInclusive: "2147483647" }],
  short: ["int", { minInclusive: "-32768", maxInclusive: "32767" }],
  byte: ["short", { minInclusive: "-128", maxInclusive: "127" }],
  nonNegativeInteger: ["integer", { minInclusive: "0" }],
  unsignedLong: ["nonNegativeInteger", { maxInclusive: "18446744073709551615" }],
  unsignedInt: ["unsignedLong", { maxInclusive: "4294967295" }],
  unsignedShort: ["unsignedInt", { maxInclusive: "65535" }],
  unsignedByte: ["unsignedShort", { maxInclusive: "255" }],
  positiveInteger: ["nonNegativeInteger", { minInclusive: "1" }],
} as const;

export type DerivedName = keyof typeof DERIVED;

export const BUILTIN_NAMES: readonly BuiltinName[] = [
  "anySimpleType",
  ...PRIMITIVE_NAMES,
  ...(Object.keys(DERIVED) as DerivedName[]),
];

const built = new Map<string, SimpleType>();

/** The built-in type of a name. Every call returns the same object. */
export function builtin(name: BuiltinName): SimpleType {
  return remember(built, name, () => build(name));
}

/** Like `builtin`, for a local name from a schema, which may name no built-in type. */
export function builtinType(local: string): SimpleType | undefined {
  return built.get(local) ?? (isBuiltinName(local) ? builtin(local) : undefined);
}

function isBuiltinName(local: string): local is BuiltinName {
  return BUILTIN_NAMES.some((name) => name === local);
}

function isPrimitiveName(local: string): local is PrimitiveName {
  return PRIMITIVE_NAMES.some((name) => name === local);
}

function build(local: BuiltinName): SimpleType {
  if (local === "anySimpleType") return ANY_SIMPLE_TYPE;
  const header = { name: { namespace: XSD_NAMESPACE, local } };
  if (isPrimitiveName(local)) {
    const facets = local === "string" ? ANY_SIMPLE_TYPE.facets : initialFacets("collapse", true);
    const base = ANY_SIMPLE_TYPE;
    return defineType(header, { ...base, variety: "atomic", base, builtin: local, primitive: local, facets });
  }
  const [baseName, values = {}]: BaseAndFacets = DERIVED[local];
  const specs = Object.entries(values).map(
    ([name, value]): FacetSpec => ({ name: name as FacetName, value, fixed: name === "fractionDigits" }),
  );
  const base = values.minLength ? deriveList(builtin(baseName)) : builtin(baseName);
  return defineType(header, { ...deriveRestriction(base, specs), builtin: local });
}
