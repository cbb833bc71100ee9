// The properties of one complex type.
import { effectiveRange } from "../content/index.js";
import {
  ANY_TYPE,
  type AttributeUse,
  type ComplexType,
  type ContentLeaf,
  leavesOf,
  type Particle,
} from "../schema/index.js";
import type { QName } from "../support/qname.js";
import { camelCase, pascalCase, propertyIdentifier } from "./identifiers.js";
import { admits, type MemberContext, membersOf, standIns } from "./members.js";
import type { Draft, Member, ObjectType, Property, Shape } from "./model.js";
import { type Claim, NameScope } from "./name-scope.js";
import { type Division, divide, finalSlot, type Slot } from "./slots.js";

export interface PropertyContext extends MemberContext {
  readonly rootsByTag: ReadonlyMap<string, Member>;
  /** What each property was named for, which a derived type needs to name its own. */
  readonly claims: Map<Property, Claim>;
  /** What a repeated particle in the type's content becomes, where it is relaxed. */
  replacementOf(type: ComplexType, particle: Particle): Particle | undefined;
  /** Adds an empty type for the rounds of a group. */
  addGroup(owner: ObjectType, property: string): Draft<ObjectType>;
}

const BLANK = { name: "", members: [], wildcards: [], particles: [], inChoice: false } as const;

/** The base must have been filled before. */
export function fillComplexType(context: PropertyContext, type: Draft<ObjectType>): void {
  const { definition } = type;
  const { content, ownParticle, attributeUses, attributeWildcard } = definition;
  const base = type.base?.kind === "complex" && type.base.definition === definition.base ? type.base : undefined;
  const extended = definition.derivation === "extension" ? base : undefined;
  const builder = new ObjectBuilder(context, type);
  const inherit = (test: (property: Property) => boolean): boolean => builder.inherit(extended?.properties ?? [], test);

  inherit(({ kind }) => kind === "attribute");
  const inherited = new Set<AttributeUse | undefined>(extended?.definition.attributeUses.values());
  for (const use of attributeUses.values()) if (!inherited.has(use)) builder.addAttribute(use);
  if (
    attributeWildcard &&
    !inherit(({ wildcards, kind }) => kind === "anyAttribute" && wildcards[0] === attributeWildcard)
  ) {
    const wildcards = [attributeWildcard];
    builder.addFixed("anyAttributes", { kind: "anyAttribute", min: 0, max: Infinity, wildcards });
  }

  let shape: () => Shape | undefined = () => undefined;
  const isContent = ({ kind }: Property): boolean => kind !== "attribute" && kind !== "anyAttribute";
  if (extended && content === extended.definition.content) {
    inherit(isContent);
    shape = () => extended.shape;
  } else if (content.variety === "simple") {
    builder.addFixed("value", { kind: "text", min: 1, max: 1, type: context.valueTypeOf(content.type) });
  } else if (content.variety === "mixed") {
    const { particle } = content;
    const held = builder.hold(leavesOf(particle));
    const range = { min: effectiveRange(particle).min, max: Infinity };
    const property = builder.addFixed("content", { kind: "mixed", ...range, ...held, particles: [particle] });
    shape = () => ({ kind: "pooled", particle, property });
  } else if (content.variety === "element-only") {
    const { particle } = content;
    const before = ownParticle !== particle && definition.base !== ANY_TYPE ? extended?.shape : undefined;
    if (before) inherit(isContent);
    const own = builder.addContent(before && ownParticle ? ownParticle : particle);
    shape = before ? () => ({ kind: "flat", particle, members: [before, own()] }) : own;
  }
  builder.settleNames();
  type.shape = shape();
}

class ObjectBuilder {
  private readonly properties: Property[] = [];
  private readonly unnamed: [Draft<Property>, Claim][] = [];
  private readonly scope = new NameScope();

  constructor(
    private readonly context: PropertyContext,
    private readonly owner: Draft<ObjectType>,
  ) {
    owner.properties = this.properties;
  }

  inherit(properties: readonly Property[], test: (property: Property) => boolean): boolean {
    const chosen = properties.filter(test);
    for (const property of chosen) {
      const claim = this.context.claims.get(property);
      if (claim) this.scope.reserve(property.name, claim);
      this.properties.push(property);
    }
    return chosen.length > 0;
  }

  addAttribute(use: AttributeUse): void {
    const { declaration, required } = use;
    const type = this.context.valueTypeOf(declaration.type);
    const documentation = use.documentation ?? declaration.documentation;
    const fields = { kind: "attribute", min: Number(required), max: 1, type, use, documentation } as const;
    this.add(this.claim("attribute", declaration.name), fields);
  }

  addFixed(name: string, fields: Fields): Property {
    return this.add({ wanted: name, role: "content", local: name }, fields);
  }

  /** The shape can be asked for once the names are settled, since the types of groups are named after properties. */
  addContent(particle: Particle): () => Shape {
    const { definition } = this.owner;
    const { division, slots } = divide(particle, (each) => this.context.replacementOf(definition, each));
    const properties = new Map(slots.map((slot) => [slot, this.addSlot(slot)]));
    return () => this.toShape(division, (slot) => properties.get(finalSlot(slot)) as Draft<Property>);
  }

  hold(leaves: readonly ContentLeaf[]): Pick<Property, "members" | "wildcards"> {
    const terms = [...new Set(leaves.map(({ term }) => term))];
    const wildcards = terms.filter((term) => term.kind === "wildcard");
    const elements = terms.filter((term) => term.kind === "element").flatMap(standIns);
    const members = membersOf(this.context, elements, (tag, declaration) => {
      const root = this.context.rootsByTag.get(tag)?.declaration;
      return root !== undefined && root !== declaration && wildcards.some((wildcard) => admits(wildcard, root));
    });
    return { members, wildcards };
  }

  settleNames(): void {
    const names = this.scope.settle(this.unnamed.map(([, claim]) => claim));
    for (const [index, [property, claim]] of this.unnamed.entries()) {
      property.name = names[index];
      this.context.claims.set(property, claim);
    }
  }

  private addSlot({ kind, min, max, inChoice, leaves, particles }: Slot): Draft<Property> {
    const [{ term }] = leaves;
    const [first] = particles;
    const documentation = first.documentation ?? first.term.documentation;
    const fields = { kind, min, max, inChoice, particles, documentation, ...(kind !== "group" && this.hold(leaves)) };
    if (kind === "element" && term.kind === "element") {
      const tagged = leaves.some(
        ({ term }) => term.kind === "element" && (term.abstract || term.substitutes.length > 0),
      );
      const type = tagged ? undefined : this.context.valueTypeOf(term.type);
      return this.add(this.claim("element", term.name), { ...fields, type });
    }
    // Two names only, so that a choice keeps its name when it gains a member.
    const [a, b] = new Set(leaves.map(({ term }) => (term.kind === "element" ? term.name.local : "any")));
    const word = kind === "choice" || outermostGroup(first) === "choice" ? "Or" : "And";
    const wanted = b === undefined ? propertyIdentifier(a) : `${camelCase(a)}${word}${pascalCase(b)}`;
    return this.add({ wanted, role: "group", local: `${a} ${b ?? ""}` }, fields);
  }

  private toShape(division: Division, propertyOf: (slot: Slot) => Draft<Property>): Shape {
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
    const round = new ObjectBuilder(this.context, type);
    const shape = round.addContent({ ...particle, min: 1, max: 1 });
    round.settleNames();
    type.shape = shape();
    property.type = { kind: "reference", type };
    return { kind: "rounds", particle, property, type };
  }

  private claim(role: Claim["role"], { namespace, local }: QName): Claim {
    const home = role === "attribute" ? "" : this.context.namespace;
    return { wanted: propertyIdentifier(local), role, local, namespace: namespace === home ? undefined : namespace };
  }

  private add(claim: Claim, fields: Fields): Draft<Property> {
    const property = { ...BLANK, owner: this.owner, ...fields };
    this.properties.push(property);
    this.unnamed.push([property, claim]);
    return property;
  }
}

type Fields = Pick<Property, "kind" | "min" | "max"> & Partial<Property>;

function outermostGroup({ term }: Particle): Particle["term"]["kind"] {
  return "particles" in term && term.particles.length === 1 ? outermostGroup(term.particles[0]) : term.kind;
}
