// `generate`: a schema's object model as a TypeScript module of plain types and a descriptor for `xmlkit/runtime`.
//
//   bindings-file.ts, apply-bindings.ts   read the user's renamings and adapters, and match them to the model
//   declarations.ts, item-types.ts        write the types, with choices and type-tables
//   alternatives.ts                       finds the members of the union for an element with type alternatives
//   json-schema.ts                        writes the JSON Schema of the JSON form, with json-values and json-definitions
//   describe.ts                           builds the descriptor, with the …-descriptors files and descriptor-names
//   module-text.ts                        puts the module together, with typescript-text
import { bindSchema, type ModelGraph, type ModelOptions } from "../model/index.js";
import type { Descriptor } from "../runtime/index.js";
import type { Schema, XPathLibrary } from "../schema/index.js";
import { lazy } from "../support/memo.js";
import { AppliedBindings } from "./apply-bindings.js";
import { type AdapterBinding, type BindingEntry, type BindingsFile, checkBindings } from "./bindings-file.js";
import { declareTypes } from "./declarations.js";
import { describeModel } from "./describe.js";
import { jsonSchemaOf } from "./json-schema.js";
import { type ModuleLanguage, moduleText } from "./module-text.js";
import { TestDescriptors } from "./test-descriptors.js";

export type { AdapterBinding, BindingsFile, PropertyBinding, TypeBinding } from "./bindings-file.js";
export { readBindings } from "./bindings-file.js";
export { MODULE_LANGUAGES, type ModuleLanguage } from "./module-text.js";

/** What decides how a schema maps to objects. */
export interface MappingOptions extends ModelOptions {
  /** The content of a bindings file. It is checked, so it may come straight from `JSON.parse`. */
  readonly bindings?: BindingsFile;
  /** The name that errors give the bindings. */
  readonly bindingsName?: string;
}

export interface GenerateOptions extends MappingOptions {
  /** The default is "ts". JavaScript takes two calls: one for "js" or "cjs", and one for "d.ts". */
  readonly language?: ModuleLanguage;
}

/** The text of the module. @throws UsageError where the bindings are malformed, or an entry matches nothing */
export function generate(schema: Schema, options: GenerateOptions = {}): string {
  return generatorFor(schema, options).module(options.language ?? "ts");
}

/** The JSON Schema of what `toJSON` gives. */
export function generateJsonSchema(schema: Schema, options: MappingOptions = {}): Record<string, unknown> {
  return generatorFor(schema, options).jsonSchema();
}

export function generatorFor(schema: Schema, options: MappingOptions): ModuleGenerator {
  const { relax, bindings = { version: 1 }, bindingsName = "" } = options;
  return new ModuleGenerator(schema, { relax }, checkBindings(bindings, bindingsName));
}

/** Makes any number of outputs from one model. */
export class ModuleGenerator {
  readonly descriptor: Descriptor;
  /** What runs the tests of the descriptor, if it has any. */
  readonly xpath: XPathLibrary | undefined;
  private readonly model: ModelGraph;
  private readonly bindings: AppliedBindings;
  private readonly declarations = lazy(() => declareTypes(this.model, this.bindings));

  /** @param entries those from `readBindings` have a line and a column for their mistakes */
  constructor(schema: Schema, options: ModelOptions, entries: readonly BindingEntry[] = []) {
    this.model = bindSchema(schema, options);
    this.bindings = new AppliedBindings(this.model, entries);
    const tests = new TestDescriptors();
    this.descriptor = describeModel(this.model, this.bindings, tests);
    this.xpath = tests.library;
    this.bindings.checkAllUsed();
  }

  get adapters(): readonly AdapterBinding[] {
    return this.bindings.adapters;
  }

  module(language: ModuleLanguage): string {
    return moduleText(
      { declarations: this.declarations(), descriptor: this.descriptor, adapters: this.adapters },
      language,
    );
  }

  jsonSchema(): Record<string, unknown> {
    return jsonSchemaOf(this.model, this.bindings);
  }
}
