// Keeps compressed text in a temporary file, one for each thread. The file loses its name as soon as it is open, so
// nothing is left behind however the process ends.
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Spool, SpooledText } from "../support/host.js";
import { lazy } from "../support/memo.js";
import { fs } from "./fs.js";

const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

const openSpoolFile = lazy((): number => {
  const path = join(tmpdir(), `xmlkit-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(path, "wx+", 0o600);
  fs.unlinkSync(path);
  return descriptor;
});

let size = 0;

export const spool: Spool = {
  put(text): SpooledText {
    const packed = zlib().deflateRawSync(text, { level: 1 });
    try {
      const descriptor = openSpoolFile();
      const length = fs.writeSync(descriptor, packed, 0, packed.length, size);
      size += length;
      if (length === packed.length) return { descriptor, offset: size - length, length };
    } catch {
      // Without a temporary folder, or room in it, the text stays in memory, where it is small now.
    }
    return new Uint8Array(packed);
  },
  get(spooled) {
    if (spooled instanceof Uint8Array) return zlib().inflateRawSync(spooled).toString();
    const packed = Buffer.allocUnsafe(spooled.length);
    fs.readSync(spooled.descriptor, packed, 0, spooled.length, spooled.offset);
    return zlib().inflateRawSync(packed).toString();
  },
};
