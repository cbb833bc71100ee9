// Checks that an element declaration in a restriction allows no more than its counterpart in the base
// (Part 1 §3.9.6, rcase-NameAndTypeOK). particle-restriction.ts checks the name and the occurrence range.
import type { XsdVersion } from "../../datatypes/index.js";
import {
  type ElementDeclaration,
  type IdentityConstraint,
  isDerivedFrom,
  simpleContentOf,
  typeLabel,
} from "../../schema/index.js";
import { listOf, quote } from "../../support/diagnostic.js";
import { sameName } from "../../support/qname.js";
import type { MaybeMismatch, Mismatch } from "./mismatch.js";
import { haveSameAlternatives } from "./type-tables.js";
import { keepsFixedValue } from "./value-constraints.js";

const NO_EXTENSION: ReadonlySet<string> = new Set(["extension"]);

export function declarationMismatch(
  element: ElementDeclaration,
  original: ElementDeclaration,
  version: XsdVersion,
): MaybeMismatch {
  if (element === original) return undefined;
  const { name, type, valueConstraint } = element;
  const mismatch = (clause: number, reason: string): Mismatch => ({
    code: `rcase-NameAndTypeOK.${clause}`,
    reason: `<${name.local}> ${reason}`,
  });
  if (element.nillable && !original.nillable) return mismatch(2, "is nillable here, but not in the base");
  if (
    !keepsFixedValue(simpleContentOf(type), valueConstraint, simpleContentOf(original.type), original.valueConstraint)
  ) {
    return mismatch(4, `must keep the base's fixed value ${quote(original.valueConstraint?.lexical ?? "")}`);
  }
  // XSD 1.0 lets a restriction drop identity constraints, and XSD 1.1 lets it add them.
  const added = version === "1.0" && constraintOnlyIn(element, original);
  const dropped = version === "1.1" && constraintOnlyIn(original, element);
  if (dropped) return mismatch(5, `lacks the ${dropped.category} ${dropped.name.local}, which the base's has`);
  if (!haveSameAlternatives(element, original))
    return mismatch(7, "must have the same type alternatives as in the base");
  if (added) return mismatch(5, `has the ${added.category} ${added.name.local}, which the base's does not`);
  const unblocked = [...original.block].filter((method) => !element.block.has(method));
  if (unblocked.length > 0) return mismatch(6, `must block ${listOf(unblocked, "and")}, as in the base`);
  if (isDerivedFrom(type, original.type, NO_EXTENSION)) return undefined;
  if (!original.type.name) return mismatch(7, "has an anonymous type in the base, which no other type can restrict");
  return mismatch(7, `has ${typeLabel(type)}, which is not a restriction of the base's ${typeLabel(original.type)}`);
}

function constraintOnlyIn(element: ElementDeclaration, other: ElementDeclaration): IdentityConstraint | undefined {
  return element.identityConstraints.find(
    ({ name }) => !other.identityConstraints.some((each) => sameName(each.name, name)),
  );
}
