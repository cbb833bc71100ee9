// Part 1 §3.3.4, cvc-elt.4: the types that xsi:type can name.
import { BUILTIN_NAMES, builtin } from "../../datatypes/index.js";
import {
  baseOf,
  blockedFor,
  type ElementDeclaration,
  isAbstract,
  isDerivedFrom,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { append } from "../memo.js";

export class Hierarchy {
  private readonly derived = new Map<TypeDefinition, TypeDefinition[]>();

  constructor(schema: Schema) {
    const types = new Set<TypeDefinition>([...schema.types.values(), ...BUILTIN_NAMES.map(builtin)]);
    for (const type of types) {
      const base = baseOf(type);
      if (!base) continue;
      append(this.derived, base, type);
      types.add(base);
    }
  }

  /** The concrete named types that an element may take in place of its own. */
  choicesFor(declaration: ElementDeclaration): TypeDefinition[] {
    const { type: declared } = declaration;
    if (!this.derived.has(declared) && (declared.kind === "complex" || declared.variety !== "union")) return [];
    const found = new Set([declared]);
    for (const type of found) {
      if (type.kind === "simple") for (const member of type.memberTypes) found.add(member);
      for (const next of this.derived.get(type) ?? []) found.add(next);
    }
    found.delete(declared);
    const blocked = blockedFor(declaration);
    return [...found].filter((type) => type.name && !isAbstract(type) && isDerivedFrom(type, declared, blocked));
  }
}

export function isBuiltin({ name, source }: TypeDefinition): boolean {
  return !source && name?.namespace === XSD_NAMESPACE;
}
