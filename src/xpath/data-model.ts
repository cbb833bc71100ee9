// The XPath Data Model (XDM): a value is a sequence of items, and an item is a node or an atomic value.
import type { Moment } from "../datatypes/moment.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { QName } from "../support/qname.js";
import type { Exact } from "./values/exact.js";

export interface PrefixedName extends QName {
  readonly prefix: string;
}

interface AtomicOf<Kind extends string, Value> {
  /** Which operators apply. It is the primitive type, or a family of them. */
  readonly kind: Kind;
  readonly type: SimpleType;
  readonly value: Value;
}

export type TextItem = AtomicOf<"string" | "untyped" | "anyURI", string>;
export type BooleanItem = AtomicOf<"boolean", boolean>;
/** An xs:decimal or xs:integer. */
export type DecimalItem = AtomicOf<"decimal", Exact>;
export type FloatingItem = AtomicOf<"float" | "double", number>;
export type NumericItem = DecimalItem | FloatingItem;
/** The two parts never differ in sign. */
export type DurationItem = AtomicOf<"duration", { readonly months: Exact; readonly seconds: Exact }>;
/** A date or time. Unlike XML Schema's value, it keeps its time zone, in minutes east of UTC. */
export type MomentItem = AtomicOf<"moment", Moment> & { readonly zone: number | undefined };
/** The value is the canonical literal. */
type BinaryItem = AtomicOf<"binary", string>;
/** An xs:QName or xs:NOTATION. */
export type QNameItem = AtomicOf<"qname", PrefixedName>;

export type Atomic = TextItem | BooleanItem | NumericItem | DurationItem | MomentItem | BinaryItem | QNameItem;

/** A typed value. One value needs no array around it. */
export type TypedValue = Atomic | readonly Atomic[];

export type NodeKind = "document" | "element" | "attribute" | "text" | "comment" | "instruction" | "namespace";

/** A type annotation. The complex types of a compiled schema fit the second form. */
export type SchemaType = SimpleType | { readonly kind: "complex"; readonly name?: QName; readonly base?: SchemaType };

/** The accessors of XDM §5. Nodes are compared by identity, so a tree must give the same object each time. */
export interface XPathNode {
  readonly kind: NodeKind;
  /** The target of a processing instruction, and the prefix of a namespace node, are local names. */
  readonly name: PrefixedName | undefined;
  readonly parent: XPathNode | undefined;
  /** Where the node stands in its parent's `children` or `attributes`. Document order follows from it. */
  readonly index: number;
  /** No text node is empty, or next to another. */
  readonly children: readonly XPathNode[];
  readonly attributes: readonly XPathNode[];
  /** Undefined for xs:untyped or xs:untypedAtomic. */
  readonly type: SchemaType | undefined;
  readonly nilled: boolean;
  /** How many siblings of its name an element stands for. It may be more than 1 only where `Reach.onlyCounted`. */
  readonly occurrences?: number;
  /** The URI of the document, on the node at the top of a tree. */
  readonly baseUri?: string | undefined;
  /** The children of a local name, or more of them, in order. A tree offers this where it is faster than a search. */
  childrenNamed?(local: string): readonly XPathNode[];
  /** The bindings in scope at an element, by prefix. "" is the default namespace, and `xml` may be left out. */
  namespaces(): ReadonlyMap<string, string>;
  stringValue(): string;
  /** Undefined for an element whose type allows only child elements, which has no typed value. */
  typedValue(): TypedValue | undefined;
}

export type Item = Atomic | XPathNode;

/** The integers from `first` on, which are made only as they are needed. */
export interface IntegerRange {
  readonly kind: "range";
  readonly first: Exact;
  readonly length: number;
}

/** One item needs no array around it, so most expressions allocate none. values/sequence.ts reads all three forms. */
export type Sequence = Item | readonly Item[] | IntegerRange;
