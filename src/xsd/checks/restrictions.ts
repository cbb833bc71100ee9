import { isEmptiable } from "../../content/index.js";
import { ANY_TYPE, type ComplexType, type ContentType, isDerivedFrom, typeLabel } from "../../schema/index.js";
import type { Location } from "../../support/diagnostic.js";
import type { Components, Definition, Space } from "../components/definitions.js";
import type { Assembly } from "../components/scope.js";
import type { Problems } from "../problems.js";
import { attributeBreaches } from "./attribute-restriction.js";
import type { Breach } from "./breach.js";
import { ParticleRestriction } from "./particle-restriction.js";

/** Part 1 §3.4.6, derivation-ok-restriction: a restriction allows nothing that its base does not. */
export function checkRestrictions({ complexTypes, damaged, problems }: Assembly): void {
  const particles = new ParticleRestriction(damaged);
  for (const type of complexTypes) {
    const { base, source } = type;
    if (type.derivation !== "restriction" || base?.kind !== "complex" || base === ANY_TYPE) continue;
    if (!source || damaged.has(type) || damaged.has(base)) continue;
    const breaches = [contentBreach(type, base, particles), ...attributeBreaches(type, base)];
    report(problems, source, `${typeLabel(type)} is not a valid restriction of ${baseLabel(base)}`, breaches);
  }
}

function baseLabel(base: ComplexType): string {
  return base.name ? typeLabel(base) : "its original";
}

const CONTENT_CLAUSES: Readonly<Record<ContentType["variety"], string>> = {
  simple: "5.2",
  empty: "5.3.2",
  mixed: "5.4.1.2",
  "element-only": "5.4.2",
};

function contentBreach(
  { content }: ComplexType,
  { content: original }: ComplexType,
  particles: ParticleRestriction,
): Breach | undefined {
  const code = `derivation-ok-restriction.${CONTENT_CLAUSES[content.variety]}`;
  const mismatch = { code, reason: `its content is ${content.variety}, but the base's is ${original.variety}` };
  switch (content.variety) {
    case "simple":
      if (original.variety !== "simple" || isDerivedFrom(content.type, original.type)) return undefined;
      return {
        code: `${code}.2.1`,
        reason: `the type of its text is not derived from the base's, ${typeLabel(original.type)}`,
      };
    case "empty":
      if (!("particle" in original)) return original.variety === "empty" ? undefined : mismatch;
      return isEmptiable(original.particle)
        ? undefined
        : { code, reason: "its content is empty, but the base requires elements" };
    default:
      if (!("particle" in original) || (content.variety === "mixed" && original.variety !== "mixed")) return mismatch;
      return particles.check(content.particle, original.particle);
  }
}

/** §4.2.2, src-redefine.6.2.2 and 7.2.2: a group that is redefined without its original must restrict it. */
export function checkRedefinitions({ definitions, damaged, problems }: Assembly): void {
  const particles = new ParticleRestriction(damaged);
  function check<S extends Space>(
    table: ReadonlyMap<string, Definition<S>>,
    code: string,
    compare: (derived: Components[S], original: Components[S]) => readonly (Breach | undefined)[],
  ): void {
    for (const latest of table.values()) {
      for (let step = latest; step.original; step = step.original) {
        const derived: Components[S] | undefined = step.component;
        const original: Components[S] | undefined = step.original.component;
        if (step.selfReference || !derived || !original || damaged.has(derived) || damaged.has(original)) continue;
        const breaches = compare(derived, original).map((breach) => breach && { ...breach, code });
        const claim = `the redefinition of ${step.name.local} neither refers to its original nor restricts it`;
        report(problems, step.node.source, claim, breaches);
      }
    }
  }
  check(definitions.group, "src-redefine.6.2.2", (derived, original) => [
    particles.check({ min: 1, max: 1, term: derived.group }, { min: 1, max: 1, term: original.group }),
  ]);
  check(definitions.attributeGroup, "src-redefine.7.2.2", attributeBreaches);
}

function report(problems: Problems, owner: Location, claim: string, breaches: readonly (Breach | undefined)[]): void {
  for (const breach of breaches) {
    if (breach) problems.error(breach.at ?? owner, breach.code, `${claim}: ${breach.reason}`, breach.hint);
  }
}
