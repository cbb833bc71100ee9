// Short ways to make the nodes of a grammar, and to read their notes.
import type { Location } from "../../support/diagnostic.js";
import { nameKey, type QName } from "../../support/qname.js";
import {
  ANNOTATION_NAMESPACE,
  type Combinator,
  type Datatype,
  type Foreign,
  type ForeignElement,
  type Node,
  type Notes,
  type Pattern,
  XSD_LIBRARY,
} from "./model.js";

/** One member stands for itself, and none for the combinator's identity. */
export function combine(kind: Combinator, members: readonly Pattern[], at: Location): Pattern {
  if (members.length === 0) return { kind: kind === "choice" ? "notAllowed" : "empty", at };
  return members.length === 1 ? members[0] : { kind, members, at };
}

/** As `combine`, without members that say nothing and without nesting of the same kind. */
export function join(kind: Combinator, members: readonly Pattern[], at: Location): Pattern {
  const identity = kind === "choice" ? "notAllowed" : "empty";
  const spliced = members.flatMap((member) => {
    if (member.notes) return member;
    return member.kind === identity ? [] : member.kind === kind ? member.members : member;
  });
  return combine(kind, spliced, at);
}

export function attribute(name: QName, content: Pattern, required: boolean, at: Location, notes?: Notes): Pattern {
  const pattern: Pattern = { kind: "attribute", name: { kind: "name", ...name, at }, content, at, notes };
  return required ? pattern : { kind: "optional", content: pattern, at };
}

export function xsdData(type: string, at: Location): Pattern {
  return { kind: "data", library: XSD_LIBRARY, type, parameters: [], at };
}

export function holdsQName({ library, type }: Datatype): boolean {
  return library === XSD_LIBRARY && (type === "QName" || type === "NOTATION");
}

/** Adds notes around those that a node has. */
export function annotate<T extends Node>(node: T, outer: Notes | undefined): T {
  if (!outer || !hasNotes(outer)) return node;
  const inner = node.notes ?? {};
  const attributes = [...(outer.attributes ?? []), ...(inner.attributes ?? [])];
  const notes: Notes = {
    before: [...(outer.before ?? []), ...(inner.before ?? [])],
    attributes: [...new Map(attributes.map((entry) => [nameKey(entry.name), entry])).values()],
    inside: [...(outer.inside ?? []), ...(inner.inside ?? [])],
    after: [...(inner.after ?? []), ...(outer.after ?? [])],
  };
  return { ...node, notes };
}

function hasNotes({ before, attributes, inside, after }: Notes): boolean {
  return Boolean(before?.length || attributes?.length || inside?.length || after?.length);
}

export function commentsFrom(texts: readonly string[]): Foreign[] {
  return texts.map((text) => ({ kind: "comment", text }));
}

export function documentation(text: string): ForeignElement {
  const name = { namespace: ANNOTATION_NAMESPACE, local: "documentation" };
  return { kind: "foreign", name, attributes: [], children: [text] };
}

export function defaultValueNotes(value: string): Notes {
  return { attributes: [{ name: { namespace: ANNOTATION_NAMESPACE, local: "defaultValue" }, value }] };
}

export function isDocumentation(node: Foreign): node is ForeignElement {
  return node.kind === "foreign" && node.name.namespace === ANNOTATION_NAMESPACE && node.name.local === "documentation";
}

export function textOf(node: Foreign | string): string {
  return typeof node === "string" ? node : node.kind === "comment" ? "" : node.children.map(textOf).join("");
}

export function documentationIn({ notes }: Node): string | undefined {
  if (!notes) return undefined;
  return [...(notes.inside ?? []), ...(notes.after ?? [])].filter(isDocumentation).map(textOf).join("\n") || undefined;
}

export function commentsIn({ notes }: Node): string[] {
  if (!notes) return [];
  const others = [...(notes.inside ?? []), ...(notes.after ?? [])];
  return [...(notes.before ?? []), ...others.flatMap((node) => (node.kind === "comment" ? node.text : []))];
}

export function defaultValueIn({ notes }: Node): string | undefined {
  return notes?.attributes?.find(({ name }) => name.namespace === ANNOTATION_NAMESPACE && name.local === "defaultValue")
    ?.value;
}

/** A comment's text without the indentation and blank lines that its syntax put around it. */
export function trimComment(text: string): string {
  const [first, ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").replace(/^\n|^ |\n$/g, "");
}

/** What goes between `<!--` and `-->`, so that `trimComment` gives the text back. */
export function padComment(text: string, margin: string): string {
  if (!text.includes("\n")) return ` ${text} `;
  return `\n${text.replace(/^(?=.)/gm, `${margin}  `)}\n${margin}`;
}
