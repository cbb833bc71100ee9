// Everything that xmlkit prints goes through here.
import type { Diagnostic } from "../support/diagnostic.js";
import { jsonPieces } from "./json.js";
import { defuseCommands, oneLine, showControls } from "./safe-text.js";
import { isCapableTerminal, isTerminal, type StreamName, writeWhole } from "./streams.js";

export type Style = "red" | "green" | "yellow" | "cyan" | "blue" | "bold" | "dim";

export interface Styled {
  readonly text: string;
  readonly styles: readonly Style[];
}

/** One line for people to read. Its text may be anything: it is made safe when it is printed. */
export type Line = string | readonly (string | Styled)[];

export function styled(text: string, ...styles: Style[]): Styled {
  return { text, styles };
}

let quiet = false;
let eraseProgress: (() => void) | undefined;

export function setQuiet(value: boolean): void {
  quiet = value;
}

export function isQuiet(): boolean {
  return quiet;
}

/** Names what takes the progress line off the screen before anything else is printed. */
export function setProgressEraser(erase: (() => void) | undefined): void {
  eraseProgress = erase;
}

export function usesColour(stream: StreamName): boolean {
  return !process.env.NO_COLOR && isCapableTerminal(stream);
}

/** Writes a result, such as a schema, to standard output: byte for byte, except for control characters on a terminal. */
export function writeOutput(content: string | Uint8Array): void {
  eraseProgress?.();
  writeWhole("stdout", isTerminal("stdout") ? showControls(Buffer.from(content).toString()) : content);
}

const WRITE_SIZE = 64 * 1024;

/** As `writeOutput`, for a result that is made as it is written. */
export function writePieces(pieces: Iterable<string>): void {
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < WRITE_SIZE) continue;
    writeOutput(pending);
    pending = "";
  }
  writeOutput(pending);
}

/** An iterator in `value` is written as an array, one item at a time. */
export function writeJson(value: unknown): void {
  writePieces(jsonPieces(value));
}

export async function printLines(stream: StreamName, lines: Iterable<Line>): Promise<void> {
  const chalk = usesColour(stream) ? new (await import("chalk")).Chalk({ level: 1 }) : undefined;
  const render = (part: string | Styled): string => {
    if (typeof part === "string") return oneLine(part);
    return part.styles.reduce((text, style) => chalk?.[style](text) ?? text, oneLine(part.text));
  };
  eraseProgress?.();
  let pending = "";
  for (const line of lines) {
    pending += `${defuseCommands(typeof line === "string" ? render(line) : line.map(render).join(""))}\n`;
    if (pending.length < WRITE_SIZE) continue;
    writeWhole(stream, pending);
    pending = "";
  }
  writeWhole(stream, pending);
}

/** Remarks on standard error, which `--quiet` drops. */
export async function printNotes(...lines: Line[]): Promise<void> {
  if (!quiet) await printLines("stderr", lines);
}

/** Prints each in its frame, with its source line. `--quiet` keeps only the errors. */
export async function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  stream: StreamName = "stderr",
): Promise<void> {
  const shown = quiet ? diagnostics.filter(({ severity }) => severity === "error") : diagnostics;
  if (shown.length === 0) return;
  const { frameAll } = await import("./frame.js");
  await printLines(stream, await frameAll(shown));
}
