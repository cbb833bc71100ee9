// The type alternatives of XSD 1.1, as the members of a union, and the attribute that tells them apart.
import { ANY_TYPE, type ElementDeclaration, isErrorType, type TypeDefinition } from "../schema/index.js";
import type { ModelAlternative, TaggedElement, ValueType } from "./model.js";

/** What a test such as `@kind = 'circle'` says: that an attribute in no namespace has one of some texts. */
export interface Discriminant {
  readonly attribute: string;
  readonly texts: readonly string[];
}

const STRING = `'[^']*'|"[^"]*"`;
/** One comparison with a string or a list of strings, and the `or` after it. */
const COMPARISON = new RegExp(
  String.raw`\s*@([\p{L}_][\p{L}\p{N}._-]*)(?:\s*=|\s+eq)\s*(${STRING}|\(\s*(?:${STRING})(?:\s*,\s*(?:${STRING}))*\s*\))\s*(?:or\b|$)`,
  "guy",
);

/** Each alternative that an element can have, and last the default type. Empty without a type table. */
export function statedAlternatives({ typeTable }: ElementDeclaration): Omit<ModelAlternative, "type">[] {
  if (!typeTable) return [];
  const tested = typeTable.alternatives.map(({ test, type }) => ({ test: test.text, definition: type }));
  return [...tested, { definition: typeTable.defaultType }].filter(({ definition }) => !isErrorType(definition));
}

/**
 * The type whose values hold an element. That is its declared type, unless this is simple and an alternative adds
 * attributes: the element is then an object, as one of xs:anyType is.
 */
export function heldTypeOf(declaration: ElementDeclaration): TypeDefinition {
  const { type, typeTable } = declaration;
  if (!typeTable || type.kind === "complex") return type;
  return statedAlternatives(declaration).some(({ definition }) => definition.kind === "complex") ? ANY_TYPE : type;
}

/** The members of an element's union. One that is held as a simple type has that type, whichever alternative it has. */
export function heldAlternativesOf({ declaration, alternatives }: TaggedElement): TaggedElement["alternatives"] {
  return heldTypeOf(declaration).kind === "complex" ? alternatives : undefined;
}

export function alternativesOf(
  declaration: ElementDeclaration,
  valueTypeOf: (definition: TypeDefinition) => ValueType,
): ModelAlternative[] {
  return statedAlternatives(declaration).map((each) => ({ ...each, type: valueTypeOf(each.definition) }));
}

/** Gives nothing unless the whole test compares one attribute with strings. */
export function discriminantOf(test = ""): Discriminant | undefined {
  const comparisons = [...test.matchAll(COMPARISON)];
  if (comparisons.length === 0 || comparisons.map(([text]) => text).join("") !== test) return undefined;
  const [[, attribute]] = comparisons;
  if (comparisons.some(([, name]) => name !== attribute)) return undefined;
  const strings = comparisons.flatMap(([, , operand]) => operand.match(new RegExp(STRING, "g")) ?? []);
  return { attribute, texts: [...new Set(strings.map((quoted) => quoted.slice(1, -1)))] };
}
