// A grammar after RELAX NG §4: one scope, with every reference and namespace resolved. Definitions keep their names.
import type { NamespaceConstraint } from "../../content/particle.js";
import type { Location } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { Combinator, Comment, Datatype, GrammarFile, Parameter } from "../grammar/model.js";

export interface FlatName extends QName {
  readonly prefix?: string;
}

/** A name class: its single names, and the namespaces that it takes whole but for `holes`. */
export interface Names {
  readonly names: readonly FlatName[];
  readonly wildcard?: NamespaceConstraint;
  readonly holes: readonly FlatName[];
}

export interface Described {
  readonly at: Location;
  readonly documentation?: string;
  readonly comments?: readonly string[];
}

export interface Element extends Described, Names {
  readonly kind: "element";
  /** Set once, after the element itself, since it may lead back here. */
  content: Flat;
  /** The definition that it is written in, and the file. */
  readonly owner: Definition;
  readonly file: GrammarFile;
}

export interface Attribute extends Described, Names {
  readonly kind: "attribute";
  readonly content: Flat;
  readonly defaultValue?: string;
}

export interface Value extends Described, Datatype {
  readonly kind: "value";
  readonly value: string;
  readonly name?: QName;
}

export interface Data extends Described, Datatype {
  readonly kind: "data";
  readonly parameters: readonly Parameter[];
  readonly except?: Flat;
}

/** `notAllowed` is never inside another pattern, other than as the content of an element. */
export type Flat =
  | Element
  | Attribute
  | Value
  | Data
  | { readonly kind: Combinator; readonly members: readonly Flat[]; readonly at: Location }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly content: Flat;
      readonly at: Location;
    }
  | { readonly kind: "list"; readonly content: Flat; readonly at: Location }
  | { readonly kind: "ref"; readonly definition: Definition; readonly at: Location }
  | { readonly kind: "empty" | "text" | "notAllowed"; readonly at: Location };

export interface Definition extends Described {
  readonly kind: "definition";
  /** Unique in the whole grammar. */
  readonly name: string;
  readonly file: GrammarFile;
  pattern: Flat;
}

export type Entry = Definition | Comment | { readonly kind: "file"; readonly file: GrammarFile };

export interface FlatGrammar {
  readonly main: GrammarFile;
  readonly start: Definition | undefined;
  /** What each file holds, in its order. The main file is first. */
  readonly outline: ReadonlyMap<GrammarFile, readonly Entry[]>;
  readonly elements: readonly Element[];
  /** The elements that a document may start with. */
  readonly roots: readonly Element[];
}

/** What a pattern stands for, behind any references. */
export function resolved(pattern: Flat): Flat {
  let inner = pattern;
  while (inner.kind === "ref") inner = inner.definition.pattern;
  return inner;
}

/** The patterns directly inside, not looking into elements, attributes, lists or exceptions. */
export function partsOf(pattern: Flat): readonly Flat[] {
  if (pattern.kind === "ref") return [pattern.definition.pattern];
  return "members" in pattern ? pattern.members : pattern.kind === "repeat" ? [pattern.content] : [];
}

/** The patterns that have no parts, each once and in order. */
export function atomsOf(pattern: Flat, seen = new Set<Flat>(), atoms: Flat[] = []): Flat[] {
  if (seen.has(pattern)) return atoms;
  seen.add(pattern);
  const parts = partsOf(pattern);
  if (parts.length === 0) atoms.push(pattern);
  for (const part of parts) atomsOf(part, seen, atoms);
  return atoms;
}

/** Definitions are shared, so a pass that did not remember its results could take exponential time. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}
