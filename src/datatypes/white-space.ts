import type { SimpleType } from "./simple-type.js";

/** From the weakest to the strongest. */
export const WHITE_SPACES = ["preserve", "replace", "collapse"] as const;
export type WhiteSpace = (typeof WHITE_SPACES)[number];

/** Part 2 §4.3.6. */
export function applyWhiteSpace(rule: WhiteSpace, text: string): string {
  if (rule === "preserve") return text;
  if (rule === "replace") return text.replace(/[\t\n\r]/g, " ");
  if (!/[\t\n\r]|^ | $| {2}/.test(text)) return text;
  return text.replace(/[\t\n\r ]+/g, " ").replace(/^ | $/g, "");
}

/** A union leaves the text as it is, since the member that takes it decides: see `Value.text`. */
export function normalizeWhiteSpace(type: SimpleType, text: string): string {
  return applyWhiteSpace(type.facets.whiteSpace.value, text);
}
