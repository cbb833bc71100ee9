// The likely fix for each common mistake that makes a document malformed.
import { XSD_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";

export const HINTS = {
  ampersand: 'write a literal "&" as &amp;',
  beforeDeclaration: 'remove everything before "<?xml"',
  cutShort: "is the file cut short?",
  forbiddenCharacter: "remove it: no escape can stand for it",
  keyword: "XML keywords are in capitals, and declarations belong in a DOCTYPE",
  lateDeclaration: "move it to the start; if the file is a run of documents, validate and infer take --fragments",
  laterDocument: "if the file is a run of documents, validate and infer take --fragments",
  latin1: 'save it as UTF-8, or start it with <?xml version="1.0" encoding="ISO-8859-1"?>',
  lessThan: 'write a literal "<" as &lt;',
  lessThanInValue: "write it as &lt;, or add the missing quote before it",
  missingValue: 'every attribute needs a value, if only =""',
  needsXml11: 'remove it, or declare version="1.1", which allows it',
  notUtf16: 'declare the encoding that it has, probably encoding="UTF-8"',
  notXml: 'is this file XML? A document starts with "<"',
  openSection: 'close it with "]]>"',
  secondRoot: "wrap the elements in one root; if the file is a run of elements, validate and infer take --fragments",
  sectionEndInText: 'write its ">" as &gt;',
  strayMark: "this is a stray byte-order mark; remove it",
  surrogatePair: "write a surrogate pair as one reference to its character",
  unquotedValue: "put the value in straight quotes",
  usualDeclaration: 'the usual form is <?xml version="1.0" encoding="UTF-8"?>',
  wrongEncoding: "declare the encoding that the file was saved in",
  zeroByte: "is the file binary, or UTF-16 in part?",
};

const USUAL_NAMESPACES: ReadonlyMap<string, string> = new Map([
  ["xsi", XSI_NAMESPACE],
  ["xs", XSD_NAMESPACE],
  ["xsd", XSD_NAMESPACE],
]);

/** The hint for a prefix that is not declared. */
export function hintToDeclare(prefix: string): string | undefined {
  if (prefix === "xmlns") return undefined;
  return `add xmlns:${prefix}="${USUAL_NAMESPACES.get(prefix) ?? "…"}" to this element or one around it`;
}

/** The hint for the end tag of `found`, where that of `name` was due. */
export function hintToClose(name: string, found: string, open: readonly { text: string }[]): string | undefined {
  const closesAnOuter = open.some(({ text }) => text === found);
  return closesAnOuter ? `close <${name}> first, with </${name}>` : `did you mean </${name}>?`;
}
