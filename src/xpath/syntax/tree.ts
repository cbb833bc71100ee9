// The syntax tree. Names are resolved, and abbreviations such as `//`, `..` and `string()` are written out.
import type { SimpleType } from "../../datatypes/simple-type.js";
import type { QName } from "../../support/qname.js";
import type { Span } from "../../xml/tree.js";
import type { Atomic, NodeKind, SchemaType, XPathNode } from "../data-model.js";
import { XPathError } from "../errors.js";
import type { FunctionDefinition } from "../functions/definition.js";
import type { Axis } from "../nodes/axes.js";
import type { ArithmeticOperator } from "../values/arithmetic.js";

/** A part that is absent allows anything. */
export interface NodeTest {
  readonly kind: NodeKind | "node";
  readonly namespace?: string;
  readonly local?: string;
  /** In the place of `namespace`: see `StaticContext.matchesUnprefixed`. */
  readonly matches?: (node: XPathNode) => boolean;
  /** For `schema-element(N)`: the names of the substitution group. */
  readonly names?: readonly QName[];
  readonly type?: SchemaType;
  /** With `type`: whether the element may be nilled. */
  readonly nillable?: boolean;
  /** For `document-node(element(…))`. */
  readonly root?: NodeTest;
}

export type ItemType = NodeTest | { readonly kind: "item" } | { readonly kind: "atomic"; readonly type: SimpleType };

/** An item type, with the fewest and most items. */
export interface SequenceType {
  readonly item: ItemType;
  readonly min: number;
  readonly max: number;
}

export type Relation = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

interface Binary<Kind, Operator> {
  readonly kind: Kind;
  readonly operator: Operator;
  readonly left: Expression;
  readonly right: Expression;
}

export type ExpressionBody =
  | { readonly kind: "literal"; readonly value: Atomic }
  | { readonly kind: "context" }
  | { readonly kind: "root" }
  /** `slot` indexes the variables of the dynamic context. */
  | { readonly kind: "external"; readonly slot: number }
  /** `slot` indexes `Evaluation.bound`. */
  | { readonly kind: "variable"; readonly slot: number }
  | { readonly kind: "sequence"; readonly operands: readonly Expression[] }
  | { readonly kind: "logical"; readonly operator: "and" | "or"; readonly operands: readonly Expression[] }
  | {
      readonly kind: "binding";
      readonly operator: "for" | "some" | "every";
      readonly slot: number;
      readonly domain: Expression;
      readonly body: Expression;
    }
  | { readonly kind: "if"; readonly test: Expression; readonly whenTrue: Expression; readonly whenFalse: Expression }
  | Binary<"value-comparison", Relation>
  | Binary<"general-comparison", Relation>
  | Binary<"node-comparison", "is" | "<<" | ">>">
  | Binary<"range", "to">
  | Binary<"arithmetic", ArithmeticOperator>
  | Binary<"set", "union" | "intersect" | "except">
  | Binary<"path", "/">
  | { readonly kind: "sign"; readonly negates: boolean; readonly operand: Expression }
  | { readonly kind: "step"; readonly axis: Axis; readonly test: NodeTest; readonly predicates: readonly Expression[] }
  | { readonly kind: "filter"; readonly operand: Expression; readonly predicate: Expression }
  | { readonly kind: "call"; readonly definition: FunctionDefinition; readonly operands: readonly Expression[] }
  | {
      readonly kind: "type-test";
      readonly operator: "instance" | "treat";
      readonly operand: Expression;
      readonly type: SequenceType;
    }
  | {
      readonly kind: "cast";
      readonly operator: "cast" | "castable";
      readonly operand: Expression;
      readonly type: SimpleType;
      readonly allowsEmpty: boolean;
    };

export type Expression = ExpressionBody & Span;

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** The parser, the compiler and the closures all recurse into operands, so their depth must be bounded. */
const MAX_DEPTH = 400;

export function checkDepth(depth: number, at: Span): void {
  if (depth <= MAX_DEPTH) return;
  throw new XPathError("limit-xpath-depth", `the expression nests deeper than ${MAX_DEPTH} levels`).at(at);
}
