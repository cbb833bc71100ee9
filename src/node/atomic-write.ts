// Writes outputs whole or not at all, and never over an input.
import { type Diagnostic, plural, startOf, warningAt } from "../support/diagnostic.js";
import { fileError, UsageError } from "../support/errors.js";
import { readerHasLeft, writeAll } from "./descriptors.js";
import { type Destination, destinationOf, type FileDestination, StagedFile } from "./destination.js";
import { systemPath } from "./file-names.js";
import { fs } from "./fs.js";
import { statOrNothing } from "./read-files.js";
import { beforeInterrupt, protectingWrites, uninterrupted } from "./signals.js";

export interface OutputFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/**
 * Writes every file whole, or none: all are staged beside their targets before the first is renamed into place.
 * A symbolic link is written through. Gives a warning for each file that is parted from its hard links.
 */
export async function writeFilesAtomically(outputs: readonly OutputFile[]): Promise<Diagnostic[]> {
  // Every path is checked before anything is written.
  const located = outputs.map((output) => ({ ...output, ...locate(output.path) }));
  const files: (OutputFile & FileDestination)[] = [];
  for (const output of located) {
    const { path, content } = output;
    if (output.kind === "file") files.push(output);
    else if (output.kind === "descriptor") writeToOpenFile(path, output.descriptor, content);
    else await writeToDevice(path, content);
  }
  if (files.length > 0) await protectingWrites(() => uninterrupted(() => replaceAll(files)));
  return files.flatMap((file) => partedLinks(file.path, file));
}

/** As `writeFilesAtomically`, for one file that is too large to hold. For Ctrl-C to be heard, `produce` must take turns. */
export async function writeFileInPieces(
  path: string,
  produce: (write: (piece: string | Uint8Array) => void) => Promise<void>,
): Promise<Diagnostic[]> {
  const destination = locate(path);
  if (destination.kind !== "file") {
    const isDevice = destination.kind === "device";
    const descriptor = isDevice
      ? withFileError(path, () => fs.openSync(systemPath(path), "w"))
      : destination.descriptor;
    try {
      await produce((piece) => writeToOpenFile(path, descriptor, piece));
    } finally {
      if (isDevice) fs.closeSync(descriptor);
    }
    return [];
  }
  let staged: StagedFile | undefined;
  const withdraw = beforeInterrupt(() => staged?.discard());
  try {
    const file = withFileError(path, () => new StagedFile(destination));
    staged = file;
    await produce((piece) => withFileError(path, () => fs.writeFileSync(file.descriptor, piece)));
    withFileError(path, () => file.seal());
    withFileError(path, () => file.moveIntoPlace());
    return partedLinks(path, destination);
  } finally {
    staged?.discard();
    await withdraw();
  }
}

/** Runs one step of writing an output, and turns its failure into a FileError. */
function withFileError<Result>(path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function locate(path: string): Destination {
  return withFileError(path, () => destinationOf(path));
}

/** A pipe may keep us waiting, so call this while Ctrl-C still has nothing to clean up. */
async function writeToDevice(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await fs.promises.writeFile(systemPath(path), content);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function writeToOpenFile(path: string, descriptor: number, content: string | Uint8Array): void {
  try {
    writeAll(descriptor, content);
  } catch (error) {
    if (!readerHasLeft(error)) throw fileError("write", path, error);
  }
}

function replaceAll(files: readonly (OutputFile & FileDestination)[]): void {
  const staged: StagedFile[] = [];
  try {
    for (const file of files) {
      withFileError(file.path, () => {
        const next = new StagedFile(file);
        staged.push(next);
        fs.writeFileSync(next.descriptor, file.content);
        next.seal();
      });
    }
    for (const [index, { path }] of files.entries()) withFileError(path, () => staged[index].moveIntoPlace());
  } catch (error) {
    for (const file of staged) file.discard();
    throw error;
  }
}

/** To keep its links, a file would have to be overwritten, which a crash could leave half done. */
function partedLinks(path: string, { existing }: FileDestination): Diagnostic[] {
  if (!existing || existing.nlink < 2) return [];
  const message = `${path} had ${plural(existing.nlink - 1, "other hard link")}, where the old content stays`;
  return [warningAt(startOf(path), "hard-link", message, "to join them again, use ln -f")];
}

/** Throws UsageError where an output is one of the inputs, under any name. */
export function refuseToReplaceInputs(outputs: readonly string[], inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = statOrNothing(path);
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const existing = new Map(outputs.map((path) => [identity(path), path]));
  existing.delete(undefined);
  if (existing.size === 0) return;
  for (const input of inputs) {
    const output = existing.get(identity(input));
    if (output !== undefined) {
      throw new UsageError(`the output ${output} would replace the input ${input}`, "choose another output path");
    }
  }
}
