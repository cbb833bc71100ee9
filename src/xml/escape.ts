// Escapes text and attribute values, so that a parser reads back exactly what was written.
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

/** Matches what XML 1.0 cannot hold in any form (§2.2). */
export const NOT_XML_CHARACTER = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

const IN_TEXT = new RegExp(`[&<>\\r]|${NOT_XML_CHARACTER.source}`, "gu");
const IN_ATTRIBUTE = new RegExp(`[&<>"\\t\\n\\r]|${NOT_XML_CHARACTER.source}`, "gu");

const escapeOne = (character: string): string => ESCAPES[character] ?? "\ufffd";

/**
 * Escapes text. A character that XML cannot hold becomes U+FFFD. To refuse it instead, test NOT_XML_CHARACTER first.
 */
export function escapeText(text: string): string {
  return text.replace(IN_TEXT, escapeOne);
}

/** As `escapeText`, for a value between `quote` marks. */
export function escapeAttribute(value: string, quote: '"' | "'" = '"'): string {
  const escaped = value.replace(IN_ATTRIBUTE, escapeOne);
  return quote === '"' ? escaped : escaped.replaceAll("'", ESCAPES["'"]);
}
