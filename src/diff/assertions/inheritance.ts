// Compares what two types hand down to the type alternatives of their descendants (XSD 1.1 Part 1 §3.3.5.6).
import { type Both, both, SIDES } from "../../pairing/index.js";
import { type AttributeSlot, attributeSlot } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { type Difference, HARMLESS, type TypeComparison } from "../compare/pairs.js";
import { attributeLabel } from "../compare/wording.js";

const REASON = "a type alternative below may read the attribute, and no document was found in which that matters";

function isInheritable(slot: AttributeSlot | undefined): boolean {
  return (slot?.use ?? slot?.declaration)?.inheritable === true;
}

export function compareInheritance({ comparison, types, sources }: TypeComparison): Difference[] {
  const { views } = comparison;
  const names = new Map(views.flatMap((view) => view.inheritableNames().map((name) => [nameKey(name), name])));
  return [...names.values()].flatMap((name): Difference[] => {
    const slots = both((side) => attributeSlot(views[side].schema, types[side], name));
    const detail = describeChange(slots);
    if (!detail) return [];
    const isRead = views.some((view) => view.isReadByAlternatives(name));
    const holders = both((side) => slots[side]?.use ?? slots[side]?.declaration);
    const subject = attributeLabel(name);
    return [
      {
        id: "inheritance-changed",
        key: holders,
        subject,
        detail,
        label: `/${subject}`,
        sources: both((side) => holders[side]?.source ?? sources[side]),
        against: isRead ? both(() => ({ probes: [{ inherited: name }], reason: REASON })) : HARMLESS,
        // A default that changed is reported anyway.
        tentative: !slots[0] || !slots[1] || isInheritable(slots[0]) === isInheritable(slots[1]),
      },
    ];
  });
}

function describeChange(slots: Both<AttributeSlot | undefined>): string | undefined {
  const [was, is] = slots.map(isInheritable);
  if (slots[0] && slots[1] && was !== is) return is ? "is now inheritable" : "is no longer inheritable";
  if (slots.some((slot) => slot?.use?.required)) return undefined;
  const [a, b] = SIDES.map((side) =>
    isInheritable(slots[side]) ? slots[side]?.use?.valueConstraint?.lexical : undefined,
  );
  return a === b ? undefined : "hands down another default";
}
