// Pools the values of attributes that have the same name, so that an enumeration is not too narrow.
//
// Suppose that `align` is "left" or "right" on <p>, and "left" or "center" on <td>. The two share a value, so they are
// taken to draw on one set, and both get all three values. If any attribute in a pool has too many values for an
// enumeration, none in that pool gets one.

import { append, remember } from "../../support/memo.js";
import { mergeValues } from "../profile/merge.js";
import { emptyValues, type Profile, type SeenValues } from "../profile/profile.js";
import { weaklyConnected } from "./graph.js";

/** The most values in an enumeration that the user did not ask for with `--enums`. */
export const MOST_ENUMERATED = 10;

export class ValuePools {
  /** By attribute name, the values seen in each context. */
  private readonly uses = new Map<string, SeenValues[]>();
  /** By attribute name and then by value, the pool that holds the value. */
  private readonly pools = new Map<string, Map<string, SeenValues>>();

  constructor({ contexts }: Profile) {
    for (const { attributes } of contexts.values()) {
      for (const [name, { values }] of attributes) append(this.uses, name, values);
    }
  }

  /** The given values of an attribute, together with all the values that are pooled with them. */
  widen(name: string, values: SeenValues): SeenValues {
    if (!isFew(values)) return values;
    const pools = remember(this.pools, name, () => poolsByValue(this.uses.get(name) ?? []));
    const wide = emptyValues();
    for (const pool of new Set(valuesIn(values).map((value) => pools.get(value) ?? values))) mergeValues(wide, pool);
    wide.kinds |= values.kinds;
    return wide;
  }
}

function isFew({ distinct }: SeenValues): boolean {
  return distinct !== undefined && distinct.size <= MOST_ENUMERATED;
}

function valuesIn({ distinct }: SeenValues): string[] {
  return [...(distinct?.keys() ?? [])];
}

/** Groups the uses of one attribute into pools that are linked by shared values, and maps each value to its pool. */
function poolsByValue(uses: readonly SeenValues[]): Map<string, SeenValues> {
  const few = uses.filter(isFew);
  const holders = new Map<string, SeenValues>();
  for (const values of few) for (const value of valuesIn(values)) holders.set(value, values);
  const pools = new Map<string, SeenValues>();
  const sharing = (values: SeenValues) => valuesIn(values).map((value) => holders.get(value) as SeenValues);
  for (const members of weaklyConnected(few, sharing)) {
    const pool = emptyValues();
    for (const values of members) {
      mergeValues(pool, values);
      for (const value of valuesIn(values)) pools.set(value, pool);
    }
    if (!isFew(pool)) pool.distinct = undefined;
  }
  // A use with many values shows that the set is open, for every pool with which it shares a value.
  for (const values of uses) {
    if (isFew(values)) continue;
    for (const value of valuesIn(values)) {
      const pool = pools.get(value);
      if (pool) pool.distinct = undefined;
    }
  }
  return pools;
}
