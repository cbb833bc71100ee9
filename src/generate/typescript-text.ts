// Writes pieces of TypeScript: comments, data and unions. All text from a schema goes through here, so that it cannot
// break out of its comment or string.
import { literalText } from "../model/index.js";

/** Control characters, line separators, and the marks that reorder text on a screen. */
const UNSEEN = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** A doc comment with its line end, or "" if there is nothing to say. `notes` are added as they are, unescaped. */
export function docComment(text: string | undefined, indent: string, notes: readonly string[] = []): string {
  const stated = (text ?? "").split("\n").map((line) => commentText(line).trim());
  const lines = [...stated.filter((line, i) => line !== "" || stated[i - 1]), ...notes].join("\n").trim().split("\n");
  if (lines.length === 1) return lines[0] && `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} *${line && " "}${line}\n`).join("")}${indent} */\n`;
}

/** Makes a line safe in a comment. An at-sign that starts a word would be a JSDoc tag or a compiler directive. */
export function commentText(line: string): string {
  return line
    .replace(UNSEEN, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@");
}

/** Plain data as an expression on one line. Keys must be identifiers. An undefined field is left out. */
export function dataText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(dataText).join(", ")}]`;
  if (typeof value !== "object" || value === null) return literalText(value as string | number | boolean);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return fields.length === 0 ? "{}" : `{ ${fields.map(([key, field]) => `${key}: ${dataText(field)}`).join(", ")} }`;
}

export function indented(text: string): string {
  return text.replaceAll("\n", "\n  ");
}

/** A union type, on one line if that is short. The text starts with white space, so that it can follow `=` or `:`. */
export function unionText(members: readonly string[]): string {
  const line = members.join(" | ") || "never";
  if (members.length < 2 || (line.length <= 80 && !line.includes("\n"))) return ` ${line}`;
  return members.map((member) => `\n  | ${indented(indented(member))}`).join("");
}
