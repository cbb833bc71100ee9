// Turns offsets in a string into lines and columns, for the readers of JSON, DTDs and compact RELAX NG.
import type { Location, SourceRange } from "./diagnostic.js";

/** Gives the range from one offset to another. Without `end`, the range is empty. */
export type TextLocator = (start: number, end?: number) => Required<SourceRange>;

/** The position of every `STRIDE`th offset is kept, so that looking back never means starting over. */
const STRIDE = 256;

/**
 * A locator for a text whose first character stands at `origin`. Offsets may be asked for in any order.
 * A line ends at LF, CR LF or a lone CR, and a surrogate pair takes one column.
 */
export function textLocator(text: string, origin: Location): TextLocator {
  const checkpoints: [line: number, column: number][] = [];
  let { line, column } = origin;
  let offset = 0;

  function moveTo(target: number): void {
    const nearest = Math.min(Math.floor(target / STRIDE), checkpoints.length - 1);
    if (target < offset || nearest * STRIDE > offset) {
      offset = nearest * STRIDE;
      [line, column] = checkpoints[nearest];
    }
    for (; offset < target; offset++) {
      if (offset === checkpoints.length * STRIDE) checkpoints.push([line, column]);
      const code = text.charCodeAt(offset);
      if (code === 0xa || (code === 0xd && text.charCodeAt(offset + 1) !== 0xa)) {
        line++;
        column = 1;
      } else if (code >> 10 !== 0xdc00 >> 10) column++;
    }
  }

  return (start, end = start) => {
    moveTo(Math.max(start, 0));
    const [startLine, startColumn] = [line, column];
    moveTo(Math.max(Math.min(end, text.length), offset));
    return { file: origin.file, line: startLine, column: startColumn, endLine: line, endColumn: column };
  };
}
