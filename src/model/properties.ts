// Makes the properties of one complex type: one for each attribute, and those that hold its text and its children.
import { effectiveRange } from "../content/index.js";
import {
  ANY_TYPE,
  type AttributeUse,
  type ComplexType,
  type ContentLeaf,
  concreteElementsFor,
  contentParticle,
  leavesOf,
  openContentOf,
  type Particle,
  type Wildcard,
  XSI_ATTRIBUTES,
} from "../schema/index.js";
import type { Mutable } from "../support/mutable.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import { heldTypeOf } from "./alternatives.js";
import { type DividedContent, divide, finalSlot, needsTag, type PropertySlot } from "./divide-content.js";
import { camelCase, pascalCase, propertyIdentifier } from "./identifiers.js";
import type { ContentShape, ModelProperty, ObjectType, TaggedElement } from "./model.js";
import { NameAllocator, type NameRequest } from "./name-allocator.js";
import { checksAgainst, type TagContext, tagElements } from "./tagged-elements.js";

export interface PropertyContext extends TagContext {
  readonly isXsd11: boolean;
  /** The global elements, which a wildcard may let in. */
  readonly rootsByTag: ReadonlyMap<string, TaggedElement>;
  /** The request that each property's name came from. A derived type needs them to resolve clashes with its own. */
  readonly requests: Map<ModelProperty, NameRequest>;
  /** The sequence that replaces a repeated particle of the type, if that particle is relaxed. */
  replacementOf(type: ComplexType, particle: Particle): Particle | undefined;
  /** Adds an empty type to the model, for one repetition of a group such as `(key, val?)+`. */
  addGroup(owner: ObjectType, property: string): Mutable<ObjectType>;
}

const PROPERTY_DEFAULTS = { name: "", members: [], wildcards: [], particles: [], inChoice: false } as const;

/** Sets the `properties` and the `shape` of a type. Its base must already have been filled. */
export function fillComplexType(context: PropertyContext, type: Mutable<ObjectType>): void {
  const { definition } = type;
  const { content, ownParticle, attributeUses, attributeWildcard } = definition;
  const base = type.base?.kind === "complex" && type.base.definition === definition.base ? type.base : undefined;
  const extended = definition.derivation === "extension" ? base : undefined;
  const builder = new ObjectBuilder(context, type);
  const inherit = (test: (property: ModelProperty) => boolean) => builder.inherit(extended?.properties ?? [], test);

  inherit(({ kind }) => kind === "attribute");
  const inherited = new Set(extended?.definition.attributeUses.values());
  for (const use of attributeUses.values()) if (!inherited.has(use)) builder.addAttribute(use);
  const isSameWildcard = (old: ModelProperty) => old.kind === "anyAttribute" && old.wildcards[0] === attributeWildcard;
  if (attributeWildcard && !inherit(isSameWildcard)) {
    builder.addFixed("anyAttributes", {
      kind: "anyAttribute",
      min: 0,
      max: Infinity,
      wildcards: [attributeWildcard],
    });
  }

  // The shape is made last, because the type for a repeated group is named after its property.
  let shape: () => ContentShape | undefined = () => undefined;
  const isContent = ({ kind }: ModelProperty): boolean => kind !== "attribute" && kind !== "anyAttribute";
  const openWildcard = openContentOf(definition)?.wildcard;
  if (extended && content === extended.definition.content) {
    inherit(isContent);
    shape = () => extended.shape;
    if (openWildcard) type.openContent = extended.openContent;
  } else if (content.variety === "simple") {
    builder.addFixed("value", { kind: "text", min: 1, max: 1, type: context.valueTypeOf(content.type) });
  } else if (content.variety === "mixed") {
    const { particle } = content;
    const items = builder.itemsFor(leavesOf(particle), openWildcard);
    const range = { min: effectiveRange(particle).min, max: Infinity };
    const property = builder.addFixed("content", { kind: "mixed", ...range, ...items, particles: [particle] });
    shape = () => ({ kind: "pooled", particle, property });
    if (openWildcard) type.openContent = property;
  } else if (content.variety === "element-only") {
    const { particle } = content;
    // An extension keeps the properties for the content of its base, and adds those for its own particle.
    const inheritedShape = ownParticle !== particle && definition.base !== ANY_TYPE ? extended?.shape : undefined;
    if (inheritedShape) inherit((property) => isContent(property) && property !== extended?.openContent);
    if (inheritedShape && extended && openWildcard && particle === contentParticle(extended.definition)) {
      shape = () => inheritedShape;
    } else {
      const own = builder.addContent(inheritedShape && ownParticle ? ownParticle : particle);
      shape = inheritedShape ? () => ({ kind: "flat", particle, members: [inheritedShape, own()] }) : own;
    }
    if (openWildcard) type.openContent = builder.addOpenContent(openWildcard, extended?.openContent);
  }
  builder.allocateNames();
  type.shape = shape();
}

/** Collects the properties of one type. They get their names together at the end, since names can clash. */
class ObjectBuilder {
  private readonly properties: ModelProperty[] = [];
  private readonly unnamed: [Mutable<ModelProperty>, NameRequest][] = [];
  private readonly names = new NameAllocator();

  constructor(
    private readonly context: PropertyContext,
    private readonly owner: Mutable<ObjectType>,
  ) {
    owner.properties = this.properties;
  }

  /** Takes over the base's properties that pass `test`, with their names. Returns whether there were any. */
  inherit(properties: readonly ModelProperty[], test: (property: ModelProperty) => boolean): boolean {
    const chosen = properties.filter(test);
    for (const property of chosen) {
      const request = this.context.requests.get(property);
      if (request) this.names.reserve(property.name, request);
      this.properties.push(property);
    }
    return chosen.length > 0;
  }

  addAttribute(use: AttributeUse): void {
    const { declaration, required } = use;
    const type = this.context.valueTypeOf(declaration.type);
    const documentation = use.documentation ?? declaration.documentation;
    // XSD 1.1 lets a type require an `xsi` attribute, whose value stands in a `$` field and not in this property.
    const { namespace, local } = declaration.name;
    const isXsi = this.context.isXsd11 && namespace === XSI_NAMESPACE && XSI_ATTRIBUTES.includes(local);
    const fields = { kind: "attribute", min: Number(required && !isXsi), max: 1, type, use, documentation } as const;
    this.add(this.request("attribute", declaration.name), fields);
  }

  /** Adds a property whose name is ours rather than the schema's, such as `value`. */
  addFixed(name: string, fields: PropertyFields): ModelProperty {
    return this.add({ wanted: name, role: "content", local: name }, fields);
  }

  /** Takes over the base's property for open content if that has the same wildcard, and otherwise adds one. */
  addOpenContent(wildcard: Wildcard, ofBase: ModelProperty | undefined): ModelProperty {
    if (ofBase && this.inherit([ofBase], ({ kind, wildcards }) => kind === "any" && wildcards[0] === wildcard))
      return ofBase;
    return this.addFixed("openContent", { kind: "any", min: 0, max: Infinity, wildcards: [wildcard] });
  }

  /** Adds the properties for a content model. Call the result after `allocateNames`, to get the shape. */
  addContent(particle: Particle): () => ContentShape {
    const { definition } = this.owner;
    const { division, slots } = divide(particle, (each) => this.context.replacementOf(definition, each));
    const properties = new Map(slots.map((slot) => [slot, this.addSlot(slot)]));
    return () => this.toShape(division, (slot) => properties.get(finalSlot(slot)) as Mutable<ModelProperty>);
  }

  /** The elements and wildcards that a property for these particles can hold. */
  itemsFor(leaves: readonly ContentLeaf[], openWildcard?: Wildcard): Pick<ModelProperty, "members" | "wildcards"> {
    const terms = [...new Set(leaves.map(({ term }) => term))];
    const wildcards = terms.filter((term) => term.kind === "wildcard").concat(openWildcard ?? []);
    const elements = terms.filter((term) => term.kind === "element").flatMap(concreteElementsFor);
    const members = tagElements(this.context, elements, (tag, declaration) => {
      const root = this.context.rootsByTag.get(tag)?.declaration;
      return root !== undefined && root !== declaration && wildcards.some((wildcard) => checksAgainst(wildcard, root));
    });
    return { members, wildcards };
  }

  allocateNames(): void {
    const names = this.names.allocate(this.unnamed.map(([, request]) => request));
    for (const [index, [property, request]] of this.unnamed.entries()) {
      property.name = names[index];
      this.context.requests.set(property, request);
    }
  }

  private addSlot({ kind, min, max, inChoice, leaves, particles }: PropertySlot): Mutable<ModelProperty> {
    const [{ term }] = leaves;
    const [first] = particles;
    const documentation = first.documentation ?? first.term.documentation;
    const items = kind === "group" ? {} : this.itemsFor(leaves);
    const fields = { kind, min, max, inChoice, particles, documentation, ...items };
    if (kind === "element" && term.kind === "element") {
      const type = leaves.some((leaf) => needsTag(leaf.term)) ? undefined : this.context.valueTypeOf(heldTypeOf(term));
      return this.add(this.request("element", term.name), { ...fields, type });
    }
    // The name uses only the first two members, as in `aOrB`, so that it stays the same when a third is added.
    const [a, b] = new Set(leaves.map(({ term }) => (term.kind === "element" ? term.name.local : "any")));
    const word = kind === "choice" || outermostGroup(first) === "choice" ? "Or" : "And";
    const wanted = b === undefined ? propertyIdentifier(a) : `${camelCase(a)}${word}${pascalCase(b)}`;
    return this.add({ wanted, role: "group", local: `${a} ${b ?? ""}` }, fields);
  }

  private toShape(division: DividedContent, propertyOf: (slot: PropertySlot) => Mutable<ModelProperty>): ContentShape {
    const { particle } = division;
    if (division.kind === "flat") {
      return { kind: "flat", particle, members: division.members.map((member) => this.toShape(member, propertyOf)) };
    }
    if (division.kind === "relaxed") {
      const lists = new Map([...division.lists].map(([leaf, slot]) => [leaf, propertyOf(slot)]));
      return { kind: "relaxed", particle, lists };
    }
    const property = propertyOf(division.slot);
    if (property.kind !== "group") return { kind: "pooled", particle, property };
    const type = this.context.addGroup(this.owner, property.name);
    const repetition = new ObjectBuilder(this.context, type);
    const shape = repetition.addContent({ ...particle, min: 1, max: 1 });
    repetition.allocateNames();
    type.shape = shape();
    property.type = { kind: "reference", type };
    return { kind: "rounds", particle, property, type };
  }

  private request(role: NameRequest["role"], { namespace, local }: QName): NameRequest {
    // A name carries its namespace only if that is not the usual one, which for an attribute is no namespace.
    const usual = role === "attribute" ? "" : this.context.namespace;
    return { wanted: propertyIdentifier(local), role, local, namespace: namespace === usual ? undefined : namespace };
  }

  private add(request: NameRequest, fields: PropertyFields): Mutable<ModelProperty> {
    const property = { ...PROPERTY_DEFAULTS, owner: this.owner, ...fields };
    this.properties.push(property);
    this.unnamed.push([property, request]);
    return property;
  }
}

type PropertyFields = Pick<ModelProperty, "kind" | "min" | "max"> & Partial<ModelProperty>;

/** The kind of a group, looking through groups that have only one member. */
function outermostGroup({ term }: Particle): Particle["term"]["kind"] {
  return "particles" in term && term.particles.length === 1 ? outermostGroup(term.particles[0]) : term.kind;
}
