// Checks that each restriction of a complex type, and each redefined group, allows nothing that its base does not.
import { isEmptiable } from "../../content/index.js";
import {
  ANY_TYPE,
  type ComplexType,
  type ContentType,
  isDerivedFrom,
  type ModelGroupDefinition,
  typeLabel,
} from "../../schema/index.js";
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import type { Checking } from "../components/context.js";
import type { ComponentsBySpace, SymbolSpace, XsdDefinition } from "../components/symbol-tables.js";
import type { Problems } from "../problems.js";
import { attributeMismatches } from "./attribute-restriction.js";
import { type ElementContent, inclusionMismatch } from "./content-inclusion.js";
import type { MaybeMismatch } from "./mismatch.js";
import { ParticleRestriction } from "./particle-restriction.js";

type ContentComparison = (derived: ElementContent, base: ElementContent, at: SourceRange) => MaybeMismatch;

/** XSD 1.0 compares the shapes of two content models, and XSD 1.1 what they accept. */
function contentComparison(checking: Checking): ContentComparison {
  if (checking.version === "1.1") return (derived, base, at) => inclusionMismatch(checking, derived, base, at);
  const particles = new ParticleRestriction(checking.erroneous);
  return (derived, base) => particles.check(derived.particle, base.particle);
}

/** Part 1 §3.4.6, derivation-ok-restriction. Gives the types that fail. */
export function checkRestrictions(checking: Checking): Set<ComplexType> {
  const refused = new Set<ComplexType>();
  const { complexTypes, erroneous, problems } = checking;
  const compare = contentComparison(checking);
  for (const type of complexTypes) {
    const { base, source } = type;
    if (type.derivation !== "restriction" || base?.kind !== "complex" || base === ANY_TYPE) continue;
    if (!source || erroneous.has(type) || erroneous.has(base) || type.unresolved) continue;
    const ofContent = contentMismatch(type.content, base.content, (own, original) => compare(own, original, source));
    const mismatches = [ofContent, ...attributeMismatches(type, base)];
    if (mismatches.some(Boolean)) refused.add(type);
    report(problems, source, `${typeLabel(type)} is not a valid restriction of ${baseLabel(base)}`, mismatches);
  }
  return refused;
}

/** Only the original of a redefined type can be a base without a name. */
function baseLabel(base: ComplexType): string {
  return base.name ? typeLabel(base) : "its original";
}

/** The clause of derivation-ok-restriction that applies to each kind of content in the derived type. */
const CONTENT_CLAUSES: Readonly<Record<ContentType["variety"], string>> = {
  simple: "5.2",
  empty: "5.3.2",
  mixed: "5.4.1.2",
  "element-only": "5.4.2",
};

function contentMismatch(
  content: ContentType,
  original: ContentType,
  compare: (derived: ElementContent, base: ElementContent) => MaybeMismatch,
): MaybeMismatch {
  const code = `derivation-ok-restriction.${CONTENT_CLAUSES[content.variety]}`;
  const otherVariety = { code, reason: `its content is ${content.variety}, but the base's is ${original.variety}` };
  switch (content.variety) {
    case "simple": {
      if (original.variety !== "simple" || isDerivedFrom(content.type, original.type)) return undefined;
      const reason = `the type of its text is not derived from the base's, ${typeLabel(original.type)}`;
      return { code: `${code}.2.1`, reason };
    }
    case "empty":
      if (!("particle" in original)) return original.variety === "empty" ? undefined : otherVariety;
      if (isEmptiable(original.particle)) return undefined;
      return { code, reason: "its content is empty, but the base requires elements" };
    default:
      if (!("particle" in original)) return otherVariety;
      if (content.variety === "mixed" && original.variety !== "mixed") return otherVariety;
      return compare(content, original);
  }
}

/** Part 1 §4.2.2, src-redefine.6.2.2 and 7.2.2: a group that is redefined without its original must restrict it. */
export function checkRedefinitions(checking: Checking): void {
  const { definitions, erroneous, problems } = checking;
  const compareContent = contentComparison(checking);
  const contentOf = ({ group }: ModelGroupDefinition): ElementContent => ({
    particle: { min: 1, max: 1, term: group },
  });
  function check<S extends SymbolSpace>(
    table: ReadonlyMap<string, XsdDefinition<S>>,
    code: string,
    compare: (
      derived: ComponentsBySpace[S],
      original: ComponentsBySpace[S],
      at: SourceRange,
    ) => readonly MaybeMismatch[],
  ): void {
    for (const latest of table.values()) {
      for (let step = latest; step.original; step = step.original) {
        const derived: ComponentsBySpace[S] | undefined = step.component;
        const original: ComponentsBySpace[S] | undefined = step.original.component;
        if (step.selfReference || !derived || !original || erroneous.has(derived) || erroneous.has(original)) continue;
        const mismatches = compare(derived, original, step.node.source).map(
          (mismatch) => mismatch && { ...mismatch, code },
        );
        const summary = `the redefinition of ${step.name.local} neither refers to its original nor restricts it`;
        report(problems, step.node.source, summary, mismatches);
      }
    }
  }
  check(definitions.group, "src-redefine.6.2.2", (derived, original, at) => [
    compareContent(contentOf(derived), contentOf(original), at),
  ]);
  check(definitions.attributeGroup, "src-redefine.7.2.2", attributeMismatches);
}

function report(problems: Problems, at: SourceRange, summary: string, mismatches: readonly MaybeMismatch[]): void {
  for (const mismatch of mismatches) {
    if (!mismatch) continue;
    const { code, reason, hint } = mismatch;
    problems.tolerate("restriction", errorAt(mismatch.at ?? at, code, `${summary}: ${reason}`, hint));
    // One warning says enough about a restriction that is used as it stands.
    if (problems.lenient) return;
  }
}
