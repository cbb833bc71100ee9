// Says which old XPath test is which new one, for assertions of both kinds and for type alternatives.
import type { Both } from "../../pairing/index.js";
import { clipped } from "../../support/diagnostic.js";
import type { Outline } from "../../xpath/index.js";
import type { Difference } from "../compare/pairs.js";
import { collapsedText } from "../compare/wording.js";

export interface TestPair<T> {
  /** One is absent for a test that was added or removed. */
  readonly pair: Both<T | undefined>;
  readonly isSame: boolean;
}

/**
 * Tests with the same key are paired first. Of the rest, an old test has changed into the first new one that uses one
 * of its names, or into the only new one if it is the only old one.
 */
export function pairTests<T>(
  [olds, news]: Both<readonly T[]>,
  outlineOf: (test: T) => Pick<Outline, "key" | "names">,
): TestPair<T>[] {
  const left = [...news];
  const take = (picks: (test: T) => boolean): T | undefined => {
    const at = left.findIndex(picks);
    return at < 0 ? undefined : left.splice(at, 1)[0];
  };
  const same = olds.map((old) => take((each) => outlineOf(each).key === outlineOf(old).key));
  const isOnlyChange = left.length === 1 && same.filter((each) => !each).length === 1;
  const pairs = olds.map((old, i): TestPair<T> => {
    const { names } = outlineOf(old);
    const isRelated = (each: T): boolean => isOnlyChange || [...outlineOf(each).names].some((name) => names.has(name));
    return { pair: [old, same[i] ?? take(isRelated)], isSame: same[i] !== undefined };
  });
  return [...pairs, ...left.map((each): TestPair<T> => ({ pair: [undefined, each], isSame: false }))];
}

export function quotedTest(text = ""): string {
  return `"${clipped(collapsedText(text), 120)}"`;
}

/** The id and the words for an assertion that was added, removed or changed. */
export function describeTestChange(
  [was, is]: Both<string | undefined>,
  subject: string,
): Pick<Difference, "id" | "subject"> & { readonly detail: string } {
  if (was === undefined) return { id: "assertion-added", subject, detail: quotedTest(is) };
  if (is === undefined) return { id: "assertion-removed", subject, detail: quotedTest(was) };
  return { id: "assertion-changed", subject, detail: `from ${quotedTest(was)} to ${quotedTest(is)}` };
}
