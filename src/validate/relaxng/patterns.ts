// The patterns that derivatives are taken of. They are interned, so that two ways to the same residue give the same
// object, and the steps from it can be cached. Every constructor simplifies its result.
import type {
  AttributePattern,
  DataPattern,
  ElementPattern,
  Simplified,
  ValuePattern,
} from "../../relaxng/simplified/model.js";
import { byPosition } from "../../support/diagnostic.js";
import { append, remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";

/** The patterns of the schema that match a text of some type. */
export type TypedText = DataPattern | ValuePattern | Extract<Simplified, { kind: "list" }>;
type AtomSource = ElementPattern | AttributePattern | TypedText;

/** A pattern that matches one event. `source` is what the schema says of it. */
export interface Atom<Source extends AtomSource = AtomSource> extends Pattern {
  readonly source: Source;
}

export type NamedAtom = Atom<ElementPattern | AttributePattern>;

type PatternKind =
  "notAllowed" | "empty" | "text" | "atom" | "choice" | "group" | "interleave" | "oneOrMore" | "content";

/** The bits of `Pattern.holds`. They let a derivative pass over the parts that cannot match its event. */
export const ELEMENTS = 1;
export const ATTRIBUTES = 2;
export const TEXT = 4;
export const DATA = 8;

/** The atoms that each of those bits stands for. */
export interface AtomOfSort {
  [ELEMENTS]: Atom<ElementPattern>;
  [ATTRIBUTES]: Atom<AttributePattern>;
  [DATA]: Atom<TypedText>;
}

/** All kinds share one class, so that the JavaScript engine sees a single object layout. */
export class Pattern {
  readonly holds: number;

  /**
   * @param parts a group or interleave has two. The members of a choice are in the order of their ids, and none is a
   * choice. A "content" pattern has what is left of an element's content, and then that element.
   * @param nullable whether the pattern matches the empty sequence
   */
  constructor(
    readonly id: number,
    readonly kind: PatternKind,
    readonly parts: readonly Pattern[],
    readonly nullable: boolean,
    readonly source: AtomSource | undefined = undefined,
  ) {
    if (source) this.holds = source.kind === "element" ? ELEMENTS : source.kind === "attribute" ? ATTRIBUTES : DATA;
    else if (kind === "content") this.holds = parts[0].holds;
    else this.holds = parts.reduce((holds, part) => holds | part.holds, kind === "text" ? TEXT : 0);
  }
}

export const NOT_ALLOWED = new Pattern(0, "notAllowed", [], false);
export const EMPTY = new Pattern(1, "empty", [], true);
export const ANY_TEXT = new Pattern(2, "text", [], true);

export function isAtom(pattern: Pattern): pattern is Atom {
  return pattern.source !== undefined;
}

/** Ids depend on the order in which documents came, so whatever leads to a message is put in this order. */
export function inSchemaOrder<T extends Atom>(atoms: readonly T[]): T[] {
  return atoms.toSorted(({ source: a }, { source: b }) => compareText(a.at.file, b.at.file) || byPosition(a.at, b.at));
}

/** The members of a choice. Any other pattern is its own only alternative, and `notAllowed` has none. */
export function alternativesOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === "choice" || pattern === NOT_ALLOWED ? pattern.parts : [pattern];
}

export class PatternTable {
  /** How many parts have been derived or put together, whether or not the result was known. It measures time. */
  work = 0;
  /** How many parts the interned patterns have. It measures the memory in use. */
  weight = 0;
  private readonly interned = new Map<string, Pattern>();
  private nextId = ANY_TEXT.id + 1;

  /** A new pattern for an atom of the schema. */
  atom(source: AtomSource): Pattern {
    return new Pattern(this.nextId++, "atom", [], false, source);
  }

  choice(members: readonly Pattern[]): Pattern {
    const allowed = members.filter((member) => member !== NOT_ALLOWED);
    if (allowed.length < 2) return allowed[0] ?? NOT_ALLOWED;
    const alternatives = new Set<Pattern>();
    for (const member of allowed) for (const alternative of alternativesOf(member)) alternatives.add(alternative);
    const parts = this.factored(alternatives).sort((a, b) => a.id - b.id);
    if (parts.length === 1) return parts[0];
    const nullable = parts.some((part) => part.nullable);
    return this.intern("choice", parts, nullable);
  }

  pair(kind: "group" | "interleave", first: Pattern, second: Pattern): Pattern {
    if (first === NOT_ALLOWED || second === NOT_ALLOWED) return NOT_ALLOWED;
    if (first === EMPTY || second === EMPTY) return first === EMPTY ? second : first;
    return this.intern(kind, [first, second], first.nullable && second.nullable);
  }

  oneOrMore(pattern: Pattern): Pattern {
    const isSame = pattern === NOT_ALLOWED || pattern === EMPTY || pattern === ANY_TEXT || pattern.kind === "oneOrMore";
    return isSame ? pattern : this.intern("oneOrMore", [pattern], pattern.nullable);
  }

  optional(pattern: Pattern): Pattern {
    if (pattern.nullable) return pattern;
    // Most optional patterns are one atom, which leaves nothing to sort or to join.
    return isAtom(pattern) ? this.intern("choice", [EMPTY, pattern], true) : this.choice([pattern, EMPTY]);
  }

  /** What is left of the content of an open element, if that element is to match the atom `element`. */
  content(rest: Pattern, element: Pattern): Pattern {
    return rest === NOT_ALLOWED ? rest : this.intern("content", [rest, element], rest.nullable);
  }

  /** Frees the table. The patterns that are in use stay right, though an equal one may now be made again. */
  clear(): void {
    this.interned.clear();
    this.weight = 0;
  }

  /**
   * Joins the alternatives that end alike: `(a, c) | (b, c)` gives `(a | b), c`. Without this, an ambiguous group in a
   * repetition would keep one alternative for each way to have got there.
   */
  private factored(alternatives: Iterable<Pattern>): Pattern[] {
    const byEnd = new Map<Pattern, Pattern[]>();
    const others: Pattern[] = [];
    for (const alternative of alternatives) {
      if (alternative.kind === "group" || alternative.kind === "content")
        append(byEnd, alternative.parts[1], alternative);
      else others.push(alternative);
    }
    for (const [end, alike] of byEnd) {
      if (alike.length === 1) others.push(alike[0]);
      else {
        const first = this.choice(alike.map(({ parts }) => parts[0]));
        others.push(alike[0].kind === "content" ? this.content(first, end) : this.pair("group", first, end));
      }
    }
    return others;
  }

  private intern(kind: PatternKind, parts: readonly Pattern[], nullable: boolean): Pattern {
    this.work += parts.length;
    let key: string = kind;
    for (const { id } of parts) key += ` ${id}`;
    return remember(this.interned, key, () => {
      this.weight += parts.length;
      return new Pattern(this.nextId++, kind, parts, nullable);
    });
  }
}
