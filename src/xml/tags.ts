// Writes single tags, attributes and comments. The printer of trees (edit/print.ts) is built on these functions, and a
// caller that streams its output, such as the runtime's serializer, uses them directly. Text goes through `escapeText`.
import { escapeAttribute, NOT_XML_CHARACTER } from "./escape.js";

type AttributeEntry = readonly [name: string, value: string | undefined];

/**
 * Attribute names as they are to be written, with their values. An attribute whose value is `undefined` is left out.
 */
export type AttributeValues = Readonly<Record<string, string | undefined>> | readonly AttributeEntry[];

export function entriesOf(attributes: AttributeValues): readonly AttributeEntry[] {
  return Array.isArray(attributes) ? attributes : Object.entries(attributes);
}

/** A name as a tag spells it: `prefix:local`, or `local` alone where the prefix is "". */
export function writtenName({ prefix, local }: { readonly prefix: string; readonly local: string }): string {
  return prefix === "" ? local : `${prefix}:${local}`;
}

/** The name of the attribute that declares a prefix. The prefix "" stands for the default namespace. */
export function declarationName(prefix: string): string {
  return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
}

/** Such as ` id="1" note="a &amp; b"`, with a space in front of each attribute. */
export function attributesMarkup(attributes: AttributeValues): string {
  let markup = "";
  for (const [name, value] of entriesOf(attributes)) {
    if (value !== undefined) markup += ` ${name}="${escapeAttribute(value)}"`;
  }
  return markup;
}

/** @param close "/>" for an empty-element tag, or "" to leave the tag open for more attributes */
export function startTag(name: string, attributes: AttributeValues = [], close = ">"): string {
  return `<${name}${attributesMarkup(attributes)}${close}`;
}

export function endTag(name: string): string {
  return `</${name}>`;
}

/** XML 1.0 §2.5: a comment has no escapes, holds no "--" and does not end in "-", so such hyphens get a space. */
export function commentMarkup(text: string): string {
  return `<!--${text.replace(new RegExp(NOT_XML_CHARACTER, "gu"), "\ufffd").replace(/-(?=-|$)/g, "- ")}-->`;
}

/** The XML declaration, with the line break that follows it. */
export function xmlDeclaration(encoding = "UTF-8", version = "1.0"): string {
  return `<?xml${attributesMarkup({ version, encoding })}?>\n`;
}
