// Finds types by name, among the built-in ones and those of a schema.
import { builtinType, type XsdVersion } from "../datatypes/index.js";
import { nameKey, type QName, XSD_NAMESPACE } from "../support/qname.js";
import { ANY_TYPE } from "./any-type.js";
import type { Schema, TypeDefinition } from "./components.js";

export type NamedType = TypeDefinition & { readonly name: QName };

/** A schema may define types in the XSD namespace too, but those have a source. */
export function isBuiltin({ name, source }: TypeDefinition): boolean {
  return !source && name?.namespace === XSD_NAMESPACE;
}

/** A built-in type, or one that the schema defines. */
export function findType(schema: Pick<Schema, "types" | "xsdVersion">, name: QName): TypeDefinition | undefined {
  return findBuiltinType(name, schema.xsdVersion) ?? schema.types.get(nameKey(name));
}

export function findBuiltinType({ namespace, local }: QName, version?: XsdVersion): TypeDefinition | undefined {
  if (namespace !== XSD_NAMESPACE) return undefined;
  return local === "anyType" ? ANY_TYPE : builtinType(local, version);
}
