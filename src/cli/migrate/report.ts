// The report of `migrate`: errors, warnings, guesses, dropped values, and a count of each kind of change.
import { GUESS_CODE, type MigrationGuess } from "../../migrate/findings.js";
import type { FileReport } from "../../node/migrate-files.js";
import { placeOf, plural } from "../../support/diagnostic.js";
import { type Line, styled } from "../lines.js";
import type { StreamName } from "../streams.js";
import { isQuiet, printDiagnostics, printLines, writeJson } from "../terminal.js";

export interface ShownReport extends FileReport {
  /** The unified diff, under --dry-run. */
  readonly diff?: string;
  /** The result itself, where it would otherwise have gone to standard output. */
  readonly text?: string;
}

const OUTCOMES = ["migrated", "unchanged", "refused", "invalid", "failed"] as const;

function countsOf(reports: readonly FileReport[]): Record<string, number> {
  return Object.fromEntries(
    OUTCOMES.map((outcome) => [outcome, reports.filter((each) => each.outcome === outcome).length]),
  );
}

/** Each guess once for the run, with its count in all the documents and the place of its first example. */
function guessesOf(reports: readonly FileReport[]): MigrationGuess[] {
  const guesses = new Map<string, MigrationGuess>();
  for (const guess of reports.flatMap((report) => report.guesses ?? [])) {
    const known = guesses.get(guess.description);
    guesses.set(guess.description, known ? { ...known, count: known.count + guess.count } : guess);
  }
  return [...guesses.values()];
}

export function printJsonReport(reports: readonly ShownReport[]): void {
  const dropped = reports.reduce((sum, report) => sum + report.dropped.length, 0);
  writeJson({
    summary: { files: reports.length, ...countsOf(reports), dropped },
    guesses: guessesOf(reports),
    files: reports.values(),
  });
}

export function printDrops(report: FileReport, stream: StreamName): Promise<void> {
  return printLines(stream, droppedLines([report], false));
}

/** `stream` is standard error where the results themselves take standard output. Drops and guesses are shown even with --quiet. */
export async function printTextReport(
  reports: readonly FileReport[],
  { stream, isTrial, dropsListed }: { stream: StreamName; isTrial: boolean; dropsListed: boolean },
): Promise<void> {
  await printDiagnostics(
    reports.flatMap(({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error")),
  );
  if (!isQuiet()) await printLines("stderr", warningLines(reports));
  await printLines("stderr", guessLines(reports));
  if (!dropsListed) await printLines(stream, droppedLines(reports, isTrial));
  const passed = reports.every(({ outcome }) => outcome === "migrated" || outcome === "unchanged");
  if (isQuiet() && passed) return;

  const changes = new Map<string, number>();
  for (const report of isQuiet() ? [] : reports) {
    for (const { description, count } of report.changes)
      changes.set(description, (changes.get(description) ?? 0) + count);
  }
  const width = String([...changes.values()].reduce((most, count) => Math.max(most, count), 0)).length;
  const counts = Object.entries(countsOf(reports)).filter(([, count]) => count > 0);
  const parts = counts.map(
    ([outcome, count]) => `${count} ${isTrial && outcome === "migrated" ? "to migrate" : outcome}`,
  );
  await printLines(stream, [
    ...[...changes].map(
      ([description, count]): Line => [styled(`${String(count).padStart(width)} × `, "dim"), description],
    ),
    [styled(`${plural(reports.length, "document")}: ${parts.join(", ")}`, passed ? "green" : "red", "bold")],
  ]);
}

/** Warnings are shown without their line of source: after --in-place, the file no longer has that line. */
function* warningLines(reports: readonly FileReport[]): Generator<Line> {
  for (const { diagnostics } of reports) {
    for (const each of diagnostics.filter(({ severity, code }) => severity !== "error" && code !== GUESS_CODE)) {
      yield [`${placeOf(each)}: `, styled(`${each.severity}[${each.code}]`, "yellow", "bold"), `: ${each.message}`];
      if (each.hint) yield `  = ${each.hint}`;
    }
  }
}

function* guessLines(reports: readonly FileReport[]): Generator<Line> {
  for (const guess of guessesOf(reports)) {
    const times = guess.count === 1 ? "" : ` (${guess.count} times, first here)`;
    yield [
      `${placeOf(guess)}: `,
      styled(`warning[${GUESS_CODE}]`, "yellow", "bold"),
      `: guessed: ${guess.description}${times}`,
    ];
    yield `  = ${guess.hint}`;
  }
}

function* droppedLines(reports: readonly FileReport[], isTrial: boolean): Generator<Line> {
  for (const { dropped } of reports) {
    for (const each of dropped) {
      yield [
        `${placeOf(each)}: `,
        styled(isTrial ? "would drop" : "dropped", "yellow"),
        ` ${each.path} = ${JSON.stringify(each.value)}`,
      ];
    }
  }
}
