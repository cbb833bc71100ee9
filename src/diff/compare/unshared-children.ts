// The child elements that only one of two content models declares: renamed, removed or added.
import { type Both, both, opposite, placed, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import type { DeclaredChild } from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { compareSurplusWildcards } from "./element-wildcards.js";
import { type Difference, HARMLESS, joined, type Suspicion, suspect, type TypeComparison } from "./pairs.js";
import { type ContentComparison, refusedContents, withRequiredChildren } from "./refused-contents.js";
import { NO_MEMBER_CHANGES, takeRenamed } from "./renames.js";
import { renameLabels, tag } from "./wording.js";

export interface UnsharedChildren {
  readonly renamed: readonly Both<DeclaredChild>[];
  /** The children that were removed, and those that were added. */
  readonly others: Both<ReadonlySet<DeclaredChild>>;
  /** The difference for such a child, before anything is known about what it breaks. */
  readonly differenceFor: (side: Side, child: DeclaredChild, isRequired: boolean) => Difference;
}

export function unsharedChildren(compared: TypeComparison): UnsharedChildren {
  const { comparison, types, contents } = compared;
  const find = (side: Side, name: QName) => contents[side].declared.get(nameKey(name))?.[0];
  const unshared = unsharedValues(both((side) => contents[side].declared));
  const others = both((side) => new Set([...unshared[side]].map(([child]) => child)));
  // The pairing is asked only if an old child is gone, or has become abstract, which for a document is the same.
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
      return { ...loneChild(compared, side, child, isRequired), successors };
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

/** A difference for each unshared child and wildcard, with the contents that may show it to break documents. */
export function compareUnsharedChildren(
  models: ContentComparison,
  { renamed, others, differenceFor }: UnsharedChildren,
): Difference[] {
  const { isRequired, lacking } = models;
  const differences = renamed.map((children): Difference => {
    const against = both((from) => {
      const isMissed = isRequired(opposite(from), children[opposite(from)].leaf.term);
      return contentsWithChild(models, from, children[from]) ?? (isMissed ? lacking[from]() : undefined);
    });
    return { ...renamedChild(children), against };
  });
  for (const side of SIDES) {
    for (const child of others[side]) {
      const difference = differenceFor(side, child, isRequired(side, child.leaf.term));
      // A missing member of a substitution group is a missing head.
      const isMissed = isRequired(side, child.leaf.term) && child.leaf.term === child.declaration;
      differences.push({
        ...difference,
        against: placed(side, contentsWithChild(models, side, child), isMissed ? lacking[opposite(side)]() : undefined),
      });
    }
    differences.push(...compareSurplusWildcards(models, side));
  }
  return differences;
}

/**
 * A child that was removed or added. A member of a substitution group whose head stayed is reported as a substitute.
 */
function loneChild(compared: TypeComparison, side: Side, child: DeclaredChild, isRequired: boolean): Difference {
  const { contents, sources } = compared;
  const { name, leaf, declaration } = child;
  const head = leaf.term.kind === "element" ? leaf.term : declaration;
  const isSubstitute = head !== declaration && contents[opposite(side)].declared.has(nameKey(head.name));
  const added = isRequired && head === declaration ? "required-element-added" : "element-added";
  const ids = isSubstitute
    ? (["substitute-removed", "substitute-added"] as const)
    : (["element-removed", added] as const);
  return {
    id: ids[side],
    key: [isSubstitute ? head : leaf, declaration],
    subject: tag(name),
    detail: tag(head.name),
    label: `/${name.local}`,
    sources: placed(side, head === declaration ? leaf.source : declaration.source, sources[opposite(side)]),
    against: HARMLESS,
    about: [leaf, declaration],
  };
}

/** Probes with contents that hold the child, where the other side refuses them. */
function contentsWithChild(
  models: ContentComparison,
  from: Side,
  { name, declaration }: DeclaredChild,
): Suspicion | undefined {
  const content = models.contents[from];
  const view = models.comparison.views[from];
  if (!view.canOccur(declaration)) return undefined;
  const words = (content.declared.get(nameKey(name)) ?? []).map(
    ({ leaf }) => view.through(content, leaf, name)?.children,
  );
  // Only a wildcard could make the other side accept the name, so without one the automaton is not needed.
  if (models.contents.some(({ openContent }) => openContent) || models.contents[opposite(from)].wildcards.length > 0)
    return refusedContents(models, from, words);
  return joined(
    ...words.map((children) => children && suspect({ children: withRequiredChildren(models, from, children) })),
  );
}
