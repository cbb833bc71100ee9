// Counts the verdicts of one suite, and prints each surprise and the pass rates.
import type { Outcome, SuiteCase } from "./suite.js";

/** A known failure still runs, and counts against the rate. */
type Status = "passed" | "failed" | "known";

export type Tally = Record<Status, number>;

export const emptyTally = (): Tally => ({ passed: 0, failed: 0, known: 0 });

export class Scoreboard {
  private readonly sets = new Map<string, Tally>();
  private readonly totals = new Map<string, Tally>();

  /** `sum` is shared by all suites. */
  constructor(
    private readonly known: ReadonlySet<string>,
    private readonly sum: Tally,
  ) {}

  /** Counts a case, and reports it if it fails anew or no longer fails. */
  add({ id, expected, set, totals }: SuiteCase, { verdict, detail, module }: Outcome): void {
    const isRight = verdict === expected;
    const status = verdict === "crash" || isRight === this.known.has(id) ? "failed" : isRight ? "passed" : "known";
    if (status === "failed" && isRight) console.log(`STALE ${id}: it passes, so remove it from the known failures`);
    else if (status === "failed") console.log(`FAIL ${id}: expected ${expected}, got ${verdict}\n  ${detail}`);
    rowOf(this.sets, set)[status]++;
    this.count(status, totals);
    if (module) this.count(module.disagreement ? "failed" : "passed", ["generated modules"]);
    if (module?.disagreement) console.log(`FAIL ${id}, in a generated module: ${module.disagreement}`);
  }

  private count(status: Status, totals: readonly string[]): void {
    this.sum[status]++;
    for (const total of totals) rowOf(this.totals, total)[status]++;
  }

  print(title: string): void {
    console.log(`${title}:`);
    for (const [name, tally] of [...this.sets, ...this.totals]) console.log(rateLine(name, tally));
  }
}

function rowOf(rows: Map<string, Tally>, name: string): Tally {
  const tally = rows.get(name) ?? emptyTally();
  rows.set(name, tally);
  return tally;
}

function rateLine(name: string, { passed, failed, known }: Tally): string {
  const total = passed + failed + known;
  return `${name.padEnd(36)}${`${passed}/${total}`.padStart(12)}${((100 * passed) / total).toFixed(2).padStart(8)}%`;
}
