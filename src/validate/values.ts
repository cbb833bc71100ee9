// The full check of a literal, for those that the quick check on bytes does not settle.
import { idsIn, parseValue, type SimpleType, type Value, type ValueContext, valueKey } from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { Frame, FrameStack } from "./frames.js";
import { KeyTable } from "./key-table.js";
import { References } from "./references.js";
import type { Reporter } from "./reporter.js";
import type { ValuePlan } from "./value-plan.js";

export class ValueChecker {
  private ids: KeyTable | undefined;
  /** The references to IDs that have not come yet. */
  private awaited: References | undefined;

  constructor(
    private readonly stack: FrameStack,
    private readonly reporter: Reporter,
  ) {}

  reopen(): void {
    this.ids = this.awaited = undefined;
  }

  /** Checks the value of the current element, or of one of its attributes. Gives nothing for an invalid one. */
  check(
    plan: ValuePlan,
    text: string,
    cursor: XmlCursor,
    attribute?: AttributeView,
    context: ValueContext = cursor,
  ): Value | undefined {
    const result = parseValue(plan.type, text, context);
    if (!result.ok) {
      const message = `${this.subject(attribute)}: ${result.message}`;
      this.reporter.atAttribute(cursor, attribute, {
        ...result,
        message,
        source: result.source ?? this.declaredAt(attribute),
      });
      return undefined;
    }
    if (plan.holdsIds) this.noteIds(result.value, cursor, attribute);
    return result.value;
  }

  /** Part 1 §3.3.4, cvc-elt.5: the text of an element without children, with its default or fixed value. */
  checkContent(frame: Frame, text: string, cursor: XmlCursor): Value | undefined {
    const { value: plan, content, written } = frame;
    const { declaration, value: declared } = frame.plan;
    const constraint = declaration?.valueConstraint;
    const source = declaration?.source;
    if (text === "" && constraint) {
      if (plan) return this.supply(plan, constraint, cursor);
      if (content === "mixed" || constraint.lexical === "") return undefined;
      const message = `<${written}> has the ${constraint.variety} value ${quote(constraint.lexical)}, but its xsi:type allows no text`;
      this.reporter.atElement(frame, { code: "cvc-elt.5.1.1", message, source });
      return undefined;
    }
    const value = plan && this.check(plan, text, cursor);
    if (constraint?.variety !== "fixed") return value;
    const differs = plan
      ? value && !equalsFixed(value, constraint, plan.type, (declared ?? plan).type)
      : text !== constraint.lexical;
    if (differs) {
      const message = `<${written}>: ${quote(value?.text ?? text)} is not the fixed value ${quote(constraint.lexical)}`;
      this.reporter.atElement(frame, { code: `cvc-elt.5.2.2.2.${plan ? 2 : 1}`, message, source });
    }
    return value;
  }

  /** Supplies a default or fixed value, whose prefixes are the schema's and whose entities are the document's. */
  supply(plan: ValuePlan, constraint: ValueConstraint, cursor: XmlCursor): Value | undefined {
    const context: ValueContext = {
      resolvePrefix: (prefix) => (constraint.context ?? cursor).resolvePrefix(prefix),
      isUnparsedEntity: (name) => cursor.isUnparsedEntity(name),
    };
    return this.check(plan, constraint.lexical, cursor, undefined, context);
  }

  /** Part 1 §3.3.4, cvc-id.1. */
  endDocument(): void {
    for (const { key, place } of this.awaited?.missingFrom(this.ids) ?? []) {
      this.reporter.at(place, { code: "cvc-id.1", message: `no element has the ID ${quote(key)}` });
    }
  }

  private noteIds(value: Value, cursor: XmlCursor, attribute: AttributeView | undefined): void {
    this.ids ??= new KeyTable();
    for (const { kind, name } of idsIn(value)) {
      if (kind === "ID") {
        const earlier = this.ids.add(name, this.stack.top.line);
        if (earlier === undefined) continue;
        const message = `the ID ${quote(name)} is already used on line ${earlier}`;
        this.reporter.atAttribute(cursor, attribute, { code: "cvc-id.2", message, source: this.declaredAt(attribute) });
      } else if (!this.ids.has(name)) {
        this.awaited ??= new References(this.stack);
        this.awaited.add(name, "", attribute ? cursor.positionOf(attribute) : this.stack.top, attribute?.written);
      }
    }
  }

  private subject(attribute: AttributeView | undefined): string {
    return attribute ? `attribute ${attribute.written}` : `<${this.stack.top.written}>`;
  }

  private declaredAt(attribute: AttributeView | undefined) {
    const { plan, type } = this.stack.top;
    return (attribute ? type?.attributes[attribute.name.id] : plan)?.declaration?.source;
  }
}

/** Whether a value equals a fixed one, read as any of the given types. */
export function equalsFixed(value: Value, { lexical, context }: ValueConstraint, ...types: SimpleType[]): boolean {
  const key = valueKey(value);
  return types.some((type) => {
    const fixed = parseValue(type, lexical, context);
    return fixed.ok && valueKey(fixed.value) === key;
  });
}
