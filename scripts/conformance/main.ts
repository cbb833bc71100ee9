// Runs the XSD 1.0 cases of the W3C XML Schema test suite through the public library: see docs/conformance.md.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { createJudge } from "./judge.js";
import { type Case, readCases, readRows, unpackSuite } from "./suite.js";

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    suite: { type: "string", default: "../shared/xsts/xsd10.tar.gz" },
    known: { type: "string", default: "scripts/conformance/known-failures.tsv" },
    kind: { type: "string" },
  },
});

type Status = "passed" | "failed" | "known";
type Tally = Record<Status, number>;

function isSelected({ id, instance }: Case): boolean {
  if (options.kind && options.kind !== (instance === undefined ? "schema" : "instance")) return false;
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

async function run(folder: string): Promise<Tally> {
  const known = readKnownFailures(options.known);
  const cases = readCases(folder);
  const selected = cases.filter(isSelected);
  if (selected.length === 0) throw new Error("no case is selected");
  const judge = createJudge();
  const total: Tally = { passed: 0, failed: 0, known: 0 };
  const modules: Tally = { passed: 0, failed: 0, known: 0 };
  const sets = new Map<string, Tally>();
  for (const testCase of selected) {
    const { id, set, expected, schemas, instance } = testCase;
    const { verdict, detail, module } = await judge(testCase);
    const isRight = verdict === expected;
    const status = verdict === "crash" || isRight === known.has(id) ? "failed" : isRight ? "passed" : "known";
    if (status === "failed" && isRight) console.log(`STALE ${id}: it passes, so remove it from ${options.known}`);
    else if (status === "failed")
      console.log(`FAIL ${id}: expected ${expected}, got ${verdict}\n  ${detail ?? instance ?? schemas.join(" ")}`);
    const tally = sets.get(set) ?? { passed: 0, failed: 0, known: 0 };
    sets.set(set, tally);
    tally[status]++;
    total[status]++;
    if (module) modules[module.disagreement ? "failed" : "passed"]++;
    if (module?.disagreement) console.log(`FAIL ${id}, in a generated module: ${module.disagreement}`);
  }
  for (const [set, tally] of sets) console.log(rateLine(set, tally));
  console.log(rateLine("all", total));
  if (modules.passed + modules.failed > 0) console.log(rateLine("generated modules", modules));
  for (const { id } of cases) known.delete(id);
  for (const id of known) console.log(`STALE ${id}: the suite has no such case`);
  return {
    passed: total.passed + modules.passed,
    failed: total.failed + modules.failed + known.size,
    known: total.known,
  };
}

const scratch = mkdtempSync(join(tmpdir(), "xmlkit-xsts-"));
try {
  const suite = resolve(options.suite);
  const isUnpacked = statSync(suite, { throwIfNoEntry: false })?.isDirectory();
  if (!isUnpacked) unpackSuite(suite, scratch);
  const { passed, failed, known } = await run(isUnpacked ? suite : scratch);
  console.log(`conformance: ${passed} passed, ${failed} failed, ${known} skipped`);
  process.exitCode = failed === 0 ? 0 : 1;
} catch (error) {
  console.error(`conformance: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
