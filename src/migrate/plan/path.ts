// Parses the two kinds of path in a plan. A selector, such as `item[@kind='book']/@sku`, picks items of the old
// document. A destination, such as `../meta/@sku`, says where an item goes in the new one.
import type { TypeDefinition } from "../../schema/index.js";
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import type { NewName } from "../document/index.js";
import type { PlanExpression } from "../xpath/expression.js";
import { planError, rangeIn } from "./mistakes.js";
import { splitPath } from "./split-path.js";

/** In a selector, matches any name. */
export const ANY = "*";
/** In a selector, matches the items that the old schema lets in through a wildcard. */
export const FOREIGN = "##other";

/** The part of a path between two slashes. */
export interface PathSegment extends NewName {
  readonly kind: "element" | "attribute" | "text";
  readonly tests: readonly PathTest[];
  /** The conditions that have none of the simple forms. Absent if there are none. */
  readonly predicates?: readonly PathPredicate[];
}

/** A condition on an attribute or a child: `[@name='value']` or `[name='value']`. Without a value, it has to exist. */
export interface PathTest {
  readonly kind: "element" | "attribute";
  readonly name: NewName;
  readonly value?: string;
}

/** An XPath predicate, such as `[@size > 10]` or `[1]`. */
interface PathPredicate {
  readonly expression: PlanExpression;
  /** How many of the segment's `tests` are written before it. A position counts only the items that pass those. */
  readonly testsBefore: number;
}

/** Compiles XPath. `locate` gives the range in the plan of a part of the text. Throws UsageError. */
export type CompileExpression = (text: string, locate: (start: number, end: number) => SourceRange) => PlanExpression;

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

const TEST = /^\s*(@?)([^=\s]+)\s*(?:=\s*(?:'([^']*)'|"([^"]*)")\s*)?$/;

export function parseSelector(
  text: string,
  at: SourceRange,
  prefixes: PlanPrefixes,
  compile: CompileExpression,
): PlanPath {
  const absolute = /^\/(?!\/)/.test(text);
  const written = splitPath(text, absolute ? 1 : text.startsWith("//") ? 2 : 0);
  if (!written) throw notAPath(text, at, "/order/item[@kind='book']/@sku");
  const segments = written.map(({ word, conditions }, i): PathSegment => {
    const segment = parseSegment(word, { text, at }, prefixes, { isLast: i === written.length - 1, isSelector: true });
    const tests: PathTest[] = [];
    const predicates: PathPredicate[] = [];
    for (const { start, end } of conditions) {
      const test = segment.kind === "element" ? parseTest(text.slice(start, end), at, prefixes) : undefined;
      const locate = (from: number, to: number) => rangeIn(at, text, start + from, start + to);
      if (test) tests.push(test);
      else predicates.push({ expression: compile(text.slice(start, end), locate), testsBefore: tests.length });
    }
    return { ...segment, tests, predicates: predicates.length > 0 ? predicates : undefined };
  });
  if (segments[0].kind === "text" || (absolute && segments[0].kind === "attribute")) {
    throw planError(at, `${quote(text)} must start with an element`);
  }
  return { at, text, absolute, segments };
}

export function parseDestination(text: string, at: SourceRange, prefixes: PlanPrefixes): PlanDestination {
  const [, slash, ups, rest] = /^(\/?)(?:\.\/)?((?:\.\.(?:\/|$))*)(.*)$/s.exec(text) as RegExpExecArray;
  const keepsName = rest === "" || rest.endsWith("/");
  if (rest === "" && ups === "" && text !== "./") throw planError(at, `${quote(text)} names no destination`);
  const written = rest === "" ? [] : splitPath(rest.replace(/\/$/, ""), 0);
  if (!written || written.some(({ conditions }) => conditions.length > 0)) throw notAPath(text, at, "../meta/@sku");
  const segments = written.map(({ word }, i) =>
    parseSegment(word, { text, at }, prefixes, { isLast: i === written.length - 1, isSelector: false }),
  );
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

/** Whether any of the segments has a condition. */
export function hasConditions(segments: readonly PathSegment[]): boolean {
  return segments.some(({ tests, predicates }) => tests.length > 0 || predicates !== undefined);
}

/** The XPath predicates of a path, each with the part of the path that selects its context. */
export function predicatesIn(path: PlanPath): { readonly expression: PlanExpression; readonly context: PlanPath }[] {
  return path.segments.flatMap(({ predicates = [] }, i) =>
    predicates.map(({ expression }) => ({ expression, context: { ...path, segments: path.segments.slice(0, i + 1) } })),
  );
}

function notAPath(text: string, at: SourceRange, example: string): Error {
  return planError(at, `${quote(text)} is not a path`, `a path looks like ${example}`);
}

function parseSegment(
  word: string,
  { text, at }: Pick<PlanPath, "text" | "at">,
  prefixes: PlanPrefixes,
  { isLast, isSelector }: { readonly isLast: boolean; readonly isSelector: boolean },
): PathSegment {
  const kind = word === "text()" ? "text" : word.startsWith("@") ? "attribute" : "element";
  if (kind !== "element" && !isLast) throw planError(at, `nothing can follow ${word} in ${quote(text)}`);
  const local = word.replace(/^@/, "");
  const isName = kind !== "text" && !(isSelector && (local === ANY || local === FOREIGN));
  return { kind, ...(isName ? parseName(local, at, prefixes) : { local }), tests: [] };
}

/** Undefined for a condition that has none of the simple forms. */
function parseTest(condition: string, at: SourceRange, prefixes: PlanPrefixes): PathTest | undefined {
  const [, sign, name, single, double] = TEST.exec(condition) ?? [];
  const parts = name?.split(":");
  if (!parts || parts.length > 2 || !parts.every(isNCName)) return undefined;
  return { kind: sign ? "attribute" : "element", name: parseName(name, at, prefixes), value: single ?? double };
}
