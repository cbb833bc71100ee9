// Cuts the text of a path at its slashes. A condition may hold slashes and brackets of its own, as `a[b/c[. = ']']]` does.
import type { Span } from "../../xml/tree.js";

interface WrittenSegment {
  readonly word: string;
  /** What stands between each pair of brackets, as offsets in the path. */
  readonly conditions: readonly Span[];
}

/** Undefined if the text, from `start` on, does not have the form of a path. */
export function splitPath(text: string, start: number): WrittenSegment[] | undefined {
  const segments: WrittenSegment[] = [];
  for (let at = start; at <= text.length; at++) {
    const wordStart = at;
    while (at < text.length && text[at] !== "/" && text[at] !== "[") at++;
    const word = text.slice(wordStart, at);
    const conditions: Span[] = [];
    while (text[at] === "[") {
      const end = closingBracket(text, at);
      if (end === undefined) return undefined;
      conditions.push({ start: at + 1, end });
      at = end + 1;
    }
    if (word === "" || (at < text.length && text[at] !== "/")) return undefined;
    segments.push({ word, conditions });
  }
  return segments;
}

/** Brackets do not count inside XPath's strings, nor inside its comments, which nest. */
function closingBracket(text: string, opening: number): number | undefined {
  let [brackets, comments] = [0, 0];
  for (let at = opening; at < text.length; at++) {
    const character = text[at];
    if (text.startsWith("(:", at) || (comments > 0 && text.startsWith(":)", at))) {
      comments += character === "(" ? 1 : -1;
      at++;
    } else if (comments > 0) continue;
    else if (character === "'" || character === '"') {
      at = text.indexOf(character, at + 1);
      if (at < 0) return undefined;
    } else if (character === "[") brackets++;
    else if (character === "]" && --brackets === 0) return at;
  }
  return undefined;
}
