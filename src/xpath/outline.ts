// What can be said of a test without evaluating it: its logic, and the names and constants that it uses.
//
// `@unit = 'kg' and not(note)` has the outline `and(@unit eq "kg", not(count(note) ge 1))`. A part that is no
// comparison is opaque, and is known only by its key. The outline is plain data.
import { append } from "../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { StaticContext } from "./context.js";
import type { Expression, ExpressionOf, Relation } from "./syntax/tree.js";
import { canonicalText } from "./values/canonical-text.js";

export interface Outline {
  /** Equal for expressions that differ only in white space, comments, brackets, prefixes and names of variables. */
  readonly key: string;
  readonly condition: Condition;
  /** The local names in its steps, with `*` for a step that takes any element. */
  readonly names: ReadonlySet<string>;
  readonly literals: readonly string[];
  /** The literals that stand in one comparison with a local name, by that name. */
  readonly literalsBeside: ReadonlyMap<string, readonly string[]>;
  /** Whether it uses a variable of its context, such as `$value`. */
  readonly usesVariables: boolean;
  /** Whether it can tell a node's type from another that gives the same value, as `instance of` and `id` can. */
  readonly seesTypes: boolean;
}

/** An "and" of nothing is true, and an "or" of nothing is false. */
export type Condition =
  | { readonly kind: "and" | "or"; readonly parts: readonly Condition[] }
  | { readonly kind: "not"; readonly part: Condition }
  | ConstantComparison
  /** A comparison of two other expressions. `b gt a` is given as `a lt b`. `key` stands for all but the relation. */
  | { readonly kind: "order"; readonly key: string; readonly relation: Relation }
  /** `@xsi:nil = true()` */
  | { readonly kind: "nil" }
  | { readonly kind: "opaque"; readonly key: string };

export interface ConstantComparison {
  readonly kind: "comparison";
  readonly subject: Subject;
  readonly relation: Relation;
  /** A number is a whole one that even xs:float holds exactly. */
  readonly constant: number | string;
  /** Whether it is written `=` and not `eq`, so that it holds if any item of the subject passes. */
  readonly isGeneral: boolean;
}

type Subject = { readonly key: string } & (
  | { readonly kind: "count"; readonly nodes: NodeSelector }
  | { readonly kind: "attribute"; readonly name: QName }
  | { readonly kind: "variable" | "other" }
);

/** Some of the children or attributes of the context node. An absent part allows any. */
export interface NodeSelector {
  readonly axis: "child" | "attribute";
  readonly namespaces?: readonly string[];
  readonly local?: string;
}

const LARGEST_EXACT = 2 ** 24;
const MIRRORED: Readonly<Record<Relation, Relation>> = { eq: "eq", ne: "ne", lt: "gt", le: "ge", gt: "lt", ge: "le" };

export function outlineOf(tree: Expression, context: StaticContext): Outline {
  const keyOf = (expression: Expression): string => keyIn(expression, context);
  const all = expressionsIn(tree);
  const literalsBeside = new Map<string, string[]>();
  for (const each of all.filter(isComparison)) {
    const parts = expressionsIn(each);
    for (const name of namesIn(parts)) for (const text of literalsIn(parts)) append(literalsBeside, name, text);
  }
  return {
    key: keyOf(tree),
    condition: conditionOf(tree, keyOf),
    names: namesIn(all),
    literals: literalsIn(all),
    literalsBeside,
    usesVariables: all.some(({ kind }) => kind === "external"),
    seesTypes: all.some(
      (each) =>
        each.kind === "type-test" ||
        (each.kind === "step" && each.test.type !== undefined) ||
        (each.kind === "call" && /^(id|idref|element-with-id|deep-equal|nilled)$/.test(each.definition.name)),
    ),
  };
}

/** The expression and all those in it. */
function expressionsIn(tree: Expression): Expression[] {
  const found = [tree];
  const isExpression = (value: unknown): value is Expression =>
    typeof value === "object" && value !== null && "start" in value;
  for (const each of found) found.push(...Object.values(each).flat().filter(isExpression));
  return found;
}

function namesIn(parts: readonly Expression[]): Set<string> {
  return new Set(parts.flatMap((each) => (each.kind === "step" ? (each.test.local ?? "*") : [])));
}

function literalsIn(parts: readonly Expression[]): string[] {
  const texts = parts.flatMap((each) => {
    if (each.kind === "sign") return String(constantOf(each) ?? "") || [];
    return each.kind === "literal" ? canonicalText(each.value) : [];
  });
  return [...new Set(texts)];
}

/** The tree without its spans. Types and functions go by name, and a literal QName by its namespace. */
function keyIn(tree: Expression, { resolvePrefix, defaultNamespace = "" }: StaticContext): string {
  return JSON.stringify(tree, function (this: Expression, field: string, value: unknown) {
    if (field === "start" || field === "end") return undefined;
    if (this.kind === "literal" && field === "value") return [this.value.type.builtin, canonicalText(this.value)];
    if (this.kind === "call" && field === "definition") return this.definition.name;
    const name =
      this.kind === "cast" && this.type.primitive === "QName" && field === "operand" && constantOf(this.operand);
    if (typeof name === "string") {
      const [local, prefix] = name.trim().split(":").reverse();
      return [prefix === undefined ? defaultNamespace : resolvePrefix?.(prefix), local];
    }
    return field === "type" && value && this.kind !== "type-test" ? (value as { name?: QName }).name : value;
  });
}

function isComparison(each: Expression): each is ExpressionOf<"value-comparison" | "general-comparison"> {
  return each.kind === "value-comparison" || each.kind === "general-comparison";
}

function operandsOfCall(expression: Expression, name: string): readonly Expression[] | undefined {
  return expression.kind === "call" && expression.definition.name === name ? expression.operands : undefined;
}

function conditionOf(expression: Expression, keyOf: (expression: Expression) => string): Condition {
  const inner = (each: Expression): Condition => conditionOf(each, keyOf);
  if (expression.kind === "logical") return { kind: expression.operator, parts: expression.operands.map(inner) };
  if (operandsOfCall(expression, "true")) return { kind: "and", parts: [] };
  if (operandsOfCall(expression, "false")) return { kind: "or", parts: [] };
  const [negated] = operandsOfCall(expression, "not") ?? [];
  if (negated) return { kind: "not", part: inner(negated) };
  const [absent] = operandsOfCall(expression, "empty") ?? [];
  const nodes = selectorOf(absent ?? operandsOfCall(expression, "exists")?.[0] ?? expression);
  if (nodes) {
    const relation = absent ? "lt" : "ge";
    return { kind: "comparison", subject: countOf(nodes), relation, constant: 1, isGeneral: false };
  }
  if (!isComparison(expression)) return { kind: "opaque", key: keyOf(expression) };
  const { kind, operator, left, right } = expression;
  const isMirrored = operator === "gt" || operator === "ge";
  const key = [kind, ...(isMirrored ? [right, left] : [left, right]).map(keyOf)].join(" ");
  return (
    comparisonOf(expression, keyOf) ?? { kind: "order", key, relation: isMirrored ? MIRRORED[operator] : operator }
  );
}

function comparisonOf(
  { kind, operator, left, right }: ExpressionOf<"value-comparison" | "general-comparison">,
  keyOf: (expression: Expression) => string,
): Condition | undefined {
  const isGeneral = kind === "general-comparison";
  const isMirrored = constantOf(left) !== undefined;
  const [operand, other] = isMirrored ? [right, left] : [left, right];
  const subject = subjectOf(operand, keyOf(operand));
  const isNil =
    subject.kind === "attribute" && subject.name.namespace === XSI_NAMESPACE && subject.name.local === "nil";
  if (isNil && isGeneral && operator === "eq" && operandsOfCall(other, "true")) return { kind: "nil" };
  const relation = isMirrored ? MIRRORED[operator] : operator;
  const parts: Condition[] = [];
  for (const constant of (isGeneral ? itemsOf(other) : [other]).map(constantOf)) {
    if (constant === undefined || (subject.kind === "count" && typeof constant === "string")) return undefined;
    parts.push({ kind: "comparison", subject, relation, constant, isGeneral: isGeneral && subject.kind !== "count" });
  }
  return parts.length === 1 ? parts[0] : { kind: "or", parts };
}

function itemsOf(expression: Expression): readonly Expression[] {
  return expression.kind === "sequence" ? expression.operands : [expression];
}

function constantOf(expression: Expression): number | string | undefined {
  if (expression.kind === "sign") {
    const number = constantOf(expression.operand);
    return typeof number !== "number" ? undefined : expression.negates ? -number : number;
  }
  if (expression.kind !== "literal") return undefined;
  const text = canonicalText(expression.value);
  if (expression.value.kind === "string") return text;
  const isExact = expression.value.kind === "decimal" && !text.includes(".") && Number(text) < LARGEST_EXACT;
  return isExact ? Number(text) : undefined;
}

function subjectOf(expression: Expression, key: string): Subject {
  const [counted] = operandsOfCall(expression, "count") ?? [];
  const nodes = counted && selectorOf(counted);
  if (nodes) return countOf(nodes);
  const { axis, namespaces, local } = selectorOf(expression) ?? {};
  if (axis === "attribute" && namespaces?.length === 1 && local !== undefined)
    return { kind: "attribute", name: { namespace: namespaces[0], local }, key };
  return { kind: expression.kind === "external" ? "variable" : "other", key };
}

function countOf(nodes: NodeSelector): Subject {
  return { kind: "count", nodes, key: JSON.stringify(nodes) };
}

/** For a step such as `a`, `@a`, `p:*` or `*[namespace-uri() = ('urn:a', 'urn:b')]`. */
function selectorOf(expression: Expression): NodeSelector | undefined {
  if (expression.kind !== "step") return undefined;
  const { axis, test, predicates } = expression;
  if ((axis !== "child" && axis !== "attribute") || test.type || test.names) return undefined;
  if (test.kind !== (axis === "child" ? "element" : "attribute")) return undefined;
  const { namespace, local } = test;
  if (predicates.length === 0) return { axis, namespaces: namespace === undefined ? undefined : [namespace], local };
  const [predicate] = predicates;
  if (predicates.length > 1 || namespace !== undefined) return undefined;
  if (predicate.kind !== "general-comparison" || predicate.operator !== "eq") return undefined;
  if (!operandsOfCall(predicate.left, "namespace-uri")?.every(({ kind }) => kind === "context")) return undefined;
  const namespaces = itemsOf(predicate.right).map(constantOf);
  return namespaces.every((each) => typeof each === "string") ? { axis, namespaces, local } : undefined;
}
