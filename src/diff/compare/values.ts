// Compares what an attribute or an element's text may hold on the two sides: the simple types, the default or fixed
// values, and whether the value is an ID or IDREF. A "slot" is a simple type together with its default or fixed value.
//
// Whether documents break is decided for the two slots as a whole. The single changes, such as a facet or a default,
// only decide under which heading a break is reported.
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
import { isDisputedLiteral } from "../witness/disputes.js";
import { simpleTypeChanges, type ValueChange } from "./facets.js";
import { type Difference, type IdUse, joined, type Probe, type SchemaComparison, type Suspicion } from "./pairs.js";

/** The old and the new slot of one attribute or text. */
interface SlotComparison {
  readonly comparison: SchemaComparison;
  readonly slots: Both<ValueSlot>;
  /** Absent for the text of an element. */
  readonly attribute?: QName;
}

/** The attribute or element whose values are compared. `subject` is how a message names it. */
interface ValueOwner extends Pick<Difference, "subject" | "sources" | "about"> {
  /** The declarations or types that the slots belong to. */
  readonly holders: Both<unknown>;
}

/** The type whose only value is the empty string. */
export const NO_TEXT = lazy(() => deriveRestriction(builtin("string"), [{ name: "length", value: "0" }]));
const counterexample = (text: string): Inclusion => ({ kind: "counterexample", text });

/** Whether two default or fixed values are the same. A QName is the same only if its prefix resolves alike too. */
export function haveSameValueConstraint(a: ValueConstraint | undefined, b: ValueConstraint | undefined): boolean {
  if (!a || !b || a.variety !== b.variety || a.lexical !== b.lexical) return a === b;
  const prefixes = a.lexical.split(/\s+/).map((word) => /^([^:]*):/.exec(word)?.[1] ?? "");
  return prefixes.every((prefix) => a.context?.resolvePrefix(prefix) === b.context?.resolvePrefix(prefix));
}

export function compareValues(compared: SlotComparison, owner: ValueOwner): Difference[] {
  const { slots, attribute } = compared;
  const [a, b] = slots;
  if (isSame(a.type, b.type) && haveSameValueConstraint(a.constraint, b.constraint)) return [];
  const overall = both((from) => suspectTexts(compared, from, compareWholeSlots(compared, from)));
  const ofConstraint = valueConstraintChange(compared);
  const changes = [...simpleTypeChanges([a.type, b.type]), ...(ofConstraint ? [ofConstraint] : [])];
  const against = changes.map((change) =>
    SIDES.map((from) => overall[from] && suspectTexts(compared, from, change.answers(from))),
  );
  for (const from of changes.length > 0 ? SIDES : []) {
    // Each change can be harmless alone while all together break documents. One of them then takes the blame.
    if (!against.some((each) => each[from]?.probes.length)) {
      const blamed = against.find((each) => each[from]) ?? against[0];
      blamed[from] = overall[from];
    }
    against[0][from] = joined(against[0][from], suspectIds(compared, from));
    const last = against[changes.length - 1];
    last[from] = joined(last[from], suspectDefaultReference(slots[from], slots[opposite(from)], attribute));
  }
  return changes.flatMap((change, i): Difference[] => {
    const [backward, forward] = against[i];
    // Another way to write the same set of values, such as `[0-9]{2}` for `[0-9][0-9]`, is not reported.
    const mayBeEquivalent =
      change !== ofConstraint &&
      !change.id.startsWith("assertion") &&
      (change.id !== "type-changed" || a.type.variety !== "atomic" || b.type.variety !== "atomic");
    if (!backward && !forward && mayBeEquivalent) return [];
    return [
      {
        id: change.id,
        key: change.key ?? owner.holders,
        subject: change.subject ?? owner.subject,
        detail: change.detail,
        path: change.path,
        label: attribute && `/${owner.subject}`,
        sources: both((side) => change.sources?.[side] ?? owner.sources[side]),
        against: [backward, forward],
        about: [...(change.about ?? []), ...owner.holders, ...(owner.about ?? [])],
      },
    ];
  });
}

/** Probes for all that can go wrong between two slots, without saying which change is the cause. */
export function suspectValues(compared: SlotComparison, from: Side): Suspicion | undefined {
  const { slots, attribute } = compared;
  return joined(
    suspectTexts(compared, from, compareWholeSlots(compared, from)),
    suspectIds(compared, from),
    suspectDefaultReference(slots[from], slots[opposite(from)], attribute),
  );
}

/** Texts that one slot may accept and the other refuse. For an element, the empty text is always worth a try. */
function compareWholeSlots(compared: SlotComparison, from: Side): Inclusion[] {
  const { slots, attribute } = compared;
  const [ours, theirs] = [effectiveType(slots[from]), effectiveType(slots[opposite(from)])];
  let answer = compareSimpleTypes(ours, theirs);
  if (attribute) return [answer];
  if (answer.kind === "counterexample" && accepts(compared, opposite(from), answer.text)) {
    answer = compareSimpleTypes(ours, deriveUnion([theirs, NO_TEXT()]));
  }
  return [answer, counterexample("")];
}

/** Whether one side accepts a text. An empty element takes its default or fixed value (Part 1 §3.3.4, cvc-elt.5.1). */
function accepts({ slots, attribute }: SlotComparison, side: Side, literal: string): boolean {
  const { type, constraint } = slots[side];
  if (!attribute && literal === "" && constraint) return isValid(type, constraint.lexical, constraint.context);
  return isValid(effectiveType(slots[side]), literal, sampleContext(...slots.map(effectiveType)));
}

/** Probes for the first three counter-examples that one side really accepts and the other refuses. */
function suspectTexts(compared: SlotComparison, from: Side, answers: readonly Inclusion[]): Suspicion | undefined {
  const { slots, attribute } = compared;
  const types = slots.map(effectiveType);
  const tellsApart = (text: string): boolean =>
    accepts(compared, from, text) && !accepts(compared, opposite(from), text);
  const texts: string[] = [];
  let reason: string | undefined;
  for (const answer of answers) {
    if (answer.kind === "unknown") reason = answer.reason;
    if (answer.kind === "counterexample" && tellsApart(answer.text)) texts.push(answer.text);
    if (texts.length === 3) break;
  }
  // Where libxml2 would not confirm any of them, an everyday value may show the break as well.
  if (texts.length > 0 && texts.every((text) => isDisputedLiteral(text, types)))
    texts.push(
      ...sampleValues(types[from], 8)
        .filter((text) => !isDisputedLiteral(text, types) && tellsApart(text))
        .slice(0, 1),
    );
  const probes = texts.map((text): Probe => ({ value: { attribute, text, types } }));
  return probes.length > 0 || reason ? { probes, reason } : undefined;
}

/** A default or fixed value that was added, removed or changed. Two spellings of one value are no change. */
function valueConstraintChange({ slots, attribute }: SlotComparison): ValueChange | undefined {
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
      const samples = sampleValues(effectiveType(slots[from]), 3).map(counterexample);
      const isFixed = kept.constraint?.variety === "fixed";
      const own = isFixed ? [...samples, compareSimpleTypes(effectiveType(slots[from]), effectiveType(kept))] : [];
      return attribute || kept.constraint ? own : [counterexample("")];
    },
  };
}

/**
 * Part 1 §3.15.5: a value that becomes an ID can clash with another ID. A value that becomes an IDREF can name nothing.
 * A value that stops being an ID leaves the IDREFs that named it without a target.
 */
function suspectIds({ comparison, slots, attribute }: SlotComparison, from: Side): Suspicion | undefined {
  const [ours, theirs] = [slots[from].type, slots[opposite(from)].type];
  if (isSame(ours, theirs)) return undefined;
  const only = (type: typeof ours, kind: string): boolean =>
    atomicTypesIn(type).every(({ builtin }) => builtin === kind);
  const { views } = comparison;
  const uses: IdUse[] = [];
  if (mayHold(theirs, "ID") && !only(ours, "ID")) uses.push("twice");
  if (mayHold(theirs, "IDREF") && !only(ours, "IDREF")) uses.push("dangling");
  if (mayHold(ours, "ID") && !only(theirs, "ID") && views[opposite(from)].hasIdReferences()) uses.push("referred");
  if (uses.length === 0) return undefined;
  const reason = "the value is an ID or IDREF on one side only, and no document was found in which that matters";
  return { probes: uses.map((id) => ({ value: { attribute, id } })), reason };
}

/**
 * A default of type IDREF or ENTITY needs its target in every document that leaves the value out. One of type ID, which
 * XSD 1.1 allows, may clash with another ID, or be what a reference finds.
 */
export function suspectDefaultReference(
  ours: ValueSlot | undefined,
  theirs: ValueSlot,
  attribute: QName | undefined,
): Suspicion | undefined {
  if (theirs.constraint?.lexical === ours?.constraint?.lexical) return undefined;
  const probes: Probe[] = [attribute ? { without: attribute } : { value: { text: "" } }];
  if ([ours, theirs].some((slot) => slot?.constraint && mayHold(slot.type, "ID")))
    return { probes, reason: "the default value is an ID, and no document was found in which that matters" };
  if (!theirs.constraint || (!mayHold(theirs.type, "IDREF") && !mayHold(theirs.type, "ENTITY"))) return undefined;
  return { probes, reason: "the default value names an ID or entity that a document may lack" };
}
