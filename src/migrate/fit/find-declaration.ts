// Looks up an element or attribute of a document in the new schema: by its name, or through the pairing.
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

/**
 * The member that has the item's name. A plan writes names without a namespace, so such a name matches in any
 * namespace.
 */
export function memberFor(table: MemberTable, item: NamedItem): TypeMember | undefined {
  const exact = table.find(item.kind, item);
  if (exact || !item.history?.open) return exact;
  const named = table.named(item.kind, item.local);
  return named.length === 1 ? named[0] : undefined;
}

/** The matches between an element's old type and `table`. Absent for an element that has no old type. */
export function pairAt(
  pairing: Pairing,
  { oldType, parent }: DraftElement,
  table: MemberTable,
): MemberPairs | undefined {
  const old = parent ? oldType && memberTableOf(oldType) : rootTableOf(pairing.from);
  return old && pairing.members(old, table);
}

/** The match of an item that the old schema declared in this parent, and that no step has renamed or moved. */
export function matchOf(
  pairing: Pairing,
  item: NamedItem,
  table: MemberTable,
): { pair: MemberPairs; member: TypeMember; match: MemberMatch } | undefined {
  const { parent, source, history } = item;
  if (!parent || !source || history?.open !== undefined || (item.kind === "element" && item.foreign)) return undefined;
  const pair = pairAt(pairing, parent, table);
  const member = pair?.old.find(item.kind, source);
  const match = member && pair?.matches.get(member);
  return pair && member && match && { pair, member, match };
}

/** The type that `xsi:type` names. Undefined without that attribute, and null if the schema has no such type. */
export function statedType(schema: Schema, element: DraftElement): TypeDefinition | null | undefined {
  const [name] = attributeOf(element, XSI_NAMESPACE, "type")?.literal?.tokens ?? [];
  return typeof name === "object" ? (findType(schema, name) ?? null) : undefined;
}
