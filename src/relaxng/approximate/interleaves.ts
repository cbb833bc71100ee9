// States each interleave of a content model as an `xs:all` where one fits, and otherwise as sequences and choices.
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { countedAll } from "./counted-all.js";
import { clashIn } from "./deterministic.js";
import { exactForm } from "./exact-form.js";
import {
  anyOrder,
  type ChildGroup,
  type ChildLeaf,
  type ChildParticle,
  type ChildTerm,
  distinctLeaves,
  group,
  isLeafChoice,
  once,
  repeated,
} from "./particles.js";
import type { TargetLanguage } from "./target-language.js";

export class Interleaves {
  /** Where each interleave was written. */
  private readonly places = new Map<ChildTerm, SourceRange>();
  /** Each group with its interleaves rewritten. */
  private readonly ordered = new Map<ChildGroup, ChildParticle>();

  constructor(private readonly target: TargetLanguage) {}

  notePlace(term: ChildTerm, at: SourceRange): void {
    if (!this.places.has(term)) this.places.set(term, at);
  }

  /** A whole content model as an `xs:all`, if it can be one. `mayInterleave` tells which leaves XSD 1.0 takes there. */
  asAllGroup(
    part: ChildParticle,
    at: SourceRange,
    mayInterleave: (leaf: ChildLeaf) => boolean,
  ): ChildParticle | undefined {
    const { term } = part;
    if (term.kind !== "all") return undefined;
    const counted = this.target.xsdVersion === "1.1" ? this.asCountedAll(part, at) : undefined;
    if (counted || !isPlainInterleave(part) || !distinctLeaves(term).every(mayInterleave)) return counted;
    return { ...part, term: { kind: "all", particles: term.particles } };
  }

  /** The `xs:all` of XSD 1.1 for an interleave, unless it is inexact where sequences and choices would be exact. */
  private asCountedAll(part: ChildParticle, at: SourceRange): ChildParticle | undefined {
    const { all, isExact } = countedAll(part);
    if (clashIn(all, this.target.limits) || (!isExact && exactForm(part))) return undefined;
    if (!isExact) {
      const message = "an xs:all cannot state this interleave, so only the number of each element is checked";
      this.target.warnings.loosened(this.places.get(part.term) ?? at, message);
    }
    return all;
  }

  withoutInterleave(part: ChildParticle, at: SourceRange): ChildParticle {
    const { term, min, max } = part;
    if (!("particles" in term) || term.definition) return part;
    const whole = term.kind === "all" && max > 1 ? exactForm(part) : undefined;
    if (whole) return whole;
    const known = remember(this.ordered, term, () => this.order(term, this.places.get(term) ?? at));
    return repeated(known, min, max);
  }

  /** A group with each interleave in it written as sequences and choices. */
  private order(term: ChildGroup, at: SourceRange): ChildParticle {
    if (term.kind !== "all") {
      const members = term.particles.map((member) => this.withoutInterleave(member, at));
      return group(term.kind, members);
    }
    const isFree = ({ min, max, term: inner }: ChildParticle): boolean =>
      min === 0 && max > 1 && isLeafChoice(once(inner));
    const exact = term.particles.every(isFree) ? anyOrder(once(term)) : exactForm(once(term));
    if (!exact)
      this.target.warnings.loosened(
        at,
        `${this.target.language} cannot state this interleave, so its elements are accepted in any order and number`,
      );
    return exact ?? anyOrder(once(term));
  }
}

/** Whether `xs:all` can hold a particle: its members are distinct elements, each at most once. */
function isPlainInterleave({ max, term }: ChildParticle): boolean {
  if (max > 1 || term.kind !== "all" || distinctLeaves(term).length !== term.particles.length) return false;
  return term.particles.every((part) => part.max === 1 && part.term.kind === "element");
}
