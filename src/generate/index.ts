// `generate`: a schema's object model as a TypeScript module of plain types and a descriptor for `xmlkit/runtime`.
//
//   bindings-file.ts, apply-bindings.ts   read the user's renamings and adapters, and match them to the model
//   declarations.ts, item-types.ts        write the types
//   describe.ts                           builds the descriptor, with simple-descriptors and descriptor-names
//   module-text.ts                        puts the module together, with typescript-text
import { bindSchema, type ModelOptions } from "../model/index.js";
import type { Schema } from "../schema/index.js";
import { AppliedBindings } from "./apply-bindings.js";
import { type BindingEntry, type BindingsFile, checkBindings } from "./bindings-file.js";
import { declareTypes } from "./declarations.js";
import { describeModel } from "./describe.js";
import { moduleText } from "./module-text.js";

export type { AdapterBinding, BindingsFile, PropertyBinding, TypeBinding } from "./bindings-file.js";
export { readBindings } from "./bindings-file.js";

export interface GenerateOptions extends ModelOptions {
  /** The content of a bindings file. It is checked, so it may come straight from `JSON.parse`. */
  readonly bindings?: BindingsFile;
  /** The name that errors give the bindings. */
  readonly bindingsName?: string;
}

/** The text of the module. @throws UsageError where the bindings are malformed, or an entry matches nothing */
export function generate(schema: Schema, options: GenerateOptions = {}): string {
  const { relax, bindings = { version: 1 }, bindingsName = "" } = options;
  return generateModule(schema, { relax }, checkBindings(bindings, bindingsName));
}

/** As `generate`, with entries from `readBindings`, whose mistakes have a line and a column. */
export function generateModule(schema: Schema, options: ModelOptions, entries: readonly BindingEntry[] = []): string {
  const model = bindSchema(schema, options);
  const bindings = new AppliedBindings(model, entries);
  const declarations = declareTypes(model, bindings);
  const descriptor = describeModel(model, bindings);
  bindings.checkAllUsed();
  return moduleText(declarations, descriptor, bindings.adapters);
}
