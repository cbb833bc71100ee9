// XSD 1.1 Part 1 §3.4.4.2, cvc-complex-type.5: a wildcard may not give a child or an attribute a type that conflicts
// with the declaration of the same name in the parent's type.
//
// In `(<a type="xs:int">, xs:any)`, a second <a> matches the wildcard. A global declaration or an `xsi:type` may make it
// an xs:byte, but not an xs:date. With neither, it is an xs:int.
import {
  type AttributeDeclaration,
  contentOf,
  type ElementDeclaration,
  isDerivedFrom,
  type TypeDefinition,
  typeLabel,
  usesOf,
} from "../schema/index.js";
import { nameKey, type QName } from "../support/qname.js";
import type { Violation } from "./reporter.js";

/** §3.4.4.1: the declaration that gives a child its "locally declared type". A restriction may have left it out. */
export function localElement(parent: TypeDefinition, name: QName): ElementDeclaration | undefined {
  return findInBases(parent, (type) => contentOf(type).declared.get(nameKey(name))?.[0].declaration);
}

export function localAttribute(owner: TypeDefinition, name: QName): AttributeDeclaration | undefined {
  return findInBases(owner, (type) => usesOf(type).get(nameKey(name))?.declaration);
}

function findInBases<T>(start: TypeDefinition, find: (type: TypeDefinition) => T | undefined): T | undefined {
  for (let type: TypeDefinition | undefined = start; type?.kind === "complex"; type = type.base) {
    const found = find(type);
    if (found) return found;
  }
  return undefined;
}

/** @param subject what the wildcard let in, such as `<a>` */
export function conflictWithLocal(
  subject: string,
  type: TypeDefinition,
  local: ElementDeclaration | AttributeDeclaration | undefined,
): Violation | undefined {
  if (!local || isDerivedFrom(type, local.type)) return undefined;
  return {
    code: "cvc-complex-type.5",
    message: `${subject} matches a wildcard and has the type ${typeLabel(type)}, which is not derived from ${typeLabel(local.type)}`,
    hint: "the enclosing type declares this name too, and a wildcard cannot give it another type",
    source: local.source,
  };
}
