// Questions about the lines of a document's text, so that an edit can fit in with them.
import type { IndentShift, Span } from "../tree.js";

export const LINE_END = /[\r\n]/;

const isSpaceOrTab = (character: string | undefined): boolean => character === " " || character === "\t";
const isLineEnd = (character: string | undefined): boolean => character === "\n" || character === "\r";

/** The first line end in the text, which stands for all of them. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The white space in a tag that ends at `offset`. Only a tag of XML 1.1 can hold U+0085 or U+2028, as line ends. */
export function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (" \t\r\n\u0085\u2028".includes(text[start - 1])) start--;
  return text.slice(start, offset);
}

/** The indentation of what stands at `offset`, if it is the first thing on its line. */
export function indentationAt(text: string, offset: number): string | undefined {
  let start = offset;
  while (isSpaceOrTab(text[start - 1])) start--;
  return start === 0 || isLineEnd(text[start - 1]) ? text.slice(start, offset) : undefined;
}

/** Whether nothing else stands on the first and last lines of a span. */
export function isAloneOnLine(text: string, { start, end }: Span): boolean {
  let after = end;
  while (isSpaceOrTab(text[after])) after++;
  return isLineEnd(text[after]) && indentationAt(text, start) !== undefined;
}

/** An indentation after each of the shifts in turn. */
export function shifted(indent: string, shifts: readonly IndentShift[]): string {
  let result = indent;
  for (const { from, to } of shifts) if (result.startsWith(from)) result = to + result.slice(from.length);
  return result;
}

/** A run of white space, with the indentation of its last line shifted. */
export function respaced(space: string, shifts: readonly IndentShift[]): string {
  const lineStart = shifts.length > 0 ? Math.max(space.lastIndexOf("\n"), space.lastIndexOf("\r")) + 1 : 0;
  return lineStart === 0 ? space : space.slice(0, lineStart) + shifted(space.slice(lineStart), shifts);
}
