// The syntax tree of a schema document, as read-syntax.ts gives it, and helpers for reading the tree.
import type { Location, SourceRange } from "../../support/diagnostic.js";
import { findAttribute, type Span, type XmlDocument, type XmlElement } from "../../xml/tree.js";

/** An element of a schema document, with only the attributes and children that the schema for schemas allows. */
export interface XsdNode {
  /** The local name, such as "complexType". */
  readonly tag: string;
  readonly source: XmlElement;
  /** The nearest element, from `source` upwards, that declares a namespace. Resolving a prefix can start there. */
  readonly bindings: XmlElement;
  /** Each value is valid for its attribute. White space is collapsed, except in `value`, `default` and `fixed`. */
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  /** The child elements, apart from `xs:annotation`. */
  readonly children: readonly XsdNode[];
  /** The text of the `xs:documentation` elements in the annotation. */
  readonly documentation: string | undefined;
  /** Whether an attribute or a child, at any depth, was dropped for an error. Checks on the rest could then mislead. */
  readonly hasErrors: boolean;
}

/** The range to underline for an attribute of the node. If the attribute is absent, it is the start tag. */
export function attributeRange({ source }: XsdNode, attribute: string): SourceRange {
  return findAttribute(source, attribute) ?? source;
}

/**
 * The range to underline for a part of an attribute's value. It is the whole attribute where the characters of the value
 * cannot be traced to the file, as when an entity gave them.
 */
export function rangeInAttribute(
  { text }: XmlDocument,
  node: XsdNode,
  name: string,
  { start, end }: Span,
): SourceRange {
  const attribute = findAttribute(node.source, name);
  if (!attribute || attribute.defaulted || node.source.fromEntity) return attribute ?? node.source;
  const spellings = text.slice(attribute.valueStart, attribute.end - 1).match(/&[^;]*;|\r\n|./gs) ?? [];
  if (spellings.length !== attribute.value.length) return attribute;
  const locate = (offset: number): Omit<Location, "file"> => {
    const before = text.slice(attribute.start, attribute.valueStart) + spellings.slice(0, offset).join("");
    const lines = before.split(/\r\n?|\n/);
    const width = [...lines[lines.length - 1]].length;
    return { line: attribute.line + lines.length - 1, column: (lines.length > 1 ? 1 : attribute.column) + width };
  };
  const last = locate(end);
  return { file: attribute.file, ...locate(start), endLine: last.line, endColumn: last.column };
}

/** The first child that has one of the local names. */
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
