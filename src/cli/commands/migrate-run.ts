import { normalize } from "node:path";
import {
  type FileReport,
  type JobSetup,
  migrateShare,
  migrationFor,
  type ResultSink,
} from "../../migrate/files/job.js";
import { refuseToReplaceInputs } from "../../support/atomic-write.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { type InputFile, statOrNothing } from "../../support/discover.js";
import { UsageError } from "../../support/errors.js";
import { runInPool, threadsFor } from "../../support/pool.js";
import { readWhole, sourceName } from "../../support/source.js";
import { decodeText } from "../../xml/decode.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom } from "../common-options.js";
import { catalogsFrom, inputsFrom, rememberSource, sourceOf } from "../inputs.js";
import { outputPaths, withoutEarlierResults } from "../migrate/outputs.js";
import { printDrops, printJsonReport, printTextReport, type ShownReport } from "../migrate/report.js";
import { withProgress } from "../progress.js";
import { loadVersion } from "../schema-version.js";
import { isTerminal } from "../streams.js";
import { printDiagnostics, writeOutput } from "../terminal.js";
import type { migrateCommand } from "./migrate.js";

type Options = OptionsOf<typeof migrateCommand>;
type Mode = "output" | "in-place" | "dry-run" | "stdout";

/** The highest of these over all files is the run's. */
const EXIT_CODES: Readonly<Record<FileReport["outcome"], number>> = {
  migrated: EXIT.ok,
  unchanged: EXIT.ok,
  refused: EXIT.finding,
  invalid: EXIT.finding,
  failed: EXIT.usage,
};

/** A byte takes about this many times as long to migrate as to validate, so a thread pays off sooner. */
const EFFORT = 3;

export async function runMigrate(operands: readonly string[], options: Options): Promise<number> {
  const { from, to, output } = options;
  if (!from || !to)
    throw new UsageError("migrate needs both schemas", "name the old one with --from and the new one with --to");
  const mode = modeOf(operands, options);
  const found = await inputsFrom(operands, options, { keepMissing: true });
  const inputs = output === undefined ? found : withoutEarlierResults(found, output, operands);
  checkInputs(inputs, mode);

  const [catalogs, limits, loadExternal] = [await catalogsFrom(options), limitsFrom(options), options["load-external"]];
  const warnings: Diagnostic[] = [];
  const loading = { catalogs, limits, loadExternal, onWarning: (warning: Diagnostic) => warnings.push(warning) };
  const schemas = [await loadVersion(from, loading), await loadVersion(to, loading)] as const;
  await printDiagnostics(warnings);

  const paths = inputs.map(({ path }) => path);
  const outputs = mode === "in-place" ? paths : output === undefined ? undefined : outputPaths(paths, operands, output);
  const others = [...schemas.flatMap(({ documents }) => documents.map(({ xml }) => xml.file)), options.plan ?? ""];
  // A folder that is yet to be made holds no input.
  if (outputs && output !== undefined && statOrNothing(normalize(output)))
    refuseToReplaceInputs(outputs, [...paths, ...others]);
  const setup: JobSetup = {
    documents: paths.map(sourceOf),
    outputs,
    inPlace: mode === "in-place",
    schemas: [from, to],
    plan: options.plan === undefined ? undefined : await planFrom(options.plan),
    allowLoss: options["allow-loss"],
    catalogs,
    limits,
    loadExternal,
  };
  const migration = migrationFor(...schemas, setup);

  const extras = new Map<number, Partial<ShownReport>>();
  const onResult = await sinkFor(mode, setup, options.format === "json" ? extras : undefined);
  const bytes = inputs.reduce((sum, { size }) => sum + size, 0);
  // A run may be killed, so what a file loses for good is listed before the file is replaced.
  const listsEarly = mode === "in-place" && migration.mayDrop;
  const beforeLoss = listsEarly
    ? (report: FileReport) => printDrops(report, options.format === "json" ? "stderr" : "stdout")
    : undefined;
  // A worker reads the schemas again, and what goes to standard output must come in order.
  const canShare = !onResult && !listsEarly && [from, to, ...catalogs].every((path) => statOrNothing(path)?.isFile());
  const threads = canShare ? await threadsFor(bytes * EFFORT, inputs.length, options.jobs) : 1;
  const shares = await withProgress("Migrating", inputs, (onProgress) =>
    runInPool({
      name: "migrate",
      job: (_, queue) => migrateShare(migration, setup, queue, onResult, beforeLoss),
      setup,
      items: inputs.length,
      threads,
      onProgress,
    }),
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

function modeOf(operands: readonly string[], options: Options): Mode {
  const { from, to, plan, output } = options;
  if (output === "" || plan === "") throw new UsageError(output === "" ? "-o needs a folder" : "--plan needs a file");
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

function checkInputs(inputs: readonly InputFile[], mode: Mode): void {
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

async function planFrom(path: string): Promise<JobSetup["plan"]> {
  const source = sourceOf(path);
  const [file, content] = [sourceName(source), await readWhole(source)];
  rememberSource(file, typeof content === "string" ? { text: content } : { bytes: content });
  return { file, content };
}

/** What takes the results that are not written to files. In a JSON report they are fields, and go to `extras`. */
async function sinkFor(
  mode: Mode,
  { documents }: JobSetup,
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
