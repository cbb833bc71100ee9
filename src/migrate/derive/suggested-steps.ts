// The steps that could answer an open question. They are offered to a person, and never taken.

import {
  candidatePath,
  type MemberPairs,
  memberTableOf,
  type Pairing,
  stepName,
  type TypeMember,
} from "../../pairing/index.js";
import { intendedXsiTypesFor, type ValueSlot } from "../../schema/index.js";
import { nearest } from "../../support/suggest.js";
import type { PlanStep } from "../plan/format.js";

/** Stands where a person has to put a value. */
export const BLANK = "…";
const MOST = 6;

/** For an old member that has no place in the new type. The last is always to drop it. */
export function answersForGone(pairing: Pairing, pair: MemberPairs, member: TypeMember, path: string): PlanStep[] {
  const match = pair.matches.get(member);
  const steps = (match?.certainty === "unsure" ? match.candidates() : []).map((candidate): PlanStep => {
    const to = candidatePath(candidate);
    return candidate.parent ? { move: path, to } : { rename: path, to };
  });
  const arrivals = pair.new.members.filter((each) => !pair.origins.has(each));
  const arrived = (local: string): TypeMember | undefined =>
    arrivals.find((each) => each.kind === "element" && simplified(each.local) === simplified(local));

  if (member.declaration) {
    const children = memberTableOf(member.type).members.filter(({ kind }) => kind === "element");
    if (children.length > 0 && children.every(({ local }) => arrived(local))) steps.push({ unwrap: path });
    const names = intendedXsiTypesFor(pairing.from, member.declaration).flatMap(({ name }) => {
      const element = name && arrived(name.local);
      return element ? [[name.local, element.local] as const] : [];
    });
    if (names.length > 0) steps.push({ typeToName: path, names: Object.fromEntries(names) });
  }
  if (member.slot && pair.new.text && !pair.old.text) steps.push({ move: path, to: "text()" });
  for (const base of member.kind === "element" ? pair.new.members : []) {
    const type =
      base.declaration &&
      intendedXsiTypesFor(pairing.to, base.declaration).find(
        ({ name }) => name && simplified(name.local) === simplified(member.local),
      );
    if (type?.name) steps.push({ nameToType: path, to: base.local, type: type.name.local });
  }
  return [...steps.slice(0, MOST), { drop: path }];
}

/** For the text of an element that may no longer have any. */
export function answersForText({ new: next, origins }: MemberPairs, owner: string): PlanStep[] {
  const path = `${owner}/text()`;
  const arrivals = next.members.filter((member) => member.slot && !origins.has(member)).slice(0, MOST);
  return [...arrivals.map((member) => ({ move: path, to: stepName(member) })), { drop: path }];
}

/** For values that the new type refuses. */
export function answerForValues(values: readonly string[], { type }: ValueSlot, path: string): PlanStep {
  const allowed = [...(type.facets.enumeration?.values() ?? [])].map(({ spec }) => spec.value);
  return { map: path, values: Object.fromEntries(values.map((value) => [value, nearest(value, allowed) ?? BLANK])) };
}

/** `CarType`, `car_type` and `car` are one word. */
function simplified(name: string): string {
  return name.toLowerCase().replace(/[-_.]?type$|[-_.]/g, "");
}
