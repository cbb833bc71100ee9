// Everything that xmlkit prints goes through here, and is made safe for terminals and CI logs on the way.
import type { Diagnostic } from "../support/diagnostic.js";
import { showControls } from "../support/safe-text.js";
import { usesColour } from "./colour.js";
import { jsonPieces } from "./json.js";
import { type Line, renderLines } from "./lines.js";
import { isTerminal, type StreamName, writeWhole } from "./streams.js";

let quiet = false;
let eraseProgress: (() => void) | undefined;

export function setQuiet(value: boolean): void {
  quiet = value;
}

export function isQuiet(): boolean {
  return quiet;
}

/** Names the function that takes the progress line off the screen. It is called before anything else is printed. */
export function setProgressEraser(erase: () => void): void {
  eraseProgress = erase;
}

function write(stream: StreamName, content: string | Uint8Array): void {
  eraseProgress?.();
  writeWhole(stream, content);
}

/** Writes a result, such as a schema, to standard output: byte for byte, except for control characters on a terminal. */
export function writeOutput(content: string | Uint8Array): void {
  write("stdout", isTerminal("stdout") ? showControls(Buffer.from(content).toString()) : content);
}

const BATCH_SIZE = 64 * 1024;

/** Joins small pieces of text into batches that are worth a write each. */
export function* inBatches(pieces: Iterable<string>): Generator<string> {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < BATCH_SIZE) continue;
    yield pending;
    pending = "";
  }
  yield pending;
}

/** As `writeOutput`, for a result that is made as it is written. */
export function writePieces(pieces: Iterable<string>): void {
  for (const batch of inBatches(pieces)) writeOutput(batch);
}

/** An iterator in `value` is written as an array, one item at a time. */
export function writeJson(value: unknown): void {
  writePieces(jsonPieces(value));
}

export async function printLines(stream: StreamName, lines: Iterable<Line>): Promise<void> {
  (await linePrinter(stream))(lines);
}

/** `printLines`, for a caller that cannot wait each time. */
export async function linePrinter(stream: StreamName): Promise<(lines: Iterable<Line>) => void> {
  const chalk = usesColour(stream) ? new (await import("chalk")).Chalk({ level: 1 }) : undefined;
  return (lines) => {
    for (const batch of inBatches(renderLines(lines, chalk))) write(stream, batch);
  };
}

/** Remarks on standard error, which `--quiet` drops. */
export async function printNotes(...lines: Line[]): Promise<void> {
  if (!quiet) await printLines("stderr", lines);
}

/** Prints each diagnostic with its line of source. `--quiet` keeps only the errors. */
export async function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: StreamName = "stderr",
): Promise<void> {
  const shown = quiet ? diagnostics.filter(({ severity }) => severity === "error") : diagnostics;
  if (shown.length === 0) return;
  const { diagnosticLines } = await import("./diagnostic-lines.js");
  await printLines(stream, await diagnosticLines(shown));
}
