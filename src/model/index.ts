// The object model that a binder makes of a schema.
import type { Schema } from "../schema/index.js";
import { bindSchema, type ModelOptions } from "./bind-schema.js";
import { type ObjectModel, outlineModel } from "./outline.js";

export { bindSchema, type ModelOptions } from "./bind-schema.js";
export { isFreeIdentifier } from "./identifiers.js";
export { admits } from "./members.js";
export type * from "./model.js";
export type { MemberOutline, ObjectModel, PropertyOutline, TypeOutline } from "./outline.js";
export { listText, literalText, textTypeOf, typeText } from "./value-types.js";

/** The types and properties that `generate` would write for the schema, as plain data. */
export function buildModel(schema: Schema, options: ModelOptions = {}): ObjectModel {
  return outlineModel(bindSchema(schema, options));
}
