// Checks that the content model of a restriction allows no more than its base's (Part 1 §3.9.6, cos-particle-restrict).
//
// The spec does not compare the two sets of documents. It matches the two particle trees, with a table that has one
// case for each pair of kinds of term, and each case is a method here. For example, `a, c{1,2}` restricts `a, b?, c+`
// by the case Recurse: its members map in order to members of the base, each within the base's range, and the skipped
// `b?` is emptiable. As in the spec, `r` is a particle of the restriction and `b` is one of the base.
//
// This is the rule of XSD 1.0. content-inclusion.ts has that of 1.1.
import { allowsNamespace, effectiveRange, isEmptiable, type OccurrenceRange } from "../../content/index.js";
import {
  type ElementDeclaration,
  isModelGroup,
  type ModelGroup,
  occursOnce,
  type Particle,
  substitutionGroupOf,
  type Wildcard,
} from "../../schema/index.js";
import { namespaceLabel } from "../../support/diagnostic.js";
import { rangeLabel, termLabel } from "../labels.js";
import { wildcardMismatch } from "./attribute-restriction.js";
import { declarationMismatch } from "./element-restriction.js";
import type { MaybeMismatch, Mismatch } from "./mismatch.js";
import { ParticleNormalizer } from "./particle-normalizer.js";

type GroupParticle = Particle & { readonly term: ModelGroup };

export class ParticleRestriction {
  private readonly normalizer = new ParticleNormalizer();

  /** @param erroneous declarations that have errors of their own, and so are not compared */
  constructor(private readonly erroneous: ReadonlySet<object>) {}

  /** Says why `derived` is not a valid restriction of `base`, or gives nothing if it is one. */
  check(derived: Particle, base: Particle): MaybeMismatch {
    const at = derived.source;
    if (this.normalizer.isEmpty(derived)) {
      return isEmptiable(base)
        ? undefined
        : { code: "cos-particle-restrict.2", reason: "the base's content cannot be empty", at };
    }
    if (this.normalizer.isEmpty(base))
      return { code: "cos-particle-restrict.2", reason: "the base allows no elements", at };
    return this.compare(this.normalizer.unwrap(derived), this.normalizer.unwrap(base));
  }

  private compare(r: Particle, b: Particle): MaybeMismatch {
    const { term } = r;
    const { term: original } = b;
    if (original.kind === "wildcard") return this.againstWildcard(r, b, original);
    if (term.kind === "wildcard") return forbidden(r, b);
    if (term.kind === "element") {
      if (original.kind === "element") return this.nameAndType(r, term, b, original);
      return this.asIfGroup(r, term, { ...b, term: original });
    }
    if (original.kind !== "element") return this.compareGroups({ ...r, term }, { ...b, term: original });
    if (original.substitutes.length === 0) return forbidden(r, b);
    return this.compareGroups({ ...r, term }, { ...b, term: this.normalizer.choiceOf(original) }, true);
  }

  /** @param unordered true where a choice stands for a substitution group, whose members have no order to keep */
  private compareGroups(r: GroupParticle, b: GroupParticle, unordered = false): MaybeMismatch {
    switch (`${r.term.kind}:${b.term.kind}`) {
      case "all:all":
      case "sequence:sequence":
        return rangeMismatch(r, r, b, "rcase-Recurse.1") ?? this.recurse(r, b);
      case "choice:choice":
        return (
          rangeMismatch(r, r, b, "rcase-RecurseLax.1") ??
          (unordered ? this.mapEach(r, b, "rcase-RecurseLax.2") : this.recurse(r, b))
        );
      case "sequence:all":
        return rangeMismatch(r, r, b, "rcase-RecurseUnordered.1") ?? this.recurseUnordered(r, b);
      case "sequence:choice": {
        const { length } = this.normalizer.membersOf(r.term);
        const sum = { min: r.min * length, max: r.max * length };
        return this.mapEach(r, b, "rcase-MapAndSum.1") ?? rangeMismatch(r, sum, b, "rcase-MapAndSum.2");
      }
      default:
        return forbidden(r, b);
    }
  }

  /** rcase-NameAndTypeOK: an element against an element. Each of its substitutes must be allowed in the base too. */
  private nameAndType(r: Particle, element: ElementDeclaration, b: Particle, head: ElementDeclaration): MaybeMismatch {
    for (const member of element === head ? [] : substitutionGroupOf(element)) {
      const counterpart = this.normalizer.counterpartOf(member, head);
      if (!counterpart) return otherName(r, member, head);
      const mismatch =
        this.erroneous.has(member) || this.erroneous.has(counterpart)
          ? undefined
          : declarationMismatch(member, counterpart, "1.0");
      if (mismatch) return { ...mismatch, at: r.source };
    }
    return rangeMismatch(r, r, b, "rcase-NameAndTypeOK.3");
  }

  /** rcase-RecurseAsIfGroup: an element against a group counts as a group of that kind with one member. */
  private asIfGroup(r: Particle, element: ElementDeclaration, b: GroupParticle): MaybeMismatch {
    const term: ModelGroup = { kind: b.term.kind, particles: [r] };
    const mismatch = this.compareGroups({ min: 1, max: 1, term, source: r.source }, b);
    if (!mismatch || element.substitutes.length === 0 || b.term.kind !== "choice") return mismatch;
    return this.compareGroups({ ...r, term: this.normalizer.choiceOf(element) }, b, true) && mismatch;
  }

  /** rcase-NSCompat, rcase-NSSubset and rcase-NSRecurseCheckCardinality: any particle against a wildcard. */
  private againstWildcard(r: Particle, b: Particle, wildcard: Wildcard): MaybeMismatch {
    const { term } = r;
    const code = isModelGroup(term)
      ? "rcase-NSRecurseCheckCardinality.2"
      : term.kind === "element"
        ? "rcase-NSCompat.2"
        : "rcase-NSSubset.1";
    return this.leavesInWildcard(r, wildcard) ?? rangeMismatch(r, effectiveRange(r), b, code);
  }

  private leavesInWildcard({ term, source }: Particle, wildcard: Wildcard): MaybeMismatch {
    if (term.kind === "wildcard") return wildcardMismatch(term, wildcard, "rcase-NSSubset.2", "rcase-NSSubset.3");
    if (term.kind === "element") {
      const names = substitutionGroupOf(term).map(({ name }) => name);
      const refused = names.find(({ namespace }) => !allowsNamespace(wildcard.constraint, namespace));
      if (!refused) return undefined;
      const reason = `<${refused.local}> is in ${namespaceLabel(refused.namespace)}, which the base's wildcard does not allow`;
      return { code: "rcase-NSCompat.1", reason, at: source };
    }
    for (const member of term.particles) {
      const mismatch = this.leavesInWildcard(member, wildcard);
      if (mismatch) return mismatch;
    }
    return undefined;
  }

  /**
   * Maps the members in order to members of the base. In a sequence or an all group (rcase-Recurse), only an emptiable
   * member of the base may be skipped. In a choice (rcase-RecurseLax), any member may.
   */
  private recurse(r: GroupParticle, b: GroupParticle): MaybeMismatch {
    const isLax = b.term.kind === "choice";
    const originals = this.normalizer.membersOf(b.term);
    let next = 0;
    for (const member of this.normalizer.membersOf(r.term)) {
      let closest: MaybeMismatch;
      for (;;) {
        const original = originals.at(next++);
        if (!original) return closest ?? this.unmatched(member, b, isLax ? "rcase-RecurseLax.2" : "rcase-Recurse.2.1");
        const mismatch = this.compare(member, original);
        if (!mismatch) break;
        if (!mismatch.unrelated) closest ??= mismatch;
        if (!isLax && !isEmptiable(original)) return closest ?? this.displaced(member, original, b, mismatch);
      }
      // The head of a substitution group counts as a choice of its members, so the next member may map to it as well.
      const matched = originals[next - 1];
      if (isLax && matched.term.kind === "element" && matched.term.substitutes.length > 0 && occursOnce(matched))
        next--;
    }
    const missing = isLax ? undefined : originals.slice(next).find((original) => !isEmptiable(original));
    return missing && omitted(r, missing, "rcase-Recurse.2.2");
  }

  /** rcase-RecurseUnordered: a sequence against an all group. */
  private recurseUnordered(r: GroupParticle, b: GroupParticle): MaybeMismatch {
    const taken = new Set<Particle>();
    const mismatch = this.mapEach(r, b, "rcase-RecurseUnordered.2", taken);
    const missing = this.normalizer
      .membersOf(b.term)
      .find((original) => !taken.has(original) && !isEmptiable(original));
    return mismatch ?? (missing && omitted(r, missing, "rcase-RecurseUnordered.2.3"));
  }

  /** Maps each member to a member of the base, in any order. If `taken` is given, no two may map to the same one. */
  private mapEach(r: GroupParticle, b: GroupParticle, code: string, taken?: Set<Particle>): MaybeMismatch {
    for (const member of this.normalizer.membersOf(r.term)) {
      let closest: MaybeMismatch;
      const match = this.normalizer.candidatesFor(member, b.term).find((original) => {
        const mismatch = this.compare(member, original);
        if (mismatch && !mismatch.unrelated) closest ??= mismatch;
        return !mismatch && !taken?.has(original);
      });
      if (!match) return closest ?? this.unmatched(member, b, code);
      taken?.add(match);
    }
    return undefined;
  }

  /** Explains why `member` cannot stand where the base has the particle `required`. */
  private displaced(member: Particle, required: Particle, b: GroupParticle, mismatch: Mismatch): Mismatch {
    if (member.term.kind !== "element") return mismatch;
    const unmatched = this.unmatched(member, b, "rcase-Recurse.2.1");
    if (unmatched.unrelated) return { ...unmatched, hint: `the base has ${termLabel(required.term)} here` };
    const reason = `the base requires ${termLabel(required.term)} where ${termLabel(member.term)} stands`;
    return { code: "rcase-Recurse.2.2", reason, at: member.source };
  }

  /** Explains why `member` maps to nothing in the base. */
  private unmatched(member: Particle, b: GroupParticle, code: string): Mismatch {
    const { term, source: at } = member;
    const isElsewhere =
      term.kind === "element" &&
      this.normalizer.candidatesFor(member, b.term).some((other) => other.term.kind === "element");
    if (isElsewhere) return { code, reason: `${termLabel(term)} is repeated, or out of the base's order`, at };
    return { code, reason: `${termLabel(term)} has no counterpart in the base`, at, unrelated: true };
  }
}

function rangeMismatch(r: Particle, range: OccurrenceRange, b: Particle, code: string): MaybeMismatch {
  if (range.min >= b.min && range.max <= b.max) return undefined;
  const reason = `${termLabel(r.term)} occurs ${rangeLabel(range)} here, but ${rangeLabel(b)} in the base`;
  return { code, reason, at: r.source };
}

/** A pair that the table of the spec marks as Forbidden, such as a wildcard against an element. */
function forbidden(r: Particle, b: Particle): Mismatch {
  const reason = `${termLabel(r.term)} cannot take the place of ${termLabel(b.term)} of the base`;
  return { code: "cos-particle-restrict.2", reason, at: r.source, unrelated: true };
}

/** Explains why `element`, which is the term of `r` or one of its substitutes, cannot restrict `original`. */
function otherName(r: Particle, element: ElementDeclaration, original: ElementDeclaration): Mismatch {
  const { name } = element;
  const sameLocalName = name.local === original.name.local;
  const reason = sameLocalName
    ? `<${name.local}> is in ${namespaceLabel(name.namespace)} here, but in ${namespaceLabel(original.name.namespace)} in the base`
    : `<${name.local}> cannot take the place of the base's <${original.name.local}>`;
  return { code: "rcase-NameAndTypeOK.1", reason, at: r.source, unrelated: element === r.term && !sameLocalName };
}

function omitted(r: Particle, required: Particle, code: string): Mismatch {
  return { code, reason: `${termLabel(required.term)} is required in the base, but missing here`, at: r.source };
}
