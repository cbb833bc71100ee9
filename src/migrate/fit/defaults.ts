// A default is part of a document's meaning. Where the new schema has another default or none, the old value is written
// in. An attribute that was left out is first put into the tree as "implied", so that it is renamed, moved and checked
// as any other. It is taken out again if the new schema turns out to imply the same value.
import { isSameValue, type MemberPairs, type TypeMember } from "../../pairing/index.js";
import type { ValueSlot } from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { findAttribute } from "../../xml/tree.js";
import {
  defaultOf,
  historyOf,
  implyAttribute,
  itemValue,
  label,
  type MigratingElement,
  type NamedItem,
  oldSlotOf,
  setValue,
  tokensOf,
  withdraw,
} from "../document/index.js";
import type { FitContext } from "./fit.js";

/** Whether an absent attribute or an empty element has this value under the slot. */
function implies({ type, constraint }: ValueSlot, value: string): boolean {
  return constraint !== undefined && isSameValue(type, value, constraint.lexical);
}

/** The old attributes whose absence means something else under the new type. One that is plainly gone is not listed. */
export const changedDefaultsOf = memoized(({ old, matches }: MemberPairs): TypeMember[] =>
  old.defaultedAttributes.filter((member) => {
    const match = matches.get(member);
    if (!match?.to) return match?.conflict !== undefined;
    const { kind, slot } = match.to;
    return kind !== "attribute" || !slot || !implies(slot, member.slot?.constraint?.lexical ?? "");
  }),
);

/** Gives an element each attribute that it left out, and whose default has changed. */
export function implyChangedDefaults({ journal }: FitContext, element: MigratingElement, pair: MemberPairs): void {
  for (const member of changedDefaultsOf(pair)) {
    // A step may have supplied the new attribute, or child.
    const to = pair.matches.get(member)?.to;
    if (to && (to.kind === "attribute" ? findAttribute(element, to.local, to.namespace) : hasChild(element, to)))
      continue;
    if (implyAttribute(element, member)) journal.meetsChangedDefault = true;
  }
}

function hasChild(element: MigratingElement, { local }: TypeMember): boolean {
  for (let child = element.first; child; child = child.next) if (child.local === local) return true;
  return false;
}

/** Keeps an implied item in the document, unless the new schema gives it the same value. */
export function settleImplied({ journal }: FitContext, item: NamedItem, { slot, min }: TypeMember): void {
  if (item.kind === "attribute" && min === 0 && slot && implies(slot, itemValue(item).value)) withdraw(item);
  else journal.change(`write out the old default of ${label(item)}`);
  historyOf(item).implied = false;
}

/**
 * Writes the old default into an empty element, where the new schema has another or none. Returns the value instead if
 * it was fixed and still is, since the element can then stay empty.
 */
export function keepDefault({ journal }: FitContext, element: MigratingElement, slot: ValueSlot): string | undefined {
  const value = defaultOf(element);
  if (value === undefined || implies(slot, value)) return undefined;
  journal.meetsChangedDefault = true;
  const old = oldSlotOf(element);
  if (old?.constraint?.variety === "fixed" && slot.constraint?.variety === "fixed") return value;
  setValue(element, { value, tokens: old && tokensOf(old.type, value, old.constraint?.context) });
  journal.change(`write out the old default of ${label(element)}`);
  return undefined;
}
