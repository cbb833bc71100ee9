// What a page knows of its schema. The command writes this into the page as JSON, and the script in page/ draws it.
// Nothing is expanded: a particle refers to its named group or base type, so the data grows only as the schema does.

/** A position in `PageData.components`. */
export type Ref = number;

export interface PageData {
  readonly title: string;
  readonly documentation?: string;
  readonly components: readonly ComponentData[];
  readonly attributeUses: readonly AttributeUseData[];
  /** The elements that the tree starts from, the likeliest first. */
  readonly roots: readonly Ref[];
  readonly namespaces: readonly NamespaceData[];
  /** Whether the main namespace is a real one, so that a name in no namespace is worth a remark. */
  readonly hasTargetNamespace: boolean;
  readonly files: readonly FileData[];
  /** Present if real documents were counted. */
  readonly samples?: { readonly documents: number; readonly invalid: number };
}

export interface NamespaceData {
  readonly uri: string;
  /** Empty for the main namespace, and for no namespace. */
  readonly prefix: string;
}

export interface FileData {
  /** A path from the folder of the main file. For a file elsewhere, only the end of its path. */
  readonly name: string;
  readonly text: string;
}

/** A position in `PageData.files`, the first line, and offsets in the file's text. */
export type SourceSpan = readonly [file: number, line: number, start: number, end: number];

export type ComponentData = ElementData | AttributeData | TypeData | GroupData | AttributeGroupData;
export type TypeData = ComplexTypeData | SimpleTypeData;

export interface ComponentHeader {
  /** With the prefix of its namespace. Absent for an anonymous type. */
  readonly name?: string;
  /** A position in `PageData.namespaces`. */
  readonly namespace?: number;
  /** The component whose definition holds this one. Absent for a global component. */
  readonly owner?: Ref;
  readonly documentation?: string;
  readonly source?: SourceSpan;
  /** Short remarks, such as "abstract" or "blocks extension". */
  readonly flags?: readonly string[];
  /** Absent if no sample uses the component. */
  readonly usage?: UsageData;
}

export interface UsageData {
  readonly occurrences: number;
  readonly documents: number;
  /** For each child element and attribute, how many of the occurrences have it. */
  readonly having: Readonly<Record<Ref, number>>;
}

export interface ValueConstraintData {
  readonly default?: string;
  readonly fixed?: string;
}

export interface ElementData extends ComponentHeader, ValueConstraintData {
  readonly kind: "element";
  readonly type: Ref;
  /** The elements that it may stand in for. */
  readonly heads?: readonly Ref[];
  readonly substitutes?: readonly Ref[];
  /** The types that `xsi:type` may name. */
  readonly xsiTypes?: readonly Ref[];
  /** The first whose test holds gives the type. One without a test is the default. */
  readonly alternatives?: readonly { readonly test?: string; readonly type: Ref }[];
  readonly identityConstraints?: readonly IdentityConstraintData[];
  readonly example?: string;
  /** Why there is no example. */
  readonly noExample?: string;
}

interface IdentityConstraintData {
  readonly category: "unique" | "key" | "keyref";
  readonly name: string;
  readonly selector: string;
  readonly fields: readonly string[];
  readonly refersTo?: string;
}

interface AttributeData extends ComponentHeader, ValueConstraintData {
  readonly kind: "attribute";
  readonly type: Ref;
}

export interface AttributeUseData extends ValueConstraintData {
  readonly attribute: Ref;
  readonly required?: true;
  /** The type or attribute group that states the use. */
  readonly definedIn?: Ref;
  /** What a reference says, besides the documentation of the attribute itself. */
  readonly documentation?: string;
}

export interface AttributesData {
  /** Positions in `PageData.attributeUses`, inherited ones included. */
  readonly attributes?: readonly number[];
  readonly attributeGroups?: readonly Ref[];
  readonly attributeWildcard?: string;
}

export interface ComplexTypeData extends ComponentHeader, AttributesData {
  readonly kind: "complex";
  /** Absent where the base is xs:anyType. */
  readonly base?: Ref;
  readonly derivation?: "extension" | "restriction";
  readonly content?: ParticleData;
  readonly mixed?: true;
  /** The type of simple content. */
  readonly text?: Ref;
  readonly openContent?: string;
  readonly assertions?: readonly { readonly test: string; readonly documentation?: string }[];
  readonly untypedLists?: readonly UntypedListData[];
}

/** A part of a content model of which a binder makes one list of different elements. */
export interface UntypedListData {
  /** The `id` of each particle that the list holds. */
  readonly particles: readonly number[];
  /** The part as a DTD would write it. */
  readonly before: string;
  /** What `relax-choice` makes of it, or else why it leaves it. */
  readonly after?: string;
  readonly reason?: string;
}

export interface SimpleTypeData extends ComponentHeader {
  readonly kind: "simple";
  /** Present for a restriction that is not built in. */
  readonly base?: Ref;
  readonly item?: Ref;
  readonly members?: readonly Ref[];
  /** Those in force, less enumerations and those of built-in types. */
  readonly facets?: readonly FacetData[];
  /** Those that this type itself lists. */
  readonly values?: readonly { readonly value: string; readonly documentation?: string }[];
}

export interface FacetData {
  readonly name: string;
  readonly value: string;
  readonly fixed?: true;
  readonly inheritedFrom?: Ref;
  readonly documentation?: string;
}

export interface GroupData extends ComponentHeader {
  readonly kind: "group";
  readonly content: ModelGroupData;
}

interface AttributeGroupData extends ComponentHeader, AttributesData {
  readonly kind: "attribute-group";
}

export interface ModelGroupData {
  readonly compositor: "sequence" | "choice" | "all";
  readonly particles: readonly ParticleData[];
}

export type ParticleData = {
  /** Absent for 1. */
  readonly min?: number;
  readonly max?: number | "unbounded";
  /** Present on a particle of an untyped list. */
  readonly id?: number;
  readonly documentation?: string;
} & (
  | { readonly element: Ref }
  | { readonly wildcard: string }
  | ModelGroupData
  /** The content of a named group, or that which an extension inherits from its base. */
  | { readonly contentOf: Ref }
);
