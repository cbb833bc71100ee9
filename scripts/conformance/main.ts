// Runs the public test suites through the public library: see docs/conformance.md.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { emptyTally, Scoreboard, type Tally } from "./scoreboard.js";
import { type Outcome, readRows, type Suite, type SuiteCase, unpackSuite } from "./suite.js";
import { SUITES } from "./suites/index.js";

const optionNames = ["known", "kind", "only", "xsd-version", ...SUITES.map(({ option }) => option)];
const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(optionNames.map((name) => [name, { type: "string" as const }])),
});

/** Naming a suite, or a copy of it, leaves out the others. */
function selectedSuites(): readonly Suite[] {
  if (options.only) return SUITES.filter(({ name }) => options.only?.split(",").includes(name));
  const version = options["xsd-version"];
  if (version) return SUITES.filter(({ xsdVersion }) => xsdVersion === version);
  const named = SUITES.filter(({ option, xsdVersion }) => options[option] !== undefined && xsdVersion !== "1.1");
  return named.length > 0 ? named : SUITES;
}

function isSelected({ id, kind }: SuiteCase): boolean {
  if (options.kind && options.kind !== kind) return false;
  return filters.length === 0 || filters.some((filter) => id.includes(filter));
}

function readKnownFailures(path: string): Set<string> {
  const rows = readRows(path);
  const unexplained = rows.find(([, reason]) => !reason);
  if (unexplained) throw new Error(`${path} gives no reason for ${unexplained[0]}`);
  return new Set(rows.map(([id]) => id));
}

/** The folder that holds a suite. An archive is unpacked below `scratch`. */
function folderOf(path: string, scratch: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`a test suite is missing: there is no ${path}`);
  if (stats.isDirectory()) return path;
  const folder = mkdtempSync(join(scratch, "suite-"));
  unpackSuite(path, folder);
  return folder;
}

function crash(error: unknown): Outcome {
  return { verdict: "crash", detail: (error instanceof Error && error.stack) || String(error) };
}

async function runSuite(suite: Suite, scratch: string, sum: Tally): Promise<void> {
  const known = readKnownFailures(options.known ?? `scripts/conformance/known/${suite.name}.tsv`);
  const cases = suite.cases(folderOf(resolve(options[suite.option] ?? join("../shared", suite.archive)), scratch));
  const selected = cases.filter(isSelected);
  const board = new Scoreboard(known, sum);
  for (const testCase of selected) board.add(testCase, await testCase.judge().catch(crash));
  if (selected.length > 0) board.print(suite.title);
  const ids = new Set(cases.map(({ id }) => id));
  for (const id of [...known].filter((listed) => !ids.has(listed))) {
    console.log(`STALE ${id}: the suite has no such case`);
    sum.failed++;
  }
}

const scratch = mkdtempSync(join(tmpdir(), "xmlkit-conformance-"));
try {
  const sum = emptyTally();
  for (const suite of selectedSuites()) await runSuite(suite, scratch, sum);
  const { passed, failed, known } = sum;
  if (passed + failed + known === 0) throw new Error("no case is selected");
  console.log(`conformance: ${passed} passed, ${failed} failed, ${known} skipped`);
  process.exitCode = failed === 0 ? 0 : 1;
} catch (error) {
  console.error(`conformance: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
