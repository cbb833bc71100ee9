// The attributes of a pattern, as the plain set that XSD and DTDs have: each is required or optional, come what may.
import { namespaceUnion } from "../../content/namespaces.js";
import type { NamespaceConstraint } from "../../content/particle.js";
import { listOf } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { combined } from "../simplified/build.js";
import {
  type AttributePattern,
  memoized,
  type NamedPattern,
  type Simplified,
  type SpelledName,
  subpatternsOf,
} from "../simplified/model.js";
import { matchesName, spellingOf } from "../simplified/name-classes.js";
import { hasContent, traitsOf } from "../simplified/traits.js";
import type { TargetLanguage } from "./children.js";

export interface PlainAttribute {
  readonly name: SpelledName;
  readonly required: boolean;
  /** It accepts the values of any of these. */
  readonly patterns: readonly AttributePattern[];
}

export interface AttributeSet {
  /** By `nameKey`. */
  readonly uses: ReadonlyMap<string, PlainAttribute>;
  readonly wildcards: readonly AttributePattern[];
  /** The definitions whose uses are all here unchanged. No two of them share a use. */
  readonly groups: readonly NamedPattern[];
}

const NONE: AttributeSet = { uses: new Map(), wildcards: [], groups: [] };

export const valuePattern: (use: PlainAttribute) => Simplified = memoized(({ patterns }) =>
  combined(
    "choice",
    patterns.map(({ content }) => content),
    patterns[0].at,
  ),
);

export function attributeDefault({ patterns, required }: PlainAttribute): string | undefined {
  const [{ defaultValue }] = patterns;
  return !required && patterns.every((pattern) => pattern.defaultValue === defaultValue) ? defaultValue : undefined;
}

export function wildcardOf({ wildcards }: AttributeSet): NamespaceConstraint | undefined {
  return wildcards.length > 0 ? wildcards.flatMap(({ wildcard }) => wildcard ?? []).reduce(namespaceUnion) : undefined;
}

export function attributeAnalysis({
  warnings,
  language,
}: Pick<TargetLanguage, "warnings" | "language">): (pattern: Simplified) => AttributeSet {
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
      warnOfDependence(pattern, alternatives, uses);
    }
    const wildcards = [...new Set(sets.flatMap((set) => set.wildcards))];
    for (const [key, use] of wildcards.length > 0 ? uses : []) {
      const competitors = wildcards.filter((wild) => matchesName(wild, use.name) && !use.patterns.includes(wild));
      if (competitors.length > 0) uses.set(key, { ...use, patterns: [...use.patterns, ...competitors] });
    }
    const claimed = new Set<PlainAttribute>();
    const groups = [...new Set(sets.flatMap((set) => set.groups))].filter((definition) => {
      const own = attributesOf(definition.pattern).uses;
      for (const key of own.keys()) {
        const use = own.get(key) as PlainAttribute;
        if (uses.get(key) !== use || claimed.has(use)) return false;
      }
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

  /** Alternatives lose nothing if they differ in one attribute alone, or in optional attributes that only one of them has. */
  function warnOfDependence(
    pattern: Simplified,
    alternatives: readonly AttributeSet[],
    uses: ReadonlyMap<string, PlainAttribute>,
  ): void {
    const varying = [...uses]
      .filter(
        ([key, use]) => use.name.namespace !== XSI_NAMESPACE && alternatives.some((set) => set.uses.get(key) !== use),
      )
      .map(([, use]) => use);
    const filled = alternatives.filter((set) => set !== NONE);
    const isFree = filled.length === 1 && [...filled[0].uses.values()].every(({ required }) => !required);
    if (varying.length === 0 || (!hasContent(pattern) && (varying.length === 1 || isFree))) return;
    warnings.loosened(
      pattern.at,
      `${language} cannot make attributes depend on one another or on the content, so ${namesOf(varying)} ${varying.length > 1 ? "are" : "is"} accepted with any of these alternatives`,
    );
  }

  return attributesOf;
}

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
  return listOf(
    uses.map(({ name }) => `@${spellingOf(name)}`),
    "and",
    5,
  );
}
