// Evaluates a plan's expressions on one document. That happens before any step has changed it.
import type { Schema } from "../../schema/index.js";
import { placeOf, quote } from "../../support/diagnostic.js";
import { isLimitOfTest } from "../../support/errors.js";
import { type QName, sameName } from "../../support/qname.js";
import { NOT_XML_CHARACTER } from "../../xml/escape.js";
import {
  type Atomic,
  canonicalText,
  type DynamicContext,
  describeItem,
  type Item,
  isNode,
  untypedItem,
  viewDocument,
  withoutExponent,
  XPathError,
  type XPathNode,
  xmlNodeOf,
} from "../../xpath/index.js";
import { limitOfXPath } from "../budgets.js";
import { label, type MigratingElement, type MigratingItem, type NamedItem } from "../document/index.js";
import type { Journal } from "../journal.js";
import type { PlanExpression } from "./expression.js";
import { oldTypes } from "./old-types.js";

/** One item of a result, in each way that it can be written. */
export interface ComputedValue {
  /** As a cast to xs:string gives it. */
  readonly text: string;
  /** A finite number, without an exponent. */
  readonly decimal?: string;
  /** A boolean, as 1 or 0. */
  readonly digit?: string;
  readonly name?: QName & { readonly prefix: string };
}

export interface Computation {
  readonly values: readonly ComputedValue[];
  /** The elements and attributes whose values were read on the way. */
  readonly read: ReadonlySet<NamedItem>;
}

/** After an error in an expression, the document is refused, and the result is false or undefined. */
export interface PlanEvaluator {
  holds(predicate: PlanExpression, item: MigratingItem, position: number, size: number): boolean;
  compute(select: PlanExpression, item: MigratingItem): Computation | undefined;
}

const TYPE_ADVICE = "each value has its type in the old schema; cast one that needs another, as with xs:decimal(.)";
const VALUE_ADVICE = 'correct the document, or let the expression allow for it, as with "if" or "castable as"';

export class DocumentEvaluator implements PlanEvaluator {
  /** The node of each element whose parent has been looked into. */
  private readonly nodes = new Map<unknown, XPathNode>();
  private read: Set<NamedItem> | undefined;

  constructor(
    private readonly journal: Journal,
    schema: Schema,
    private readonly context: DynamicContext,
  ) {
    const annotations = oldTypes(schema, (item) => this.read?.add(item));
    this.nodes.set(journal.document.top, viewDocument(journal.document, annotations));
  }

  holds(predicate: PlanExpression, item: MigratingItem, position: number, size: number): boolean {
    const context = { ...this.context, position, size };
    this.read = undefined;
    return this.attempt(predicate, item, (node) => predicate.compiled.selects(node, context)) ?? false;
  }

  compute(select: PlanExpression, item: MigratingItem): Computation | undefined {
    const read = new Set<NamedItem>();
    this.read = read;
    return this.attempt(select, item, (node) => ({
      values: select.compiled.evaluate(node, this.context).flatMap(atomize).map(spell),
      read,
    }));
  }

  /** Throws FileError where the expression passes a limit. */
  private attempt<T>(expression: PlanExpression, item: MigratingItem, evaluate: (node: XPathNode) => T): T | undefined {
    const node = this.nodeOf(item);
    try {
      return node && evaluate(node);
    } catch (error) {
      if (!(error instanceof XPathError)) throw error;
      const { code, message, hint } = error;
      const what = `${quote(expression.text)} at ${placeOf(expression.at)}`;
      if (isLimitOfTest(error)) throw limitOfXPath(this.journal.locate(item), what, error);
      this.journal.refuse(item, {
        code: "migrate-xpath",
        message: `${what} fails for ${label(item)}: ${message} (${code})`,
        advice: hint ?? (code === "XPTY0004" ? TYPE_ADVICE : VALUE_ADVICE),
      });
      return undefined;
    }
  }

  /** Undefined for the text of an element that has none. */
  private nodeOf(item: MigratingItem): XPathNode | undefined {
    if (item.kind === "element") return this.nodeOfElement(item);
    const owner = this.nodeOfElement(item.parent);
    if (item.kind === "attribute") return owner.attributes.find(({ name }) => name && sameName(name, item));
    const texts = owner.children.filter(({ kind }) => kind === "text");
    if (texts.length < 2) return texts[0];
    // A plan takes an element's text as one item, even where comments or children stand in it.
    const stringValue = (): string => texts.map((text) => text.stringValue()).join("");
    return Object.assign(Object.create(texts[0]), { stringValue, typedValue: () => untypedItem(stringValue()) });
  }

  private nodeOfElement(element: MigratingElement): XPathNode {
    const unseen: MigratingElement[] = [];
    for (let at = element; !this.nodes.has(at); at = at.parent as MigratingElement) unseen.push(at);
    for (const { parent } of unseen.reverse()) {
      for (const child of this.nodes.get(parent)?.children ?? [])
        if (child.kind === "element") this.nodes.set(xmlNodeOf(child), child);
    }
    return this.nodes.get(element) as XPathNode;
  }
}

function atomize(item: Item): Atomic | readonly Atomic[] {
  const value = isNode(item) ? item.typedValue() : item;
  if (value !== undefined) return value;
  const hint = 'a "select" gives values; to take an element with its content, use "move" or "copy"';
  throw new XPathError("FOTY0012", `${describeItem(item)} has only child elements, and so no value`, hint);
}

function spell(item: Atomic): ComputedValue {
  const text = canonicalText(item);
  if (NOT_XML_CHARACTER.test(text)) throw new XPathError("FOCH0001", "the result has a character that XML cannot hold");
  if (item.kind === "qname") return { text, name: item.value };
  if (item.kind === "boolean") return { text, digit: item.value ? "1" : "0" };
  const isNumber =
    item.kind === "decimal" || ((item.kind === "float" || item.kind === "double") && Number.isFinite(item.value));
  return isNumber ? { text, decimal: withoutExponent(item) } : { text };
}
