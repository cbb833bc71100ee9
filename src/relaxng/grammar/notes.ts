// Makes and reads the notes on a grammar's nodes: comments, and the annotations of RELAX NG DTD Compatibility.
import { nameKey } from "../../support/qname.js";
import type { XmlDocument } from "../../xml/tree.js";
import {
  ANNOTATION_NAMESPACE,
  type Foreign,
  type ForeignElement,
  type GrammarNode,
  type GrammarNotes,
} from "./model.js";

/** A copy of `node` with the notes `outer` around its own. */
export function withNotes<T extends GrammarNode>(node: T, outer: GrammarNotes | undefined): T {
  if (!outer || !hasNotes(outer)) return node;
  const inner = node.notes ?? {};
  const attributes = [...(outer.attributes ?? []), ...(inner.attributes ?? [])];
  const notes: GrammarNotes = {
    before: [...(outer.before ?? []), ...(inner.before ?? [])],
    attributes: [...new Map(attributes.map((entry) => [nameKey(entry.name), entry])).values()],
    inside: [...(outer.inside ?? []), ...(inner.inside ?? [])],
    after: [...(inner.after ?? []), ...(outer.after ?? [])],
  };
  return { ...node, notes };
}

function hasNotes({ before, attributes, inside, after }: GrammarNotes): boolean {
  return Boolean(before?.length || attributes?.length || inside?.length || after?.length);
}

export function commentsFrom(texts: readonly string[]): Foreign[] {
  return texts.map((text) => ({ kind: "comment", text }));
}

/** DTD Compatibility §5: an `a:documentation` element. */
export function documentation(text: string): ForeignElement {
  const name = { namespace: ANNOTATION_NAMESPACE, local: "documentation" };
  return { kind: "foreign", name, attributes: [], children: [text] };
}

/** DTD Compatibility §3: an `a:defaultValue` attribute. */
export function defaultValueNotes(value: string): GrammarNotes {
  return { attributes: [{ name: { namespace: ANNOTATION_NAMESPACE, local: "defaultValue" }, value }] };
}

export function isDocumentation(node: Foreign): node is ForeignElement {
  return node.kind === "foreign" && node.name.namespace === ANNOTATION_NAMESPACE && node.name.local === "documentation";
}

/** All the text inside an annotation. */
export function foreignText(node: Foreign | string): string {
  return typeof node === "string" ? node : node.kind === "comment" ? "" : node.children.map(foreignText).join("");
}

/** The annotations and comments inside a node, and then those after it. */
export function foreignIn({ inside = [], after = [] }: GrammarNotes): Foreign[] {
  return [...inside, ...after];
}

export function documentationIn({ notes }: GrammarNode): string | undefined {
  if (!notes) return undefined;
  return foreignIn(notes).filter(isDocumentation).map(foreignText).join("\n") || undefined;
}

export function commentsIn({ notes }: GrammarNode): string[] {
  if (!notes) return [];
  return [...(notes.before ?? []), ...foreignIn(notes).flatMap((node) => (node.kind === "comment" ? node.text : []))];
}

export function defaultValueIn({ notes }: GrammarNode): string | undefined {
  return notes?.attributes?.find(({ name }) => name.namespace === ANNOTATION_NAMESPACE && name.local === "defaultValue")
    ?.value;
}

/** A comment's text without the indentation and blank lines that its syntax put around it. */
export function trimComment(text: string): string {
  const [first, ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").replace(/^\n|^ |\n$/g, "");
}

/** The comments around the root of an XML document. */
export function headComments({ children }: XmlDocument): string[] {
  return children.flatMap((node) => (node.kind === "comment" ? trimComment(node.value) : []));
}

/** What goes between `<!--` and `-->`, so that `trimComment` gives the text back. */
export function padComment(text: string, margin: string): string {
  if (!text.includes("\n")) return ` ${text} `;
  return `\n${text.replace(/^(?=.)/gm, `${margin}  `)}\n${margin}`;
}
