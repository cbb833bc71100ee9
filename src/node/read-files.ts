// Reads files in chunks.
import type { Stats } from "node:fs";
import { systemPath } from "./file-names.js";
import { fs } from "./fs.js";

const CHUNK_SIZE = 256 * 1024;

/** For callers that meet the real failure later, when they open the file. */
export function statOrNothing(path: string): Stats | undefined {
  try {
    return fs.statSync(systemPath(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Each chunk is valid until the next one is asked for. */
export function readChunks(path: string): Iterator<Uint8Array> | AsyncIterator<Uint8Array> {
  // Opening a named pipe would block, so the kind must be known first. The size then saves the read that finds the end.
  const stats = fs.statSync(systemPath(path));
  return stats.isFile() ? readRegularFile(path, stats.size) : readPipe(path);
}

/** The buffer of the last file that was closed, so that many small files do not each allocate one. */
let spareBuffer: Uint8Array | undefined;

/** Blocking reads: for many small files, several times faster than streams. */
function* readRegularFile(path: string, size: number): Generator<Uint8Array> {
  const descriptor = fs.openSync(systemPath(path), "r");
  const buffer = spareBuffer ?? new Uint8Array(CHUNK_SIZE);
  spareBuffer = undefined;
  try {
    let total = 0;
    do {
      const count = fs.readSync(descriptor, buffer, 0, CHUNK_SIZE, null);
      if (count === 0) return;
      total += count;
      yield buffer.subarray(0, count);
    } while (total !== size);
  } finally {
    fs.closeSync(descriptor);
    spareBuffer = buffer;
  }
}

/** A pipe or a device may keep us waiting for ever, so it is read without blocking the thread. */
async function* readPipe(path: string): AsyncGenerator<Uint8Array> {
  const file = await fs.promises.open(systemPath(path));
  const buffer = new Uint8Array(CHUNK_SIZE);
  try {
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, CHUNK_SIZE, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
