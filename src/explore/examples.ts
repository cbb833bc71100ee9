// What the page takes from `sample`: the elements that documents start with, and a small example of each element.
import { exampleOf, rankRoots, rootNamed } from "../sample/index.js";
import type { ElementDeclaration, Schema } from "../schema/index.js";
import type { ElementData } from "./page-data.js";

/**
 * The likeliest root, and the others of its namespace that no element holds. The tree has the remaining global elements
 * below these, or in a folder of their own.
 */
export function rootsOf(schema: Schema, named: string | undefined): ElementDeclaration[] {
  if (named !== undefined) return [rootNamed(schema, named)];
  const ranked = rankRoots(schema);
  const namespace = ranked.at(0)?.declaration.name.namespace;
  return ranked
    .filter(({ declaration, isHeld }, rank) => rank === 0 || (!isHeld && declaration.name.namespace === namespace))
    .map(({ declaration }) => declaration);
}

export function describeExample(
  schema: Schema,
  element: ElementDeclaration,
): Pick<ElementData, "example" | "noExample"> {
  if (element.abstract) return { noExample: "the element is abstract, so a document has one of its substitutes" };
  const example = exampleOf(schema, element);
  return example === undefined ? { noExample: "no small valid element was found" } : { example };
}
