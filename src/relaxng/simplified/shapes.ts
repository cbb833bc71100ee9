import { remember } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import { memoized, resolved, type Simplified } from "./model.js";

/** Gives a function that numbers patterns, so that two which are written alike have one number. */
export function shapeNumbering(): (pattern: Simplified) => number {
  const numbers = new Map<string | Simplified, number>();
  const signature = (pattern: Simplified): unknown[] | undefined => {
    switch (pattern.kind) {
      case "element":
        return undefined;
      case "attribute":
        return [
          pattern.names.map(nameKey),
          pattern.wildcard,
          pattern.excluded.map(nameKey),
          pattern.defaultValue,
          shapeOf(pattern.content),
        ];
      case "value":
        return [pattern.library, pattern.type, pattern.name ?? pattern.value];
      case "data":
        return [
          pattern.library,
          pattern.type,
          pattern.parameters.map(({ name, value }) => [name, value]),
          pattern.except && shapeOf(pattern.except),
        ];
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
