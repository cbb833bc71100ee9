// Reads the list of `--files-from`, in the forms in which find, git and PowerShell write one.
import { bytesOfName, nameFromBytes } from "../node/file-names.js";
import { encodingByMark } from "../support/bytes.js";
import { host } from "../support/host.js";

const C_ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const GIT_QUOTED = /^"(?:[^"\\]|\\[abfnrtv"\\]|\\[0-3][0-7]{2})+"$/;

/** One path a line, or parted by NUL as `find -print0` gives them. PowerShell's `>` writes UTF-16. */
export function pathsInList(bytes: Buffer): string[] {
  const encoding = encodingByMark(bytes);
  const text =
    encoding === "utf-8" ? nameFromBytes(bytes).replace(/^\ufeff/, "") : new TextDecoder(encoding).decode(bytes);
  const paths = text.includes("\0") ? text.split("\0") : text.split(/\r\n?|\n/).map(withoutGitQuotes);
  return paths.filter((path) => path.trim() !== "");
}

/** Git writes an unusual name as a C string, with its bytes in octal: `"gr\303\266\303\237e.xml"` is größe.xml. */
function withoutGitQuotes(line: string): string {
  if (!GIT_QUOTED.test(line) || host.stat(line)) return line;
  const byteOf = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (C_ESCAPES[code] ?? code);
  // Latin-1 has one character for each byte.
  const quoted = bytesOfName(line.slice(1, -1)).toString("latin1");
  return nameFromBytes(Buffer.from(quoted.replace(/\\(\d{3}|.)/g, byteOf), "latin1"));
}
