// The new properties of a type that code which builds its values cannot go on without.
import type { ModelType, Property, Shape } from "../model/index.js";

/** A new branch of a choice asks nothing of old code. A new choice does, and so does a new member of an old branch. */
export function newRequirements([before, after]: readonly [ModelType, ModelType]): ReadonlySet<Property> {
  const required = new Set<Property>();
  if (before.kind === "simple" || after.kind === "simple" || !after.shape) return required;
  const known = new Set(before.properties.map(({ name }) => name));

  function visit(shape: Shape): { readonly isUsed: boolean; readonly needs: readonly Property[] } {
    const { min, term } = shape.particle;
    if (shape.kind === "relaxed")
      return { isUsed: [...shape.lists.values()].some(({ name }) => known.has(name)), needs: [] };
    if (shape.kind !== "flat") {
      const isUsed = known.has(shape.property.name);
      return { isUsed, needs: isUsed || min === 0 ? [] : [shape.property] };
    }
    const members = shape.members.map(visit);
    const isUsed = members.some((member) => member.isUsed);
    const hasWayOut = term.kind === "choice" && members.some(({ needs }) => needs.length === 0);
    const needs = hasWayOut ? [] : members.flatMap((member) => member.needs);
    if (isUsed) for (const property of needs) required.add(property);
    return { isUsed, needs: isUsed || min === 0 ? [] : needs };
  }

  for (const property of visit(after.shape).needs) required.add(property);
  return required;
}
