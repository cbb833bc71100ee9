// Runs `xmlkit migrate`.
import { normalize } from "node:path";
import { refuseToReplaceInputs } from "../../node/atomic-write.js";
import { type FileReport, type MigrationSetup, migrateShare, migrationFor } from "../../node/migrate-files.js";
import { statOrNothing } from "../../node/read-files.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { type InputFile, isFile } from "../../support/host.js";
import { readWhole, sourceName, sourceOfContent } from "../../support/source.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom } from "../common-options.js";
import { inputsFrom, sourceOf } from "../inputs.js";
import { filesOf, loadingFrom, loadVersion } from "../load-schema.js";
import { outputPaths, withoutEarlierResults } from "../migrate/outputs.js";
import { printDrops, printJsonReport, printTextReport, type ShownReport } from "../migrate/report.js";
import { sinkFor } from "../migrate/result-sinks.js";
import { scheduleMigration } from "../migrate/schedule.js";
import { rememberSource } from "../quoted-sources.js";
import { namespacesFrom } from "../stated-namespaces.js";
import { printDiagnostics } from "../terminal.js";
import type { migrateCommand } from "./migrate.js";

type MigrateFlags = OptionsOf<typeof migrateCommand>;
type OutputMode = "output" | "in-place" | "dry-run" | "stdout";

/** The run's exit code is the highest over all its files. */
const EXIT_CODES: Readonly<Record<FileReport["outcome"], number>> = {
  migrated: EXIT.ok,
  unchanged: EXIT.ok,
  refused: EXIT.finding,
  invalid: EXIT.finding,
  failed: EXIT.usage,
};

export async function runMigrate(operands: readonly string[], options: MigrateFlags): Promise<number> {
  const { from, to, output } = options;
  if (!from || !to)
    throw new UsageError("migrate needs both schemas", "name the old one with --from and the new one with --to");
  const mode = modeOf(operands, options);
  const found = await inputsFrom(operands, options, { keepMissing: true });
  const inputs = output === undefined ? found : withoutEarlierResults(found, output, operands);
  checkInputs(inputs, mode);

  const warnings: Diagnostic[] = [];
  const loading = await loadingFrom(options, warnings);
  const versions = [from, ...options.via, to];
  const schemas: Schema[] = [];
  for (const version of versions) schemas.push(await loadVersion(version, loading));
  await printDiagnostics(warnings);

  const paths = inputs.map(({ path }) => path);
  const outputs = mode === "in-place" ? paths : output === undefined ? undefined : outputPaths(paths, operands, output);
  const others = [...filesOf(schemas), ...options.plan];
  // Only --via makes a list of --plan. Without it the last one counts, as for any option with one value.
  const plans = options.via.length > 0 ? options.plan : options.plan.slice(-1);
  // A folder that is yet to be made holds no input.
  if (outputs && output !== undefined && statOrNothing(normalize(output)))
    refuseToReplaceInputs(outputs, [...paths, ...others]);
  const setup: MigrationSetup = {
    documents: paths.map(sourceOf),
    outputs,
    inPlace: mode === "in-place",
    schemas: versions,
    plans: await Promise.all(plans.map(planFrom)),
    namespaces: namespacesFrom(options, schemas),
    reverse: options.reverse,
    guess: options.guess,
    newDefaults: options["new-defaults"],
    allowLoss: options["allow-loss"],
    catalogs: loading.catalogs,
    limits: limitsFrom(options),
    loadExternal: loading.loadExternal,
    lenient: loading.lenient,
    xsdVersion: loading.xsdVersion,
  };
  const migration = await migrationFor(schemas, setup);

  const extras = new Map<number, Partial<ShownReport>>();
  const onResult =
    mode === "dry-run" || mode === "stdout" ? sinkFor(mode, options.format === "json" ? extras : undefined) : undefined;
  // A run may be killed, so what a file loses for good is listed before the file is replaced.
  const listsEarly = mode === "in-place" && migration.mayDrop;
  const beforeLoss = listsEarly
    ? (report: FileReport) => printDrops(report, options.format === "json" ? "stderr" : "stdout")
    : undefined;
  const printsAsItGoes = onResult !== undefined || listsEarly;
  const shares = await scheduleMigration(
    {
      name: "migrate",
      job: (_, queue) => migrateShare(migration, setup, queue, { onResult, beforeLoss }),
      setup,
      jobs: options.jobs,
    },
    inputs,
    { printsAsItGoes, canUseWorkers: !printsAsItGoes && [...versions, ...setup.catalogs].every(isFile) },
  );
  const reports = new Array<ShownReport>(inputs.length);
  for (const share of shares) for (const [item, report] of share) reports[item] = { ...report, ...extras.get(item) };

  if (options.format === "json") printJsonReport(reports);
  else
    await printTextReport(reports, {
      stream: onResult ? "stderr" : "stdout",
      isTrial: mode === "dry-run",
      dropsListed: listsEarly,
    });
  return reports.reduce((worst: number, { outcome }) => Math.max(worst, EXIT_CODES[outcome]), EXIT.ok);
}

function modeOf(operands: readonly string[], options: MigrateFlags): OutputMode {
  const { from, to, via, plan } = options;
  if (
    [from, to, ...via, ...plan, ...new Set(operands), ...options["files-from"]].filter((path) => path === "-").length >
    1
  ) {
    throw new UsageError("only one input can come from standard input");
  }
  const modes = (["output", "in-place", "dry-run"] as const).filter((mode) => options[mode]);
  if (modes.length > 1)
    throw new UsageError(
      `--${modes[0]} and --${modes[1]} exclude each other`,
      "choose one of -o DIR, --in-place and --dry-run",
    );
  return modes[0] ?? "stdout";
}

function checkInputs(inputs: readonly InputFile[], mode: OutputMode): void {
  if (mode === "stdout" && inputs.length > 1) {
    throw new UsageError(
      `${inputs.length} documents cannot all go to standard output`,
      "pass -o DIR, --in-place or --dry-run",
    );
  }
  if ((mode === "output" || mode === "in-place") && inputs.some(({ path }) => path === "-")) {
    throw new UsageError(
      `standard input has no file name for --${mode}`,
      "leave the option out, and the result goes to standard output",
    );
  }
}

async function planFrom(path: string): Promise<MigrationSetup["plans"][number]> {
  const source = sourceOf(path);
  const [file, content] = [sourceName(source), await readWhole(source)];
  rememberSource(file, sourceOfContent(content));
  return { file, content };
}
