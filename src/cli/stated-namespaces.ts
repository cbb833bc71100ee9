// Reads `--namespace OLD=NEW`, which `diff` and `migrate` share.
import type { StatedNamespaces } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";

/** A namespace may hold a `=` itself, so each value is split where its first part is a namespace of the schemas. */
export function namespacesFrom(
  options: { readonly namespace: readonly string[] },
  schemas: readonly Schema[],
): StatedNamespaces {
  const known = new Set(schemas.flatMap(({ documents }) => documents.map(({ targetNamespace }) => targetNamespace)));
  const stated = new Map<string, string>();
  for (const value of options.namespace) {
    const splits = [...value.matchAll(/=/g)].map(({ index }) => [value.slice(0, index), value.slice(index + 1)]);
    if (splits.length === 0)
      throw new UsageError(
        `--namespace needs OLD=NEW, not ${quote(value, 200)}`,
        "leave a side empty for no namespace",
      );
    const [old, next] = splits.findLast(([first]) => known.has(first)) ?? splits[0];
    if ((stated.get(old) ?? next) !== next)
      throw new UsageError(`--namespace gives two new namespaces for ${quote(old, 200)}`, "keep one of them");
    stated.set(old, next);
  }
  return Object.fromEntries(stated);
}
