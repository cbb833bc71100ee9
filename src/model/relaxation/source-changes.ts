// Compares each content model with its relaxed form, to find what must change in the schema documents.
//
// A named group is never inlined, since its namespace, prefixes and defaults hold only in its own document. If every
// reference wants the same change, the group changes in place. Otherwise it gets a copy beside it. With `G = A | B`,
// a type with `G+` and a type with plain `G` give `G` as it was and a copy `G.relaxed = A*, B*`.
import { isModelGroup, type ModelGroup, type Particle, particlesIn, type Schema } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { XmlElement } from "../../xml/tree.js";
import type { TotalAssertion } from "./all-groups.js";
import type { ContentDefinition } from "./content-definitions.js";
import type { PendingDecisions } from "./pending-decisions.js";

/** One change to the element `source` of a schema document. */
export type SourceChange = { readonly source: XmlElement } & (
  | { readonly kind: "bounds"; readonly min: number; readonly max: number }
  /** A model group becomes a plain sequence or all. If `nested`, so does the group around it, and its tags may go. */
  | { readonly kind: "sequence" | "all"; readonly nested: boolean }
  /** `source` holds the particle of a type, and gains an assertion. */
  | { readonly kind: "assert"; readonly assertion: TotalAssertion }
  /** A member that an earlier particle names too is removed. */
  | { readonly kind: "drop" }
  /** A group reference must lead to a changed form of its group. */
  | { readonly kind: "refer"; readonly variant: GroupVariant }
);

/** One changed form of a named group. */
export interface GroupVariant {
  readonly id: number;
  /** The `xs:group` element that defines the group. */
  readonly definition: XmlElement;
  readonly changes: readonly SourceChange[];
  /** Whether the group is needed in another form too, so that the changes must be made to a copy. */
  readonly isCopy: boolean;
}

export interface DefinitionChanges {
  /** The changes to the text of the type itself. */
  readonly changes: readonly SourceChange[];
  /** The changed named groups that the type uses at any depth, by their `xs:group` element. */
  readonly variants: ReadonlyMap<XmlElement, GroupVariant>;
}

export function deriveChanges(schema: Schema, pending: PendingDecisions): Map<ContentDefinition, DefinitionChanges> {
  /** The variants of each `xs:group` element, by `changesKey`. */
  const allVariants = new Map<XmlElement, Map<string, GroupVariant & { isCopy: boolean }>>();
  const neededUnchanged = new Set<ModelGroup>();
  let usedVariants = new Map<XmlElement, GroupVariant>();
  let relaxed = new Set<Particle>();
  let nextId = 0;

  function needUnchanged(group: ModelGroup): void {
    if (neededUnchanged.has(group)) return;
    neededUnchanged.add(group);
    for (const { term } of group.particles) if (isModelGroup(term)) needUnchanged(term);
  }

  /** @param inRelaxed whether the particle lies inside a repeated group that is relaxed */
  function compare(before: Particle, after: Particle, inRelaxed: boolean, changes: SourceChange[]): void {
    const { source, term } = before;
    if (!source) return;
    const { min, max } = after;
    if (min !== before.min || max !== before.max) changes.push({ kind: "bounds", source, min, max });
    if (!isModelGroup(term) || !isModelGroup(after.term)) return;
    const isRelaxed = inRelaxed || relaxed.has(before);
    if (source.local === "group") {
      // A referenced group with no name is the original of a redefinition. A copy of the redefinition could not refer
      // to that original, so the original always gets a variant too.
      if (term === after.term && term.name) needUnchanged(term);
      else changes.push({ kind: "refer", source, variant: variantFor(term, after.term, isRelaxed) });
      return;
    }
    if (isRelaxed) changes.push({ kind: kindOf(after.term), source, nested: inRelaxed });
    compareMembers(term, after.term, isRelaxed, changes);
  }

  function compareMembers(before: ModelGroup, after: ModelGroup, inRelaxed: boolean, changes: SourceChange[]): void {
    const kept = new Map(after.particles.map((member) => [member.source, member]));
    for (const member of before.particles) {
      const { source } = member;
      const counterpart = kept.get(source);
      if (counterpart) compare(member, counterpart, inRelaxed, changes);
      else if (source) changes.push({ kind: "drop", source });
    }
  }

  function variantFor(before: ModelGroup, after: ModelGroup, isRelaxed: boolean): GroupVariant {
    const { source } = before;
    if (!source?.parent) throw new Error("a named group has no definition");
    const definition = source.parent;
    const changes: SourceChange[] = isRelaxed ? [{ kind: kindOf(after), source, nested: false }] : [];
    compareMembers(before, after, isRelaxed, changes);
    const known = remember(allVariants, definition, () => new Map());
    const isCopy = known.size > 0;
    const variant = remember(known, changesKey(changes), () => ({ id: nextId++, definition, changes, isCopy }));
    usedVariants.set(definition, variant);
    return variant;
  }

  const result = new Map<ContentDefinition, DefinitionChanges>();
  for (const definition of pending.definitions) {
    const { ownParticle, type } = definition;
    if (!ownParticle) continue;
    const changes: SourceChange[] = [];
    usedVariants = new Map();
    relaxed = new Set(pending.ownRelaxed(definition).map(pending.replacedBy));
    compare(ownParticle, pending.apply(ownParticle, pending.ownRelaxed(definition)), false, changes);
    for (const group of pending.ownRelaxed(definition)) {
      const assertion = pending.assertions.get(group);
      const source = ownParticle.source?.parent;
      if (assertion && source) changes.push({ kind: "assert", source, assertion });
    }
    // An unused group changes through its variant alone: there is no reference to update.
    result.set(definition, { changes: type ? changes : [], variants: usedVariants });
  }
  for (const { group } of schema.groups.values()) restrictingRedefinitions(group).forEach(needUnchanged);
  for (const { source } of neededUnchanged) {
    for (const variant of (source?.parent && allVariants.get(source.parent)?.values()) ?? []) variant.isCopy = true;
  }
  return result;
}

function kindOf(replacement: ModelGroup): "sequence" | "all" {
  return replacement.kind === "all" ? "all" : "sequence";
}

/** Part 1 §4.2.2: a redefined group that does not refer to its original must restrict it, so it cannot change. */
function restrictingRedefinitions(group: ModelGroup): ModelGroup[] {
  if (group.source?.parent?.parent?.local !== "redefine") return [];
  const original = particlesIn({ min: 1, max: 1, term: group }).find(
    ({ source, term }) =>
      source?.local === "group" &&
      isModelGroup(term) &&
      !term.name &&
      enclosingDefinition(source) === group.source?.parent,
  )?.term;
  return original && isModelGroup(original) ? restrictingRedefinitions(original) : [group];
}

/** Two lists of changes to one definition have the same key if they have the same effect. */
export function changesKey(changes: readonly SourceChange[]): string {
  const detail = (change: SourceChange): string => {
    if (change.kind === "bounds") return `${change.min}-${change.max}`;
    if (change.kind === "assert") return change.assertion.test;
    return change.kind === "refer" ? `${change.variant.id}` : "";
  };
  return changes.map((change) => `${change.source.start} ${change.kind} ${detail(change)}`).join();
}

/** The child of `xs:schema`, `xs:redefine` or `xs:override` that holds `source`. */
export function enclosingDefinition(source: XmlElement): XmlElement {
  let element = source;
  while (element.parent && !["schema", "redefine", "override"].includes(element.parent.local)) element = element.parent;
  return element;
}
