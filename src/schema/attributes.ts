// The attributes that a type allows, and the declaration that each attribute is validated against.
import { allowsName } from "../content/particle.js";
import { builtin } from "../datatypes/builtins.js";
import { deriveList } from "../datatypes/derive.js";
import type { SimpleType, XsdVersion } from "../datatypes/simple-type.js";
import { remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import type { AttributeDeclaration, AttributeUse, ProcessContents, Schema, TypeDefinition } from "./components.js";
import type { ValueSlot } from "./values.js";

/** What the value of one attribute must be. */
export interface AttributeSlot extends ValueSlot {
  /** Absent where a wildcard lets the attribute in. */
  readonly use?: AttributeUse;
  /** Absent where a lax or skip wildcard lets the attribute in unchecked. */
  readonly declaration?: AttributeDeclaration;
}

type AttributeTable = Pick<Schema, "attributes">;

const NO_USES: ReadonlyMap<string, AttributeUse> = new Map();
const uriLists = new Map<XsdVersion, SimpleType>();

/** A type's attribute uses, by `nameKey`. A simple type has none. */
export function usesOf(type: TypeDefinition): ReadonlyMap<string, AttributeUse> {
  return type.kind === "complex" ? type.attributeUses : NO_USES;
}

/** The local names of the `xsi` attributes. */
export const XSI_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

/** Part 1 §3.2.7: the type of an `xsi` attribute, by its local name. Every schema declares these four implicitly. */
export function xsiAttributeType(local: string, version: XsdVersion = "1.0"): SimpleType | undefined {
  if (local === "type") return builtin("QName", version);
  if (local === "nil") return builtin("boolean", version);
  if (local === "noNamespaceSchemaLocation") return builtin("anyURI", version);
  if (local !== "schemaLocation") return undefined;
  return remember(uriLists, version, () => deriveList(builtin("anyURI", version)));
}

export function slotOfUse(use: AttributeUse): AttributeSlot {
  return { use, declaration: use.declaration, type: use.declaration.type, constraint: use.valueConstraint };
}

/**
 * Part 1 §3.4.4, cvc-complex-type.3: the declaration for an attribute on an element of this type. Where there is none,
 * the result is the `processContents` of the wildcard that matches the name, or "forbidden" if no wildcard does.
 * The four `xsi` attributes, which every element may have, are left to the caller.
 */
export function attributeDeclaration(
  schema: AttributeTable,
  type: TypeDefinition,
  name: QName,
): AttributeSlot | ProcessContents | "forbidden" {
  const key = nameKey(name);
  const use = usesOf(type).get(key);
  if (use) return slotOfUse(use);
  const wildcard = type.kind === "complex" ? type.attributeWildcard : undefined;
  if (!wildcard || !allowsName(wildcard.constraint, name)) return "forbidden";
  const declaration = wildcard.processContents === "skip" ? undefined : schema.attributes.get(key);
  if (!declaration) return wildcard.processContents;
  return { declaration, type: declaration.type, constraint: declaration.valueConstraint };
}

/** As `attributeDeclaration`, but an unchecked attribute has anySimpleType, and a refused one gives undefined. */
export function attributeSlot(schema: AttributeTable, type: TypeDefinition, name: QName): AttributeSlot | undefined {
  const found = attributeDeclaration(schema, type, name);
  if (typeof found !== "string") return found;
  return found === "lax" || found === "skip" ? { type: builtin("anySimpleType") } : undefined;
}
