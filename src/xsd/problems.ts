// Collects the errors and warnings about one schema, over all the passes that read and compile it.
import type { XsdVersion } from "../datatypes/index.js";
import { byPosition, type Diagnostic, errorAt, type SourceRange, warningAt } from "../support/diagnostic.js";
import { nearest } from "../support/suggest.js";
import { LENIENCIES, type Leniency } from "./leniency.js";

/** Each search for a "did you mean" reads every name, so a schema with very many errors gets only this many. */
const MOST_SUGGESTIONS = 100;

export class Problems {
  /**
   * Counts the errors, and also each reference to a component that has one. A pass compares the count before and after
   * it builds a component, to learn whether the component can be trusted.
   */
  errorCount = 0;
  private readonly found = new Map<string, Diagnostic>();
  private readonly tolerated = new Map<string, Diagnostic>();
  private suggestions = 0;

  constructor(
    readonly lenient: boolean,
    /** The rules by which the schema is judged. */
    readonly version: XsdVersion,
  ) {}

  error(at: SourceRange, code: string, message: string, hint?: string): void {
    this.add(errorAt(at, code, message, hint));
  }

  warning(at: SourceRange, code: string, message: string, hint?: string): void {
    this.add(warningAt(at, code, message, hint));
  }

  /** Reports a fault that has a remedy. It is a warning in a lenient load, and otherwise an error that names the flag. */
  tolerate(leniency: Leniency, fault: Diagnostic): void {
    const remedy = `--lenient ${LENIENCIES[leniency]}`;
    const hint = fault.hint ? `${fault.hint}${fault.hint.endsWith("?") ? " If not," : ";"} ${remedy}` : remedy;
    const diagnostic: Diagnostic = { ...fault, severity: this.lenient ? "warning" : "error", hint };
    if (this.lenient) this.tolerated.set(keyOf(fault), diagnostic);
    this.add(diagnostic);
  }

  /** The warnings that would be errors in a strict load. */
  toleratedFaults(): Diagnostic[] {
    return [...this.tolerated.values()];
  }

  /** A mistake in a part that many types share is kept only once. An error replaces a warning with the same text. */
  add(diagnostic: Diagnostic): void {
    const key = keyOf(diagnostic);
    if (diagnostic.severity === "error") this.errorCount++;
    if (this.found.get(key)?.severity !== "error") this.found.set(key, diagnostic);
  }

  /** The candidate that `word` is most likely a misspelling of. */
  nearest(word: string, candidates: () => Iterable<string>): string | undefined {
    return this.suggestions++ < MOST_SUGGESTIONS ? nearest(word, candidates()) : undefined;
  }

  /** The diagnostics by file, in the order of `files`, and then by position. */
  sorted(files: readonly string[]): Diagnostic[] {
    const ranks = new Map([...new Set(files)].map((file, rank) => [file, rank]));
    for (const { file } of this.found.values()) if (!ranks.has(file)) ranks.set(file, ranks.size);
    const rank = ({ file }: Diagnostic): number => ranks.get(file) ?? 0;
    return [...this.found.values()].sort((a, b) => rank(a) - rank(b) || byPosition(a, b));
  }
}

function keyOf({ file, line, column, code, message }: Diagnostic): string {
  return `${file}\n${line}:${column}\n${code}\n${message}`;
}

/**
 * Limits the depth of model groups and the length of a chain of definitions, so that other code may recurse on them.
 */
export const NESTING_LIMIT = 1000;

export function refuseNesting(problems: Problems, at: SourceRange, what: string): void {
  problems.error(at, "limit-schema-nesting", `${what}: the schema-nesting limit is ${NESTING_LIMIT}`);
}
