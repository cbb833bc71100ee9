// The children that both content models have, but not equally often. The counts are for the whole content, so
// `a, a` and `a{2}` do not differ.
import { MOST_ELEMENTS, namesOf, TOO_MANY_ELEMENTS } from "../../instances/index.js";
import { both, placed, type Side } from "../../pairing/index.js";
import type { ContentLeaf, LeafTerm, Particle } from "../../schema/index.js";
import { plural } from "../../support/diagnostic.js";
import { refusedAtBounds } from "./count-bounds.js";
import type { Difference } from "./pairs.js";
import { rangesIn, restoreErased, wordWithMore } from "./projection.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";
import { tag } from "./wording.js";

/** An extra cost for a child, so that the cheapest content has as few of that child as it can. */
const PENALTY = 1e6;

/** Adds the differences to `found`, and returns the keys of the children whose counts changed. */
export function compareOccurrences(models: ContentComparison, found: Difference[]): Set<string> {
  const { comparison, contents, common, keyOf } = models;
  const ranges = both((side) => rangesIn(common[side], keyOf[side]));
  const firsts = both(
    (side) => new Map(contents[side].leaves.toReversed().map((leaf) => [keyOf[side](leaf.term), leaf])),
  );
  const recounted = new Set<string>();
  for (const [key, was] of ranges[0]) {
    const [is, a, b] = [ranges[1].get(key), firsts[0].get(key), firsts[1].get(key)];
    if (!is || !a || !b || (was.min === is.min && was.max === is.max)) continue;
    /** Notes a change if a content of `from` shows it: one with more than `most` such children, or else with the fewest. */
    const note = (id: Difference["id"], from: Side, detail: string, most?: number): void => {
      const view = comparison.views[from];
      const picks = (term: LeafTerm): boolean => keyOf[from](term) === key;
      const cost = ({ term }: Pick<ContentLeaf, "term">): number => view.termCost(term) + (picks(term) ? PENALTY : 0);
      const wordOf = (particle: Particle) => {
        if (most === undefined) return view.word({ particle }, { cost });
        return most < MOST_ELEMENTS ? wordWithMore(view, particle, picks, most) : undefined;
      };
      const partial = wordOf(common[from]);
      const restored =
        partial &&
        restoreErased(view, contents[from], namesOf(partial), ({ term }) => !ranges[from].has(keyOf[from](term)));
      const isTooLong = (most ?? Math.min(was.min, is.min)) >= MOST_ELEMENTS;
      const suspicion =
        refusedContents(models, from, [restored ?? wordOf(contents[from].particle)], key) ??
        (isTooLong ? refusedAtBounds(models, from, key) : undefined);
      if (!suspicion && !isTooLong) return;
      recounted.add(key);
      found.push({
        id,
        key: [a, b, detail],
        subject: b.term.kind === "element" ? tag(b.term.name) : "the wildcard",
        detail,
        label: b.term.kind === "element" ? `/${b.term.name.local}` : "/*",
        sources: [a.source, b.source],
        against: placed(from, suspicion ?? { probes: [], reason: TOO_MANY_ELEMENTS }, undefined),
        about: [a, b],
      });
    };
    // The whole models must agree on a changed minimum. From `a | b` to `(a, c) | b`, the shared part alone has lost
    // its first branch, which makes `b` look required.
    const [least, leastNow] = both((side) => models.ranges[side]().get(key)?.min ?? 0);
    if (was.min < is.min && least < leastNow)
      note(
        "min-occurs-raised",
        0,
        was.min === 0 && is.min === 1
          ? "is now required"
          : `must now occur at least ${times(is.min)}, not ${times(was.min)}`,
      );
    if (was.min > is.min && least > leastNow)
      note(
        "min-occurs-lowered",
        1,
        is.min === 0 ? "is now optional" : `need now occur only ${times(is.min)}, not ${times(was.min)}`,
      );
    if (was.max === is.max) continue;
    const detail = `can now occur ${upTo(is.max)}, instead of ${upTo(was.max)}`;
    if (was.max > is.max) note("max-occurs-lowered", 0, detail, is.max);
    else note("max-occurs-raised", 1, detail, was.max);
  }
  return recounted;
}

function times(count: number): string {
  return count === 1 ? "once" : plural(count, "time");
}

function upTo(count: number): string {
  return count === Infinity ? "any number of times" : `at most ${times(count)}`;
}
