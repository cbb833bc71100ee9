// Turns minOccurs and maxOccurs into patterns. RELAX NG has no counts, so 2 to 3 of `a` is written out as `a, a, a?`.
import type { SourceRange } from "../../support/diagnostic.js";
import { combine } from "../grammar/build.js";
import type { Pattern } from "../grammar/model.js";
import { grammarNodes } from "../grammar/walk.js";
import type { Warnings } from "../problems.js";

/** A count that would need more copies, or more nodes in all, becomes unbounded. */
const MOST_COPIES = 100;
const MOST_NODES = 2000;

/** `content`, from `min` to `max` times. */
export function withCount(content: Pattern, min: number, max: number, at: SourceRange, warnings: Warnings): Pattern {
  if (content.kind === "empty" || max === 0) return { kind: "empty", at };
  const wanted = max === Infinity ? min : max;
  const most =
    wanted <= 1 ? 1 : Math.max(1, Math.min(MOST_COPIES, Math.floor(MOST_NODES / grammarNodes(content).length)));
  if (wanted > most) {
    const loose = Math.min(min, most);
    const count = `${min} to ${max === Infinity ? "unbounded" : max}`;
    warnings.loosened(at, `the count ${count} is too large to write out, so ${loose} or more are accepted`);
    return withCount(content, loose, Infinity, at, warnings);
  }
  const copies = (count: number, pattern: Pattern): Pattern[] => new Array(Math.max(0, count)).fill(pattern);
  const loop: Pattern = { kind: min === 0 ? "zeroOrMore" : "oneOrMore", content, at };
  if (max === Infinity) return combine("group", [...copies(min - 1, content), loop], at);
  return combine("group", [...copies(min, content), ...copies(max - min, { kind: "optional", content, at })], at);
}
