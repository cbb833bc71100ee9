// A copy of the old schema in the namespaces of the new one, so that the comparison can match names as they are.
import { type Facets, type ValueContext, valueKey } from "../datatypes/index.js";
import { isBuiltin, type Schema, type TypeDefinition } from "../schema/index.js";
import { nameKey, parseNameKey } from "../support/qname.js";
import type { NamespacePair } from "./report.js";

export interface MovedSchema {
  readonly schema: Schema;
  /** Exchanges the two namespaces of each pair, so that one function moves a name either way and no two names meet. */
  readonly swap: (namespace: string) => string;
  /** Both give a type back as it is if it was not copied. */
  readonly copyOf: (original: TypeDefinition) => TypeDefinition;
  readonly originalOf: (copy: TypeDefinition) => TypeDefinition;
}

/** The properties that are not copied: they hold no names, or they are source text, which stays as it is written. */
const SHARED = new Set(["source", "xml", "references", "patterns", "block", "final"]);

export function moveSchema(schema: Schema, pairs: readonly NamespacePair[]): MovedSchema {
  const other = new Map(pairs.flatMap((pair) => [[pair.old, pair.new] as const, [pair.new, pair.old] as const]));
  const swap = (namespace: string): string => other.get(namespace) ?? namespace;
  const copies = pairs.length > 0 ? copyComponents(schema, swap) : new Map<object, object>();
  const originals = new Map<object, object>();
  for (const [original, copy] of copies) if ("derivation" in copy) originals.set(copy, original);
  return {
    schema: (copies.get(schema) ?? schema) as Schema,
    swap,
    copyOf: (type) => (copies.get(type) ?? type) as TypeDefinition,
    originalOf: (type) => (originals.get(type) ?? type) as TypeDefinition,
  };
}

/**
 * Copies the component graph with every namespace passed through `move`: in names, the keys of tables, wildcards, the
 * paths of identity constraints and QName values. The copy goes by the shape of the data, so a property that is added
 * to a component later is copied too. Returns the copy of each object.
 */
function copyComponents(schema: Schema, move: (namespace: string) => string): Map<object, object> {
  const copies = new Map<object, object>();
  const facets: { enumeration?: Facets["enumeration"] }[] = [];

  /** A new copy is empty at first. The loop below fills it, so that cycles need no recursion. */
  function copyOf(value: unknown): unknown {
    if (typeof value !== "object" || value === null || ("kind" in value && isBuiltin(value as TypeDefinition)))
      return value;
    if (!copies.has(value)) copies.set(value, Array.isArray(value) ? [] : value instanceof Map ? new Map() : {});
    return copies.get(value);
  }

  function copyProperty(key: string, value: unknown): unknown {
    if (value === undefined || SHARED.has(key)) return value;
    if (key === "namespace" || key === "targetNamespace") return move(value as string);
    if (key === "namespaces") return (value as readonly string[]).map(move);
    return key === "context" ? moveContext(value as ValueContext, move) : copyOf(value);
  }

  copyOf(schema);
  for (const [original, copy] of copies) {
    if (Array.isArray(copy)) for (const item of original as unknown[]) copy.push(copyOf(item));
    else if (copy instanceof Map) {
      for (const [key, item] of original as Map<string, unknown>) {
        const { namespace, local } = parseNameKey(key);
        copy.set(nameKey({ namespace: move(namespace), local }), copyOf(item));
      }
    } else {
      for (const [key, value] of Object.entries(original)) Reflect.set(copy, key, copyProperty(key, value));
      if ("enumeration" in copy) facets.push(copy as Facets);
    }
  }
  // The key of an enumerated QName holds its namespace, so the keys are made again from the moved values.
  for (const each of facets) {
    each.enumeration &&= new Map([...each.enumeration.values()].map((facet) => [valueKey(facet.value), facet]));
  }
  return copies;
}

function moveContext(context: ValueContext, move: (namespace: string) => string): ValueContext {
  return {
    resolvePrefix(prefix) {
      const namespace = context.resolvePrefix(prefix);
      return namespace === undefined ? undefined : move(namespace);
    },
  };
}
