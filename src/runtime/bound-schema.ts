// A module's descriptor made ready for use: a schema for the validator, whose components also say which property of
// which object each element and attribute goes to. Such components are called "bound".
import { builtinType, type SimpleType, type XsdVersion } from "../datatypes/index.js";
import {
  ANY_TYPE,
  type Assertion,
  type AttributeDeclaration,
  type ElementDeclaration,
  type IdentityConstraint,
  type Schema,
  type TypeDefinition,
  type TypeTable,
  type Wildcard,
  type XPathLibrary,
} from "../schema/index.js";
import { lazy, remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { tagOf } from "./bound-particles.js";
import { type BoundProperty, type BoundType, bindType, DescribedComplexType } from "./bound-type.js";
import {
  toIdentityConstraints,
  toSimpleType,
  toTest,
  toUnresolved,
  toValueConstraint,
  toWildcard,
} from "./components.js";
import type {
  Descriptor,
  ElementDescriptor,
  ObjectDescriptor,
  PropertyDescriptor,
  SimpleDescriptor,
  WildcardDescriptor,
} from "./descriptor.js";
import type { Adapter, XPathEngine } from "./types.js";

export interface BoundElement extends ElementDeclaration {
  /** The name as the descriptor spells it. */
  readonly xml: string;
  /** An index into the module's adapters. */
  readonly adapter: number | undefined;
  readonly substitutes: BoundElement[];
  readonly asObject: boolean;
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
  readonly xsdVersion: XsdVersion;
  /** Whether any type alternative may see an attribute of an ancestor. */
  readonly hasInheritance: boolean;
  private readonly definitions = new Map<string, TypeDefinition>();
  private readonly keys = new Map<TypeDefinition, string>();
  private readonly pieces = new Map<string, BoundElement>();
  private readonly types = new Map<string, BoundType>();

  constructor(
    readonly descriptor: Descriptor,
    readonly adapters: readonly Adapter<unknown, unknown>[],
    private readonly xpath?: XPathEngine,
  ) {
    this.xsdVersion = descriptor.version === 1 ? "1.0" : "1.1";
    this.namespaces = new Map(descriptor.namespaces);
    for (const [key, type] of Object.entries(descriptor.types)) {
      const definition = this.define(key, type);
      this.definitions.set(key, definition);
      this.keys.set(definition, key);
    }
    this.hasAmbiguity = Object.values(descriptor.types).some((type) => "ambiguous" in type && type.ambiguous);
    this.hasInheritance =
      descriptor.elements.some(({ alternatives }) => alternatives) &&
      [...this.allProperties(), ...(descriptor.attributes ?? [])].some(({ inheritable }) => inheritable);
    this.elements = this.declareElements();
    const globals = this.elements.slice(0, descriptor.globals);
    for (const element of globals) if (!element.abstract) this.roots.set(tagOf(descriptor, element), element);
    this.schema = {
      xsdVersion: this.xsdVersion,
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
    return key.startsWith("xs:") ? builtinType(key.slice(3), this.xsdVersion) : this.definitions.get(key);
  }

  /** Types are bound when a document first needs them, since one document meets few of a large schema's types. */
  typeFor(key: string): BoundType {
    return this.types.get(key) ?? remember(this.types, key, () => bindType(this, key));
  }

  typeOf(definition: TypeDefinition): BoundType {
    return this.typeFor(this.keys.get(definition) ?? `xs:${definition.name?.local}`);
  }

  /** The type of an element before any `xsi:type`. An element without a declaration, or one `asObject`, has xs:anyType. */
  declaredType(element: BoundElement | undefined): BoundType {
    if (!element) return this.typeFor(ANY_TYPE_KEY);
    element.boundType ??= element.asObject ? this.typeFor(ANY_TYPE_KEY) : this.typeOf(element.type);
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
    const groups = this.allProperties().filter(({ kind }) => kind === "group");
    return new Set(groups.map(({ type }) => type));
  });

  private allProperties(): PropertyDescriptor[] {
    return Object.values(this.descriptor.types).flatMap((type) => ("properties" in type && type.properties) || []);
  }

  declareAttribute(source: PropertyDescriptor, property?: BoundProperty): BoundAttribute {
    return {
      kind: "attribute",
      name: this.nameOf(source.xml ?? ""),
      scope: property ? "local" : "global",
      type: this.definitionFor(source.type ?? "") as SimpleType,
      valueConstraint: toValueConstraint(source),
      unresolved: toUnresolved(source),
      inheritable: source.inheritable,
      property,
    };
  }

  wildcardFor(source: WildcardDescriptor, of: "elements" | "attributes"): Wildcard {
    return toWildcard(source, (xml) => this.nameOf(xml), this.schema[of]);
  }

  /** Compiles the test that has this index in the descriptor. */
  testAt(index: number, owner: "assertion" | "alternative" = "assertion"): Assertion {
    return toTest((this.descriptor.tests ?? [])[index], owner, this.xpath as XPathLibrary);
  }

  private typeTableOf(sources: NonNullable<ElementDescriptor["alternatives"]>): TypeTable {
    const types = sources.map(([key]) => this.definitionFor(key) as TypeDefinition);
    const alternatives = sources.flatMap(([, test], i) =>
      test === undefined ? [] : { test: this.testAt(test, "alternative").test, type: types[i] },
    );
    return { alternatives, defaultType: types[types.length - 1] };
  }

  private define(key: string, source: ObjectDescriptor & SimpleDescriptor): TypeDefinition {
    if (key === ANY_TYPE_KEY) return ANY_TYPE;
    const name = source.xml === undefined ? undefined : this.nameOf(source.xml);
    const isSimple = source.restricts || source.listOf || source.unionOf;
    if (!isSimple) return new DescribedComplexType(this, key, name, source);
    const assertions = source.assertions?.map((index) => this.testAt(index)) ?? [];
    return toSimpleType(source, name, (part) => this.definitionFor(part) as SimpleType, assertions);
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
      typeTable: source.alternatives && this.typeTableOf(source.alternatives),
      // The descriptor has merged the `block` of the type into that of the element.
      block: source.block ? (new Set(source.block) as ElementDeclaration["block"]) : NOTHING,
      final: NOTHING,
      unresolved: toUnresolved(source),
      xml: source.xml,
      adapter: source.adapter,
      asObject: source.asObject === true,
      boundType: undefined,
    };
  }
}

function byName<T extends { readonly name?: QName }>(components: readonly T[]): Map<string, T> {
  return new Map(components.flatMap((each) => (each.name ? [[nameKey(each.name), each] as const] : [])));
}
