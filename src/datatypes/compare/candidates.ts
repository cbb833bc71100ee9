// Strings that are likely to be valid under one simple type and not under another. Trying them is cheap, and gives
// counter-examples that a person would choose: 101 for a maximum of 100.
import { boundsOf, enumeratedValues, lengthRange } from "../facets.js";
import { atomicTypesIn, type PrimitiveName, type SimpleType, typesIn } from "../simple-type.js";
import { stepsFrom } from "./ordered-values.js";
import { literalOf } from "./sample-prefixes.js";
import { fill, LONGEST_SAMPLE, sampleValues } from "./samples.js";
import { constantsIn, textsNear } from "./values-near.js";

const FLOATING = ["0", "-1", "0.5", "1E1", "1E30", "-1E30", "INF", "-INF", "NaN"];

/** Extreme values of the types for which the automata are not exact. */
const EXTREMES: Partial<Record<PrimitiveName, readonly string[]>> = {
  float: FLOATING,
  double: FLOATING,
  duration: ["P0D", "-P1D", "P9999Y", "-P9999Y"],
  dateTime: ["0001-01-01T00:00:00", "9999-12-31T23:59:59"],
  date: ["0001-01-01", "9999-12-31"],
  time: ["00:00:00", "23:59:59", "00:00:00+14:00", "23:59:59-14:00"],
  anyURI: ["http://[::1]/"],
  QName: ["xml:lang"],
};

/**
 * Natural strings at the edges of two types: the enumerated values of `a`, the lengths just past each limit, and the
 * values on both sides of each bound.
 */
export function* edgeCases(a: SimpleType, b: SimpleType): Generator<string> {
  yield* enumeratedValues(a.facets).map(literalOf);
  const samples = sampleValues(a, 3);
  yield* samples;
  const constants = constantsIn(...typesIn(a, b));
  if (typesIn(b).some(({ facets }) => facets.assertions))
    yield* [...textsNear(a, [...constants, "0", "1"]), ...sampleValues(a, 30), "A", "a b"];
  const [least] = lengthRange(a.facets);
  const lengths = [b, a].flatMap(({ facets }) => {
    const [min, max] = lengthRange(facets);
    return [max + 1, min - 1].filter((length) => length > 0 && length < LONGEST_SAMPLE / 10);
  });
  if (a.itemType) {
    for (const item of sampleValues(a.itemType)) for (const length of lengths) yield repeated(item, length);
    for (const item of edgeCases(a.itemType, b.itemType ?? b)) yield repeated(item, least);
    return;
  }
  for (const length of lengths) yield fill(a, length);
  const atoms = atomicTypesIn(a);
  for (const { facets } of atoms) yield* enumeratedValues(facets).map(literalOf);
  for (const { value: bound } of [...atomicTypesIn(b), ...atoms].flatMap(({ facets }) => boundsOf(facets))) {
    const around = [1, -1, 0].map((steps) => stepsFrom(bound, steps));
    yield bound.text;
    yield bound.text.replace(/:\d\d:\d\d\.\d+/, "$&5");
    for (let size = 0; size < around[0].length; size++) for (const texts of around) yield texts[size] ?? bound.text;
  }
  for (const { primitive = "string" } of atoms) yield* EXTREMES[primitive] ?? [];
}

/**
 * The last resort: unusual spellings of the values of `a`, such as +1 and 1.0. It takes more values than `b`
 * enumerates, so that one of them must be missing there.
 */
export function* oddCases(a: SimpleType, b: SimpleType): Generator<string> {
  const enumerated = atomicTypesIn(b).reduce((sum, { facets }) => sum + (facets.enumeration?.size ?? 0), 0);
  for (const text of sampleValues(a, enumerated + (b.facets.enumeration?.size ?? 0) + 8)) {
    yield* [text, `0${text}`, `+${text}`, `${text}0`, `${text}.0`, `${text}E0`, `${text}00000001`, ` ${text}`];
    yield* [text.replace("P", "P0"), text.replace(/Z$/, "+00:00"), text.replace(/:\d\d:\d\d/, "$&.0")];
  }
}

/** A list of `times` copies of an item. It has one copy if `times` is 0, or if the list would be too long. */
export function repeated(item: string, times: number): string {
  return item.length * times > LONGEST_SAMPLE ? item : Array(Math.max(times, 1)).fill(item).join(" ");
}
