// What one pair of types calls for in a plan: the steps that follow from the schemas, and the questions that are left.
import { compareSimpleTypes } from "../../datatypes/compare/index.js";
import { holdsQNames, isValid } from "../../datatypes/index.js";
import {
  type MemberPairs,
  type MemberTable,
  memberTableOf,
  type Pairing,
  stepName,
  type TypeMember,
} from "../../pairing/index.js";
import { effectiveType, type ValueSlot } from "../../schema/index.js";
import { listOf, quote } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { label } from "../document/index.js";
import { isAddedEmpty, onlyValue, valueForMissing } from "../fit/implied-values.js";
import { kindOfValueChange } from "../fit/value-changes.js";
import type { PlanQuestion, PlanStep } from "../plan/format.js";
import { BLANK, mapStepFor, mapTypeStep, stepsForMissing, stepsForText, stepsForUnmatched } from "./suggested-steps.js";

/**
 * A step or a question, as a function of the path to an element that has the pair of types. `member` is the old
 * attribute or child that the entry is about.
 */
export type PlanEntry = {
  readonly member?: TypeMember;
} /** A step that is a guess has a question too, in `doubt`. */ & (
  | { readonly step: (owner: string) => PlanStep; readonly doubt?: (owner: string) => PlanQuestion }
  | { readonly question: (owner: string) => PlanQuestion }
);

/** How many levels of a new element's required content are looked at. */
const MOST_DEPTH = 4;

export function planEntriesFor(pairing: Pairing, pair: MemberPairs): PlanEntry[] {
  return [
    ...pair.old.members.flatMap((member) => forOldMember(pairing, pair, member)),
    ...forLostText(pair),
    ...pair.new.members.flatMap((member) => forRequired(member, pair.origins.get(member), "", 0)),
    ...forRequiredChoice(pair),
    ...forOrder(pair),
  ];
}

/**
 * Asks about a type that `xsi:type` names, if the type has another name now. Types are also paired by their outlines,
 * which is too weak a reason to rewrite a document, so this is never a step.
 */
export function renamedTypeQuestion({ old, new: next }: MemberPairs): ((owner: string) => PlanQuestion) | undefined {
  const [was, is] = [old.type.name?.local, next.type.name?.local];
  if (was === undefined || was === is) return undefined;
  const question = `The new schema has no type ${quote(was)}. Which type does xsi:type name in its place?`;
  return (owner) => ({ path: `${owner}/@xsi:type`, question, candidates: [mapTypeStep(owner, was, is)] });
}

/** A step that is marked as a guess, with the question that asks for it to be confirmed. `path` is below the owner. */
function guessed(question: string, path: string, step: (owner: string) => PlanStep, member?: TypeMember): PlanEntry {
  return {
    member,
    step: (owner) => ({ ...step(owner), guess: true }),
    doubt: (owner) => ({
      path: `${owner}/${path}`,
      question: `${question} That is a guess. If it is right, remove "guess" from its step.`,
      candidates: [step(owner)],
    }),
  };
}

/** The rename or move of an old member, and the questions about its count and its values. */
function forOldMember(pairing: Pairing, pair: MemberPairs, member: TypeMember): PlanEntry[] {
  const match = pair.matches.get(member);
  const pathIn = (owner: string): string => `${owner}/${stepName(member)}`;
  const ask = (question: string, candidates: (path: string, owner: string) => PlanStep[]): PlanEntry => ({
    member,
    question: (owner) => ({ path: pathIn(owner), question, candidates: candidates(pathIn(owner), owner) }),
  });
  if (!match?.to) {
    const { conflict } = match ?? {};
    const cause = conflict
      ? `${label(conflict.with)} in the place of ${label(member)}, and that name ${conflict.kind === "unit" ? "states another unit" : "seems to mean the opposite"}`
      : `no place for ${label(member)}`;
    const question = `The new schema has ${cause}. What becomes of it?`;
    // A root can be neither dropped nor moved.
    const isPossible = (step: PlanStep, path: string): boolean =>
      path.lastIndexOf("/") > 0 || !("drop" in step || "move" in step);
    return [
      ask(question, (path) => stepsForUnmatched(pairing, pair, member, path).filter((step) => isPossible(step, path))),
    ];
  }
  const { to } = match;
  const entries: PlanEntry[] = [];
  const rename = (owner: string): PlanStep => ({ rename: pathIn(owner), to: stepName(to) });
  if (to.kind !== member.kind) entries.push({ member, step: (owner) => ({ move: pathIn(owner), to: stepName(to) }) });
  else if (match.certainty === "likely")
    entries.push(guessed(`Did ${label(member)} become ${label(to)}?`, stepName(member), rename, member));
  else if (to.local !== member.local) entries.push({ member, step: rename });
  if (to.max < member.max) {
    entries.push(
      ask(`The new schema allows at most ${to.max} of ${label(to)}. What becomes of more?`, (path) => [{ drop: path }]),
    );
  }
  if (!member.slot || !to.slot || holdsQNames(to.slot.type)) return entries;

  const slot = to.slot;
  const [before, after] = [onlyValue(member.slot), onlyValue(slot)];
  const refused = refusedValues(member.slot, slot);
  if (before && after && refused.length > 0) {
    const step = (owner: string): PlanStep => ({
      map: pathIn(owner),
      values: Object.fromEntries([[before.value, after.value]]),
    });
    const kind = kindOfValueChange(to.local, slot.type, [before.value, after.value]);
    const question = `Does ${label(member)} change from ${quote(before.value)} to ${quote(after.value)}?`;
    if (kind === "version") entries.push({ member, step });
    else if (kind === "other") entries.push(guessed(question, stepName(member), step, member));
    else
      entries.push(ask(`${question} The numbers in that unit would have to change too.`, (_, owner) => [step(owner)]));
  } else if (refused.length > 0) {
    const examples = refused.map((value) => quote(value));
    const question = `The new schema refuses values of ${label(member)} such as ${listOf(examples, "and", 4)}. What do they become?`;
    entries.push(ask(question, (path) => [mapStepFor(refused, slot, path), ...(to.min === 0 ? [{ drop: path }] : [])]));
  }
  return entries;
}

/** Old values that the new slot refuses: all such values of an enumeration, or else one example. */
function refusedValues(old: ValueSlot, next: ValueSlot): string[] {
  const [before, after] = [effectiveType(old), effectiveType(next)];
  const listed = [...(before.facets.enumeration?.values() ?? [])].map(({ spec }) => spec.value);
  if (listed.length > 0) return listed.filter((value) => isValid(before, value) && !isValid(after, value));
  const comparison = compareSimpleTypes(before, after);
  return comparison.kind === "counterexample" ? [comparison.text] : [];
}

function forLostText(pair: MemberPairs): PlanEntry[] {
  const hasText = ({ text, variety }: MemberTable): boolean => text !== undefined || variety === "mixed";
  if (!hasText(pair.old) || hasText(pair.new)) return [];
  const question = "The new schema allows no text here. What becomes of it?";
  return [{ question: (owner) => ({ path: `${owner}/text()`, question, candidates: stepsForText(pair, owner) }) }];
}

/**
 * Adds a new member that documents may lack, or asks for the values that it needs. `origin` is the old member, and
 * `prefix` is the path through the new elements around this one.
 */
function forRequired(member: TypeMember, origin: TypeMember | undefined, prefix: string, depth: number): PlanEntry[] {
  if (member.min === 0 || (origin && origin.min > 0) || depth > MOST_DEPTH) return [];
  const add = prefix + stepName(member);
  const table = memberTableOf(member.type);
  const literal = member.slot && valueForMissing(member.slot, origin);
  const needsValue = member.slot !== undefined || table.variety === "mixed";
  if (needsValue && !literal) {
    const question = `The new schema requires ${label(member)}. What value does it get where it is missing?`;
    return [
      { question: (owner) => ({ path: `${owner}/${add}`, question, candidates: [{ add, in: owner, value: BLANK }] }) },
    ];
  }
  const inside = table.members.flatMap((inner) => forRequired(inner, undefined, `${add}/`, depth + 1));
  const questions = inside.filter((entry) => "question" in entry);
  if (questions.length > 0) return questions;
  // A plan cannot spell a QName, because its prefix depends on the document. `migrate` derives that value instead.
  if (literal?.tokens) return [];
  // Where an old default meets another value, `migrate` has to weigh the two.
  if (origin?.kind === "attribute" && origin.slot?.constraint && origin.slot.constraint.lexical !== literal?.value)
    return [];
  const step = (owner: string): PlanStep => ({ add, in: owner, value: literal?.value });
  const isGuess = isAddedEmpty(member) || inside.some((entry) => "doubt" in entry);
  return [
    isGuess ? guessed(`May ${label(member)} be added without a value, where it is missing?`, add, step) : { step },
  ];
}

/** Asks which branch to add, where the new type needs a child that no single member is required to be. */
function forRequiredChoice({ old, new: next }: MemberPairs): PlanEntry[] {
  const options = next.members.filter(({ kind, isUnordered }) => kind === "element" && isUnordered);
  const isRequired = (table: MemberTable): boolean =>
    table.automaton().start.missing >
    table.members.reduce((sum, { kind, min }) => sum + (kind === "element" ? min : 0), 0);
  if (options.length === 0 || !isRequired(next) || isRequired(old)) return [];
  const question = `The new schema requires one of ${listOf(options.map(label))}. Which is added where there is none?`;
  return [{ question: (owner) => ({ path: owner, question, candidates: stepsForMissing(options, owner) }) }];
}

/**
 * A `reorder` step where the kept children change their order. In mixed content or in a repeated choice that could
 * change the meaning, so it is a question.
 */
function forOrder({ old, new: next, matches }: MemberPairs): PlanEntry[] {
  const ranks = old.members.flatMap((member) => {
    const match = matches.get(member);
    return member.kind === "element" && match?.to?.kind === "element" ? [{ member, to: match.to }] : [];
  });
  const isChanged = ranks.some(({ member, to }, i) => {
    const previous = ranks[i - 1];
    if (!previous || (previous.member.isUnordered && member.isUnordered && previous.member.rank !== member.rank))
      return false;
    return previous.member.rank === member.rank ? previous.to.rank !== to.rank : previous.to.rank > to.rank;
  });
  const newChoices = new Map<unknown, unknown>();
  const breaksChoice = ranks.some(({ member: { alternative }, to }) => {
    const choice = to.alternative?.choice ?? to;
    return alternative && remember(newChoices, alternative.choice, () => choice) !== choice;
  });
  if (!isChanged) return [];
  if (next.variety !== "mixed" && !breaksChoice) return [{ step: (owner) => ({ reorder: owner }) }];
  const question = `The children have another order in the new schema. May they change places${breaksChoice ? "" : " within the text"}?`;
  return [{ question: (owner) => ({ path: owner, question, candidates: [{ reorder: owner }] }) }];
}
