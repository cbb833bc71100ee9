// The one XML tree, and the functions that read it. tree-builder.ts parses a tree from a document, and edit/ builds one
// from nothing, changes one in place, and prints one.
//
// A node keeps its source. Its span, its line and column, `written`, `children` and the fields named `source…` say how
// the node was parsed, and no edit changes them. The other fields say what the node is now.
import type { SourceRange } from "../support/diagnostic.js";
import { memoized } from "../support/memo.js";
import { type QName, XML_NAMESPACE } from "../support/qname.js";

/** A whole document in memory. */
export interface XmlDocument {
  readonly file: string;
  /** The decoded source, without its byte-order mark and with its own line ends. Every offset indexes this text. */
  readonly text: string;
  /** The encoding's label in lower case, such as "utf-8", "utf-16le" or "shift_jis". */
  readonly encoding: string;
  readonly bom: boolean;
  /** The file as it was stored, unless it is in a Unicode encoding, where its text gives its bytes. */
  readonly legacyBytes?: Uint8Array;
  readonly root: XmlElement;
  /** The root, with the comments and processing instructions around it. */
  readonly children: readonly XmlNode[];
  readonly unparsedEntities: ReadonlySet<string>;
  /** Whether the parser was told to pass over the content of some elements. */
  readonly hasUnreadContent: boolean;
}

/**
 * Offsets in a document's text. A node that an entity gave has the span of the reference. A node that was built, or
 * that a default in the DTD gave, has an empty span.
 */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction;

/** After an edit the prefix is only a preference, until `bindPrefixes` has bound it or chosen another. */
interface PrefixedName extends QName {
  readonly prefix: string;
}

/** The items of a value in which some are QNames. Those are held resolved, so that they keep their meaning anywhere. */
export type ValueTokens = readonly (string | PrefixedName)[];

/** What elements and attributes share. The range is that of the start tag, or of the attribute with its value. */
interface NamedNode extends Span, Required<SourceRange> {
  namespace: string;
  local: string;
  prefix: string;
  /** The parser cannot tell a QName from other text, so only a caller that knows the schema sets this. */
  tokens?: ValueTokens;
  /** The name as the source spells it, with its prefix. */
  readonly written: string;
  readonly sourceName: QName;
}

export interface XmlElement extends NamedNode {
  readonly kind: "element";
  attributes: readonly XmlAttribute[];
  /** The `xmlns` attributes: `local` is the prefix ("" for the default namespace) and `value` the namespace. */
  declarations: readonly XmlAttribute[];
  parent: this | undefined;
  /** The first and last child elements, and the sibling elements. Links make each edit take constant time. */
  first: this | undefined;
  last: this | undefined;
  previous: this | undefined;
  next: this | undefined;
  /** Whether the element, or anything in it, differs from the source. */
  dirty: boolean;
  /** The text and comments around the child elements. Both are made by the first edit that needs them. */
  layout: ElementLayout | undefined;
  margin: ElementMargin | undefined;
  /** Set by a caller that knows whether white space in the element is data. Otherwise the content decides. */
  spaceIsData?: boolean;
  /** Set where the parser passed over the content. Such content can only be copied. */
  unread?: boolean;

  /** Absent for an element that was built rather than parsed. */
  readonly sourceDocument: XmlDocument | undefined;
  readonly sourceParent: this | undefined;
  /** The namespace declarations, then the attributes. */
  readonly sourceAttributes: readonly XmlAttribute[];
  /** All the nodes that the element was parsed or built with. */
  readonly children: readonly XmlNode[];
  /** Just after the start tag, and at the end tag. Both equal `end` for an empty-element tag. */
  readonly contentStart: number;
  readonly contentEnd: number;
  /** Whether an entity gave the element, which then has no tags of its own in the source. */
  readonly fromEntity: boolean;
}

/** The span runs from the name to just after the closing quote. */
export interface XmlAttribute extends NamedNode {
  readonly kind: "attribute";
  value: string;
  /** How an edit wants the value spelled, with its references. */
  raw?: string;
  parent: XmlElement;

  /** Absent for an attribute that was built rather than parsed. */
  readonly sourceParent: XmlElement | undefined;
  readonly sourceValue: string;
  /** Just after the opening quote. */
  readonly valueStart: number;
  /** Whether the attribute came from a default in the DTD. */
  readonly defaulted: boolean;
}

/** A whole run of character data, with its references and CDATA sections resolved. */
interface XmlText extends Span {
  readonly kind: "text";
  readonly value: string;
  readonly blank: boolean;
}

export interface XmlComment extends Span {
  readonly kind: "comment";
  readonly value: string;
}

interface XmlInstruction extends Span {
  readonly kind: "instruction";
  readonly target: string;
  readonly value: string;
}

/** Something that stands between elements, ready to print. */
export interface ContentPiece {
  /** A "space" is only layout, a "text" is data, and a "note" is a comment or a processing instruction. */
  readonly kind: "space" | "text" | "note";
  /** The markup, with its references. */
  readonly raw: string;
  readonly value: string;
  /** Set for a comment that was built, which the printer gives a line of its own. */
  readonly placed?: boolean;
}

export type ContentPieces = readonly ContentPiece[];

/** The content of an element that edit/layout.ts has taken apart. Each child element then has a margin. */
export interface ElementLayout {
  /** What follows the last child element. For an element without one, that is all its content. */
  tail: ContentPieces;
  /** Whether white space in the element is data. */
  textual: boolean;
}

/** What stands around a child element, and goes with it when it moves. */
export interface ElementMargin {
  /** What stands between the previous sibling and this element. */
  lead: ContentPieces;
  /** The comments that follow the element on its last line. */
  trail: ContentPieces;
  /** Whether the element is new to its parent, so that the printer chooses its line and indentation. */
  placed: boolean;
  /** How the indentation of the element's own lines changes, where the element is not `placed`. */
  shifts?: readonly IndentShift[];
}

/** Lines that began with `from` now begin with `to`. */
export interface IndentShift {
  readonly from: string;
  readonly to: string;
}

/** The one empty list, which most nodes share. */
export const NOTHING: readonly never[] = [];

export function childElements<Element extends XmlElement>(element: Element): Element[] {
  const children: Element[] = [];
  for (let child = element.first; child; child = child.next) children.push(child);
  return children;
}

/** The element after this one in document order, as long as that is inside `within`. */
export function following<Element extends XmlElement>(element: Element, within: XmlElement): Element | undefined {
  if (element.first) return element.first;
  for (let at: Element | undefined = element; at && at !== within; at = at.parent) if (at.next) return at.next;
  return undefined;
}

export function findAttribute<Element extends XmlElement>(
  { attributes }: Element,
  local: string,
  namespace = "",
): Element["attributes"][number] | undefined {
  for (let i = 0; i < attributes.length; i++) {
    if (attributes[i].local === local && attributes[i].namespace === namespace) return attributes[i];
  }
  return undefined;
}

export function attributeValue(element: XmlElement, local: string, namespace = ""): string | undefined {
  return findAttribute(element, local, namespace)?.value;
}

/** The element and every node that was parsed inside it, in document order. */
export function* descendants(element: XmlElement): Generator<XmlNode> {
  const pending: XmlNode[] = [element];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (node.kind === "element") for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
}

/** All the text that was parsed inside an element, at any depth. */
export function textContent(element: XmlElement): string {
  let text = "";
  for (const node of descendants(element)) if (node.kind === "text") text += node.value;
  return text;
}

/** An element with more namespace declarations than this gets an index of them. */
const FEW_DECLARATIONS = 32;
const byPrefix = memoized(
  (declarations: readonly XmlAttribute[]) => new Map(declarations.map((each) => [each.local, each])),
);

function declaredOn({ declarations }: XmlElement, prefix: string): string | undefined {
  if (declarations.length > FEW_DECLARATIONS) return byPrefix(declarations).get(prefix)?.value;
  for (let i = 0; i < declarations.length; i++) if (declarations[i].local === prefix) return declarations[i].value;
  return undefined;
}

/** The namespace of a prefix. The prefix "" asks for the default namespace, which is "" if there is none. */
export function resolvePrefix(element: XmlElement, prefix: string): string | undefined {
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const namespace = declaredOn(scope, prefix);
    // XML 1.1 can undeclare a prefix.
    if (namespace !== undefined) return namespace === "" && prefix !== "" ? undefined : namespace;
  }
  return prefix === "" ? "" : prefix === "xml" ? XML_NAMESPACE : undefined;
}

/** Expands a QName that is written on `source`. Gives nothing if its prefix is not declared. */
export function expandName(source: XmlElement, written: string): QName | undefined {
  const colon = written.indexOf(":");
  const namespace = resolvePrefix(source, colon < 0 ? "" : written.slice(0, colon));
  return namespace === undefined ? undefined : { namespace, local: written.slice(colon + 1) };
}

/** Every namespace binding in scope, by prefix, without `xml`. */
export function namespacesInScope(element: XmlElement): Map<string, string> {
  const bindings = new Map<string, string>();
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    for (const { local, value } of scope.declarations) if (!bindings.has(local)) bindings.set(local, value);
  }
  for (const [prefix, namespace] of bindings) if (prefix !== "" && namespace === "") bindings.delete(prefix);
  return bindings;
}
