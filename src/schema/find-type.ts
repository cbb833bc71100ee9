import { builtinType } from "../datatypes/index.js";
import { nameKey, type QName, XSD_NAMESPACE } from "../support/qname.js";
import { ANY_TYPE } from "./any-type.js";
import type { Schema, TypeDefinition } from "./components.js";

/** A built-in type, or one that the schema defines. */
export function findType(schema: Pick<Schema, "types">, name: QName): TypeDefinition | undefined {
  return findBuiltinType(name) ?? schema.types.get(nameKey(name));
}

export function findBuiltinType({ namespace, local }: QName): TypeDefinition | undefined {
  if (namespace !== XSD_NAMESPACE) return undefined;
  return local === "anyType" ? ANY_TYPE : builtinType(local);
}
