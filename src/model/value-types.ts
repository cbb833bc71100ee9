// Maps simple types to JavaScript types, and writes those as TypeScript: an enumeration of strings gives `"a" | "b"`.
import { isHeldAsText, isZoned, nativeKind, type SimpleType, toNative } from "../datatypes/index.js";
import { simpleContentOf } from "../schema/index.js";
import type { LiteralValue, ModelProperty, ModelType, ValueType } from "./model.js";

const STRING: ValueType = { kind: "primitive", name: "string" };

/** Spells out the JavaScript type of a simple type. `named` finds the model's type for an item or a member. */
export function valueTypeFor(type: SimpleType, named: (type: SimpleType) => ModelType | undefined): ValueType {
  if (isHeldAsText(type)) return STRING;
  const literals = literalsOf(type);
  if (literals) return { kind: "literals", values: literals };
  if (type.itemType) return { kind: "list", item: referenceOrValueType(type.itemType, named) };
  if (type.variety !== "union") return { kind: "primitive", name: nativeKind(type) };
  const members = new Map<unknown, ValueType>();
  for (const member of type.memberTypes.map((each) => referenceOrValueType(each, named))) {
    members.set(member.kind === "primitive" ? member.name : member, member);
  }
  return members.size === 1 ? [...members.values()][0] : { kind: "union", members: [...members.values()] };
}

/**
 * As `valueTypeFor`, but refers to the type by name if it has one, or if it has the same values as a named enumeration.
 */
export function referenceOrValueType(type: SimpleType, named: (type: SimpleType) => ModelType | undefined): ValueType {
  const { base, facets } = type;
  const sameValues = facets.enumeration && facets.enumeration === base?.facets.enumeration;
  const target = named(type) ?? (sameValues && facets.patterns === base.facets.patterns ? named(base) : undefined);
  return target ? { kind: "reference", type: target } : valueTypeFor(type, named);
}

/** The values of an enumeration as literal types. Gives nothing if a valid document could give any other value. */
function literalsOf(type: SimpleType): LiteralValue[] | undefined {
  const { enumeration, patterns } = type.facets;
  if (!enumeration) return undefined;
  // In a union or under a pattern, a decimal or a date keeps the document's spelling, which may not be the schema's.
  const spelledAsListed = type.variety === "atomic" && patterns.length === 0;
  const literals = new Set<LiteralValue>();
  for (const { value } of enumeration.values()) {
    const native = toNative(value);
    if (typeof native === "object" || (typeof native === "number" && !Number.isFinite(native))) return undefined;
    if (value.kind !== "string" && (patterns.length > 0 || (typeof native === "string" && !spelledAsListed))) {
      return undefined;
    }
    if (isZoned(value)) return undefined;
    literals.add(native);
  }
  return [...literals];
}

/** The simple type of a property that holds an attribute or simple content. Other properties give nothing. */
export function textTypeOf({ kind, use, owner }: ModelProperty): SimpleType | undefined {
  return kind === "text" ? simpleContentOf(owner.definition) : use?.declaration.type;
}

/** A value type as TypeScript writes it. */
export function typeText(type: ValueType, nameOf: (type: ModelType) => string = ({ name }) => name): string {
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "reference":
      return nameOf(type.type);
    case "literals":
      return type.values.map(literalText).join(" | ");
    case "union":
      return type.members.map((member) => typeText(member, nameOf)).join(" | ") || "never";
    case "list":
      return listText(typeText(type.item, nameOf));
  }
}

/** `item[]`, with parentheses if the item is a union. */
export function listText(item: string): string {
  return item.includes(" ") ? `(${item})[]` : `${item}[]`;
}

/** A value as a TypeScript literal. */
export function literalText(value: LiteralValue): string {
  if (typeof value !== "string") return typeof value === "bigint" ? `${value}n` : String(value);
  // Line separators and the controls of bidirectional text could make code look like something else.
  const invisible = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
  return JSON.stringify(value).replace(invisible, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
