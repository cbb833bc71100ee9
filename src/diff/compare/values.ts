// Two places for a simple value: their types, their default and fixed values, and whether they hold IDs.
import {
  compareSimpleTypes,
  type Inclusion,
  isSame,
  sampleContext,
  sampleValues,
} from "../../datatypes/compare/index.js";
import { atomicTypesIn, builtin, deriveRestriction, deriveUnion, isValid } from "../../datatypes/index.js";
import { type Both, both, opposite, SIDES, type Side } from "../../pairing/index.js";
import { effectiveType, mayHold, type ValueConstraint, type ValueSlot } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { lazy } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { type Aspect, aspectsOf } from "./facets.js";
import { type Comparison, type Difference, joined, type Probe, type Suspicion } from "./pairs.js";

export interface ValuePlace {
  readonly subject: string;
  /** Absent for the text of an element. */
  readonly attribute?: QName;
  /** The declarations or types that the slots belong to. */
  readonly holders: Both<unknown>;
  readonly sources: Difference["sources"];
  readonly about?: readonly unknown[];
}

const NO_TEXT = lazy(() => deriveRestriction(builtin("string"), [{ name: "length", value: "0" }]));
const text = (text: string): Inclusion => ({ kind: "counterexample", text });

/** A QName may mean something else though it is written alike, so its prefix must resolve alike too. */
export function haveOneConstraint(a: ValueConstraint | undefined, b: ValueConstraint | undefined): boolean {
  if (!a || !b || a.variety !== b.variety || a.lexical !== b.lexical) return a === b;
  const prefixes = a.lexical.split(/\s+/).map((word) => /^([^:]*):/.exec(word)?.[1] ?? "");
  return prefixes.every((prefix) => a.context?.resolvePrefix(prefix) === b.context?.resolvePrefix(prefix));
}

export function compareValues(comparison: Comparison, slots: Both<ValueSlot>, place: ValuePlace): Difference[] {
  const [a, b] = slots;
  if (isSame(a.type, b.type) && haveOneConstraint(a.constraint, b.constraint)) return [];
  const { attribute } = place;
  const overall = both((from) => suspectTexts(slots, from, attribute, wholeAnswers(slots, from, attribute)));
  const ofConstraint = constraintAspect(slots, attribute);
  const aspects = [...aspectsOf([a.type, b.type]), ...(ofConstraint ? [ofConstraint] : [])];
  const against = aspects.map((aspect) =>
    SIDES.map((from) => overall[from] && suspectTexts(slots, from, attribute, aspect.answers(from))),
  );
  for (const from of aspects.length > 0 ? SIDES : []) {
    // The parts can all be harmless while the whole is not; and where one part shows the break, the rest need no guess.
    if (!against.some((each) => each[from]?.probes.length)) {
      const at = Math.max(
        0,
        against.findIndex((each) => each[from]),
      );
      against[at][from] = overall[from];
    }
    against[0][from] = joined(against[0][from], suspectIds(comparison, slots, from, attribute));
    const last = against[aspects.length - 1];
    last[from] = joined(last[from], suspectSupplied(slots[from], slots[opposite(from)], attribute));
  }
  return aspects.flatMap((aspect, i): Difference[] => {
    const [backward, forward] = against[i];
    const isRewrite =
      aspect !== ofConstraint &&
      (aspect.id !== "type-changed" || a.type.variety !== "atomic" || b.type.variety !== "atomic");
    if (!backward && !forward && isRewrite) return [];
    return [
      {
        id: aspect.id,
        key: aspect.key ?? place.holders,
        subject: aspect.subject ?? place.subject,
        detail: aspect.detail,
        label: attribute && `/${place.subject}`,
        sources: both((side) => aspect.sources?.[side] ?? place.sources[side]),
        against: [backward, forward],
        about: [...(aspect.about ?? []), ...place.holders, ...(place.about ?? [])],
      },
    ];
  });
}

/** All that can go wrong between two slots, without saying which part of them is the cause. */
export function suspectValues(
  comparison: Comparison,
  slots: Both<ValueSlot>,
  from: Side,
  attribute?: QName,
): Suspicion | undefined {
  return joined(
    suspectTexts(slots, from, attribute, wholeAnswers(slots, from, attribute)),
    suspectIds(comparison, slots, from, attribute),
    suspectSupplied(slots[from], slots[opposite(from)], attribute),
  );
}

function wholeAnswers(slots: Both<ValueSlot>, from: Side, attribute: QName | undefined): Inclusion[] {
  const [ours, theirs] = [effectiveType(slots[from]), effectiveType(slots[opposite(from)])];
  let answer = compareSimpleTypes(ours, theirs);
  if (attribute) return [answer];
  if (answer.kind === "counterexample" && accepts(slots[opposite(from)], answer.text, true, slots)) {
    answer = compareSimpleTypes(ours, deriveUnion([theirs, NO_TEXT()]));
  }
  return [answer, text("")];
}

/** Part 1 §3.3.4, cvc-elt.5.1: an empty element takes its default or fixed value. */
function accepts(slot: ValueSlot, literal: string, isElement: boolean, slots: Both<ValueSlot>): boolean {
  const { type, constraint } = slot;
  if (isElement && literal === "" && constraint) return isValid(type, constraint.lexical, constraint.context);
  return isValid(effectiveType(slot), literal, sampleContext(...slots.map(effectiveType)));
}

function suspectTexts(
  slots: Both<ValueSlot>,
  from: Side,
  attribute: QName | undefined,
  answers: readonly Inclusion[],
): Suspicion | undefined {
  const probes: Probe[] = [];
  let reason: string | undefined;
  for (const answer of answers) {
    if (answer.kind === "unknown") reason = answer.reason;
    if (answer.kind !== "counterexample") continue;
    const [ours, theirs] = [slots[from], slots[opposite(from)]].map((slot) =>
      accepts(slot, answer.text, !attribute, slots),
    );
    if (ours && !theirs) probes.push({ value: { attribute, text: answer.text, types: slots.map(effectiveType) } });
    if (probes.length === 3) break;
  }
  return probes.length > 0 || reason ? { probes, reason } : undefined;
}

function constraintAspect(slots: Both<ValueSlot>, attribute: QName | undefined): Aspect | undefined {
  const [a, b] = slots.map(({ constraint }) => constraint);
  if (a?.variety === b?.variety) {
    const asFixed = ({ constraint }: ValueSlot, { type }: ValueSlot) =>
      effectiveType({ type, constraint: constraint && { ...constraint, variety: "fixed" } });
    if (slots.every((slot) => isSame(asFixed(slots[0], slot), asFixed(slots[1], slot)))) return undefined;
  }
  const [was, is] = [a, b].map((each) => each && `the ${each.variety} value ${quote(each.lexical)}`);
  return {
    id: a?.variety === "fixed" || b?.variety === "fixed" ? "fixed-value-changed" : "default-value-changed",
    detail: was && is ? `has ${is} in place of ${was}` : is ? `now has ${is}` : `no longer has ${was}`,
    key: [a, b],
    answers: (from) => {
      const kept = { type: slots[from].type, constraint: slots[opposite(from)].constraint };
      const samples = sampleValues(effectiveType(slots[from]), 3).map(text);
      const isFixed = kept.constraint?.variety === "fixed";
      const own = isFixed ? [...samples, compareSimpleTypes(effectiveType(slots[from]), effectiveType(kept))] : [];
      return attribute || kept.constraint ? own : [text("")];
    },
  };
}

/** Part 1 §3.15.5: a value that becomes an ID can clash, one that becomes an IDREF can dangle, and so can those that named a former ID. */
function suspectIds(
  { views }: Comparison,
  slots: Both<ValueSlot>,
  from: Side,
  attribute: QName | undefined,
): Suspicion | undefined {
  const [ours, theirs] = [slots[from].type, slots[opposite(from)].type];
  if (isSame(ours, theirs)) return undefined;
  const only = (type: typeof ours, kind: string): boolean =>
    atomicTypesIn(type).every(({ builtin }) => builtin === kind);
  const uses: NonNullable<NonNullable<Probe["value"]>["id"]>[] = [];
  if (mayHold(theirs, "ID") && !only(ours, "ID")) uses.push("twice");
  if (mayHold(theirs, "IDREF") && !only(ours, "IDREF")) uses.push("dangling");
  if (mayHold(ours, "ID") && !only(theirs, "ID") && views[opposite(from)].hasIdReferences()) uses.push("referred");
  if (uses.length === 0) return undefined;
  const reason = "the value is an ID or IDREF on one side only, and no document was found in which that matters";
  return { probes: uses.map((id) => ({ value: { attribute, id } })), reason };
}

/** A default that names an ID or an entity needs one in every document that leaves the value out. */
export function suspectSupplied(
  ours: ValueSlot | undefined,
  theirs: ValueSlot,
  attribute: QName | undefined,
): Suspicion | undefined {
  if (!theirs.constraint || theirs.constraint.lexical === ours?.constraint?.lexical) return undefined;
  if (!mayHold(theirs.type, "IDREF") && !mayHold(theirs.type, "ENTITY")) return undefined;
  const reason = "the default value names an ID or entity that a document may lack";
  return { probes: [attribute ? { without: attribute } : { value: { text: "" } }], reason };
}
