// The whiteSpace facet (Part 2 §4.3.6), which normalizes a literal before anything else looks at it.
import type { SimpleType } from "./simple-type.js";

/** The three rules, from the weakest to the strongest. */
export const WHITE_SPACES = ["preserve", "replace", "collapse"] as const;
export type WhiteSpace = (typeof WHITE_SPACES)[number];

/** "replace" turns tabs and line ends into spaces. "collapse" also joins runs of spaces, and trims both ends. */
export function applyWhiteSpace(rule: WhiteSpace, text: string): string {
  if (rule === "preserve") return text;
  if (rule === "replace") return text.replace(/[\t\n\r]/g, " ");
  if (!/[\t\n\r]|^ | $| {2}/.test(text)) return text;
  return text.replace(/[\t\n\r ]+/g, " ").replace(/^ | $/g, "");
}

/** Applies a type's rule. A union leaves the text as it is, since the member that accepts the text has the rule. */
export function normalizeWhiteSpace(type: SimpleType, text: string): string {
  return applyWhiteSpace(type.facets.whiteSpace.value, text);
}
