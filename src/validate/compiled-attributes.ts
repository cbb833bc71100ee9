import { NEVER } from "../datatypes/fast/check.js";
import { builtin, type FastCheck } from "../datatypes/index.js";
import {
  type AttributeDeclaration,
  type AttributeUse,
  attributeDeclaration,
  type ProcessContents,
  type Schema,
  type TypeDefinition,
  usesOf,
  type ValueConstraint,
  xsiAttributeType,
} from "../schema/index.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import type { XmlName } from "../xml/events.js";
import type { NameTable } from "../xml/name-table.js";
import { conflictWithLocal, localAttribute } from "./consistency.js";
import { type LiteralCheck, literalCheckFor } from "./literal-check.js";
import type { Violation } from "./reporter.js";

/** An attribute that has a value even where it is left out. */
export interface DefaultAttribute {
  readonly name: XmlName;
  readonly declaration: AttributeDeclaration;
  readonly constraint: ValueConstraint;
  readonly value: LiteralCheck;
  readonly inheritable: boolean;
}

export interface CompiledAttribute {
  /**
   * "use": the type declares the attribute. "wildcard": a wildcard matches, and there is a global declaration.
   * "lax", "skip", "strict": a wildcard of that kind matches, and no declaration applies.
   * "xsi": `xsi:type` or `xsi:nil`. "hint": a schema location. "forbidden": nothing allows the attribute.
   */
  readonly role: "use" | "wildcard" | ProcessContents | "xsi" | "hint" | "forbidden";
  readonly declaration: AttributeDeclaration | undefined;
  /** 1 or 0, so that the required attributes of a tag can be counted by adding. */
  readonly required: number;
  readonly value: LiteralCheck;
  /** As `value.quick`, but it never passes an attribute that is not allowed. */
  readonly quick: FastCheck | undefined;
  /** XSD 1.1: whether the type alternatives of descendants see the attribute. */
  readonly inheritable: boolean;
  /** XSD 1.1: the error for an attribute to which a wildcard gives another type than a base type declares. */
  readonly conflict: Violation | undefined;
}

export function compileDefaults(uses: readonly AttributeUse[], names: NameTable): DefaultAttribute[] {
  return uses.flatMap(({ required, valueConstraint: constraint, declaration, inheritable = false }) => {
    if (!constraint || required) return [];
    const name = names.intern(declaration.name.namespace, declaration.name.local);
    return { name, declaration, constraint, value: literalCheckFor(declaration.type, constraint), inheritable };
  });
}

export function compileAttribute(schema: Schema, type: TypeDefinition, name: XmlName): CompiledAttribute {
  const isXsd11 = schema.xsdVersion === "1.1";
  const xsiType = name.namespace === XSI_NAMESPACE ? xsiAttributeType(name.local) : undefined;
  // Part 1 §3.2.7: the four `xsi` attributes are declared in every schema, and allowed on every element.
  if (xsiType) {
    const role = name.local === "type" || name.local === "nil" ? "xsi" : "hint";
    // XSD 1.1 takes any text as a URI. A type may refer to one of the four, to require it or to fix its value.
    const checked = role === "hint" && isXsd11 ? undefined : xsiType;
    const use = usesOf(type).get(name.key);
    const compiled = { ...withoutDeclaration(role, checked), required: use?.required ? 1 : 0 };
    if (use?.valueConstraint?.variety !== "fixed") return compiled;
    return { ...compiled, value: literalCheckFor(use.declaration.type, use.valueConstraint), quick: NEVER };
  }
  const found = attributeDeclaration(schema, type, name);
  if (typeof found === "string") return withoutDeclaration(found);
  const { use, declaration } = found;
  const value = literalCheckFor(found.type, found.constraint);
  const local = isXsd11 && !use ? localAttribute(type, name) : undefined;
  const conflict = conflictWithLocal(`attribute ${name.local}`, found.type, local);
  return {
    role: use ? "use" : "wildcard",
    declaration,
    required: use?.required ? 1 : 0,
    value,
    quick: declaration?.unresolved || conflict ? NEVER : value.quick,
    inheritable: (use ?? declaration)?.inheritable === true,
    conflict,
  };
}

function withoutDeclaration(role: CompiledAttribute["role"], type = builtin("anySimpleType")): CompiledAttribute {
  const value = literalCheckFor(type);
  // `xsi:type` and `xsi:nil` are checked before the other attributes, in element-type.ts.
  const quick = role === "forbidden" || role === "strict" ? NEVER : role === "hint" ? value.quick : undefined;
  return { role, declaration: undefined, required: 0, value, quick, inheritable: false, conflict: undefined };
}
