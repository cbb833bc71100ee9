// The type hierarchy: whether one type derives from another, and which derivations an element blocks.
import type { SimpleType } from "../datatypes/simple-type.js";
import { ANY_TYPE } from "./any-type.js";
import type { Assertion, ComplexType, ElementDeclaration, TypeDefinition } from "./components.js";

const NOTHING: ReadonlySet<string> = new Set();

/** The next type up the hierarchy, which ends at anyType. */
export function baseOf(type: TypeDefinition): TypeDefinition | undefined {
  return type.base ?? (type.kind === "simple" ? ANY_TYPE : undefined);
}

/** A complex type and its complex bases, the nearest first. Any other type has none. */
export function lineageOf(type: TypeDefinition | undefined): ComplexType[] {
  const lineage: ComplexType[] = [];
  for (let each = type; each?.kind === "complex"; each = each.base) lineage.push(each);
  return lineage;
}

/**
 * Part 1 §3.4.6 cos-ct-derived-ok and §3.14.6 cos-st-derived-ok: whether `derived` is `base`, or comes from it (or
 * from a member of it, for a union) by no step that is `blocked`.
 */
export function isDerivedFrom(
  derived: TypeDefinition,
  base: TypeDefinition,
  blocked: ReadonlySet<string> = NOTHING,
): boolean {
  if (derived === base) return true;
  const members = base.kind === "simple" && base.variety === "union" ? membersAtAnyDepth(base) : undefined;
  for (let type: TypeDefinition | undefined = derived; type; type = baseOf(type)) {
    if (type === base) return true;
    if (blocked.has(type.kind === "simple" ? "restriction" : type.derivation)) return false;
    if (members?.has(type)) return true;
  }
  return false;
}

function membersAtAnyDepth(union: SimpleType): ReadonlySet<TypeDefinition> {
  const members = new Set(unrestrictedMembers(union));
  for (const member of members) for (const inner of unrestrictedMembers(member)) members.add(inner);
  return members;
}

/** In XSD 1.1 a member cannot stand for a union that has facets, which its values might break. */
function unrestrictedMembers({ xsdVersion, memberTypes, facets }: SimpleType): readonly SimpleType[] {
  const isRestricted = facets.patterns.length > 0 || facets.enumeration || facets.assertions;
  return xsdVersion === "1.1" && isRestricted ? [] : memberTypes;
}

/** §3.3.4, cvc-elt.4.3: the derivations that an `xsi:type` on this element may not use. */
export function blockedFor({ block, type }: Pick<ElementDeclaration, "block" | "type">): ReadonlySet<string> {
  return type.kind === "complex" && type.block.size > 0 ? new Set([...block, ...type.block]) : block;
}

/** Whether this is xs:error, the type of XSD 1.1 that has no valid values. */
export function isErrorType(type: TypeDefinition): boolean {
  return type.kind === "simple" && type.builtin === "error";
}

/** The `xs:assert`s of a complex type. Those of a simple type are facets. */
export function assertionsOf(type: TypeDefinition): readonly Assertion[] {
  return (type.kind === "complex" && type.assertions) || [];
}

export function isAbstract(type: TypeDefinition): boolean {
  return type.kind === "complex" && type.abstract;
}
