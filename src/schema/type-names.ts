// How messages name a type.
import { type QName, XSD_NAMESPACE } from "../support/qname.js";
import type { TypeDefinition } from "./components.js";

/** A type as a message names it: `xs:int`, `Address`, or `the type of <order>` for an anonymous one. */
export function typeLabel({ name, source }: TypeDefinition): string {
  if (name) return typeNameLabel(name);
  for (let owner = source?.parent; owner; owner = owner.parent) {
    const named = owner.attributes.find(({ namespace, local }) => namespace === "" && local === "name")?.value;
    if (named === undefined) continue;
    if (owner.local === "element") return `the type of <${named}>`;
    return owner.local === "attribute" ? `the type of @${named}` : `an anonymous type in ${named}`;
  }
  return "an anonymous type";
}

function typeNameLabel({ namespace, local }: QName): string {
  return namespace === XSD_NAMESPACE ? `xs:${local}` : local;
}
