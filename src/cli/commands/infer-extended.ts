// Decides where the files of a schema go after `infer --extend`. They refer to each other by relative paths, so they
// must stay together.
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { ExtendedFile } from "../../infer/index.js";
import { type OutputFile, refuseToReplaceInputs } from "../../node/atomic-write.js";
import { type Diagnostic, listOf, startOf, warningAt } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { isFile } from "../../support/host.js";

/** The files to write. Without `output`, the caller prints the main file. */
export function extendedOutputs([main, ...others]: readonly ExtendedFile[], output: string | undefined): OutputFile[] {
  // Naming the schema as the output edits it in place.
  if (output !== undefined && resolve(output) === resolve(main.source)) {
    return [main, ...others]
      .filter(({ changed }) => changed)
      .map(({ source, bytes }) => ({ path: source, content: bytes }));
  }
  const folder = output === undefined ? undefined : dirname(output);
  const isMoved = folder !== undefined && resolve(folder) !== resolve(dirname(main.source));
  const copied = others.filter(({ name }) => isMoved && !name.startsWith("../") && !isAbsolute(name));
  const stranded = others.filter((file) => file.changed && !copied.includes(file)).map(({ source }) => source);
  if (stranded.length > 0) {
    const hint = `give -o ${main.source} to edit the files in place, or an output in another folder`;
    throw new UsageError(
      `${listOf(stranded, "and", 5)} would change too, and cannot be written beside the output`,
      hint,
    );
  }
  if (output === undefined) return [];
  const files = [
    { path: output, content: main.bytes },
    ...copied.map(({ name, bytes }) => ({ path: join(dirname(output), name), content: bytes })),
  ];
  refuseToReplaceInputs(
    files.map(({ path }) => path),
    [main, ...others].map(({ source }) => source),
  );
  return files;
}

/** Warns of the files above the schema's folder that the output refers to, and that are not found from where it is. */
export function warningsOnMoving([main, ...others]: readonly ExtendedFile[], output: string): Diagnostic[] {
  const lost = others.filter(
    ({ name }) => name.startsWith("../") && main.text.includes(name) && !isFile(join(dirname(output), name)),
  );
  if (lost.length === 0) return [];
  const names = lost.map(({ name }) => name);
  const message = `${output} refers to ${listOf(names, "and", 3)}, which it will not find from its folder`;
  return [warningAt(startOf(""), "moved-schema", message, `move it beside ${main.source}`)];
}
