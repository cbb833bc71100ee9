// Finds the new properties of a type that code must supply when it builds a value.
import type { ContentShape, ModelProperty, ModelType } from "../model/index.js";

/**
 * A new branch of a choice asks nothing of old code: `a | b` to `a | b | c`. A new required choice does, and so does a
 * new required member of an old branch: `a | b` to `(a, c) | b`.
 */
export function newRequirements([before, after]: readonly [ModelType, ModelType]): ReadonlySet<ModelProperty> {
  const required = new Set<ModelProperty>();
  if (before.kind === "simple" || after.kind === "simple" || !after.shape) return required;
  const known = new Set(before.properties.map(({ name }) => name));

  /** `isUsed`: the old type had a property of this part. `needs`: what code must supply if it has to fill the part. */
  function visit(shape: ContentShape): { readonly isUsed: boolean; readonly needs: readonly ModelProperty[] } {
    const { min, term } = shape.particle;
    if (shape.kind === "relaxed")
      return { isUsed: [...shape.lists.values()].some(({ name }) => known.has(name)), needs: [] };
    if (shape.kind !== "flat") {
      const isUsed = known.has(shape.property.name);
      return { isUsed, needs: isUsed || min === 0 ? [] : [shape.property] };
    }
    const members = shape.members.map(visit);
    const isUsed = members.some((member) => member.isUsed);
    const hasFreeBranch = term.kind === "choice" && members.some(({ needs }) => needs.length === 0);
    const needs = hasFreeBranch ? [] : members.flatMap((member) => member.needs);
    if (isUsed) for (const property of needs) required.add(property);
    return { isUsed, needs: isUsed || min === 0 ? [] : needs };
  }

  for (const property of visit(after.shape).needs) required.add(property);
  return required;
}
