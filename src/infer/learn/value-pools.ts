import { mergeValues } from "../profile/merge.js";
import { emptyValues, entryOf, type Profile, type Values } from "../profile/profile.js";
import { weaklyConnected } from "./graph.js";

/**
 * Attributes of one name that share a value are taken to draw on one set, wherever they stand. A value that only one
 * element showed is then no surprise on another.
 */
export class ValuePools {
  private readonly pools = new Map<string, Values>();

  constructor({ contexts }: Profile) {
    const holders = new Map<string, Values[]>();
    const partners = new Map<Values, Values[]>();
    for (const { attributes } of contexts.values()) {
      for (const [name, { values }] of attributes) {
        for (const value of values.distinct?.keys() ?? []) {
          const sharing = entryOf(holders, `${name}\0${value}`, () => []);
          sharing.push(values);
          entryOf(partners, values, () => []).push(sharing[0]);
        }
      }
    }
    const poolOf = new Map<Values, Values>();
    for (const members of weaklyConnected([...partners.keys()], (values) => partners.get(values) ?? [])) {
      const pool = emptyValues();
      for (const values of members) {
        mergeValues(pool, values);
        poolOf.set(values, pool);
      }
    }
    for (const [key, [values]] of holders) this.pools.set(key, poolOf.get(values) as Values);
  }

  /** All that the attribute's values are pooled with, themselves included. */
  widen(name: string, values: Values): Values {
    if (!values.distinct) return values;
    const wide = emptyValues();
    const pools = new Set([...values.distinct.keys()].map((value) => this.pools.get(`${name}\0${value}`) as Values));
    for (const pool of pools) mergeValues(wide, pool);
    wide.kinds |= values.kinds;
    return wide;
  }
}
