// Keeps compressed text in a temporary file, one for each thread.
import type { Spool, SpooledText } from "../support/host.js";
import { lazy } from "../support/memo.js";
import { fs } from "./fs.js";
import { openNamelessFile } from "./nameless-file.js";

const zlib = (): typeof import("node:zlib") => process.getBuiltinModule("node:zlib");

const openSpoolFile = lazy(openNamelessFile);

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
