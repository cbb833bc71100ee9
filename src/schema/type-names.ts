// How messages name a type.
import { XSD_NAMESPACE } from "../support/qname.js";
import type { TypeDefinition } from "./components.js";

/** A type as a message names it: `xs:int`, `Address`, or `the type of <order>` for an anonymous one. */
export function typeLabel({ name, source }: TypeDefinition): string {
  if (name) return name.namespace === XSD_NAMESPACE ? `xs:${name.local}` : name.local;
  for (let owner = source?.parent; owner; owner = owner.parent) {
    const named = owner.attributes.find(({ namespace, local }) => namespace === "" && local === "name")?.value;
    if (named === undefined) continue;
    if (owner.local === "element") return `the type of <${named}>`;
    return owner.local === "attribute" ? `the type of @${named}` : `an anonymous type in ${named}`;
  }
  return "an anonymous type";
}
