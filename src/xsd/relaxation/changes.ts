// From relaxed particles to what must change in the schema documents. A named group changes in place where all its
// uses want the same; otherwise it gets a copy beside it, where its namespace, prefixes and defaults still hold.
import type { ModelGroup, Particle, Schema } from "../../schema/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import type { Draft } from "./draft.js";
import type { Owner } from "./owners.js";
import { particlesIn } from "./places.js";

export type Change = { readonly source: XmlElement } & (
  | { readonly kind: "bounds"; readonly min: number; readonly max: number }
  /** A group that becomes a plain sequence. `nested` says that the group around it does too. */
  | { readonly kind: "sequence"; readonly nested: boolean }
  | { readonly kind: "drop" }
  | { readonly kind: "refer"; readonly revision: Revision }
);

/** One changed form of a named group. */
export interface Revision {
  readonly id: number;
  /** The `xs:group` that defines it. */
  readonly definition: XmlElement;
  readonly changes: readonly Change[];
  /** Whether the definition is needed in another form too. */
  readonly isCopy: boolean;
}

export interface OwnerChanges {
  readonly changes: readonly Change[];
  /** The revisions that it uses at any depth, by their definition. */
  readonly revisions: ReadonlyMap<XmlElement, Revision>;
}

export function deriveChanges(schema: Schema, draft: Draft): Map<Owner, OwnerChanges> {
  const forms = new Map<XmlElement, Map<string, Revision & { isCopy: boolean }>>();
  const untouched = new Set<ModelGroup>();
  let revisions = new Map<XmlElement, Revision>();
  let count = 0;

  function keep(group: ModelGroup): void {
    if (untouched.has(group)) return;
    untouched.add(group);
    for (const { term } of group.particles) if (isModelGroup(term)) keep(term);
  }

  /** @param flat whether it lies inside a place */
  function compare(before: Particle, after: Particle, flat: boolean, changes: Change[]): void {
    const { source, term } = before;
    if (!source) return;
    const { min, max } = after;
    if (min !== before.min || max !== before.max) changes.push({ kind: "bounds", source, min, max });
    if (!isModelGroup(term) || !isModelGroup(after.term)) return;
    const isFlat = flat || (before !== after && before.max > 1);
    if (source.local === "group") {
      // A redefinition's reference to its original means nothing in a copy, so the original is copied with it.
      if (term === after.term && term.name) keep(term);
      else changes.push({ kind: "refer", source, revision: revise(term, after.term, isFlat) });
      return;
    }
    if (isFlat) changes.push({ kind: "sequence", source, nested: flat });
    compareMembers(term, after.term, isFlat, changes);
  }

  function compareMembers(before: ModelGroup, after: ModelGroup, flat: boolean, changes: Change[]): void {
    const kept = new Map(after.particles.map((member) => [member.source, member]));
    for (const member of before.particles) {
      const { source } = member;
      const counterpart = kept.get(source);
      if (counterpart) compare(member, counterpart, flat, changes);
      else if (source) changes.push({ kind: "drop", source });
    }
  }

  function revise(before: ModelGroup, after: ModelGroup, flat: boolean): Revision {
    const { source } = before;
    if (!source?.parent) throw new Error("a named group has no definition");
    const definition = source.parent;
    const changes: Change[] = flat ? [{ kind: "sequence", source, nested: false }] : [];
    compareMembers(before, after, flat, changes);
    const known = forms.get(definition) ?? new Map<string, Revision & { isCopy: boolean }>();
    const key = keyOf(changes);
    const revision = known.get(key) ?? { id: count++, definition, changes, isCopy: known.size > 0 };
    forms.set(definition, known.set(key, revision));
    revisions.set(definition, revision);
    return revision;
  }

  const result = new Map<Owner, OwnerChanges>();
  for (const owner of draft.owners) {
    const { own } = owner;
    if (!own) continue;
    const changes: Change[] = [];
    revisions = new Map();
    compare(own, draft.apply(own, draft.relaxedOf(owner)), false, changes);
    // An unused group is changed as a revision of itself, with no reference to follow it.
    result.set(owner, { changes: owner.type ? changes : [], revisions });
  }
  for (const { group } of schema.groups.values()) for (const fixed of restrictingRedefinitions(group)) keep(fixed);
  for (const { source } of untouched) {
    for (const revision of (source?.parent && forms.get(source.parent)?.values()) ?? []) revision.isCopy = true;
  }
  return result;
}

/** §4.2.2: a redefinition that does not refer to its original must restrict it, and so must stay as it is. */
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

/** Equal for two lists of changes to one definition that do the same. */
export function keyOf(changes: readonly Change[]): string {
  const detail = (change: Change): string =>
    change.kind === "bounds" ? `${change.min}-${change.max}` : change.kind === "refer" ? `${change.revision.id}` : "";
  return changes.map((change) => `${change.source.start} ${change.kind} ${detail(change)}`).join();
}

/** The top-level definition, or redefinition, that an element is part of. */
export function enclosingDefinition(source: XmlElement): XmlElement {
  let element = source;
  while (element.parent?.parent && element.parent.local !== "redefine") element = element.parent;
  return element;
}
