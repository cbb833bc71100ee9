// The JSON Schema of a simple value, as runtime/json/simple-values.ts writes it. Of the facets, it has those that JSON
// Schema means in the same way: enumerations, bounds on numbers, and lengths of strings and lists.
import { atomicTypesIn, isHeldAsText, lengthRange, nativeKind, type SimpleType } from "../datatypes/index.js";
import type { LiteralValue, ValueType } from "../model/index.js";

export type JsonSchema = boolean | { readonly [keyword: string]: unknown };

const STRING = { type: "string" };
export const QNAME_FIELDS = { namespace: STRING, local: STRING, prefix: STRING };

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? false);
}

export function objectOf(properties: Record<string, JsonSchema>, required: readonly string[]): Record<string, unknown> {
  return { type: "object", properties, ...(required.length > 0 && { required }), additionalProperties: false };
}

/** In draft 7, a keyword beside `$ref` is ignored. */
export function described(schema: JsonSchema, { documentation }: { readonly documentation?: string }): JsonSchema {
  if (!documentation || typeof schema === "boolean") return schema;
  return { description: documentation, ...("$ref" in schema ? { allOf: [schema] } : schema) };
}

export function conditional(test: JsonSchema, yes: JsonSchema, no?: JsonSchema): Record<string, unknown> {
  // biome-ignore lint/suspicious/noThenProperty: `then` is a keyword of JSON Schema
  return { if: test, then: yes, else: no };
}

export function hasTag(field: string, tags: readonly string[]): Record<string, unknown> {
  return { properties: { [field]: tags.length > 1 ? { enum: tags } : { const: tags[0] } } };
}

/**
 * @param held the JavaScript type, which says whether an enumeration is a set of literals
 * @param ofPart gives the schema of an item type or a member type
 */
export function valueSchema(type: SimpleType, held: ValueType, ofPart: (part: SimpleType) => JsonSchema): JsonSchema {
  if (isHeldAsText(type)) return STRING;
  if (held.kind === "literals") {
    const isUnion = atomicTypesIn(type).length > 1;
    return { enum: [...new Set(held.values.flatMap((value) => jsonLiterals(value, isUnion)))] };
  }
  if (type.itemType) return { type: "array", items: ofPart(type.itemType), ...lengths(type, "minItems", "maxItems") };
  if (type.variety === "union") return anyOf(type.memberTypes.map(ofPart));
  switch (nativeKind(type)) {
    case "boolean":
      return { type: "boolean" };
    case "QName":
      return objectOf(QNAME_FIELDS, ["namespace", "local"]);
    case "bigint":
      return anyOf([
        { type: "integer", ...bounds(type) },
        { type: "string", pattern: "^[+-]?[0-9]+$" },
      ]);
    case "number":
      // The bounds of an xs:float apply after rounding, so they would refuse valid values here.
      if (type.primitive !== "decimal") return anyOf([{ type: "number" }, { enum: ["NaN", "INF", "-INF", "-0"] }]);
      return { type: "integer", ...bounds(type) };
    case "string":
      // The length of binary data counts its bytes.
      return type.primitive === "string" ? { ...STRING, ...lengths(type, "minLength", "maxLength") } : STRING;
  }
}

function jsonLiterals(value: LiteralValue, isUnion: boolean): unknown[] {
  if (typeof value !== "bigint") return value === 0 ? [0, "-0"] : [value];
  const texts = isUnion ? [`${value}`, `+${value}`] : [`${value}`];
  return Number.isSafeInteger(Number(value)) ? [Number(value), ...texts] : texts;
}

const BOUND_KEYWORDS = {
  minInclusive: "minimum",
  maxInclusive: "maximum",
  minExclusive: "exclusiveMinimum",
  maxExclusive: "exclusiveMaximum",
} as const;

function bounds({ facets }: SimpleType): Record<string, number> {
  const stated = Object.entries(BOUND_KEYWORDS).map(([facet, keyword]) => {
    return [keyword, Number(facets[facet as keyof typeof BOUND_KEYWORDS]?.value.text)] as const;
  });
  return Object.fromEntries(stated.filter(([, bound]) => Number.isSafeInteger(bound)));
}

function lengths({ facets }: SimpleType, least: string, most: string): Record<string, number> {
  const [min, max] = lengthRange(facets);
  return { ...(min > 0 && { [least]: min }), ...(max < Infinity && { [most]: max }) };
}
