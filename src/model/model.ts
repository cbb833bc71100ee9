// The object model of a schema: what `model` shows, `diff` compares and `generate` prints. It is a cyclic graph,
// compared by identity, and never changes once built.
import type { AttributeUse, ElementDeclaration, Particle, Schema, TypeDefinition, Wildcard } from "../schema/index.js";
import type { QName } from "../support/qname.js";

export interface Model {
  readonly schema: Schema;
  /** The namespace whose names need no qualifier: that of the first schema document. */
  readonly namespace: string;
  /** Sorted by name, without `anyType`. */
  readonly types: readonly ModelType[];
  /** One for each global element that is not abstract. */
  readonly roots: readonly Member[];
  readonly anyType: ObjectType;
  /** Absent for a built-in simple type, and for an anonymous one that is written in place. */
  typeOf(definition: TypeDefinition): ModelType | undefined;
  /** How the values of any type definition are held. */
  valueTypeOf(definition: TypeDefinition): ValueType;
  /** Present for a list whose items are of several elements, which most binders leave untyped. */
  cureOf(property: Property): Cure | undefined;
}

/** Whether `relax-choice` splits an untyped list, and if not, why. */
export type Cure = { readonly curable: true } | { readonly curable: false; readonly reason: string };

export type ModelType = ObjectType | AliasType;

interface Named {
  readonly name: string;
  /** Absent for an anonymous type and for a group. */
  readonly xmlName?: QName;
  readonly documentation?: string;
}

/** A complex type, or one round of a repeated group such as `(key, val?)+`. */
export interface ObjectType extends Named {
  readonly kind: "complex" | "group";
  /** For a group, the type in whose content it stands. */
  readonly definition: Extract<TypeDefinition, { kind: "complex" }>;
  /** The nearest named base, by extension or restriction. */
  readonly base?: ModelType;
  /** All of them. An inherited one is the same object as in the base, and has the base as its `owner`. */
  readonly properties: readonly Property[];
  /** Absent where no child element is allowed. For a group, it is the repeated particle. */
  readonly shape?: Shape;
}

/** A named simple type, or an anonymous enumeration. */
export interface AliasType extends Named {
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
  /** The rounds of any other repeated group. */
  | "group"
  /** What an element wildcard takes. */
  | "any"
  | "anyAttribute"
  /** Simple content. */
  | "text"
  /** Text and elements, in one ordered list. */
  | "mixed";

export interface Property {
  readonly name: string;
  readonly kind: PropertyKind;
  readonly owner: ObjectType;
  readonly min: number;
  /** Above 1 it is a list. `Infinity` is unbounded. */
  readonly max: number;
  /** Absent where each item is tagged with its element's name: then `members` and `wildcards` say what it holds. */
  readonly type?: ValueType;
  /** The elements that it can hold. Empty for a group, whose type has them. */
  readonly members: readonly Member[];
  readonly wildcards: readonly Wildcard[];
  /** Whether it stands in a branch of a choice. A list that does not is always there, if only as an empty one. */
  readonly inChoice: boolean;
  readonly use?: AttributeUse;
  /** The particles of the owner's content that it stands for. */
  readonly particles: readonly Particle[];
  readonly documentation?: string;
}

export interface Member {
  /** The `name` of its `{ name, value }`: the local name, or `{namespace}local` where that would be ambiguous. */
  readonly tag: string;
  readonly declaration: ElementDeclaration;
  readonly type: ValueType;
}

export type Literal = string | number | bigint | boolean;

export type ValueType =
  | { readonly kind: "primitive"; readonly name: "string" | "number" | "bigint" | "boolean" | "QName" }
  | { readonly kind: "literals"; readonly values: readonly Literal[] }
  | { readonly kind: "list"; readonly item: ValueType }
  | { readonly kind: "union"; readonly members: readonly ValueType[] }
  | { readonly kind: "reference"; readonly type: ModelType };

/** A content model, with the property that each part of it goes to. */
export type Shape =
  /** A group that does not repeat: its members are properties of the object around it. */
  | { readonly kind: "flat"; readonly particle: Particle; readonly members: readonly Shape[] }
  /** All that the particle matches goes to one property, as it comes. */
  | { readonly kind: "pooled"; readonly particle: Particle; readonly property: Property }
  /** Each round of the particle is one object of `type`, whose shape is that of a round. */
  | { readonly kind: "rounds"; readonly particle: Particle; readonly property: Property; readonly type: ObjectType }
  /** A relaxed choice: each leaf goes to a list of its own, in whatever order they come. */
  | { readonly kind: "relaxed"; readonly particle: Particle; readonly lists: ReadonlyMap<Particle, Property> };

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };
