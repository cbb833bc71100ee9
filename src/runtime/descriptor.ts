// The stored form of a model, which every generated module holds. A change that an older module would notice needs a
// new `version`. An XML name is `prefix:local`, with a prefix from `namespaces`, or `local` in no namespace.

export interface Descriptor {
  readonly version: 1;
  readonly namespaces: readonly Binding[];
  /** Written without a prefix. */
  readonly defaultNamespace?: string;
  /**
   * By the name of the generated type, or by `#` and a number where there is none. A simple type stands after those
   * that it is made from. The built-in simple types, such as `xs:int`, are not listed.
   */
  readonly types: Readonly<Record<string, ObjectDescriptor | SimpleDescriptor>>;
  /** The first `globals` of them are global. */
  readonly elements: readonly ElementDescriptor[];
  readonly globals: number;
  /** The roots whose `name` is `{namespace}local`. */
  readonly qualified?: readonly string[];
  /** The global attributes, where a wildcard can let one in. */
  readonly attributes?: readonly PropertyDescriptor[];
  readonly characterSets?: readonly CharacterSet[];
}

export type Binding = readonly [prefix: string, namespace: string];

/** A literal, with the bindings that its QNames need. */
export type LiteralDescriptor = string | readonly [text: string, ...bindings: Binding[]];

export interface ValueDescriptor {
  readonly default?: LiteralDescriptor;
  readonly fixed?: LiteralDescriptor;
  /** An index into the module's adapters. */
  readonly adapter?: number;
}

export interface ElementDescriptor extends ValueDescriptor {
  readonly xml: string;
  readonly type: string;
  readonly nillable?: true;
  readonly abstract?: true;
  /** The ways of deriving that `xsi:type` may not use. */
  readonly block?: readonly string[];
  /** Indexes into `elements`. */
  readonly substitutes?: readonly number[];
  readonly keys?: readonly KeyDescriptor[];
}

export interface KeyDescriptor {
  readonly xml: string;
  readonly category: "unique" | "key" | "keyref";
  readonly refer?: string;
  /** The selector, then the fields. Each is a choice of paths. */
  readonly paths: readonly (readonly PathDescriptor[])[];
}

/** Steps such as `//`, `{namespace}local`, `{namespace}*` and `*`; an attribute's starts with `@`. */
export type PathDescriptor = readonly string[];

export interface ObjectDescriptor {
  readonly xml?: string;
  readonly base?: string;
  readonly extension?: true;
  readonly abstract?: true;
  /** The type whose properties and content it shares. */
  readonly like?: string;
  readonly properties?: readonly PropertyDescriptor[];
  readonly content?: ParticleDescriptor;
}

export interface PropertyDescriptor extends ValueDescriptor {
  readonly name: string;
  readonly kind: "attribute" | "element" | "choice" | "group" | "any" | "anyAttribute" | "text" | "mixed";
  /** For an attribute or an element. */
  readonly xml?: string;
  /** For an attribute, a text or a group. */
  readonly type?: string;
  readonly list?: true;
  /** A required attribute, or a list that is there even when it is empty. */
  readonly required?: true;
  /** Whether each item is a `{ name, value }`. */
  readonly tagged?: true;
  /** The elements whose `name` is `{namespace}local`. */
  readonly qualified?: readonly string[];
  readonly wildcard?: WildcardDescriptor;
  /** The property of a hidden wrapper element that stands for it. */
  readonly unwrap?: string;
}

export interface WildcardDescriptor {
  readonly variety: "only" | "not";
  readonly namespaces: readonly string[];
  readonly process: "strict" | "lax" | "skip";
}

/**
 * A term is an index into `elements`, a wildcard or a group. `max` is -1 for unbounded. `property` is an index into
 * `properties`, or -1 on a relaxed choice; below a property of kind "group", it counts in that group's type.
 */
export type ParticleDescriptor = readonly [
  min: number,
  max: number,
  term: number | WildcardDescriptor | readonly ["sequence" | "choice" | "all", ...ParticleDescriptor[]],
  property?: number,
];

export interface SimpleDescriptor {
  readonly xml?: string;
  /** Exactly one of these three. */
  readonly restricts?: string;
  readonly listOf?: string;
  readonly unionOf?: readonly string[];
  readonly facets?: readonly (readonly [name: string, value: LiteralDescriptor, tree?: PatternDescriptor])[];
  readonly enumeration?: readonly LiteralDescriptor[];
}

/** A parsed pattern. A number is an index into `characterSets`. */
export type PatternDescriptor =
  | number
  | readonly ["sequence" | "choice", ...PatternDescriptor[]]
  | readonly ["repeat", item: PatternDescriptor, min: number, max: number];

export type CharacterSet =
  | { readonly kind: "ranges"; readonly ranges: readonly (readonly [first: number, last: number])[] }
  | { readonly kind: "category"; readonly name: string }
  | { readonly kind: "union"; readonly sets: readonly CharacterSet[] }
  | { readonly kind: "minus"; readonly set: CharacterSet; readonly without: CharacterSet };
