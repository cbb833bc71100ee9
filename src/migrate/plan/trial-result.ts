// Looks up each item of a trial document in the new schema, once the plan has run on that document.
import { type MemberTable, memberTableOf, type Pairing, rootTableOf, type TypeMember } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { childElements } from "../../xml/tree.js";
import type { MigratingDocument, MigratingElement, MigratingItem, NamedItem } from "../document/index.js";
import { matchOf, memberFor, statedType } from "../fit/find-declaration.js";
import { possibleTypes } from "./members.js";

export interface TrialResult {
  /** The new schema. */
  readonly schema: Schema;
  /** The new schema's declaration of each item that has one. */
  readonly members: ReadonlyMap<MigratingItem, TypeMember>;
  /** For each declared element, a table for every type that it may have. */
  readonly tables: ReadonlyMap<MigratingElement, readonly MemberTable[]>;
  /** The items that the new schema has no place for. */
  readonly misplaced: readonly NamedItem[];
}

export function lookUpItems({ top }: MigratingDocument, pairing: Pairing): TrialResult {
  const members = new Map<MigratingItem, TypeMember>();
  const tables = new Map<MigratingElement, readonly MemberTable[]>([[top, [rootTableOf(pairing.to)]]]);
  const misplaced: NamedItem[] = [];
  const parents = [top];
  for (const parent of parents) {
    const own = tables.get(parent);
    for (const item of [...parent.attributes, ...childElements(parent)]) {
      if (item.kind === "element") parents.push(item);
      if (item.namespace === XSI_NAMESPACE) continue;
      // An item that no step has touched may still be renamed later, by what is derived from the two schemas.
      const member = own
        ?.map((table) => memberFor(table, item) ?? matchOf(pairing, item, table)?.match.to)
        .find(Boolean);
      if (member) members.set(item, member);
      if (member && item.kind === "element") {
        const stated = statedType(pairing.to, item);
        tables.set(item, (stated ? [stated] : possibleTypes(pairing.to, member)).map(memberTableOf));
      }
      // A name with a prefix may be meant for a wildcard. A name without one must be declared.
      const suitsWildcard =
        !item.history?.isNamespaceOpen && (!own || own.some((table) => table.wildcardFor(item.kind, item)));
      if (!member && !suitsWildcard) misplaced.push(item);
    }
  }
  return { schema: pairing.to, members, tables, misplaced };
}
