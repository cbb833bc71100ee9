// Matches the entries of a bindings file to the types and properties of a model, and answers what they change:
// names, adapters and hidden wrappers. An entry that matches nothing, or that cannot work, is a UsageError.
import { builtinType } from "../datatypes/index.js";
import { isFreeIdentifier, type ModelGraph, type ModelProperty, type ModelType, textTypeOf } from "../model/index.js";
import { type TypeDefinition, xsiTypesFor } from "../schema/index.js";
import { quote } from "../support/diagnostic.js";
import { didYouMean } from "../support/suggest.js";
import type { AdapterBinding, BindingEntry } from "./bindings-file.js";

export class AppliedBindings {
  /** The distinct adapters. The module imports them as `adapter0`, `adapter1` and so on. */
  readonly adapters: AdapterBinding[] = [];
  private readonly renamed = new Map<ModelType | ModelProperty, BindingEntry>();
  private readonly adapterIndexes = new Map<TypeDefinition | ModelProperty, number>();
  private readonly wrappers = new Map<ModelProperty, { readonly inner: ModelProperty; readonly entry: BindingEntry }>();
  /** The types with an adapter that no element, attribute or text has used yet. */
  private readonly unused = new Map<TypeDefinition, BindingEntry>();

  constructor(
    private readonly model: ModelGraph,
    entries: readonly BindingEntry[],
  ) {
    const byName = new Map(model.types.map((type) => [type.name, type]));
    for (const entry of entries) {
      const { key } = entry;
      const type = byName.get(key);
      const definition =
        type?.definition ??
        (key.startsWith("xs:") ? builtinType(key.slice(3), model.schema.xsdVersion) : undefined) ??
        refuse(entry, "the model has no such type", didYouMean(key, byName.keys()) ?? "xmlkit model lists the types");
      this.bindType(type, definition, entry);
    }
    for (const [{ members }, { entry }] of this.wrappers) {
      if (this.adapterIndexes.has(members[0].declaration.type)) {
        refuse(entry, "a wrapper whose type has an adapter cannot be hidden");
      }
    }
    if (this.renamed.size === 0) return;
    this.checkDistinct(model.types);
    for (const type of model.types) if (type.kind !== "simple") this.checkDistinct(type.properties);
  }

  readonly nameOf = (named: ModelType | ModelProperty): string => this.renamed.get(named)?.name ?? named.name;

  /** If the property is a hidden wrapper, the wrapper's one property. */
  unwrapped(property: ModelProperty): ModelProperty | undefined {
    return this.wrappers.get(property)?.inner;
  }

  /** An index into `adapters`. The adapter of a simple type also serves the types that restrict it. */
  adapterOfType(definition: TypeDefinition): number | undefined {
    if (this.adapters.length === 0) return undefined;
    for (let at: TypeDefinition | undefined = definition; at; at = at.kind === "simple" ? at.base : undefined) {
      this.unused.delete(at);
      const index = this.adapterIndexes.get(at);
      if (index !== undefined) return index;
    }
    return undefined;
  }

  /** An attribute or a text that has no adapter of its own takes that of its type. */
  adapterOfProperty(property: ModelProperty): number | undefined {
    const definition = textTypeOf(property);
    return this.adapterIndexes.get(property) ?? (definition && this.adapterOfType(definition));
  }

  /** Refuses an adapter that nothing uses. Call it once the whole module is written. */
  checkAllUsed(): void {
    for (const entry of this.unused.values()) refuse(entry, "no element, attribute or text has this type");
  }

  /** @param type absent for a built-in type */
  private bindType(type: ModelType | undefined, definition: TypeDefinition, entry: BindingEntry): void {
    if (entry.name !== undefined) this.rename(type ?? refuse(entry, "a built-in type cannot be renamed"), entry);
    if (entry.adapter) {
      if (type?.kind === "group")
        refuse(entry, "a group takes no adapter", "give it to the property that holds the group");
      this.adapterIndexes.set(definition, this.indexOf(entry.adapter));
      this.unused.set(definition, entry);
    }
    const byName = new Map((type && type.kind !== "simple" ? type.properties : []).map((each) => [each.name, each]));
    for (const each of entry.properties) {
      const property =
        byName.get(each.key) ?? refuse(each, "the type has no such property", didYouMean(each.key, byName.keys()));
      if (property.owner !== type) refuse(each, "the property is inherited", `bind it in ${property.owner.name}`);
      if (each.name !== undefined) this.rename(property, each);
      if (each.adapter) this.adapterIndexes.set(property, this.indexOf(each.adapter));
      if (each.unwrap) this.wrappers.set(property, { inner: this.contentOfWrapper(property, each), entry: each });
    }
  }

  private rename(named: ModelType | ModelProperty, entry: BindingEntry): void {
    const { name = "", json } = entry;
    const role = "owner" in named ? "property" : "type";
    if (!isFreeIdentifier(name, role) || (role === "type" && name.endsWith("_any"))) {
      const hint = `use letters, digits and underscores${role === "type" ? ", starting with a capital" : ""}, and no reserved name`;
      json.fail(`${quote(name)} cannot be the name of a ${role}`, hint, json.field("name").range);
    }
    this.renamed.set(named, entry);
  }

  private indexOf(adapter: AdapterBinding): number {
    const index = this.adapters.findIndex((each) => each.module === adapter.module && each.export === adapter.export);
    return index < 0 ? this.adapters.push(adapter) - 1 : index;
  }

  /** The one property of a wrapper element. A wrapper can be hidden only if no information is hidden with it. */
  private contentOfWrapper({ kind, max, type, members }: ModelProperty, entry: BindingEntry): ModelProperty {
    const isSingle = kind === "element" && max === 1 && type !== undefined;
    const wrapper = isSingle ? this.model.typeOf(members[0].declaration.type) : undefined;
    if (wrapper?.kind !== "complex") refuse(entry, "only a single element of a complex type can be unwrapped");
    const { declaration } = members[0];
    if (declaration.nillable || declaration.typeTable || xsiTypesFor(this.model.schema, declaration).length > 0) {
      refuse(entry, "a wrapper that can be nil, or have a derived type, cannot be hidden");
    }
    const [inner] = wrapper.properties;
    const isAlwaysThere = inner && !inner.inChoice && inner.kind !== "anyAttribute" && (inner.min > 0 || inner.max > 1);
    if (wrapper.properties.length === 1 && isAlwaysThere) return inner;
    refuse(entry, `${wrapper.name} is no wrapper: it must have just one property, a list or a required value`);
  }

  private checkDistinct(all: readonly (ModelType | ModelProperty)[]): void {
    const holders = new Map<string, ModelType | ModelProperty>();
    for (const named of all) {
      const name = this.nameOf(named);
      const other = holders.get(name);
      const json = other && (this.renamed.get(named) ?? this.renamed.get(other))?.json;
      json?.fail(`the name ${name} would be used twice`, undefined, json.field("name").range);
      holders.set(name, named);
    }
  }
}

function refuse({ json }: BindingEntry, problem: string, hint?: string): never {
  return json.fail(problem, hint, json.nameRange);
}
