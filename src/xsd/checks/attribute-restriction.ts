// Part 1 §3.4.6, derivation-ok-restriction.2 to 4.
import { allowsNamespace, describeNamespaces, isNamespaceSubset } from "../../content/index.js";
import { ANY_TYPE, type AttributeUse, isDerivedFrom, typeLabel, type Wildcard } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import type { AttributeSet } from "../components/attribute-sets.js";
import type { Breach } from "./breach.js";
import { keepsFixedValue } from "./value-constraints.js";

export function attributeBreaches(derived: AttributeSet, base: AttributeSet): Breach[] {
  const breaches: (Breach | undefined)[] = [];
  for (const [key, use] of derived.attributeUses) {
    const original = base.attributeUses.get(key);
    if (original !== use) breaches.push(original ? changedUse(use, original) : addedUse(use, base.attributeWildcard));
  }
  for (const [key, { required, declaration }] of base.attributeUses) {
    if (!required || derived.attributeUses.has(key)) continue;
    breaches.push({
      code: "derivation-ok-restriction.3",
      reason: `@${declaration.name.local} is required in the base`,
    });
  }
  if (derived.attributeWildcard) breaches.push(changedWildcard(derived.attributeWildcard, base.attributeWildcard));
  return breaches.filter((breach) => breach !== undefined);
}

function changedUse(use: AttributeUse, original: AttributeUse): Breach | undefined {
  const { name, type } = use.declaration;
  const originalType = original.declaration.type;
  const breach = (clause: string, reason: string): Breach => ({
    code: `derivation-ok-restriction.2.1.${clause}`,
    reason: `@${name.local} ${reason}`,
    at: use.source,
  });
  if (original.required && !use.required) return breach("1", "is required in the base, but optional here");
  if (!isDerivedFrom(type, originalType)) {
    return breach("2", `has ${typeLabel(type)}, which is not derived from the base's ${typeLabel(originalType)}`);
  }
  if (keepsFixedValue(type, use.valueConstraint, originalType, original.valueConstraint)) return undefined;
  return breach("3", `must keep the base's fixed value ${quote(original.valueConstraint?.lexical ?? "")}`);
}

function addedUse({ declaration: { name }, source }: AttributeUse, wildcard: Wildcard | undefined): Breach | undefined {
  if (wildcard && allowsNamespace(wildcard.constraint, name.namespace)) return undefined;
  const reason = `the base does not allow the attribute ${name.local}`;
  return { code: "derivation-ok-restriction.2.2", reason, at: source, hint: "only an extension can add attributes" };
}

function changedWildcard(wildcard: Wildcard, original: Wildcard | undefined): Breach | undefined {
  if (original)
    return wildcardBreach(wildcard, original, "derivation-ok-restriction.4.2", "derivation-ok-restriction.4.3");
  return { code: "derivation-ok-restriction.4.1", reason: "the base has no attribute wildcard", at: wildcard.source };
}

const STRENGTH = { skip: 0, lax: 1, strict: 2 } as const;

/** A wildcard may be narrowed, and made stricter. That of anyType may also be made to skip. */
export function wildcardBreach(
  wildcard: Wildcard,
  original: Wildcard,
  widerCode: string,
  weakerCode: string,
): Breach | undefined {
  const { constraint, processContents, source: at } = wildcard;
  if (!isNamespaceSubset(constraint, original.constraint)) {
    const reason = `the wildcard allows ${describeNamespaces(constraint)}, but the base's only ${describeNamespaces(original.constraint)}`;
    return { code: widerCode, reason, at };
  }
  if (original === ANY_TYPE.attributeWildcard || STRENGTH[processContents] >= STRENGTH[original.processContents])
    return undefined;
  return {
    code: weakerCode,
    reason: `the wildcard is ${processContents}, which is weaker than the base's ${original.processContents}`,
    at,
  };
}
