// Says why an expression was true or false, by the operands that decided it.
//
// For `@kind = "net" or sum(line) eq @total`, those are the operands of both comparisons that are not constants:
// `@kind`, `sum(line)` and `@total`. Of a false `and`, only the first false part counts, and of a false `every`, only
// the first item that fails. The parts are compiled and evaluated anew, so that a true assertion costs nothing extra.
import { applyWhiteSpace } from "../datatypes/white-space.js";
import { clipped, quote } from "../support/diagnostic.js";
import type { Item, Sequence } from "./data-model.js";
import { XPathError } from "./errors.js";
import type { Evaluation, Evaluator } from "./evaluation.js";
import type { Expression, ExpressionOf } from "./syntax/tree.js";
import { showValue } from "./values/canonical-text.js";
import { isNode } from "./values/items.js";
import { countOf, effectiveBooleanValue, itemAt, sizeOf } from "./values/sequence.js";

/** A part of an expression, and the value that it had. */
export interface Operand {
  /** As the expression writes it, such as "sum(line)". */
  readonly source: string;
  /** The value in words, such as `0.3`, `"EUR"`, `(1, 2)`, `present` or `absent`. */
  readonly value: string;
}

const MOST_OPERANDS = 8;
const MOST_ITEMS = 5;

/** Such as "sum(line) is 0.3, @total is 0.4". */
export function describeOperands(operands: readonly Operand[]): string {
  return operands.map(({ source, value }) => `${source} is ${value}`).join(", ");
}

export class Explanation {
  private readonly found = new Map<string, Operand>();

  constructor(
    private readonly source: string,
    private readonly compile: (expression: Expression) => Evaluator,
    private readonly run: Evaluation,
  ) {}

  of(expression: Expression): Operand[] {
    this.explain(expression);
    return [...this.found.values()];
  }

  private explain(expression: Expression): void {
    if (expression.kind === "logical") {
      const goesOn = expression.operator === "and";
      const decisive = expression.operands.find((operand) => this.truthOf(operand) !== goesOn);
      for (const operand of decisive ? [decisive] : expression.operands) this.explain(operand);
    } else if (expression.kind === "if") {
      this.explain(expression.test);
      const truth = this.truthOf(expression.test);
      if (truth !== undefined) this.explain(truth ? expression.whenTrue : expression.whenFalse);
    } else if (expression.kind === "binding" && expression.operator !== "for") this.explainQuantifier(expression);
    else if (expression.kind === "call" && ["not", "boolean"].includes(expression.definition.name)) {
      this.explain(expression.operands[0]);
    } else for (const operand of this.testedBy(expression)) this.note(operand);
  }

  private explainQuantifier({ operator, slot, domain, body }: ExpressionOf<"binding">): void {
    const items = this.attempt(this.compile(domain)) ?? [];
    for (let i = 0; i < sizeOf(items); i++) {
      this.run.bound[slot] = itemAt<Item>(items, i);
      if (this.truthOf(body) !== (operator === "every")) {
        this.explain(body);
        return;
      }
    }
    this.note(domain);
  }

  /** What a condition looks at. One that is just a value, such as `@id`, looks at itself. */
  private testedBy(expression: Expression): readonly Expression[] {
    switch (expression.kind) {
      case "value-comparison":
      case "general-comparison":
      case "node-comparison":
        return [expression.left, expression.right].flatMap((side) => this.orItsOperands(side));
      case "cast":
      case "type-test":
        return [expression.operand];
      case "call":
        return expression.operands.length > 0 ? expression.operands : [expression];
      default:
        return [expression];
    }
  }

  /** An operand that fails, such as `@a div @b`, has no value to show. Its own operands may. */
  private orItsOperands(expression: Expression): readonly Expression[] {
    if (this.attempt(this.compile(expression))) return [expression];
    return operandsOf(expression).flatMap((operand) => this.orItsOperands(operand));
  }

  private note(expression: Expression): void {
    if (isConstant(expression) || this.found.size === MOST_OPERANDS) return;
    const evaluate = this.compile(expression);
    const value = this.attempt((run) => showSequence(evaluate(run)));
    const source = clipped(applyWhiteSpace("collapse", this.source.slice(expression.start, expression.end)), 80);
    if (value !== undefined) this.found.set(`${source} ${value}`, { source, value });
  }

  private truthOf(expression: Expression): boolean | undefined {
    const evaluate = this.compile(expression);
    return this.attempt((run) => {
      run.spend(expression.end - expression.start);
      return effectiveBooleanValue(evaluate(run));
    });
  }

  /** Undefined if the evaluation fails. */
  private attempt<T>(evaluate: (run: Evaluation) => T): T | undefined {
    const { item, position, size, freeBytes } = this.run;
    try {
      return evaluate(this.run);
    } catch (error) {
      if (error instanceof XPathError) return undefined;
      throw error;
    } finally {
      this.run.setFocus(item, position, size);
      this.run.freeBytes = freeBytes;
    }
  }
}

/** The operands of an expression that does nothing but compute with them. */
function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "arithmetic" || expression.kind === "range") return [expression.left, expression.right];
  if (expression.kind === "sign" || expression.kind === "cast") return [expression.operand];
  return expression.kind === "sequence" || expression.kind === "call" ? expression.operands : [];
}

function isConstant(expression: Expression): boolean {
  if (expression.kind === "literal") return true;
  const operands = operandsOf(expression);
  if (operands.length > 0 || expression.kind === "sequence") return operands.every(isConstant);
  return expression.kind === "call" && ["true", "false"].includes(expression.definition.name);
}

function showSequence(sequence: Sequence): string {
  const size = sizeOf(sequence);
  if (size === 0) return "absent";
  const shown = Array.from({ length: Math.min(size, MOST_ITEMS) }, (_, i) => showItem(itemAt<Item>(sequence, i)));
  if (shown.includes(undefined)) {
    const count = countOf(sequence);
    return count === 1 ? "present" : `present ${count} times`;
  }
  return size === 1
    ? `${shown[0]}`
    : `(${shown.join(", ")}${size > MOST_ITEMS ? ` and ${size - MOST_ITEMS} more` : ""})`;
}

/**
 * Undefined for an element that has no text of its own. Its caller may have left the text out, if the expression
 * only asks whether the element is there.
 */
function showItem(item: Item): string | undefined {
  if (!isNode(item)) return showValue(item);
  if (item.kind === "element" || item.kind === "document") {
    if (item.children.length === 0 || item.children.some(({ kind }) => kind === "element")) return undefined;
  }
  const value = item.typedValue();
  return value && sizeOf(value) > 0 ? showSequence(value) : quote(item.stringValue());
}
