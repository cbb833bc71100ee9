// A schema as it would be with other namespaces.
import type { Facets, ValueContext } from "../../datatypes/index.js";
import { valueKey } from "../../datatypes/index.js";
import type { Schema, TypeDefinition } from "../../schema/index.js";
import { nameKey, parseNameKey } from "../../support/qname.js";
import { isBuiltin } from "../view/hierarchy.js";

/** What holds no names, or is the source text, which stays as it is written. */
const SHARED = new Set(["source", "xml", "references", "patterns", "block", "final"]);

/**
 * Copies the component graph with every namespace passed through `move`: in names, the keys of tables, wildcards, the
 * paths of identity constraints and QName values. It goes by the shape of the data, so it misses no new property.
 */
export function moveSchema(schema: Schema, move: (namespace: string) => string): Schema {
  const copies = new Map<object, object>();
  const facets: { enumeration?: Facets["enumeration"] }[] = [];

  function copyOf(value: unknown): unknown {
    if (typeof value !== "object" || value === null || ("kind" in value && isBuiltin(value as TypeDefinition)))
      return value;
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? [] : value instanceof Map ? new Map() : {});
    return copies.get(value);
  }

  function property(key: string, value: unknown): unknown {
    if (value === undefined || SHARED.has(key)) return value;
    if (key === "namespace" || key === "targetNamespace") return move(value as string);
    if (key === "namespaces") return (value as readonly string[]).map(move);
    return key === "context" ? moveContext(value as ValueContext, move) : copyOf(value);
  }

  const moved = copyOf(schema) as Schema;
  for (const [original, copy] of copies) {
    if (Array.isArray(copy)) for (const item of original as unknown[]) copy.push(copyOf(item));
    else if (copy instanceof Map) {
      for (const [key, item] of original as Map<string, unknown>) {
        const { namespace, local } = parseNameKey(key);
        copy.set(nameKey({ namespace: move(namespace), local }), copyOf(item));
      }
    } else {
      for (const [key, value] of Object.entries(original)) Reflect.set(copy, key, property(key, value));
      if ("enumeration" in copy) facets.push(copy as Facets);
    }
  }
  for (const each of facets) {
    each.enumeration &&= new Map([...each.enumeration.values()].map((facet) => [valueKey(facet.value), facet]));
  }
  return moved;
}

function moveContext(context: ValueContext, move: (namespace: string) => string): ValueContext {
  return {
    resolvePrefix(prefix) {
      const namespace = context.resolvePrefix(prefix);
      return namespace === undefined ? undefined : move(namespace);
    },
  };
}
