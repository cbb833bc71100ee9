// Spells the union that generated code has for an element with type alternatives, so that two can be compared.
import { discriminantOf, heldAlternativesOf, type ModelType, type TaggedElement, typeText } from "../model/index.js";

/**
 * Such as `Circle (kind: "circle") | Shape`. It leaves out what code cannot see: the order of the alternatives, and any
 * test that does not just compare an attribute with strings. Undefined for an element that is not held as a union.
 */
export function unionTextOf(member: TaggedElement, nameOf?: (type: ModelType) => string): string | undefined {
  const texts = heldAlternativesOf(member)?.flatMap(({ test, type }) => {
    const name = typeText(type, nameOf);
    const discriminant = discriminantOf(test);
    return discriminant?.texts.map((text) => `${name} (${discriminant.attribute}: ${JSON.stringify(text)})`) ?? name;
  });
  return texts && ([...new Set(texts)].sort().join(" | ") || "never");
}
