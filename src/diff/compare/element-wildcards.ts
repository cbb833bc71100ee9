// The element wildcards of two content models. They have no names, so the first is paired with the first, and so on.
import {
  allowsName,
  allowsNamespace,
  describeNamespaces,
  isConstraint,
  isNamespaceSubset,
} from "../../content/index.js";
import { madeUpName, type NamedChild, namesOf, namespaceKinds } from "../../instances/index.js";
import { both, opposite, placed, type Side } from "../../pairing/index.js";
import type { Wildcard, WildcardLeaf } from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { Difference, Suspicion } from "./pairs.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";

/** The most declared names to try under a strict wildcard. */
const MOST_NAMES = 8;

/** The reason for an "unknown" where no declared name can show a difference between two strict wildcards. */
export const ONLY_UNDECLARED =
  "a strict wildcard differs only in names that this schema does not declare, so it depends on what is loaded beside it";

export function allowSameNames(a: Wildcard, b: Wildcard): boolean {
  const [ours, theirs] = [a.constraint, b.constraint];
  if (!isNamespaceSubset(ours, theirs) || !isNamespaceSubset(theirs, ours)) return false;
  const isTreatedAlike = (name: QName): boolean => allowsName(ours, name) === allowsName(theirs, name);
  return !ours.notSiblings === !theirs.notSiblings && [a, b].flatMap(excludedNames).every(isTreatedAlike);
}

/** The names that `notQName` lists, or that its `##defined` stands for. */
export function excludedNames({ constraint: { notNames = [], notDefined = [] } }: Wildcard): QName[] {
  return [...notNames, ...notDefined];
}

/** Words that can follow "elements in". */
export function describeWildcard({ constraint }: Wildcard): string {
  const { notNames = [], notDefined, notSiblings } = constraint;
  const keywords = [...(notDefined ? ["##defined"] : []), ...(notSiblings ? ["##definedSibling"] : [])];
  const exceptions = [...notNames.map(({ local }) => local), ...keywords];
  return describeNamespaces(constraint) + (exceptions.length > 0 ? ` (except ${listOf(exceptions, "and", 6)})` : "");
}

/** How the names that a wildcard allows have changed. */
export function describeWildcardChange(wildcards: readonly Wildcard[]): string {
  const [was, is] = wildcards.map(describeWildcard);
  return was === is ? "with the global declarations that it excludes" : `from ${was} to ${is}`;
}

/** The wildcards that one side has beyond those of the other. */
export function compareSurplusWildcards(models: ContentComparison, side: Side): Difference[] {
  const { contents, sources, isRequired, lacking } = models;
  return contents[side].wildcards.slice(contents[opposite(side)].wildcards.length).map((leaf) => ({
    id: side === 0 ? "wildcard-removed" : "wildcard-added",
    key: [leaf],
    subject: `elements in ${describeWildcard(leaf.term)}`,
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
    if (allowSameNames(old.term, news[i].term)) return [];
    const against = both((from) =>
      contentsThrough(models, from, leaves[from], (name) => {
        const { constraint } = leaves[opposite(from)].term;
        return (
          !allowsName(constraint, name) ||
          (!!constraint.notSiblings && models.contents[opposite(from)].declared.has(nameKey(name)))
        );
      }),
    );
    return [
      {
        id: "wildcard-namespaces-changed",
        key: leaves,
        subject: "the element wildcard",
        detail: describeWildcardChange(leaves.map(({ term }) => term)),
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
  const usable = view.usableNamesIn(contents[from])(leaf.term);
  const theirs = contents[opposite(from)].wildcards.map(({ term }) => term);
  const siblings = theirs.some(({ constraint }) => constraint.notSiblings) ? [...contents[from].declared.values()] : [];
  const excluded = [...theirs.flatMap(excludedNames), ...siblings.map(([{ name }]) => name)];
  const listed = isConstraint(usable) ? excluded.filter((name) => allowsName(usable, name)) : usable;
  const names = [...(isConstraint(usable) ? madeUp : []), ...listed.filter(picks).slice(0, MOST_NAMES)];
  const wordsWith = (each: readonly QName[]) => each.map((name) => view.through(contents[from], leaf, name)?.children);
  const { automaton } = contents[opposite(from)];
  const isRefused = (word: readonly NamedChild[] | undefined): boolean =>
    word !== undefined && !automaton().accepts(namesOf(word));
  return (
    refusedContents(models, from, wordsWith(names)) ??
    (wordsWith(madeUp).some(isRefused) ? { probes: [], reason: ONLY_UNDECLARED } : undefined)
  );
}
