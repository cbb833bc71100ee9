// Runs `xmlkit infer`.

import { basename, dirname, join, resolve } from "node:path";
import { infer } from "../../infer/index.js";
import { isFreeBeside } from "../../infer/side-files.js";
import { type OutputFile, refuseToReplaceInputs, writeFilesAtomically } from "../../node/atomic-write.js";
import { plural } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { host } from "../../support/host.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { catalogsFrom, inputsFrom, sourceOf } from "../inputs.js";
import { withProgress } from "../progress.js";
import { printDiagnostics, printLines, writeOutput } from "../terminal.js";
import type { inferCommand } from "./infer.js";

export async function runInfer(operands: string[], options: OptionsOf<typeof inferCommand>): Promise<number> {
  const { profile: profiles, "save-profile": profilePath } = options;
  const output = outputFileFrom(options);
  const profilesAlone = profiles.length > 0 && operands.length + options["files-from"].length === 0;
  const inputs = profilesAlone ? [] : await inputsFrom(operands, options);
  const samples = inputs.map(({ path }) => path);
  const checkTargets = (schemaPaths: readonly string[]): void => {
    refuseToReplaceInputs(schemaPaths, [...samples, ...profiles, ...options["files-from"]]);
    if (profilePath === undefined) return;
    // Saving over a profile that was read is how it grows.
    refuseToReplaceInputs([profilePath], [...samples, ...options["files-from"]]);
    if (schemaPaths.some((path) => resolve(path) === resolve(profilePath))) {
      throw new UsageError(`the schema and the profile would both be written to ${profilePath}`);
    }
  };
  checkTargets(output === undefined ? [] : [output]);
  if (profilePath === "-") throw new UsageError("--save-profile needs a file: standard output is for the schema");

  const catalogs = options["load-external"] || options.xinclude ? await catalogsFrom(options) : [];
  const result = await withProgress("Reading", inputs, (onProgress) =>
    infer(
      inputs.map((input) => (input.path === "-" ? sourceOf("-") : input)),
      {
        style: options.style,
        datatypes: options.datatypes,
        enums: options.enums,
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

  const files: OutputFile[] = [];
  if (output !== undefined) {
    for (const [index, { name, text }] of result.files.entries()) {
      files.push({ path: index === 0 ? output : join(dirname(output), name), content: text });
    }
  }
  if (files.length > 1) checkTargets(files.map(({ path }) => path));
  if (profilePath !== undefined) files.push({ path: profilePath, content: result.profile });
  if (files.length > 0) await printDiagnostics(await writeFilesAtomically(files));
  if (output === undefined) writeOutput(result.schema);

  await printDiagnostics(result.diagnostics);
  // Even --quiet does not hide that the schema rests on less than was given.
  const { skipped } = result;
  if (skipped.length > 0) {
    await printLines("stderr", [
      `Skipped ${plural(skipped.length, "malformed file")}:`,
      ...skipped.map((name) => `  ${name}`),
    ]);
  }
  return EXIT.ok;
}
