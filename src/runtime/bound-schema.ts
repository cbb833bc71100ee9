// A module's descriptor made ready for use: a schema for the validator, whose components also say which property of
// which object each element and attribute goes to. Such components are called "bound".
import { builtinType, type SimpleType } from "../datatypes/index.js";
import {
  ANY_TYPE,
  type AttributeDeclaration,
  type ElementDeclaration,
  type IdentityConstraint,
  type Schema,
  type TypeDefinition,
} from "../schema/index.js";
import { lazy, remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { tagOf } from "./bound-particles.js";
import { type BoundProperty, type BoundType, bindType, DescribedComplexType } from "./bound-type.js";
import { toIdentityConstraints, toSimpleType, toUnresolved, toValueConstraint } from "./components.js";
import type {
  Descriptor,
  ElementDescriptor,
  ObjectDescriptor,
  PropertyDescriptor,
  SimpleDescriptor,
} from "./descriptor.js";
import type { Adapter } from "./types.js";

export interface BoundElement extends ElementDeclaration {
  /** The name as the descriptor spells it. */
  readonly xml: string;
  /** An index into the module's adapters. */
  readonly adapter: number | undefined;
  readonly substitutes: BoundElement[];
  /** Caches `BoundSchema.declaredType`. */
  boundType: BoundType | undefined;
}

export interface BoundAttribute extends AttributeDeclaration {
  /** Absent for a global attribute, which only a wildcard lets in. */
  readonly property: BoundProperty | undefined;
}

/** The key of xs:anyType among a descriptor's types. */
const ANY_TYPE_KEY = "AnyType";
const NOTHING: ReadonlySet<never> = new Set();

export class BoundSchema {
  readonly schema: Schema;
  /** The descriptor's namespaces, by prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** In the order of the descriptor, whose particles refer to them by index. */
  readonly elements: readonly BoundElement[];
  /** The global elements that are not abstract, by the `name` that their `{ name, value }` has. */
  readonly roots = new Map<string, BoundElement>();
  /** Whether any type has an ambiguous content model. */
  readonly hasAmbiguity: boolean;
  private readonly definitions = new Map<string, TypeDefinition>();
  private readonly keys = new Map<TypeDefinition, string>();
  private readonly pieces = new Map<string, BoundElement>();
  private readonly types = new Map<string, BoundType>();

  constructor(
    readonly descriptor: Descriptor,
    readonly adapters: readonly Adapter<unknown, unknown>[],
  ) {
    this.namespaces = new Map(descriptor.namespaces);
    for (const [key, type] of Object.entries(descriptor.types)) {
      const definition = this.define(key, type);
      this.definitions.set(key, definition);
      this.keys.set(definition, key);
    }
    this.hasAmbiguity = Object.values(descriptor.types).some((type) => "ambiguous" in type && type.ambiguous);
    this.elements = this.declareElements();
    const globals = this.elements.slice(0, descriptor.globals);
    for (const element of globals) if (!element.abstract) this.roots.set(tagOf(descriptor, element), element);
    this.schema = {
      elements: byName(globals),
      attributes: byName((descriptor.attributes ?? []).map((each) => this.declareAttribute(each))),
      types: byName([...this.definitions.values()].filter((type) => type !== ANY_TYPE)),
      groups: new Map(),
      attributeGroups: new Map(),
      notations: new Map(),
      documents: [],
    };
  }

  /** Expands a name that the descriptor spells as `prefix:local` or `local`. */
  nameOf(xml: string): QName {
    const [local, prefix] = xml.split(":").reverse();
    return { namespace: this.namespaces.get(prefix) ?? "", local };
  }

  /** The type that has this key, such as `Order` or `xs:int`, if there is one. */
  definitionFor(key: string): TypeDefinition | undefined {
    return key.startsWith("xs:") ? builtinType(key.slice(3)) : this.definitions.get(key);
  }

  /** Types are bound when a document first needs them, since one document meets few of a large schema's types. */
  typeFor(key: string): BoundType {
    return this.types.get(key) ?? remember(this.types, key, () => bindType(this, key));
  }

  typeOf(definition: TypeDefinition): BoundType {
    return this.typeFor(this.keys.get(definition) ?? `xs:${definition.name?.local}`);
  }

  /** The type of an element before any `xsi:type`. An element without a declaration has xs:anyType. */
  declaredType(element: BoundElement | undefined): BoundType {
    if (!element) return this.typeFor(ANY_TYPE_KEY);
    element.boundType ??= this.typeOf(element.type);
    return element.boundType;
  }

  /** The element that an item's `name` stands for, in a property or at the root. */
  elementFor(property: BoundProperty | undefined, tag: string): BoundElement | undefined {
    return property?.members.get(tag) ?? (property?.open === false ? undefined : this.roots.get(tag));
  }

  /** A declaration of no particular name, for a piece of a document that has the type with this key. */
  pieceOf(key: string): BoundElement | undefined {
    const type = this.definitionFor(key);
    const isGroup = type?.kind === "complex" && this.groupKeys().has(key);
    if (!type || isGroup) return undefined;
    return remember(this.pieces, key, () => this.declareElement({ xml: key, type: key }, "local", new Map()));
  }

  private readonly groupKeys = lazy(() => {
    const properties = Object.values(this.descriptor.types).flatMap(
      (type) => ("properties" in type && type.properties) || [],
    );
    return new Set(properties.filter(({ kind }) => kind === "group").map(({ type }) => type));
  });

  declareAttribute(source: PropertyDescriptor, property?: BoundProperty): BoundAttribute {
    return {
      kind: "attribute",
      name: this.nameOf(source.xml ?? ""),
      scope: property ? "local" : "global",
      type: this.definitionFor(source.type ?? "") as SimpleType,
      valueConstraint: toValueConstraint(source),
      unresolved: toUnresolved(source),
      property,
    };
  }

  private define(key: string, source: ObjectDescriptor & SimpleDescriptor): TypeDefinition {
    if (key === ANY_TYPE_KEY) return ANY_TYPE;
    const name = source.xml === undefined ? undefined : this.nameOf(source.xml);
    const isSimple = source.restricts || source.listOf || source.unionOf;
    if (isSimple) return toSimpleType(source, name, (part) => this.definitionFor(part) as SimpleType);
    return new DescribedComplexType(this, key, name, source);
  }

  /** Substitution groups are filled in last, since they refer to the other declarations. */
  private declareElements(): BoundElement[] {
    const { elements: sources, globals } = this.descriptor;
    const keys = sources.flatMap((source) => source.keys ?? []);
    const constraints = toIdentityConstraints(keys, (xml) => this.nameOf(xml));
    const elements = sources.map((source, index) =>
      this.declareElement(source, index < globals ? "global" : "local", constraints),
    );
    for (const [head, { substitutes = [] }] of sources.entries()) {
      for (const member of substitutes) elements[head].substitutes.push(elements[member]);
    }
    return elements;
  }

  private declareElement(
    source: ElementDescriptor,
    scope: BoundElement["scope"],
    constraints: ReadonlyMap<string, IdentityConstraint>,
  ): BoundElement {
    return {
      kind: "element",
      name: this.nameOf(source.xml),
      scope,
      type: this.definitionFor(source.type) as TypeDefinition,
      valueConstraint: toValueConstraint(source),
      nillable: source.nillable === true,
      abstract: source.abstract === true,
      identityConstraints: source.keys?.flatMap(({ xml }) => constraints.get(xml) ?? []) ?? [],
      substitutes: [],
      // The descriptor has merged the `block` of the type into that of the element.
      block: source.block ? (new Set(source.block) as ElementDeclaration["block"]) : NOTHING,
      final: NOTHING,
      unresolved: toUnresolved(source),
      xml: source.xml,
      adapter: source.adapter,
      boundType: undefined,
    };
  }
}

function byName<T extends { readonly name?: QName }>(components: readonly T[]): Map<string, T> {
  return new Map(components.flatMap((each) => (each.name ? [[nameKey(each.name), each] as const] : [])));
}
