// What a type holds, with its attributes and children in one form, so that either can be paired with either.
import { allowsNamespace, ContentAutomaton, effectiveRange } from "../../content/index.js";
import { atomicTypesIn, builtin, type SimpleType } from "../../datatypes/index.js";
import { append, lazy, remember } from "../../diff/memo.js";
import { type LeafTerm, membersOf, NO_CHILDREN } from "../../diff/view/content.js";
import { simpleContentOf, usesOf, type ValueSlot } from "../../diff/view/slots.js";
import {
  ANY_TYPE,
  baseOf,
  type ElementDeclaration,
  leafNames,
  type Particle,
  type Schema,
  type TypeDefinition,
  type Wildcard,
} from "../../schema/index.js";
import { DEFAULT_LIMITS } from "../../support/limits.js";
import { interned, type QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";

export type MemberKind = "element" | "attribute";

/** A place in a sequence that repeats, and how many children it takes in one round. */
export interface Turn {
  readonly sequence: Particle;
  readonly position: number;
  readonly most: number;
}

export interface Member extends QName {
  readonly kind: MemberKind;
  readonly owner: Shape;
  /** Its index there. */
  readonly id: number;
  readonly type: TypeDefinition;
  /** Absent for an element without simple content. */
  readonly slot: ValueSlot | undefined;
  /** How often it stands in one parent. */
  readonly min: number;
  readonly max: number;
  /** Its place in the order of the content. Those that may come in any order share one. */
  readonly rank: number;
  /** Whether its place in the schema says nothing: it is an attribute, or in a choice or an all-group. */
  readonly loose: boolean;
  readonly turn?: Turn;
  readonly declaration?: ElementDeclaration;
  readonly source: XmlElement | undefined;
}

export const QNAME = builtin("QName");
const NONE: readonly Member[] = [];

export class Shape {
  readonly members: Member[] = [];
  readonly requiredAttributes: readonly Member[];
  readonly wildcards: { readonly wildcard: Wildcard; readonly rank: number }[] = [];
  readonly text: SimpleType | undefined;
  readonly variety: "empty" | "simple" | "element-only" | "mixed";
  readonly particle: Particle;
  readonly hasQNames: boolean;
  /** Members are the names that it follows. */
  readonly automaton: () => ContentAutomaton<LeafTerm>;
  private readonly elements = new Map<string, Member[]>();
  private readonly attributes = new Map<string, Member[]>();
  private ranks = 0;

  constructor(readonly type: TypeDefinition) {
    this.text = simpleContentOf(type);
    this.variety = type.kind === "simple" ? "simple" : type.content.variety;
    this.particle = type.kind === "complex" && "particle" in type.content ? type.content.particle : NO_CHILDREN;
    for (const { declaration, required, valueConstraint, source } of usesOf(type).values()) {
      const slot = { type: declaration.type, constraint: valueConstraint };
      const place = { min: Number(required), max: 1, rank: 0, loose: true };
      this.add({
        kind: "attribute",
        ...declaration.name,
        type: slot.type,
        slot,
        ...place,
        declaration: undefined,
        source,
      });
    }
    this.requiredAttributes = this.members.filter(({ min }) => min > 0);
    this.hasQNames = [this.text, ...this.members.map(({ slot }) => slot?.type)].some(
      (each) => each && mayHoldQNames(each),
    );
    this.addChildren(this.particle, 1, 1, false, undefined);
    // The loader has held the model to its limits.
    const limits = { ...DEFAULT_LIMITS, automatonStates: Infinity };
    this.automaton = lazy(() => new ContentAutomaton<LeafTerm>(this.particle, leafNames, { limits }));
  }

  named(kind: MemberKind, local: string): readonly Member[] {
    return (kind === "element" ? this.elements : this.attributes).get(local) ?? NONE;
  }

  find(kind: MemberKind, { namespace, local }: QName): Member | undefined {
    for (const member of this.named(kind, local)) if (member.namespace === namespace) return member;
    return undefined;
  }

  wildcardFor(kind: MemberKind, namespace: string): Wildcard | undefined {
    if (kind === "element")
      return this.wildcards.find(({ wildcard }) => allowsNamespace(wildcard.constraint, namespace))?.wildcard;
    const wildcard = this.type.kind === "complex" ? this.type.attributeWildcard : undefined;
    return wildcard && allowsNamespace(wildcard.constraint, namespace) ? wildcard : undefined;
  }

  private add(member: Omit<Member, "id" | "owner">): void {
    const known = this.find(member.kind, member);
    if (known) {
      Object.assign(known, { min: known.min + member.min, max: known.max + member.max, turn: undefined });
      return;
    }
    const added = { ...member, namespace: interned(member.namespace), owner: this, id: this.members.length };
    this.members.push(added);
    append(member.kind === "element" ? this.elements : this.attributes, member.local, added);
  }

  private addChildren(
    particle: Particle,
    least: number,
    most: number,
    loose: boolean,
    shared: number | undefined,
    turn?: Turn,
  ): void {
    const { term, source } = particle;
    const [min, max] = [least * particle.min, most * particle.max];
    if (term.kind === "wildcard") this.wildcards.push({ wildcard: term, rank: shared ?? ++this.ranks });
    else if (term.kind === "element") {
      const declarations = membersOf(term).filter(({ abstract }) => !abstract);
      const place = { min: declarations.length > 1 ? 0 : min, max, rank: shared ?? ++this.ranks, loose, turn };
      for (const declaration of declarations) {
        const { name, type, valueConstraint } = declaration;
        const text = simpleContentOf(type);
        const slot = text && { type: text, constraint: valueConstraint };
        this.add({ kind: "element", ...name, type, slot, ...place, declaration, source });
      }
    } else {
      const rank = shared ?? (particle.max > 1 || term.kind === "all" ? ++this.ranks : undefined);
      const isChoice = term.kind === "choice" && term.particles.length > 1;
      const hasRounds = !turn && max > 1 && term.kind === "sequence" && term.particles.length > 1;
      for (const [position, each] of term.particles.entries()) {
        const own = hasRounds ? { sequence: particle, position, most: effectiveRange(each).max } : turn;
        this.addChildren(each, isChoice ? 0 : min, max, isChoice || term.kind === "all", rank, own);
      }
    }
  }
}

const shapes = new WeakMap<TypeDefinition | Schema, Shape>();

export function shapeOf(type: TypeDefinition): Shape {
  let shape = shapes.get(type);
  if (!shape) {
    shape = new Shape(type);
    shapes.set(type, shape);
  }
  return shape;
}

/** The shape of a whole document: a choice of the global elements. */
export function rootsOf(schema: Schema): Shape {
  let shape = shapes.get(schema);
  if (!shape) {
    const heads = [...schema.elements.values()].map((each) =>
      each.substitutes.length > 0 ? { ...each, substitutes: [] } : each,
    );
    const term = {
      kind: "choice",
      particles: heads.map((head) => ({ min: 0, max: 1, term: head, source: head.source })),
    } as const;
    const content = { variety: "element-only", particle: { min: 1, max: 1, term } } as const;
    shape = shapeOf({ ...ANY_TYPE, name: undefined, attributeWildcard: undefined, content });
    shapes.set(schema, shape);
  }
  return shape;
}

const hierarchies = new WeakMap<Schema, Map<TypeDefinition, TypeDefinition[]>>();

/** The complex types that `xsi:type` may put in the place of this one. */
export function subtypesOf(schema: Schema, type: TypeDefinition): readonly TypeDefinition[] {
  let below = hierarchies.get(schema);
  if (!below) {
    below = new Map();
    hierarchies.set(schema, below);
    for (const derived of schema.types.values()) {
      if (derived.kind !== "complex" || derived.abstract) continue;
      for (let base = baseOf(derived); base && base !== ANY_TYPE; base = baseOf(base)) {
        if (base.source) remember(below, base, () => []).push(derived);
      }
    }
  }
  return below.get(type) ?? [];
}

export function mayHoldQNames(type: SimpleType): boolean {
  return atomicTypesIn(type).some(({ primitive }) => primitive === "QName" || primitive === "NOTATION");
}
