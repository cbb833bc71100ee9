// The bounds that keep hostile or broken input from taking all time or memory.
import { type Diagnostic, errorAt, type SourceRange } from "./diagnostic.js";
import { UsageError } from "./errors.js";

export interface Limits {
  /** Levels of element nesting. */
  readonly depth: number;
  /** Bytes that entities may expand to; a document may also expand to `entityRatio` times its own size. */
  readonly entityExpansion: number;
  readonly entityRatio: number;
  /** Attributes on one element. */
  readonly attributes: number;
  /** Bytes in one name. */
  readonly nameLength: number;
  /** Bytes in one namespace name, which is written once and then lengthens every name in it. */
  readonly namespaceLength: number;
  /** Bytes in one text, attribute value or other single piece of markup. */
  readonly valueLength: number;
  /** Files in one schema. */
  readonly schemaFiles: number;
  /** Times its own size that a gzip file may unpack to, once it is past 32 MB. */
  readonly gzipRatio: number;
  /** States that one automaton may grow to. */
  readonly automatonStates: number;
  /** Steps in one evaluation of an XPath expression. A step is about one node visited or one operation. */
  readonly xpathSteps: number;
  /** Bytes, as estimated, of the sequences and strings that one evaluation of an XPath expression holds. */
  readonly xpathMemory: number;
  /** Nodes that are held at one time for the assertions of XSD 1.1. A long text counts as several. */
  readonly assertionNodes: number;
}

const MB = 1024 * 1024;

export const DEFAULT_LIMITS: Limits = {
  depth: 10_000,
  entityExpansion: 10 * MB,
  entityRatio: 100,
  attributes: 10_000,
  nameLength: 64 * 1024,
  namespaceLength: 4 * 1024,
  valueLength: 256 * MB,
  schemaFiles: 10_000,
  gzipRatio: 500,
  automatonStates: 1_000_000,
  xpathSteps: 50_000_000,
  xpathMemory: 256 * MB,
  assertionNodes: 2_000_000,
};

/** For automata whose size is already bounded, as by the document that leads them or a model that has been checked. */
export const UNLIMITED_STATES: Limits = { ...DEFAULT_LIMITS, automatonStates: Infinity };

export function withDefaultLimits(limits: Partial<Limits> | undefined): Limits {
  if (!limits) return DEFAULT_LIMITS;
  const chosen = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(chosen) as (keyof Limits)[]) {
    chosen[name] = limits[name] ?? chosen[name];
    if (!(chosen[name] >= 0)) throw new UsageError(`the limit ${name} must be a number of at least 0`);
  }
  return chosen;
}

/** The limit's name on the command line: `nameLength` is `name-length`. */
export function limitName(limit: keyof Limits): string {
  return limit.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** @param what the start of the message, such as "the elements nest too deeply" */
export function limitExceeded(at: SourceRange, limit: keyof Limits, limits: Limits, what: string): Diagnostic {
  const name = limitName(limit);
  const hint = `if the input is trusted, raise it with --max-${name} N`;
  return errorAt(at, `limit-${name}`, `${what}: the ${name} limit is ${limits[limit]}`, hint);
}
