import { isHeldAsText, isZoned, nativeKind, type SimpleType, toNative } from "../datatypes/index.js";
import type { Literal, ModelType, Property, ValueType } from "./model.js";

const STRING: ValueType = { kind: "primitive", name: "string" };

/** What a simple type's values are in JavaScript. `named` gives the types that can be referred to. */
export function spellOut(type: SimpleType, named: (type: SimpleType) => ModelType | undefined): ValueType {
  if (isHeldAsText(type)) return STRING;
  const literals = literalsOf(type);
  if (literals) return { kind: "literals", values: literals };
  if (type.itemType) return { kind: "list", item: referTo(type.itemType, named) };
  if (type.variety !== "union") return { kind: "primitive", name: nativeKind(type) };
  const members = new Map<unknown, ValueType>();
  for (const member of type.memberTypes.map((each) => referTo(each, named))) {
    members.set(member.kind === "primitive" ? member.name : member, member);
  }
  return members.size === 1 ? [...members.values()][0] : { kind: "union", members: [...members.values()] };
}

/** As `spellOut`, but by name where the type has one, or only narrows an enumeration that has one. */
export function referTo(type: SimpleType, named: (type: SimpleType) => ModelType | undefined): ValueType {
  const { base, facets } = type;
  const alike = facets.enumeration && facets.enumeration === base?.facets.enumeration;
  const target = named(type) ?? (alike && facets.patterns === base.facets.patterns ? named(base) : undefined);
  return target ? { kind: "reference", type: target } : spellOut(type, named);
}

function literalsOf(type: SimpleType): Literal[] | undefined {
  const { enumeration, patterns } = type.facets;
  if (!enumeration) return undefined;
  // Elsewhere a decimal or a date keeps the document's spelling, which need not be the schema's.
  const spelledAsListed = type.variety === "atomic" && patterns.length === 0;
  const literals = new Set<Literal>();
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

/** The definition of an attribute's or a text's type. */
export function textTypeOf({ kind, use, owner }: Property): SimpleType | undefined {
  const { content } = owner.definition;
  return kind === "text" && content.variety === "simple" ? content.type : use?.declaration.type;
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

export function listText(item: string): string {
  return item.includes(" ") ? `(${item})[]` : `${item}[]`;
}

export function literalText(value: Literal): string {
  if (typeof value !== "string") return typeof value === "bigint" ? `${value}n` : String(value);
  // Line separators and the controls of bidirectional text could make code look like something else.
  const invisible = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
  return JSON.stringify(value).replace(invisible, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
