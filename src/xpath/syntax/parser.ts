// Parses an expression by recursive descent. The numbers in brackets are those of the productions in XPath §A.1.
import { type Decimal, parseDecimal } from "../../datatypes/decimal.js";
import { didYouMean } from "../../support/suggest.js";
import type { StaticContext } from "../context.js";
import type { Atomic } from "../data-model.js";
import { XPathError } from "../errors.js";
import { AXES, type Axis, isAxis } from "../nodes/axes.js";
import { fromDecimal } from "../values/exact.js";
import { decimalItem, doubleItem, stringItem } from "../values/items.js";
import { DECIMAL, INTEGER } from "../values/types.js";
import { BINARY_OPERATORS, LAST_UNCHAINED } from "./operators.js";
import { Scope } from "./scope.js";
import { Tokens, unquote } from "./tokens.js";
import { checkDepth, type Expression, type ExpressionBody, type NodeTest } from "./tree.js";
import { TypeParser } from "./type-parser.js";

/** §A.3: besides the kind tests, these words before "(" are not functions. */
const RESERVED = ["if", "item", "empty-sequence", "typeswitch"];
const ANY_NODE: NodeTest = { kind: "node" };

/** Throws XPathError for a static error. */
export function parseXPath(source: string, context: StaticContext): Expression {
  return new Parser(new Tokens(source), new Scope(context)).parse();
}

class Parser {
  private readonly types: TypeParser;
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
  ) {
    this.types = new TypeParser(tokens, scope);
  }

  parse(): Expression {
    try {
      const expression = this.expression();
      if (this.tokens.peek().kind !== "end") this.tokens.unexpected("an operator");
      if (this.scope.error) throw this.scope.error;
      return expression;
    } catch (error) {
      throw error instanceof XPathError ? error.at(this.tokens.peek()) : error;
    }
  }

  /** The offset of the next token. */
  private here(): number {
    return this.tokens.peek().start;
  }

  /** A node that ends with the last token taken. */
  private node(start: number, body: ExpressionBody): Expression {
    return { ...body, ...this.tokens.spanFrom(start) };
  }

  private list(separator: string, operand: () => Expression): Expression[] {
    const operands = [operand()];
    while (this.tokens.take(separator)) operands.push(operand());
    return operands;
  }

  /** [2] */
  private expression(): Expression {
    const start = this.here();
    const operands = this.list(",", () => this.single());
    return operands.length === 1 ? operands[0] : this.node(start, { kind: "sequence", operands });
  }

  /** [3] */
  private single(): Expression {
    const { tokens } = this;
    checkDepth(++this.depth, tokens.peek());
    const { text, start } = tokens.peek();
    const binds = (text === "for" || text === "some" || text === "every") && tokens.peek(1).text === "$";
    if (binds) tokens.next();
    const result = binds ? this.binding(text, start) : tokens.sees("if", "(") ? this.conditional() : this.logical("or");
    this.depth--;
    return result;
  }

  /** [4] to [6], from a "$" on. Several variables become expressions inside each other. */
  private binding(operator: "for" | "some" | "every", start: number): Expression {
    const { tokens, scope } = this;
    tokens.expect("$");
    const name = scope.name(tokens.expectName("the name of a variable"), "");
    tokens.expect("in");
    const domain = this.single();
    const slot = scope.bound.push(name) - 1;
    checkDepth(++this.depth, domain);
    const hasMore = tokens.take(",");
    if (!hasMore) tokens.expect(operator === "for" ? "return" : "satisfies");
    const body = hasMore ? this.binding(operator, this.here()) : this.single();
    this.depth--;
    scope.bound.pop();
    return this.node(start, { kind: "binding", operator, slot, domain, body });
  }

  /** [7] */
  private conditional(): Expression {
    const { tokens } = this;
    const { start } = tokens.next();
    const test = this.enclosed("(", ")");
    tokens.expect("then");
    const whenTrue = this.single();
    tokens.expect("else");
    return this.node(start, { kind: "if", test, whenTrue, whenFalse: this.single() });
  }

  private enclosed(open: string, close: string): Expression {
    this.tokens.expect(open);
    const inner = this.expression();
    this.tokens.expect(close);
    return inner;
  }

  /** [8] and [9] */
  private logical(operator: "or" | "and"): Expression {
    const start = this.here();
    const operands = this.list(operator, () => (operator === "or" ? this.logical("and") : this.binary(1)));
    return operands.length === 1 ? operands[0] : this.node(start, { kind: "logical", operator, operands });
  }

  /** [10] to [15], by precedence climbing: the operators that bind at least as tightly as `lowest`. */
  private binary(lowest: number): Expression {
    const start = this.here();
    let left = this.typed();
    let highest = Infinity;
    for (;;) {
      const found = BINARY_OPERATORS.get(this.tokens.peek().text);
      if (!found || found.precedence < lowest || found.precedence > highest) return left;
      this.tokens.next();
      left = this.node(start, { ...found.node, left, right: this.binary(found.precedence + 1) });
      highest = found.precedence > LAST_UNCHAINED ? found.precedence : found.precedence - 1;
    }
  }

  /** [16] to [19] */
  private typed(): Expression {
    const { tokens } = this;
    const start = this.here();
    let operand = this.signed();
    for (const operator of ["cast", "castable"] as const) {
      if (!tokens.take(operator, "as")) continue;
      const type = this.scope.castTarget(tokens.expectName("a type"));
      operand = this.node(start, { kind: "cast", operator, operand, type, allowsEmpty: tokens.take("?") });
    }
    for (const operator of ["treat", "instance"] as const) {
      if (!tokens.take(operator, operator === "treat" ? "as" : "of")) continue;
      operand = this.node(start, { kind: "type-test", operator, operand, type: this.types.sequenceType() });
    }
    return operand;
  }

  /** [20] */
  private signed(): Expression {
    const { tokens } = this;
    if (!tokens.sees("-") && !tokens.sees("+")) return this.path();
    const start = this.here();
    let negates = false;
    while (tokens.sees("-") || tokens.sees("+")) if (tokens.next().text === "-") negates = !negates;
    return this.node(start, { kind: "sign", negates, operand: this.path() });
  }

  /** [25] and [26] */
  private path(): Expression {
    const { tokens } = this;
    const { start, end, text } = tokens.peek();
    let left: Expression = text === "/" || text === "//" ? { kind: "root", start, end } : this.step();
    if (text === "/" && !this.isStepAhead(1)) tokens.next();
    else {
      while (tokens.sees("/") || tokens.sees("//")) {
        const slash = tokens.next();
        let right = this.step();
        if (slash.text === "//" && right.kind === "step" && right.axis === "child" && right.predicates.length === 0) {
          // The same nodes, found in one walk and in document order.
          right = { ...right, axis: "descendant" };
        } else if (slash.text === "//") {
          const everyNode = this.node(slash.start, axisStep("descendant-or-self", ANY_NODE, []));
          left = this.node(start, { kind: "path", operator: "/", left, right: everyNode });
        }
        left = this.node(start, { kind: "path", operator: "/", left, right });
      }
    }
    return left;
  }

  /** §A.1.2: a "/" starts a longer path whenever the next token could start a step. */
  private isStepAhead(ahead: number): boolean {
    const { kind, text } = this.tokens.peek(ahead);
    return kind === "symbol" ? ["*", "@", ".", "..", "$", "("].includes(text) : kind !== "end";
  }

  /** [27] to [40] */
  private step(): Expression {
    const { tokens } = this;
    const start = this.here();
    if (tokens.take("..")) return this.node(start, axisStep("parent", ANY_NODE, this.predicates()));
    const axis = this.axis();
    if (axis) {
      const test = this.types.nodeTest(axis === "attribute" || axis === "namespace" ? axis : "element");
      return this.node(start, axisStep(axis, test, this.predicates()));
    }
    let operand = this.primary();
    while (tokens.sees("["))
      operand = this.node(start, { kind: "filter", operand, predicate: this.enclosed("[", "]") });
    return operand;
  }

  /** Takes the axis of a step, which may be implied. Undefined if no axis step stands here. */
  private axis(): Axis | undefined {
    const { tokens } = this;
    if (tokens.take("@")) return "attribute";
    const token = tokens.peek();
    if (token.kind !== "name") return token.kind === "wildcard" || token.text === "*" ? "child" : undefined;
    if (tokens.take(token.text, "::")) {
      if (isAxis(token.text)) return token.text;
      throw new XPathError("XPST0003", `there is no axis ${token.text}`, didYouMean(token.text, Object.keys(AXES))).at(
        token,
      );
    }
    const kind = this.types.kindAhead();
    if (kind) return kind === "attribute" ? kind : "child";
    return tokens.peek(1).text === "(" ? undefined : "child";
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.tokens.sees("[")) predicates.push(this.enclosed("[", "]"));
    return predicates;
  }

  /** [41] to [48] */
  private primary(): Expression {
    const { tokens, scope } = this;
    const { kind, text, start } = tokens.peek();
    if (kind === "string") return this.node(start, { kind: "literal", value: stringItem(unquote(tokens.next())) });
    if (kind === "number") return this.node(start, { kind: "literal", value: numberOf(tokens.next().text) });
    if (tokens.take(".")) return this.node(start, { kind: "context" });
    if (tokens.take("$")) return this.node(start, scope.variable(tokens.expectName("the name of a variable")));
    if (tokens.take("(", ")")) return this.node(start, { kind: "sequence", operands: [] });
    if (text === "(") return this.enclosed("(", ")");
    if (kind !== "name" || RESERVED.includes(text)) tokens.unexpected("an operand");
    const name = tokens.next();
    tokens.expect("(");
    const operands = tokens.sees(")") ? [] : this.list(",", () => this.single());
    tokens.expect(")");
    return this.node(start, scope.call(name, operands));
  }
}

function axisStep(axis: Axis, test: NodeTest, predicates: readonly Expression[]): ExpressionBody {
  return { kind: "step", axis, test, predicates };
}

/** [71] to [73] */
function numberOf(text: string): Atomic {
  if (/e/i.test(text)) return doubleItem(Number(text));
  return decimalItem(fromDecimal(parseDecimal(text) as Decimal), text.includes(".") ? DECIMAL : INTEGER);
}
