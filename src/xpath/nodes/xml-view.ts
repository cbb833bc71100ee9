// Shows the tree of src/xml, with any edits made so far, as XPath nodes. Nodes are made as an expression reaches them,
// and then kept, so a tree that is edited again needs a new view.
import type { Value } from "../../datatypes/value.js";
import { marginOf, UnreadContent } from "../../xml/edit/layout.js";
import {
  type ContentPiece,
  NOTHING,
  namespacesInScope,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from "../../xml/tree.js";
import type { NodeKind, PrefixedName, TypedValue, XPathNode } from "../data-model.js";
import { itemsOf } from "../values/from-datatypes.js";
import { textWithin, unannotatedValue } from "./node-values.js";

/** Gives the value of an element or attribute, for a caller that knows its type. Other nodes are untyped. */
type ValueOf = (node: XmlElement | XmlAttribute) => Value | undefined;

type Viewed = XmlDocument | XmlAttribute | XmlNode;

/** The document node. */
export function viewDocument(document: XmlDocument, valueFor?: ValueOf, baseUri?: string): XPathNode {
  return new NodeView(document, valueFor, undefined, 0, baseUri);
}

/**
 * An element in its place, below its ancestors and a document node. The cost is that of its depth: its siblings are
 * looked at only if an expression needs them.
 */
export function viewElement(element: XmlElement, valueFor?: ValueOf): XPathNode {
  const ancestry = [element];
  for (let at = element.parent; at; at = at.parent) ancestry.push(at);
  const root = ancestry[ancestry.length - 1];
  const top = root.sourceDocument?.root === root ? root.sourceDocument : { children: [root] };
  return ancestry.reduceRight((parent, child) => parent.enter(child), new NodeView(top, valueFor, undefined, 0));
}

/** The element or attribute that a node of a view shows. */
export function xmlNodeOf(node: XPathNode): XmlElement | XmlAttribute | undefined {
  return node instanceof NodeView ? node.named : undefined;
}

class NodeView implements XPathNode {
  readonly kind: NodeKind;
  readonly name: PrefixedName | undefined;
  readonly named: XmlElement | XmlAttribute | undefined;
  readonly nilled = false;
  private childViews: readonly NodeView[] | undefined;
  private attributeViews: readonly NodeView[] | undefined;
  /** The child that `enter` made before the others. */
  private entered: NodeView | undefined;

  constructor(
    private readonly shown: Viewed | Pick<XmlDocument, "children">,
    private readonly valueFor: ValueOf | undefined,
    readonly parent: NodeView | undefined,
    private knownIndex: number | undefined,
    readonly baseUri: string | undefined = undefined,
  ) {
    const node = "kind" in shown ? shown : undefined;
    this.kind = node?.kind ?? "document";
    this.named = node?.kind === "element" || node?.kind === "attribute" ? node : undefined;
    this.name = node?.kind === "instruction" ? { namespace: "", local: node.target, prefix: "" } : this.named;
  }

  get index(): number {
    this.knownIndex ??= this.parent?.children.indexOf(this);
    return this.knownIndex ?? 0;
  }

  get children(): readonly NodeView[] {
    this.childViews ??= this.content().map((child, index) =>
      child === this.entered?.shown ? this.entered : new NodeView(child, this.valueFor, this, index),
    );
    return this.childViews;
  }

  get attributes(): readonly NodeView[] {
    if (this.named?.kind !== "element") return NOTHING;
    this.attributeViews ??= this.named.attributes.map((each, index) => new NodeView(each, this.valueFor, this, index));
    return this.attributeViews;
  }

  get type(): Value["type"] | undefined {
    return this.schemaValue()?.type;
  }

  /** The view of one child element. */
  enter(child: XmlElement): NodeView {
    this.entered = new NodeView(child, this.valueFor, this, undefined);
    return this.entered;
  }

  namespaces(): ReadonlyMap<string, string> {
    return this.named?.kind === "element" ? namespacesInScope(this.named) : new Map();
  }

  stringValue(): string {
    return "value" in this.shown ? this.shown.value : textWithin(this);
  }

  typedValue(): TypedValue {
    const value = this.schemaValue();
    return value ? itemsOf(value) : unannotatedValue(this);
  }

  private schemaValue(): Value | undefined {
    return this.named && this.valueFor?.(this.named);
  }

  private content(): readonly XmlNode[] {
    if (this.named?.kind === "element") return currentChildren(this.named);
    return "children" in this.shown ? this.shown.children : NOTHING;
  }
}

/** The children that an element has now. Once its content is edited, the text lies in the margins of its children. */
function currentChildren(element: XmlElement): readonly XmlNode[] {
  if (element.unread) throw new UnreadContent();
  if (!element.layout) return element.children.filter((node) => node.kind !== "text" || node.value !== "");
  const nodes: XmlNode[] = [];
  const add = (piece: ContentPiece) => {
    const last = nodes.at(-1);
    if (piece.kind === "note") nodes.push(noteOf(piece));
    else if (last?.kind === "text") nodes[nodes.length - 1] = { ...last, value: last.value + piece.value };
    else if (piece.value !== "") nodes.push({ kind: "text", value: piece.value, blank: false, start: 0, end: 0 });
  };
  for (let child = element.first; child; child = child.next) {
    marginOf(child).lead.forEach(add);
    nodes.push(child);
    marginOf(child).trail.forEach(add);
  }
  element.layout.tail.forEach(add);
  return nodes;
}

function noteOf({ raw, value }: ContentPiece): XmlNode {
  const target = /^<\?([^\s?]+)/.exec(raw)?.[1];
  return target
    ? { kind: "instruction", target, value, start: 0, end: 0 }
    : { kind: "comment", value, start: 0, end: 0 };
}
