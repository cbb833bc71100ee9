// Runs `xmlkit diff`.
import { join } from "node:path";
import { DIRECTIONS, type DiffResult, diff, ignoreTest } from "../../diff/index.js";
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, plural, startOf, warningAt } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { EXIT, type OptionsOf } from "../command.js";
import type { DiffReport } from "../diff/summary.js";
import { filesOf, loadingFrom, loadVersion } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, printLines, printNotes, writeJson, writeOutput } from "../terminal.js";
import type { diffCommand } from "./diff.js";

type DiffFlags = OptionsOf<typeof diffCommand>;

export async function runDiff(operands: string[], options: DiffFlags): Promise<number> {
  if (operands.length !== 2) {
    throw new UsageError(
      `diff takes two schemas, OLD and NEW, but got ${operands.length}`,
      "each is a file, or a git revision such as HEAD~1:order.xsd",
    );
  }
  if (operands.every((operand) => operand === "-"))
    throw new UsageError("only one of the schemas can come from standard input");
  if (options.plan === "-") throw new UsageError("--plan needs a file");
  const ignores = options.ignore.map(ignoreTest);
  const warnings: Diagnostic[] = [];
  const loading = await loadingFrom(options, warnings);
  const schemas = [await loadVersion(operands[0], loading), await loadVersion(operands[1], loading)] as const;
  const result = diff(...schemas, {
    relax: options.relax,
    strictNamespaces: options["strict-namespaces"],
    ignore: options.ignore,
    limits: loading.limits,
  });

  const written = options.witnesses === undefined ? 0 : await writeWitnesses(result, options.witnesses, schemas);
  if (options.plan !== undefined) await (await import("../migrate/write-plan.js")).writePlan(options.plan, schemas);
  await print({ result, names: [operands[0], operands[1]], schemas }, options.format);
  if (options.witnesses !== undefined)
    await printNotes(`Wrote ${plural(written, "witness", "witnesses")} to ${options.witnesses}`);

  const gates = (["backward", "forward", "model"] as const).filter((gate) =>
    [gate, "any"].includes(options["fail-on"]),
  );
  for (const gate of gates.filter((each) => result[each] === "unknown")) {
    warnings.push(
      warningAt(
        startOf(""),
        "diff-unknown",
        `${gate} compatibility is unknown: it could be neither proved nor disproved`,
      ),
    );
  }
  for (const [i, test] of ignores.entries()) {
    if (!result.ignored.some(test))
      warnings.push(warningAt(startOf(""), "unused-ignore", `--ignore ${options.ignore[i]} matches no change`));
  }
  await printDiagnostics(warnings);
  return gates.some((gate) => result[gate] === "breaking") ? EXIT.finding : EXIT.ok;
}

async function print(report: DiffReport, format: DiffFlags["format"]): Promise<void> {
  if (format === "json") writeJson(report.result);
  else if (format === "markdown") writeOutput((await import("../diff/markdown.js")).markdownReport(report));
  else if (format === "html") writeOutput((await import("../diff/html.js")).htmlReport(report));
  else await printLines("stdout", (await import("../diff/text.js")).textReport(report));
}

/** A file's name holds nothing from a schema: only the change's place in the list, its id and the direction. */
async function writeWitnesses({ changes }: DiffResult, folder: string, schemas: readonly Schema[]): Promise<number> {
  const width = Math.max(3, String(changes.length).length);
  const files = changes.flatMap(({ id, witness }, index) =>
    DIRECTIONS.flatMap((direction) => {
      const content = witness[direction];
      const name = `${String(index + 1).padStart(width, "0")}-${id}.${direction}.xml`;
      return content === undefined ? [] : { path: join(folder, name), content };
    }),
  );
  await saveOutputs(files, filesOf(schemas));
  return files.length;
}
