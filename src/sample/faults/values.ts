// Faults in one value. Each wrong text is wrong by a clear margin, so that no validator takes it for right.

import { sampleContext } from "../../datatypes/compare/index.js";
import { stepsFrom } from "../../datatypes/compare/ordered-values.js";
import { fill } from "../../datatypes/compare/samples.js";
import { boundsOf } from "../../datatypes/facets.js";
import { atomicTypesIn, lengthRange, parseValue, type SimpleType } from "../../datatypes/index.js";
import type { BuiltAttribute, BuiltElement, BuiltValue } from "../../instances/index.js";
import { simpleContentOf, usesOf } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { NOT_XML_CHARACTER } from "../../xml/escape.js";
import { plausibleValue } from "../values/plausible.js";
import { type FaultKind, type Mutation, tag } from "./fault.js";

/** No wrong text is made longer than this. */
const LONGEST = 5000;
/** XSD lets a validator refuse or round a decimal with more digits than this. */
const MOST_DIGITS = 18;

interface WrongText {
  readonly kind: FaultKind;
  readonly text: string;
  /** What the validator says of it, starting with the quoted text. */
  readonly message: string;
}

/** The code of the validator's error that each kind of fault must give. */
const CODES: Partial<Record<FaultKind, RegExp>> = {
  "wrong-datatype": /datatype/,
  "not-enumerated": /enumeration/,
  "pattern-mismatch": /pattern/,
  "too-short": /cvc-(minL|l)ength/,
  "too-long": /cvc-(maxL|l)ength/,
  "too-small": /min..clusive/,
  "too-large": /max..clusive/,
  "too-many-digits": /Digits/,
};

export function* mutationsOfValues(element: BuiltElement): Generator<Mutation> {
  const { declaration, type, text, attributeValues } = element;
  for (const [key, attribute] of attributeValues) {
    const use = usesOf(type).get(key);
    const isFixed = use?.valueConstraint?.variety === "fixed";
    // libxml2 overlooks a fixed value that stands on a reference to a global attribute.
    if (!use || (isFixed && use.declaration.scope === "global" && !use.declaration.valueConstraint)) continue;
    yield* mutationsOf(element, attribute, use.declaration.type, isFixed, attribute);
  }
  const textType = simpleContentOf(type);
  if (text && textType) yield* mutationsOf(element, text, textType, declaration.valueConstraint?.variety === "fixed");
}

function* mutationsOf(
  element: BuiltElement,
  { value }: BuiltValue,
  type: SimpleType,
  isFixed: boolean,
  attribute?: BuiltAttribute,
): Generator<Mutation> {
  const subject = attribute ? `the attribute ${attribute.local} of ${tag(element)}` : tag(element);
  const mutation = (kind: FaultKind, description: string, text: string): Mutation => ({
    kind,
    description,
    element,
    apply: (copy) => setValue(copy, attribute, text),
  });
  if (!isFixed) {
    for (const { kind, text, message } of wrongTextsFor(type)) yield mutation(kind, `in ${subject}, ${message}`, text);
    return;
  }
  const other = [0, 1].map((index) => plausibleValue(type, { words: ["other"] }, index)).find((text) => text !== value);
  if (other) yield mutation("not-fixed-value", `${subject} must be ${quote(value)}`, other);
}

/** Sets the text of an element, or the value of the attribute that has the name of `attribute`. */
export function setValue(element: BuiltElement, attribute: QName | undefined, text: string): BuiltElement {
  const target = attribute ? element.attributeValues.get(nameKey(attribute)) : element.text;
  if (target) target.value = text;
  return element;
}

/** For each kind of fault that the type allows, one text that breaks just that rule. */
const wrongTextsFor = memoized((type: SimpleType): readonly WrongText[] => {
  const found = new Map<FaultKind, WrongText>();
  const context = sampleContext(type);
  for (const [kind, text] of proposals(type, plausibleValue(type, { words: ["value"] }, 0) ?? "")) {
    const result = found.has(kind) ? undefined : parseValue(type, text, context);
    if (result && !result.ok && CODES[kind]?.test(result.code))
      found.set(kind, { kind, text, message: result.message });
  }
  return [...found.values()];
});

function* proposals(type: SimpleType, valid: string): Generator<readonly [FaultKind, string]> {
  const { facets, primitive, itemType } = type;
  const atoms = atomicTypesIn(type);
  // libxml2 takes nearly any text for a URI, and passes over stray characters in base64.
  if (!atoms.some((atom) => atom.primitive === "anyURI" || atom.primitive === "base64Binary")) {
    yield ["wrong-datatype", primitive === "string" ? "not a name!" : "wrong"];
    yield ["wrong-datatype", "wrong!"];
  }
  if (atoms.some((atom) => atom.facets.enumeration) || facets.enumeration) {
    for (const text of ["unlisted", "ZZZ", "ZZ", "Z", "99", "7", "0"]) yield ["not-enumerated", text];
  }
  if (facets.enumeration) return;
  if (facets.patterns.length > 0 && valid !== "") {
    const texts = [
      `${valid.slice(0, -1)}!`,
      `!${valid.slice(1)}`,
      `${valid}!`,
      `${valid}0`,
      `${valid}x`,
      valid.slice(1),
    ];
    for (const text of texts) if (text !== "" && !NOT_XML_CHARACTER.test(text)) yield ["pattern-mismatch", text];
  }
  const [min, max] = lengthRange(facets);
  const ofLength = (length: number): string =>
    itemType ? Array(length).fill(valid.split(" ")[0]).join(" ") : fill(type, length);
  if (min > (itemType ? 1 : 0) && min <= LONGEST) yield ["too-short", ofLength(min - 1)];
  if (max < LONGEST) yield ["too-long", ofLength(max + 1)];
  for (const { value, side } of primitive === "duration" ? [] : boundsOf(facets)) {
    // libxml2 compares times wrongly where one has a zone.
    if (primitive === "time" && value.kind === "moment" && value.value.zoned) continue;
    // Two days are more than any time zone can make up for.
    const [text] = stepsFrom(value, -side * (value.kind === "moment" ? 2 : 1));
    if (text && text.length <= MOST_DIGITS + 2) yield [side > 0 ? "too-small" : "too-large", text];
  }
  const { totalDigits, fractionDigits } = facets;
  if (fractionDigits && fractionDigits.value < MOST_DIGITS - valid.length) {
    yield ["too-many-digits", `${valid.split(".")[0]}.${"1".repeat(fractionDigits.value + 1)}`];
  }
  if (totalDigits && totalDigits.value <= MOST_DIGITS) yield ["too-many-digits", "1".repeat(totalDigits.value + 1)];
}
