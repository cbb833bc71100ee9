// The rules that the facets of a restriction must follow (Part 2 §4.3): which facets a type can have, and how their
// values must compare with each other and with those of the base. Most rules are rows of the two tables below.
import { listOf, quote } from "../support/diagnostic.js";
import type { OnUnreadable } from "./derive.js";
import {
  BOUND_FACETS,
  type BoundFacetName,
  type CountFacetName,
  DIGIT_FACETS,
  type Facet,
  type Facets,
  holds,
  isBoundFacet,
  LENGTH_FACETS,
  type Relation,
  TIMEZONE_RULES,
} from "./facets.js";
import { isMomentName } from "./moment.js";
import { describeType, explain, parseValue } from "./parse-value.js";
import { PatternError } from "./pattern/parse.js";
import type { FacetName, FacetSpec, ReportRule, SimpleType } from "./simple-type.js";
import { compareValues, type Value, valueKey } from "./value.js";
import { WHITE_SPACES } from "./white-space.js";

/** The facets that a type has at most one of, and whose values have an order. */
type SingleFacetName = CountFacetName | BoundFacetName | "whiteSpace";

/** The facets that may restrict a type (Part 2 §4.1.5). */
function applicableFacets(type: SimpleType): FacetName[] {
  if (type.variety === "any") return [];
  const facets = applicableIn10(type);
  if (type.xsdVersion === "1.0") return facets;
  return isMomentName(type.primitive) ? [...facets, "explicitTimezone", "assertion"] : [...facets, "assertion"];
}

function applicableIn10({ variety, primitive }: SimpleType): FacetName[] {
  if (variety === "union") return ["pattern", "enumeration"];
  if (primitive === "boolean") return ["pattern", "whiteSpace"];
  const common: FacetName[] = ["pattern", "enumeration", "whiteSpace"];
  if (primitive === "decimal") return [...common, ...BOUND_FACETS, ...DIGIT_FACETS];
  const measured = variety === "list" || /string|Binary|anyURI|QName|NOTATION/.test(primitive ?? "");
  return [...common, ...(measured ? LENGTH_FACETS : BOUND_FACETS)];
}

/** Reports and drops each facet that does not apply to the base, or that is repeated and may not be. */
export function keepApplicableFacets(base: SimpleType, specs: readonly FacetSpec[], report: ReportRule): FacetSpec[] {
  const applicable = specs.length > 0 ? applicableFacets(base) : [];
  const seen = new Set<FacetName>();
  return specs.filter(({ name, source }) => {
    if (!applicable.includes(name)) {
      const hint = applicable.length > 0 ? `its facets are ${listOf(applicable, "and")}` : undefined;
      report("cos-applicable-facets", `${name} does not apply to ${describeType(base)}`, source, hint);
      return false;
    }
    if (seen.has(name) && name !== "pattern" && name !== "enumeration" && name !== "assertion") {
      report("src-single-facet-value", `${name} is given more than once`, source);
      return false;
    }
    seen.add(name);
    return true;
  });
}

/** Words the error for a facet whose value `deriveRestriction` could not read. */
export function reportUnreadable(report: ReportRule): OnUnreadable {
  return ({ name, value, source }, cause) => {
    if (cause instanceof PatternError) {
      report(cause.code, `the pattern ${quote(value)} cannot be used: ${cause.message}`, source, cause.hint);
    } else if (cause) {
      const { message, hint } = explain(cause);
      report(`${name}-valid-restriction`, `the ${name} value is not one of the base type: ${message}`, source, hint);
    } else {
      const words = name === "whiteSpace" ? WHITE_SPACES : name === "explicitTimezone" && TIMEZONE_RULES;
      const expected = words ? listOf(words) : `a whole number from ${name === "totalDigits" ? 1 : 0} up`;
      report("s4s-att-invalid-value", `${name} is ${quote(value)}; expected ${expected}`, source);
    }
  };
}

type FacetRule = readonly [facet: SingleFacetName, mustBe: Relation, other: SingleFacetName, code: string];

/** How a new facet must compare with a facet of the base. */
const AGAINST_BASE: readonly FacetRule[] = [
  ["length", "equal to", "length", "length-valid-restriction"],
  ["minLength", "at least", "minLength", "minLength-valid-restriction"],
  ["maxLength", "at most", "maxLength", "maxLength-valid-restriction"],
  ["whiteSpace", "at least", "whiteSpace", "whiteSpace-valid-restriction"],
  ["totalDigits", "at most", "totalDigits", "totalDigits-valid-restriction"],
  ["fractionDigits", "at most", "fractionDigits", "fractionDigits-valid-restriction"],
  ["maxInclusive", "at most", "maxInclusive", "maxInclusive-valid-restriction.1"],
  ["maxInclusive", "less than", "maxExclusive", "maxInclusive-valid-restriction.2"],
  ["maxInclusive", "at least", "minInclusive", "maxInclusive-valid-restriction.3"],
  ["maxInclusive", "greater than", "minExclusive", "maxInclusive-valid-restriction.4"],
  ["maxExclusive", "at most", "maxExclusive", "maxExclusive-valid-restriction.1"],
  ["maxExclusive", "at most", "maxInclusive", "maxExclusive-valid-restriction.2"],
  ["maxExclusive", "greater than", "minInclusive", "maxExclusive-valid-restriction.3"],
  ["maxExclusive", "greater than", "minExclusive", "maxExclusive-valid-restriction.4"],
  ["minExclusive", "at least", "minExclusive", "minExclusive-valid-restriction.1"],
  ["minExclusive", "at most", "maxInclusive", "minExclusive-valid-restriction.2"],
  ["minExclusive", "at least", "minInclusive", "minExclusive-valid-restriction.3"],
  ["minExclusive", "less than", "maxExclusive", "minExclusive-valid-restriction.4"],
  ["minInclusive", "at least", "minInclusive", "minInclusive-valid-restriction.1"],
  ["minInclusive", "at most", "maxInclusive", "minInclusive-valid-restriction.2"],
  ["minInclusive", "greater than", "minExclusive", "minInclusive-valid-restriction.3"],
  ["minInclusive", "less than", "maxExclusive", "minInclusive-valid-restriction.4"],
];

/** How two facets in force on one type must compare with each other. */
const WITHIN_TYPE: readonly FacetRule[] = [
  ["minLength", "at most", "maxLength", "minLength-less-than-equal-to-maxLength"],
  ["minLength", "at most", "length", "length-minLength-maxLength.1.1"],
  ["maxLength", "at least", "length", "length-minLength-maxLength.2.1"],
  ["fractionDigits", "at most", "totalDigits", "fractionDigits-totalDigits"],
  ["minInclusive", "at most", "maxInclusive", "minInclusive-less-than-equal-to-maxInclusive"],
  ["minExclusive", "at most", "maxExclusive", "minExclusive-less-than-equal-to-maxExclusive"],
  ["minExclusive", "less than", "maxInclusive", "minExclusive-less-than-maxInclusive"],
  ["minInclusive", "less than", "maxExclusive", "minInclusive-less-than-maxExclusive"],
];

/** Pairs of facets that one restriction may not both give. */
const EXCLUSIVE_PAIRS = [
  ["maxInclusive", "maxExclusive"],
  ["minInclusive", "minExclusive"],
] as const;

type SingleFacet = Facet<number | string | Value>;

function compareFacets({ value: a }: SingleFacet, { value: b }: SingleFacet): number {
  if (typeof a === "object" && typeof b === "object") return valueKey(a) === valueKey(b) ? 0 : compareValues(a, b);
  if (typeof a === "number" && typeof b === "number") return a - b;
  const rules: readonly unknown[] = WHITE_SPACES;
  return rules.indexOf(a) - rules.indexOf(b);
}

/** Two values with no order break no rule, because the spec words each rule as one order that is forbidden. */
function breaks(a: SingleFacet, mustBe: Relation, b: SingleFacet): boolean {
  const order = compareFacets(a, b);
  return !Number.isNaN(order) && !holds(mustBe, order);
}

const show = ({ spec }: SingleFacet) => `${spec.name} ${spec.value.trim()}`;

/** Checks the facets that a restriction adds to its base. Each facet is reported for the first rule that it breaks. */
export function checkFacets(facets: Facets, base: SimpleType, report: ReportRule): void {
  const inherited = base.facets;
  const own = (name: SingleFacetName) => (facets[name] === inherited[name] ? undefined : facets[name]);
  const reported = new Set<SingleFacet>();
  const reportOnce = (facet: SingleFacet, code: string, message: string, hint?: string) => {
    if (!reported.has(facet)) report(code, message, facet.spec.source, hint);
    reported.add(facet);
  };
  for (const [name, mustBe, other, code] of AGAINST_BASE) {
    const [facet, limit] = [own(name), inherited[other]];
    if (!facet || !limit) continue;
    const theirs = `${show(limit)} of the base type ${describeType(base)}`;
    if (name === other && limit.spec.fixed && compareFacets(facet, limit) !== 0) {
      reportOnce(facet, code, `${show(facet)} changes the fixed ${theirs}`);
    } else if (breaks(facet, mustBe, limit)) {
      const relation = name === "whiteSpace" ? "at least as strict as" : mustBe;
      reportOnce(
        facet,
        code,
        `${show(facet)} must be ${relation} the ${theirs}`,
        "a restriction can only narrow its base",
      );
    }
  }
  for (const [name, mustBe, other, code] of WITHIN_TYPE) {
    const [a, b, declared] = [facets[name], facets[other], own(name) ?? own(other)];
    // A new bound was already compared with the inherited bounds, by the first table.
    if (!a || !b || !declared || (isBoundFacet(name) && !(own(name) && own(other)))) continue;
    if (breaks(a, mustBe, b)) reportOnce(declared, code, `${show(a)} must be ${mustBe} ${show(b)}`);
  }
  for (const [first, second] of EXCLUSIVE_PAIRS) {
    const facet = own(first) && own(second);
    if (facet)
      reportOnce(facet, `${first}-${second}`, `${first} and ${second} cannot both be given`, "keep one of them");
  }
  for (const [clause, name] of (["minLength", "maxLength"] as const).entries()) {
    const facet = own(name);
    if (!facet || !facets.length || facet.value === inherited[name]?.value) continue;
    reportOnce(
      facet,
      `length-minLength-maxLength.${clause + 1}.2`,
      `${name} cannot be given beside length`,
      `remove ${name}`,
    );
  }
  for (const name of BOUND_FACETS) {
    const [facet, same] = [own(name), inherited[name]];
    // An exclusive bound may be repeated, though it lies outside the base's value space.
    if (!facet || (same && compareFacets(facet, same) === 0)) continue;
    const result = parseValue(base, facet.spec.value);
    if (result.ok) continue;
    reportOnce(facet, `${name}-valid-restriction`, `the ${name} value is not one of the base type: ${result.message}`);
  }
  checkTimezone(facets, base, report);
}

/** 1.1 Part 2 §4.3.14.4: only "optional" can be changed, and only if it is not fixed. */
function checkTimezone({ explicitTimezone: facet }: Facets, base: SimpleType, report: ReportRule): void {
  const inherited = base.facets.explicitTimezone;
  if (!facet || !inherited || facet.value === inherited.value) return;
  if (inherited.value === "optional" && !inherited.spec.fixed) return;
  const theirs = `${inherited.spec.fixed ? "fixed " : ""}${show(inherited)} of the base type ${describeType(base)}`;
  report("timezone-valid-restriction", `${show(facet)} changes the ${theirs}`, facet.spec.source);
}
