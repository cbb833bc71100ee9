// The types that generated modules are written in.

/** The prefix is the one that was read. When writing it is only a wish. */
export interface QName {
  namespace: string;
  local: string;
  prefix?: string;
}

/** An attribute that a wildcard let in. */
export interface AnyAttribute extends QName {
  value: string;
}

/** An element that a wildcard let in, and that the schema does not describe. */
export interface AnyElement<Value> {
  name: "*";
  xmlName: QName;
  value: Value;
}

/** What a document says about an element besides its value. Any object that stands for an element may have it. */
export interface Meta {
  /** The type that `xsi:type` names: a generated one, or a built-in one such as `xs:int`. */
  $type?: string;
  $nil?: boolean;
  $schemaLocation?: string;
  $noNamespaceSchemaLocation?: string;
  /** The text as it was read, where the value does not imply it. It is written again while the value stays. */
  $text?: string;
  /** The bindings that QNames in untyped text may need. */
  $namespaces?: [prefix: string, namespace: string][];
  /** The same, for children whose values are no objects: by `property` or `property[index]`. */
  $meta?: Record<string, Meta>;
}

/** What any root may have beside its `name` and `value`. */
export interface Prolog {
  $doctype?: string;
  /** Where the value is no object. */
  $meta?: Record<string, Meta>;
}

/** A nil element that has attributes. One that has none is `null`. */
export type Nil<T> = Partial<T> & { $nil: true };

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** One of the branches, and no property that only the others have. */
export type OneOf<Branch, All = Branch> = Branch extends unknown
  ? Branch & { [Key in Exclude<KeysOf<All>, keyof Branch>]?: undefined }
  : never;

/** Holds a value as another type. `Plain` is the type that it would have otherwise. */
export interface Adapter<Plain, Held> {
  parse(value: Plain): Held;
  serialize(value: Held): Plain;
}

export type Adapted<A extends { parse(value: never): unknown }> = ReturnType<A["parse"]>;

export interface Options {
  /** Raises the limits of the XML reader. */
  readonly limits?: Readonly<
    Partial<Record<"depth" | "entityExpansion" | "entityRatio" | "attributes" | "nameLength" | "valueLength", number>>
  >;
}

export interface Bindings<Root> {
  parse(xml: string | Uint8Array, options?: Options): Root;
  serialize(root: Root, options?: Options): string;
  /** The XML name of an attribute or element property of a generated type. */
  xmlName(type: string, property: string): QName | undefined;
}
