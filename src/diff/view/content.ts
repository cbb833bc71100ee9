// A type's content model, indexed.
import { ContentAutomaton, isGroup } from "../../content/index.js";
import {
  type ElementDeclaration,
  leafNames,
  type Particle,
  type TypeDefinition,
  type Wildcard,
} from "../../schema/index.js";
import { DEFAULT_LIMITS } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import { append, lazy } from "../memo.js";
import type { Child } from "./slots.js";

export type LeafTerm = ElementDeclaration | Wildcard;
export type Leaf = Particle & { readonly term: LeafTerm };
export type WildcardLeaf = Particle & { readonly term: Wildcard };

export interface DeclaredChild extends Child {
  readonly leaf: Leaf;
}

export interface Content {
  readonly particle: Particle;
  /** In the model's order; a group that is used twice gives its leaves twice. */
  readonly leaves: readonly Leaf[];
  /** By `nameKey`, with the members of substitution groups. */
  readonly declared: ReadonlyMap<string, readonly DeclaredChild[]>;
  readonly wildcards: readonly WildcardLeaf[];
  readonly automaton: () => ContentAutomaton<LeafTerm>;
}

export const NO_CHILDREN: Particle = { min: 1, max: 1, term: { kind: "sequence", particles: [] } };

/** The loader has held every content model to its own limits. */
const UNLIMITED = { ...DEFAULT_LIMITS, automatonStates: Infinity };
const indexes = new WeakMap<Particle, Content>();

export function contentOf(type: TypeDefinition): Content {
  const particle = type.kind === "complex" && "particle" in type.content ? type.content.particle : NO_CHILDREN;
  let content = indexes.get(particle);
  if (!content) {
    content = index(particle);
    indexes.set(particle, content);
  }
  return content;
}

function index(particle: Particle): Content {
  const leaves = leavesOf(particle);
  const declared = new Map<string, DeclaredChild[]>();
  const wildcards: WildcardLeaf[] = [];
  for (const leaf of new Set(leaves)) {
    if (leaf.term.kind === "wildcard") wildcards.push(leaf as WildcardLeaf);
    else {
      for (const declaration of membersOf(leaf.term)) {
        append(declared, nameKey(declaration.name), { name: declaration.name, declaration, leaf });
      }
    }
  }
  const automaton = lazy(() => new ContentAutomaton<LeafTerm>(particle, leafNames, { limits: UNLIMITED }));
  return { particle, leaves, declared, wildcards, automaton };
}

export function membersOf(head: ElementDeclaration): ElementDeclaration[] {
  return [head, ...head.substitutes];
}

export function leavesOf(particle: Particle, found: Leaf[] = []): Leaf[] {
  if (isGroup(particle.term)) for (const member of particle.term.particles) leavesOf(member, found);
  else found.push(particle as Leaf);
  return found;
}

/** Whether two models are the same tree, given a test of their leaves. */
export function haveOneShape(a: Particle, b: Particle, alike: (a: LeafTerm, b: LeafTerm) => boolean): boolean {
  if (a.min !== b.min || a.max !== b.max || a.term.kind !== b.term.kind) return false;
  if (!isGroup(a.term) || !isGroup(b.term)) return alike(a.term as LeafTerm, b.term as LeafTerm);
  const [ours, theirs] = [a.term.particles, b.term.particles];
  return ours.length === theirs.length && ours.every((member, i) => haveOneShape(member, theirs[i], alike));
}

/** The least sum of costs over the contents that a particle accepts. */
export function leastCost({ min, term }: Particle, cost: (term: LeafTerm) => number): number {
  if (min === 0) return 0;
  if (!isGroup(term)) return min * cost(term);
  let total = term.kind === "choice" ? Infinity : 0;
  for (const member of term.particles) {
    const own = leastCost(member, cost);
    total = term.kind === "choice" ? Math.min(total, own) : total + own;
  }
  return min * total;
}
