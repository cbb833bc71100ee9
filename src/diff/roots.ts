// Which global elements count as the root of a document, and which of them a document is likely to have.
import { prefixesOf, spellingsOf } from "../instances/index.js";
import type { Both } from "../pairing/index.js";
import { contentOf, type ElementDeclaration, type Schema } from "../schema/index.js";
import { quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { nameKey } from "../support/qname.js";
import { didYouMean } from "../support/suggest.js";
import type { SchemaView } from "./view/view.js";

/**
 * The `nameKey`s of the global elements that the names stand for, with the old ones in their new namespaces.
 * A name is `local`, `prefix:local` or `{namespace}local`. Throws UsageError for one that neither schema declares.
 */
export function resolveRoots(names: readonly string[], schemas: Both<Schema>, move: (namespace: string) => string) {
  const globals = schemas.flatMap((schema, side) => {
    const prefixes = prefixesOf(schema);
    return [...schema.elements.values()].map(({ name: { namespace, local } }) => ({
      key: nameKey({ namespace: side === 0 ? move(namespace) : namespace, local }),
      spellings: spellingsOf({ namespace, local }, prefixes),
    }));
  });
  const keys = names.flatMap((name) => {
    const found = globals.filter(({ spellings }) => spellings.includes(name));
    if (found.length > 0) return found.map(({ key }) => key);
    const locals = globals.map(({ spellings }) => spellings[0]);
    throw new UsageError(
      `neither schema has a global element ${quote(name, 200)}, so it cannot be a root`,
      didYouMean(name, locals) ?? "give its local name, or {namespace}name",
    );
  });
  return new Set(keys);
}

/** The elements that are the child of some type other than their own. */
export function innerElements(view: SchemaView): Set<ElementDeclaration> {
  const inner = new Set<ElementDeclaration>();
  for (const type of view.allTypes()) {
    for (const [{ declaration }] of contentOf(type).declared.values())
      if (declaration.type !== type) inner.add(declaration);
  }
  return inner;
}

/** The roots that documents are likely to have: those in the main file's namespace that no other element holds. */
export function usualRoots({ elements, documents }: Schema, inner: ReadonlySet<ElementDeclaration>) {
  const concrete = [...elements.values()].filter(({ abstract }) => !abstract);
  const own = concrete.filter(({ name }) => name.namespace === documents[0]?.targetNamespace);
  const outer = (list: readonly ElementDeclaration[]) => list.filter((each) => !inner.has(each));
  return new Set([outer(own), own, outer(concrete), concrete].find((list) => list.length > 0));
}
