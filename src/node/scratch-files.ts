// Temporary files for the documents of a migration that are too large for memory.
import type { ByteStore } from "../migrate/stored-document.js";
import { fileError } from "../support/errors.js";
import { fs } from "./fs.js";
import { openNamelessFile, temporaryFolder } from "./nameless-file.js";

const CHUNK = 256 * 1024;

/** Opens stores, and closes them all at once. */
export class ScratchFiles {
  private readonly descriptors: number[] = [];

  /** This and the store's `write` throw FileError. */
  open(): ByteStore {
    const descriptor = writing(openNamelessFile);
    this.descriptors.push(descriptor);
    return {
      write: (bytes) => writing(() => fs.writeFileSync(descriptor, bytes)),
      *chunks() {
        for (let position = 0; ; ) {
          const chunk = Buffer.allocUnsafeSlow(CHUNK);
          const length = fs.readSync(descriptor, chunk, 0, CHUNK, position);
          if (length === 0) return;
          position += length;
          yield chunk.subarray(0, length);
        }
      },
    };
  }

  close(): void {
    for (const descriptor of this.descriptors.splice(0)) fs.closeSync(descriptor);
  }
}

function writing<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw fileError("write", temporaryFolder(), error);
  }
}
