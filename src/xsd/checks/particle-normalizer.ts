// Puts particles into the form in which Part 1 §3.9.6 (cos-particle-restrict.2) compares a restriction with its base.
//
// The spec calls a group "pointless" if it is empty, or occurs once and either has one member or is of the same kind as
// its parent. Such groups are ignored, so `(a, (b, c), ((d)))` is compared as `a, b, c, d`. The head of a substitution
// group is compared as a choice between the members.
import {
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  occursOnce,
  type Particle,
  substitutionGroupOf,
} from "../../schema/index.js";
import { append, memoized } from "../../support/memo.js";
import { nameKey, sameName } from "../../support/qname.js";

interface MemberIndex {
  readonly byName: Map<string, Particle[]>;
  /** Wildcards and groups, which may match any name. */
  readonly others: Particle[];
}

/** Caches its answers, since many restrictions share a base. */
export class ParticleNormalizer {
  private readonly members = new Map<ModelGroup, Particle[]>();
  private readonly substitutesByName = memoized(
    ({ substitutes }: ElementDeclaration) => new Map(substitutes.map((member) => [nameKey(member.name), member])),
  );

  /** Strips the pointless groups from around a particle: `((a+))` gives `a+`. */
  unwrap(particle: Particle): Particle {
    if (!isModelGroup(particle.term) || !occursOnce(particle)) return particle;
    const members = this.membersOf(particle.term);
    return members.length === 1 ? members[0] : particle;
  }

  /** The particles of a group, with each pointless group among them replaced by its own particles. */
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

  /** The members of `group` that `particle` might restrict. An index by name keeps a large group cheap. */
  candidatesFor({ term }: Particle, group: ModelGroup): readonly Particle[] {
    if (term.kind !== "element") return this.membersOf(group);
    const { byName, others } = this.indexOf(group);
    const found = [...(byName.get(nameKey(term.name)) ?? [])];
    for (let head = term.substitutionHead; head; head = head.substitutionHead)
      found.push(...(byName.get(nameKey(head.name)) ?? []));
    return [...found, ...others];
  }

  /** The declaration that an element named like `element` gets where the base allows `head`, if it is allowed. */
  counterpartOf(element: ElementDeclaration, head: ElementDeclaration): ElementDeclaration | undefined {
    if (sameName(element.name, head.name)) return head;
    // An abstract member is not listed in `substitutes`, but a restriction may name it to allow its own substitutes.
    for (let above = element.substitutionHead; above && element.abstract; above = above.substitutionHead) {
      if (above === head) return element;
    }
    if (head.substitutes.length === 0) return undefined;
    return this.substitutesByName(head).get(nameKey(element.name));
  }

  /** The choice that the head of a substitution group stands for. */
  readonly choiceOf: (head: ElementDeclaration) => ModelGroup = memoized((head) => ({
    kind: "choice",
    particles: substitutionGroupOf(head).map((term) => ({ min: 1, max: 1, term })),
  }));

  private readonly indexOf: (group: ModelGroup) => MemberIndex = memoized((group) => {
    const index: MemberIndex = { byName: new Map(), others: [] };
    for (const member of this.membersOf(group)) {
      if (member.term.kind === "element") append(index.byName, nameKey(member.term.name), member);
      else index.others.push(member);
    }
    return index;
  });
}
