// Checks a literal against a simple type and, if it is not valid, says why in words. read-value.ts does the checking;
// this file turns the fault that it finds into a code, a message and a hint.
import { clipped, listOf, plural, quote } from "../support/diagnostic.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { nearest } from "../support/suggest.js";
import type { XmlElement } from "../xml/tree.js";
import { type CountFacetName, type PatternFacet, RELATIONS } from "./facets.js";
import { lexicalHint } from "./lexical-hints.js";
import { type Fault, isValid, readValue } from "./read-value.js";
import type { SimpleType, ValueContext } from "./simple-type.js";
import type { Value } from "./value.js";
import { applyWhiteSpace } from "./white-space.js";

export interface ValueProblem {
  readonly ok: false;
  readonly code: string;
  /** Starts with the quoted value. The caller adds which element or attribute holds it. */
  readonly message: string;
  readonly hint?: string;
  /** The facet or type in the schema that the value breaks. */
  readonly source?: XmlElement;
}

type ParseResult = { readonly ok: true; readonly value: Value } | ValueProblem;

/** Normalizes the white space of a literal and checks it against a type. */
export function parseValue(type: SimpleType, text: string, context?: ValueContext): ParseResult {
  const value = readValue(type, text, context);
  return value.kind === "fault" ? explain(value) : { ok: true, value };
}

/** The name of a type for a message. An anonymous type is described by what it is derived from. */
export function describeType(type: SimpleType): string {
  let named = type;
  while (!named.name && named.derivation === "restriction" && named.base) named = named.base;
  if (named.name) return `${named.name.namespace === XSD_NAMESPACE ? "xs:" : ""}${named.name.local}`;
  return named.itemType ? `list of ${describeType(named.itemType)}` : "anonymous union";
}

/** Puts a fault into words. */
export function explain(fault: Fault): ValueProblem {
  const { type, text } = fault;
  const subject = text === "" ? "an empty value" : quote(text);
  const problem = (code: string, message: string, hint?: string, source = type.source): ValueProblem => ({
    ok: false,
    code,
    message: `${subject} ${message}`,
    ...(hint && { hint }),
    ...(source && { source }),
  });
  switch (fault.rule) {
    case "form":
      return problem("cvc-datatype-valid.1.2.1", `is not a valid xs:${type.builtin}`, lexicalHint(type, text));
    case "entity":
      return problem("cvc-simple-type.2.1", "is not an unparsed entity that the DTD declares");
    case "item": {
      const cause = explain(fault.cause);
      return { ...cause, message: `${cause.message} (item ${fault.index + 1} of the list)` };
    }
    case "union": {
      const causes = memberFaults(fault);
      if (causes.length === 0)
        return problem("cvc-datatype-valid.1.2.3", "is not allowed, since xs:error has no values");
      const expected = listOf([...new Set(causes.map(expectation))], "or", 6);
      const hints = causes.slice(0, 6).map((cause) => explain(cause).hint);
      const hint = hints.find((each) => each?.startsWith("did you mean"));
      return problem("cvc-datatype-valid.1.2.3", `fits no member of the union; expected ${expected}`, hint);
    }
    case "enumeration": {
      const source = type.facets.enumeration?.values().next().value?.spec.source?.parent;
      const message = `is not allowed; expected ${allowedValues(type)}`;
      return problem("cvc-enumeration-valid", message, spaceHint(fault) ?? nearestValue(type, text), source);
    }
    case "pattern": {
      const hint = anchorHint(fault.pattern) ?? spaceHint(fault);
      const message = `does not match the pattern ${patternText(fault.pattern)}`;
      return problem("cvc-pattern-valid", message, hint, fault.pattern.specs[0].source);
    }
    case "explicitTimezone": {
      const facet = type.facets.explicitTimezone;
      const [message, hint] =
        facet?.value === "required"
          ? ["must have a time zone", "add Z, or an offset such as +01:00"]
          : ["must not have a time zone"];
      return problem("cvc-explicitTimezone-valid", message, hint, facet?.spec.source);
    }
    case "assertion": {
      const { value: test, spec } = fault.assertion;
      return problem(
        "cvc-assertions-valid",
        failsAssertion(spec.value, test.explain(fault.value, fault.limits)),
        spec.message,
        spec.source,
      );
    }
    default: {
      const spec = type.facets[fault.rule]?.spec;
      const limit = `${RELATIONS[fault.rule].replace("equal to", "exactly")} ${spec?.value.trim()}`;
      const message =
        "found" in fault
          ? `has ${plural(fault.found, unitOf(type, fault.rule))}; it must have ${limit}`
          : `is out of range for ${describeType(type)}; it must be ${limit}`;
      return problem(`cvc-${fault.rule}-valid`, message, spaceHint(fault), spec?.source);
    }
  }
}

/** The words for a failed assertion, which follow the name of what failed it. */
export function failsAssertion(test: string, explanation: string | undefined): string {
  return `fails the assertion ${describeTest(test)}${explanation ? `: ${explanation}` : ""}`;
}

/** An XPath test on one line, for a message. */
export function describeTest(test: string): string {
  return clipped(applyWhiteSpace("collapse", test), 300);
}

/** The faults of a union's members, with nested unions flattened. */
function memberFaults(fault: Fault): Fault[] {
  return fault.rule === "union" ? fault.causes.flatMap(memberFaults) : [fault];
}

/** What one member of a union would have accepted, in words that can follow "expected". */
function expectation(fault: Fault): string {
  const { type } = fault;
  if (type.facets.enumeration) return allowedValues(type);
  if (fault.rule === "pattern") return `a match of ${patternText(fault.pattern)}`;
  if (fault.rule === "assertion") return `${describeType(type)} with ${describeTest(fault.assertion.spec.value)}`;
  const { rule } = fault;
  if (rule === "form" || rule === "entity" || rule === "item" || rule === "union" || rule === "enumeration") {
    return describeType(type);
  }
  return `${describeType(type)} with ${rule} ${type.facets[rule]?.spec.value.trim()}`;
}

function unitOf({ variety, primitive }: SimpleType, rule: CountFacetName): string {
  if (rule.endsWith("Digits")) return rule === "totalDigits" ? "digit" : "fraction digit";
  return variety === "list" ? "item" : primitive?.endsWith("Binary") ? "byte" : "character";
}

/** The first `most` enumerated literals, so that an error costs the same however long the enumeration is. */
function firstEnumerated(type: SimpleType, most: number): string[] {
  const texts: string[] = [];
  for (const { value } of type.facets.enumeration?.values() ?? []) if (texts.push(value.text) === most) break;
  return texts;
}

function allowedValues(type: SimpleType): string {
  const shown = firstEnumerated(type, 10).map((text) => quote(text));
  const more = (type.facets.enumeration?.size ?? 0) - shown.length;
  return listOf(more > 0 ? [...shown, `${more} more`] : shown);
}

function nearestValue(type: SimpleType, text: string): string | undefined {
  const near = nearest(text, firstEnumerated(type, 2000));
  return near === undefined ? undefined : `did you mean ${quote(near)}?`;
}

function patternText({ specs }: PatternFacet): string {
  const escaped = (space: string) => JSON.stringify(space).slice(1, -1);
  return listOf(specs.map(({ value }) => clipped(value, 200).replace(/[\t\n\r]/g, escaped)));
}

/** For a pattern that was written as if ^ and $ were anchors, as they are in most other languages. */
function anchorHint({ specs }: PatternFacet): string | undefined {
  if (!specs.some(({ value }) => /^\(*\^|\$\)*$/.test(value))) return undefined;
  return "^ and $ are literal characters in an XML Schema pattern, which always matches the whole value; remove them from the pattern";
}

/** For a literal that only its white space makes invalid. */
function spaceHint({ type, text }: Fault): string | undefined {
  const collapsed = applyWhiteSpace("collapse", text);
  if (collapsed === text || !isValid(type, collapsed)) return undefined;
  return "white space counts in this type; the value is valid without the extra white space";
}
