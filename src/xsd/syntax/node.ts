import type { Location } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import { findAttribute, resolvePrefix, type XmlElement } from "../../xml/tree.js";

/** An element of a schema document, with only the attributes and children that the schema for schemas allows. */
export interface XsdNode {
  /** Its local name. */
  readonly tag: string;
  readonly source: XmlElement;
  /** Itself or its nearest ancestor that declares a namespace: a short way to its prefixes. */
  readonly bindings: XmlElement;
  /** Each is well-formed for its type, and collapsed unless it is a string. */
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  /** Without annotations. */
  readonly children: readonly XsdNode[];
  readonly documentation: string | undefined;
  /** Whether something in it was refused, so that checks on what is left would mislead. */
  readonly faulty: boolean;
}

/** Where an attribute stands, or else its element. */
export function placeOf({ source }: XsdNode, attribute: string): Location {
  return findAttribute(source, attribute) ?? source;
}

export function childOf(node: XsdNode, ...tags: string[]): XsdNode | undefined {
  return node.children.find(({ tag }) => tags.includes(tag));
}

export function isTrue(value: string | undefined): boolean {
  return value === "true" || value === "1";
}

/** The items of a collapsed list. */
export function tokensOf(value: string | undefined): string[] {
  if (!value) return [];
  return value.includes(" ") ? value.split(" ") : [value];
}

export function collapse(value: string): string {
  return /[ \t\r\n]/.test(value) ? value.replace(/[ \t\r\n]+/g, " ").replace(/^ | $/g, "") : value;
}

/** Nothing where the prefix is not declared. */
export function expandName(source: XmlElement, written: string): QName | undefined {
  const colon = written.indexOf(":");
  const namespace = resolvePrefix(source, colon < 0 ? "" : written.slice(0, colon));
  return namespace === undefined ? undefined : { namespace, local: written.slice(colon + 1) };
}

/** The node and those below it, in document order. `enters` says whose children are visited. */
export function nodesIn(root: XsdNode, enters: (node: XsdNode) => boolean = () => true): XsdNode[] {
  const found: XsdNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enters(node)) for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
  return found;
}
