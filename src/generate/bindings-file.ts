// The bindings file, in which a user renames types and properties, hides wrappers and adds adapters.
// This module checks its shape, as docs/schemas/bindings-1.schema.json describes it. apply-bindings.ts does the rest.
import { type JsonFormat, type JsonValue, jsonOf, readJson } from "../support/json.js";

export interface BindingsFile {
  readonly $schema?: string;
  readonly version: 1;
  /** By the name that `xmlkit model` shows, or that of a built-in type such as `xs:date`. */
  readonly types?: Readonly<Record<string, TypeBinding>>;
}

export interface TypeBinding {
  readonly name?: string;
  readonly adapter?: AdapterBinding;
  readonly properties?: Readonly<Record<string, PropertyBinding>>;
}

export interface PropertyBinding {
  readonly name?: string;
  /** Hides a wrapper element, so that the property holds what the wrapper holds. */
  readonly unwrap?: boolean;
  readonly adapter?: AdapterBinding;
}

export interface AdapterBinding {
  /** The specifier that the generated module will import. */
  readonly module: string;
  /** The name of the export. Without it, the default export is used. */
  readonly export?: string;
}

/** The entry for one type or property, with its shape checked. Each JsonValue knows where it stands in the file. */
export interface BindingEntry {
  /** The name of the type or property in the model. */
  readonly key: string;
  readonly json: JsonValue;
  readonly name: string | undefined;
  readonly adapter: AdapterBinding | undefined;
  readonly unwrap: boolean;
  readonly properties: readonly BindingEntry[];
}

const FORMAT: JsonFormat = { noun: "bindings file", code: "bad-bindings", showsPaths: true };

/** The entries for types in the text of a bindings file. Throws UsageError, with the line and column of the mistake. */
export function readBindings(content: string | Uint8Array, file: string): BindingEntry[] {
  return typeEntries(readJson(content, file, FORMAT));
}

/** As `readBindings`, for the object that a library caller passes. */
export function checkBindings(bindings: BindingsFile, file: string): BindingEntry[] {
  return typeEntries(jsonOf(bindings, file, FORMAT));
}

function typeEntries(top: JsonValue): BindingEntry[] {
  const version = top.field("version");
  if (version.value !== 1)
    version.fail("this xmlkit reads bindings of version 1", 'write "version": 1, or update xmlkit');
  const { $schema, types } = top.fields("$schema", "version", "types");
  optionalText($schema);
  return entriesIn(types, "properties");
}

/** @param extra the field that these entries may have besides `name` and `adapter` */
function entriesIn(table: JsonValue, extra: "properties" | "unwrap"): BindingEntry[] {
  return (table.optional()?.entries() ?? []).map(([key, json]) => {
    const { name, adapter } = json.fields("name", "adapter", extra);
    return {
      key,
      json,
      name: optionalText(name),
      adapter: adapter.optional() && adapterIn(adapter),
      unwrap: json.field("unwrap").optional()?.flag() ?? false,
      properties: entriesIn(json.field("properties"), "unwrap"),
    };
  });
}

function adapterIn(json: JsonValue): AdapterBinding {
  const fields = json.fields("module", "export");
  const name = optionalText(fields.export);
  if (name !== undefined && !/^[A-Za-z_$][\w$]*$/.test(name)) fields.export.fail("the export is not an identifier");
  return { module: optionalText(fields.module) ?? json.fail("an adapter needs a module"), export: name };
}

function optionalText(json: JsonValue): string | undefined {
  return json.value === "" ? json.fail("it is empty") : json.optional()?.text();
}
