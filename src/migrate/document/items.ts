// What a migration knows of the nodes of a tree. An item is whatever a step can select: an element, an attribute, or
// the text of an element.
import type { TypeMember } from "../../pairing/index.js";
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import type { Span, XmlAttribute, XmlDocument, XmlElement } from "../../xml/tree.js";
import type { ParsedStep, StepOf } from "../plan/parsed-step.js";
import type { ComputedValue } from "../xpath/evaluator.js";

export interface MigratingDocument extends XmlDocument {
  /** A nameless element that holds the root, so that a step can wrap or replace the root like any other element. */
  readonly top: MigratingElement;
  /** For a batch of a large document, the span of its own records. What lies around them is reported elsewhere. */
  reported?: Span;
  /** For a batch: whether one of its records made an element that the records of other batches would have to share. */
  hasSharedContainer?: boolean;
}

/** The `old…` fields hold what the old schema said of the element. They are absent if a step made the element. */
export interface MigratingElement extends XmlElement {
  attributes: readonly MigratingAttribute[];
  oldType?: TypeDefinition;
  oldDeclaration?: ElementDeclaration;
  /** Set once ../fit has reached the element. */
  newType?: TypeDefinition;
  /** Whether the old schema let the element in through a wildcard. */
  foreign?: boolean;
  /** Where siblings were left out of the tree: how many of each name key stand before this element in the input. */
  siblingsBefore?: ReadonlyMap<string, number>;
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
  /** The `add` steps for children, by local name. They also hold for each repetition of a sequence that lacks one. */
  supplies?: ReadonlyMap<string, StepOf<"add">>;
  /** The new schema's member for an element that was added because that schema requires it. */
  requiredAs?: TypeMember;
  /** The input does not state the item. Its value is the old schema's default, or what a step made of that. */
  implied?: boolean;
  /** The attributes that were put into the tree for the element's defaults. */
  impliedAttributes?: ReadonlyMap<TypeMember, MigratingAttribute>;
  /** A step made the element as the way to a destination, and only implied attributes have gone there. */
  holdsOnlyImplied?: boolean;
  /** What a `map` step made of the fixed value of an empty element. */
  mappedDefault?: string;
  /** What a `set` step gave the item, which ../fit spells for the new type. It is on the element for a text. */
  computed?: { readonly step: ParsedStep; readonly values: readonly ComputedValue[] };
  /** The attributes and children that `set` steps gave the element, as `@name` and `name`. */
  computedMembers?: Set<string>;
  /** The new declaration has type alternatives, so that the element's name does not tell its type. */
  hasAlternatives?: boolean;
  /** How the item's new name is reported: as a change, and as a guess if it is one. */
  renaming?: { readonly change: string; readonly guess?: string };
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

/** The item that earlier steps have turned an item into, or else the item itself. */
export function currentForm(item: MigratingItem): MigratingItem {
  return item.history?.became ? currentForm(item.history.became) : item;
}

/** The element that an item is, or belongs to. */
export function elementOf(item: MigratingItem): MigratingElement {
  return item.kind === "element" ? item : item.parent;
}

/** The node that holds an item's value. */
export function valueHolder(item: MigratingItem): NamedItem {
  return item.kind === "text" ? item.parent : item;
}

/** An item as messages name it: `<name>`, `@name` or `the text of <name>`. */
export function label(item: MigratingText | Pick<NamedItem, "kind" | "local">): string {
  if (item.kind === "text") return `the text of <${item.parent.local}>`;
  return item.kind === "element" ? `<${item.local}>` : `@${item.local}`;
}
