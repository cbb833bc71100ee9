// What a migration has to tell of one document: its changes, guesses, dropped values and problems. The findings of
// several parts of a document, or of several hops, add up.
import { byPosition, type Diagnostic, type Location, warningAt } from "../support/diagnostic.js";
import { preventsVerdict } from "../support/errors.js";

/** One kind of change, with the number of times that it was made. */
export interface MigrationChange {
  readonly description: string;
  readonly count: number;
}

/** A value that the result no longer holds, with its place in the input. */
export interface DroppedValue extends Location {
  readonly path: string;
  readonly value: string;
}

/** A kind of change that was made on a guess. The place is that of its first example. */
export interface MigrationGuess extends MigrationChange, Location {
  readonly path: string;
  /** How to confirm the guess. */
  readonly hint: string;
}

export interface MigrationReport {
  readonly file: string;
  /** "invalid" is valid under neither schema; "refused" is valid under the old one, but cannot be finished. */
  readonly outcome: "migrated" | "unchanged" | "refused" | "invalid";
  /** False where the outcome is no verdict on the document, as when it needs an entity that was not read. */
  readonly checked?: false;
  readonly changes: readonly MigrationChange[];
  readonly dropped: readonly DroppedValue[];
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where there are none. Each is among the diagnostics too, as a `migrate-guess` warning. */
  readonly guesses?: readonly MigrationGuess[];
}

export const GUESS_CODE = "migrate-guess";
const MOST_PROBLEMS = 50;

export class Findings {
  readonly changes = new Map<string, number>();
  readonly dropped: DroppedValue[] = [];
  readonly guesses = new Map<string, MigrationGuess>();
  /** The changes that are made to a document as a whole, and count once, however many of its parts they touch. */
  readonly overall = new Set<string>();
  /** The problems by their message. Each is reported once, at its first place, with a count of the others. */
  private readonly problems = new Map<string, { readonly diagnostic: Diagnostic; count: number }>();

  addChange(description: string, count = 1): void {
    this.changes.set(description, (this.changes.get(description) ?? 0) + count);
  }

  addGuess(description: string, example: () => Omit<MigrationGuess, "description" | "count">, count = 1): void {
    const known = this.guesses.get(description) ?? { ...example(), description, count: 0 };
    this.guesses.set(description, { ...known, count: known.count + count });
  }

  /** `make` is called only for a problem that will be reported. */
  addProblem(message: string, isError: boolean, make: () => Diagnostic, count = 1): void {
    const known = this.problems.get(message);
    if (known) known.count += count;
    // A refusal is never crowded out by warnings.
    else if (this.problems.size < MOST_PROBLEMS * (isError ? 2 : 1))
      this.problems.set(message, { diagnostic: make(), count });
  }

  /** Takes over other findings. `adapt` gives each one that has a place as it is to be kept. */
  add(other: Findings, adapt: <T extends Location>(finding: T) => T): void {
    for (const [description, count] of other.changes) this.addChange(description, count);
    for (const description of other.overall) this.overall.add(description);
    for (const value of other.dropped) this.dropped.push(adapt(value));
    for (const guess of other.guesses.values()) this.addGuess(guess.description, () => adapt(guess), guess.count);
    for (const [message, { diagnostic, count }] of other.problems)
      this.addProblem(message, diagnostic.severity === "error", () => adapt(diagnostic), count);
  }

  get diagnostics(): Diagnostic[] {
    const counted = (diagnostic: Diagnostic, count: number): Diagnostic =>
      count === 1 ? diagnostic : { ...diagnostic, message: `${diagnostic.message} (and ${count - 1} more like it)` };
    return [
      ...[...this.problems.values()].map(({ diagnostic, count }) => counted(diagnostic, count)),
      ...[...this.guesses.values()].map((guess) => counted(warningOf(guess), guess.count)),
    ].sort(byPosition);
  }

  report(file: string, outcome: MigrationReport["outcome"]): MigrationReport {
    const { diagnostics } = this;
    if (outcome === "refused" || outcome === "invalid") return unfinishedReport(file, outcome, diagnostics);
    const changes = outcome === "unchanged" ? [] : [...this.changes].filter(([, count]) => count > 0);
    return {
      file,
      outcome,
      changes: changes.map(([description, count]) => ({
        description,
        count: this.overall.has(description) ? 1 : count,
      })),
      dropped: outcome === "unchanged" ? [] : this.dropped.sort(byPosition),
      diagnostics,
      ...(this.guesses.size > 0 && { guesses: [...this.guesses.values()].sort(byPosition) }),
    };
  }
}

/** The report of a document that was not finished has only its errors. */
export function unfinishedReport(
  file: string,
  outcome: "refused" | "invalid",
  found: readonly Diagnostic[],
): MigrationReport {
  const diagnostics = found.filter(({ severity }) => severity === "error");
  const report = { file, outcome, changes: [], dropped: [], diagnostics };
  return diagnostics.some(preventsVerdict) ? { ...report, checked: false } : report;
}

/** Findings that are only these diagnostics. */
export function findingsOf(diagnostics: readonly Diagnostic[]): Findings {
  const findings = new Findings();
  for (const [i, each] of diagnostics.entries())
    findings.addProblem(`${i} ${each.message}`, each.severity === "error", () => each);
  return findings;
}

function warningOf({ file, line, column, path, description, hint }: MigrationGuess): Diagnostic {
  return { ...warningAt({ file, line, column }, GUESS_CODE, `guessed: ${description}`, hint), path };
}
