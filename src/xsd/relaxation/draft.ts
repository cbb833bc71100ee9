import type { ComplexType, Particle } from "../../schema/index.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import type { Owner } from "./owners.js";
import type { Place, Reason } from "./places.js";

/** The decisions while they are being made. A place starts out relaxed, and once left it stays left. */
export class Draft {
  readonly reasons = new Map<Place, Reason>();
  private readonly byType = new Map<ComplexType, Owner>();
  private readonly byOwner = new Map<Owner, Place[]>();

  constructor(
    readonly owners: readonly Owner[],
    places: readonly Place[],
    readonly replacementOf: (place: Place) => Particle,
  ) {
    for (const owner of owners) if (owner.type) this.byType.set(owner.type, owner);
    for (const place of places) if (!this.byOwner.get(place.owner)?.push(place)) this.byOwner.set(place.owner, [place]);
  }

  leave(places: readonly Place[], reason: Reason): void {
    for (const place of places) if (!this.reasons.has(place)) this.reasons.set(place, reason);
  }

  ownerOf(type: ComplexType): Owner | undefined {
    return this.byType.get(type);
  }

  baseOf({ type }: Owner, derivation: ComplexType["derivation"]): Owner | undefined {
    return type?.derivation === derivation && type.base?.kind === "complex" ? this.byType.get(type.base) : undefined;
  }

  /** The owners whose particles make up its content, in that order: the types that it extends, and then itself. */
  lineOf(owner: Owner): Owner[] {
    const line: Owner[] = [];
    for (let at: Owner | undefined = owner; at; at = this.baseOf(at, "extension")) line.push(at);
    return line.reverse();
  }

  placesOf(owner: Owner): readonly Place[] {
    return this.byOwner.get(owner) ?? [];
  }

  relaxedOf(owner: Owner): Place[] {
    return this.placesOf(owner).filter((place) => !this.reasons.has(place));
  }

  /** With those that it inherits. */
  relaxedIn(owner: Owner): Place[] {
    return this.lineOf(owner).flatMap((part) => this.relaxedOf(part));
  }

  /** `root` with these places relaxed. What does not change stays the same object. */
  apply(root: Particle, places: readonly Place[]): Particle {
    if (places.length === 0) return root;
    const replacements = new Map(places.map((place) => [place.particle, this.replacementOf(place)]));
    function rewrite(particle: Particle): Particle {
      const { term } = particle;
      if (!isModelGroup(term) || particle.max > 1) return replacements.get(particle) ?? particle;
      const particles = term.particles.map(rewrite);
      const isSame = particles.every((member, i) => member === term.particles[i]);
      return isSame ? particle : { ...particle, term: { ...term, particles } };
    }
    return rewrite(root);
  }
}
