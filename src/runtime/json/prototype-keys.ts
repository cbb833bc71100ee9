// Finds the keys in JSON through which a later `Object.assign` or deep merge could change a prototype. No generated
// property has such a name, but they could hide where the serializer does not look, as in an unused entry of `$meta`.
import { isObject } from "../fields.js";

const PROTOTYPE_KEYS = ["__proto__", "constructor"];

/** Such a key counts only if it holds an object. In `$prefixes` it can hold a namespace, which does no harm. */
export function findPrototypeKey(json: unknown): string | undefined {
  // The loop also visits what is added on the way, and each object once.
  const objects = new Set([json].filter(isObject));
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) {
      if (!isObject(value)) continue;
      if (PROTOTYPE_KEYS.includes(key)) return key;
      objects.add(value);
    }
  }
  return undefined;
}
