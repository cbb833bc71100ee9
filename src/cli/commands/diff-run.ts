// Runs `xmlkit diff`.
import { join } from "node:path";
import { DIRECTIONS, type DiffResult, diff, ignoreTest } from "../../diff/index.js";
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, plural, startOf, warningAt } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { type BlockingSource, readAsStored, sourceOfContent } from "../../support/source.js";
import { catalogEntityLoader } from "../../xml/catalog.js";
import { EXIT, type OptionsOf } from "../command.js";
import { type DiffReport, mustMove } from "../diff/summary.js";
import { inputsFrom, STDIN_NAME, sourceOf } from "../inputs.js";
import { filesOf, loadingFrom, loadVersion } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { namespacesFrom } from "../stated-namespaces.js";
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
  if (options["fail-on"] === "documents" && options.documents.length === 0)
    throw new UsageError("--fail-on documents needs documents", "name them with --documents PATH");
  if (operands.includes("-") && options.documents.includes("-"))
    throw new UsageError("standard input cannot be both a schema and a document");
  const ignores = options.ignore.map(ignoreTest);
  const warnings: Diagnostic[] = [];
  const loading = await loadingFrom(options, warnings);
  const schemas = [await loadVersion(operands[0], loading), await loadVersion(operands[1], loading)] as const;
  const namespaces = namespacesFrom(options, schemas);
  const result = diff(...schemas, {
    relax: options.relax,
    for: options.for,
    jakarta: options.jakarta,
    strictNamespaces: options["strict-namespaces"],
    namespaces,
    ignore: options.ignore,
    roots: options.root,
    documents: await documentsFrom(options),
    limits: loading.limits,
    loadExternal: options["load-external"] && catalogEntityLoader(loading.catalogs ?? []),
  });

  const written = options.witnesses === undefined ? 0 : await writeWitnesses(result, options.witnesses, schemas);
  if (options.plan !== undefined)
    await (await import("../migrate/write-plan.js")).writePlan(options.plan, schemas, { namespaces });
  await print({ result, names: [operands[0], operands[1]], schemas, showsAll: options.all }, options.format);
  if (options.witnesses !== undefined)
    await printNotes(`Wrote ${plural(written, "witness", "witnesses")} to ${options.witnesses}`);

  for (const warning of result.documents?.warnings ?? []) warnings.push(warning);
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
  const failing = options["fail-on-unknown"] ? ["breaking", "unknown"] : ["breaking"];
  const fails =
    gates.some((gate) => failing.includes(result[gate])) ||
    (["documents", "any"].includes(options["fail-on"]) && (result.documents?.broken ?? 0) > 0) ||
    (options["fail-on"] === "documents" && options["fail-on-unknown"] && result.documents?.checked === 0) ||
    (options["fail-on"] === "any" && mustMove(result));
  return fails ? EXIT.finding : EXIT.ok;
}

async function documentsFrom(options: DiffFlags): Promise<BlockingSource[] | undefined> {
  if (options.documents.length === 0) return undefined;
  const sources: BlockingSource[] = [];
  for (const { path } of await inputsFrom(options.documents, options))
    sources.push(path === "-" ? sourceOfContent(await readAsStored(sourceOf(path)), STDIN_NAME) : { path });
  return sources;
}

async function print(report: DiffReport, format: DiffFlags["format"]): Promise<void> {
  if (format === "json") writeJson(report.result);
  else if (format === "markdown") writeOutput((await import("../diff/markdown.js")).markdownReport(report));
  else if (format === "changelog") writeOutput((await import("../diff/changelog.js")).changelogReport(report));
  else if (format === "html") writeOutput(await (await import("../diff/html.js")).htmlReport(report));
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
