import type { QName } from "../support/qname.js";
import type { XmlElement } from "../xml/tree.js";
import type { Facets } from "./facets.js";

export type PrimitiveName =
  | "string"
  | "boolean"
  | "decimal"
  | "float"
  | "double"
  | "duration"
  | "dateTime"
  | "time"
  | "date"
  | "gYearMonth"
  | "gYear"
  | "gMonthDay"
  | "gDay"
  | "gMonth"
  | "hexBinary"
  | "base64Binary"
  | "anyURI"
  | "QName"
  | "NOTATION";

export type BuiltinName =
  | PrimitiveName
  | "anySimpleType"
  | "normalizedString"
  | "token"
  | "language"
  | "NMTOKEN"
  | "NMTOKENS"
  | "Name"
  | "NCName"
  | "ID"
  | "IDREF"
  | "IDREFS"
  | "ENTITY"
  | "ENTITIES"
  | "integer"
  | "nonPositiveInteger"
  | "negativeInteger"
  | "long"
  | "int"
  | "short"
  | "byte"
  | "nonNegativeInteger"
  | "unsignedLong"
  | "unsignedInt"
  | "unsignedShort"
  | "unsignedByte"
  | "positiveInteger";

export type FacetName =
  | "length"
  | "minLength"
  | "maxLength"
  | "pattern"
  | "enumeration"
  | "whiteSpace"
  | "maxInclusive"
  | "maxExclusive"
  | "minInclusive"
  | "minExclusive"
  | "totalDigits"
  | "fractionDigits";

/** One facet as a schema states it. */
export interface FacetSpec {
  readonly name: FacetName;
  readonly value: string;
  readonly fixed?: boolean;
  /** Resolves the prefixes of a QName or NOTATION value. */
  readonly context?: ValueContext;
  readonly documentation?: string;
  readonly source?: XmlElement;
}

/** What a value needs from the place where it stands. An `XmlCursor` is one. */
export interface ValueContext {
  resolvePrefix(prefix: string): string | undefined;
  /** Where it is absent, any ENTITY is taken as declared. */
  isUnparsedEntity?(name: string): boolean;
}

export type SimpleDerivation = "restriction" | "list" | "union";

/** What a schema says about a simple type besides how it is derived. */
export interface SimpleTypeHeader {
  /** Absent for an anonymous type. */
  readonly name?: QName;
  readonly final?: ReadonlySet<SimpleDerivation | "extension">;
  readonly documentation?: string;
  readonly source?: XmlElement;
}

/** Part 2 §4.1. */
export interface SimpleType extends SimpleTypeHeader {
  readonly kind: "simple";
  /** "any" is anySimpleType alone. */
  readonly variety: "any" | "atomic" | "list" | "union";
  readonly derivation: SimpleDerivation;
  /** Absent for anySimpleType alone. */
  readonly base: SimpleType | undefined;
  /** The nearest built-in type among itself and its bases. */
  readonly builtin: BuiltinName;
  readonly primitive: PrimitiveName | undefined;
  readonly itemType: SimpleType | undefined;
  /** As written: a member that is a union is not flattened. Empty unless the variety is "union". */
  readonly memberTypes: readonly SimpleType[];
  /** The facets of this derivation step alone. */
  readonly declaredFacets: readonly FacetSpec[];
  /** The facets in force: its own and those that it inherits. */
  readonly facets: Facets;
}

/** Takes each broken rule of Part 2. */
export type Report = (code: string, message: string, source?: XmlElement, hint?: string) => void;
