// The children in one round of a repeated sequence belong together, as a key and its value do, and must stay so.

import { memberTableOf, type TypeMember } from "../../pairing/index.js";
import { remember } from "../../support/memo.js";
import type { DraftElement } from "../draft/draft.js";
import type { Child, Gap } from "./order.js";

/** Rounds are numbered in document order. Those of one sequence, or of unwrapped elements of one name, are a series. */
interface Round {
  readonly series: unknown;
  readonly number: number;
}

export type Rounds = ReadonlyMap<DraftElement, Round>;

/** The old round of each child that the new schema has in a repeated sequence too. */
export function oldRounds(parent: DraftElement, children: readonly Child[]): Rounds {
  const rounds = new Map<DraftElement, Round>();
  if (!children.some(({ member }) => member?.repeated)) return rounds;
  const old = parent.oldType && memberTableOf(parent.oldType);
  const own = roundsOf(
    children.map(({ element: { source } }) =>
      source && source.parent === parent.source ? old?.find("element", source) : undefined,
    ),
  );
  const wrappers = new Map<unknown, Round>();
  const numbers = new Map<Round, Round>();
  const feeders = new Map<unknown, Set<unknown>>();
  let previous: Round | undefined;
  for (const [i, { element, member }] of children.entries()) {
    if (!member?.repeated) continue;
    const wrapper = element.source?.parent;
    // What a step has added goes with the round before it.
    const isAdded = !element.source && !element.first && !element.history?.cameFrom;
    const round = isAdded
      ? previous
      : wrapper && wrapper !== parent.source
        ? remember(wrappers, wrapper, () => ({ series: wrapper.local, number: 0 }))
        : own[i];
    remember(feeders, member.repeated.sequence, () => new Set()).add(round?.series);
    previous = round;
    if (!round) continue;
    const numbered = remember(numbers, round, () => ({ ...round, number: numbers.size }));
    rounds.set(element, numbered);
  }
  // A sequence that is put together from several places had no rounds before.
  for (const { element, member } of children)
    if (feeders.get(member?.repeated?.sequence)?.size !== 1) rounds.delete(element);
  return rounds;
}

/** Whether this order takes a child out of its round, and puts it with those of another. */
export function mixesRounds(before: Rounds, order: readonly (Child | Gap)[]): boolean {
  if (before.size === 0) return false;
  const origins = new Map<Round, Round>();
  const after = roundsOf(order.map((each) => ("element" in each ? each.member : each.options[0])));
  return order.some((each, i) => {
    const [origin, round] = ["element" in each && before.get(each.element), after[i]];
    return origin && round && remember(origins, round, () => origin) !== origin;
  });
}

/** The children in the model's order, a round at a time. */
export function inRounds(rounds: Rounds, sorted: readonly Child[]): Child[][] {
  const batches = new Map<unknown, Child[]>();
  for (const child of sorted) {
    const round = rounds.get(child.element);
    const key = round ? `${child.member?.rank} ${round.number}` : (child.member?.rank ?? child);
    remember(batches, key, () => []).push(child);
  }
  const positionOf = ({ member }: Child): number => member?.repeated?.position ?? 0;
  return [...batches.values()].map((batch) =>
    rounds.has(batch[0].element) ? batch.sort((a, b) => positionOf(a) - positionOf(b)) : batch,
  );
}

/** The round of each member in a row. A round goes on for as long as its sequence allows. */
function roundsOf(members: readonly (TypeMember | undefined)[]): (Round | undefined)[] {
  let round: Round | undefined;
  let [position, count] = [0, 0];
  return members.map((member, number) => {
    const turn = member?.repeated;
    if (!turn) return undefined;
    count = turn.position === position ? count + 1 : 1;
    if (round?.series !== turn.sequence || turn.position < position || count > turn.max) {
      round = { series: turn.sequence, number };
      count = 1;
    }
    position = turn.position;
    return round;
  });
}
