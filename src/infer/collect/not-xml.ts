// Says what a malformed sample really is. A download that went wrong often leaves an archive or an error page under a
// name that ends in .xml, and the reader's complaint about its first bytes would not tell the user so.
import { type Diagnostic, errorAt, startOf } from "../../support/diagnostic.js";
import type { Content } from "../../support/source.js";

/** How much of a file is looked at. */
export const HEAD_LENGTH = 512;

const FORMATS: readonly { start: RegExp; noun: string; hint: string }[] = [
  { start: /^PK[^ -~]{2}/, noun: "a zip archive", hint: "unpack it, and give the XML files in it" },
  { start: /^%PDF-/, noun: "a PDF document", hint: "leave it out" },
  { start: /^\W{0,3}\s*[{[]\s*["{[]/, noun: "JSON", hint: "leave it out" },
  {
    // XHTML has a namespace, and its errors are best given as they are.
    start: /^[^<]{0,3}\s*(<!--.*?-->\s*)*<(!doctype\s+html|html|head|body)\b(?!.*xhtml)/is,
    noun: "an HTML page",
    hint: "a server may have sent an error page in place of the document",
  },
];

/** The error for a malformed file that starts with `head`, if it is in a known format other than XML. */
export function notXmlError(file: string, head: Content): Diagnostic | undefined {
  const text = typeof head === "string" ? head.slice(0, HEAD_LENGTH) : String.fromCharCode(...head);
  const format = FORMATS.find(({ start }) => start.test(text));
  return format && errorAt(startOf(file), "not-xml", `${file} is ${format.noun}, not an XML document`, format.hint);
}
