// The full check of a literal, for those that the quick check on bytes does not settle.
import { idsIn, parseValue, type SimpleType, type Value, type ValueContext, valueKey } from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { FrameStack } from "./frames.js";
import { KeyTable } from "./key-table.js";
import type { Place, Reporter } from "./reporter.js";
import type { ValuePlan } from "./value-plan.js";

export class ValueChecker {
  private ids: KeyTable | undefined;
  /** The references to IDs that have not come yet. */
  private awaited: Map<string, Place[]> | undefined;

  constructor(
    private readonly stack: FrameStack,
    private readonly reporter: Reporter,
  ) {}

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
    for (const [name, places] of this.awaited ?? []) {
      for (const place of places)
        this.reporter.at(place, { code: "cvc-id.1", message: `no element has the ID ${quote(name)}` });
    }
  }

  private noteIds(value: Value, cursor: XmlCursor, attribute: AttributeView | undefined): void {
    this.ids ??= new KeyTable();
    this.awaited ??= new Map();
    for (const { kind, name } of idsIn(value)) {
      if (kind === "ID") {
        const earlier = this.ids.add(name, this.stack.top.line);
        this.awaited.delete(name);
        if (earlier === undefined) continue;
        const message = `the ID ${quote(name)} is already used on line ${earlier}`;
        this.reporter.atAttribute(cursor, attribute, { code: "cvc-id.2", message, source: this.declaredAt(attribute) });
      } else if (this.ids.lineOf(name) === undefined) {
        const place = this.reporter.placeHere(cursor, attribute);
        if (place && !this.awaited.get(name)?.push(place)) this.awaited.set(name, [place]);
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
