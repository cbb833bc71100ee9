// The simple type definition (Part 2 §4.1), and the questions that need only its structure. derive.ts makes the types.
import type { Limits } from "../support/limits.js";
import { type QName, XSD_NAMESPACE } from "../support/qname.js";
import type { XmlElement } from "../xml/tree.js";
import type { DerivedName, Xsd11Name } from "./builtins.js";
import type { BoundFacetName, CountFacetName, Facets } from "./facets.js";
import type { Value } from "./value.js";

export type XsdVersion = "1.0" | "1.1";

/** The primitive types of Part 2 §3.2. */
export const PRIMITIVE_NAMES = [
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
] as const;

export type PrimitiveName = (typeof PRIMITIVE_NAMES)[number];

export type BuiltinName = "anySimpleType" | PrimitiveName | DerivedName | Xsd11Name;

export type FacetName =
  CountFacetName | BoundFacetName | "pattern" | "enumeration" | "whiteSpace" | "explicitTimezone" | "assertion";

/** The compiled test of an assertion facet. Whoever reads a schema makes it, since this folder knows no XPath. */
export interface ValueTest {
  /** False also if the evaluation fails (1.1 Part 2 §4.3.13.3). Throws FacetLimitError at a limit. */
  holds(value: Value, limits?: Limits): boolean;
  /** For a value that fails: what the test compared, or why it could not be evaluated. */
  explain(value: Value, limits?: Limits): string | undefined;
  /** `key` is the same for tests that differ only in their spelling. */
  outline?(): { readonly key: string; readonly literals: readonly string[] };
  /** Whether the assertions and bounds of a type prove the test for each of its values. */
  followsFrom?(type: SimpleType): boolean;
}

/** One facet as a schema writes it, with its value still a string. */
export interface FacetSpec {
  readonly name: FacetName;
  readonly value: string;
  readonly fixed?: boolean;
  /** Resolves the prefixes of a QName or NOTATION value. */
  readonly context?: ValueContext;
  /** For an assertion, whose `value` is the text of its test. An assertion without it is left out of the type. */
  readonly test?: ValueTest;
  /** For an assertion: what its author wants said when it fails. */
  readonly message?: string;
  readonly documentation?: string;
  readonly source?: XmlElement;
}

/** What a value, such as a QName or an ENTITY, needs to know of the place where it stands. */
export interface ValueContext {
  resolvePrefix(prefix: string): string | undefined;
  /** Without this method, any ENTITY counts as declared. */
  isUnparsedEntity?(name: string): boolean;
  /** For assertion facets. By default they have the limits that the schema was loaded under. */
  readonly limits?: Limits;
}

export type SimpleDerivation = "restriction" | "list" | "union";

/** A reference in a schema to a name that nothing defines. */
export interface UnresolvedName {
  /** Such as "the type tns:Signature". */
  readonly label: string;
  /** The element that holds the reference. */
  readonly source?: XmlElement;
}

/** What a schema says about a simple type besides how it is derived. */
export interface SimpleTypeHeader {
  /** Absent for an anonymous type. */
  readonly name?: QName;
  readonly final?: ReadonlySet<SimpleDerivation | "extension">;
  readonly documentation?: string;
  readonly source?: XmlElement;
  /** Set by a lenient load, on a type that is made from one which is not defined. */
  readonly unresolved?: UnresolvedName;
}

/** A simple type. It never changes, so it can be the key of a cache. */
export interface SimpleType extends SimpleTypeHeader {
  readonly kind: "simple";
  /** Whose rules the type follows. It is inherited from the built-in types, each of which exists once per version. */
  readonly xsdVersion: XsdVersion;
  /** Only xs:anySimpleType and xs:anyAtomicType have the variety "any". */
  readonly variety: "any" | "atomic" | "list" | "union";
  readonly derivation: SimpleDerivation;
  /** Only xs:anySimpleType has no base. */
  readonly base: SimpleType | undefined;
  /** The type itself if it is built in, and otherwise its nearest built-in ancestor. */
  readonly builtin: BuiltinName;
  /** Present for an atomic type. */
  readonly primitive: PrimitiveName | undefined;
  readonly itemType: SimpleType | undefined;
  /** As written: a member that is a union is not flattened. Empty for xs:error, and unless the variety is "union". */
  readonly memberTypes: readonly SimpleType[];
  /** The facets of this derivation step alone. */
  readonly declaredFacets: readonly FacetSpec[];
  /** The facets in force: those declared here, and those inherited. */
  readonly facets: Facets;
}

/** Receives each rule of Part 2 that a type definition breaks. */
export type ReportRule = (code: string, message: string, source?: XmlElement, hint?: string) => void;

/** Whether this is a built-in type itself, of either version, and not a type derived from one. */
export function isBuiltinType({ name, builtin, source }: SimpleType): boolean {
  return !source && name?.namespace === XSD_NAMESPACE && name.local === builtin;
}

/** The item type of a list, or the member types of a union. An atomic type has no parts. */
export function partsOf({ itemType, memberTypes }: SimpleType): readonly SimpleType[] {
  return itemType ? [itemType] : memberTypes;
}

/** The given types, their parts, the parts of those, and so on. Each type is listed once. */
export function typesIn(...types: readonly SimpleType[]): SimpleType[] {
  const reached = new Set(types);
  for (const type of reached) for (const part of partsOf(type)) reached.add(part);
  return [...reached];
}

/** The atomic types that the values of a type are made of. */
export function atomicTypesIn(type: SimpleType): SimpleType[] {
  return typesIn(type).filter(({ variety }) => variety === "atomic" || variety === "any");
}

/** Whether the literals of an atomic type can be judged only with a `ValueContext`. */
export function dependsOnContext({ primitive, builtin }: SimpleType): boolean {
  return primitive === "QName" || primitive === "NOTATION" || builtin === "ENTITY";
}
