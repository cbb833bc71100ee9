// What a migration knows of the nodes of a tree. An item is whatever a step can select: an element, an attribute, or
// the text of an element.
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import type { XmlAttribute, XmlDocument, XmlElement } from "../../xml/tree.js";
import type { ParsedStep } from "../plan/read-plan.js";

export interface MigratingDocument extends XmlDocument {
  /** A nameless element that holds the root, so that a step can wrap or replace the root like any other element. */
  readonly top: MigratingElement;
}

/** The `old…` fields hold what the old schema said of the element. They are absent if a step made the element. */
export interface MigratingElement extends XmlElement {
  attributes: readonly MigratingAttribute[];
  oldType?: TypeDefinition;
  oldDeclaration?: ElementDeclaration;
  /** Whether the old schema let the element in through a wildcard. */
  foreign?: boolean;
  history?: ItemHistory;
}

export interface MigratingAttribute extends XmlAttribute {
  parent: MigratingElement;
  readonly sourceParent: MigratingElement | undefined;
  history?: ItemHistory;
}

/** The text of an element, as something to move, map or drop. */
export interface MigratingText {
  readonly kind: "text";
  readonly parent: MigratingElement;
  history?: ItemHistory;
}

export type NamedItem = MigratingElement | MigratingAttribute;
export type MigratingItem = NamedItem | MigratingText;

/** What steps have done to an item. */
interface ItemHistory {
  /** Whether the item's namespace is left open, for the new schema's declaration of its local name to decide. */
  isNamespaceOpen?: boolean;
  /** The step that gave the item its name. */
  namedBy?: ParsedStep;
  /** The item was added without a value, which the new schema has to give. */
  unfilled?: boolean;
  /** A step allows the element's children to be reordered, even among text. */
  reorderable?: boolean;
  /** The values that `add` steps give to children, by local name, for each repetition of a sequence that lacks one. */
  supplies?: ReadonlyMap<string, string>;
  /** The item is no longer in the document. Its `parent` still says where it was. */
  gone?: boolean;
  /** The item of another kind that this one was turned into, as an attribute may become an element. */
  became?: MigratingItem;
  /** The item that this one's value was taken from. */
  cameFrom?: MigratingItem;
}

export function historyOf(item: MigratingItem): ItemHistory {
  item.history ??= {};
  return item.history;
}

/** The element that an item is, or belongs to. */
export function elementOf(item: MigratingItem): MigratingElement {
  return item.kind === "element" ? item : item.parent;
}

/** An item as messages name it: `<name>`, `@name` or `the text of <name>`. */
export function label(item: MigratingText | Pick<NamedItem, "kind" | "local">): string {
  if (item.kind === "text") return `the text of <${item.parent.local}>`;
  return item.kind === "element" ? `<${item.local}>` : `@${item.local}`;
}
