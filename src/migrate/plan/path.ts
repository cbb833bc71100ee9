// Parses the two kinds of path in a plan. A selector, such as `item[@kind='book']/@sku`, picks items of the old
// document. A destination, such as `../meta/@sku`, says where an item goes in the new one.
import type { TypeDefinition } from "../../schema/index.js";
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import type { NewName } from "../document/index.js";
import { planError } from "./mistakes.js";

/** In a selector, matches any name. */
export const ANY = "*";
/** In a selector, matches the items that the old schema lets in through a wildcard. */
export const FOREIGN = "##other";

/** The part of a path between two slashes. */
export interface PathSegment extends NewName {
  readonly kind: "element" | "attribute" | "text";
  readonly tests: readonly PathTest[];
}

/** A condition on an attribute or a child: `[@name='value']` or `[name='value']`. Without a value, it has to exist. */
export interface PathTest {
  readonly kind: "element" | "attribute";
  readonly name: NewName;
  readonly value?: string;
}

export interface PlanPath {
  readonly at: SourceRange;
  readonly text: string;
  /**
   * Whether the path starts at the root. If not, a selector matches at any depth, and a destination starts at the
   * parent of the item that is moved.
   */
  readonly absolute: boolean;
  readonly segments: readonly PathSegment[];
  /** If present, a selector holds only for items whose parent has one of these types. A reversed plan needs that. */
  readonly owners?: readonly TypeDefinition[];
}

export interface PlanDestination extends PlanPath {
  /** The number of leading `..`. */
  readonly up: number;
  /** What the item becomes, inside the elements of `segments`. Absent after a closing slash, which keeps the name. */
  readonly last: PathSegment | undefined;
}

/** The namespace of each prefix that the plan may use. */
export type PlanPrefixes = ReadonlyMap<string, string>;

const SEGMENT = /([^/[]*)((?:\[\s*[^=\s\]]+\s*(?:=\s*(?:'[^']*'|"[^"]*")\s*)?\])*)(\/|$)/y;
const TEST = /\[\s*(@?)([^=\s\]]+)\s*(?:=\s*(?:'([^']*)'|"([^"]*)")\s*)?\]/g;

export function parseSelector(text: string, at: SourceRange, prefixes: PlanPrefixes): PlanPath {
  const absolute = /^\/(?!\/)/.test(text);
  const segments = segmentsOf(text.replace(/^\/\/?/, ""), at, prefixes, true);
  if (segments[0].kind === "text" || (absolute && segments[0].kind === "attribute")) {
    throw planError(at, `${quote(text)} must start with an element`);
  }
  return { at, text, absolute, segments };
}

export function parseDestination(text: string, at: SourceRange, prefixes: PlanPrefixes): PlanDestination {
  const [, slash, ups, rest] = /^(\/?)(?:\.\/)?((?:\.\.(?:\/|$))*)(.*)$/s.exec(text) as RegExpExecArray;
  const keepsName = rest === "" || rest.endsWith("/");
  if (rest === "" && ups === "" && text !== "./") throw planError(at, `${quote(text)} names no destination`);
  const segments = rest === "" ? [] : segmentsOf(rest.replace(/\/$/, ""), at, prefixes, false);
  const last = keepsName ? undefined : segments.pop();
  if (segments.some(({ kind }) => kind !== "element"))
    throw planError(at, `only an element can hold something, in ${quote(text)}`);
  if (slash && (ups || segments.length === 0))
    throw planError(at, `${quote(text)} must name the root, and then a place in it`);
  return { at, text, absolute: slash !== "", up: Math.ceil(ups.length / 3), segments, last };
}

/** A name without a prefix gets no namespace here: it means whatever the schema declares by that name. */
export function parseName(text: string, at: SourceRange, prefixes: PlanPrefixes): NewName {
  const parts = text.split(":");
  if (parts.length > 2 || !parts.every(isNCName)) {
    throw planError(
      at,
      `${quote(text)} is not an XML name`,
      text.includes("/") ? 'only "move" takes a path here' : undefined,
    );
  }
  if (parts.length === 1) return { local: text };
  const [prefix, local] = parts;
  const namespace = prefixes.get(prefix);
  if (namespace !== undefined) return { local, namespace, prefix };
  throw planError(
    at,
    `the prefix ${quote(prefix)} is not declared`,
    'leave it out, or add it to the plan\'s "prefixes"',
  );
}

function segmentsOf(text: string, at: SourceRange, prefixes: PlanPrefixes, isSelector: boolean): PathSegment[] {
  const segments: PathSegment[] = [];
  SEGMENT.lastIndex = 0;
  for (let more = true; more; ) {
    const found = SEGMENT.exec(text);
    if (!found || found[1] === "" || (found[2] && !isSelector)) {
      const example = isSelector ? "/order/item[@kind='book']/@sku" : "../meta/@sku";
      throw planError(at, `${quote(text)} is not a path`, `a path looks like ${example}`);
    }
    const [, word, conditions, slash] = found;
    more = slash !== "";
    const kind = word === "text()" ? "text" : word.startsWith("@") ? "attribute" : "element";
    if (kind !== "element" && (more || conditions)) throw planError(at, `nothing can follow ${word} in ${quote(text)}`);
    const local = word.replace(/^@/, "");
    const name =
      kind === "text" || (isSelector && (local === ANY || local === FOREIGN))
        ? { local }
        : parseName(local, at, prefixes);
    const tests = [...conditions.matchAll(TEST)].map(
      (test): PathTest => ({
        kind: test[1] ? "attribute" : "element",
        name: parseName(test[2], at, prefixes),
        value: test[3] ?? test[4],
      }),
    );
    segments.push({ kind, ...name, tests });
  }
  return segments;
}
