// The elements and wildcards that only one of two content models has.
import { allowsNamespace, describeNamespaces, isConstraint, isNamespaceSubset } from "../../content/index.js";
import { type Child, madeUpName, namesOf, namespaceKinds } from "../../instances/index.js";
import { type Both, both, opposite, placed, SIDES, type Side } from "../../pairing/index.js";
import {
  type ContentIndex,
  contentOf,
  type DeclaredChild,
  type LeafTerm,
  type Particle,
  type TypeDefinition,
  type WildcardLeaf,
} from "../../schema/index.js";
import { lazy } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { ONLY_UNDECLARED } from "./attributes.js";
import { type Comparison, type Difference, HARMLESS, joined, type Suspicion, suspect } from "./pairs.js";
import type { Range } from "./projection.js";
import { NO_MEMBER_CHANGES, takeRenamed } from "./renames.js";
import { renameLabels, tag } from "./wording.js";

export interface Models {
  readonly comparison: Comparison;
  readonly contents: Both<ContentIndex>;
  readonly sources: Difference["sources"];
  readonly keyOf: Both<(term: LeafTerm) => string>;
  /** Each model with only what the other has too. */
  readonly common: Both<Particle>;
  /** How often each key can occur in the whole model. */
  readonly ranges: Both<() => ReadonlyMap<string, Range>>;
}

/** Past this many children, a content is left as it is. */
const MOST_PADDED = 60;

/** Adds the elements that only the other side requires, but for `spared`, so that a content has one fault and no more. */
function padded(
  { comparison, contents, ranges }: Models,
  from: Side,
  word: readonly Child[],
  spared?: string,
): readonly Child[] {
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

/** Those of some contents of one side that the other refuses. */
export function refusal(
  models: Models,
  from: Side,
  words: readonly (readonly Child[] | undefined)[],
  spared?: string,
): Suspicion | undefined {
  const { contents, comparison } = models;
  const { automaton } = contents[opposite(from)];
  const refused = words.flatMap((children) => {
    const isPossible = children?.every(({ declaration }) => comparison.views[from].canOccur(declaration));
    const whole = children && isPossible ? padded(models, from, children, spared) : undefined;
    return whole && !automaton().accepts(namesOf(whole)) ? { children: whole } : [];
  });
  return refused.length > 0 ? suspect(...refused) : undefined;
}

/** The children that only one of two content models declares. */
export interface UnsharedChildren {
  readonly renamed: readonly Both<DeclaredChild>[];
  /** Those that were removed, and those that were added. */
  readonly others: Both<ReadonlySet<DeclaredChild>>;
  /** The change that such a child stands for, before anything is known about what it breaks. */
  readonly differenceFor: (side: Side, child: DeclaredChild, isRequired: boolean) => Difference;
}

export function unsharedChildren(
  comparison: Comparison,
  types: Both<TypeDefinition>,
  sources: Difference["sources"],
): UnsharedChildren {
  const contents = both((side) => contentOf(types[side]));
  const find = (side: Side, name: QName) => contents[side].declared.get(nameKey(name))?.[0];
  const others = both((side) => {
    const unshared = [...contents[side].declared].filter(([key]) => !contents[1 - side].declared.has(key));
    return new Set(unshared.map(([, [child]]) => child));
  });
  const isLost = ([key, [{ declaration }]]: [string, readonly DeclaredChild[]]): boolean =>
    contents[1].declared.get(key)?.[0].declaration.abstract !== declaration.abstract;
  const changes = [...contents[0].declared].some(isLost)
    ? comparison.renames.ofMembers(types, "element")
    : NO_MEMBER_CHANGES;
  const renamed = takeRenamed(changes, find, others);
  const renames = both((side) => new Map(renamed.map((children) => [nameKey(children[side].name), children])));
  return {
    renamed,
    others,
    differenceFor(side, child, isRequired) {
      const children = renames[side].get(nameKey(child.name));
      if (children) return renamedChild(children);
      const successors = side === 0 ? changes.successorsOf(child.name) : undefined;
      return { ...loneChild(contents, side, child, sources, isRequired), successors };
    },
  };
}

function renamedChild(children: Both<DeclaredChild>): Difference {
  return {
    id: "element-renamed",
    // A renamed substitute is one change, however many content models refer to its head.
    key: children.flatMap(({ leaf, declaration }) => [leaf.term === declaration ? leaf : leaf.term, declaration]),
    ...renameLabels([children[0].name, children[1].name], tag),
    label: `/${children[0].name.local}`,
    sources: both((side) => children[side].leaf.source),
    against: HARMLESS,
    about: children.flatMap(({ leaf, declaration }) => [leaf, declaration]),
  };
}

export function compareMembers(models: Models, { renamed, others, differenceFor }: UnsharedChildren): Difference[] {
  const { contents, keyOf, ranges } = models;
  const isRequired = (side: Side, term: LeafTerm): boolean => (ranges[side]().get(keyOf[side](term))?.min ?? 0) > 0;
  // The smallest content of a side, if the other side refuses it for lack of a required child.
  const lacking = both((from) =>
    lazy(() => refusal(models, from, [models.comparison.views[from].word(contents[from])])),
  );
  const differences = renamed.map((children): Difference => {
    const against = both((from) => {
      const isMissed = isRequired(opposite(from), children[opposite(from)].leaf.term);
      return having(models, from, children[from]) ?? (isMissed ? lacking[from]() : undefined);
    });
    return { ...renamedChild(children), against };
  });
  for (const side of SIDES) {
    for (const child of others[side]) {
      const difference = differenceFor(side, child, isRequired(side, child.leaf.term));
      const isMissed = isRequired(side, child.leaf.term) && !difference.id.startsWith("substitute");
      differences.push({
        ...difference,
        against: placed(side, having(models, side, child), isMissed ? lacking[opposite(side)]() : undefined),
      });
    }
    for (const leaf of contents[side].wildcards.slice(contents[opposite(side)].wildcards.length)) {
      differences.push({
        id: side === 0 ? "wildcard-removed" : "wildcard-added",
        key: [leaf],
        subject: `elements in ${describeNamespaces(leaf.term.constraint)}`,
        label: "/*",
        sources: placed(side, leaf.source, models.sources[opposite(side)]),
        against: placed(
          side,
          admitting(models, side, leaf, () => true),
          isRequired(side, leaf.term) ? lacking[opposite(side)]() : undefined,
        ),
        about: [leaf],
      });
    }
  }
  for (const [i, leaf] of contents[0].wildcards.slice(0, contents[1].wildcards.length).entries()) {
    differences.push(...compareWildcards(models, [leaf, contents[1].wildcards[i]]));
  }
  return differences;
}

function loneChild(
  contents: Both<ContentIndex>,
  side: Side,
  child: DeclaredChild,
  sources: Difference["sources"],
  isRequired: boolean,
): Difference {
  const { name, leaf, declaration } = child;
  const head = leaf.term.kind === "element" ? leaf.term : declaration;
  const isSubstitute = head !== declaration && contents[opposite(side)].declared.has(nameKey(head.name));
  const added = isRequired && head === declaration ? "required-element-added" : "element-added";
  return {
    id: isSubstitute
      ? side === 0
        ? "substitute-removed"
        : "substitute-added"
      : side === 0
        ? "element-removed"
        : added,
    key: [isSubstitute ? head : leaf, declaration],
    subject: tag(name),
    detail: tag(head.name),
    label: `/${name.local}`,
    sources: placed(side, head === declaration ? leaf.source : declaration.source, sources[opposite(side)]),
    against: HARMLESS,
    about: [leaf, declaration],
  };
}

function having(models: Models, from: Side, { name, declaration }: DeclaredChild): Suspicion | undefined {
  const content = models.contents[from];
  const view = models.comparison.views[from];
  if (!view.canOccur(declaration)) return undefined;
  const words = (content.declared.get(nameKey(name)) ?? []).map(
    ({ leaf }) => view.through(content, leaf, name)?.children,
  );
  // With no wildcard to take the name, there is no need to ask the automaton.
  if (models.contents[opposite(from)].wildcards.length > 0) return refusal(models, from, words);
  return joined(...words.map((children) => children && suspect({ children: padded(models, from, children) })));
}

/** Contents in which a wildcard matches a name that passes a test. */
function admitting(
  models: Models,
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
  const names = isConstraint(usable) ? madeUp : usable.filter(picks).slice(0, 8);
  const wordsWith = (each: readonly QName[]) => each.map((name) => view.through(contents[from], leaf, name)?.children);
  const { automaton } = contents[opposite(from)];
  const isRefused = (word: readonly Child[] | undefined): boolean =>
    word !== undefined && !automaton().accepts(namesOf(word));
  return (
    refusal(models, from, wordsWith(names)) ??
    (wordsWith(madeUp).some(isRefused) ? { probes: [], reason: ONLY_UNDECLARED } : undefined)
  );
}

function compareWildcards(models: Models, leaves: Both<WildcardLeaf>): Difference[] {
  const [a, b] = leaves.map(({ term }) => term.constraint);
  if (isNamespaceSubset(a, b) && isNamespaceSubset(b, a)) return [];
  const against = both((from) =>
    admitting(models, from, leaves[from], ({ namespace }) => !allowsNamespace(from === 0 ? b : a, namespace)),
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
}
