// Sums up the values of an attribute or element for a reader: their range, and a few of them.
import { commonestFirst } from "../collections.js";
import { KIND, kindOfText, NUMBER_KINDS } from "../profile/lexical-kinds.js";
import type { SeenValues } from "../profile/profile.js";
import { compareOfKind } from "../profile/value-order.js";

export interface ValueEvidence {
  /** How many values there were of each kind, such as "integer" or "text". Absent for free text. */
  readonly kinds?: Readonly<Record<string, number>>;
  /** The number of different values. Absent if there are too many to keep. */
  readonly distinct?: number;
  /** The range of numbers, dates or times. */
  readonly least?: string;
  readonly greatest?: string;
  /** A few values. Where all were kept, these are the commonest. */
  readonly examples: readonly string[];
}

const MOST_EXAMPLES = 5;
const ORDERED = [NUMBER_KINDS, KIND.date, KIND.time, KIND.dateTime];

export function valueEvidence({ kinds, distinct, byKind }: SeenValues): ValueEvidence {
  const summaries = Object.entries(KIND).flatMap(([name, bit]) => {
    const summary = byKind?.get(bit);
    return summary ? { name, ...summary } : [];
  });
  const known = distinct
    ? commonestFirst(distinct).map(([value]) => value)
    : [...new Set(summaries.flatMap(({ least, greatest }) => [least, greatest]))].filter(Boolean);
  const order = ORDERED.find((mask) => (kinds & ~(mask | KIND.empty | KIND.padded)) === 0);
  const sorted =
    order === undefined
      ? []
      : known.filter((value) => kindOfText(value) & order).sort((a, b) => compareOfKind(order, a, b));
  return {
    ...(byKind && { kinds: Object.fromEntries(summaries.map(({ name, count }) => [name, count])) }),
    ...(distinct && { distinct: distinct.size }),
    ...(sorted.length > 0 && { least: sorted[0], greatest: sorted.at(-1) }),
    examples: known.slice(0, MOST_EXAMPLES),
  };
}
