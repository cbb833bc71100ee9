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
import { findAttribute } from "../../xml/tree.js";
import type { MigratingElement, NamedItem } from "../document/index.js";

/**
 * The member that has the item's name. A plan writes names without a namespace, so such a name matches in any
 * namespace.
 */
export function memberFor(table: MemberTable, item: NamedItem): TypeMember | undefined {
  const exact = table.find(item.kind, item);
  if (exact || !item.history?.isNamespaceOpen) return exact;
  const named = table.named(item.kind, item.local);
  return named.length === 1 ? named[0] : undefined;
}

/** The matches between an element's old type and `table`. Absent for an element that has no old type. */
export function pairAt(
  pairing: Pairing,
  { oldType, parent }: MigratingElement,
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
  const { parent, sourceName, history } = item;
  const isFromInput = item.kind === "element" ? item.sourceDocument : item.sourceParent;
  if (!parent || !isFromInput || history?.isNamespaceOpen !== undefined || (item.kind === "element" && item.foreign))
    return undefined;
  const pair = pairAt(pairing, parent, table);
  const member = pair?.old.find(item.kind, sourceName);
  const match = member && pair?.matches.get(member);
  return pair && member && match && { pair, member, match };
}

/** The type that `xsi:type` names. Undefined without that attribute, and null if the schema has no such type. */
export function statedType(schema: Schema, element: MigratingElement): TypeDefinition | null | undefined {
  const [name] = findAttribute(element, "type", XSI_NAMESPACE)?.tokens ?? [];
  return typeof name === "object" ? (findType(schema, name) ?? null) : undefined;
}
