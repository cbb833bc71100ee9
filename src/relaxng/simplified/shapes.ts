// Tells which patterns are written alike, so that they can share one type or one declaration.
import { memoized, remember } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import { resolved, type Simplified } from "./model.js";

/** Gives a function that numbers patterns. Patterns that are alike get one number; an element is like only itself. */
export function shapeNumbering(): (pattern: Simplified) => number {
  const numbers = new Map<string | Simplified, number>();
  const signature = (pattern: Simplified): unknown[] | undefined => {
    switch (pattern.kind) {
      case "element":
        return undefined;
      case "attribute": {
        const { names, wildcard, excluded, defaultValue, content } = pattern;
        return [names.map(nameKey), wildcard, excluded.map(nameKey), defaultValue, shapeOf(content)];
      }
      case "value":
        return [pattern.library, pattern.type, pattern.name ?? pattern.value];
      case "data": {
        const { library, type, parameters, except } = pattern;
        return [library, type, parameters.map(({ name, value }) => [name, value]), except && shapeOf(except)];
      }
      case "repeat":
        return [pattern.min, `${pattern.max}`, shapeOf(pattern.content)];
      case "list":
        return [shapeOf(pattern.content)];
      default:
        return "members" in pattern ? pattern.members.map(shapeOf) : [];
    }
  };
  const shapeOf: (pattern: Simplified) => number = memoized((written) => {
    const pattern = resolved(written);
    if (pattern !== written) return shapeOf(pattern);
    const parts = signature(pattern);
    const key = parts ? pattern.kind + JSON.stringify(parts) : pattern;
    return remember(numbers, key, () => numbers.size);
  });
  return shapeOf;
}
