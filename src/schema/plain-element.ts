// An element declaration that no schema document states.
import type { QName } from "../support/qname.js";
import { ANY_TYPE } from "./any-type.js";
import type { ElementDeclaration, TypeDefinition } from "./components.js";

/** A local element with a name and a type, and the default for every other property. */
export function plainElement(name: QName, type: TypeDefinition): ElementDeclaration {
  return {
    kind: "element",
    name,
    scope: "local",
    type,
    nillable: false,
    abstract: false,
    identityConstraints: [],
    substitutes: [],
    block: ANY_TYPE.block,
    final: ANY_TYPE.final,
  };
}
