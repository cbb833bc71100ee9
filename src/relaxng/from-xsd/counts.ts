import type { SourceRange } from "../../support/diagnostic.js";
import { combine } from "../grammar/build.js";
import type { Pattern } from "../grammar/model.js";
import { grammarNodes } from "../grammar/walk.js";
import type { Warnings } from "../problems.js";

const MOST_COPIES = 100;
const MOST_NODES = 2000;

/** RELAX NG has no counts, so they are written out, up to a size. */
export function withCount(content: Pattern, min: number, max: number, at: SourceRange, warnings: Warnings): Pattern {
  if (content.kind === "empty" || max === 0) return { kind: "empty", at };
  const wanted = max === Infinity ? min : max;
  const most =
    wanted <= 1 ? 1 : Math.max(1, Math.min(MOST_COPIES, Math.floor(MOST_NODES / grammarNodes(content).length)));
  if (wanted > most) {
    const loose = Math.min(min, most);
    warnings.loosened(
      at,
      `the count ${min} to ${max === Infinity ? "unbounded" : max} is too large to write out, so ${loose} or more are accepted`,
    );
    return withCount(content, loose, Infinity, at, warnings);
  }
  const copies = (count: number, pattern: Pattern): Pattern[] => new Array(Math.max(0, count)).fill(pattern);
  if (max === Infinity)
    return combine(
      "group",
      [...copies(min - 1, content), { kind: min === 0 ? "zeroOrMore" : "oneOrMore", content, at }],
      at,
    );
  return combine("group", [...copies(min, content), ...copies(max - min, { kind: "optional", content, at })], at);
}
