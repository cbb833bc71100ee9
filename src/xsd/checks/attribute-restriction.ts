// Checks that the attributes of a restriction allow no more than those of its base
// (Part 1 §3.4.6, derivation-ok-restriction.2 to 4).
import { allowsName, describeNamespaces, isNamespaceSubset, isWildcardSubset } from "../../content/index.js";
import {
  type AllowedAttributes,
  ANY_TYPE,
  type AttributeUse,
  isDerivedFrom,
  typeLabel,
  type Wildcard,
} from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import type { MaybeMismatch, Mismatch } from "./mismatch.js";
import { keepsFixedValue } from "./value-constraints.js";

export function attributeMismatches(derived: AllowedAttributes, base: AllowedAttributes): Mismatch[] {
  const mismatches: MaybeMismatch[] = [];
  // A restriction that states no attributes shares the table of its base, and then there is nothing to compare.
  if (derived.attributeUses === base.attributeUses && !derived.attributeWildcard) return [];
  for (const [key, use] of derived.attributeUses) {
    const original = base.attributeUses.get(key);
    if (original !== use)
      mismatches.push(original ? checkChangedUse(use, original) : checkAddedUse(use, base.attributeWildcard));
  }
  for (const [key, { required, declaration }] of base.attributeUses) {
    if (!required || derived.attributeUses.has(key)) continue;
    const reason = `@${declaration.name.local} is required in the base`;
    mismatches.push({ code: "derivation-ok-restriction.3", reason });
  }
  if (derived.attributeWildcard) mismatches.push(checkWildcard(derived.attributeWildcard, base.attributeWildcard));
  return mismatches.filter((mismatch) => mismatch !== undefined);
}

function checkChangedUse(use: AttributeUse, original: AttributeUse): MaybeMismatch {
  const { name, type } = use.declaration;
  const originalType = original.declaration.type;
  const mismatch = (clause: string, reason: string): Mismatch => ({
    code: `derivation-ok-restriction.2.1.${clause}`,
    reason: `@${name.local} ${reason}`,
    at: use.source,
  });
  if (original.required && !use.required) return mismatch("1", "is required in the base, but optional here");
  if (use.inheritable !== original.inheritable)
    return mismatch("4", `must ${original.inheritable ? "" : "not "}be inheritable, as in the base`);
  if (use.declaration.unresolved || original.declaration.unresolved) return undefined;
  if (!isDerivedFrom(type, originalType)) {
    return mismatch("2", `has ${typeLabel(type)}, which is not derived from the base's ${typeLabel(originalType)}`);
  }
  if (keepsFixedValue(type, use.valueConstraint, originalType, original.valueConstraint)) return undefined;
  return mismatch("3", `must keep the base's fixed value ${quote(original.valueConstraint?.lexical ?? "")}`);
}

function checkAddedUse({ declaration, source }: AttributeUse, wildcard: Wildcard | undefined): MaybeMismatch {
  const { name } = declaration;
  if (wildcard && allowsName(wildcard.constraint, name)) return undefined;
  const reason = `the base does not allow the attribute ${name.local}`;
  return { code: "derivation-ok-restriction.2.2", reason, at: source, hint: "only an extension can add attributes" };
}

function checkWildcard(wildcard: Wildcard, original: Wildcard | undefined): MaybeMismatch {
  if (original)
    return wildcardMismatch(wildcard, original, "derivation-ok-restriction.4.2", "derivation-ok-restriction.4.3");
  return { code: "derivation-ok-restriction.4.1", reason: "the base has no attribute wildcard", at: wildcard.source };
}

const STRENGTH = { skip: 0, lax: 1, strict: 2 } as const;

/**
 * A restriction may give a wildcard fewer namespaces and a stricter `processContents`. Only the wildcard of xs:anyType
 * may be made less strict. Element and attribute wildcards share this rule, under different codes.
 */
export function wildcardMismatch(
  wildcard: Wildcard,
  original: Wildcard,
  widerCode: string,
  weakerCode: string,
): MaybeMismatch {
  const { constraint, source: at } = wildcard;
  if (!isNamespaceSubset(constraint, original.constraint)) {
    const reason = `the wildcard allows ${describeNamespaces(constraint)}, but the base's only ${describeNamespaces(original.constraint)}`;
    return { code: widerCode, reason, at };
  }
  if (!isWildcardSubset(constraint, original.constraint)) {
    return {
      code: widerCode,
      reason: "the wildcard allows a name that the base's excludes",
      at,
      hint: "repeat the base's notQName",
    };
  }
  return weakerWildcard(wildcard, original, weakerCode);
}

export function weakerWildcard(
  { processContents, source: at }: Wildcard,
  original: Wildcard,
  code: string,
): MaybeMismatch {
  if (original === ANY_TYPE.attributeWildcard || STRENGTH[processContents] >= STRENGTH[original.processContents])
    return undefined;
  const reason = `the wildcard is ${processContents}, which is weaker than the base's ${original.processContents}`;
  return { code, reason, at };
}
