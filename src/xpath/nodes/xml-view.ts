// Shows the tree of src/xml, with any edits made so far, as XPath nodes. Nodes are made as an expression reaches them,
// and then kept, so a tree that is edited again needs a new view.
import type { Value } from "../../datatypes/value.js";
import { append } from "../../support/memo.js";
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
import type { NodeKind, PrefixedName, SchemaType, TypedValue, XPathNode } from "../data-model.js";
import { itemsOf } from "../values/from-datatypes.js";
import { textWithin, unannotatedValue } from "./node-values.js";

/** What a caller that has validated the tree knows of its nodes. Without it, they are untyped. */
export interface Annotations {
  /** Is called at most once for a node, when its type or value is first needed. */
  of(node: XmlElement | XmlAttribute): Annotation | undefined;
  /** The attributes that an element leaves to their defaults. */
  defaultAttributes?(element: XmlElement): readonly XmlAttribute[];
  /** Is told each time that the value of a node is read. For a text, it gets the element. */
  onRead?(node: XmlElement | XmlAttribute): void;
}

interface Annotation {
  readonly type: SchemaType;
  /** The value of simple content, or else the kind of content. It is absent for mixed content. */
  readonly content?: Value | "element-only" | "empty" | "nil";
  /** The default of an element that is empty. */
  readonly defaultText?: string;
}

/** Children are indexed by name only in an element that has more than this many. */
const FEW_CHILDREN = 32;

type Viewed = XmlDocument | XmlAttribute | XmlNode;

/** The document node. */
export function viewDocument(document: XmlDocument, annotations?: Annotations, baseUri?: string): XPathNode {
  return new NodeView(document, annotations, undefined, 0, baseUri);
}

/**
 * An element in its place, below its ancestors and a document node. The cost is that of its depth: its siblings are
 * looked at only if an expression needs them.
 */
export function viewElement(element: XmlElement, annotations?: Annotations): XPathNode {
  const ancestry = [element];
  for (let at = element.parent; at; at = at.parent) ancestry.push(at);
  const root = ancestry[ancestry.length - 1];
  const top = root.sourceDocument?.root === root ? root.sourceDocument : { children: [root] };
  return ancestry.reduceRight((parent, child) => parent.enter(child), new NodeView(top, annotations, undefined, 0));
}

/** The element or attribute that a node of a view shows. */
export function xmlNodeOf(node: XPathNode): XmlElement | XmlAttribute | undefined {
  return node instanceof NodeView ? node.named : undefined;
}

class NodeView implements XPathNode {
  readonly kind: NodeKind;
  readonly name: PrefixedName | undefined;
  readonly named: XmlElement | XmlAttribute | undefined;
  /** Null until it has been asked for. */
  private knownAnnotation: Annotation | undefined | null = null;
  private childrenByName: Map<string, NodeView[]> | undefined;
  private childViews: readonly NodeView[] | undefined;
  private attributeViews: readonly NodeView[] | undefined;
  /** The child that `enter` made before the others. */
  private entered: NodeView | undefined;

  constructor(
    private readonly shown: Viewed | Pick<XmlDocument, "children">,
    private readonly annotations: Annotations | undefined,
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
      child === this.entered?.shown ? this.entered : new NodeView(child, this.annotations, this, index),
    );
    return this.childViews;
  }

  get attributes(): readonly NodeView[] {
    if (this.named?.kind !== "element") return NOTHING;
    this.attributeViews ??= this.named.attributes
      .concat(this.annotations?.defaultAttributes?.(this.named) ?? NOTHING)
      .map((each, index) => new NodeView(each, this.annotations, this, index));
    return this.attributeViews;
  }

  get type(): SchemaType | undefined {
    return this.annotation()?.type;
  }

  get nilled(): boolean {
    return this.annotation()?.content === "nil";
  }

  childrenNamed(local: string): readonly NodeView[] {
    if (this.children.length <= FEW_CHILDREN) return this.children;
    if (!this.childrenByName) {
      this.childrenByName = new Map();
      for (const child of this.children) if (child.named) append(this.childrenByName, child.named.local, child);
    }
    return this.childrenByName.get(local) ?? NOTHING;
  }

  /** The view of one child element. */
  enter(child: XmlElement): NodeView {
    this.entered = new NodeView(child, this.annotations, this, undefined);
    return this.entered;
  }

  namespaces(): ReadonlyMap<string, string> {
    return this.named?.kind === "element" ? namespacesInScope(this.named) : new Map();
  }

  stringValue(): string {
    this.noteRead();
    return "value" in this.shown ? this.shown.value : textWithin(this);
  }

  typedValue(): TypedValue | undefined {
    const content = this.annotation()?.content;
    if (typeof content === "string") return content === "element-only" ? undefined : NOTHING;
    this.noteRead();
    return content ? itemsOf(content) : unannotatedValue(this);
  }

  private noteRead(): void {
    const node = this.kind === "text" ? this.parent?.named : this.named;
    if (node) this.annotations?.onRead?.(node);
  }

  private annotation(): Annotation | undefined {
    if (this.knownAnnotation === null) this.knownAnnotation = this.named && this.annotations?.of(this.named);
    return this.knownAnnotation;
  }

  private content(): readonly XmlNode[] {
    if (this.named?.kind !== "element") return "children" in this.shown ? this.shown.children : NOTHING;
    const nodes = currentChildren(this.named);
    const { content, defaultText } = this.annotation() ?? {};
    // XDM §6.7.4: the white space in element-only content is no node.
    if (content === "element-only") return nodes.filter(({ kind }) => kind !== "text");
    return defaultText ? [...nodes, { kind: "text", value: defaultText, blank: false, start: 0, end: 0 }] : nodes;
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
