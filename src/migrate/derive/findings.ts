// What one pair of types asks of a migration: the steps that follow from it, and the questions that it leaves.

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
import { label } from "../draft/draft.js";
import { onlyValue, valueForMissing } from "../fit/implied-values.js";
import type { PlanQuestion, PlanStep } from "../plan/format.js";
import { answerForValues, answersForGone, answersForText, BLANK } from "./suggested-steps.js";

/** Each is made for the path of the element that has the types. `member` is the old member that it is about. */
export type Finding = { readonly member?: TypeMember } & (
  | { readonly step: (owner: string) => PlanStep }
  | { readonly question: (owner: string) => PlanQuestion }
);

/** How deep the required content of a new element is followed. */
const DEEPEST = 4;

export function findingsOf(pairing: Pairing, pair: MemberPairs): Finding[] {
  return [
    ...pair.old.members.flatMap((member) => ofOldMember(pairing, pair, member)),
    ...ofText(pair),
    ...pair.new.members.flatMap((member) => ofRequired(member, pair.origins.get(member), "", 0)),
    ...ofChoice(pair),
    ...ofOrder(pair),
  ];
}

function ofOldMember(pairing: Pairing, pair: MemberPairs, member: TypeMember): Finding[] {
  const match = pair.matches.get(member);
  const pathIn = (owner: string): string => `${owner}/${stepName(member)}`;
  const ask = (question: string, candidates: (path: string) => PlanStep[]): Finding => ({
    member,
    question: (owner) => ({ path: pathIn(owner), question, candidates: candidates(pathIn(owner)) }),
  });
  if (!match?.to) {
    const question = `The new schema has no place for ${label(member)}. What becomes of it?`;
    const isPossible = (step: PlanStep, path: string): boolean =>
      path.lastIndexOf("/") > 0 || !("drop" in step || "move" in step);
    return [
      ask(question, (path) => answersForGone(pairing, pair, member, path).filter((step) => isPossible(step, path))),
    ];
  }
  const { to } = match;
  const findings: Finding[] = [];
  if (match.certainty === "likely")
    findings.push({ member, step: (owner) => ({ rename: pathIn(owner), to: stepName(to) }) });
  if (to.kind !== member.kind) findings.push({ member, step: (owner) => ({ move: pathIn(owner), to: stepName(to) }) });
  if (to.max < member.max) {
    findings.push(
      ask(`The new schema allows at most ${to.max} of ${label(to)}. What becomes of more?`, (path) => [{ drop: path }]),
    );
  }
  if (!member.slot || !to.slot || holdsQNames(to.slot.type)) return findings;

  const slot = to.slot;
  const [before, after] = [onlyValue(member.slot), onlyValue(slot)];
  const refused = refusedValues(member.slot, slot);
  if (before && after && refused.length > 0) {
    findings.push({
      member,
      step: (owner) => ({ map: pathIn(owner), values: Object.fromEntries([[before.value, after.value]]) }),
    });
  } else if (refused.length > 0) {
    const question = `The new schema refuses values of ${label(member)} such as ${listOf(
      refused.map((value) => quote(value)),
      "and",
      4,
    )}. What do they become?`;
    findings.push(
      ask(question, (path) => [answerForValues(refused, slot, path), ...(to.min === 0 ? [{ drop: path }] : [])]),
    );
  }
  const [usual, now] = [member.slot.constraint, slot.constraint];
  if (
    member.kind === "attribute" &&
    to.min === 0 &&
    usual?.variety === "default" &&
    usual.lexical !== now?.lexical &&
    isValid(effectiveType(slot), usual.lexical)
  ) {
    const question = `Where ${label(member)} is left out, it is no longer ${quote(usual.lexical)}. Should documents keep that value?`;
    findings.push({
      member,
      question: (owner) => ({
        path: pathIn(owner),
        question,
        candidates: [{ add: stepName(to), in: owner, value: usual.lexical }],
      }),
    });
  }
  return findings;
}

/** Those of an enumeration, or else one example. */
function refusedValues(old: ValueSlot, next: ValueSlot): string[] {
  const [before, after] = [effectiveType(old), effectiveType(next)];
  const listed = [...(before.facets.enumeration?.values() ?? [])].map(({ spec }) => spec.value);
  if (listed.length > 0) return listed.filter((value) => isValid(before, value) && !isValid(after, value));
  const comparison = compareSimpleTypes(before, after);
  return comparison.kind === "counterexample" ? [comparison.text] : [];
}

function ofText(pair: MemberPairs): Finding[] {
  const hasText = ({ text, variety }: MemberTable): boolean => text !== undefined || variety === "mixed";
  if (!hasText(pair.old) || hasText(pair.new)) return [];
  const question = "The new schema allows no text here. What becomes of it?";
  return [{ question: (owner) => ({ path: `${owner}/text()`, question, candidates: answersForText(pair, owner) }) }];
}

function ofRequired(member: TypeMember, origin: TypeMember | undefined, way: string, depth: number): Finding[] {
  if (member.min === 0 || (origin && origin.min > 0) || depth > DEEPEST) return [];
  const add = way + stepName(member);
  const shape = memberTableOf(member.type);
  const literal = member.slot && valueForMissing(member.slot, origin);
  const needsValue = member.slot !== undefined || shape.variety === "mixed";
  if (needsValue && !literal) {
    const question = `The new schema requires ${label(member)}. What value does it get where it is missing?`;
    return [
      { question: (owner) => ({ path: `${owner}/${add}`, question, candidates: [{ add, in: owner, value: BLANK }] }) },
    ];
  }
  const inside = shape.members.flatMap((inner) => ofRequired(inner, undefined, `${add}/`, depth + 1));
  const questions = inside.filter((finding) => "question" in finding);
  if (questions.length > 0) return questions;
  // A QName gets its prefix in each document.
  return literal?.tokens ? [] : [{ step: (owner) => ({ add, in: owner, value: literal?.value }) }];
}

function ofChoice({ old, new: next }: MemberPairs): Finding[] {
  const options = next.members.filter(({ kind, isUnordered }) => kind === "element" && isUnordered);
  const isRequired = (shape: MemberTable): boolean =>
    shape.automaton().start.missing >
    shape.members.reduce((sum, { kind, min }) => sum + (kind === "element" ? min : 0), 0);
  if (options.length === 0 || !isRequired(next) || isRequired(old)) return [];
  const question = `The new schema requires one of ${listOf(options.map(label))}. Which is added where there is none?`;
  const candidates = (owner: string): PlanStep[] =>
    options.slice(0, 6).map((each) => ({ add: stepName(each), in: owner, value: each.slot && BLANK }));
  return [{ question: (owner) => ({ path: owner, question, candidates: candidates(owner) }) }];
}

function ofOrder({ old, new: next, matches }: MemberPairs): Finding[] {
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
  if (!isChanged) return [];
  if (next.variety !== "mixed") return [{ step: (owner) => ({ reorder: owner }) }];
  const question = "The children have another order in the new schema. May they change places within the text?";
  return [{ question: (owner) => ({ path: owner, question, candidates: [{ reorder: owner }] }) }];
}
