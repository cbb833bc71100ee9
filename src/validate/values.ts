// Checks the text of an element or attribute in full, where the quick check on its bytes cannot say that it is valid.
import {
  parseValue,
  type SimpleType,
  type Value,
  type ValueContext,
  type ValueProblem,
  valueKey,
} from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { IdChecker } from "./ids.js";
import type { LiteralCheck } from "./literal-check.js";
import type { OpenElement, OpenElements } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";
import { asUnchecked } from "./xpath-tests.js";

/** XSD 1.1 Part 2 §3.3.19 moves this error from the schema to the document that has such a value. */
const BARE_NOTATION: ValueProblem = {
  ok: false,
  code: "enumeration-required-notation",
  message: "xs:NOTATION itself has no valid value",
  hint: "the schema must restrict it with an enumeration of its notations",
};

export class ValueChecker {
  private ids: IdChecker | undefined;

  constructor(
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
    private readonly isXsd11: boolean,
  ) {}

  reopen(): void {
    this.ids = undefined;
  }

  /** Checks the value of the current element, or of one of its attributes. Gives undefined if it is invalid. */
  check(check: LiteralCheck, text: string, cursor: XmlCursor, attribute?: AttributeView): Value | undefined {
    const value = this.parse(check, text, cursor, attribute, cursor);
    if (value && check.holdsIds) this.idChecker().note(value, cursor, attribute, attribute !== undefined);
    return value;
  }

  private parse(
    check: LiteralCheck,
    text: string,
    cursor: XmlCursor,
    attribute: AttributeView | undefined,
    context: ValueContext,
  ): Value | undefined {
    const result = this.resultOf(check.type, text, context);
    if (!result.ok) {
      const message = `${this.subject(attribute)}: ${result.message}`;
      this.reporter.atAttribute(cursor, attribute, {
        ...result,
        message,
        source: result.source ?? this.stack.top.declaredAt(attribute),
      });
      return undefined;
    }
    return result.value;
  }

  private resultOf(type: SimpleType, text: string, context: ValueContext): ReturnType<typeof parseValue> {
    if (!this.isXsd11) return parseValue(type, text, context);
    if (type.primitive === "NOTATION" && !type.facets.enumeration) return BARE_NOTATION;
    try {
      return parseValue(type, text, context);
    } catch (error) {
      throw asUnchecked(error, this.stack);
    }
  }

  /** Part 1 §3.3.4, cvc-elt.5: checks the text of an element without children against its type and any fixed value. */
  checkContent(element: OpenElement, text: string, cursor: XmlCursor): Value | undefined {
    const { value: check, content, written } = element;
    const { declaration, value: declared } = element.declared;
    const constraint = declaration?.valueConstraint;
    const source = declaration?.source;
    if (text === "" && constraint) {
      if (check) return this.supply(check, constraint, cursor, "element");
      if (content === "mixed" || constraint.lexical === "") return undefined;
      const message = `<${written}> has the ${constraint.variety} value ${quote(constraint.lexical)}, but its xsi:type allows no text`;
      this.reporter.atElement(element, { code: "cvc-elt.5.1.1", message, source });
      return undefined;
    }
    const value = check && this.check(check, text, cursor);
    if (constraint?.variety !== "fixed") return value;
    const differs = check
      ? value && !this.hasFixedValue(value, constraint, check.type, (declared ?? check).type)
      : text !== constraint.lexical;
    if (differs) {
      const message = `<${written}>: ${quote(value?.text ?? text)} is not the fixed value ${quote(constraint.lexical)}`;
      this.reporter.atElement(element, { code: `cvc-elt.5.2.2.2.${check ? 2 : 1}`, message, source });
    }
    return value;
  }

  /** An `xsi:type` may have assertions that the fixed value has not met before. */
  private hasFixedValue(value: Value, constraint: ValueConstraint, ...types: SimpleType[]): boolean {
    try {
      return equalsFixed(value, constraint, ...types);
    } catch (error) {
      throw asUnchecked(error, this.stack);
    }
  }

  /** Checks a default or fixed value that stands in for absent text. */
  supply(
    check: LiteralCheck,
    constraint: ValueConstraint,
    cursor: XmlCursor,
    holder: "element" | "attribute",
  ): Value | undefined {
    const value = this.parse(check, constraint.lexical, cursor, undefined, contextOf(constraint, cursor));
    if (value && check.holdsIds) this.idChecker().note(value, cursor, undefined, holder === "attribute");
    return value;
  }

  endDocument(): void {
    this.ids?.endDocument();
  }

  private idChecker(): IdChecker {
    this.ids ??= new IdChecker(this.stack, this.reporter, this.isXsd11);
    return this.ids;
  }

  private subject(attribute: AttributeView | undefined): string {
    return attribute ? `attribute ${attribute.written}` : `<${this.stack.top.written}>`;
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
