// Part 1 §3.9.6, cos-particle-restrict: one method for each case of its table.
import { allowsNamespace, effectiveRange, isEmptiable, type OccurrenceRange } from "../../content/index.js";
import type { ElementDeclaration, ModelGroup, Particle, Wildcard } from "../../schema/index.js";
import { namespaceLabel, rangeLabel, termLabel } from "../labels.js";
import { wildcardBreach } from "./attribute-restriction.js";
import type { Breach } from "./breach.js";
import { declarationBreach } from "./element-restriction.js";
import { isModelGroup, occursOnce, ParticleShapes } from "./particle-shapes.js";

type Of<T> = Particle & { readonly term: T };
type Verdict = Breach | undefined;

export class ParticleRestriction {
  private readonly shapes = new ParticleShapes();

  /** @param damaged declarations with errors of their own, which are taken to fit */
  constructor(private readonly damaged: ReadonlySet<object>) {}

  /** Why `derived` is not a valid restriction of `base`, if it is not. */
  check(derived: Particle, base: Particle): Verdict {
    const at = derived.source;
    if (this.shapes.isEmpty(derived)) {
      return isEmptiable(base)
        ? undefined
        : { code: "cos-particle-restrict.2", reason: "the base's content cannot be empty", at };
    }
    if (this.shapes.isEmpty(base))
      return { code: "cos-particle-restrict.2", reason: "the base allows no elements", at };
    return this.compare(this.shapes.unwrap(derived), this.shapes.unwrap(base));
  }

  private compare(r: Particle, b: Particle): Verdict {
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
    return this.compareGroups({ ...r, term }, { ...b, term: this.shapes.choiceOf(original) }, true);
  }

  /** @param unordered the members of a substitution group have no order to keep */
  private compareGroups(r: Of<ModelGroup>, b: Of<ModelGroup>, unordered = false): Verdict {
    switch (`${r.term.kind}:${b.term.kind}`) {
      case "all:all":
      case "sequence:sequence":
        return rangeBreach(r, r, b, "rcase-Recurse.1") ?? this.recurse(r, b);
      case "choice:choice":
        return (
          rangeBreach(r, r, b, "rcase-RecurseLax.1") ??
          (unordered ? this.mapEach(r, b, "rcase-RecurseLax.2") : this.recurse(r, b))
        );
      case "sequence:all":
        return rangeBreach(r, r, b, "rcase-RecurseUnordered.1") ?? this.recurseUnordered(r, b);
      case "sequence:choice": {
        const { length } = this.shapes.membersOf(r.term);
        const sum = { min: r.min * length, max: r.max * length };
        return this.mapEach(r, b, "rcase-MapAndSum.1") ?? rangeBreach(r, sum, b, "rcase-MapAndSum.2");
      }
      default:
        return forbidden(r, b);
    }
  }

  private nameAndType(r: Particle, element: ElementDeclaration, b: Particle, original: ElementDeclaration): Verdict {
    for (const member of element === original ? [] : [element, ...element.substitutes]) {
      const counterpart = this.shapes.counterpartOf(member, original);
      if (!counterpart) return otherName(r, member, original, member === element);
      const breach =
        this.damaged.has(member) || this.damaged.has(counterpart) ? undefined : declarationBreach(member, counterpart);
      if (breach) return { ...breach, at: r.source };
    }
    return rangeBreach(r, r, b, "rcase-NameAndTypeOK.3");
  }

  private asIfGroup(r: Particle, element: ElementDeclaration, b: Of<ModelGroup>): Verdict {
    const term: ModelGroup = { kind: b.term.kind, particles: [r] };
    const breach = this.compareGroups({ min: 1, max: 1, term, source: r.source }, b);
    if (!breach || element.substitutes.length === 0 || b.term.kind !== "choice") return breach;
    return this.compareGroups({ ...r, term: this.shapes.choiceOf(element) }, b, true) && breach;
  }

  private againstWildcard(r: Particle, b: Particle, wildcard: Wildcard): Verdict {
    const { term } = r;
    const code = isModelGroup(term)
      ? "rcase-NSRecurseCheckCardinality.2"
      : term.kind === "element"
        ? "rcase-NSCompat.2"
        : "rcase-NSSubset.1";
    return this.leavesInWildcard(r, wildcard) ?? rangeBreach(r, effectiveRange(r), b, code);
  }

  private leavesInWildcard({ term, source }: Particle, wildcard: Wildcard): Verdict {
    if (term.kind === "wildcard") return wildcardBreach(term, wildcard, "rcase-NSSubset.2", "rcase-NSSubset.3");
    if (term.kind === "element") {
      const name = [term, ...term.substitutes].find(
        (member) => !allowsNamespace(wildcard.constraint, member.name.namespace),
      )?.name;
      const reason =
        name && `<${name.local}> is in ${namespaceLabel(name.namespace)}, which the base's wildcard does not allow`;
      return reason === undefined ? undefined : { code: "rcase-NSCompat.1", reason, at: source };
    }
    for (const member of term.particles) {
      const breach = this.leavesInWildcard(member, wildcard);
      if (breach) return breach;
    }
    return undefined;
  }

  /** rcase-Recurse, and for choices rcase-RecurseLax, which may pass over any member of the base. */
  private recurse(r: Of<ModelGroup>, b: Of<ModelGroup>): Verdict {
    const isLax = b.term.kind === "choice";
    const originals = this.shapes.membersOf(b.term);
    let next = 0;
    for (const member of this.shapes.membersOf(r.term)) {
      let closest: Verdict;
      for (;;) {
        const original = originals.at(next++);
        if (!original) return closest ?? this.unmatched(member, b, isLax ? "rcase-RecurseLax.2" : "rcase-Recurse.2.1");
        const breach = this.compare(member, original);
        if (!breach) break;
        if (!breach.unrelated) closest ??= breach;
        if (!isLax && !isEmptiable(original)) return closest ?? this.displaced(member, original, b, breach);
      }
      // A head stands for a choice that is spliced into this one, so more members may map to it.
      const matched = originals[next - 1];
      if (isLax && matched.term.kind === "element" && matched.term.substitutes.length > 0 && occursOnce(matched))
        next--;
    }
    const missing = isLax ? undefined : originals.slice(next).find((original) => !isEmptiable(original));
    return missing && omitted(r, missing, "rcase-Recurse.2.2");
  }

  private recurseUnordered(r: Of<ModelGroup>, b: Of<ModelGroup>): Verdict {
    const taken = new Set<Particle>();
    const breach = this.mapEach(r, b, "rcase-RecurseUnordered.2", taken);
    const missing = this.shapes.membersOf(b.term).find((original) => !taken.has(original) && !isEmptiable(original));
    return breach ?? (missing && omitted(r, missing, "rcase-RecurseUnordered.2.3"));
  }

  /** Maps each member to one of the base's, in any order; with `taken`, each to a different one. */
  private mapEach(r: Of<ModelGroup>, b: Of<ModelGroup>, code: string, taken?: Set<Particle>): Verdict {
    for (const member of this.shapes.membersOf(r.term)) {
      let closest: Verdict;
      const match = this.shapes.candidatesFor(member, b.term).find((original) => {
        const breach = this.compare(member, original);
        if (breach && !breach.unrelated) closest ??= breach;
        return !breach && !taken?.has(original);
      });
      if (!match) return closest ?? this.unmatched(member, b, code);
      taken?.add(match);
    }
    return undefined;
  }

  /** The base has a required particle where `member` stands. */
  private displaced(member: Particle, required: Particle, b: Of<ModelGroup>, breach: Breach): Breach {
    if (member.term.kind !== "element") return breach;
    const unmatched = this.unmatched(member, b, "rcase-Recurse.2.1");
    if (unmatched.unrelated) return { ...unmatched, hint: `the base has ${termLabel(required.term)} here` };
    const reason = `the base requires ${termLabel(required.term)} where ${termLabel(member.term)} stands`;
    return { code: "rcase-Recurse.2.2", reason, at: member.source };
  }

  private unmatched(member: Particle, b: Of<ModelGroup>, code: string): Breach {
    const { term, source: at } = member;
    const isElsewhere =
      term.kind === "element" &&
      this.shapes.candidatesFor(member, b.term).some((other) => other.term.kind === "element");
    if (isElsewhere) return { code, reason: `${termLabel(term)} is repeated, or out of the base's order`, at };
    return { code, reason: `${termLabel(term)} has no counterpart in the base`, at, unrelated: true };
  }
}

function rangeBreach(r: Particle, range: OccurrenceRange, b: Particle, code: string): Verdict {
  if (range.min >= b.min && range.max <= b.max) return undefined;
  const reason = `${termLabel(r.term)} occurs ${rangeLabel(range)} here, but ${rangeLabel(b)} in the base`;
  return { code, reason, at: r.source };
}

function forbidden(r: Particle, b: Particle): Breach {
  const reason = `${termLabel(r.term)} cannot take the place of ${termLabel(b.term)} of the base`;
  return { code: "cos-particle-restrict.2", reason, at: r.source, unrelated: true };
}

function otherName(
  r: Particle,
  { name }: ElementDeclaration,
  original: ElementDeclaration,
  isOwnName: boolean,
): Breach {
  const isNamesake = name.local === original.name.local;
  const reason = isNamesake
    ? `<${name.local}> is in ${namespaceLabel(name.namespace)} here, but in ${namespaceLabel(original.name.namespace)} in the base`
    : `<${name.local}> cannot take the place of the base's <${original.name.local}>`;
  return { code: "rcase-NameAndTypeOK.1", reason, at: r.source, unrelated: isOwnName && !isNamesake };
}

function omitted(r: Particle, required: Particle, code: string): Breach {
  return { code, reason: `${termLabel(required.term)} is required in the base, but missing here`, at: r.source };
}
