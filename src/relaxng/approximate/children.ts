// The child elements of a pattern, as a content model that XSD or a DTD can state.
//
// Those languages lack three things that RELAX NG has, and each is removed in turn: one name with two contents in a
// model, interleave, and ambiguity. The model is rewritten exactly where that is possible, as `a & b` is to
// `(a, b) | (b, a)`. Otherwise it is loosened, with a warning.
import { describeNamespaces, isExpressibleIn10, namespaceUnion } from "../../content/namespaces.js";
import { isEmptiable } from "../../content/occurrence-range.js";
import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import type { XsdVersion } from "../../datatypes/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { append, memoized, remember } from "../../support/memo.js";
import { briefList, type WriterOptions } from "../problems.js";
import type { ElementPattern, NamedPattern, Simplified, SpelledName } from "../simplified/model.js";
import { spellingOf } from "../simplified/name-classes.js";
import { traitsOf } from "../simplified/traits.js";
import { countedAll } from "./counted-all.js";
import { clashIn, withoutSelfClashes } from "./deterministic.js";
import { exactForm } from "./exact-form.js";
import {
  anyOrder,
  type ChildElement,
  type ChildGroup,
  type ChildLeaf,
  type ChildParticle,
  type ChildTerm,
  type ChildWildcard,
  distinctLeaves,
  group,
  isLeafChoice,
  isOnce,
  NO_ELEMENTS,
  once,
  repeated,
  replaceLeaves,
} from "./particles.js";

export interface TargetLanguage extends WriterOptions {
  /** The language as a message names it, such as "a DTD". */
  readonly language: string;
  /** Set where the language is XSD. */
  readonly xsdVersion?: XsdVersion;

  /** The leaf for a name with these contents. Equal arguments must give the same object. */
  leafOf(name: SpelledName, patterns: readonly ElementPattern[]): ChildElement;
}

/** After this many clashes with wildcards in one model, the wildcards take every element that they could. */
const MOST_SINGLE_MERGES = 16;

export class ChildModels {
  /** Whether a wildcard has taken the place of an element, whose attributes then go unchecked. */
  hidesElements = false;
  private readonly wildcards = new Map<string, ChildWildcard>();
  /** Where each interleave was written. */
  private readonly places = new Map<ChildTerm, SourceRange>();
  /** Each group with its interleaves rewritten. */
  private readonly ordered = new Map<ChildGroup, ChildParticle>();

  constructor(private readonly target: TargetLanguage) {}

  /** The content model of an element. `mayInterleave` tells whether a leaf may stand in an `xs:all`. */
  of(content: Simplified, at: SourceRange, mayInterleave: (leaf: ChildLeaf) => boolean = () => false): ChildParticle {
    const part = this.consistent(this.raw(content), at);
    const { term } = part;
    const all = term.kind === "all" && this.target.xsdVersion === "1.1" ? this.asCountedAll(part, at) : undefined;
    if (all) return all;
    if (term.kind !== "all" || !isPlainInterleave(part) || !distinctLeaves(term).every(mayInterleave))
      return this.makeDeterministic(part, at);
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

  /** The elements as one choice, and whether the pattern allows them in any order and number. */
  unordered(content: Simplified): { choice: ChildParticle; isExact: boolean } {
    const part = this.raw(content);
    return { choice: once(anyOrder(part).term), isExact: isEmptiable(part) && isUnordered(part, false) };
  }

  /** A pattern's elements with the structure that the source gives them, interleave included. */
  private readonly raw: (pattern: Simplified) => ChildParticle = memoized((pattern) => {
    if (!traitsOf(pattern).elements) return NO_ELEMENTS;
    switch (pattern.kind) {
      case "element":
        return this.element(pattern);
      case "ref":
        return this.named(pattern.definition);
      case "repeat":
        return repeated(this.raw(pattern.content), pattern.min, pattern.max);
      case "group":
      case "choice":
        return group(pattern.kind === "group" ? "sequence" : "choice", pattern.members.map(this.raw));
      default: {
        const part = group("all", "members" in pattern ? pattern.members.map(this.raw) : []);
        if (!this.places.has(part.term)) this.places.set(part.term, pattern.at);
        return part;
      }
    }
  });

  /**
   * The model of a named pattern, as a group that keeps the name. An interleave is left as it is, since what can be
   * done with it depends on where it is used.
   */
  readonly named: (definition: NamedPattern) => ChildParticle = memoized((definition) => {
    const whole = this.consistent(this.raw(definition.pattern), definition.at);
    if (whole.term.kind === "all") return whole;
    const part = this.makeDeterministic(whole, definition.at);
    const { term } = part;
    if (isOnce(part) && !("particles" in term)) return part;
    if (isOnce(part) && "particles" in term && !term.definition) return once({ ...term, definition });
    return once({ kind: isLeafChoice(part) ? "choice" : "sequence", particles: [part], definition });
  });

  private element(pattern: ElementPattern): ChildParticle {
    const { names, wildcard, excluded, at } = pattern;
    const { warnings, language } = this.target;
    const leaves: ChildLeaf[] = names.map((name) => this.target.leafOf(name, [pattern]));
    if (!wildcard) return group("choice", leaves.map(once));
    if (this.target.xsdVersion === "1.1") {
      const notNames = excluded.map(({ namespace, local }) => ({ namespace, local }));
      return group(
        "choice",
        [...leaves, this.wildcard(notNames.length > 0 ? { ...wildcard, notNames } : wildcard)].map(once),
      );
    }
    const stated = statableWildcards(wildcard);
    if (excluded.length > 0)
      warnings.loosened(
        at,
        `${language} cannot leave single names out of a wildcard, so it also accepts ${briefList(excluded.map(spellingOf))}`,
      );
    if (wildcard.variety === "not" && wildcard.namespaces.filter(Boolean).length > 1) {
      warnings.loosened(
        at,
        `${language} can leave only one namespace out of a wildcard, so it accepts ${describeNamespaces(stated.reduce(namespaceUnion))}`,
      );
    }
    return group("choice", [...leaves, ...stated.map((constraint) => this.wildcard(constraint))].map(once));
  }

  private wildcard(constraint: NamespaceConstraint): ChildWildcard {
    const key = JSON.stringify([constraint.variety, constraint.namespaces.toSorted(), constraint.notNames]);
    return remember(this.wildcards, key, () => ({ kind: "wildcard", constraint }));
  }

  /** XSD Part 1 §3.8.6, Element Declarations Consistent: in one model, a name has one type. */
  private consistent(part: ChildParticle, at: SourceRange): ChildParticle {
    const byKey = new Map<string, ChildElement[]>();
    for (const leaf of distinctLeaves(part.term)) if (leaf.kind === "element") append(byKey, leaf.key, leaf);
    const replacements = new Map<ChildLeaf, ChildLeaf>();
    for (const leaves of byKey.values()) {
      if (leaves.length === 1) continue;
      const patterns = leaves.flatMap((leaf) => leaf.patterns);
      const merged = this.target.leafOf(leaves[0].name, patterns);
      for (const leaf of leaves) replacements.set(leaf, merged);
      // If one leaf already holds the others, the warning was given where that leaf was merged.
      if (leaves.includes(merged)) continue;
      this.target.warnings.loosened(
        at,
        `<${spellingOf(merged.name)}> has different contents in one content model, which ${this.target.language} forbids, so each place accepts any of them`,
      );
    }
    return replacements.size === 0 ? part : replaceLeaves(part, replacements);
  }

  /** Removes interleave, and then each clash of two leaves, until none is left. */
  private makeDeterministic(whole: ChildParticle, at: SourceRange): ChildParticle {
    const { warnings, limits, language } = this.target;
    let part = this.withoutInterleave(whole, at);
    for (let merges = 0; ; ) {
      const clash = clashIn(part, limits);
      if (!clash) return part;
      if (clash[0] !== clash[1])
        part = this.widen(part, ++merges > MOST_SINGLE_MERGES ? this.competitors(part, clash) : clash, at);
      else {
        part = withoutSelfClashes(part, limits, (leaf) => {
          const name = leaf.kind === "element" ? `<${spellingOf(leaf.name)}>` : "a wildcard";
          warnings.loosened(
            at,
            `${name} can match in two places, which ${language} forbids, so the elements around it are accepted in any order and number`,
          );
        });
      }
    }
  }

  /** The leaves of a clash, with every element of the model that a wildcard among them could match. */
  private competitors(part: ChildParticle, clash: readonly ChildLeaf[]): ChildLeaf[] {
    const constraints = clash.flatMap((leaf) => (leaf.kind === "wildcard" ? leaf.constraint : []));
    const taken = (leaf: ChildLeaf): boolean =>
      leaf.kind === "element" && constraints.some((constraint) => allowsNamespace(constraint, leaf.name.namespace));
    return [...clash, ...distinctLeaves(part.term).filter(taken)];
  }

  /** Puts one wildcard in the place of leaves that overlap. */
  private widen(part: ChildParticle, leaves: readonly ChildLeaf[], at: SourceRange): ChildParticle {
    const union = leaves.flatMap((leaf) => (leaf.kind === "wildcard" ? leaf.constraint : [])).reduce(namespaceUnion);
    const wide = this.wildcard(
      this.target.xsdVersion === "1.1" || isExpressibleIn10(union)
        ? { variety: union.variety, namespaces: union.namespaces }
        : { variety: "not", namespaces: [] },
    );
    const hidden = [...new Set(leaves)].flatMap((leaf) =>
      leaf.kind === "element" ? `<${spellingOf(leaf.name)}>` : [],
    );
    this.hidesElements ||= hidden.length > 0;
    const what = hidden.length > 0 ? `${briefList(hidden)} and a wildcard` : "two wildcards";
    this.target.warnings.loosened(
      at,
      `${what} can match the same element, which ${this.target.language} forbids, so one wildcard stands for both`,
    );
    return replaceLeaves(part, new Map(leaves.map((leaf) => [leaf, wide])));
  }

  private withoutInterleave(part: ChildParticle, at: SourceRange): ChildParticle {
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

/** Whether a particle allows its elements in any order and number. `inLoop` says that a group around it repeats. */
function isUnordered({ max, term }: ChildParticle, inLoop: boolean): boolean {
  const repeats = inLoop || max > 1;
  if (!("particles" in term)) return repeats;
  const independent =
    term.particles.length === 1 ||
    (term.kind === "choice" ? repeats : term.kind === "all" && term.particles.every(isEmptiable));
  return independent && term.particles.every((member) => isUnordered(member, repeats));
}

/** Whether `xs:all` can hold a particle: its members are distinct elements, each at most once. */
function isPlainInterleave({ max, term }: ChildParticle): boolean {
  if (max > 1 || term.kind !== "all" || distinctLeaves(term).length !== term.particles.length) return false;
  return term.particles.every((part) => part.max === 1 && part.term.kind === "element");
}

/** Wildcards of XSD 1.0 that together cover a constraint. Each excludes at most one named namespace. */
function statableWildcards(constraint: NamespaceConstraint): NamespaceConstraint[] {
  if (isExpressibleIn10(constraint)) return [constraint];
  const other: NamespaceConstraint = { variety: "not", namespaces: [constraint.namespaces.filter(Boolean)[0], ""] };
  return allowsNamespace(constraint, "") ? [other, { variety: "only", namespaces: [""] }] : [other];
}
