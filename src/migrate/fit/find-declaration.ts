// Where the new schema has a place for an item.

import {
  type MemberMatch,
  type MemberPairs,
  type MemberTable,
  memberTableOf,
  type Pairing,
  rootTableOf,
  type TypeMember,
} from "../../pairing/index.js";
import { findType, type Schema, type TypeDefinition } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { attributeOf, type DraftElement, type NamedItem } from "../draft/draft.js";

/** The member of the item's name. A name that a step gave may be in any namespace. */
export function memberFor(shape: MemberTable, item: NamedItem): TypeMember | undefined {
  const exact = shape.find(item.kind, item);
  if (exact || !item.history?.open) return exact;
  const named = shape.named(item.kind, item.local);
  return named.length === 1 ? named[0] : undefined;
}

export function pairAt(
  pairing: Pairing,
  { oldType, parent }: DraftElement,
  shape: MemberTable,
): MemberPairs | undefined {
  const old = parent ? oldType && memberTableOf(oldType) : rootTableOf(pairing.from);
  return old && pairing.members(old, shape);
}

/** What the schemas say of an item that they declared here, and that no step has dealt with. */
export function matchOf(
  pairing: Pairing,
  item: NamedItem,
  shape: MemberTable,
): { pair: MemberPairs; member: TypeMember; match: MemberMatch } | undefined {
  const { parent, source, history } = item;
  if (!parent || !source || history?.open !== undefined || (item.kind === "element" && item.foreign)) return undefined;
  const pair = pairAt(pairing, parent, shape);
  const member = pair?.old.find(item.kind, source);
  const match = member && pair?.matches.get(member);
  return pair && member && match && { pair, member, match };
}

/** The type that `xsi:type` names, if there is that attribute; null if the schema has no such type. */
export function statedType(schema: Schema, element: DraftElement): TypeDefinition | null | undefined {
  const [name] = attributeOf(element, XSI_NAMESPACE, "type")?.literal?.tokens ?? [];
  return typeof name === "object" ? (findType(schema, name) ?? null) : undefined;
}
