// Checks the text of an element or attribute in full, where the quick check on its bytes cannot say that it is valid.
// It also keeps the document's IDs, and checks that every IDREF finds one.
import { idsIn, parseValue, type SimpleType, type Value, type ValueContext, valueKey } from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { ForwardReferences } from "./forward-references.js";
import { KeyTable } from "./key-table.js";
import type { LiteralCheck } from "./literal-check.js";
import type { OpenElement, OpenElements } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";

export class ValueChecker {
  private ids: KeyTable | undefined;
  /** The references to IDs that have not come yet. */
  private awaited: ForwardReferences | undefined;

  constructor(
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
  ) {}

  reopen(): void {
    this.ids = this.awaited = undefined;
  }

  /** Checks the value of the current element, or of one of its attributes. Gives undefined if it is invalid. */
  check(
    check: LiteralCheck,
    text: string,
    cursor: XmlCursor,
    attribute?: AttributeView,
    context: ValueContext = cursor,
  ): Value | undefined {
    const result = parseValue(check.type, text, context);
    if (!result.ok) {
      const message = `${this.subject(attribute)}: ${result.message}`;
      this.reporter.atAttribute(cursor, attribute, {
        ...result,
        message,
        source: result.source ?? this.declaredAt(attribute),
      });
      return undefined;
    }
    if (check.holdsIds) this.noteIds(result.value, cursor, attribute);
    return result.value;
  }

  /** Part 1 §3.3.4, cvc-elt.5: checks the text of an element without children against its type and any fixed value. */
  checkContent(element: OpenElement, text: string, cursor: XmlCursor): Value | undefined {
    const { value: check, content, written } = element;
    const { declaration, value: declared } = element.declared;
    const constraint = declaration?.valueConstraint;
    const source = declaration?.source;
    if (text === "" && constraint) {
      if (check) return this.supply(check, constraint, cursor);
      if (content === "mixed" || constraint.lexical === "") return undefined;
      const message = `<${written}> has the ${constraint.variety} value ${quote(constraint.lexical)}, but its xsi:type allows no text`;
      this.reporter.atElement(element, { code: "cvc-elt.5.1.1", message, source });
      return undefined;
    }
    const value = check && this.check(check, text, cursor);
    if (constraint?.variety !== "fixed") return value;
    const differs = check
      ? value && !equalsFixed(value, constraint, check.type, (declared ?? check).type)
      : text !== constraint.lexical;
    if (differs) {
      const message = `<${written}>: ${quote(value?.text ?? text)} is not the fixed value ${quote(constraint.lexical)}`;
      this.reporter.atElement(element, { code: `cvc-elt.5.2.2.2.${check ? 2 : 1}`, message, source });
    }
    return value;
  }

  /** Checks a default or fixed value that stands in for absent text. */
  supply(check: LiteralCheck, constraint: ValueConstraint, cursor: XmlCursor): Value | undefined {
    return this.check(check, constraint.lexical, cursor, undefined, contextOf(constraint, cursor));
  }

  /** Part 1 §3.3.4, cvc-id.1: reports each IDREF whose ID never came. */
  endDocument(): void {
    for (const { key, site } of this.awaited?.missingFrom(this.ids) ?? []) {
      this.reporter.at(site, { code: "cvc-id.1", message: `no element has the ID ${quote(key)}` });
    }
  }

  private noteIds(value: Value, cursor: XmlCursor, attribute: AttributeView | undefined): void {
    this.ids ??= new KeyTable();
    for (const { kind, name } of idsIn(value)) {
      if (kind === "ID") {
        const earlier = this.ids.add(name, this.stack.placeOf(this.stack.top));
        if (earlier === undefined) continue;
        const message = `the ID ${quote(name)} is already used on ${this.stack.describePlace(earlier)}`;
        this.reporter.atAttribute(cursor, attribute, { code: "cvc-id.2", message, source: this.declaredAt(attribute) });
      } else if (!this.ids.has(name)) {
        this.awaited ??= new ForwardReferences(this.stack);
        this.awaited.add(name, "", attribute ? cursor.rangeOf(attribute) : this.stack.top, attribute?.written);
      }
    }
  }

  private subject(attribute: AttributeView | undefined): string {
    return attribute ? `attribute ${attribute.written}` : `<${this.stack.top.written}>`;
  }

  private declaredAt(attribute: AttributeView | undefined) {
    const { declared, type } = this.stack.top;
    return (attribute ? type?.attributes[attribute.name.id] : declared)?.declaration?.source;
  }
}

/** A default or fixed value takes its prefixes from the schema, and its unparsed entities from the document. */
export function contextOf(constraint: ValueConstraint, cursor: XmlCursor): ValueContext {
  return {
    resolvePrefix: (prefix) => (constraint.context ?? cursor).resolvePrefix(prefix),
    isUnparsedEntity: (name) => cursor.isUnparsedEntity(name),
  };
}

/** Whether a value equals the fixed value, when that is read as any of the given types. */
export function equalsFixed(value: Value, { lexical, context }: ValueConstraint, ...types: SimpleType[]): boolean {
  const key = valueKey(value);
  return types.some((type) => {
    const fixed = parseValue(type, lexical, context);
    return fixed.ok && valueKey(fixed.value) === key;
  });
}
