// Runs the W3C test suites for XML Schema 1.0 and for XML through the public library: see docs/conformance.md.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createJudge } from "./judge.js";
import { readCases, readRows, unpackSuite } from "./suite.js";
import { judgeWellFormedness, readXmlCases } from "./well-formedness.js";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: "string" },
    "xml-suite": { type: "string" },
    known: { type: "string", default: "scripts/conformance/known-failures.tsv" },
    kind: { type: "string" },
  },
});

type Status = "passed" | "failed" | "known";
type Tally = Record<Status, number>;

/** The rows that are printed after those of the sets. */
const TOTALS = ["all", "generated modules", "xml-1.0", "xml-1.1", "well-formedness"];

function isSelected(id: string, kind: string): boolean {
  if (options.kind && options.kind !== kind) return false;
  return filters.length === 0 || filters.some((filter) => id.includes(filter));
}

function readKnownFailures(path: string): Set<string> {
  const rows = readRows(path);
  const unexplained = rows.find(([, reason]) => !reason);
  if (unexplained) throw new Error(`${path} gives no reason for ${unexplained[0]}`);
  return new Set(rows.map(([id]) => id));
}

function rateLine(name: string, { passed, failed, known }: Tally): string {
  const total = passed + failed + known;
  return `${name.padEnd(26)}${`${passed}/${total}`.padStart(12)}${((100 * passed) / total).toFixed(2).padStart(8)}%`;
}

/** The rates by name. Each verdict counts for its set, and may count for a total too. */
class Scoreboard {
  private readonly rows = new Map<string, Tally>();
  readonly sum: Tally = { passed: 0, failed: 0, known: 0 };

  constructor(private readonly known: ReadonlySet<string>) {}

  /** Counts a case, and reports it if it fails anew or no longer fails. */
  judge({ id, expected }: { id: string; expected: string }, verdict: string, detail: string, rows: string[]): void {
    const isRight = verdict === expected;
    const status = verdict === "crash" || isRight === this.known.has(id) ? "failed" : isRight ? "passed" : "known";
    if (status === "failed" && isRight) console.log(`STALE ${id}: it passes, so remove it from ${options.known}`);
    else if (status === "failed") console.log(`FAIL ${id}: expected ${expected}, got ${verdict}\n  ${detail}`);
    this.count(status, rows);
  }

  count(status: Status, rows: string[]): void {
    this.sum[status]++;
    for (const row of rows) {
      const tally = this.rows.get(row) ?? { passed: 0, failed: 0, known: 0 };
      this.rows.set(row, tally);
      tally[status]++;
    }
  }

  print(): void {
    const rank = (row: string): number => TOTALS.indexOf(row);
    for (const [row, tally] of [...this.rows].sort(([a], [b]) => rank(a) - rank(b))) console.log(rateLine(row, tally));
  }
}

/** Gives the id of every case in the suite, selected or not. */
async function runSchemaSuite(folder: string, board: Scoreboard): Promise<string[]> {
  const cases = readCases(folder);
  const judge = createJudge();
  for (const testCase of cases) {
    const { id, set, schemas, instance } = testCase;
    if (!isSelected(id, instance === undefined ? "schema" : "instance")) continue;
    const { verdict, detail, module } = await judge(testCase);
    board.judge(testCase, verdict, detail ?? instance ?? schemas.join(" "), [set, "all"]);
    if (module) board.count(module.disagreement ? "failed" : "passed", ["generated modules"]);
    if (module?.disagreement) console.log(`FAIL ${id}, in a generated module: ${module.disagreement}`);
  }
  return cases.map(({ id }) => id);
}

async function runXmlSuite(folder: string, board: Scoreboard): Promise<string[]> {
  const cases = readXmlCases(folder);
  for (const testCase of cases.filter(({ id }) => isSelected(id, "xml"))) {
    const { verdict, detail = "" } = await judgeWellFormedness(testCase);
    board.judge(testCase, verdict, detail, [testCase.set, "well-formedness"]);
  }
  return cases.map(({ id }) => id);
}

/** The folder that holds a suite. An archive is unpacked below `scratch`. */
function folderOf(suite: string, scratch: string): string {
  if (statSync(suite, { throwIfNoEntry: false })?.isDirectory()) return resolve(suite);
  const folder = mkdtempSync(join(scratch, "suite-"));
  unpackSuite(resolve(suite), folder);
  return folder;
}

async function run(scratch: string): Promise<Tally> {
  const known = readKnownFailures(options.known);
  const board = new Scoreboard(known);
  const stale = new Set(known);
  // Naming one suite runs that one alone.
  const isNamed = options.suite !== undefined || options["xml-suite"] !== undefined;
  const suites = [
    { path: options.suite, usual: "../shared/xsts/xsd10.tar.gz", runSuite: runSchemaSuite, isXml: false },
    { path: options["xml-suite"], usual: "../shared/suites/xmlconf.tar.gz", runSuite: runXmlSuite, isXml: true },
  ];
  for (const { path, usual, runSuite, isXml } of suites) {
    const isLeftOut = (isNamed && path === undefined) || (options.kind && isXml !== (options.kind === "xml"));
    const ids = isLeftOut
      ? [...known].filter((id) => id.startsWith("xml-1.") === isXml)
      : await runSuite(folderOf(path ?? usual, scratch), board);
    for (const id of ids) stale.delete(id);
  }
  const { sum } = board;
  if (sum.passed + sum.failed + sum.known === 0) throw new Error("no case is selected");
  board.print();
  for (const id of stale) console.log(`STALE ${id}: the suite has no such case`);
  return { ...sum, failed: sum.failed + stale.size };
}

const scratch = mkdtempSync(join(tmpdir(), "xmlkit-xsts-"));
try {
  const { passed, failed, known } = await run(scratch);
  console.log(`conformance: ${passed} passed, ${failed} failed, ${known} skipped`);
  process.exitCode = failed === 0 ? 0 : 1;
} catch (error) {
  console.error(`conformance: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
