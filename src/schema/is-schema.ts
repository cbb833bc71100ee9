// Tells a compiled schema from the other things that a library call may be given.
import type { Schema } from "./components.js";

export function isSchema(value: unknown): value is Schema {
  return (value as Schema | undefined)?.elements instanceof Map;
}
