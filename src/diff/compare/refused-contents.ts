// Turns lists of children that one content model accepts into probes, where the other model refuses them.
// A "word" is such a list, as in the theory of automata.
import type { OccurrenceRange } from "../../content/index.js";
import { type NamedChild, namesOf } from "../../instances/index.js";
import { type Both, opposite, type Side } from "../../pairing/index.js";
import type { LeafTerm, Particle } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { hasYieldingWildcards } from "../view/view.js";
import { type Suspicion, suspect, type TypeComparison } from "./pairs.js";

/** Two content models that are being compared, with what several steps of the comparison need to know of them. */
export interface ContentComparison extends TypeComparison {
  /** Gives a key that is the same for an element or wildcard on both sides. */
  readonly keyOf: Both<(term: LeafTerm) => string>;
  /** Each model without the elements and wildcards that the other lacks. */
  readonly common: Both<Particle>;
  /** How often each key can occur in the whole model. */
  readonly ranges: Both<() => ReadonlyMap<string, OccurrenceRange>>;
  readonly isRequired: (side: Side, term: LeafTerm) => boolean;
  /** A probe with the smallest content of a side, if the other side refuses that for lack of a required child. */
  readonly lacking: Both<() => Suspicion | undefined>;
}

/** A word with more children than this gets no further ones. */
const MOST_PADDED = 60;

/**
 * Adds the children that only the other side requires, so that the word has one fault and no more. `spared` is the key
 * of a child whose absence is that fault.
 */
export function withRequiredChildren(
  { comparison, contents, ranges }: ContentComparison,
  from: Side,
  word: readonly NamedChild[],
  spared?: string,
): readonly NamedChild[] {
  let children = word;
  for (const [key, { min }] of word.length > MOST_PADDED ? [] : ranges[opposite(from)]()) {
    const name =
      min > (ranges[from]().get(key)?.min ?? min) && key !== spared
        ? contents[from].declared.get(key)?.[0].name
        : undefined;
    const names = namesOf(children);
    if (!name || names.some((each) => nameKey(each) === key)) continue;
    for (let at = 0; at <= names.length && children.length === names.length; at++) {
      children = comparison.views[from].read(contents[from], names.toSpliced(at, 0, name)) ?? children;
    }
  }
  return children;
}

/** A suspicion with a probe for each of the words that the other side refuses. Absent if it accepts them all. */
export function refusedContents(
  models: ContentComparison,
  from: Side,
  words: readonly (readonly NamedChild[] | undefined)[],
  spared?: string,
): Suspicion | undefined {
  const { contents, comparison } = models;
  const { automaton } = contents[opposite(from)];
  const view = comparison.views[from];
  const refused = words.flatMap((word) => {
    const children = word && hasYieldingWildcards(contents[from]) ? view.read(contents[from], namesOf(word)) : word;
    const isPossible = children?.every(({ declaration }) => view.canOccur(declaration));
    const whole = children && isPossible ? withRequiredChildren(models, from, children, spared) : undefined;
    return whole && !automaton().accepts(namesOf(whole)) ? { children: whole } : [];
  });
  return refused.length > 0 ? suspect(...refused) : undefined;
}
