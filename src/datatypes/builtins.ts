// The built-in simple types of Part 2 §3. Each is made when it is first asked for.
//
// XSD 1.1 gives some of them other literals, such as +INF and the year 0000, and puts xs:anyAtomicType above the
// primitive ones. So each version has its own set, and all types derived from one follow its rules. Only
// xs:anySimpleType is shared.
import { remember } from "../support/memo.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { ANY_SIMPLE_TYPE, defineType, deriveList, deriveRestriction, deriveUnion, initialFacets } from "./derive.js";
import {
  type BuiltinName,
  type FacetName,
  type FacetSpec,
  PRIMITIVE_NAMES,
  type PrimitiveName,
  type SimpleType,
  type XsdVersion,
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

/** The derived types that XSD 1.1 adds (1.1 Part 2 §3.4.26 to §3.4.28). */
const DERIVED_IN_1_1 = {
  yearMonthDuration: ["duration"],
  dayTimeDuration: ["duration"],
  dateTimeStamp: ["dateTime", { explicitTimezone: "required" }],
} as const;

export type Xsd11Name = "anyAtomicType" | "error" | keyof typeof DERIVED_IN_1_1;

const XSD_1_1_NAMES: readonly BuiltinName[] = [
  "anyAtomicType",
  "error",
  ...(Object.keys(DERIVED_IN_1_1) as Xsd11Name[]),
];

/** The built-in types of XSD 1.0. */
export const BUILTIN_NAMES: readonly BuiltinName[] = [
  "anySimpleType",
  ...PRIMITIVE_NAMES,
  ...(Object.keys(DERIVED) as DerivedName[]),
];

const NAMES: Readonly<Record<XsdVersion, readonly BuiltinName[]>> = {
  "1.0": BUILTIN_NAMES,
  "1.1": [...BUILTIN_NAMES, ...XSD_1_1_NAMES],
};

export function builtinNames(version: XsdVersion): readonly BuiltinName[] {
  return NAMES[version];
}

const built: Readonly<Record<XsdVersion, Map<string, SimpleType>>> = { "1.0": new Map(), "1.1": new Map() };

/**
 * The built-in type of a name. Every call for one version returns the same object. A name that only XSD 1.1 has gives
 * the 1.1 type, whatever the version.
 */
export function builtin(name: BuiltinName, version: XsdVersion = "1.0"): SimpleType {
  const known = built[version].get(name);
  if (known) return known;
  const owner = XSD_1_1_NAMES.includes(name) ? "1.1" : version;
  return remember(built[owner], name, () => build(name, owner));
}

/** Like `builtin`, for a local name from a schema, which may name no built-in type of the version. */
export function builtinType(local: string, version: XsdVersion = "1.0"): SimpleType | undefined {
  const name = built[version].get(local)?.builtin ?? NAMES[version].find((each) => each === local);
  return name && builtin(name, version);
}

function isPrimitiveName(local: string): local is PrimitiveName {
  return PRIMITIVE_NAMES.some((name) => name === local);
}

function build(local: BuiltinName, xsdVersion: XsdVersion): SimpleType {
  if (local === "anySimpleType") return ANY_SIMPLE_TYPE;
  const header = { name: { namespace: XSD_NAMESPACE, local } };
  const own = { builtin: local, xsdVersion };
  if (local === "anyAtomicType") return defineType(header, { ...ANY_SIMPLE_TYPE, ...own, base: ANY_SIMPLE_TYPE });
  // 1.1 Part 1 §3.16.7.3: a union without members, so that no value is valid.
  if (local === "error") return defineType(header, { ...deriveUnion([]), ...own });
  if (isPrimitiveName(local)) {
    const facets = local === "string" ? ANY_SIMPLE_TYPE.facets : initialFacets("collapse", true);
    const base = xsdVersion === "1.1" ? builtin("anyAtomicType") : ANY_SIMPLE_TYPE;
    return defineType(header, { ...base, ...own, variety: "atomic", base, primitive: local, facets });
  }
  const [baseName, values = {}]: BaseAndFacets = { ...DERIVED, ...DERIVED_IN_1_1 }[local];
  const specs = Object.entries(values).map(
    ([name, value]): FacetSpec => ({
      name: name as FacetName,
      value,
      fixed: name === "fractionDigits" || name === "explicitTimezone",
    }),
  );
  const named = builtin(baseName, xsdVersion);
  return defineType(header, { ...deriveRestriction(values.minLength ? deriveList(named) : named, specs), ...own });
}
