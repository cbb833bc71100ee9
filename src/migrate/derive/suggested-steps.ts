// The steps that could answer an open question. A plan's questions and a refusal's hint offer them to a person, and
// xmlkit never takes one by itself.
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

/** Stands in a suggested step where a person has to fill in a value. */
export const BLANK = "…";
const MOST_STEPS = 6;

/**
 * For an old member without a match, at `path`: the pairing's candidates, then changes of structure that would fit, and
 * last a drop.
 */
export function stepsForUnmatched(pairing: Pairing, pair: MemberPairs, member: TypeMember, path: string): PlanStep[] {
  const match = pair.matches.get(member);
  const steps = (match?.certainty === "unsure" ? match.candidates() : []).map((candidate): PlanStep => {
    const to = candidatePath(candidate);
    return candidate.parent ? { move: path, to } : { rename: path, to };
  });
  const added = pair.new.members.filter((each) => !pair.origins.has(each));
  const addedElement = (local: string): TypeMember | undefined =>
    added.find((each) => each.kind === "element" && plainName(each.local) === plainName(local));

  if (member.declaration) {
    const children = memberTableOf(member.type).members.filter(({ kind }) => kind === "element");
    if (children.length > 0 && children.every(({ local }) => addedElement(local))) steps.push({ unwrap: path });
    const names = intendedXsiTypesFor(pairing.from, member.declaration).flatMap(({ name }) => {
      const element = addedElement(name.local);
      return element ? [[name.local, element.local] as const] : [];
    });
    if (names.length > 0) steps.push({ typeToName: path, names: Object.fromEntries(names) });
  }
  if (member.slot && pair.new.text && !pair.old.text) steps.push({ move: path, to: "text()" });
  for (const base of member.kind === "element" ? pair.new.members : []) {
    const type =
      base.declaration &&
      intendedXsiTypesFor(pairing.to, base.declaration).find(
        ({ name }) => plainName(name.local) === plainName(member.local),
      );
    if (type) steps.push({ nameToType: path, to: base.local, type: type.name.local });
  }
  return [...steps.slice(0, MOST_STEPS), { drop: path }];
}

/** For the text of an element whose new type allows none. `owner` is the path of the element. */
export function stepsForText({ new: next, origins }: MemberPairs, owner: string): PlanStep[] {
  const path = `${owner}/text()`;
  const added = next.members.filter((member) => member.slot && !origins.has(member)).slice(0, MOST_STEPS);
  return [...added.map((member) => ({ move: path, to: stepName(member) })), { drop: path }];
}

/** For an element that lacks one of `options`. `way` is the path from `owner` to that element, with a closing slash. */
export function stepsForMissing(options: readonly TypeMember[], owner: string, way = ""): PlanStep[] {
  return options
    .slice(0, MOST_STEPS)
    .map((each) => ({ add: way + stepName(each), in: owner, value: each.slot && BLANK }));
}

/** For values that the new type refuses. Each is mapped to the most similar enumerated value, or to a blank. */
export function mapStepFor(values: readonly string[], { type }: ValueSlot, path: string): PlanStep {
  const allowed = [...(type.facets.enumeration?.values() ?? [])].map(({ spec }) => spec.value);
  return { map: path, values: Object.fromEntries(values.map((value) => [value, nearest(value, allowed) ?? BLANK])) };
}

/** For an `xsi:type` that names a type which the new schema lacks. `next` is what the type was renamed to, if known. */
export function mapTypeStep(owner: string, old: string, next = BLANK): PlanStep {
  return { map: `${owner}/@xsi:type`, values: Object.fromEntries([[old, next]]) };
}

/** Makes `CarType`, `car_type` and `car` all "car", so that a type can be compared with an element. */
function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_.]?type$|[-_.]/g, "");
}
