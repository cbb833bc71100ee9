// Questions about what a simplified pattern can match.

import { memoized } from "../../support/memo.js";
import { type DatatypeName, DTD_LIBRARY, XSD_LIBRARY } from "../grammar/model.js";
import { resolved, type Simplified, subpatternsOf } from "./model.js";

/** What a pattern can match at its own level, not counting the inside of its elements and attributes. */
export interface PatternTraits {
  readonly elements: boolean;
  readonly attributes: boolean;
  readonly text: boolean;
  readonly data: boolean;
}

const NO_TRAITS: PatternTraits = { elements: false, attributes: false, text: false, data: false };
const ONLY_ELEMENTS = { ...NO_TRAITS, elements: true };
const ONLY_ATTRIBUTES = { ...NO_TRAITS, attributes: true };
const ONLY_TEXT = { ...NO_TRAITS, text: true };
const ONLY_DATA = { ...NO_TRAITS, data: true };

export function traitsOf(pattern: Simplified): PatternTraits {
  switch (pattern.kind) {
    case "element":
      return ONLY_ELEMENTS;
    case "attribute":
      return ONLY_ATTRIBUTES;
    case "text":
      return ONLY_TEXT;
    case "value":
    case "data":
    case "list":
      return ONLY_DATA;
    case "repeat":
      return traitsOf(pattern.content);
    default:
      return traitsOfParts(pattern);
  }
}

const traitsOfParts = memoized((pattern: Simplified): PatternTraits => {
  const all = { ...NO_TRAITS };
  for (const part of subpatternsOf(pattern)) {
    const { elements, attributes, text, data } = traitsOf(part);
    all.elements ||= elements;
    all.attributes ||= attributes;
    all.text ||= text;
    all.data ||= data;
  }
  return all;
});

/** Whether a pattern can match anything besides attributes. */
export function hasContent(pattern: Simplified): boolean {
  const { elements, text, data } = traitsOf(pattern);
  return elements || text || data;
}

/** Whether text is surely allowed before, between and after all the elements, which is what mixed content says. */
export const takesTextAnywhere: (pattern: Simplified) => boolean = memoized((pattern) => {
  const parts = subpatternsOf(pattern);
  if (pattern.kind === "text") return true;
  if (pattern.kind === "interleave") return parts.some(takesTextAnywhere);
  if (pattern.kind === "repeat" && pattern.max > 1 && isSingle(pattern.content)) return traitsOf(pattern).text;
  const significant = pattern.kind === "choice" ? parts : parts.filter(hasContent);
  return significant.length > 0 && significant.every(takesTextAnywhere);
});

/** Whether repeating a pattern is the same as repeating a choice of its atoms, as with `a | b?` but not `a, b`. */
const isSingle: (pattern: Simplified) => boolean = memoized((pattern) => {
  const parts = subpatternsOf(pattern);
  return (pattern.kind === "choice" || parts.filter(hasContent).length <= 1) && parts.every(isSingle);
});

/** Whether a pattern matches exactly one value, data or list, as a simple type does. It is never empty or repeated. */
export function isDatatype(written: Simplified): boolean {
  const pattern = resolved(written);
  if (pattern.kind === "choice") return pattern.members.every(isDatatype);
  return "library" in pattern || pattern.kind === "list";
}

export type IdType = "ID" | "IDREF" | "IDREFS";

/** DTD Compatibility §4: the ID-type of an attribute's value, if it has one. */
export function idTypeOf(written: Simplified): IdType | undefined {
  const pattern = resolved(written);
  return "library" in pattern ? idTypeOfDatatype(pattern) : undefined;
}

export function idTypeOfDatatype({ library, type }: DatatypeName): IdType | undefined {
  if (library !== XSD_LIBRARY && library !== DTD_LIBRARY) return undefined;
  return (["ID", "IDREF", "IDREFS"] as const).find((idType) => idType === type);
}
