import { quote, startOf } from "../support/diagnostic.js";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../support/limits.js";
import { ANY_SIMPLE_TYPE, deriveList, deriveRestriction, deriveUnion } from "./derive.js";
import { admitFacets, checkFacets, reportUnreadable } from "./facet-rules.js";
import { describeType } from "./parse-value.js";
import { liveStates } from "./pattern/pattern.js";
import type { FacetSpec, Report, SimpleDerivation, SimpleType, SimpleTypeHeader } from "./simple-type.js";

// Each of these reports what is wrong and still gives a usable type, so that one run finds every error.

/** Part 1 §3.14.6, Derivation Valid (Restriction, Simple), and the constraints of Part 2 §4.3. */
export function restrictType(
  base: SimpleType,
  facets: readonly FacetSpec[],
  header: SimpleTypeHeader,
  report: Report,
  limits: Limits = DEFAULT_LIMITS,
): SimpleType {
  const placed: Report = (code, message, source, hint) => report(code, message, source ?? header.source, hint);
  checkFinal(base, "restriction", "st-props-correct.3", placed);
  if (base.variety === "any") {
    placed("cos-st-restricts.1.1", "xs:anySimpleType cannot be restricted", undefined, "restrict xs:string instead");
    return deriveRestriction(base, [], header);
  }
  const type = deriveRestriction(base, admitFacets(base, facets, placed), header, reportUnreadable(placed));
  if (type.facets !== base.facets) checkFacets(type.facets, base, placed);
  const pattern = type.facets.patterns[base.facets.patterns.length];
  if (!pattern || liveStates(pattern.tree) <= limits.automatonStates) return type;
  const [{ value, source }] = pattern.specs;
  const what = `the pattern ${quote(value)} needs too many states`;
  const { code, message, hint } = limitExceeded(startOf(""), "automatonStates", limits, what);
  placed(code, message, source, hint);
  return deriveRestriction(base, [], header);
}

/** Part 1 §3.14.6, cos-st-restricts.2. */
export function listType(itemType: SimpleType, header: SimpleTypeHeader, report: Report): SimpleType {
  const placed: Report = (code, message, _, hint) => report(code, message, header.source, hint);
  checkFinal(itemType, "list", "cos-st-restricts.2.3.1.1", placed);
  const { holdsList } = shapeOf(itemType);
  if (holdsList || itemType.variety === "any") {
    const found = itemType.variety === "union" ? "a union with a list in it" : holdsList ? "a list" : "not atomic";
    placed("cos-st-restricts.2.1", `the items of a list must be atomic, but ${describeType(itemType)} is ${found}`);
  }
  return deriveList(holdsList ? ANY_SIMPLE_TYPE : itemType, header);
}

/** Reading a value recurses on the nesting of unions. */
const MAX_UNION_DEPTH = 200;

/** Part 1 §3.14.6, cos-st-restricts.3. */
export function unionType(memberTypes: readonly SimpleType[], header: SimpleTypeHeader, report: Report): SimpleType {
  const placed: Report = (code, message, _, hint) => report(code, message, header.source, hint);
  for (const member of memberTypes) checkFinal(member, "union", "cos-st-restricts.3.3.1.1", placed);
  const type = deriveUnion(memberTypes, header);
  if (shapeOf(type).depth <= MAX_UNION_DEPTH) return type;
  placed("limit-union-depth", `the unions nest deeper than ${MAX_UNION_DEPTH} levels`);
  return deriveUnion([ANY_SIMPLE_TYPE], header);
}

function checkFinal(type: SimpleType, derivation: SimpleDerivation, code: string, report: Report): void {
  if (!type.final?.has(derivation)) return;
  const hint = `remove "${derivation}" from its final attribute, or from the schema's finalDefault`;
  report(code, `${describeType(type)} is final for derivation by ${derivation}`, undefined, hint);
}

interface Shape {
  readonly holdsList: boolean;
  readonly depth: number;
}

/** By the array of members, which the restrictions of a union share with it. */
const shapes = new WeakMap<readonly SimpleType[], Shape>();

function shapeOf({ variety, memberTypes }: SimpleType): Shape {
  if (variety !== "union") return { holdsList: variety === "list", depth: 0 };
  let shape = shapes.get(memberTypes);
  if (!shape) {
    const members = memberTypes.map(shapeOf);
    const depth = members.reduce((most, member) => Math.max(most, member.depth), 0) + 1;
    shape = { holdsList: members.some(({ holdsList }) => holdsList), depth };
    shapes.set(memberTypes, shape);
  }
  return shape;
}
