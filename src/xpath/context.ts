// What an expression knows besides its own text: the static and dynamic contexts of XPath §2.1.
import type { Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import type { Item, SchemaType, Sequence, XPathNode } from "./data-model.js";

export interface StaticContext {
  /** The namespace of a prefix, which is never "". Without this method, `xs`, `xsi` and `fn` are bound. `xml` always is. */
  resolvePrefix?(prefix: string): string | undefined;
  /** The namespace of element and type names that have no prefix. By default they are in none. */
  readonly defaultNamespace?: string;
  /**
   * If present, an element or attribute name without a prefix asks for no one namespace. It matches each node of that
   * local name for which this gives true.
   */
  readonly matchesUnprefixed?: (node: XPathNode) => boolean;
  readonly baseUri?: string;
  /** The variables in scope. `DynamicContext.variables` gives their values in the same order. */
  readonly variables?: readonly QName[];
  /** Finds a type that is not built in. */
  findType?(name: QName): SchemaType | undefined;
  /** Finds the global declaration that `schema-element(N)` or `schema-attribute(N)` names. */
  findDeclaration?(kind: "element" | "attribute", name: QName): NamedDeclaration | undefined;
}

export interface NamedDeclaration {
  /** The declaration's own name, and those of the members of its substitution group. */
  readonly names: readonly QName[];
  readonly type: SchemaType;
  readonly nillable?: boolean;
}

export interface DynamicContext {
  readonly variables?: readonly Sequence[];
  /** What `position()` and `last()` give at the start. Both are 1 by default. */
  readonly position?: number;
  readonly size?: number;
  /** `xpathSteps` and `xpathMemory` bound each evaluation. */
  readonly limits?: Limits;
  /** In minutes east of UTC. The default is 0, so that a result is the same on every machine. */
  readonly implicitTimezone?: number;
  /** What `current-dateTime()` gives, as `Date.now()` counts it. By default, the clock is read once an evaluation. */
  readonly now?: number;
  /** Receives the calls of `trace()`. */
  trace?(label: string, items: readonly Item[]): void;
}
