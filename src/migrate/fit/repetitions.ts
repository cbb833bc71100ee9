// Keeps together the children of one repetition of a sequence.
//
// Under `(key, value)+`, the children `key1 value1 key2 value2` are two repetitions. If the new model is
// `(value, key)+`, then `value1 key1 value2 key2` keeps them, while `value2 key1 value1 key2` would be valid and wrong.
import { memberTableOf, type TypeMember } from "../../pairing/index.js";
import { append, remember } from "../../support/memo.js";
import type { MigratingElement } from "../document/index.js";
import type { MissingChild, PlacedChild } from "./order.js";

interface Repetition {
  /** The old sequence, or the name of the unwrapped elements, that the repetition comes from. */
  readonly origin: unknown;
  /** Rises in document order. */
  readonly number: number;
}

export type Repetitions = ReadonlyMap<MigratingElement, Repetition>;

/** The old repetition of each child that the new schema has in a repeated sequence too. */
export function oldRepetitions(parent: MigratingElement, children: readonly PlacedChild[]): Repetitions {
  const repetitions = new Map<MigratingElement, Repetition>();
  if (!children.some(({ member }) => member?.repeated)) return repetitions;
  const old = parent.oldType && memberTableOf(parent.oldType);
  const inOldSequence = repetitionsOf(
    children.map(({ element }) =>
      element.sourceParent === parent ? old?.find("element", element.sourceName) : undefined,
    ),
  );
  const wrappers = new Map<unknown, Repetition>();
  const renumbered = new Map<Repetition, Repetition>();
  const originsOfSequence = new Map<unknown, Set<unknown>>();
  let previous: Repetition | undefined;
  for (const [i, { element, member }] of children.entries()) {
    if (!member?.repeated) continue;
    const wrapper = element.sourceParent;
    // A child that a step added joins the repetition before it. The children of one unwrapped element are a repetition.
    const isAdded = !element.sourceDocument && !element.first && !element.history?.cameFrom;
    const repetition = isAdded
      ? previous
      : wrapper && wrapper !== parent
        ? remember(wrappers, wrapper, () => ({ origin: wrapper.sourceName.local, number: 0 }))
        : inOldSequence[i];
    remember(originsOfSequence, member.repeated.sequence, () => new Set()).add(repetition?.origin);
    previous = repetition;
    if (!repetition) continue;
    const numbered = remember(renumbered, repetition, () => ({ ...repetition, number: renumbered.size }));
    repetitions.set(element, numbered);
  }
  // A new sequence whose children come from several origins had no repetitions to keep.
  for (const { element, member } of children)
    if (originsOfSequence.get(member?.repeated?.sequence)?.size !== 1) repetitions.delete(element);
  return repetitions;
}

/** Whether `order` puts children from two old repetitions into one new repetition. */
export function mixesRepetitions(before: Repetitions, order: readonly (PlacedChild | MissingChild)[]): boolean {
  if (before.size === 0) return false;
  const origins = new Map<Repetition, Repetition>();
  const after = repetitionsOf(order.map((each) => ("element" in each ? each.member : each.options[0])));
  return order.some((each, i) => {
    const [origin, repetition] = ["element" in each && before.get(each.element), after[i]];
    return origin && repetition && remember(origins, repetition, () => origin) !== origin;
  });
}

/** Whether two orders of the same elements differ in how they go through the branches of an old repeated choice. */
export function reordersChoice(before: readonly MigratingElement[], after: readonly MigratingElement[]): boolean {
  const [was, is] = [before, after].map((elements) => {
    const branches = new Map<unknown, number[]>();
    for (const { sourceParent, sourceName, foreign } of elements) {
      const type = foreign ? undefined : sourceParent?.oldType;
      const alternative = type && memberTableOf(type).find("element", sourceName)?.alternative;
      if (alternative) append(branches, alternative.choice, alternative.branch);
    }
    return branches;
  });
  return [...was].some(([choice, branches]) => branches.some((branch, i) => branch !== is.get(choice)?.[i]));
}

/** Splits children that are sorted by rank into batches: one for each repetition, and one for each other rank. */
export function batchByRepetition(repetitions: Repetitions, sorted: readonly PlacedChild[]): PlacedChild[][] {
  const batches = new Map<unknown, PlacedChild[]>();
  for (const child of sorted) {
    const repetition = repetitions.get(child.element);
    const key = repetition ? `${child.member?.rank} ${repetition.number}` : (child.member?.rank ?? child);
    append(batches, key, child);
  }
  const positionOf = ({ member }: PlacedChild): number => member?.repeated?.position ?? 0;
  return [...batches.values()].map((batch) =>
    repetitions.has(batch[0].element) ? batch.sort((a, b) => positionOf(a) - positionOf(b)) : batch,
  );
}

/** The repetition of each member in a list of children. A repetition goes on for as long as its sequence allows. */
function repetitionsOf(members: readonly (TypeMember | undefined)[]): (Repetition | undefined)[] {
  let repetition: Repetition | undefined;
  let [position, count] = [0, 0];
  return members.map((member, number) => {
    const repeated = member?.repeated;
    if (!repeated) return undefined;
    count = repeated.position === position ? count + 1 : 1;
    if (repetition?.origin !== repeated.sequence || repeated.position < position || count > repeated.max) {
      repetition = { origin: repeated.sequence, number };
      count = 1;
    }
    position = repeated.position;
    return repetition;
  });
}
