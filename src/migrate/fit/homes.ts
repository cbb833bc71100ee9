// Where the new schema has a place for an item.
import { findType, type Schema, type TypeDefinition } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { attributeOf, type DraftElement, type NamedItem } from "../draft/draft.js";
import type { Fate, Pairing, TypePair } from "../pairing/pairing.js";
import { type Member, rootsOf, type Shape, shapeOf } from "../pairing/shape.js";

/** The member of the item's name. A name that a step gave may be in any namespace. */
export function memberFor(shape: Shape, item: NamedItem): Member | undefined {
  const exact = shape.find(item.kind, item);
  if (exact || !item.history?.open) return exact;
  const named = shape.named(item.kind, item.local);
  return named.length === 1 ? named[0] : undefined;
}

export function pairAt(pairing: Pairing, { oldType, parent }: DraftElement, shape: Shape): TypePair | undefined {
  const old = parent ? oldType && shapeOf(oldType) : rootsOf(pairing.from);
  return old && pairing.pair(old, shape);
}

/** What the schemas say of an item that they declared here, and that no step has dealt with. */
export function fateOf(
  pairing: Pairing,
  item: NamedItem,
  shape: Shape,
): { pair: TypePair; member: Member; fate: Fate } | undefined {
  const { parent, source, history } = item;
  if (!parent || !source || history?.open !== undefined || (item.kind === "element" && item.foreign)) return undefined;
  const pair = pairAt(pairing, parent, shape);
  const member = pair?.old.find(item.kind, source);
  const fate = member && pair?.fates.get(member);
  return pair && member && fate && { pair, member, fate };
}

/** The type that `xsi:type` names, if there is that attribute; null if the schema has no such type. */
export function statedType(schema: Schema, element: DraftElement): TypeDefinition | null | undefined {
  const [name] = attributeOf(element, XSI_NAMESPACE, "type")?.literal?.tokens ?? [];
  return typeof name === "object" ? (findType(schema, name) ?? null) : undefined;
}
