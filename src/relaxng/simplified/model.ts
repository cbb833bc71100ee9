// A grammar after RELAX NG §4: one scope, with every reference and namespace resolved. Definitions keep their names.

import type { NamespaceConstraint } from "../../content/particle.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { Combinator, DataParameter, DatatypeName, GrammarComment, GrammarFile } from "../grammar/model.js";

export interface SpelledName extends QName {
  readonly prefix?: string;
}

/** A name class: its single names, and the namespaces that it takes whole but for `holes`. */
export interface MatchedNames {
  readonly names: readonly SpelledName[];
  readonly wildcard?: NamespaceConstraint;
  readonly excluded: readonly SpelledName[];
}

export interface PatternSource {
  readonly at: SourceRange;
  readonly documentation?: string;
  readonly comments?: readonly string[];
}

export interface ElementPattern extends PatternSource, MatchedNames {
  readonly kind: "element";
  /** Set once, after the element itself, since it may lead back here. */
  content: Simplified;
  /** The definition that it is written in, and the file. */
  readonly owner: NamedPattern;
  readonly file: GrammarFile;
}

export interface AttributePattern extends PatternSource, MatchedNames {
  readonly kind: "attribute";
  readonly content: Simplified;
  readonly defaultValue?: string;
}

export interface ValuePattern extends PatternSource, DatatypeName {
  readonly kind: "value";
  readonly value: string;
  readonly name?: QName;
}

export interface DataPattern extends PatternSource, DatatypeName {
  readonly kind: "data";
  readonly parameters: readonly DataParameter[];
  readonly except?: Simplified;
}

/** `notAllowed` is never inside another pattern, other than as the content of an element. */
export type Simplified =
  | ElementPattern
  | AttributePattern
  | ValuePattern
  | DataPattern
  | { readonly kind: Combinator; readonly members: readonly Simplified[]; readonly at: SourceRange }
  | {
      readonly kind: "repeat";
      readonly min: number;
      readonly max: number;
      readonly content: Simplified;
      readonly at: SourceRange;
    }
  | { readonly kind: "list"; readonly content: Simplified; readonly at: SourceRange }
  | { readonly kind: "ref"; readonly definition: NamedPattern; readonly at: SourceRange }
  | { readonly kind: "empty" | "text" | "notAllowed"; readonly at: SourceRange };

export interface NamedPattern extends PatternSource {
  readonly kind: "definition";
  /** Unique in the whole grammar. */
  readonly name: string;
  readonly file: GrammarFile;
  pattern: Simplified;
}

export type OutlineEntry = NamedPattern | GrammarComment | { readonly kind: "file"; readonly file: GrammarFile };

export interface SimplifiedGrammar {
  readonly main: GrammarFile;
  readonly start: NamedPattern | undefined;
  /** What each file holds, in its order. The main file is first. */
  readonly outline: ReadonlyMap<GrammarFile, readonly OutlineEntry[]>;
  readonly elements: readonly ElementPattern[];
  /** The elements that a document may start with. */
  readonly roots: readonly ElementPattern[];
}

/** What a pattern stands for, behind any references. */
export function resolved(pattern: Simplified): Simplified {
  let inner = pattern;
  while (inner.kind === "ref") inner = inner.definition.pattern;
  return inner;
}

/** The patterns directly inside, not looking into elements, attributes, lists or exceptions. */
export function subpatternsOf(pattern: Simplified): readonly Simplified[] {
  if (pattern.kind === "ref") return [pattern.definition.pattern];
  return "members" in pattern ? pattern.members : pattern.kind === "repeat" ? [pattern.content] : [];
}

/** The patterns that have no parts, each once and in order. */
export function atomsOf(pattern: Simplified, seen = new Set<Simplified>(), atoms: Simplified[] = []): Simplified[] {
  if (seen.has(pattern)) return atoms;
  seen.add(pattern);
  const parts = subpatternsOf(pattern);
  if (parts.length === 0) atoms.push(pattern);
  for (const part of parts) atomsOf(part, seen, atoms);
  return atoms;
}

/** Definitions are shared, so a pass that did not remember its results could take exponential time. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => remember(known, key, () => compute(key));
}
