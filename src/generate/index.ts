// A schema's model as a TypeScript module: plain types, and a descriptor for `xmlkit/runtime`.
import { bindSchema, type ModelOptions } from "../model/index.js";
import type { Schema } from "../schema/index.js";
import { type BindingsFile, checkBindings, refuseIn } from "./bindings-file.js";
import { Customs } from "./customs.js";
import { declareTypes } from "./declarations.js";
import { describeModel } from "./describe.js";
import { moduleText } from "./module-text.js";
import { Subtypes } from "./subtypes.js";

export type { AdapterBinding, BindingsFile, PropertyBinding, TypeBinding } from "./bindings-file.js";

export interface GenerateOptions extends ModelOptions {
  /** The content of a bindings file. It is checked, so it may come straight from `JSON.parse`. */
  readonly bindings?: BindingsFile;
  /** The name that errors give the bindings. */
  readonly bindingsName?: string;
}

/** The text of the module. @throws UsageError where the bindings are malformed, or an entry matches nothing */
export function generate(schema: Schema, options: GenerateOptions = {}): string {
  const { relax, bindings = { version: 1 }, bindingsName = "" } = options;
  const refuse = refuseIn(bindingsName);
  const model = bindSchema(schema, { relax });
  const subtypes = new Subtypes(model);
  const customs = new Customs(model, subtypes, checkBindings(bindings, refuse), refuse);
  const declarations = declareTypes(model, customs, subtypes);
  const descriptor = describeModel(model, customs);
  customs.checkAllUsed();
  return moduleText(declarations, descriptor, customs.adapters);
}
