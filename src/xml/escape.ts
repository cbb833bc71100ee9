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

/** The control characters that only XML 1.1 can hold. */
const CONTROLS = String.raw`\x01-\x08\x0b\x0c\x0e-\x1f`;
const CONTROL = new RegExp(`[${CONTROLS}]`, "g");
const WITHOUT_CONTROLS = new RegExp(`[^${CONTROLS}]+`, "g");
const REFERENCE_IN_1_1 = new RegExp(`[${CONTROLS}\\x7f-\\x9f\\u2028]`, "g");

/** For markup whose XML version is not known yet. `escapeControls` must follow. With `quote`, it is a value. */
export function escapeKeepingControls(text: string, quote?: '"' | "'"): string {
  const escapeRun = (run: string): string => (quote ? escapeAttribute(run, quote) : escapeText(run));
  return text.search(CONTROL) < 0 ? escapeRun(text) : text.replace(WITHOUT_CONTROLS, escapeRun);
}

/** Whether XML 1.1 can hold every character of a text. */
export function isXml11Text(text: string): boolean {
  return !NOT_XML_CHARACTER.test(text.replace(CONTROL, " "));
}

/** XML 1.1 takes a control character or one of its new line ends as a reference. XML 1.0 has no form for a control. */
export function escapeControls(markup: string, xml11: boolean): string {
  if (!xml11) return markup.replace(CONTROL, "\ufffd");
  return markup.replace(REFERENCE_IN_1_1, (character) => `&#${character.charCodeAt(0)};`);
}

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
