import type { ElementDeclaration, ModelGroup, Particle, Term } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";

export function isModelGroup(term: Term): term is ModelGroup {
  return term.kind !== "element" && term.kind !== "wildcard";
}

export function occursOnce({ min, max }: Particle): boolean {
  return min === 1 && max === 1;
}

interface MemberIndex {
  readonly byName: ReadonlyMap<string, readonly Particle[]>;
  /** Wildcards and groups, which may match any name. */
  readonly others: readonly Particle[];
}

/** Particles as Part 1 §3.9.6 (cos-particle-restrict.2) compares them, worked out once for each group and head. */
export class ParticleShapes {
  private readonly members = new Map<ModelGroup, Particle[]>();
  private readonly indexes = new Map<ModelGroup, MemberIndex>();
  private readonly substitutes = new Map<ElementDeclaration, Map<string, ElementDeclaration>>();
  private readonly choices = new Map<ElementDeclaration, ModelGroup>();

  /** Without the pointless groups around it. */
  unwrap(particle: Particle): Particle {
    if (!isModelGroup(particle.term) || !occursOnce(particle)) return particle;
    const members = this.membersOf(particle.term);
    return members.length === 1 ? members[0] : particle;
  }

  /** Its particles, with pointless groups dropped or spliced in. */
  membersOf(group: ModelGroup): readonly Particle[] {
    const known = this.members.get(group);
    if (known) return known;
    const members: Particle[] = [];
    for (const written of group.particles) {
      const particle = this.unwrap(written);
      const { term } = particle;
      if (!isModelGroup(term)) members.push(particle);
      else if (term.kind === group.kind && occursOnce(particle))
        for (const inner of this.membersOf(term)) members.push(inner);
      else if (!this.isEmpty(particle)) members.push(particle);
    }
    this.members.set(group, members);
    return members;
  }

  isEmpty({ term }: Particle): boolean {
    return isModelGroup(term) && this.membersOf(term).length === 0;
  }

  /** The members of `group` that `particle` could restrict, found without reading them all. */
  candidatesFor({ term }: Particle, group: ModelGroup): readonly Particle[] {
    if (term.kind !== "element") return this.membersOf(group);
    const { byName, others } = this.indexOf(group);
    const found = [...(byName.get(nameKey(term.name)) ?? [])];
    for (let head = term.substitutionHead; head; head = head.substitutionHead)
      found.push(...(byName.get(nameKey(head.name)) ?? []));
    return [...found, ...others];
  }

  /** The declaration that governs `element`'s name where `head` is allowed. */
  counterpartOf(element: ElementDeclaration, head: ElementDeclaration): ElementDeclaration | undefined {
    if (element.name.local === head.name.local && element.name.namespace === head.name.namespace) return head;
    // An abstract member is no substitute itself, but stands for those that are.
    for (let above = element.substitutionHead; above && element.abstract; above = above.substitutionHead) {
      if (above === head) return element;
    }
    if (head.substitutes.length === 0) return undefined;
    const byName =
      this.substitutes.get(head) ?? new Map(head.substitutes.map((member) => [nameKey(member.name), member]));
    this.substitutes.set(head, byName);
    return byName.get(nameKey(element.name));
  }

  /** The choice that the head of a substitution group stands for. */
  choiceOf(head: ElementDeclaration): ModelGroup {
    const choice = this.choices.get(head) ?? {
      kind: "choice",
      particles: [head, ...head.substitutes].map((term) => ({ min: 1, max: 1, term })),
    };
    this.choices.set(head, choice);
    return choice;
  }

  private indexOf(group: ModelGroup): MemberIndex {
    const known = this.indexes.get(group);
    if (known) return known;
    const index = { byName: new Map<string, Particle[]>(), others: [] as Particle[] };
    for (const member of this.membersOf(group)) {
      const key = member.term.kind === "element" ? nameKey(member.term.name) : undefined;
      const list = key === undefined ? index.others : (index.byName.get(key) ?? []);
      list.push(member);
      if (key !== undefined) index.byName.set(key, list);
    }
    this.indexes.set(group, index);
    return index;
  }
}
