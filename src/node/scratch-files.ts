// Temporary files for what is too large for memory. Each is unlinked as soon as it is open, so that nothing is left
// behind, however the process ends.
import { join } from "node:path";
import type { ByteStore } from "../migrate/stored-document.js";
import { fileError } from "../support/errors.js";
import { fs } from "./fs.js";

const CHUNK = 256 * 1024;

/** Opens stores, and closes them all at once. */
export class ScratchFiles {
  private readonly descriptors: number[] = [];

  /** This and the store's `write` throw FileError. */
  open(): ByteStore {
    const folder = process.getBuiltinModule("node:os").tmpdir();
    const path = join(folder, `xmlkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const writing = <Result>(step: () => Result): Result => {
      try {
        return step();
      } catch (error) {
        throw fileError("write", path, error);
      }
    };
    const descriptor = writing(() => fs.openSync(path, "wx+", 0o600));
    this.descriptors.push(descriptor);
    writing(() => fs.unlinkSync(path));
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
