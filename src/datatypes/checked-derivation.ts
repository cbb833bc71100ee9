// Derives the simple types of a user's schema, and checks the rules that derive.ts takes for granted. Each function
// reports what is wrong and still returns a usable type, so that one run finds every error.
import { quote, startOf } from "../support/diagnostic.js";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../support/limits.js";
import { remember } from "../support/memo.js";
import { ANY_SIMPLE_TYPE, deriveList, deriveRestriction, deriveUnion } from "./derive.js";
import { checkFacets, keepApplicableFacets, reportUnreadable } from "./facet-rules.js";
import { describeType } from "./parse-value.js";
import { liveStates } from "./pattern/counting-automaton.js";
import type {
  FacetSpec,
  ReportRule,
  SimpleDerivation,
  SimpleType,
  SimpleTypeHeader,
  XsdVersion,
} from "./simple-type.js";

/** Restricts a type. It checks Derivation Valid (Restriction, Simple) of Part 1 §3.14.6, and Part 2 §4.3. */
export function restrictType(
  base: SimpleType,
  facets: readonly FacetSpec[],
  header: SimpleTypeHeader,
  report: ReportRule,
  limits: Limits = DEFAULT_LIMITS,
): SimpleType {
  const reportHere: ReportRule = (code, message, source, hint) => report(code, message, source ?? header.source, hint);
  checkFinal(base, "restriction", "st-props-correct.3", reportHere);
  if (base.variety === "any") {
    reportHere(
      "cos-st-restricts.1.1",
      `${describeType(base)} cannot be restricted`,
      undefined,
      "restrict xs:string instead",
    );
    return deriveRestriction(base, [], header);
  }
  const type = deriveRestriction(
    base,
    keepApplicableFacets(base, facets, reportHere),
    header,
    reportUnreadable(reportHere),
  );
  // Most restrictions only enumerate, and no rule compares an enumeration or a pattern with another facet.
  if (type.declaredFacets.some(({ name }) => name !== "enumeration" && name !== "pattern"))
    checkFacets(type.facets, base, reportHere);
  const pattern = type.facets.patterns[base.facets.patterns.length];
  if (!pattern || liveStates(pattern.tree) <= limits.automatonStates) return type;
  const [{ value, source }] = pattern.specs;
  const what = `the pattern ${quote(value)} needs too many states`;
  const { code, message, hint } = limitExceeded(startOf(""), "automatonStates", limits, what);
  reportHere(code, message, source, hint);
  return deriveRestriction(base, [], header);
}

/** Makes a list type. It checks cos-st-restricts.2 of Part 1 §3.14.6. */
export function listType(itemType: SimpleType, header: SimpleTypeHeader, report: ReportRule): SimpleType {
  const reportHere: ReportRule = (code, message, _, hint) => report(code, message, header.source, hint);
  checkFinal(itemType, "list", "cos-st-restricts.2.3.1.1", reportHere);
  const { holdsList } = nestingOf(itemType);
  if (holdsList || itemType.variety === "any") {
    const found = itemType.variety === "union" ? "a union with a list in it" : holdsList ? "a list" : "not atomic";
    reportHere("cos-st-restricts.2.1", `the items of a list must be atomic, but ${describeType(itemType)} is ${found}`);
  }
  return deriveList(holdsList ? ANY_SIMPLE_TYPE : itemType, header);
}

/** Reading a value recurses into nested unions, so their depth must be bounded. */
const MAX_UNION_DEPTH = 200;

/**
 * Makes a union type. It checks cos-st-restricts.3 of Part 1 §3.14.6.
 * @param version that of the schema. The members may not show it, since both versions share xs:anySimpleType.
 */
export function unionType(
  memberTypes: readonly SimpleType[],
  header: SimpleTypeHeader,
  report: ReportRule,
  version: XsdVersion,
): SimpleType {
  const reportHere: ReportRule = (code, message, _, hint) => report(code, message, header.source, hint);
  for (const member of memberTypes) checkFinal(member, "union", "cos-st-restricts.3.3.1.1", reportHere);
  const type = deriveUnion(memberTypes, header);
  const special = version === "1.1" && memberTypes.find(({ variety }) => variety === "any");
  if (special) {
    reportHere(
      "cos-st-restricts.3.1",
      `${describeType(special)} cannot be a member of a union`,
      undefined,
      "use xs:string instead",
    );
  }
  if (nestingOf(type).depth <= MAX_UNION_DEPTH) return type;
  reportHere("limit-union-depth", `the unions nest deeper than ${MAX_UNION_DEPTH} levels`);
  return deriveUnion([ANY_SIMPLE_TYPE], header);
}

function checkFinal(type: SimpleType, derivation: SimpleDerivation, code: string, report: ReportRule): void {
  if (!type.final?.has(derivation)) return;
  const hint = `remove "${derivation}" from its final attribute, or from the schema's finalDefault`;
  report(code, `${describeType(type)} is final for derivation by ${derivation}`, undefined, hint);
}

/** Whether a type is a list or has one among its members at any depth, and how deep its unions nest. */
interface UnionNesting {
  readonly holdsList: boolean;
  readonly depth: number;
}

/** The key is the array of members, because the restrictions of a union share that array with it. */
const nestings = new WeakMap<readonly SimpleType[], UnionNesting>();

function nestingOf({ variety, memberTypes }: SimpleType): UnionNesting {
  if (variety !== "union") return { holdsList: variety === "list", depth: 0 };
  return remember(nestings, memberTypes, () => {
    const members = memberTypes.map(nestingOf);
    const depth = members.reduce((most, member) => Math.max(most, member.depth), 0) + 1;
    return { holdsList: members.some(({ holdsList }) => holdsList), depth };
  });
}
