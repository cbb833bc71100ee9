// Reads in a broken rule what might mend it. The assertion `@min le @max and @unit = 'kg'` names three attributes, and
// suggests "kg" as a value. The rule is not evaluated here: the validator judges each attempt.
import { type BuiltElement, type BuiltValue, elementsIn } from "../instances/index.js";
import { byPosition, type Diagnostic } from "../support/diagnostic.js";
import { append } from "../support/memo.js";
import type { Random } from "../support/random.js";
import { childElements } from "../xml/tree.js";
import { accepts } from "./values/enumerations.js";
import { literalsIn, withNeighbours } from "./values/literals.js";
import { plausibleValue } from "./values/plausible.js";

export interface Clues {
  /** The words of the rule, among which are the local names that it uses. `*` stands for any child. */
  readonly names: ReadonlySet<string>;
  /** The names whose values the error quotes. Of `a and b`, those are the ones in the part that failed. */
  readonly quoted: ReadonlySet<string>;
  /** The rule's own literals, and the counts and sums that it may compare a value with. */
  readonly values: readonly string[];
}

const NAME = /[\p{L}_][\p{L}\d_.-]*|\*/gu;
const QUOTED_NAME = /[\p{L}\d_.-]+(?= is )/gu;
/** Counts and sums are taken over this many elements. */
const MOST_ELEMENTS = 500;

export function cluesFor(element: BuiltElement, error: Diagnostic): Clues {
  const rule = ruleBehind(element, error);
  const names = new Set(rule.match(NAME));
  const quoted = new Set(error.message.match(QUOTED_NAME));
  return { names, quoted, values: [...literalsIn(rule), ...totalsIn(element, names)] };
}

/** The test of the assertion that failed, or else the tests that chose the type, or else the validator's own words. */
function ruleBehind({ type, declaration }: BuiltElement, { code, message, schema: at }: Diagnostic): string {
  const assertions = code === "cvc-assertion" && type.kind === "complex" ? (type.assertions ?? []) : [];
  const failed = assertions.find(({ source }) => source && at && byPosition(source, at) === 0);
  if (failed) return failed.test.text;
  return [message, ...(declaration.typeTable?.alternatives ?? []).map(({ test }) => test.text)].join(" ");
}

/** For each name that the rule uses: how often it stands in the element, its first value, and the sum of its values. */
function totalsIn(element: BuiltElement, names: ReadonlySet<string>): string[] {
  const found = new Map<string, (string | undefined)[]>();
  let seen = 0;
  for (const each of elementsIn(element)) {
    if (++seen > MOST_ELEMENTS) break;
    for (const { local, value } of [{ local: each.local, value: each.text?.value }, ...each.attributeValues.values()]) {
      if (names.has(local)) append(found, local, value);
    }
  }
  const totals = [...found.values()].flatMap((values) => {
    const sum = values.reduce((total, value) => total + Number(value), 0);
    const sums = names.has("sum") && Number.isFinite(sum) ? [String(Number(sum.toFixed(8)))] : [];
    return [
      ...values.slice(0, 1).flatMap((first) => (first === undefined ? [] : withNeighbours(first))),
      ...sums,
      ...(names.has("count") ? [String(values.length)] : []),
    ];
  });
  if (names.has("count")) totals.push(String(childElements(element).length));
  return totals;
}

/** Gives a value another valid text: one that the clues suggest, or any plausible one. */
export function redraw(value: BuiltValue, { values }: Clues, random: Random): void {
  const { type } = value;
  const suggested = values.filter((text) => text !== value.value && accepts(type, text));
  const followsClue = suggested.length > 0 && !random.onceIn(3);
  const plausible = () =>
    random.onceIn(2) ? value.another?.() : plausibleValue(type, { words: ["value"] }, random.below(100));
  value.value = (followsClue ? random.pick(suggested) : plausible()) ?? value.value;
  value.pinned = false;
}
