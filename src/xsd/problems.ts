import { type Diagnostic, errorAt, type Location, warningAt } from "../support/diagnostic.js";
import { nearest } from "../support/suggest.js";

/** Each search for a near name reads every name, so a flood of errors must not search without end. */
const MOST_SUGGESTIONS = 100;

/** What is wrong with a schema, gathered over all passes. */
export class Problems {
  /** Rises with each error and with each use of something damaged, so that a pass can tell that its result is unsound. */
  faults = 0;
  private readonly found = new Map<string, Diagnostic>();
  private suggestions = 0;

  error(at: Location, code: string, message: string, hint?: string): void {
    this.add(errorAt(at, code, message, hint));
  }

  warning(at: Location, code: string, message: string, hint?: string): void {
    this.add(warningAt(at, code, message, hint));
  }

  /** One place is reported once, though many types share it. An error replaces the same warning. */
  add(diagnostic: Diagnostic): void {
    const { file, line, column, code, message, severity } = diagnostic;
    const key = `${file}\n${line}:${column}\n${code}\n${message}`;
    if (severity === "error") this.faults++;
    if (this.found.get(key)?.severity !== "error") this.found.set(key, diagnostic);
  }

  nearest(word: string, candidates: () => Iterable<string>): string | undefined {
    return this.suggestions++ < MOST_SUGGESTIONS ? nearest(word, candidates()) : undefined;
  }

  /** By file, in the order of `files`, and then by position. */
  sorted(files: readonly string[]): Diagnostic[] {
    const ranks = new Map([...new Set(files)].map((file, rank) => [file, rank]));
    for (const { file } of this.found.values()) if (!ranks.has(file)) ranks.set(file, ranks.size);
    const rank = ({ file }: Diagnostic): number => ranks.get(file) ?? 0;
    return [...this.found.values()].sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  }
}

/** How deep model groups may nest, and how long a chain of definitions may be: what reads them may recurse. */
export const MOST_NESTING = 1000;

export function refuseNesting(problems: Problems, at: Location, what: string): void {
  problems.error(at, "limit-schema-nesting", `${what}: the schema-nesting limit is ${MOST_NESTING}`);
}
