// Repairs a built document in which an ID stands twice, or an IDREF names no ID (Part 1 §3.3.4, cvc-id).
import { idsIn } from "../datatypes/index.js";
import { mayHold, simpleContentOf, type TypeDefinition, usesOf } from "../schema/index.js";
import { append } from "../support/memo.js";
import type { AssessedValue, ValidationListener } from "../validate/listener.js";
import { following } from "../xml/tree.js";
import { makeEqual } from "./adjust-values.js";
import type { ElementBuilder } from "./builder.js";
import type { BuiltElement, BuiltValue } from "./built-element.js";
import { ANYWHERE, findOrAdd } from "./grow.js";

type IdKind = "ID" | "IDREF";

/** The IDs and the IDREFs of a document: for each value that holds some, the names that it holds. */
export type IdTable = Readonly<Record<IdKind, Map<BuiltValue, string[]>>>;

/** A listener that fills a table while the validator reads the printed form of `root`. */
export function idListener(root: BuiltElement, table: IdTable): ValidationListener {
  let element: BuiltElement | undefined;
  const record = (built: BuiltValue | undefined, assessed: AssessedValue): void => {
    const parsed = mayHold(assessed.type, "ID") || mayHold(assessed.type, "IDREF") ? assessed.parse() : undefined;
    if (built && parsed) for (const { kind, name } of idsIn(parsed)) append(table[kind], built, name);
  };
  return {
    startElement() {
      element = element ? following(element, root) : root;
    },
    attribute: (name, _, value) => record(element?.attributeValues.get(name.key), value),
    // An element with a simple value has no children, so it is still the one that started last.
    value: (value) => record(element?.text, value),
  };
}

/** Makes each IDREF equal to an ID, which is added if need be. */
export function satisfyReferences(builder: ElementBuilder, root: BuiltElement, table: IdTable): void {
  const ids = new Set([...table.ID.values()].flat());
  for (const [reference, names] of table.IDREF) {
    for (const name of new Set(names)) {
      if (ids.has(name)) continue;
      // One item of a list cannot be changed alone, so there the ID has to take the item's name.
      const { itemType } = reference.type;
      const single = itemType ? { type: itemType, value: name, pinned: true } : reference;
      if (findOrAddId(builder, root, "ID", (id) => makeEqual(single, id))) ids.add(single.value);
    }
  }
}

/** An ID or IDREF, anywhere in the document, that passes `accepts`. If the document has none, one is added. */
export function findOrAddId(
  builder: ElementBuilder,
  root: BuiltElement,
  kind: IdKind,
  accepts: (value: BuiltValue) => boolean,
): BuiltValue | undefined {
  const usesIn = (type: TypeDefinition) =>
    [...usesOf(type).values()].filter(({ declaration }) => mayHold(declaration.type, kind));
  const valueIn = (element: BuiltElement): BuiltValue | undefined => {
    for (const { declaration } of usesIn(element.type)) {
      const attribute = builder.attribute(element, declaration.name);
      if (attribute && accepts(attribute)) return attribute;
    }
    const { text } = element;
    return text && mayHold(text.type, kind) && accepts(text) ? text : undefined;
  };
  const suits = (type: TypeDefinition): boolean => mayHold(simpleContentOf(type), kind) || usesIn(type).length > 0;
  return findOrAdd(builder, root, ANYWHERE, valueIn, suits);
}
