// Where a property can hold different elements, each item is a `{ name, value }`. This file chooses the `name`, which
// is called the tag: the local name, or `{namespace}local` where the local name would be ambiguous.
import { allowsName } from "../content/index.js";
import type { ElementDeclaration, Wildcard } from "../schema/index.js";
import { nameKey } from "../support/qname.js";
import { alternativesOf, heldTypeOf } from "./alternatives.js";
import type { ModelGraph, TaggedElement } from "./model.js";

/** The elements of the main `namespace` keep their local name as their tag. */
export type TagContext = Pick<ModelGraph, "namespace" | "valueTypeOf">;

/**
 * Gives one tagged element for each name. Of two declarations with one name, a nillable one is preferred.
 * @param taken whether a wildcard in the same property already uses this tag for a different, global declaration
 */
export function tagElements(
  context: TagContext,
  elements: readonly ElementDeclaration[],
  taken: (tag: string, declaration: ElementDeclaration) => boolean = () => false,
): TaggedElement[] {
  const declarations = new Map<string, ElementDeclaration>();
  for (const element of elements) {
    const key = nameKey(element.name);
    if (!declarations.get(key)?.nillable) declarations.set(key, element);
  }
  const localNameCounts = new Map<string, number>();
  for (const { name } of declarations.values())
    localNameCounts.set(name.local, (localNameCounts.get(name.local) ?? 0) + 1);
  return [...declarations.values()].map((declaration) => {
    const { namespace, local } = declaration.name;
    const plain = (localNameCounts.get(local) === 1 || namespace === context.namespace) && !taken(local, declaration);
    const tag = plain ? local : `{${namespace}}${local}`;
    const tagged = { tag, declaration, type: context.valueTypeOf(heldTypeOf(declaration)) };
    return declaration.typeTable
      ? { ...tagged, alternatives: alternativesOf(declaration, context.valueTypeOf) }
      : tagged;
  });
}

/** Whether the wildcard can match an element and validate it against this global declaration. */
export function checksAgainst({ processContents, constraint }: Wildcard, { name }: ElementDeclaration): boolean {
  return processContents !== "skip" && allowsName(constraint, name);
}
