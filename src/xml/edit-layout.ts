// How a document's text is laid out in lines, for edits that fit in.
import type { Span, XmlElement } from "./tree.js";

const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";
const isLineEnd = (character: string | undefined): boolean => character === "\n" || character === "\r";

export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Where the white space that ends at `offset` starts. */
export function spaceBefore(text: string, offset: number): number {
  let start = offset;
  while (isBlank(text[start - 1]) || isLineEnd(text[start - 1])) start--;
  return start;
}

/** The indentation of what stands at `offset`, if it is the first thing on its line. */
export function indentationAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (isBlank(text[start - 1])) start--;
  return start === 0 || isLineEnd(text[start - 1]) ? text.slice(start, offset) : undefined;
}

/** The whole lines of a span that shares them with nothing else, with the last line end. */
export function aloneOnLine(text: string, { start, end }: Span): Span | undefined {
  const indentation = indentationAt(text, start);
  let after = end;
  while (isBlank(text[after])) after++;
  if (indentation === undefined || !isLineEnd(text[after])) return undefined;
  return { start: start - indentation.length, end: after + (text.startsWith("\r\n", after) ? 2 : 1) };
}

/** The lines inside an element whose indentation is no part of any text: those between tags and between attributes. */
export function lineStartsIn(text: string, root: XmlElement): number[] {
  const starts: number[] = [];
  const note = (offset: number): void => {
    const indentation = indentationAt(text, offset);
    if (indentation) starts.push(offset - indentation.length);
  };
  const pending = [root];
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (element.fromEntity) continue;
    if (element !== root) {
      for (const { start, defaulted } of [...element.declarations, ...element.attributes]) if (!defaulted) note(start);
    }
    if (element.children.some((child) => child.kind === "text" && !child.blank)) continue;
    for (const child of element.children) {
      if (child.kind !== "text") note(child.start);
      if (child.kind === "element") pending.push(child);
    }
    if (element !== root && element.contentEnd < element.end) note(element.contentEnd);
  }
  return [...new Set(starts)];
}
