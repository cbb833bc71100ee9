// Part 1 §3.9.6, rcase-NameAndTypeOK, less its clauses on the name and the occurrence range.
import { type ElementDeclaration, isDerivedFrom, typeLabel } from "../../schema/index.js";
import { listOf, quote } from "../../support/diagnostic.js";
import { sameName } from "../../support/qname.js";
import type { Breach } from "./breach.js";
import { keepsFixedValue, textTypeOf } from "./value-constraints.js";

const NO_EXTENSION: ReadonlySet<string> = new Set(["extension"]);

export function declarationBreach(element: ElementDeclaration, original: ElementDeclaration): Breach | undefined {
  if (element === original) return undefined;
  const { name, type, valueConstraint } = element;
  const breach = (clause: number, reason: string): Breach => ({
    code: `rcase-NameAndTypeOK.${clause}`,
    reason: `<${name.local}> ${reason}`,
  });
  if (element.nillable && !original.nillable) return breach(2, "is nillable here, but not in the base");
  if (!keepsFixedValue(textTypeOf(type), valueConstraint, textTypeOf(original.type), original.valueConstraint)) {
    return breach(4, `must keep the base's fixed value ${quote(original.valueConstraint?.lexical ?? "")}`);
  }
  const added = element.identityConstraints.find(
    (constraint) => !original.identityConstraints.some((other) => sameName(other.name, constraint.name)),
  );
  if (added) return breach(5, `has the ${added.category} ${added.name.local}, which the base's does not`);
  const unblocked = [...original.block].filter((method) => !element.block.has(method));
  if (unblocked.length > 0) return breach(6, `must block ${listOf(unblocked, "and")}, as in the base`);
  if (isDerivedFrom(type, original.type, NO_EXTENSION)) return undefined;
  if (!original.type.name) return breach(7, "has an anonymous type in the base, which no other type can restrict");
  return breach(7, `has ${typeLabel(type)}, which is not a restriction of the base's ${typeLabel(original.type)}`);
}
