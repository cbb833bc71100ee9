// The wildcards of content models: the nearest that the target language can state, and wider ones that end a clash.
import { describeNamespaces, isExpressibleIn10, namespaceUnion } from "../../content/namespaces.js";
import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { briefList } from "../problems.js";
import type { ElementPattern } from "../simplified/model.js";
import { spellingOf } from "../simplified/name-classes.js";
import { type ChildLeaf, type ChildParticle, type ChildWildcard, distinctLeaves, replaceLeaves } from "./particles.js";
import type { TargetLanguage } from "./target-language.js";

export class ChildWildcards {
  /** Whether a wildcard has taken the place of an element, whose attributes then go unchecked. */
  hidesElements = false;
  private readonly wildcards = new Map<string, ChildWildcard>();

  constructor(private readonly target: TargetLanguage) {}

  /** The wildcards that together match what a pattern does, apart from the names that it lists. */
  of({ wildcard, excluded, at }: ElementPattern): ChildWildcard[] {
    const { warnings, language, xsdVersion } = this.target;
    if (!wildcard) return [];
    if (xsdVersion === "1.1") {
      const notNames = excluded.map(({ namespace, local }) => ({ namespace, local }));
      return [this.wildcard(notNames.length > 0 ? { ...wildcard, notNames } : wildcard)];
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
    return stated.map((constraint) => this.wildcard(constraint));
  }

  /** Puts one wildcard in the place of leaves that overlap. */
  widen(part: ChildParticle, leaves: readonly ChildLeaf[], at: SourceRange): ChildParticle {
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

  private wildcard(constraint: NamespaceConstraint): ChildWildcard {
    const key = JSON.stringify([constraint.variety, constraint.namespaces.toSorted(), constraint.notNames]);
    return remember(this.wildcards, key, () => ({ kind: "wildcard", constraint }));
  }
}

/** The leaves of a clash, with every element of the model that a wildcard among them could match. */
export function competitors(part: ChildParticle, clash: readonly ChildLeaf[]): ChildLeaf[] {
  const constraints = clash.flatMap((leaf) => (leaf.kind === "wildcard" ? leaf.constraint : []));
  const taken = (leaf: ChildLeaf): boolean =>
    leaf.kind === "element" && constraints.some((constraint) => allowsNamespace(constraint, leaf.name.namespace));
  return [...clash, ...distinctLeaves(part.term).filter(taken)];
}

/** Wildcards of XSD 1.0 that together cover a constraint. Each excludes at most one named namespace. */
function statableWildcards(constraint: NamespaceConstraint): NamespaceConstraint[] {
  if (isExpressibleIn10(constraint)) return [constraint];
  const other: NamespaceConstraint = { variety: "not", namespaces: [constraint.namespaces.filter(Boolean)[0], ""] };
  return allowsNamespace(constraint, "") ? [other, { variety: "only", namespaces: [""] }] : [other];
}
