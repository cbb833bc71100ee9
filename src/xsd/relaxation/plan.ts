import type { ComplexType, Particle, Schema } from "../../schema/index.js";
import { type Change, deriveChanges, type OwnerChanges, type Revision } from "./changes.js";
import { keepChameleonsAlike, keepCopiesApart, keepDeterministic, keepRestrictionsLegal } from "./conflicts.js";
import { Draft } from "./draft.js";
import { findObstacle, surroundingsOf } from "./obstacles.js";
import { type Inventory, type Owner, takeInventory } from "./owners.js";
import { findPlaces, type Leaf, type Place, type Reason, replacementFor } from "./places.js";
import { type RelaxationOptions, select } from "./selection.js";

export type Decision = Place &
  (
    | /** `replacement` is a sequence that occurs once, of the same declarations; sequences may nest in it. */
    { readonly outcome: "relaxed"; readonly replacement: Particle }
    | { readonly outcome: "left"; readonly reason: Reason }
  );

export interface Relaxation {
  readonly owners: readonly Owner[];
  readonly decisions: readonly Decision[];
  /** The decisions on the particle that the type states itself. */
  decisionsOf(type: ComplexType): readonly Decision[];
  /** The type's `ownParticle` once relaxed. What does not change stays the same object. */
  ownParticleOf(type: ComplexType): Particle | undefined;
  /** The particle of the type's whole content once relaxed, with what it inherits. */
  contentOf(type: ComplexType): Particle | undefined;
  /** Whether the options make a member single. */
  isSingle(owner: Owner, member: Leaf): boolean;
  /** What changes in the text of types. */
  readonly changes: readonly Change[];
  /** What changes in the text of named groups. */
  readonly revisions: readonly Revision[];
}

/**
 * Decides each place where a choice, or a sequence of several members, repeats. Reads no files and changes nothing.
 * @param veto gives the caller's own reason to leave a place
 */
export function planRelaxation(
  schema: Schema,
  options: RelaxationOptions = {},
  veto?: (place: Place) => Reason | undefined,
): Relaxation {
  const inventory = takeInventory(schema);
  const { owners } = inventory;
  const places = owners.flatMap(findPlaces);
  const selection = select(schema, owners, places, options);
  const replacementOf = remembered((place: Place) =>
    replacementFor(place, (member) => selection.isSingle(place.owner, member)),
  );
  const draft = new Draft(owners, places, replacementOf);
  for (const place of places) {
    const reason = selection.exclusion(place.owner) ?? veto?.(place);
    if (reason) draft.leave([place], reason);
  }
  leaveObstructed(draft, options);
  return { ...conclude(draft, settle(schema, inventory, draft)), isSingle: selection.isSingle };
}

/** A place's own type speaks before those that extend it. */
function leaveObstructed(draft: Draft, options: RelaxationOptions): void {
  for (const placesIn of [draft.relaxedOf, draft.relaxedIn]) {
    for (const owner of draft.owners) {
      const places = placesIn.call(draft, owner);
      const around = places.length > 0 ? surroundingsOf(owner) : undefined;
      for (const place of places) {
        const reason = around && findObstacle(place, around, options);
        if (reason) draft.leave([place], reason);
      }
    }
  }
}

function settle(schema: Schema, { elements }: Inventory, draft: Draft): OwnerChanges[] {
  keepDeterministic(draft);
  for (;;) {
    const left = draft.reasons.size;
    keepRestrictionsLegal(draft);
    if (draft.reasons.size > left) continue;
    const changes = deriveChanges(schema, draft);
    keepChameleonsAlike(draft, changes);
    keepCopiesApart(draft, changes, elements);
    if (draft.reasons.size === left) return [...changes.values()];
  }
}

function conclude(draft: Draft, changes: readonly OwnerChanges[]): Omit<Relaxation, "isSingle"> {
  const decisionsIn = remembered((owner: Owner) =>
    draft.placesOf(owner).map((place): Decision => {
      const reason = draft.reasons.get(place);
      if (reason) return { ...place, outcome: "left", reason };
      return { ...place, outcome: "relaxed", replacement: draft.replacementOf(place) };
    }),
  );
  return {
    owners: draft.owners,
    decisions: draft.owners.flatMap(decisionsIn),
    decisionsOf(type) {
      const owner = draft.ownerOf(type);
      return owner ? decisionsIn(owner) : [];
    },
    ownParticleOf: remembered((type: ComplexType) => {
      const owner = draft.ownerOf(type);
      return owner?.own ? draft.apply(owner.own, draft.relaxedOf(owner)) : type.ownParticle;
    }),
    contentOf: remembered((type: ComplexType) => {
      const owner = draft.ownerOf(type);
      if (!("particle" in type.content)) return undefined;
      return draft.apply(type.content.particle, owner ? draft.relaxedIn(owner) : []);
    }),
    changes: changes.flatMap((part) => part.changes),
    revisions: [...new Set(changes.flatMap((part) => [...part.revisions.values()]))],
  };
}

function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}
