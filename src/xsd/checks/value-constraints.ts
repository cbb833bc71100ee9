// Checks the `default` and `fixed` values of elements and attributes, which the spec calls value constraints.
import { isEmptiable } from "../../content/index.js";
import { parseValue, type SimpleType, valueKey } from "../../datatypes/index.js";
import {
  type ElementDeclaration,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  type ValueConstraint,
} from "../../schema/index.js";
import type { Problems } from "../problems.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";

export function isIdType(type: SimpleType): boolean {
  return type.builtin === "ID";
}

/** Part 1 §3.2.6, a-props-correct.2 and 3: the value is valid, and the type is not ID. Returns whether both hold. */
export function checkAttributeValue(
  node: XsdNode,
  type: SimpleType,
  value: ValueConstraint | undefined,
  problems: Problems,
): boolean {
  return !value || checkValue(node, type, value, ["a-props-correct.2", "a-props-correct.3"], problems);
}

/** Part 1 §3.3.6, e-props-correct.2 and 5, and cos-valid-default: as for an attribute, but the type must allow text. */
export function checkElementValue(node: XsdNode, element: ElementDeclaration, problems: Problems): void {
  const { type, valueConstraint: value } = element;
  if (!value) return;
  const textType = simpleContentOf(type);
  if (textType) checkValue(node, textType, value, ["e-props-correct.2", "e-props-correct.5"], problems);
  else if (type.kind === "complex" && !(type.content.variety === "mixed" && isEmptiable(type.content.particle))) {
    const code = type.content.variety === "mixed" ? "cos-valid-default.2.2.2" : "cos-valid-default.2.1";
    const message = `an element cannot have a ${value.variety} value unless it may hold text alone, which ${typeLabel(type)} does not allow`;
    problems.error(attributeRange(node, value.variety), code, message);
  }
}

function checkValue(
  node: XsdNode,
  type: SimpleType,
  { variety, lexical, context }: ValueConstraint,
  [invalidCode, idCode]: readonly [string, string],
  problems: Problems,
): boolean {
  if (problems.version === "1.0" && isIdType(type)) {
    problems.error(attributeRange(node, variety), idCode, `an ID cannot have a ${variety} value`);
    return false;
  }
  const result = parseValue(type, lexical, context);
  if (result.ok) return true;
  const message = `the ${variety} value is not valid: ${result.message}`;
  problems.error(attributeRange(node, variety), invalidCode, message, result.hint);
  return false;
}

/**
 * If `original` is a fixed value, `value` must be fixed too, and equal to it. Values are compared by type, so 1 equals
 * 01 for an integer. Mixed content has no simple type, and is compared as text.
 */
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
  // An invalid value is reported elsewhere, and needs no second error.
  return !a.ok || !b.ok || valueKey(a.value) === valueKey(b.value);
}

/** Part 2 §3.2.19: only a type that enumerates notations may be used. XSD 1.1 leaves that to the validation of a value. */
export function checkNotationUse(node: XsdNode, type: TypeDefinition, problems: Problems): void {
  if (problems.version === "1.1") return;
  if (type.kind !== "simple" || type.primitive !== "NOTATION" || type.facets.enumeration) return;
  const message = "xs:NOTATION can be used only through a restriction that enumerates notations";
  problems.error(attributeRange(node, "type"), "enumeration-required-notation", message);
}
