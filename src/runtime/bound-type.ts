// One type of a module's descriptor: the properties of its objects, and the attributes and content that they stand for.
import {
  ANY_TYPE,
  type Assertion,
  type AttributeUse,
  type ComplexType,
  type ContentType,
  type Derivation,
  NO_CHILDREN,
  type OpenContent,
  type TypeDefinition,
  type Wildcard,
} from "../schema/index.js";
import { nameKey, type QName } from "../support/qname.js";
import { type BoundParticle, bindParticle } from "./bound-particles.js";
import type { BoundAttribute, BoundElement, BoundSchema } from "./bound-schema.js";
import { mayInterleave } from "./child-order.js";
import { toUnresolved } from "./components.js";
import type { ObjectDescriptor, PropertyDescriptor } from "./descriptor.js";
import { type NativeForm, nativeFormOf } from "./native-values.js";
import { type Visibility, visibilityOf } from "./spelling.js";

export interface BoundProperty extends PropertyDescriptor {
  /** The position among the properties of its type. */
  readonly index: number;
  /** The XML name of an attribute. */
  readonly attributeName: QName | undefined;
  /** For an attribute or a text, how its value is held. */
  readonly form: NativeForm | undefined;
  /** The elements that the property can hold, by the `name` of their `{ name, value }`. */
  readonly members: Map<string, BoundElement>;
  /** The one element of a property whose items are no `{ name, value }`. */
  element: BoundElement | undefined;
  /** Whether a wildcard lets the property hold other elements too. */
  open: boolean;
}

export interface BoundType {
  /** Its key in the descriptor, which is also the value of `$type`. */
  readonly key: string;
  readonly definition: TypeDefinition | undefined;
  /** Set for a simple type. Where an object must stand for a simple type, it has the one property `value`. */
  readonly simple: NativeForm | undefined;
  readonly properties: readonly BoundProperty[];
  readonly propertyByName: ReadonlyMap<string, BoundProperty>;
  readonly attributeUses: ReadonlyMap<string, AttributeUse & { readonly declaration: BoundAttribute }>;
  /** The property for the attributes that a wildcard lets in. */
  readonly anyAttributes: BoundProperty | undefined;
  /** The property for simple or mixed content. */
  readonly body: BoundProperty | undefined;
  /** The properties that need work once the object is complete: required lists, hidden wrappers and adapters. */
  readonly toFinish: readonly BoundProperty[];
  /** The properties whose values an adapter or a hidden wrapper changes. */
  readonly customized: readonly BoundProperty[];
  /** The content model, if the type allows children. */
  readonly particle: BoundParticle | undefined;
  /** XSD 1.1: a particle for the wildcard of open content, which stands outside the content model. */
  readonly open: BoundParticle | undefined;
  /** XSD 1.1: whether a valid element can have its children in an order that the properties do not give. */
  readonly interleaves: boolean;
  /** XSD 1.1: what the type's own assertions can see of the values in its element. */
  readonly assertionsSee: Visibility;
}

/** Binds the type that has this key. An unknown key gives a type without properties. */
export function bindType(bound: BoundSchema, key: string): BoundType {
  const types: Readonly<Record<string, ObjectDescriptor | undefined>> = bound.descriptor.types;
  const definition = bound.definitionFor(key);
  const source = types[types[key]?.like ?? key];
  const sources: readonly PropertyDescriptor[] =
    definition?.kind === "simple" ? [{ name: "value", kind: "text", type: key }] : (source?.properties ?? []);
  const properties = sources.map((each, index) => bindProperty(bound, each, index));
  const uses = sources.flatMap((each, i) => {
    if (each.kind !== "attribute") return [];
    const declaration = bound.declareAttribute(each, properties[i]);
    const { valueConstraint, inheritable } = declaration;
    return { declaration, required: each.required === true, valueConstraint, inheritable };
  });
  const body = properties.find(({ kind }) => kind === "text" || kind === "mixed");
  const particle = source?.content && bindParticle(bound, properties, source.content);
  const openContent = types[key]?.openContent;
  const openIndex = properties.findIndex(({ name }) => name === openContent?.property);
  return {
    key,
    definition,
    simple: definition?.kind === "simple" ? properties[0].form : undefined,
    properties,
    propertyByName: new Map(properties.map((each) => [each.name, each])),
    attributeUses: new Map(uses.map((use) => [nameKey(use.declaration.name), use])),
    anyAttributes: properties.find(({ wildcard }) => wildcard),
    body,
    toFinish: properties.filter((each) => (each.list && each.required) || each.unwrap || each.adapter !== undefined),
    customized: properties.filter((each) => each.unwrap || each.adapter !== undefined),
    particle,
    open: openContent && bindParticle(bound, properties, [0, -1, openContent.wildcard, openIndex]),
    interleaves: !body && mayInterleave(particle, openContent?.mode),
    assertionsSee: visibilityOf(definition),
  };
}

/** Every field is named, so that all properties have one shape in the JavaScript engine, which keeps `parse` fast. */
function bindProperty(bound: BoundSchema, source: PropertyDescriptor, index: number): BoundProperty {
  const { name, kind, xml, type, list, required, tagged, qualified, wildcard, unwrap, adapter } = source;
  const definition = type === undefined ? undefined : bound.definitionFor(type);
  const form = definition?.kind === "simple" ? nativeFormOf(definition) : undefined;
  const members = new Map();
  return {
    name,
    kind,
    xml,
    type,
    list,
    required,
    tagged,
    qualified,
    wildcard,
    unwrap,
    adapter,
    index,
    attributeName: kind === "attribute" ? bound.nameOf(xml ?? "") : undefined,
    form,
    members,
    element: undefined,
    open: false,
  };
}

/** A complex type as the validator sees it. Its attributes and content are bound when they are first asked for. */
export class DescribedComplexType implements ComplexType {
  readonly kind = "complex";
  readonly block: ComplexType["block"];
  readonly final = ANY_TYPE.final;
  readonly derivation: Derivation;
  readonly abstract: boolean;
  readonly ambiguous: boolean;
  readonly unresolved: ComplexType["unresolved"];
  private compiledAssertions: readonly Assertion[] | undefined;

  constructor(
    private readonly bound: BoundSchema,
    private readonly key: string,
    readonly name: QName | undefined,
    private readonly descriptor: ObjectDescriptor,
  ) {
    this.derivation = descriptor.extension ? "extension" : "restriction";
    this.block = descriptor.block ? (new Set(descriptor.block) as ComplexType["block"]) : ANY_TYPE.block;
    this.abstract = descriptor.abstract === true;
    this.ambiguous = descriptor.ambiguous === true;
    this.unresolved = toUnresolved(descriptor);
  }

  get base(): TypeDefinition {
    return this.bound.definitionFor(this.descriptor.base ?? "") ?? ANY_TYPE;
  }

  get attributeUses(): ReadonlyMap<string, AttributeUse> {
    return this.bound.typeFor(this.key).attributeUses;
  }

  get attributeWildcard(): Wildcard | undefined {
    const wildcard = this.bound.typeFor(this.key).anyAttributes?.wildcard;
    return wildcard && this.bound.wildcardFor(wildcard, "attributes");
  }

  get assertions(): readonly Assertion[] | undefined {
    this.compiledAssertions ??= this.descriptor.assertions?.map((index) => this.bound.testAt(index));
    return this.compiledAssertions;
  }

  get content(): ContentType {
    const { body, particle, open } = this.bound.typeFor(this.key);
    if (body?.form) return { variety: "simple", type: body.form.type };
    const openContent = open && ({ mode: this.descriptor.openContent?.mode, wildcard: open.term } as OpenContent);
    if (body) return { variety: "mixed", particle: particle ?? NO_CHILDREN, openContent };
    return particle ? { variety: "element-only", particle, openContent } : { variety: "empty" };
  }
}
