// Tells a compiled schema from the other things that a library call may be given.
import type { Schema } from "./components.js";

export function isSchema(value: unknown): value is Schema {
  // A grammar that XSD cannot express has no components to look at.
  const schema = value as (Schema & { readonly unconverted?: unknown }) | undefined;
  return schema?.unconverted instanceof Error || schema?.elements instanceof Map;
}
