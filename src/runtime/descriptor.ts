// The descriptor: the stored form of a schema and its object model, which every generated module holds.
// Users keep their modules, so a change that an existing module would notice needs a new `version`.
// A field called `xml` is an XML name: `prefix:local`, with a prefix from `namespaces`, or `local` in no namespace.
export interface Descriptor {
  /** Version 2 is version 1 under the rules of XSD 1.1. Only it has the fields that are marked "XSD 1.1". */
  readonly version: 1 | 2;
  readonly namespaces: readonly Binding[];
  /** The namespace that `serialize` writes without a prefix. */
  readonly defaultNamespace?: string;
  /**
   * A type's key is the name of its generated type, or else starts with `#`. A simple type stands after the types
   * that it is made from. The built-in simple types, such as `xs:int`, are not listed.
   */
  readonly types: Readonly<Record<string, ObjectDescriptor | SimpleDescriptor>>;
  /** The element declarations. The global ones come first, and `globals` is their number. */
  readonly elements: readonly ElementDescriptor[];
  readonly globals: number;
  /** The roots whose `name` is `{namespace}local`. */
  readonly qualified?: readonly string[];
  /** The global attributes, which a wildcard can let in. */
  readonly attributes?: readonly PropertyDescriptor[];
  /** The sets that each `PatternDescriptor` refers to. */
  readonly characterSets?: readonly CharacterSet[];
  /** XSD 1.1: the tests of assertions and type alternatives. A module that has any needs `xmlkit/runtime/xpath`. */
  readonly tests?: readonly TestDescriptor[];
}

/** An XPath 2.0 expression. */
export interface TestDescriptor {
  readonly text: string;
  /** The prefixes that it may use. */
  readonly namespaces?: readonly Binding[];
  /** The namespace of element and type names without a prefix. */
  readonly defaultNamespace?: string;
  /** The bare name of the schema's file, for a test that asks for its base URI. */
  readonly baseUri?: string;
  /** What the author of an assertion wants a failure to say. */
  readonly message?: string;
}

export type Binding = readonly [prefix: string, namespace: string];

/** A value as the schema spells it, with the namespace bindings that any QNames in it need. */
export type LiteralDescriptor = string | readonly [text: string, ...bindings: Binding[]];

/** A part of a schema that was loaded leniently may lack a definition. */
export interface ResolutionDescriptor {
  /** What is not defined, such as "the type Signature". A document that reaches this part is refused. */
  readonly unresolved?: string;
}

/** What elements and properties alike may say about their values. */
export interface ValueDescriptor extends ResolutionDescriptor {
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
  /** The members of its substitution group, as indexes into `elements`. */
  readonly substitutes?: readonly number[];
  readonly keys?: readonly KeyDescriptor[];
  /** XSD 1.1: each type with the index of its test. The last has none, and applies where no test is true. */
  readonly alternatives?: readonly (readonly [type: string, test?: number])[];
  /** XSD 1.1: its value is an object though `type` is simple, since an alternative adds attributes. */
  readonly asObject?: true;
}

/** An identity constraint. */
export interface KeyDescriptor {
  readonly xml: string;
  readonly category: "unique" | "key" | "keyref";
  readonly refer?: string;
  /** The selector, then the fields. Each is a list of the branches of its `|`. */
  readonly paths: readonly (readonly PathDescriptor[])[];
}

/** Steps such as `//`, `{namespace}local`, `{namespace}*` and `*`; a step to an attribute starts with `@`. */
export type PathDescriptor = readonly string[];

/** A complex type, or one round of a repeated group. */
export interface ObjectDescriptor extends ResolutionDescriptor {
  readonly xml?: string;
  readonly base?: string;
  readonly extension?: true;
  readonly abstract?: true;
  /** Whether its content model breaks unique particle attribution, which a lenient load allows. */
  readonly ambiguous?: true;
  /** The key of a type with the same properties and content, which are then not stored again. */
  readonly like?: string;
  readonly properties?: readonly PropertyDescriptor[];
  readonly content?: ParticleDescriptor;
  /** XSD 1.1: `property` is the name of the property that takes its children. */
  readonly openContent?: {
    readonly mode: "interleave" | "suffix";
    readonly wildcard: WildcardDescriptor;
    readonly property: string;
  };
  /** XSD 1.1: indexes into `tests`, those of the base included. */
  readonly assertions?: readonly number[];
  /** XSD 1.1: the ways of deriving that `xsi:type` may not use, where an alternative has selected this type. */
  readonly block?: readonly string[];
}

export interface PropertyDescriptor extends ValueDescriptor {
  readonly name: string;
  readonly kind: "attribute" | "element" | "choice" | "group" | "any" | "anyAttribute" | "text" | "mixed";
  /** The name of an attribute or an element. */
  readonly xml?: string;
  /** The key of the type of an attribute, a text or a group. */
  readonly type?: string;
  readonly list?: true;
  /** A required attribute, or a list that is there even when it is empty. */
  readonly required?: true;
  /** Whether each item is a `{ name, value }`. */
  readonly tagged?: true;
  /** The elements whose `name` is `{namespace}local`. */
  readonly qualified?: readonly string[];
  readonly wildcard?: WildcardDescriptor;
  /** For a hidden wrapper element, the wrapper's one property, whose value this property holds. */
  readonly unwrap?: string;
  /** XSD 1.1: an attribute that the alternatives of descendants see. */
  readonly inheritable?: true;
}

export interface WildcardDescriptor extends ResolutionDescriptor {
  readonly variety: "only" | "not";
  readonly namespaces: readonly string[];
  readonly process: "strict" | "lax" | "skip";
  /** XSD 1.1: whether it gives way to an element particle that matches the same child. */
  readonly weak?: true;
  /** XSD 1.1: the XML names in `notQName`, and its keywords `##defined` and `##definedSibling`. */
  readonly notNames?: readonly string[];
  readonly notDefined?: true;
  readonly notSiblings?: true;
}

/**
 * A term is an index into `elements`, a wildcard or a group. `max` is -1 for unbounded. `property` is an index into
 * `properties`, or -1 on a relaxed choice; below a property of kind "group", it is an index into the properties of
 * that group's type.
 */
export type ParticleDescriptor = readonly [
  min: number,
  max: number,
  term: number | WildcardDescriptor | readonly ["sequence" | "choice" | "all", ...ParticleDescriptor[]],
  property?: number,
];

export interface SimpleDescriptor extends ResolutionDescriptor {
  readonly xml?: string;
  /** A type has exactly one of `restricts`, `listOf` and `unionOf`. */
  readonly restricts?: string;
  readonly listOf?: string;
  readonly unionOf?: readonly string[];
  readonly facets?: readonly (readonly [name: string, value: LiteralDescriptor, tree?: PatternDescriptor])[];
  readonly enumeration?: readonly LiteralDescriptor[];
  /** XSD 1.1: the assertion facets of this step, as indexes into `tests`. */
  readonly assertions?: readonly number[];
}

/**
 * A parsed pattern. A number is an index into `characterSets`. This runtime parses the text of a pattern instead, but
 * version 1 has both, and the runtime of xmlkit 0.1.0 reads only this form. Version 2 has only the text.
 */
export type PatternDescriptor =
  | number
  | readonly ["sequence" | "choice", ...PatternDescriptor[]]
  | readonly ["repeat", item: PatternDescriptor, min: number, max: number];

export type CharacterSet =
  | { readonly kind: "ranges"; readonly ranges: readonly (readonly [first: number, last: number])[] }
  | { readonly kind: "category"; readonly name: string }
  | { readonly kind: "union"; readonly sets: readonly CharacterSet[] }
  | { readonly kind: "minus"; readonly set: CharacterSet; readonly without: CharacterSet };
