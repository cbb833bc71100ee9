// Words the errors for a document or an entity that ends too soon, and for what stands outside the root element.
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { HINTS } from "../hints.js";
import type { ScannerCursor } from "./cursor.js";
import { describeCharacter, type ScannerInput } from "./input.js";

/** What an unfinished piece of markup is called, by how it starts. */
const MARKUP_NAMES = [
  ["<!--", "a comment"],
  ["<?", "a processing instruction"],
  ["</", "an end tag"],
  ["<!", "a declaration"],
  ["<", "a start tag"],
  ["&", "a reference"],
];

const wholeOf = ({ isEntity, origin }: ScannerInput): string => (isEntity || origin ? "the entity" : "the document");

/** @param where such as "inside a comment" */
export function endsEarly(input: ScannerInput, offset: number, where: string): Error {
  const hint = input.isEntity ? undefined : HINTS.cutShort;
  return input.cursor.error(offset, "xml-unclosed", `${wholeOf(input)} ends ${where}`, hint);
}

export function endsInMarkup(input: ScannerInput, start: number): Error {
  return endsEarly(input, start, `inside ${MARKUP_NAMES.find(([text]) => input.literal(start, text) > 0)?.[1]}`);
}

export function endsInSection(input: ScannerInput, section: SourceRange): Error {
  const message = `${wholeOf(input)} ends inside this CDATA section`;
  return new DocumentError([errorAt(section, "xml-unclosed", message, HINTS.openSection)]);
}

export function secondRoot(cursor: ScannerCursor, start: number): Error {
  const message = `<${cursor.written}> is a second root element; a document has only one`;
  return cursor.error(start, "xml-outside-root", message, HINTS.secondRoot);
}

/** @param place where the text stands: "first" in the file, or else "before" or "after" the root */
export function textOutsideRoot(input: ScannerInput, start: number, place: "first" | "before" | "after"): Error {
  const codePoint = input.codePoint(start);
  const message = `text (${describeCharacter(codePoint)}) stands ${place === "after" ? place : "before"} the root element`;
  const forMark = place === "after" ? HINTS.laterDocument : HINTS.strayMark;
  const forText = place === "first" ? HINTS.notXml : undefined;
  return input.cursor.errorBetween(
    start,
    start + 1,
    "xml-outside-root",
    message,
    codePoint === 0xfeff ? forMark : forText,
  );
}
