// Valid texts that lie at or next to the constants of an XPath test, where its result is likely to change.
// For `$value le 100` they are 100, 101 and 99. For a string, they include texts of 100, 101 and 99 letters.
import { readAtom } from "../lexical.js";
import { isValid } from "../read-value.js";
import { atomicTypesIn, type SimpleType } from "../simple-type.js";
import { stepsFrom } from "./ordered-values.js";
import { sampleContext } from "./sample-prefixes.js";

/** No text or list is made longer than this for a number in a test. */
const LONGEST = 1000;

/** The constants that are valid themselves come first. */
export function valuesNear(type: SimpleType, constants: readonly string[]): string[] {
  const context = sampleContext(type);
  return [...new Set(textsNear(type, constants))].filter((text) => isValid(type, text, context));
}

/** As `valuesNear`, but the texts may be invalid. */
export function* textsNear(type: SimpleType, constants: readonly string[]): Generator<string> {
  yield* constants;
  for (const atom of atomicTypesIn(type)) {
    for (const constant of constants) {
      const value = (atom.primitive ?? "string") === "string" ? undefined : readAtom(atom, constant);
      const steps = value ? [1, -1].flatMap((step) => stepsFrom(value, step).slice(0, 2)) : [];
      yield* steps.length > 0 ? steps : [`${constant}a`, `a${constant}`];
    }
  }
  const lengths = constants.map(Number).flatMap((length) => [length, length + 1, length - 1]);
  for (const length of lengths.filter((each) => Number.isInteger(each) && each >= 0 && each <= LONGEST)) {
    if (type.itemType) for (const item of ["1", "a"]) yield Array(length).fill(item).join(" ");
    else yield "a".repeat(length);
  }
}

/** The constants in the assertions of some types. */
export function constantsIn(...types: readonly SimpleType[]): string[] {
  return types
    .flatMap(({ facets }) => facets.assertions ?? [])
    .flatMap(({ value }) => value.outline?.().literals ?? []);
}
