// What a bindings file changes, resolved against the model.
import { builtinType } from "../datatypes/index.js";
import { isFreeIdentifier, type Model, type ModelType, type Property, textTypeOf } from "../model/index.js";
import type { TypeDefinition } from "../schema/index.js";
import { quote } from "../support/diagnostic.js";
import { type AdapterBinding, type BindingsFile, didYouMean, type Refuse, type TypeBinding } from "./bindings-file.js";
import type { Subtypes } from "./subtypes.js";

export class Customs {
  /** Each once. The module imports them as `adapter0` and so on. */
  readonly adapters: AdapterBinding[] = [];
  private readonly names = new Map<ModelType | Property, string>();
  private readonly adapterIndexes = new Map<TypeDefinition | Property, number>();
  private readonly wrapped = new Map<Property, Property>();
  /** The entry of each adapter that nothing has asked for yet. */
  private readonly unused = new Map<TypeDefinition, readonly string[]>();

  constructor(
    private readonly model: Model,
    private readonly subtypes: Subtypes,
    bindings: BindingsFile,
    private readonly refuse: Refuse,
  ) {
    const byName = new Map(model.types.map((type) => [type.name, type]));
    for (const [key, binding] of Object.entries(bindings.types ?? {})) {
      const place = ["types", key];
      const type = byName.get(key);
      const definition = type?.definition ?? (key.startsWith("xs:") ? builtinType(key.slice(3)) : undefined);
      if (!definition)
        refuse(place, "the model has no such type", didYouMean(key, byName.keys()) ?? "xmlkit model lists the types");
      else this.bindType(type, definition, binding, place);
    }
    for (const property of this.wrapped.keys()) {
      if (this.adapterIndexes.has(property.members[0].declaration.type)) {
        refuse(placeOf(property), "a wrapper whose type has an adapter cannot be hidden");
      }
    }
    if (this.names.size === 0) return;
    this.checkDistinct(model.types);
    for (const type of model.types) if (type.kind !== "simple") this.checkDistinct(type.properties);
  }

  readonly nameOf = (named: ModelType | Property): string => this.names.get(named) ?? named.name;

  /** The property that a hidden wrapper stands for. */
  unwrapped(property: Property): Property | undefined {
    return this.wrapped.get(property);
  }

  /** The adapter of a simple type also serves those that restrict it. */
  adapterOfType(definition: TypeDefinition): number | undefined {
    if (this.adapters.length === 0) return undefined;
    for (let at: TypeDefinition | undefined = definition; at; at = at.kind === "simple" ? at.base : undefined) {
      this.unused.delete(at);
      const index = this.adapterIndexes.get(at);
      if (index !== undefined) return index;
    }
    return undefined;
  }

  /** For an attribute or a text, that of its type serves where it has none. */
  adapterOfProperty(property: Property): number | undefined {
    const definition = textTypeOf(property);
    return this.adapterIndexes.get(property) ?? (definition && this.adapterOfType(definition));
  }

  /** To be called once the module is written. */
  checkAllUsed(): void {
    for (const place of this.unused.values()) this.refuse(place, "no element, attribute or text has this type");
  }

  private bindType(
    type: ModelType | undefined,
    definition: TypeDefinition,
    binding: TypeBinding,
    place: string[],
  ): void {
    const { name, adapter, properties = {} } = binding;
    if (name !== undefined) this.rename(type ?? this.refuse(place, "a built-in type cannot be renamed"), name, place);
    if (adapter) {
      if (type?.kind === "group")
        this.refuse(place, "a group takes no adapter", "give it to the property that holds the group");
      this.adapterIndexes.set(definition, this.indexOf(adapter, place));
      this.unused.set(definition, place);
    }
    const own = type && type.kind !== "simple" ? type.properties : [];
    for (const [key, { name, adapter, unwrap }] of Object.entries(properties)) {
      const at = [...place, "properties", key];
      const property =
        own.find((each) => each.name === key) ??
        this.refuse(
          at,
          "the type has no such property",
          didYouMean(
            key,
            own.map((each) => each.name),
          ),
        );
      if (property.owner !== type) this.refuse(at, "the property is inherited", `bind it in ${property.owner.name}`);
      if (name !== undefined) this.rename(property, name, at);
      if (adapter) this.adapterIndexes.set(property, this.indexOf(adapter, at));
      if (unwrap) this.wrapped.set(property, this.contentOfWrapper(property, at));
    }
  }

  private rename(named: ModelType | Property, name: string, place: string[]): void {
    const role = "owner" in named ? "property" : "type";
    if (!isFreeIdentifier(name, role) || (role === "type" && name.endsWith("_any"))) {
      const hint = `use letters, digits and underscores${role === "type" ? ", starting with a capital" : ""}, and no reserved name`;
      this.refuse(place, `${quote(name)} cannot be the name of a ${role}`, hint);
    }
    this.names.set(named, name);
  }

  private indexOf(adapter: AdapterBinding, place: string[]): number {
    if (!/^[A-Za-z_$][\w$]*$/.test(adapter.export ?? "default")) this.refuse(place, "the export is not an identifier");
    const index = this.adapters.findIndex((each) => each.module === adapter.module && each.export === adapter.export);
    return index < 0 ? this.adapters.push(adapter) - 1 : index;
  }

  /** A wrapper can be hidden only where that hides nothing else. */
  private contentOfWrapper({ kind, max, type, members }: Property, place: string[]): Property {
    const isSingle = kind === "element" && max === 1 && type !== undefined;
    const wrapper = isSingle ? this.model.typeOf(members[0].declaration.type) : undefined;
    if (wrapper?.kind !== "complex")
      return this.refuse(place, "only a single element of a complex type can be unwrapped");
    if (members[0].declaration.nillable || this.subtypes.has(wrapper)) {
      this.refuse(place, "a wrapper that can be nil, or have a derived type, cannot be hidden");
    }
    const [inner] = wrapper.properties;
    const isAlwaysThere = inner && !inner.inChoice && inner.kind !== "anyAttribute" && (inner.min > 0 || inner.max > 1);
    if (wrapper.properties.length === 1 && isAlwaysThere) return inner;
    return this.refuse(
      place,
      `${wrapper.name} is no wrapper: it must have just one property, a list or a required value`,
    );
  }

  private checkDistinct(all: readonly (ModelType | Property)[]): void {
    const holders = new Map<string, ModelType | Property>();
    for (const named of all) {
      const name = this.nameOf(named);
      const other = holders.get(name);
      if (other) this.refuse(placeOf(this.names.has(named) ? named : other), `the name ${name} would be used twice`);
      holders.set(name, named);
    }
  }
}

function placeOf(named: ModelType | Property): string[] {
  return "owner" in named ? ["types", named.owner.name, "properties", named.name] : ["types", named.name];
}
