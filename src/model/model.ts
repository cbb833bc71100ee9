// The data types of the object model, which `model` shows, `diff` compares and `generate` prints. The model is a cyclic
// graph whose parts are compared by identity, and it never changes once built.
import type { AttributeUse, ElementDeclaration, Particle, Schema, TypeDefinition, Wildcard } from "../schema/index.js";
import type { QName } from "../support/qname.js";

export interface ModelGraph {
  readonly schema: Schema;
  /** The main namespace, whose names need no qualifier. It is that of the first document with elements or types. */
  readonly namespace: string;
  /** Sorted by name, without `anyType`. */
  readonly types: readonly ModelType[];
  /** One for each global element that is not abstract. */
  readonly roots: readonly TaggedElement[];
  readonly anyType: ObjectType;
  /** Gives nothing for a built-in simple type, or for an anonymous simple type that is not an enumeration. */
  typeOf(definition: TypeDefinition): ModelType | undefined;
  /** The JavaScript type that holds the values of any schema type. */
  valueTypeOf(definition: TypeDefinition): ValueType;
  /** Gives nothing unless the property is a list of different elements, which most binders leave untyped. */
  cureOf(property: ModelProperty): Cure | undefined;
}

/** Whether `relax-choice` splits an untyped list, and if not, why. */
export type Cure = { readonly curable: true } | { readonly curable: false; readonly reason: string };

export type ModelType = ObjectType | AliasType;

interface NamedModelType {
  readonly name: string;
  /** Absent for an anonymous type and for a group. */
  readonly xmlName?: QName;
  readonly documentation?: string;
}

/** A complex type, or one repetition of a group such as `(key, val?)+`. */
export interface ObjectType extends NamedModelType {
  readonly kind: "complex" | "group";
  /** For a group, this is the complex type whose content holds the group. */
  readonly definition: Extract<TypeDefinition, { kind: "complex" }>;
  /** The nearest named base, by extension or restriction. */
  readonly base?: ModelType;
  /** Own and inherited. An inherited property is the same object as in the base, and has the base as its `owner`. */
  readonly properties: readonly ModelProperty[];
  /** Which property each child goes to. Absent if no child is allowed. For a group, it covers one repetition. */
  readonly shape?: ContentShape;
  /** XSD 1.1: the one of `properties` that takes the children of open content. In mixed content it takes all others too. */
  readonly openContent?: ModelProperty;
}

/** A named simple type, or an anonymous enumeration. */
export interface AliasType extends NamedModelType {
  readonly kind: "simple";
  readonly definition: Extract<TypeDefinition, { kind: "simple" }>;
  readonly base?: ModelType;
  readonly value: ValueType;
}

export type PropertyKind =
  | "attribute"
  /** One element name, or one substitution group. */
  | "element"
  /** The members of a repeated choice, in one ordered list. */
  | "choice"
  /** Any other repeated group, as a list with one object for each repetition. */
  | "group"
  /** The elements that a wildcard matches. */
  | "any"
  | "anyAttribute"
  /** Simple content. */
  | "text"
  /** Text and elements, in one ordered list. */
  | "mixed";

export interface ModelProperty {
  readonly name: string;
  readonly kind: PropertyKind;
  /** The type that introduces the property. */
  readonly owner: ObjectType;
  readonly min: number;
  /** The property is a list if this is above 1. `Infinity` is unbounded. */
  readonly max: number;
  /** The type of one item. Absent where each item is a `{ name, value }`, which `members` and `wildcards` describe. */
  readonly type?: ValueType;
  /** The elements that the property can hold. Empty for a group, whose elements are properties of the group's type. */
  readonly members: readonly TaggedElement[];
  readonly wildcards: readonly Wildcard[];
  /**
   * Whether the property comes from a branch of a choice. A list outside any choice is always present, even if empty.
   */
  readonly inChoice: boolean;
  /** Present for an attribute. */
  readonly use?: AttributeUse;
  /** The particles of the owner's content model that the property stands for. */
  readonly particles: readonly Particle[];
  readonly documentation?: string;
}

/** An element that a property can hold, or that a document can have as its root. */
export interface TaggedElement {
  /** The `name` in a `{ name, value }`: the local name, or `{namespace}local` where that would be ambiguous. */
  readonly tag: string;
  readonly declaration: ElementDeclaration;
  /** That of `heldTypeOf`, which is nearly always the declared type. */
  readonly type: ValueType;
  /** XSD 1.1: the types that the element can have in place of the declared one, in the order of their tests. */
  readonly alternatives?: readonly ModelAlternative[];
}

/** A type alternative that some element can have, so not one of the type xs:error. */
export interface ModelAlternative {
  /** Absent for the type that applies where no test is true. */
  readonly test?: string;
  readonly definition: TypeDefinition;
  readonly type: ValueType;
}

export type LiteralValue = string | number | bigint | boolean;

/** The JavaScript type of a value. */
export type ValueType =
  | { readonly kind: "primitive"; readonly name: "string" | "number" | "bigint" | "boolean" | "QName" }
  | { readonly kind: "literals"; readonly values: readonly LiteralValue[] }
  | { readonly kind: "list"; readonly item: ValueType }
  | { readonly kind: "union"; readonly members: readonly ValueType[] }
  | { readonly kind: "reference"; readonly type: ModelType };

/** A content model, with the property that the children matched by each part go to. */
export type ContentShape =
  /** A group that does not repeat: its members are properties of the object around it. */
  | { readonly kind: "flat"; readonly particle: Particle; readonly members: readonly ContentShape[] }
  /** Every child that the particle matches goes to one property, in document order. */
  | { readonly kind: "pooled"; readonly particle: Particle; readonly property: ModelProperty }
  /** Each repetition (round) of the particle becomes one object of `type`, in the list `property`. */
  | {
      readonly kind: "rounds";
      readonly particle: Particle;
      readonly property: ModelProperty;
      readonly type: ObjectType;
    }
  /** A relaxed choice: each element or wildcard particle has a list of its own, in whatever order children come. */
  | { readonly kind: "relaxed"; readonly particle: Particle; readonly lists: ReadonlyMap<Particle, ModelProperty> };
