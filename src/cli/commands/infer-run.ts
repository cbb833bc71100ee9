// Runs `xmlkit infer`.

import { basename, dirname, join, resolve } from "node:path";
import { infer, notesOnFolder } from "../../infer/index.js";
import { isFreeBeside } from "../../infer/side-files.js";
import { type OutputFile, refuseToReplaceInputs, writeFilesAtomically } from "../../node/atomic-write.js";
import { type Diagnostic, plural, quote } from "../../support/diagnostic.js";
import { preventsVerdict, UsageError } from "../../support/errors.js";
import { host } from "../../support/host.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { catalogsFrom, inputsFrom, sourceOf } from "../inputs.js";
import { withProgress } from "../progress.js";
import { printDiagnostics, printLines, writeOutput } from "../terminal.js";
import type { inferCommand } from "./infer.js";
import { extendedOutputs, warningsOnMoving } from "./infer-extended.js";

export async function runInfer(operands: string[], options: OptionsOf<typeof inferCommand>): Promise<number> {
  const { profile: profiles, "save-profile": profilePath, report: reportPath, extend } = options;
  const output = outputFileFrom(options);
  const profilesAlone = profiles.length > 0 && operands.length + options["files-from"].length === 0;
  const types = typesFrom(options.type);
  const tolerate = percentageFrom(options.tolerate);
  const folderNotes: Diagnostic[] = [];
  const inputs = profilesAlone
    ? []
    : await inputsFrom(operands, options, { onFolder: (...files) => folderNotes.push(...notesOnFolder(...files)) });
  const samples = [...inputs.map(({ path }) => path), ...options["files-from"]];
  checkTargets(output === undefined ? [] : [output], samples, options);

  const needsCatalogs = options["load-external"] || options.xinclude || extend !== undefined;
  const catalogs = needsCatalogs ? await catalogsFrom(options) : [];
  const result = await withProgress("Reading", inputs, (onProgress) =>
    infer(
      inputs.map((input) => (input.path === "-" ? sourceOf("-") : input)),
      {
        style: options.style,
        datatypes: options.datatypes,
        enums: options.enums,
        tolerate,
        explain: options.explain,
        keys: options.keys,
        xsdVersion: options["xsd-version"],
        types,
        optional: options.optional,
        repeat: options.repeat,
        enum: options.enum,
        open: options.open,
        extend: extend === undefined ? undefined : sourceOf(extend),
        // A device such as /dev/stdout has no folder for further files.
        fileName: output === undefined || host.stat(output)?.kind === "other" ? undefined : basename(output),
        mayWrite: (file) => output === undefined || isFreeBeside(output, file),
        profiles: profiles.map(sourceOf),
        keepGoing: options["keep-going"],
        jobs: options.jobs,
        loadExternal: options["load-external"],
        xinclude: options.xinclude,
        fragments: options.fragments,
        catalogs,
        limits: limitsFrom(options),
        onProgress,
      },
    ),
  );

  const files: OutputFile[] = result.extended ? extendedOutputs(result.extended, output) : [];
  if (output !== undefined && !result.extended) {
    for (const [index, { name, text }] of result.files.entries()) {
      files.push({ path: index === 0 ? output : join(dirname(output), name), content: text });
    }
  }
  const schemaPaths = files.map(({ path }) => path);
  if (schemaPaths.length > 1) checkTargets(schemaPaths, samples, options);
  if (profilePath !== undefined) files.push({ path: profilePath, content: result.profile });
  if (reportPath !== undefined)
    files.push({ path: reportPath, content: `${JSON.stringify(result.report, null, 2)}\n` });
  if (files.length > 0) await printDiagnostics(await writeFilesAtomically(files));
  if (output === undefined) writeOutput(result.extended?.[0].bytes ?? result.schema);

  const moved = result.extended && output !== undefined ? warningsOnMoving(result.extended, output) : [];
  await printDiagnostics([...folderNotes, ...result.diagnostics, ...moved]);
  // Even --quiet does not hide that the schema rests on less than was given.
  const kind = result.diagnostics.some(preventsVerdict) ? "file" : "malformed file";
  await printList(`Skipped ${plural(result.skipped.length, kind)}:`, result.skipped);
  await printList(`The schema refuses ${plural(result.refused.length, "sample")}:`, result.refused);
  return EXIT.ok;
}

async function printList(heading: string, names: readonly string[]): Promise<void> {
  if (names.length > 0) await printLines("stderr", [heading, ...names.map((name) => `  ${name}`)]);
}

/** Refuses outputs that would replace an input or each other. */
function checkTargets(
  schemaPaths: readonly string[],
  samples: readonly string[],
  options: OptionsOf<typeof inferCommand>,
): void {
  const { profile: profiles, "save-profile": profile, report, extend } = options;
  const extended = extend === undefined ? [] : [extend];
  refuseToReplaceInputs(schemaPaths, [...samples, ...profiles]);
  // Saving over a profile that was read is how it grows.
  if (profile !== undefined) refuseToReplaceInputs([profile], [...samples, ...extended]);
  if (report !== undefined) refuseToReplaceInputs([report], [...samples, ...profiles, ...extended]);
  const taken = new Map(schemaPaths.map((path) => [resolve(path), "schema"]));
  for (const [noun, flag, path] of [
    ["profile", "--save-profile", profile],
    ["report", "--report", report],
  ] as const) {
    if (path === undefined) continue;
    if (path === "-") throw new UsageError(`${flag} needs a file: standard output is for the schema`);
    const other = taken.get(resolve(path));
    if (other) throw new UsageError(`the ${other} and the ${noun} would both be written to ${path}`);
    taken.set(resolve(path), noun);
  }
}

function typesFrom(words: readonly string[]): Record<string, string> {
  const types = new Map<string, string>();
  for (const word of words) {
    const [, path, type] = /^([^=]+)=(.+)$/.exec(word) ?? [];
    if (!path)
      throw new UsageError(`--type needs PATH=TYPE, not ${quote(word)}`, "for example, --type /order/id=xs:string");
    if ((types.get(path) ?? type) !== type) throw new UsageError(`--type gives ${path} two types`);
    types.set(path, type);
  }
  return Object.fromEntries(types);
}

function percentageFrom(word: string | undefined): number | undefined {
  if (word === undefined) return undefined;
  if (!/^(\d+\.?\d*|\.\d+)%?$/.test(word))
    throw new UsageError(`--tolerate needs a percentage such as 1 or 0.5, not ${quote(word)}`);
  return Number.parseFloat(word);
}
