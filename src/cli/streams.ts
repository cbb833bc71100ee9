// Blocking writes to standard output and standard error.
import { readerHasLeft, writeAll } from "../node/descriptors.js";
import { fs } from "../node/fs.js";
import { fileError } from "../support/errors.js";
import { remember } from "../support/memo.js";

export type StreamName = "stdout" | "stderr";

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
const terminals = new Map<StreamName, boolean>();
const closed = new Set<StreamName>();

export function isTerminal(stream: StreamName): boolean {
  // Touching process.stdout loads Node's stream classes, which a pipe or a file can do without.
  return remember(terminals, stream, () => isDevice(DESCRIPTORS[stream]) && process[stream].isTTY === true);
}

function isDevice(descriptor: number): boolean {
  try {
    return fs.fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Whether the stream may carry colour and a spinner. */
export function isCapableTerminal(stream: StreamName): boolean {
  return isTerminal(stream) && process.env.TERM !== "dumb";
}

/**
 * Writes all of `content` before it returns, so that nothing queues in memory or is lost at exit.
 * A reader that has left is not an error. Any other failure of standard output throws FileError.
 */
export function writeWhole(stream: StreamName, content: string | Uint8Array): void {
  // Only the stream object knows how to put Unicode on a Windows console.
  if (isTerminal(stream)) return void process[stream].write(content);
  try {
    if (!closed.has(stream)) writeAll(DESCRIPTORS[stream], content);
  } catch (error) {
    closed.add(stream);
    if (stream === "stdout" && !readerHasLeft(error)) throw fileError("write", "standard output", error);
  }
}
