// The child elements of a pattern, as a content model that XSD or a DTD can state.
//
// Those languages lack three things that RELAX NG has, and each is removed in turn: one name with two contents in a
// model, interleave, and ambiguity. The model is rewritten exactly where that is possible, as `a & b` is to
// `(a, b) | (b, a)`. Otherwise it is loosened, with a warning.
import { isEmptiable } from "../../content/occurrence-range.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { append, memoized } from "../../support/memo.js";
import type { ElementPattern, NamedPattern, Simplified } from "../simplified/model.js";
import { spellingOf } from "../simplified/name-classes.js";
import { traitsOf } from "../simplified/traits.js";
import { clashIn, withoutSelfClashes } from "./deterministic.js";
import { Interleaves } from "./interleaves.js";
import {
  anyOrder,
  type ChildElement,
  type ChildLeaf,
  type ChildParticle,
  distinctLeaves,
  group,
  isLeafChoice,
  isOnce,
  NO_ELEMENTS,
  once,
  repeated,
  replaceLeaves,
} from "./particles.js";
import type { TargetLanguage } from "./target-language.js";
import { ChildWildcards, competitors } from "./wildcards.js";

/** After this many clashes with wildcards in one model, the wildcards take every element that they could. */
const MOST_SINGLE_MERGES = 16;

export class ChildModels {
  readonly wildcards: ChildWildcards;
  private readonly interleaves: Interleaves;

  constructor(private readonly target: TargetLanguage) {
    this.wildcards = new ChildWildcards(target);
    this.interleaves = new Interleaves(target);
  }

  /** The content model of an element. `mayInterleave` tells whether a leaf may stand in an `xs:all`. */
  of(content: Simplified, at: SourceRange, mayInterleave: (leaf: ChildLeaf) => boolean = () => false): ChildParticle {
    const part = this.consistent(this.raw(content), at);
    return this.interleaves.asAllGroup(part, at, mayInterleave) ?? this.makeDeterministic(part, at);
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
        this.interleaves.notePlace(part.term, pattern.at);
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
    const named = pattern.names.map((name) => this.target.leafOf(name, [pattern]));
    return group("choice", [...named, ...this.wildcards.of(pattern)].map(once));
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
    let part = this.interleaves.withoutInterleave(whole, at);
    for (let merges = 0; ; ) {
      const clash = clashIn(part, limits);
      if (!clash) return part;
      if (clash[0] !== clash[1])
        part = this.wildcards.widen(part, ++merges > MOST_SINGLE_MERGES ? competitors(part, clash) : clash, at);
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
