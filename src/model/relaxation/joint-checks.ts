// Keeps the relaxed schema legal. Each check looks at several repeated groups together, and leaves some of them as
// they are. Leaving a group can make an earlier check fail, so the checks repeat until a round leaves no more.
import { checkInclusion, findAmbiguity, isEmptiable } from "../../content/index.js";
import {
  type ElementDeclaration,
  isModelGroup,
  type LeafTerm,
  leafNames,
  leavesOf,
  openContentOf,
  type Particle,
  particlesIn,
  type Schema,
} from "../../schema/index.js";
import { UNLIMITED_STATES } from "../../support/limits.js";
import { append } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { ParticleRestriction } from "../../xsd/checks/particle-restriction.js";
import { type ContentDefinition, definitionLabel } from "./content-definitions.js";
import { keepJavaSound } from "./java-checks.js";
import type { PendingDecisions } from "./pending-decisions.js";
import { elementsMatchedBy } from "./preconditions.js";
import type { ReasonToLeave, RepeatedGroup } from "./repeated-groups.js";
import type { PlanOptions } from "./selection.js";
import {
  changesKey,
  type DefinitionChanges,
  deriveChanges,
  enclosingDefinition,
  type GroupVariant,
} from "./source-changes.js";

type ChangesByDefinition = ReadonlyMap<ContentDefinition, DefinitionChanges>;

/** Runs the checks, and gives the changes to the source that the final decisions need. */
export function applyJointChecks(
  schema: Schema,
  elements: readonly ElementDeclaration[],
  pending: PendingDecisions,
  options: PlanOptions,
): DefinitionChanges[] {
  const isToAll = options.to === "all";
  if (!isToAll) keepDeterministic(pending);
  for (;;) {
    const leftBefore = pending.reasons.size;
    if (isToAll) keepAllGroupsWithinBases(pending);
    else keepRestrictionsLegal(pending, schema);
    if (pending.reasons.size === leftBefore) keepJavaSound(schema, pending, options);
    if (pending.reasons.size > leftBefore) continue;
    const changes = deriveChanges(schema, pending);
    keepChameleonsAlike(pending, changes);
    keepGroupCopiesLegal(pending, changes, elements);
    if (pending.reasons.size === leftBefore) return [...changes.values()];
  }
}

/**
 * Keeps as many `clusters` relaxed as `check` allows together, preferring the earlier ones, and leaves the others.
 * A cluster is kept or left whole. Bisection finds the few that fail without a check for each. Gives the groups kept.
 */
function keepCompatible(
  pending: PendingDecisions,
  clusters: readonly (readonly RepeatedGroup[])[],
  check: (groups: readonly RepeatedGroup[]) => ReasonToLeave | undefined,
  kept: readonly RepeatedGroup[] = [],
): readonly RepeatedGroup[] {
  if (clusters.length === 0) return kept;
  const all = [...kept, ...clusters.flat()];
  const reason = check(all);
  if (!reason) return all;
  if (clusters.length === 1) {
    pending.leave(clusters[0], reason);
    return kept;
  }
  const half = clusters.length >> 1;
  const keptSoFar = keepCompatible(pending, clusters.slice(0, half), check, kept);
  return keepCompatible(pending, clusters.slice(half), check, keptSoFar);
}

/** Part 1 §3.8.6, cos-nonambig. In `X?, (A | B)+, X` the required choice keeps the two `X` apart; `A*, B*` cannot. */
function keepDeterministic(pending: PendingDecisions): void {
  for (const definition of pending.definitions) {
    const { content } = definition;
    if (!content) continue;
    const required = pending.ownAndInheritedRelaxed(definition).filter(({ particle }) => !isEmptiable(particle));
    const clusters = required.map((group) => [group]);
    keepCompatible(pending, clusters, (groups) => {
      // A relaxed content model is no larger than its original, which has already passed the caller's limit.
      const ambiguity = findAmbiguity(pending.apply(content, groups), leafNames, UNLIMITED_STATES);
      if (!ambiguity) return undefined;
      const subject = ambiguity.name ? `<${ambiguity.name.local}>` : "an element";
      const message = `its lists could all be empty, and then ${subject} could match two particles of ${definitionLabel(definition)}`;
      return { code: "ambiguous", message };
    });
  }
}

/**
 * Part 1 §3.9.6, cos-particle-restrict. A group in a base and its match in a restriction change together or not at all.
 */
function keepRestrictionsLegal(pending: PendingDecisions, { xsdVersion }: Schema): void {
  const restriction = new ParticleRestriction(new Set());
  for (const derived of pending.definitions) {
    const base = pending.baseOf(derived, "restriction");
    const [content, baseContent] = [derived.content, base?.content];
    if (!base || !content || !baseContent) continue;
    const clusters = clusterBySharedMembers([...pending.ownAndInheritedRelaxed(base), ...pending.ownRelaxed(derived)]);
    keepCompatible(pending, clusters, (groups) => {
      const own = groups.filter(({ definedIn }) => definedIn === derived);
      const inBase = groups.filter(({ definedIn }) => definedIn !== derived);
      const [after, baseAfter] = [pending.apply(content, own), pending.apply(baseContent, inBase)];
      if (xsdVersion === "1.1") return checkIncluded(derived, after, base, baseAfter);
      const mismatch = restriction.check(after, baseAfter);
      return mismatch && illegalRestriction(derived, base, mismatch.reason);
    });
  }
}

/**
 * An `xs:all` accepts at least what its original did, so a base may always change. But without its assertion, which the
 * rule of restriction does not see, the `xs:all` of a derived type may allow more than its base.
 */
function keepAllGroupsWithinBases(pending: PendingDecisions): void {
  for (const derived of pending.definitions) {
    const [own, base] = [pending.ownRelaxed(derived), pending.baseOf(derived, "restriction")];
    if (own.length === 0 || !base?.content || !derived.content) continue;
    const baseAfter = pending.apply(base.content, pending.ownAndInheritedRelaxed(base));
    const reason = checkIncluded(derived, pending.apply(derived.content, own), base, baseAfter);
    if (reason) pending.leave(own, reason);
  }
}

/** XSD 1.1 Part 1 §3.4.6.4: a base accepts all the children that its restriction does. */
function checkIncluded(
  derived: ContentDefinition,
  content: Particle,
  base: ContentDefinition,
  baseContent: Particle,
): ReasonToLeave | undefined {
  const modelOf = ({ type }: ContentDefinition, particle: Particle) => ({
    particle,
    names: leafNames,
    openContent: type && openContentOf(type),
  });
  const { verdict } = checkInclusion<LeafTerm>(modelOf(derived, content), modelOf(base, baseContent));
  if (verdict === "included") return undefined;
  return illegalRestriction(
    derived,
    base,
    `it ${verdict === "unknown" ? "might" : "would"} allow children that the base does not`,
  );
}

function illegalRestriction(derived: ContentDefinition, base: ContentDefinition, cause: string): ReasonToLeave {
  const message = `${definitionLabel(derived)} would no longer be a legal restriction of ${definitionLabel(base)}: ${cause}`;
  return { code: "restriction", message };
}

/** Puts groups that share a member into one cluster, by union-find. All wildcards count as the same member. */
function clusterBySharedMembers(groups: readonly RepeatedGroup[]): RepeatedGroup[][] {
  const parents = groups.map((_, index) => index);
  const rootOf = (index: number): number => (parents[index] === index ? index : rootOf(parents[index]));
  const lastGroupWith = new Map<string, number>();
  for (const [index, { members }] of groups.entries()) {
    for (const member of members) {
      const keys = member.term.kind === "wildcard" ? ["*"] : elementsMatchedBy(member).map(({ name }) => nameKey(name));
      for (const key of keys) {
        const [a, b] = [rootOf(lastGroupWith.get(key) ?? index), rootOf(index)];
        parents[Math.max(a, b)] = Math.min(a, b);
        lastGroupWith.set(key, index);
      }
    }
  }
  const clusters = new Map<number, RepeatedGroup[]>();
  for (const [index, group] of groups.entries()) append(clusters, rootOf(index), group);
  return [...clusters.values()];
}

/**
 * A chameleon is a schema document with no target namespace, which takes that of each document that includes it
 * (Part 1 §4.2.1). One text then defines several types, so all of them must need the same changes.
 */
function keepChameleonsAlike(pending: PendingDecisions, changes: ChangesByDefinition): void {
  const bySource = new Map<XmlElement, ContentDefinition[]>();
  for (const each of pending.definitions) if (each.source && each.type) append(bySource, each.source, each);
  const message = "its file is included into several namespaces, and it cannot be rewritten alike in all of them";
  for (const types of bySource.values()) {
    if (types.length === 1) continue;
    if (new Set(types.map((type) => changesKey(changes.get(type)?.changes ?? []))).size === 1) continue;
    for (const type of types) pending.leave(pending.ownRelaxed(type), { code: "shared", message });
  }
}

/**
 * A copy of a named group has identity constraints and anonymous types of its own. That breaks a keyref outside the
 * group that refers to a key inside. It also breaks a restriction that shared an anonymous type with its base.
 */
function keepGroupCopiesLegal(
  pending: PendingDecisions,
  changes: ChangesByDefinition,
  elements: readonly ElementDeclaration[],
): void {
  const keysUsedFromOutside = new Map<XmlElement, string>();
  for (const { source, referencedKey: key } of elements.flatMap((element) => element.identityConstraints)) {
    const group = key?.source && enclosingDefinition(key.source);
    if (group && source && group !== enclosingDefinition(source)) keysUsedFromOutside.set(group, key.name.local);
  }
  const copiesUsedBy = (user: ContentDefinition): GroupVariant[] =>
    [...(changes.get(user)?.variants.values() ?? [])].filter(({ isCopy }) => isCopy);
  for (const user of pending.definitions) {
    const ownCopies = copiesUsedBy(user);
    for (const { definition } of ownCopies) {
      if (!keysUsedFromOutside.has(definition)) continue;
      const message = `its group is needed in another form too, and a copy would hide the key ${keysUsedFromOutside.get(definition)} from its keyref`;
      pending.leave(touchingNamedGroup(pending.ownRelaxed(user), definition), { code: "shared", message });
    }
    const base = pending.baseOf(user, "restriction");
    if (!base?.content || !user.content) continue;
    const baseCopies = pending.extensionChain(base).flatMap(copiesUsedBy);
    const isShared = (copy: GroupVariant): boolean => ownCopies.includes(copy) && baseCopies.includes(copy);
    const unshared = [...ownCopies, ...baseCopies].filter((copy) => !isShared(copy));
    if (unshared.length === 0) continue;
    const inBase = new Set(leavesOf(base.content).map(({ term }) => term));
    for (const { term } of leavesOf(user.content)) {
      if (term.kind !== "element" || term.type.name || !term.source || !inBase.has(term)) continue;
      const group = enclosingDefinition(term.source);
      if (!unshared.some(({ definition }) => definition === group)) continue;
      const reason = illegalRestriction(user, base, `each would have its own anonymous type for <${term.name.local}>`);
      const candidates = [...pending.ownAndInheritedRelaxed(base), ...pending.ownRelaxed(user)];
      pending.leave(touchingNamedGroup(candidates, group), reason);
    }
  }
}

/** The repeated groups that lie inside the `xs:group` element `definition`, or hold a reference to it. */
function touchingNamedGroup(groups: readonly RepeatedGroup[], definition: XmlElement): RepeatedGroup[] {
  const isReference = ({ term }: Particle): boolean => isModelGroup(term) && term.source?.parent === definition;
  return groups.filter(({ ancestors, particle }) => [...ancestors, ...particlesIn(particle)].some(isReference));
}
