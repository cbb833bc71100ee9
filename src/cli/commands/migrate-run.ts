// Runs `xmlkit migrate`.
import { normalize } from "node:path";
import { refuseToReplaceInputs } from "../../node/atomic-write.js";
import {
  type FileReport,
  type MigrationSetup,
  migrateShare,
  migrationFor,
  type ResultSink,
} from "../../node/migrate-files.js";
import { statOrNothing } from "../../node/read-files.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { type InputFile, isFile } from "../../support/host.js";
import { readWhole, sourceName, sourceOfContent } from "../../support/source.js";
import { decodeText } from "../../xml/decode.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom } from "../common-options.js";
import { inputsFrom, sourceOf } from "../inputs.js";
import { filesOf, loadingFrom, loadVersion } from "../load-schema.js";
import { outputPaths, withoutEarlierResults } from "../migrate/outputs.js";
import { printDrops, printJsonReport, printTextReport, type ShownReport } from "../migrate/report.js";
import { scheduleMigration } from "../migrate/schedule.js";
import { rememberSource } from "../quoted-sources.js";
import { isTerminal } from "../streams.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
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
  const schemas = [await loadVersion(from, loading), await loadVersion(to, loading)] as const;
  await printDiagnostics(warnings);

  const paths = inputs.map(({ path }) => path);
  const outputs = mode === "in-place" ? paths : output === undefined ? undefined : outputPaths(paths, operands, output);
  const others = [...filesOf(schemas), options.plan ?? ""];
  // A folder that is yet to be made holds no input.
  if (outputs && output !== undefined && statOrNothing(normalize(output)))
    refuseToReplaceInputs(outputs, [...paths, ...others]);
  const setup: MigrationSetup = {
    documents: paths.map(sourceOf),
    outputs,
    inPlace: mode === "in-place",
    schemas: [from, to],
    plan: options.plan === undefined ? undefined : await planFrom(options.plan),
    allowLoss: options["allow-loss"],
    catalogs: loading.catalogs,
    limits: limitsFrom(options),
    loadExternal: loading.loadExternal,
    lenient: loading.lenient,
  };
  const migration = migrationFor(...schemas, setup);

  const extras = new Map<number, Partial<ShownReport>>();
  const onResult = await sinkFor(mode, setup, options.format === "json" ? extras : undefined);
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
    { printsAsItGoes, canUseWorkers: !printsAsItGoes && [from, to, ...setup.catalogs].every(isFile) },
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
  const { from, to, plan } = options;
  if ([from, to, plan, ...new Set(operands), ...options["files-from"]].filter((path) => path === "-").length > 1) {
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

async function planFrom(path: string): Promise<MigrationSetup["plan"]> {
  const source = sourceOf(path);
  const [file, content] = [sourceName(source), await readWhole(source)];
  rememberSource(file, sourceOfContent(content));
  return { file, content };
}

/** What takes the results that are not written to files. In a JSON report they are fields, and go to `extras`. */
async function sinkFor(
  mode: OutputMode,
  { documents }: MigrationSetup,
  extras: Map<number, Partial<ShownReport>> | undefined,
): Promise<ResultSink | undefined> {
  if (mode === "dry-run") {
    const { patchOf, unifiedDiff } = await import("../migrate/unified-diff.js");
    return (item, _, edit, original) => {
      const isForPatch = edit && !extras && !isTerminal("stdout");
      const patch = isForPatch && patchOf(sourceName(documents[item]), original, edit.bytes);
      if (patch) return writeOutput(patch);
      // A patch for a UTF-8 file has to match its byte-order mark too.
      const mark = edit?.bytes[0] === 0xef ? "\ufeff" : "";
      const diff = edit && unifiedDiff(sourceName(documents[item]), mark + edit.before, mark + edit.text);
      if (extras) extras.set(item, { diff });
      else if (diff) writeOutput(diff);
    };
  }
  if (mode !== "stdout") return undefined;
  return async (item, stored) => {
    if (!extras) return writeOutput(stored);
    const content = typeof stored === "string" ? stored : await readWhole({ bytes: stored });
    extras.set(item, { text: decodeText(content, sourceName(documents[item])).text });
  };
}
