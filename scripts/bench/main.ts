// npm run bench -- [SUITE…] [--runs N] [--scale FRACTION] [--axis WORDS] [--markdown]
// Exits 1 where verdicts differ, or where a target is missed at full scale.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { present } from "../../test/helpers/environment.js";
import { measureGrowth } from "./growth/measure-growth.js";
import { GNU_TIME, measureInTurns } from "./measure.js";
import { HEADING, reportRow, TABLE_HEADING } from "./report.js";
import type { Contender, Suite } from "./suite.js";
import { SUITES } from "./suites/index.js";

/** libxmljs2 is installed only on request, and loads only in the version of Node that it was compiled for. */
function canRun({ name }: Contender): boolean {
  if (name !== "libxmljs2" || present(name)) return true;
  console.log(`\n${name} is left out: npm run install-libxmljs2 compiles it for this version of Node`);
  return false;
}

/** Gives whether the suite passed. One that is skipped passes unless it was asked for by name. */
function runSuite(suite: Suite, runs: number, scale: number, named: boolean, table: string[]): boolean {
  const missing = [GNU_TIME, ...suite.needs].filter((need) => !present(need));
  if (missing.length > 0) {
    console.log(`\n${suite.name}: skipped, for want of ${missing.join(", ")}`);
    return !named;
  }
  let passed = true;
  for (const whole of suite.rows(scale)) {
    const row = { ...whole, peers: whole.peers.filter(canRun) };
    const report = reportRow(row, measureInTurns([row.ours, ...row.peers], Math.ceil(runs * (row.repeat ?? 1))));
    console.log(`\n${report.lines.join("\n")}`);
    table.push(...report.table);
    passed &&= report.sameVerdict && (report.targetsMet || scale < 1);
  }
  return passed;
}

function main(): number {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: "string", default: "5" },
      scale: { type: "string", default: "1" },
      axis: { type: "string", default: "" },
      markdown: { type: "boolean" },
    },
  });
  const [runs, scale] = [Number(values.runs), Number(values.scale)];
  const names = [...SUITES.map(({ name }) => name), "growth"];
  if (!(runs >= 1 && scale > 0) || positionals.some((name) => !names.includes(name))) {
    console.error(
      `usage: npm run bench -- [${names.join("|")}]… [--runs N] [--scale FRACTION] [--axis WORDS] [--markdown]`,
    );
    return 2;
  }
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model ?? "an unknown CPU"}`);
  console.log(
    `Medians of ${runs} runs in turns${scale === 1 ? "" : `, at ${scale} times the real sizes`}\n\n${HEADING}`,
  );
  const table = [...TABLE_HEADING];
  const runGrowth = (): boolean => {
    console.log();
    const growth = measureGrowth(scale, values.axis, console.log);
    table.push("", ...growth.table);
    return growth.passed;
  };
  let passed = true;
  for (const name of names.filter((each) => positionals.length === 0 || positionals.includes(each))) {
    const suite = SUITES.find((each) => each.name === name);
    try {
      passed = (suite ? runSuite(suite, runs, scale, positionals.length > 0, table) : runGrowth()) && passed;
    } catch (error) {
      console.log(`\n${name}: FAILED: ${error instanceof Error ? error.message : error}`);
      passed = false;
    }
  }
  if (values.markdown) console.log(`\n${table.join("\n")}`);
  return passed ? 0 : 1;
}

process.exitCode = main();
