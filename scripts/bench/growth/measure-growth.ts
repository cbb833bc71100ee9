// Runs each command at a size and at ten times that size, along every axis.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measureInTurns } from "../measure.js";
import { time } from "../report.js";
import { type Contender, xmlkit } from "../suite.js";
import { AXES, type Axis, schemaText, type Work } from "./axes.js";

const BOUND = 12;
/** A difference of two short times is mostly noise, so the smaller size counts as at least this many seconds. */
const RESOLUTION = 0.05;
const LIMITS = ["--max-depth", "1000000", "--max-attributes", "1000000"];

const ARGUMENTS: Readonly<Record<Work, (documents: string) => string[]>> = {
  infer: (documents) => ["infer", documents, "-o", "out/inferred.xsd"],
  validate: (documents) => ["validate", documents, "--xsd", "old.xsd"],
  load: () => ["validate", "--schema-only", "--xsd", "old.xsd"],
  "relax-choice": () => ["relax-choice", "old.xsd", "-o", "out/"],
  diff: () => ["diff", "old.xsd", "new.xsd"],
};

export interface Growth {
  readonly passed: boolean;
  /** A Markdown table. */
  readonly table: readonly string[];
}

/** `only` picks the axes whose names hold it. */
export function measureGrowth(scale: number, only: string, print: (line: string) => void): Growth {
  const works = Object.keys(ARGUMENTS) as Work[];
  const table = [`| Axis | Larger size | ${works.join(" | ")} |`, `|---|--:|${"--:|".repeat(works.length)}`];
  const startUp = measureInTurns([{ name: "xmlkit --version", command: xmlkit("validate", "--version") }], 5)[0].wall;
  print(`growth: wall time at ten times the size, less ${time(startUp)} of start-up (CPU time in brackets)`);
  let passed = true;
  for (const axis of AXES.filter(({ name }) => name.includes(only))) {
    const small = Math.max(Math.round((axis.size * scale) / 10), 10);
    const scratch = mkdtempSync(join(tmpdir(), "xmlkit-growth-"));
    try {
      const folders = [small, small * 10].map((size) => writeInputs(axis, size, join(scratch, String(size))));
      print(`\n${axis.name}, ${small} and ${small * 10}`);
      const cells = works.map((work) => {
        if (!axis.works.includes(work)) return "";
        const contenders = folders.map((folder) => contender(axis, work, folder));
        const ratioOf = ([low, high]: { wall: number }[]): number =>
          Math.max(high.wall - startUp, 0) / Math.max(low.wall - startUp, RESOLUTION);
        let measured = measureInTurns(contenders, 1);
        // One slow spell of the machine must not decide.
        if (ratioOf(measured) > BOUND) measured = measureInTurns(contenders, 3);
        const ratio = ratioOf(measured);
        passed &&= ratio <= BOUND;
        const times = measured.map(({ wall, cpu }) => `${time(wall)} (${time(cpu)})`.padStart(22)).join("");
        const verdict = `at most ${BOUND}: ${ratio <= BOUND ? "met" : "MISSED"}`;
        print(`  ${work.padEnd(14)}${times}${ratio.toFixed(1).padStart(8)}  ${verdict}`);
        return ratio.toFixed(1);
      });
      table.push(`| ${axis.name} | ${(small * 10).toLocaleString("en")} | ${cells.join(" | ")} |`);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
  return { passed, table };
}

function writeInputs(axis: Axis, size: number, folder: string): string {
  mkdirSync(join(folder, "out"), { recursive: true });
  writeFileSync(join(folder, "old.xsd"), schemaText(axis.schema(size, "xs:int"), axis.declarations?.(size)));
  writeFileSync(join(folder, "new.xsd"), schemaText(axis.schema(size, "xs:short"), axis.declarations?.(size)));
  if (!axis.manyDocuments) writeFileSync(join(folder, "document.xml"), axis.document(size));
  for (const [name, text] of axis.others?.(size) ?? []) writeFileSync(join(folder, name), text);
  return folder;
}

/** A run that ends in another way than it should has not done the work, and fails the suite. */
function contender(axis: Axis, work: Work, cwd: string): Contender {
  const expected = work === "diff" || (work === "validate" && axis.invalid) ? 1 : 0;
  return {
    name: `${work}, ${axis.name}`,
    command: xmlkit(...ARGUMENTS[work](axis.manyDocuments ? "." : "document.xml"), ...LIMITS),
    cwd,
    verdict({ status, stdout, stderr }) {
      if (status !== expected) throw new Error(`${work} exited ${status}: ${(stderr || stdout).slice(0, 2000)}`);
      return String(status);
    },
  };
}
