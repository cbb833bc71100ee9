// TEMPORARY: use edit/index.js.
import { escapeAttribute, escapeText, NOT_XML_CHARACTER } from "./escape.js";

/** XML to be written. Names are taken as they are; text and values are escaped. */
export type Markup =
  | {
      readonly kind: "element";
      readonly name: string;
      readonly attributes: readonly (readonly [string, string])[];
      readonly children: readonly (Markup | string)[];
    }
  | { readonly kind: "comment"; readonly text: string };

type Attributes = Readonly<Record<string, string | undefined>> | readonly (readonly [string, string | undefined])[];

/** An element. Attributes and children that are `undefined` are left out. */
export function markup(
  name: string,
  attributes: Attributes = [],
  children: readonly (Markup | string | undefined)[] = [],
): Markup {
  const entries: (readonly [string, string | undefined])[] = Array.isArray(attributes)
    ? attributes
    : Object.entries(attributes);
  return {
    kind: "element",
    name,
    attributes: entries.filter((entry): entry is [string, string] => entry[1] !== undefined),
    children: children.filter((child): child is Markup | string => child !== undefined && child !== ""),
  };
}

export function comment(text: string): Markup {
  return { kind: "comment", text };
}

export interface WriteOptions {
  /** Spaces for each level; 2 by default. */
  readonly indent?: number;
  /** Whether to start with the XML declaration; true by default. */
  readonly declaration?: boolean;
  /** The encoding that the declaration names; UTF-8 by default. */
  readonly encoding?: string;
}

/** Deeper levels share this indentation, so that the output stays linear in the depth. */
const MOST_INDENTED = 64;

/** A document, ending in a line break. An element that holds text is written as it is, and any other is indented. */
export function writeXml(root: Markup | readonly Markup[], options: WriteOptions = {}): string {
  const { indent = 2, declaration = true, encoding = "UTF-8" } = options;
  const lineBreak = (level: number): string => `\n${" ".repeat(indent * Math.min(level, MOST_INDENTED))}`;
  let out = declaration ? `<?xml version="1.0" encoding="${escapeAttribute(encoding)}"?>\n` : "";
  /** What is left to write, last first: finished text, or a node with its level (-1 inside text). */
  const pending: (string | { node: Markup; level: number })[] = [];
  for (const node of [root].flat().reverse()) pending.push("\n", { node, level: 0 });
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      out += next;
      continue;
    }
    const { node, level } = next;
    if (node.kind === "comment") {
      out += `<!--${commentText(node.text)}-->`;
      continue;
    }
    out += `<${node.name}`;
    for (const [name, value] of node.attributes) out += ` ${name}="${escapeAttribute(value)}"`;
    out += node.children.length === 0 ? "/>" : ">";
    if (node.children.length === 0) continue;
    const inline = level < 0 || node.children.some((child) => typeof child === "string");
    pending.push(`${inline ? "" : lineBreak(level)}</${node.name}>`);
    for (const child of node.children.toReversed()) {
      pending.push(typeof child === "string" ? escapeText(child) : { node: child, level: inline ? -1 : level + 1 });
      if (!inline) pending.push(lineBreak(level + 1));
    }
  }
  return out;
}

/** §2.5: a comment has no escapes, holds no "--", and does not end in "-". */
function commentText(text: string): string {
  return text.replace(new RegExp(NOT_XML_CHARACTER, "gu"), "\ufffd").replace(/-(?=-|$)/g, "- ");
}
