// The attributes of a pattern, as the plain set that XSD and DTDs have, in which each is simply required or optional.
// RELAX NG can say more: `attribute a {…} | attribute b {…}` becomes two optional attributes, with a warning.
import { namespaceUnion } from "../../content/namespaces.js";
import type { NamespaceConstraint } from "../../content/particle.js";
import { memoized } from "../../support/memo.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { briefList, type Warnings } from "../problems.js";
import { anyContentOf } from "../simplified/build.js";
import {
  type AttributePattern,
  type NamedPattern,
  type Simplified,
  type SpelledName,
  subpatternsOf,
} from "../simplified/model.js";
import { matchesName, spellingOf } from "../simplified/name-classes.js";
import { hasContent, traitsOf } from "../simplified/traits.js";

export interface PlainAttribute {
  readonly name: SpelledName;
  readonly required: boolean;
  /** The attribute accepts the values of any of these patterns. */
  readonly patterns: readonly AttributePattern[];
}

export interface AttributeSet {
  /** By `nameKey`. */
  readonly uses: ReadonlyMap<string, PlainAttribute>;
  readonly wildcards: readonly AttributePattern[];
  /** The named patterns whose attributes are all in `uses` unchanged, so that they can stay groups. None overlap. */
  readonly groups: readonly NamedPattern[];
}

const NONE: AttributeSet = { uses: new Map(), wildcards: [], groups: [] };

/** The pattern for all the values of an attribute. */
export const valuePattern: (use: PlainAttribute) => Simplified = memoized(({ patterns }) => anyContentOf(patterns));

/** The default of an optional attribute, if all its patterns agree on one. */
export function attributeDefault({ patterns, required }: PlainAttribute): string | undefined {
  const [{ defaultValue }] = patterns;
  return !required && patterns.every((pattern) => pattern.defaultValue === defaultValue) ? defaultValue : undefined;
}

export function wildcardOf({ wildcards }: AttributeSet): NamespaceConstraint | undefined {
  return wildcards.length > 0 ? wildcards.flatMap(({ wildcard }) => wildcard ?? []).reduce(namespaceUnion) : undefined;
}

/** Gives a function that finds the attribute set of a pattern. `language` is the target, as warnings name it. */
export function attributeAnalysis(warnings: Warnings, language: string): (pattern: Simplified) => AttributeSet {
  const optional = memoized(
    (use: PlainAttribute): PlainAttribute => (use.required ? { ...use, required: false } : use),
  );

  const attributesOf: (pattern: Simplified) => AttributeSet = memoized((pattern) => {
    if (!traitsOf(pattern).attributes) return NONE;
    if (pattern.kind === "attribute") return single(pattern);
    const parts = subpatternsOf(pattern);
    const sets = parts.map(attributesOf);
    if (pattern.kind === "ref") return { ...sets[0], groups: sets[0].uses.size > 0 ? [pattern.definition] : [] };
    const alternatives =
      pattern.kind === "choice" ? sets : pattern.kind === "repeat" && pattern.min === 0 ? [sets[0], NONE] : undefined;
    const filled = sets.filter((set) => set !== NONE);
    // Most groups hold one set of attributes beside their content, and most sets are large.
    if (!alternatives && filled.length === 1) return filled[0];
    const uses = unite(filled);
    if (alternatives) {
      uses.forEach((use, key) => {
        if (use.required && !alternatives.every((set) => set.uses.get(key)?.required)) uses.set(key, optional(use));
      });
      warnOfDependence(pattern, alternatives, [...uses.values()]);
    }
    const wildcards = [...new Set(sets.flatMap((set) => set.wildcards))];
    for (const [key, use] of wildcards.length > 0 ? uses : []) {
      const competitors = wildcards.filter((wild) => matchesName(wild, use.name) && !use.patterns.includes(wild));
      if (competitors.length > 0) uses.set(key, { ...use, patterns: [...use.patterns, ...competitors] });
    }
    const claimed = new Set<PlainAttribute>();
    const groups = [...new Set(sets.flatMap((set) => set.groups))].filter((definition) => {
      const own = attributesOf(definition.pattern).uses;
      for (const [key, use] of own) if (uses.get(key) !== use || claimed.has(use)) return false;
      for (const use of own.values()) claimed.add(use);
      return true;
    });
    return { uses, wildcards, groups };
  });

  function single(pattern: AttributePattern): AttributeSet {
    const required = pattern.names.length === 1 && !pattern.wildcard;
    const uses = new Map(pattern.names.map((name) => [nameKey(name), { name, required, patterns: [pattern] }]));
    if (uses.size > 1)
      warnings.loosened(
        pattern.at,
        `${language} cannot ask for one attribute of several, so ${namesOf([...uses.values()])} are each optional`,
      );
    return { uses, wildcards: pattern.wildcard ? [pattern] : [], groups: [] };
  }

  /**
   * Nothing is lost if the alternatives have no content, and differ in one attribute alone, or in optional attributes
   * that only one of them has. Any other difference gets a warning.
   */
  function warnOfDependence(pattern: Simplified, alternatives: readonly AttributeSet[], uses: PlainAttribute[]): void {
    const differs = (use: PlainAttribute): boolean =>
      alternatives.some((set) => set.uses.get(nameKey(use.name)) !== use);
    const varying = uses.filter((use) => use.name.namespace !== XSI_NAMESPACE && differs(use));
    const filled = alternatives.filter((set) => set !== NONE);
    const isFree = filled.length === 1 && [...filled[0].uses.values()].every(({ required }) => !required);
    if (varying.length === 0 || (!hasContent(pattern) && (varying.length === 1 || isFree))) return;
    const cause = `${language} cannot make attributes depend on one another or on the content`;
    const subject = `${namesOf(varying)} ${varying.length > 1 ? "are" : "is"}`;
    warnings.loosened(pattern.at, `${cause}, so ${subject} accepted with any of these alternatives`);
  }

  return attributesOf;
}

/** The attributes of several sets. One that is in several of them accepts the values of each. */
function unite(sets: readonly AttributeSet[]): Map<string, PlainAttribute> {
  const uses = new Map<string, PlainAttribute>();
  const add = (use: PlainAttribute, key: string): void => {
    const known = uses.get(key) ?? use;
    if (known === use) uses.set(key, use);
    else {
      const patterns = [...new Set([...known.patterns, ...use.patterns])];
      uses.set(key, { ...use, required: known.required || use.required, patterns });
    }
  };
  for (const set of sets) set.uses.forEach(add);
  return uses;
}

function namesOf(uses: readonly PlainAttribute[]): string {
  return briefList(uses.map(({ name }) => `@${spellingOf(name)}`));
}
