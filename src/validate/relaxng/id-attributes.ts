// The ID checks of DTD Compatibility §4. In a compatible grammar, the names of an element and its attribute say whether
// that is an ID. So the checks do not depend on which patterns match, and they go on where content has errors.
import { identifyingAttributes } from "../../relaxng/simplified/id-compatibility.js";
import type { ElementPattern } from "../../relaxng/simplified/model.js";
import { idTypeOf } from "../../relaxng/simplified/traits.js";
import type { Location } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import type { NameTable } from "../../xml/name-table.js";
import type { IdChecker } from "../ids.js";

/** The attributes of one element name that are IDs, or references to them. */
type IdAttributes = Map<XmlName, { readonly isId: boolean; readonly source: Location }>;

/** By the name id of the element. */
export type IdAttributeTable = readonly (IdAttributes | undefined)[];

export function idAttributeTable(elements: readonly ElementPattern[], names: NameTable): IdAttributeTable {
  const table: (IdAttributes | undefined)[] = [];
  for (const element of elements) {
    for (const { names: attributeNames, content, at } of identifyingAttributes(element)) {
      const attribute = names.intern(attributeNames[0].namespace, attributeNames[0].local);
      for (const { namespace, local } of element.names) {
        const { id } = names.intern(namespace, local);
        table[id] = (table[id] ?? new Map()).set(attribute, { isId: idTypeOf(content) === "ID", source: at });
      }
    }
  }
  return table;
}

/** Hands the IDs and references in the current start tag to the checker. */
export function noteIds(declared: IdAttributes, ids: IdChecker, cursor: XmlCursor): void {
  for (let i = 0; i < cursor.attributeCount; i++) {
    const attribute = cursor.attributes[i];
    const use = declared.get(attribute.name);
    if (use === undefined) continue;
    const tokens = attribute.value().match(/[^ \t\r\n]+/g) ?? [];
    // A value with anything but names in it has been reported as not of its type.
    for (const token of tokens.every(isNCName) ? tokens : []) {
      if (use.isId) ids.identify(token, cursor, attribute, use.source);
      else ids.refer(token, cursor, attribute);
    }
  }
}
