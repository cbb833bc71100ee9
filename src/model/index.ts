// The object model of a schema: the types and properties that a binder, such as `generate` or JAXB, makes of it.
//
//   model.ts            the data types of the model
//   bind-schema.ts      builds the model
//   type-names.ts       names each type, with identifiers.ts and name-allocator.ts
//   properties.ts       makes the properties of a complex type, with divide-content.ts and tagged-elements.ts
//   alternatives.ts     reads the type alternatives of XSD 1.1
//   value-types.ts      maps simple types to JavaScript values
//   untyped-lists.ts    says whether `relax-choice` would split a list of different elements
//   relaxation/         decides which repeated choices can become one list for each member
//   xjc/                the model of another binder: the Java classes that xjc generates
//   version-differences.ts  finds where XSD 1.0 and 1.1 read one schema differently
//   outline.ts          turns the model into the plain data that `buildModel` returns
import type { Schema } from "../schema/index.js";
import { bindSchema, type ModelOptions } from "./bind-schema.js";
import { type ObjectModel, outlineModel } from "./outline.js";

export { discriminantOf, heldAlternativesOf, heldTypeOf } from "./alternatives.js";
export { bindSchema, type ModelOptions } from "./bind-schema.js";
export { isFreeIdentifier } from "./identifiers.js";
export type * from "./model.js";
export type { AlternativeOutline, MemberOutline, ObjectModel, PropertyOutline, TypeOutline } from "./outline.js";
export { listText, literalText, textTypeOf, typeText } from "./value-types.js";
export * from "./xjc/index.js";

/** The types and properties that `generate` would write for the schema, as plain data. */
export function buildModel(schema: Schema, options: ModelOptions = {}): ObjectModel {
  return outlineModel(bindSchema(schema, options));
}
