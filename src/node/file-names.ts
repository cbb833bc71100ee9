// File names that are not UTF-8. On Unix a name is any bytes, and Node puts U+FFFD for those that it cannot decode,
// after which the file cannot be found. Here such a byte becomes a lone surrogate, from U+DC80 to U+DCFF, and turns
// back into the byte when the system is called. This is Python's "surrogateescape" (PEP 383).
import type { Dirent } from "node:fs";
import { multiByteCodePoint, sequenceLength } from "../xml/utf8.js";
import { fs } from "./fs.js";

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function nameFromBytes(bytes: Buffer): string {
  const decoded = bytes.toString();
  if (!decoded.includes("\ufffd")) return decoded;
  let name = "";
  for (let p = 0; p < bytes.length; ) {
    const codePoint = bytes[p] < 0x80 ? bytes[p] : multiByteCodePoint(bytes, p);
    name += String.fromCodePoint(codePoint < 0 ? ESCAPE_BASE + bytes[p] : codePoint);
    p += codePoint < 0 ? 1 : sequenceLength(bytes[p]);
  }
  return name;
}

export function bytesOfName(name: string): Buffer {
  const parts = name.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

/** A path as `fs` must be given it. Windows keeps its names in UTF-16, and needs no escapes. */
export function systemPath(path: string): string | Buffer {
  return ESCAPED_BYTE.test(path) && process.platform !== "win32" ? bytesOfName(path) : path;
}

/** Throws where the path leads nowhere. */
export function realPathOf(path: string): string {
  return nameFromBytes(fs.realpathSync.native(systemPath(path), "buffer"));
}

export type FolderEntry = Pick<Dirent, "name" | "isFile" | "isDirectory" | "isSymbolicLink">;

export function listFolder(folder: string): FolderEntry[] {
  const entries = fs.readdirSync(systemPath(folder), { withFileTypes: true });
  if (!entries.some(({ name }) => name.includes("\ufffd"))) return entries;
  // Node's types do not say that this encoding makes each name a Buffer.
  const options = { withFileTypes: true, encoding: "buffer" as BufferEncoding } as const;
  const exact = fs.readdirSync(systemPath(folder), options);
  return exact.map((entry) => Object.assign(entry, { name: nameFromBytes(Buffer.from(entry.name)) }));
}

/** The paths that Node decodes to `garbled`. A name from the command line has lost its bytes before we see it. */
export function pathsDecodedAs(garbled: string): string[] {
  let paths = [""];
  for (const [index, segment] of garbled.split("/").entries()) {
    paths = paths.flatMap((path) => {
      const folder = index === 0 ? "" : `${path}/`;
      if (!segment.includes("\ufffd")) return [folder + segment];
      return namesIn(folder || ".")
        .filter((name) => bytesOfName(name).toString() === segment)
        .map((name) => folder + name);
    });
  }
  return paths;
}

function namesIn(folder: string): string[] {
  try {
    return listFolder(folder).map(({ name }) => name);
  } catch {
    // The caller goes on to report the path that it was given as missing.
    return [];
  }
}
