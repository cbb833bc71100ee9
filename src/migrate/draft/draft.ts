// A document while it is being migrated: a mutable tree whose nodes remember the markup that they were read from.
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";
import type { XmlAttribute, XmlDocument, XmlElement } from "../../xml/tree.js";

export interface Draft {
  readonly document: XmlDocument;
  /** A nameless element that holds the root, so that the root is no special case. */
  readonly top: DraftElement;
  /** Every prefix that is declared anywhere. */
  readonly prefixes: Set<string>;
  /** Whether some elements are unread. */
  readonly isSparse: boolean;
}

/** Thrown where an edit turns out to need the content of an unread element. */
export class UnreadContent extends Error {}

/** The prefix is only a wish until the prefixes are settled. */
export interface PrefixedName extends QName {
  readonly prefix: string;
}

/** A simple value. */
export interface Literal {
  readonly value: string;
  /** As the source wrote it, with its references. */
  readonly raw?: string;
  /** Its items, where some are QNames. */
  readonly tokens?: readonly (string | PrefixedName)[];
}

/** What stands between elements. A "space" is layout, and a "note" is a comment or processing instruction. */
export interface Piece {
  readonly kind: "space" | "text" | "note";
  readonly raw: string;
  readonly value: string;
}

export type Item = DraftElement | DraftAttribute | DraftText;
export type NamedItem = DraftElement | DraftAttribute;

export const NOTHING: readonly never[] = [];

export class DraftElement {
  readonly kind = "element";
  parent: DraftElement | undefined = undefined;
  first: DraftElement | undefined = undefined;
  last: DraftElement | undefined = undefined;
  previous: DraftElement | undefined = undefined;
  next: DraftElement | undefined = undefined;
  attributes: readonly DraftAttribute[] = NOTHING;
  /** `local` is the prefix that each declares. */
  declarations: readonly DraftAttribute[] = NOTHING;
  /** The items of its text, where some are QNames. */
  tokens: Literal["tokens"] = undefined;
  oldType: TypeDefinition | undefined = undefined;
  oldDeclaration: ElementDeclaration | undefined = undefined;
  /** Whether the old schema let it in through a wildcard. */
  foreign = false;
  /** Whether its content was left out of the tree, and can only be copied. */
  unread = false;
  /** Whether it, or anything in it, differs from the source. */
  dirty = false;
  /** Most elements are never edited, and do without these. */
  layout: Layout | undefined = undefined;
  margin: Margin | undefined = undefined;
  history: History | undefined = undefined;

  constructor(
    public namespace: string,
    public local: string,
    public prefix: string,
    readonly source: XmlElement | undefined,
  ) {}
}

/** An element's content, once it has been taken apart. Its children then have margins. */
export interface Layout {
  /** What follows the last child; for an element without children, all its content. */
  tail: readonly Piece[];
  /** Whether white space in it is data. */
  textual: boolean;
}

export interface Margin {
  /** What stands between the previous sibling and this element. */
  lead: readonly Piece[];
  /** The comments that follow it on its line. */
  trail: readonly Piece[];
  /** Whether it is new to its parent, and takes its indentation from there. */
  placed: boolean;
}

/** What steps have done to an item. */
export interface History {
  /** Its namespace is left to the new schema's declaration of that local name. */
  open?: boolean;
  /** The step that gave it its name. */
  namedBy?: object;
  /** It was added without a value, which the new schema has to give. */
  unfilled?: boolean;
  /** A step allows its children to be reordered even among text. */
  reorderable?: boolean;
  /** The values that `add` steps give to children, for each round of a sequence that lacks one. */
  supplies?: ReadonlyMap<string, string>;
  /** It is no longer in the document; `parent` still says where it was. */
  gone?: boolean;
  /** The item of another kind that it was turned into, and the reverse. */
  became?: Item;
  cameFrom?: Item;
}

export class DraftAttribute {
  readonly kind = "attribute";
  /** Absent while it has the source's value. */
  literal: Literal | undefined = undefined;
  history: History | undefined = undefined;
  /** The element that it was read from. */
  readonly owner: DraftElement;

  constructor(
    public namespace: string,
    public local: string,
    public prefix: string,
    public parent: DraftElement,
    readonly source: XmlAttribute | undefined,
  ) {
    this.owner = parent;
  }

  get value(): string {
    return (this.literal ?? this.source)?.value ?? "";
  }
}

/** The text of an element, as something to move, map or drop. */
export interface DraftText {
  readonly kind: "text";
  readonly parent: DraftElement;
  history?: History;
}

export function historyOf(item: Item): History {
  item.history ??= {};
  return item.history;
}

export function touch(element: DraftElement | undefined): void {
  for (let at = element; at && !at.dirty; at = at.parent) at.dirty = true;
}

export function childrenOf(element: DraftElement): DraftElement[] {
  const children: DraftElement[] = [];
  for (let child = element.first; child; child = child.next) children.push(child);
  return children;
}

/** The element after this one in document order, inside `within`. */
export function following(element: DraftElement, within: DraftElement): DraftElement | undefined {
  if (element.first) return element.first;
  for (let at: DraftElement | undefined = element; at && at !== within; at = at.parent) if (at.next) return at.next;
  return undefined;
}

export function attributeOf(element: DraftElement, namespace: string, local: string): DraftAttribute | undefined {
  for (const attribute of element.attributes) {
    if (attribute.local === local && attribute.namespace === namespace) return attribute;
  }
  return undefined;
}

export function writtenName({ prefix, local }: Pick<PrefixedName, "prefix" | "local">): string {
  return prefix === "" ? local : `${prefix}:${local}`;
}

/** `<name>`, `@name` or `the text of <name>`. */
export function label(item: Item | { readonly kind: "element" | "attribute"; readonly local: string }): string {
  if (item.kind === "text") return `the text of <${item.parent.local}>`;
  return item.kind === "element" ? `<${item.local}>` : `@${item.local}`;
}
