import { mergeValues } from "../profile/merge.js";
import { emptyValues, entryOf, type Profile, type Values } from "../profile/profile.js";
import { weaklyConnected } from "./graph.js";

/** The most values of an enumeration that nobody asked for. */
export const MOST_ENUMERATED = 10;

/**
 * Attributes of one name that share a value are taken to draw on one set, wherever they stand. A value that only one
 * element showed is then no surprise on another.
 */
export class ValuePools {
  private readonly uses = new Map<string, Values[]>();
  /** By attribute, then by value. */
  private readonly pools = new Map<string, Map<string, Values>>();

  constructor({ contexts }: Profile) {
    for (const { attributes } of contexts.values()) {
      for (const [name, { values }] of attributes) entryOf(this.uses, name, () => []).push(values);
    }
  }

  /** All that the attribute's values are pooled with, themselves included. */
  widen(name: string, values: Values): Values {
    if (!isFew(values)) return values;
    const pools = entryOf(this.pools, name, () => poolsByValue(this.uses.get(name) ?? []));
    const wide = emptyValues();
    for (const pool of new Set(valuesIn(values).map((value) => pools.get(value) as Values))) mergeValues(wide, pool);
    wide.kinds |= values.kinds;
    return wide;
  }
}

function isFew({ distinct }: Values): boolean {
  return distinct !== undefined && distinct.size <= MOST_ENUMERATED;
}

function valuesIn({ distinct }: Values): string[] {
  return [...(distinct?.keys() ?? [])];
}

function poolsByValue(uses: readonly Values[]): Map<string, Values> {
  const few = uses.filter(isFew);
  const holders = new Map<string, Values>();
  for (const values of few) for (const value of valuesIn(values)) holders.set(value, values);
  const pools = new Map<string, Values>();
  for (const members of weaklyConnected(few, (values) =>
    valuesIn(values).map((value) => holders.get(value) as Values),
  )) {
    const pool = emptyValues();
    for (const values of members) {
      mergeValues(pool, values);
      for (const value of valuesIn(values)) pools.set(value, pool);
    }
    if (!isFew(pool)) pool.distinct = undefined;
  }
  for (const values of uses) {
    if (isFew(values)) continue;
    for (const value of valuesIn(values)) {
      const pool = pools.get(value);
      if (pool) pool.distinct = undefined;
    }
  }
  return pools;
}
