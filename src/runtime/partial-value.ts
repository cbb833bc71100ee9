// The value of an element while it is being read, and how its children, attributes and text are added to it.
import { splitQName } from "../datatypes/index.js";
import { ANY_TYPE, leavesOf } from "../schema/index.js";
import type { QName } from "../support/qname.js";
import type { XmlCursor } from "../xml/events.js";
import type { BoundParticle } from "./bound-particles.js";
import type { BoundProperty, BoundType } from "./bound-type.js";
import { appendItem, attachMeta, type Fields } from "./fields.js";
import { prefixesInUntypedText } from "./prefixes.js";
import { Rounds } from "./rounds.js";
import type { Visibility } from "./spelling.js";
import type { Meta } from "./types.js";
import { orderKey } from "./write/leftovers.js";

/** The value of an element whose end tag has not come yet. */
export interface PartialValue {
  readonly parent: PartialValue | undefined;
  /** The element's type before and after `xsi:type`. */
  readonly declared: BoundType;
  readonly actual: BoundType;
  /** The attributes and children. For a simple type, the `$` fields, if there are any. */
  fields: Fields | undefined;
  /** The value of simple content. */
  value: unknown;
  /** The text of mixed content since the last child. */
  text: string;
  /** The particle that matched the last child. */
  leaf: BoundParticle | undefined;
  /** The list that the last child went into, for as long as the same particle keeps matching. */
  list: unknown[] | undefined;
  rounds: Rounds | undefined;
  /** The last particle of the content model itself that matched, which a child of open content leaves as it is. */
  modelLeaf: BoundParticle | undefined;
  /** The property of each child so far, if the type `interleaves`. */
  readonly order: string[] | undefined;
  /** What the assertions here and on ancestors can see. */
  readonly visibility: Visibility;
}

/** Notes which particle the next child has matched, which decides the property and the round that it goes to. */
export function startChild(parent: PartialValue, matched: BoundParticle): void {
  flushText(parent);
  const { definition, particle, open } = parent.actual;
  // The validator has its own xs:anyType, whose wildcard is not bound to a property.
  let leaf = definition === ANY_TYPE && particle ? (parent.leaf ?? (leavesOf(particle)[0] as BoundParticle)) : matched;
  // It also makes its own particle for the wildcard of open content.
  if (open && matched.term === open.term) leaf = open;
  if (leaf.rounds.length > 0) {
    parent.rounds ??= new Rounds(fieldsOf(parent));
    parent.rounds.enter(leaf, parent.modelLeaf);
  }
  if (leaf !== parent.leaf || leaf.rounds.length > 0) parent.list = undefined;
  parent.leaf = leaf;
  if (leaf !== open) parent.modelLeaf = leaf;
}

/** The object that a child goes to: that of its parent, or the current round of its group. */
export function holderOf(parent: PartialValue, leaf: BoundParticle): Fields {
  return (leaf.rounds.length > 0 && parent.rounds?.open.at(-1)) || fieldsOf(parent);
}

export function addChild(parent: PartialValue, item: unknown, meta: Fields | undefined): void {
  const leaf = parent.leaf as BoundParticle;
  const property = leaf.property as BoundProperty;
  const holder = holderOf(parent, leaf);
  parent.order?.push(orderKey(parent.actual, property));
  let index = -1;
  if (parent.list) index = parent.list.push(item) - 1;
  else if (property.list) {
    index = appendItem(holder, property, item);
    // Looking a property up by name is slow, so a run of like children stops doing it.
    if (index > 0) parent.list = holder[property.name] as unknown[];
  } else holder[property.name] = item;
  if (meta) attachMeta(holder, index < 0 ? property.name : `${property.name}[${index}]`, meta);
}

export function addAnyAttribute(partial: PartialValue, name: QName, written: string, value: string): void {
  appendItem(fieldsOf(partial), partial.actual.anyAttributes as BoundProperty, { ...withPrefix(name, written), value });
}

export function flushText(partial: PartialValue): void {
  if (partial.text === "") return;
  appendItem(fieldsOf(partial), partial.actual.body as BoundProperty, partial.text);
  partial.text = "";
}

export function fieldsOf(partial: PartialValue): Fields {
  partial.fields ??= {};
  return partial.fields;
}

export function withPrefix({ namespace, local }: QName, written: string): QName & { prefix: string } {
  return { namespace, local, prefix: splitQName(written)?.prefix ?? "" };
}

/** Sets `$namespaces`. The default namespace is left out if it is the element's own, which `serialize` restores. */
export function keepNamespaces(
  { declared, actual, value }: PartialValue,
  fields: Fields,
  name: QName,
  cursor: XmlCursor,
): void {
  const bindings = [...prefixesInUntypedText(declared, actual, fields, value)]
    .map((prefix) => [prefix, cursor.resolvePrefix(prefix)] as const)
    .filter(([prefix, namespace]) => namespace !== (prefix ? undefined : name.namespace));
  if (bindings.length > 0) fields.$namespaces = [...new Map([...((fields as Meta).$namespaces ?? []), ...bindings])];
}
