// The types that the code of a generated module refers to, as `runtime.QName` and so on.

/** `parse` gives the prefix that it read. `serialize` uses that prefix if it is free, and otherwise picks another. */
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

/** What a lenient `safeParse` keeps of an element that the types have no place for. `serialize` writes it back. */
export interface Leftovers {
  $unknownAttributes?: AnyAttribute[];
  /** The children and the text that no property can hold, in document order. */
  $unknown?: UnknownContent[];
  /** For each child in turn, its property or "$unknown". It is there only where the properties do not give the order. */
  $order?: string[];
  /** The properties whose adapter was not run, because the value is bad. "" stands for the element's own value. */
  $unadapted?: string[];
}

export type UnknownContent = string | AnyElement<{ anyAttributes?: AnyAttribute[]; content: UnknownContent[] }>;

/** What a document says about an element besides its value. Any object for an element may have these fields. */
export interface Meta extends Leftovers {
  /** The type that `xsi:type` names: a generated one, or a built-in one such as `xs:int`. */
  $type?: string;
  /** XSD 1.1: the type that the element's alternatives select. `serialize` works it out if it is left out. */
  $alternative?: string;
  $nil?: boolean;
  $schemaLocation?: string;
  $noNamespaceSchemaLocation?: string;
  /** The text as it was read, where the value does not imply it. It is written again unless the value has changed. */
  $text?: string;
  /** The namespace bindings that QNames in untyped text may need. */
  $namespaces?: [prefix: string, namespace: string][];
  /** The `$` fields of children whose values are no objects, by `property` or `property[index]`. */
  $meta?: Record<string, Meta>;
}

/** What any root may have beside its `name` and `value`. */
export interface Prolog {
  $doctype?: string;
  /** Kept by a module of an XSD 1.1 schema, whose strings may hold the control characters of XML 1.1. */
  $xmlVersion?: "1.1";
  /** The namespace declarations of the root, which a lenient `safeParse` keeps from a faulty document. */
  $prefixes?: Record<string, string>;
  /** The `$` fields of a root whose value is no object, under the key `value`. */
  $meta?: Record<string, Meta>;
}

/** A nil element that has attributes. A nil element without attributes is `null`. */
export type Nil<T> = Partial<T> & { $nil: true };

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** A choice: the properties of one branch, and none that only the other branches have. */
export type OneOf<Branch, All = Branch> = Branch extends unknown
  ? Branch & { [Key in Exclude<KeysOf<All>, keyof Branch>]?: undefined }
  : never;

/** Converts between the `Plain` value that a schema type has by default and the `Held` value that a program wants. */
export interface Adapter<Plain, Held> {
  parse(value: Plain): Held;
  serialize(value: Held): Plain;
}

/** The type of the values that an adapter gives. */
export type Adapted<A extends { parse(value: never): unknown }> = ReturnType<A["parse"]>;

/** What `xmlkit/runtime/xpath` exports, for a generated module to pass to `bind`. Its members are not public. */
export interface XPathEngine {
  readonly compileTest: unknown;
}

/** What `JSON.parse` gives and `JSON.stringify` takes. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
