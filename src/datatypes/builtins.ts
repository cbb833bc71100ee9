import { XSD_NAMESPACE } from "../support/qname.js";
import { ANY_SIMPLE_TYPE, defineType, deriveList, deriveParsedRestriction, initialFacets } from "./derive.js";
import type { BuiltinName, FacetName, FacetSpec, PrimitiveName, SimpleType } from "./simple-type.js";

/** Part 2 §3.2. */
const PRIMITIVES: readonly PrimitiveName[] = [
  "string",
  "boolean",
  "decimal",
  "float",
  "double",
  "duration",
  "dateTime",
  "time",
  "date",
  "gYearMonth",
  "gYear",
  "gMonthDay",
  "gDay",
  "gMonth",
  "hexBinary",
  "base64Binary",
  "anyURI",
  "QName",
  "NOTATION",
];

type DerivedName = Exclude<BuiltinName, PrimitiveName | "anySimpleType">;

/** Part 2 §3.3. A type with `minLength` is a list of its base. */
const DERIVED: Readonly<Record<DerivedName, readonly [BuiltinName, Partial<Record<FacetName, string>>?]>> = {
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
};

export const BUILTIN_NAMES: readonly BuiltinName[] = [
  "anySimpleType",
  ...PRIMITIVES,
  ...(Object.keys(DERIVED) as DerivedName[]),
];

const built = new Map<string, SimpleType>();

/** The same object on every call. */
export function builtin(name: BuiltinName): SimpleType {
  let type = built.get(name);
  if (!type) {
    type = build(name);
    built.set(name, type);
  }
  return type;
}

export function builtinType(local: string): SimpleType | undefined {
  return built.get(local) ?? (isBuiltinName(local) ? builtin(local) : undefined);
}

function isBuiltinName(local: string): local is BuiltinName {
  return BUILTIN_NAMES.some((name) => name === local);
}

function isPrimitiveName(local: string): local is PrimitiveName {
  return PRIMITIVES.some((name) => name === local);
}

function build(local: BuiltinName): SimpleType {
  if (local === "anySimpleType") return ANY_SIMPLE_TYPE;
  const header = { name: { namespace: XSD_NAMESPACE, local } };
  if (isPrimitiveName(local)) {
    const facets = local === "string" ? ANY_SIMPLE_TYPE.facets : initialFacets("collapse", true);
    const base = ANY_SIMPLE_TYPE;
    return defineType(header, { ...base, variety: "atomic", base, builtin: local, primitive: local, facets });
  }
  const [baseName, values = {}] = DERIVED[local];
  const specs = Object.entries(values).map(
    ([name, value]): FacetSpec => ({ name: name as FacetName, value, fixed: name === "fractionDigits" }),
  );
  const base = values.minLength ? deriveList(builtin(baseName)) : builtin(baseName);
  return defineType(header, { ...deriveParsedRestriction(base, specs), builtin: local });
}
