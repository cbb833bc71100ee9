// Fits what a `set` step has computed to the new type of its place. The value stays the same, and only its spelling is
// chosen: the double 1.5E6 is written 1500000 as a decimal, and 2.5 is written 2.50 where a pattern wants two places.
import { atomicTypesIn, isValid, parseValue, type SimpleType } from "../../datatypes/index.js";
import type { TypeMember } from "../../pairing/index.js";
import { effectiveType, type ValueSlot } from "../../schema/index.js";
import { placeOf, quote } from "../../support/diagnostic.js";
import { insertElement, type NodeValue } from "../../xml/edit/index.js";
import {
  historyOf,
  itemValue,
  label,
  type MigratingElement,
  makeElement,
  type NamedItem,
  setValue,
} from "../document/index.js";
import type { Journal } from "../journal.js";
import type { ComputedValue } from "../xpath/evaluator.js";

/** Zeros are added to a number until it has this many places, where only that makes it valid. */
const MOST_PLACES = 18;

/** The values as XPath writes them, with a space between each two. */
export function joinedValue(values: readonly ComputedValue[]): NodeValue {
  const tokens = values.some(({ name }) => name) ? values.map(({ name, text }) => name ?? text) : undefined;
  return { value: values.map(({ text }) => text).join(" "), tokens };
}

/** What a `set` step gave the item, unless a later step has changed that. */
function computedFor(item: NamedItem) {
  const computed = item.history?.computed;
  return computed && itemValue(item).value === joinedValue(computed.values).value ? computed : undefined;
}

function isList({ variety, memberTypes }: SimpleType): boolean {
  return variety === "list" || memberTypes.some(isList);
}

/** Where several values went to an element that may repeat and is no list, gives each one an element of its own. */
export function spreadComputed(element: MigratingElement, member: TypeMember | undefined): void {
  const computed = computedFor(element);
  if (!computed || computed.values.length < 2) return;
  if (member && (member.max < 2 || (member.slot && isList(member.slot.type)))) return;
  const { parent, next } = element;
  for (const [i, value] of computed.values.entries()) {
    const own = i === 0 ? element : makeElement(element, element);
    if (i > 0) insertElement(own, parent as MigratingElement, next);
    setValue(own, joinedValue([value]));
    historyOf(own).computed = { step: computed.step, values: [value] };
  }
}

/** Returns false if the item's value is not a computed one. Loss is never allowed here, since the plan is at fault. */
export function fitComputed(journal: Journal, item: NamedItem, slot: ValueSlot, member: TypeMember): boolean {
  const computed = computedFor(item);
  if (!computed) return false;
  const { step, values } = computed;
  const type = effectiveType(slot);
  const origin = `the "select" of the step at ${placeOf(step.at)}`;
  const refuse = (message: string, advice: string): true => {
    journal.refuse(item, { code: "migrate-value", message, advice, rule: member.source });
    return true;
  };
  if (values.length > 1 && !isList(type)) {
    const message = `${origin} gives several values for ${label(item)}, which holds one`;
    return refuse(message, "choose one with a predicate such as [1], or join them with string-join()");
  }
  if (values.length > 1 && values.some(({ text }) => !/^[^ \t\r\n]+$/.test(text))) {
    const message = `${origin} gives a value that cannot be one item of the list in ${label(item)}`;
    return refuse(message, "an item of a list must not be empty, or hold white space");
  }
  const implied = item.kind === "element" && itemValue(item).value === "" ? slot.constraint?.lexical : undefined;
  if (implied) {
    const message = `${origin} leaves ${label(item)} empty, which the new schema reads as ${quote(implied)}`;
    return refuse(message, "let the expression give the value that is meant");
  }
  // The validation of the result checks a QName, once its prefix is bound.
  if (values.some(({ name }) => name)) return true;
  const isDecimal = atomicTypesIn(type).some(({ primitive }) => primitive === "decimal");
  const usual = values.map(({ text, decimal }) => (isDecimal && decimal) || text).join(" ");
  const parsed = parseValue(type, usual, ANY_PREFIX);
  const value = parsed.ok ? usual : otherSpellings(values).find((each) => isValid(type, each));
  if (value !== undefined && value !== itemValue(item).value) setValue(item, { value });
  if (value !== undefined || parsed.ok) return true;
  const message = `the new schema refuses the value that ${origin} gives ${label(item)}: ${parsed.message}`;
  return refuse(message, "nothing is rounded or cut unless the expression says so, as with round() or xs:date()");
}

const ANY_PREFIX = { resolvePrefix: () => "" };

/** A number without an exponent, and then with more and more places. A boolean as a digit. */
function otherSpellings(values: readonly ComputedValue[]): string[] {
  return Array.from({ length: MOST_PLACES + 1 }, (_, places) =>
    values
      .map(({ text, decimal, digit }) => {
        if (decimal === undefined || places === 0) return decimal ?? digit ?? text;
        const [whole, fraction = ""] = decimal.split(".");
        return `${whole}.${fraction.padEnd(places, "0")}`;
      })
      .join(" "),
  );
}
