// Files that this process was started with, such as its standard output.
import { errorCode } from "../support/errors.js";
import { fs } from "./fs.js";

/** The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. Standard input is not among them. */
export function descriptorNamed(path: string): number | undefined {
  const match = /^\/dev\/std(out|err)$|^\/(?:dev|proc\/self)\/fd\/([1-9]\d*)$/.exec(path);
  if (!match) return undefined;
  return match[1] === undefined ? Number(match[2]) : match[1] === "out" ? 1 : 2;
}

/** Writes all of `content` before it returns. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      // A parent process has left the pipe non-blocking, so we wait a moment for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Whether a write failed because nobody reads the pipe any more. */
export function readerHasLeft(error: unknown): boolean {
  return ["EPIPE", "ECONNRESET", "EOF"].includes(errorCode(error) as string);
}
