// The element wildcards of two content models. They have no names, so the first is paired with the first, and so on.
import { allowsNamespace, describeNamespaces, isConstraint, isNamespaceSubset } from "../../content/index.js";
import { madeUpName, type NamedChild, namesOf, namespaceKinds } from "../../instances/index.js";
import { both, opposite, placed, type Side } from "../../pairing/index.js";
import type { Wildcard, WildcardLeaf } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";
import type { Difference, Suspicion } from "./pairs.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";

/** The most declared names to try under a strict wildcard. */
const MOST_NAMES = 8;

/** The reason for an "unknown" where no declared name can show a difference between two strict wildcards. */
export const ONLY_UNDECLARED =
  "a strict wildcard differs only in names that this schema does not declare, so it depends on what is loaded beside it";

export function allowSameNamespaces({ constraint: a }: Wildcard, { constraint: b }: Wildcard): boolean {
  return isNamespaceSubset(a, b) && isNamespaceSubset(b, a);
}

/** The wildcards that one side has beyond those of the other. */
export function compareSurplusWildcards(models: ContentComparison, side: Side): Difference[] {
  const { contents, sources, isRequired, lacking } = models;
  return contents[side].wildcards.slice(contents[opposite(side)].wildcards.length).map((leaf) => ({
    id: side === 0 ? "wildcard-removed" : "wildcard-added",
    key: [leaf],
    subject: `elements in ${describeNamespaces(leaf.term.constraint)}`,
    label: "/*",
    sources: placed(side, leaf.source, sources[opposite(side)]),
    against: placed(
      side,
      contentsThrough(models, side, leaf, () => true),
      isRequired(side, leaf.term) ? lacking[opposite(side)]() : undefined,
    ),
    about: [leaf],
  }));
}

/** The wildcards that both sides have, where the namespaces that they allow differ. */
export function compareWildcardNamespaces(models: ContentComparison): Difference[] {
  const [olds, news] = models.contents.map(({ wildcards }) => wildcards);
  return olds.slice(0, news.length).flatMap((old, i): Difference[] => {
    const leaves = [old, news[i]] as const;
    const [a, b] = leaves.map(({ term }) => term.constraint);
    if (allowSameNamespaces(old.term, news[i].term)) return [];
    const against = both((from) =>
      contentsThrough(models, from, leaves[from], ({ namespace }) => !allowsNamespace(from === 0 ? b : a, namespace)),
    );
    return [
      {
        id: "wildcard-namespaces-changed",
        key: leaves,
        subject: "the element wildcard",
        detail: `from ${describeNamespaces(a)} to ${describeNamespaces(b)}`,
        label: "/*",
        sources: both((side) => leaves[side].source),
        against,
        tentative: true,
      },
    ];
  });
}

/** Probes with contents in which the wildcard matches a name that `picks` accepts, where the other side refuses them. */
function contentsThrough(
  models: ContentComparison,
  from: Side,
  leaf: WildcardLeaf,
  picks: (name: QName) => boolean,
): Suspicion | undefined {
  const { contents, comparison } = models;
  const view = comparison.views[from];
  if (!view.isLive(contents[from], leaf)) return undefined;
  const isTaken = (key: string): boolean => view.isTaken(key) || contents.some(({ declared }) => declared.has(key));
  const madeUp = namespaceKinds(contents.flatMap(({ wildcards }) => wildcards.map(({ term }) => term.constraint)))
    .filter((namespace) => allowsNamespace(leaf.term.constraint, namespace))
    .map((namespace) => madeUpName(namespace, isTaken))
    .filter(picks);
  const usable = view.usableNames(leaf.term);
  const names = isConstraint(usable) ? madeUp : usable.filter(picks).slice(0, MOST_NAMES);
  const wordsWith = (each: readonly QName[]) => each.map((name) => view.through(contents[from], leaf, name)?.children);
  const { automaton } = contents[opposite(from)];
  const isRefused = (word: readonly NamedChild[] | undefined): boolean =>
    word !== undefined && !automaton().accepts(namesOf(word));
  return (
    refusedContents(models, from, wordsWith(names)) ??
    (wordsWith(madeUp).some(isRefused) ? { probes: [], reason: ONLY_UNDECLARED } : undefined)
  );
}
