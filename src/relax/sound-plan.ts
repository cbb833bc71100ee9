import type { Particle, Schema } from "../schema/index.js";
import type { SourceEditor } from "../xml/edit.js";
import type { LoadSchemaOptions } from "../xsd/index.js";
import { type Place, planRelaxation, type Relaxation, type RelaxationOptions } from "../xsd/relaxation/index.js";
import { rewrite } from "./rewrite.js";
import { findFault } from "./verify.js";

export interface Attempt {
  readonly plan: Relaxation;
  readonly editors: ReadonlyMap<string, SourceEditor>;
  readonly fault: string | undefined;
}

/** Plans, edits and checks. Where the check fails, halving finds the places to blame, and those alone are left. */
export function relaxSoundly(schema: Schema, options: RelaxationOptions & LoadSchemaOptions): Attempt {
  // Each plan has its own Place objects, so a place is known by its type and particle.
  const withheld = new Map<unknown, Map<Particle, string>>();
  const ownerOf = ({ owner }: Place): unknown => owner.type ?? owner.source;

  function withhold(places: readonly Place[], message: string): void {
    for (const place of places) {
      withheld.set(ownerOf(place), (withheld.get(ownerOf(place)) ?? new Map()).set(place.particle, message));
    }
  }

  function attempt(): Attempt {
    const plan = planRelaxation(schema, options, (place) => {
      const message = withheld.get(ownerOf(place))?.get(place.particle);
      return message === undefined ? undefined : { code: "unverified", message };
    });
    const editors = rewrite(schema, plan);
    return { plan, editors, fault: findFault(schema, plan, editors, options) };
  }

  function admit(places: readonly Place[]): void {
    for (const place of places) withheld.get(ownerOf(place))?.delete(place.particle);
    const { fault } = attempt();
    if (fault === undefined) return;
    withhold(places, fault);
    if (places.length === 1) return;
    admit(places.slice(0, places.length >> 1));
    admit(places.slice(places.length >> 1));
  }

  const first = attempt();
  if (first.fault === undefined) return first;
  // Leaving one place can free another, so those that were left in combination take part too.
  const suspects = first.plan.decisions.filter(
    (decision) =>
      decision.outcome === "relaxed" || ["ambiguous", "restriction", "shared"].includes(decision.reason.code),
  );
  admit(suspects);
  return attempt();
}
