// Turns operands into sources: files, folders, globs, lists and standard input.

import { findFiles } from "../node/find-files.js";
import { type Diagnostic, startOf, warningAt } from "../support/diagnostic.js";
import { FileError, UsageError } from "../support/errors.js";
import { type FindOptions, host, type InputFile } from "../support/host.js";
import { fromFileUrl } from "../support/paths.js";
import { readWhole, type Source } from "../support/source.js";
import { rememberSource } from "./quoted-sources.js";
import { printDiagnostics } from "./terminal.js";

export const STDIN_NAME = "<stdin>";

/** How much of standard input is kept, to show the lines that errors point at. */
const STDIN_KEPT = 8 * 1024 * 1024;

/** The source that an operand names: `-` is standard input, which is not touched until it is read. */
export function sourceOf(path: string): Source {
  return path === "-" ? { name: STDIN_NAME, stream: readStandardInput() } : { path };
}

async function* readStandardInput(): AsyncGenerator<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  const replay = async function* (): AsyncGenerator<Uint8Array> {
    yield* kept;
  };
  rememberSource(STDIN_NAME, { stream: { [Symbol.asyncIterator]: replay } });
  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>) {
    if (size < STDIN_KEPT) kept.push(chunk);
    size += chunk.length;
    yield chunk;
  }
}

/** The files that the operands and `--files-from` name, less those of `--exclude`. Rejects where none is left. */
export async function inputsFrom(
  operands: readonly string[],
  options: { readonly "files-from"?: readonly string[]; readonly exclude: readonly string[] },
  { keepMissing, onFolder }: Pick<FindOptions, "keepMissing" | "onFolder"> = {},
): Promise<InputFile[]> {
  const lists = options["files-from"] ?? [];
  if (lists.includes("-") && operands.includes("-")) {
    throw new UsageError("standard input cannot be both a document and the list of --files-from");
  }
  let inputs = operands;
  for (const list of lists) inputs = inputs.concat(await readList(list));
  if (inputs.length === 0) {
    if (lists.length > 0) throw new UsageError("the list of --files-from is empty", "give one path on each line");
    throw new UsageError("no input: name a file, a folder, a glob, or - for standard input");
  }
  const notes: Diagnostic[] = [];
  try {
    return await findFiles(inputs, {
      exclude: options.exclude,
      keepMissing,
      onFolder,
      onNote: (note) => notes.push(note),
    });
  } finally {
    await printDiagnostics(notes);
  }
}

async function readList(path: string): Promise<string[]> {
  const { pathsInList } = await import("./file-list.js");
  return pathsInList(Buffer.from(await readWhole(sourceOf(path))));
}

/** The catalogs of `--catalog`, then those of XML_CATALOG_FILES: paths or file: URLs, parted by spaces as for libxml2. */
export async function catalogsFrom(options: { readonly catalog: readonly string[] }): Promise<string[]> {
  const listed = process.env.XML_CATALOG_FILES?.trim() ?? "";
  const catalogs = [...options.catalog];
  for (const entry of host.stat(listed) ? [listed] : (listed.match(/\S+/g) ?? [])) {
    const path = fromFileUrl(entry) ?? entry;
    const missing = `XML_CATALOG_FILES names ${entry}, which is not a local file`;
    const faults = host.stat(path) ? await faultsOfCatalog(path) : [warningAt(startOf(""), "missing-catalog", missing)];
    if (faults.length === 0) catalogs.push(path);
    else await printDiagnostics(faults);
  }
  return catalogs;
}

/** Why a file in XML_CATALOG_FILES cannot be used, as warnings. The user may not have set that variable at all. */
async function faultsOfCatalog(path: string): Promise<Diagnostic[]> {
  // A pipe can be read only once.
  if (host.stat(path)?.kind === "other") return [];
  const { readCatalogFile } = await import("../xml/catalog-file.js");
  try {
    readCatalogFile(path, () => {});
    return [];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const hint = "XML_CATALOG_FILES names this catalog, which is skipped";
    return error.diagnostics.map((fault) => ({ ...fault, severity: "warning", hint }));
  }
}
