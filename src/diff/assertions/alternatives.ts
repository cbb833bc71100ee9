// Compares the type alternatives of two element declarations (XSD 1.1 Part 1 §3.12).
//
// The tests see only untyped attributes, so a test means the same on both sides. A "row" of a table is an alternative,
// or the default at its end. Each old row is compared with each new row that one element may be given: with
// `@k = 'a'` on one side and `@k = ('a', 'b')` on the other, the old default meets the new alternative.
import { sampleContext } from "../../datatypes/compare/index.js";
import { isValid } from "../../datatypes/index.js";
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import {
  attributeSlot,
  type ElementDeclaration,
  effectiveType,
  isErrorType,
  type TypeAlternative,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import type { Condition } from "../../xpath/index.js";
import {
  type ComponentPair,
  type Difference,
  HARMLESS,
  noFindings,
  type PairEdge,
  type PairFindings,
  type SchemaComparison,
} from "../compare/pairs.js";
import { describeTypeChange, tag } from "../compare/wording.js";
import type { SchemaView } from "../view/view.js";
import { pairTests, quotedTest } from "./changed-tests.js";

export interface Row {
  /** Absent for the default. */
  readonly alternative?: TypeAlternative;
  /** The alternatives before it, whose tests are not true. */
  readonly passed: readonly TypeAlternative[];
  /** The element's declaration, with the row's type in the place of the table. */
  readonly declaration: ElementDeclaration;
}

/** A declaration without a table has one row. */
export const rowsOf = memoized((declaration: ElementDeclaration): readonly Row[] => {
  const { typeTable, ...plain } = declaration;
  if (!typeTable) return [{ passed: [], declaration }];
  const { alternatives, defaultType } = typeTable;
  return [...alternatives, undefined].map((alternative, i) => ({
    alternative,
    passed: alternatives.slice(0, i),
    declaration: { ...plain, type: alternative?.type ?? defaultType },
  }));
});

const conditionOf = ({ test }: TypeAlternative): Condition => test.compiled.outline().condition;

/** The pairs of an old and a new row, less those that surely no element is given. */
export function meetingRows(declarations: Both<ElementDeclaration>): Both<Row>[] {
  const contradicts = ({ alternative }: Row, other: Row): boolean => {
    if (!alternative) return false;
    const { implies, excludes } = alternative.test.library;
    const own = conditionOf(alternative);
    if (other.alternative && excludes(own, conditionOf(other.alternative), true)) return true;
    const parts = other.passed.map(conditionOf);
    const isTaken = (each: Condition): boolean =>
      parts.some((part) => implies(each, part, true)) || (each.kind === "or" && each.parts.every(isTaken));
    return isTaken(own);
  };
  const [olds, news] = declarations.map(rowsOf);
  return olds.flatMap((a) =>
    news.flatMap((b): Both<Row>[] => (contradicts(a, b) || contradicts(b, a) ? [] : [[a, b]])),
  );
}

export function compareAlternatives(
  comparison: SchemaComparison,
  declarations: Both<ElementDeclaration>,
): PairFindings {
  const found = noFindings();
  const tables = both((side) => declarations[side].typeTable?.alternatives ?? []);
  const pairs = pairTests(tables, ({ test }) => test.compiled.outline());
  // The defaults are a pair too, which has no tests.
  const entries = [...pairs, { pair: [undefined, undefined] as const, isSame: true }].map((entry) => ({
    ...entry,
    covered: [] as PairEdge[],
  }));
  const entryOf = (side: Side, { alternative }: Row) =>
    (alternative && entries.find(({ pair }) => pair[side] === alternative)) ?? entries[pairs.length];
  const reordered: PairEdge[] = [];
  for (const rows of meetingRows(declarations)) {
    const edge = edgeBetween(comparison, rows);
    const [a, b] = both((side) => entryOf(side, rows[side]));
    const isPaired =
      a === b &&
      areAlike(
        comparison,
        both((side) => rows[side].declaration.type),
      );
    const isDefault = a === b && !rows[0].alternative && !rows.some((row) => isErrorType(row.declaration.type));
    if (isPaired || isDefault) found.edges.push(edge);
    else ([b, a].find(({ isSame }) => !isSame || a === b)?.covered ?? reordered).push(edge);
  }
  const subject = tag(declarations[1].name);
  const note = (id: Difference["id"], detail: string, edges: PairEdge[], pair?: Both<TypeAlternative | undefined>) =>
    found.differences.push({
      id,
      key: [...declarations, ...(pair ?? [])],
      subject,
      detail,
      sources: both((side) => pair?.[side]?.source ?? declarations[side].source),
      against: HARMLESS,
      covers: () => edges,
      // Two tests that moved and changed may only meet through a third, which then has the blame.
      tentative: !pair,
      about: [...declarations, ...(pair ?? [])],
    });
  for (const { pair, isSame, covered } of entries) {
    const [was, is] = pair;
    const types = both(
      (side) => pair[side]?.type ?? declarations[side].typeTable?.defaultType ?? declarations[side].type,
    );
    const [before, after] = both((side) => `${nameOf(types[side])} where ${quotedTest(pair[side]?.test.text)}`);
    if (was && is && !isSame) {
      const change = areAlike(comparison, types)
        ? `from ${quotedTest(was.test.text)} to ${quotedTest(is.test.text)}`
        : `from ${before} to ${after}`;
      note("alternative-changed", change, covered, pair);
    } else if (!isSame) note(is ? "alternative-added" : "alternative-removed", is ? after : before, covered, pair);
    else if (covered.length > 0) {
      const when = is ? `where ${quotedTest(is.test.text)}` : "where no test is true";
      note("alternative-changed", `${describeTypeChange(types)} ${when}`, covered, pair);
    }
  }
  if (reordered.length > 0) note("alternative-changed", "its place in the order", reordered);
  return found;
}

function nameOf(type: TypeDefinition): string {
  return type.name ? typeLabel(type) : "an anonymous type";
}

/** Whether two types are versions of one, so that their differences are changes of their own. */
function areAlike(comparison: SchemaComparison, [a, b]: Both<TypeDefinition>): boolean {
  return comparison.counterpart(a, 0) === b || (!a.name && !b.name);
}

function edgeBetween(comparison: SchemaComparison, rows: Both<Row>): PairEdge {
  const declarations = both((side) => rows[side].declaration);
  const tests = rows.flatMap(({ alternative }) => alternative ?? []);
  const isForbidden = both((side) => isErrorType(declarations[side].type));
  const costs = both((side) => {
    const { type } = declarations[side];
    const canPass = (each: TypeAlternative) => canHold(comparison.views[side], declarations[side], conditionOf(each));
    return !isErrorType(type) && tests.every(canPass) ? tests.length : Infinity;
  });
  const shown = tests.at(-1);
  return {
    to: isForbidden.includes(true) ? forbiddenOn(isForbidden, declarations) : comparison.choices(declarations),
    costs,
    label: shown ? `[${quotedTest(shown.test.text).slice(1, -1)}]` : "",
    selects: rows,
  };
}

/** Where one side gives the type xs:error, it refuses every element that the other accepts. */
function forbiddenOn(isForbidden: Both<boolean>, declarations: Both<ElementDeclaration>): ComponentPair {
  const against = both((from) => (isForbidden[opposite(from)] ? { probes: [{}] } : undefined));
  const sources = both((side) => declarations[side].source);
  const difference: Difference = { id: "alternative-changed", key: declarations, subject: "", sources, against };
  return {
    kind: "choice",
    findings: () => ({ ...noFindings(), differences: isForbidden.includes(false) ? [difference] : [] }),
  };
}

/** False where a test needs an attribute, or a value for it, that no type of a valid element allows. */
function canHold(view: SchemaView, declaration: ElementDeclaration, condition: Condition): boolean {
  if (condition.kind === "and") return condition.parts.every((part) => canHold(view, declaration, part));
  if (condition.kind === "or") return condition.parts.some((part) => canHold(view, declaration, part));
  if (condition.kind !== "comparison" || condition.subject.kind !== "attribute") return true;
  const { subject, relation, constant } = condition;
  if (subject.name.namespace === XSI_NAMESPACE || view.isInheritable(subject.name)) return true;
  return view.typesFor(declaration).some((type) => {
    const slot = attributeSlot(view.schema, type, subject.name);
    if (!slot || relation !== "eq" || typeof constant !== "string") return slot !== undefined;
    const allowed = effectiveType(slot);
    return (
      constant.includes(":") || allowed.primitive === "QName" || isValid(allowed, constant, sampleContext(allowed))
    );
  });
}
