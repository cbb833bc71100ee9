// Where `migrate -o DIR` puts each result.
import { dirname, join, resolve, sep } from "node:path";
import { statOrNothing } from "../../node/read-files.js";
import type { InputFile } from "../../support/host.js";

/** Each keeps its path below the deepest folder that holds all the inputs, and every folder that was named. */
export function outputPaths(paths: readonly string[], operands: readonly string[], folder: string): string[] {
  const files = paths.map((path) => resolve(path));
  const named = new Set(paths);
  const folders = operands.filter((operand) => !named.has(operand)).map(folderNamedBy);
  let [base] = folders.length > 0 ? folders : [dirname(files[0])];
  for (const inner of new Set([...folders, ...files.map(dirname)])) {
    while (!isWithin(inner, base) && dirname(base) !== base) base = dirname(base);
  }
  // On Windows, inputs on two drives have no folder in common.
  return files.map((file) => join(folder, isWithin(file, base) ? file.slice(base.length) : file.replace(":", "")));
}

/** A folder itself; for a glob, the last folder before its pattern. */
function folderNamedBy(operand: string): string {
  let folder = resolve(operand);
  while (!statOrNothing(folder)?.isDirectory() && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** An output folder inside a folder that is searched would otherwise feed a second run with the first one's results. */
export function withoutEarlierResults(
  inputs: readonly InputFile[],
  folder: string,
  operands: readonly string[],
): readonly InputFile[] {
  const [output, named] = [resolve(folder), new Set(operands)];
  if (!statOrNothing(output)) return inputs;
  const paths = new Set(inputs.map(({ path }) => path));
  const isSearchedItself = operands.some((operand) => !paths.has(operand) && isWithin(folderNamedBy(operand), output));
  const kept = inputs.filter(({ path }) => named.has(path) || !isWithin(resolve(path), output));
  return isSearchedItself || kept.length === 0 ? inputs : kept;
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
