// Proves that one test is true wherever another is, from their outlines alone.
//
// `@n le 5 and @unit` implies `@n lt 10`. A false answer means "not proved". A test that raises an error is not true,
// so `b` implies `a or b` only if `a` cannot fail: operands are evaluated from left to right.
import type { Condition, ConstantComparison } from "./outline.js";
import type { Relation } from "./syntax/tree.js";

const NEGATED: Readonly<Record<Relation, Relation>> = { eq: "ne", ne: "eq", lt: "ge", le: "gt", gt: "le", ge: "lt" };

/** @param isUntyped whether attributes have no types, as in the test of a type alternative */
export function implies(premise: Condition, goal: Condition, isUntyped = false): boolean {
  const follows = (from: Condition, to: Condition): boolean => implies(from, to, isUntyped);
  if (JSON.stringify(premise) === JSON.stringify(goal)) return true;
  if (goal.kind === "and") return goal.parts.every((part) => follows(premise, part));
  if (premise.kind === "or") return premise.parts.every((part) => follows(part, goal));
  if (premise.kind === "and" && premise.parts.some((part) => follows(part, goal))) return true;
  if (goal.kind === "or") {
    const at = goal.parts.findIndex((part) => follows(premise, part));
    return at >= 0 && goal.parts.slice(0, at).every((part) => onlyCounts(part) || failsAlike(part, goal.parts[at]));
  }
  if (goal.kind === "not") {
    const isContrary =
      premise.kind === "not" ? follows(goal.part, premise.part) : excludes(premise, goal.part, isUntyped);
    return isContrary && onlyCounts(goal.part);
  }
  if (premise.kind === "not" && premise.part.kind === "comparison" && onlyCounts(premise))
    return follows(negated(premise.part), goal);
  if (premise.kind === "order" && goal.kind === "order")
    return premise.key === goal.key && premise.relation === "lt" && goal.relation !== "eq";
  return premise.kind === "comparison" && goal.kind === "comparison" && isNarrower(premise, goal, isUntyped);
}

/** Whether the two are never true together, as `@kind = 'a'` and `@kind = 'b'` are for an untyped attribute. */
export function excludes(a: Condition, b: Condition, isUntyped = false): boolean {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    if (one.kind === "or") return one.parts.every((part) => excludes(part, other, isUntyped));
    if (one.kind === "and" && one.parts.some((part) => excludes(part, other, isUntyped))) return true;
    if (one.kind === "not" && implies(other, one.part, isUntyped)) return true;
  }
  if (a.kind !== "comparison" || b.kind !== "comparison") return false;
  const isOneItem = a.subject.kind === "count" || (isUntyped && a.subject.kind === "attribute");
  return isOneItem && isNarrower(a, { ...negated(b), isGeneral: true }, isUntyped);
}

/** Whether a condition only counts children and attributes. It then reads no value, and cannot fail. */
export function onlyCounts(condition: Condition): boolean {
  if (condition.kind === "comparison") return condition.subject.kind === "count";
  if (condition.kind === "not") return onlyCounts(condition.part);
  return "parts" in condition ? condition.parts.every(onlyCounts) : condition.kind === "nil";
}

/** Whether a number stands in a relation to another. */
export function isRelated(value: number, relation: Relation, constant: number): boolean {
  if (value === constant) return relation === "eq" || relation === "le" || relation === "ge";
  return relation === "ne" || relation[0] === (value < constant ? "l" : "g");
}

function negated(comparison: ConstantComparison): ConstantComparison {
  return { ...comparison, relation: NEGATED[comparison.relation] };
}

/** Whether `a` can be evaluated wherever `b` can, since both compare one attribute or variable in the same way. */
function failsAlike(a: Condition, b: Condition): boolean {
  if (a.kind !== "comparison" || b.kind !== "comparison" || a.subject.kind === "other") return false;
  const isAlike = a.isGeneral === b.isGeneral && a.relation === b.relation && typeof a.constant === typeof b.constant;
  return isAlike && a.subject.key === b.subject.key;
}

function isNarrower(a: ConstantComparison, b: ConstantComparison, isUntyped: boolean): boolean {
  if (a.subject.key !== b.subject.key) return false;
  const [ours, theirs] = [a.constant, b.constant];
  if (typeof ours === "string" || typeof theirs === "string") {
    const isOneString = isUntyped && a.subject.kind === "attribute";
    if (typeof ours !== typeof theirs || (a.isGeneral && !b.isGeneral && !isOneString)) return false;
    if (ours === theirs) return a.relation === b.relation;
    return isOneString && a.relation === "eq" && b.relation === "ne";
  }
  if (a.isGeneral && !b.isGeneral) return false;
  // NaN passes `ne`, and nothing else.
  if (a.relation === "ne" && a.subject.kind !== "count") return b.relation === "ne" && ours === theirs;
  // Either comparison is the same for all numbers between the constants, so one number of each stretch is enough.
  const isCount = a.subject.kind === "count";
  const step = isCount ? 1 : 0.5;
  const numbers = [ours, theirs].flatMap((each) => [each - step, each, each + step]);
  return (isCount ? [0, ...numbers.filter((each) => each > 0)] : numbers).every(
    (each) => !isRelated(each, a.relation, ours) || isRelated(each, b.relation, theirs),
  );
}
