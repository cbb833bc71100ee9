// The "members" of a type are its attributes and children. They have one form here, so that an attribute can be paired
// with a child. The table adds what the schema's own queries leave out: look-up by local name, and how often and in
// what order each child can occur.
import { allowsName, allowsNamespace, type ContentAutomaton, effectiveRange } from "../content/index.js";
import { holdsQNames, type SimpleType } from "../datatypes/index.js";
import {
  ANY_TYPE,
  automatonFor,
  type ContentType,
  concreteElementsFor,
  contentParticle,
  type ElementDeclaration,
  type LeafTerm,
  NO_CHILDREN,
  openContentOf,
  type Particle,
  type Schema,
  simpleContentOf,
  slotOfUse,
  type TypeDefinition,
  usesOf,
  type ValueSlot,
  type Wildcard,
} from "../schema/index.js";
import { append, lazy, remember } from "../support/memo.js";
import { interned, type QName } from "../support/qname.js";
import type { XmlElement } from "../xml/tree.js";

export type MemberKind = "element" | "attribute";

/** An attribute of a type, or an element that is not abstract and that the type allows as a child. */
export interface TypeMember extends QName, MemberOccurrence {
  readonly kind: MemberKind;
  readonly owner: MemberTable;
  /** The index in `owner.members`. The owner's automaton caches its transitions by this number. */
  readonly id: number;
  readonly type: TypeDefinition;
  /** Absent for an element without simple content. */
  readonly slot: ValueSlot | undefined;
  /** Absent for an attribute. */
  readonly declaration: ElementDeclaration | undefined;
  readonly source: XmlElement | undefined;
}

/** How often and where a member occurs in one parent element. */
interface MemberOccurrence {
  readonly min: number;
  readonly max: number;
  /** Children with a lower rank come first. The children of a repeated group or an all-group share one rank. */
  readonly rank: number;
  /** True for an attribute, and directly in a choice or an all-group: there, the order in the schema means nothing. */
  readonly isUnordered: boolean;
  /** Present for a child that stands once in the model, inside a repeated sequence such as `(key, value)+`. */
  readonly repeated?: {
    readonly sequence: Particle;
    /** The index of the child's particle in the sequence. */
    readonly position: number;
    /** How many children that particle can match in one repetition. */
    readonly max: number;
  };
  /** Present for a child in a repeated choice such as `(move | line)*`, where only the document gives the order. */
  readonly alternative?: {
    /** The outermost such choice, or the repeated head of a substitution group. */
    readonly choice: Particle;
    /** The index of the child's branch in the choice, or of its declaration in the substitution group. */
    readonly branch: number;
  };
}

const NONE: readonly TypeMember[] = [];

export class MemberTable {
  /** The attributes, and then the children in the order of the content model. */
  readonly members: TypeMember[] = [];
  readonly requiredAttributes: readonly TypeMember[];
  /** The optional attributes that have a default or a fixed value. */
  readonly defaultedAttributes: readonly TypeMember[];
  /** The element wildcards, ranked among the children. That of open content comes last. */
  readonly wildcards: { readonly wildcard: Wildcard; readonly rank: number }[] = [];
  /** The type of simple content. */
  readonly text: SimpleType | undefined;
  readonly variety: ContentType["variety"];
  readonly particle: Particle;
  /** Whether the text or an attribute can hold a QName. */
  readonly hasQNames: boolean;
  /** An automaton for the content model whose `follow` takes this table's members as names. */
  readonly automaton: () => ContentAutomaton<LeafTerm> = lazy(() =>
    automatonFor(this.particle, undefined, openContentOf(this.type)),
  );
  private readonly elements = new Map<string, TypeMember[]>();
  private readonly attributes = new Map<string, TypeMember[]>();
  private lastRank = 0;

  constructor(readonly type: TypeDefinition) {
    this.text = simpleContentOf(type);
    this.variety = type.kind === "simple" ? "simple" : type.content.variety;
    this.particle = contentParticle(type) ?? NO_CHILDREN;
    for (const use of usesOf(type).values()) {
      const { name, type } = use.declaration;
      const occurrence = { min: Number(use.required), max: 1, rank: 0, isUnordered: true };
      this.add(
        "attribute",
        name,
        { type, slot: slotOfUse(use), declaration: undefined, source: use.source },
        occurrence,
      );
    }
    this.requiredAttributes = this.members.filter(({ min }) => min > 0);
    this.defaultedAttributes = this.members.filter(({ min, slot }) => min === 0 && slot?.constraint);
    const valueTypes = [this.text, ...this.members.map(({ slot }) => slot?.type)];
    this.hasQNames = valueTypes.some((each) => each && holdsQNames(each));
    this.addChildren(this.particle, { min: 1, max: 1, rank: 0, isUnordered: false });
    const open = openContentOf(type);
    if (open) this.wildcards.push({ wildcard: open.wildcard, rank: ++this.lastRank });
  }

  /** The members with a local name, in whatever namespace. */
  named(kind: MemberKind, local: string): readonly TypeMember[] {
    return (kind === "element" ? this.elements : this.attributes).get(local) ?? NONE;
  }

  /** Whether an attribute or a child has the local name. */
  has(local: string): boolean {
    return this.elements.has(local) || this.attributes.has(local);
  }

  find(kind: MemberKind, { namespace, local }: QName): TypeMember | undefined {
    for (const member of this.named(kind, local)) if (member.namespace === namespace) return member;
    return undefined;
  }

  /** The first wildcard that lets in an element or attribute of this name, or some of this namespace. */
  wildcardFor(kind: MemberKind, name: QName | string): Wildcard | undefined {
    const allows = ({ constraint }: Wildcard): boolean =>
      typeof name === "string" ? allowsNamespace(constraint, name) : allowsName(constraint, name);
    if (kind === "element") return this.wildcards.find(({ wildcard }) => allows(wildcard))?.wildcard;
    const wildcard = this.type.kind === "complex" ? this.type.attributeWildcard : undefined;
    return wildcard && allows(wildcard) ? wildcard : undefined;
  }

  /** A name that stands twice in the content model is one member, whose counts are the sums. */
  private add(
    kind: MemberKind,
    name: QName,
    definition: Pick<TypeMember, "type" | "slot" | "declaration" | "source">,
    { min, max, rank, isUnordered, repeated, alternative }: MemberOccurrence,
  ): void {
    const known = this.find(kind, name);
    if (known) {
      Object.assign(known, {
        min: known.min + min,
        max: known.max + max,
        repeated: undefined,
        alternative: known.alternative ?? alternative,
      });
      return;
    }
    const [namespace, local, id] = [interned(name.namespace), name.local, this.members.length];
    const member = {
      kind,
      namespace,
      local,
      owner: this,
      id,
      min,
      max,
      rank,
      isUnordered,
      repeated,
      alternative,
      ...definition,
    };
    this.members.push(member);
    append(kind === "element" ? this.elements : this.attributes, local, member);
  }

  /** `outer` describes the groups around the particle. Its rank is 0 unless all their children share one. */
  private addChildren(particle: Particle, outer: MemberOccurrence): void {
    const { term, source } = particle;
    const [min, max] = [outer.min * particle.min, outer.max * particle.max];
    if (term.kind === "wildcard") this.wildcards.push({ wildcard: term, rank: outer.rank || ++this.lastRank });
    else if (term.kind === "element") {
      const declarations = concreteElementsFor(term);
      const occurrence = { ...outer, min: declarations.length > 1 ? 0 : min, max, rank: outer.rank || ++this.lastRank };
      for (const [branch, declaration] of declarations.entries()) {
        const { name, type, valueConstraint } = declaration;
        const text = simpleContentOf(type);
        const slot = text && { type: text, constraint: valueConstraint };
        const alternative =
          outer.alternative ?? (max > 1 && declarations.length > 1 ? { choice: particle, branch } : undefined);
        this.add("element", name, { type, slot, declaration, source }, { ...occurrence, alternative });
      }
    } else {
      const rank = outer.rank || (particle.max > 1 || term.kind === "all" ? ++this.lastRank : 0);
      const isChoice = term.kind === "choice" && term.particles.length > 1;
      const isUnordered = isChoice || term.kind === "all";
      const isRepeatedSequence = !outer.repeated && max > 1 && term.kind === "sequence" && term.particles.length > 1;
      for (const [position, each] of term.particles.entries()) {
        const repeated = isRepeatedSequence
          ? { sequence: particle, position, max: effectiveRange(each).max }
          : outer.repeated;
        const alternative =
          outer.alternative ?? (isChoice && max > 1 ? { choice: particle, branch: position } : undefined);
        this.addChildren(each, { min: isChoice ? 0 : min, max, rank, isUnordered, repeated, alternative });
      }
    }
  }
}

const tables = new WeakMap<TypeDefinition | Schema, MemberTable>();

export function memberTableOf(type: TypeDefinition): MemberTable {
  return tables.get(type) ?? remember(tables, type, () => new MemberTable(type));
}

/** The table of a whole document, whose one child is a choice of the global elements. */
export function rootTableOf(schema: Schema): MemberTable {
  return remember(tables, schema, () => {
    // Each substitute is a global element in its own right, so it must not also be listed under its head.
    const particles = [...schema.elements.values()].map((each) => {
      const term = each.substitutes.length > 0 ? { ...each, substitutes: [] } : each;
      return { min: 0, max: 1, term, source: each.source };
    });
    const particle: Particle = { min: 1, max: 1, term: { kind: "choice", particles } };
    const content = { variety: "element-only", particle } as const;
    return memberTableOf({ ...ANY_TYPE, name: undefined, attributeWildcard: undefined, content });
  });
}

/** A member as one step of a path: `code` or `@code`. */
export function stepName({ kind, local }: Pick<TypeMember, "kind" | "local">): string {
  return kind === "attribute" ? `@${local}` : local;
}
