// Counts xjc's untyped lists before and after relax-choice, for the table in docs/relax-choice.md.
// Usage: npm run untyped-lists -- SCHEMAS.TSV
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { relaxAll, type Survey, survey } from "./survey.js";

function row(family: string, all: readonly Survey[]): string {
  const compiled = all.filter(({ errors }) => errors.original === "");
  const remaining = compiled.flatMap(({ after }) => after);
  const counts = new Map<string, number>();
  for (const { reasons } of remaining) counts.set(reasons[0], (counts.get(reasons[0]) ?? 0) + 1);
  const why = [...counts].sort((a, b) => b[1] - a[1]).map(([code, count]) => `${code} ${count}`);
  const before = compiled.reduce((sum, schema) => sum + schema.before.length, 0);
  const figures = compiled.length > 0 ? [before, remaining.length] : ["", ""];
  return `| ${[family, `${compiled.length} of ${all.length}`, ...figures, why.join(", ")].join(" | ")} |`;
}

function problemsOf({ family, version, errors, after }: Survey): string[] {
  if (errors.original !== "") return [];
  if (errors.result !== "") return [`${family} ${version}: xjc refuses the result: ${errors.result}`];
  return after
    .filter(({ reasons }) => reasons.length === 0)
    .map(({ classes, field }) => `${family} ${version}: the report has no reason for ${classes.join(".")}.${field}`);
}

const scratch = mkdtempSync(join(tmpdir(), "xmlkit-untyped-"));
try {
  const surveys = survey(await relaxAll(resolve(process.argv[2] ?? "../shared/corpus/schemas.tsv"), scratch));
  console.log("| Family | Versions that xjc compiles | Before | After | Why they remain |\n|---|---|---|---|---|");
  for (const name of new Set(surveys.map(({ family }) => family))) {
    const versions = surveys.filter(({ family }) => family === name);
    console.log(row(name, versions));
  }
  for (const { family, version, errors } of surveys) {
    if (errors.original !== "")
      console.error(`${family} ${version}: xjc refuses the original: ${errors.original.slice(0, 200)}`);
  }
  const problems = surveys.flatMap(problemsOf);
  for (const problem of problems) console.error(problem);
  process.exitCode = problems.length > 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
