// Legacy encodings in Node, through iconv-lite. Importing this file installs it. Node's own TextDecoder lacks some
// encodings, misreads windows-1252 and cannot encode. The library is loaded on first use, so UTF-8 never pays for it.
import { type Codec, installCodecs } from "../xml/encodings.js";
import { requireIconv } from "./lazy-require.cjs";

installCodecs((label): Codec | undefined => {
  const iconv = iconvOrNothing();
  // iconv-lite also takes the names below, with any punctuation, which are not character encodings.
  if (!iconv?.encodingExists(label) || /^(hex|base64|binary|internal)$/.test(label.replace(/[^a-z0-9]/g, "")))
    return undefined;
  return {
    newDecoder() {
      const decoder = iconv.getDecoder(label, { stripBOM: false });
      return (bytes) => (bytes ? decoder.write(bytes as Buffer) : decoder.end()) ?? "";
    },
    encode: (text) => iconv.encode(text, label, { addBOM: false }),
  };
});

/** iconv-lite does not load in a bundle that has no `require`. TextDecoder then does what it can. */
function iconvOrNothing(): ReturnType<typeof requireIconv> | undefined {
  try {
    return requireIconv();
  } catch {
    return undefined;
  }
}
