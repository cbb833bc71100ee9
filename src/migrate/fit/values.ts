// Fits the value of an attribute or element to its new type, and supplies the value of one that was added.
import { parseValue, type ValueContext } from "../../datatypes/index.js";
import type { TypeMember } from "../../pairing/index.js";
import { effectiveType, type ValueSlot } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import type { NodeValue } from "../../xml/edit/index.js";
import { BLANK, mapStepFor } from "../derive/suggested-steps.js";
import { itemValue, label, type MigratingElement, type NamedItem, oldSlotOf, setValue } from "../document/index.js";
import { moveTokens } from "../steps/namespaces.js";
import { fitComputed } from "./computed-values.js";
import { pairAt } from "./find-declaration.js";
import type { FitContext } from "./fit.js";
import { onlyValue, valueForMissing } from "./implied-values.js";
import { missing } from "./problems.js";
import { isBesideNumber, kindOfValueChange } from "./value-changes.js";

/**
 * Whether the slot allows one value only. Such a value can be corrected without a person, so it is checked in every
 * document.
 */
function hasOneValue({ type, constraint }: ValueSlot): boolean {
  return constraint?.variety === "fixed" || type.facets.enumeration?.size === 1;
}

/** Gives an added item the value that the schemas imply, or refuses the document. */
export function fillValue({ journal, pairing }: FitContext, item: NamedItem, member: TypeMember): void {
  const origin = item.parent && pairAt(pairing, item.parent, member.owner)?.origins.get(member);
  const literal = member.slot && valueForMissing(member.slot, origin);
  const moved = (namespace: string): string => (origin && pairing.namespaces.get(namespace)) ?? namespace;
  const tokens = literal?.tokens && moveTokens(literal.tokens, moved);
  if (literal) setValue(item, { ...literal, tokens });
  else journal.refuse(item, missing(journal, item.parent as MigratingElement, label(item), [member]));
}

/**
 * Reports that the only old value of an item gives way to the only new one. A version number is certain to follow, a
 * unit beside a number refuses the document, and anything else is a guess.
 */
export function changeOnlyValue({ journal }: FitContext, item: NamedItem, before: string, slot: ValueSlot): void {
  const after = onlyValue(slot)?.value ?? "";
  const change = `map ${label(item)} from ${quote(before)} to ${quote(after)}`;
  const steps = () => [{ map: journal.selectorOf(item), values: Object.fromEntries([[before, after]]) }];
  const kind = kindOfValueChange(item.local, slot.type, [before, after]);
  if (kind === "unit" && isBesideNumber(item)) {
    journal.refuse(item, {
      code: "migrate-meaning",
      message: `the unit in ${label(item)} changes from ${quote(before)} to ${quote(after)}, which would change what the number beside it means`,
      steps,
      advice: "that step leaves the number as it is, so convert the number too",
    });
  } else if (kind !== "version") journal.guess(item, change, steps);
  journal.change(change, item);
}

/**
 * Leaves a valid value alone, replaces the only old value by the only new one, and otherwise drops the item or refuses
 * the document. Unless the fit is thorough, only a slot with one value is checked.
 */
export function fitValue(context: FitContext, item: NamedItem, slot: ValueSlot, member: TypeMember): void {
  const { journal, thorough } = context;
  if (item.history?.computed && fitComputed(journal, item, slot, member)) return;
  if (!thorough && !hasOneValue(slot) && !item.history?.implied) return;
  const literal = itemValue(item);
  if (item.kind === "element" && literal.value === "" && slot.constraint) return;
  const parsed = parseValue(effectiveType(slot), literal.value, contextOf(literal));
  if (parsed.ok) return;
  const [before, only] = [onlyValue(oldSlotOf(item)), onlyValue(slot)];
  if (before && only) {
    setValue(item, only);
    changeOnlyValue(context, item, before.value, slot);
    return;
  }
  const path = (): string => journal.selectorOf(item);
  const hadText = item.kind === "attribute" || oldSlotOf(item) !== undefined || literal.value !== "";
  const problem = {
    code: "migrate-value",
    message: `the new schema refuses the ${item.history?.implied ? "old default" : "value"} of ${label(item)}: ${parsed.message}`,
    rule: member.source,
    steps: () => [
      hadText ? mapStepFor([literal.value], slot, path()) : { add: "text()", in: path(), value: BLANK },
      ...(member.min === 0 ? [{ drop: path() }] : []),
    ],
  };
  if (member.min === 0 && item.parent?.parent) journal.lose(item, problem);
  else journal.refuse(item, problem);
}

/**
 * Resolves the prefixes of a QName value. A value that a plan wrote has none recorded, so the final validation checks
 * those.
 */
function contextOf({ tokens }: NodeValue): ValueContext {
  const names = tokens?.filter((token) => typeof token !== "string") ?? [];
  return { resolvePrefix: (prefix) => names.find((name) => name.prefix === prefix)?.namespace ?? "" };
}
