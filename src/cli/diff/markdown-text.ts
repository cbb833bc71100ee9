// Puts text from a schema into Markdown so that it stays text.
import { oneLine } from "../../support/safe-text.js";

/** A run of backticks that is longer than any in the text. */
export function ticksFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function code(text: string): string {
  const ticks = ticksFor(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${oneLine(text)}${padding}${ticks}`;
}

/** What is shown as code in a sentence: a tag, a quoted value, an address, or what GitHub would take for a mention. */
const CODE_LIKE = /(<[^\s<>]+>|"(?:[^"\\]|\\.)*"|(?:\b[a-z][a-z0-9+.-]{0,30}:\/\/|\bwww\.|[@#])[^\s;,]*[\w/*])/iu;

/** A sentence, to stand after the start of a line. */
export function prose(text: string): string {
  const escaped = (plain: string): string =>
    oneLine(plain).replace(
      /[\\`*_[\]~|$&<>]/g,
      (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? `\\${mark}`,
    );
  // Two code spans that touched would run their backticks together.
  const parts = text.split(CODE_LIKE);
  return parts
    .map((part, i) => (i % 2 === 1 ? code(part) : escaped(part) || (i > 0 && i < parts.length - 1 ? " " : "")))
    .join("");
}
