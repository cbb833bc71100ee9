import type Iconv from "iconv-lite";

/**
 * iconv-lite, if this is Node and it knows the encoding. Node's TextDecoder lacks some encodings, misreads
 * windows-1252 and cannot encode. It is loaded by hand so that UTF-8 never pays for it and a browser never sees it.
 */
export function iconvFor(label: string): typeof Iconv | undefined {
  // iconv-lite also takes these names, which are not character encodings.
  if (/^(hex|base64|binary)$/.test(label)) return undefined;
  try {
    const require = globalThis.process.getBuiltinModule("module").createRequire(import.meta.url);
    const iconv: typeof Iconv = require("iconv-lite");
    return iconv.encodingExists(label) ? iconv : undefined;
  } catch {
    return undefined;
  }
}
