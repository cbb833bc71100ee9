// The binary operators below `and`, with their precedence (XPath §A.4).
import type { Expression, Relation } from "./tree.js";

type Binary = Extract<Expression, { left: Expression }>;
type KindAndOperator<Each> = Each extends Binary ? Pick<Each, "kind" | "operator"> : never;

interface BinaryOperator {
  readonly node: KindAndOperator<Binary>;
  /** A higher one binds more tightly. */
  readonly precedence: number;
}

/** Operators up to this precedence do not chain: `a = b = c` and `1 to 2 to 3` are errors. */
export const LAST_UNCHAINED = 2;

const GENERAL_SYMBOLS: Readonly<Record<Relation, string>> = { eq: "=", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" };

const operators = new Map<string, BinaryOperator>();

function define(precedence: number, node: BinaryOperator["node"], written: string = node.operator): void {
  operators.set(written, { node, precedence });
}

for (const operator of Object.keys(GENERAL_SYMBOLS) as Relation[]) {
  define(1, { kind: "value-comparison", operator });
  define(1, { kind: "general-comparison", operator }, GENERAL_SYMBOLS[operator]);
}
for (const operator of ["is", "<<", ">>"] as const) define(1, { kind: "node-comparison", operator });
define(2, { kind: "range", operator: "to" });
for (const operator of ["+", "-"] as const) define(3, { kind: "arithmetic", operator });
for (const operator of ["*", "div", "idiv", "mod"] as const) define(4, { kind: "arithmetic", operator });
for (const written of ["union", "|"]) define(5, { kind: "set", operator: "union" }, written);
for (const operator of ["intersect", "except"] as const) define(6, { kind: "set", operator });

/** By the word or symbol that writes each. */
export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = operators;
