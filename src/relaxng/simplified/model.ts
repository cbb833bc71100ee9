// A grammar after the simplification of RELAX NG §4: it has one scope, and every reference and namespace is resolved.
// Unlike in the spec, definitions keep their names and their files, so that a writer can keep them too.
import type { NamespaceConstraint } from "../../content/particle.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { Combinator, DataParameter, DatatypeName, GrammarComment, GrammarFile } from "../grammar/model.js";

/** A name with the prefix that the source used. */
export interface SpelledName extends QName {
  readonly prefix?: string;
}

/** A name class: its single `names`, and all the names in the namespaces of `wildcard` but the `excluded` ones. */
export interface MatchedNames {
  readonly names: readonly SpelledName[];
  readonly wildcard?: NamespaceConstraint;
  readonly excluded: readonly SpelledName[];
}

/** Where a pattern is written, and what the source says of it. */
export interface PatternSource {
  readonly at: SourceRange;
  readonly documentation?: string;
  readonly comments?: readonly string[];
}

export interface ElementPattern extends PatternSource, MatchedNames {
  readonly kind: "element";
  /** Set once, after the element pattern is made, since the content may lead back to the element. */
  content: Simplified;
  /** The definition and the file that the element is written in. */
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

/** A simplified pattern. `notAllowed` is never inside another pattern, except as the content of an element. */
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

/** All the `define` elements of one name, combined. */
export interface NamedPattern extends PatternSource {
  readonly kind: "definition";
  /** Unique in the whole grammar. */
  readonly name: string;
  readonly file: GrammarFile;
  pattern: Simplified;
}

/** A definition, a comment between definitions, or the place where another file is first brought in. */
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

/** The pattern behind any chain of references. */
export function resolved(pattern: Simplified): Simplified {
  let inner = pattern;
  while (inner.kind === "ref") inner = inner.definition.pattern;
  return inner;
}

/** The patterns directly inside a pattern. Elements, attributes, lists and exceptions are not entered. */
export function subpatternsOf(pattern: Simplified): readonly Simplified[] {
  if (pattern.kind === "ref") return [pattern.definition.pattern];
  return "members" in pattern ? pattern.members : pattern.kind === "repeat" ? [pattern.content] : [];
}

/** The atoms of a pattern, each once and in order. An atom is a pattern without subpatterns, such as an element. */
export function atomsOf(pattern: Simplified, seen = new Set<Simplified>(), atoms: Simplified[] = []): Simplified[] {
  if (seen.has(pattern)) return atoms;
  seen.add(pattern);
  const parts = subpatternsOf(pattern);
  if (parts.length === 0) atoms.push(pattern);
  for (const part of parts) atomsOf(part, seen, atoms);
  return atoms;
}

/** The elements that a pattern leads to, through any depth of content. */
export function reachableElements(start: Simplified): ElementPattern[] {
  const reached = new Set([start]);
  for (const pattern of reached) {
    for (const part of pattern.kind === "element" ? [pattern.content] : subpatternsOf(pattern)) reached.add(part);
  }
  return [...reached].filter((pattern) => pattern.kind === "element");
}
