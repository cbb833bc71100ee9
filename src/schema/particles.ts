// Walks the particle tree of a content model.
import type {
  ElementDeclaration,
  ModelGroup,
  OpenContent,
  Particle,
  Term,
  TypeDefinition,
  Wildcard,
} from "./components.js";

/** A term that matches one child, as opposed to a model group. */
export type LeafTerm = ElementDeclaration | Wildcard;
export type ContentLeaf = Particle & { readonly term: LeafTerm };

/** A content model that allows no children. */
export const NO_CHILDREN: Particle = { min: 1, max: 1, term: { kind: "sequence", particles: [] } };

/** A type's content model. Undefined for empty and simple content. */
export function contentParticle(type: TypeDefinition): Particle | undefined {
  return type.kind === "complex" && "particle" in type.content ? type.content.particle : undefined;
}

export function openContentOf(type: TypeDefinition): OpenContent | undefined {
  return type.kind === "complex" && "particle" in type.content ? type.content.openContent : undefined;
}

export function isModelGroup(term: Term): term is ModelGroup {
  return term.kind !== "element" && term.kind !== "wildcard";
}

export function occursOnce({ min, max }: Particle): boolean {
  return min === 1 && max === 1;
}

/** A particle and all those below it, in the order of the model. */
export function particlesIn(root: Particle): Particle[] {
  const found: Particle[] = [];
  const pending = [root];
  for (let particle = pending.pop(); particle; particle = pending.pop()) {
    found.push(particle);
    const { term } = particle;
    if (isModelGroup(term)) for (let i = term.particles.length - 1; i >= 0; i--) pending.push(term.particles[i]);
  }
  return found;
}

/** The element and wildcard particles among `particlesIn(root)`. */
export function leavesOf(root: Particle): ContentLeaf[] {
  return particlesIn(root).filter((particle): particle is ContentLeaf => !isModelGroup(particle.term));
}
