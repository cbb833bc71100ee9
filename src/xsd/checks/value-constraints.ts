import { isEmptiable } from "../../content/index.js";
import { parseValue, valueKey } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import { type ElementDeclaration, type TypeDefinition, typeLabel, type ValueConstraint } from "../../schema/index.js";
import type { Problems } from "../problems.js";
import { placeOf, type XsdNode } from "../syntax/node.js";

export function isIdType(type: SimpleType): boolean {
  return type.builtin === "ID";
}

/** The type of an element's text, where it holds nothing else. */
export function textTypeOf(type: TypeDefinition): SimpleType | undefined {
  if (type.kind === "simple") return type;
  return type.content.variety === "simple" ? type.content.type : undefined;
}

/** Part 1 §3.2.6, a-props-correct.2 and 3. */
export function checkAttributeValue(
  node: XsdNode,
  type: SimpleType,
  value: ValueConstraint | undefined,
  problems: Problems,
): boolean {
  return !value || checkValue(node, type, value, ["a-props-correct.2", "a-props-correct.3"], problems);
}

/** §3.3.6, e-props-correct.2 and 5, with cos-valid-default. */
export function checkElementValue(
  node: XsdNode,
  { type, valueConstraint: value }: ElementDeclaration,
  problems: Problems,
): void {
  if (!value) return;
  const textType = textTypeOf(type);
  if (textType) checkValue(node, textType, value, ["e-props-correct.2", "e-props-correct.5"], problems);
  else if (type.kind === "complex" && !(type.content.variety === "mixed" && isEmptiable(type.content.particle))) {
    const code = type.content.variety === "mixed" ? "cos-valid-default.2.2.2" : "cos-valid-default.2.1";
    const message = `an element cannot have a ${value.variety} value unless it may hold text alone, which ${typeLabel(type)} does not allow`;
    problems.error(placeOf(node, value.variety), code, message);
  }
}

function checkValue(
  node: XsdNode,
  type: SimpleType,
  { variety, lexical, context }: ValueConstraint,
  [invalidCode, idCode]: readonly [string, string],
  problems: Problems,
): boolean {
  if (isIdType(type)) {
    problems.error(placeOf(node, variety), idCode, `an ID cannot have a ${variety} value`);
    return false;
  }
  const result = parseValue(type, lexical, context);
  if (result.ok) return true;
  problems.error(
    placeOf(node, variety),
    invalidCode,
    `the ${variety} value is not valid: ${result.message}`,
    result.hint,
  );
  return false;
}

/** Whether `value` is fixed to the same value as `original`, if that is fixed. Without a type, text is compared. */
export function keepsFixedValue(
  type: SimpleType | undefined,
  value: ValueConstraint | undefined,
  originalType: SimpleType | undefined,
  original: ValueConstraint | undefined,
): boolean {
  if (original?.variety !== "fixed") return true;
  if (value?.variety !== "fixed") return false;
  if (!type || !originalType || originalType.variety === "any") return value.lexical === original.lexical;
  const a = parseValue(type, value.lexical, value.context);
  const b = parseValue(originalType, original.lexical, original.context);
  // An invalid value has its own error.
  return !a.ok || !b.ok || valueKey(a.value) === valueKey(b.value);
}

/** Part 2 §3.2.19: only a type that enumerates notations may be used. */
export function checkNotationUse(node: XsdNode, type: TypeDefinition, problems: Problems): void {
  if (type.kind !== "simple" || type.primitive !== "NOTATION" || type.facets.enumeration) return;
  const message = "xs:NOTATION can be used only through a restriction that enumerates notations";
  problems.error(placeOf(node, "type"), "enumeration-required-notation", message);
}
