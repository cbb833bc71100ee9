// Making example documents from a schema.
import { sample as makeSamples, type SampleOptions } from "../sample/index.js";
import { BOOLEAN, checkedAsync, expecting, optionsOf, STRING } from "../support/arguments.js";
import { limits, SCHEMA, signal } from "./checks.js";

const wholeNumberFrom = (least: number) =>
  expecting(`a whole number of at least ${least}`, (value) => Number.isSafeInteger(value) && Number(value) >= least);

export const sample = checkedAsync(makeSamples, {
  schema: SCHEMA,
  options: optionsOf<SampleOptions>({
    root: STRING,
    minimal: BOOLEAN,
    count: wholeNumberFrom(1),
    seed: wholeNumberFrom(0),
    invalid: BOOLEAN,
    limits,
    signal,
  }),
});
