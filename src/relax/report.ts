import type { Schema } from "../schema/index.js";
import { type Location, startOf } from "../support/diagnostic.js";
import { locationOf } from "../xml/tree.js";
import {
  customProperty,
  type Decision,
  describeParticle,
  type Owner,
  ownerLabel,
  particlesIn,
  type Reason,
  type Relaxation,
} from "../xsd/relaxation/index.js";
import { type Gap, GapFinder, gapsWithin } from "./gaps.js";
import { type OtherCause, otherCauses } from "./other-lists.js";

export interface RelaxReport {
  readonly version: 1;
  /** Each place where a choice, or a sequence of several members, repeats; in the order of the files. */
  readonly places: readonly RelaxedPlace[];
  /** The untyped lists that have another cause. */
  readonly otherLists: readonly (InType & { readonly reason: OtherCause })[];
}

interface InType extends Location {
  /** The name that `--only` and `--keep` take. */
  readonly type: string;
}

export type RelaxedPlace = InType & { readonly before: string } & (
    | {
        readonly outcome: "relaxed";
        readonly after: string;
        /** What is given up. The first always says that the order between members is lost. */
        readonly losses: readonly Loss[];
        readonly gaps: readonly Gap[];
      }
    | { readonly outcome: "left"; readonly reason: Reason }
  );

interface Loss {
  readonly code: "order" | "pairs" | "single" | "custom-property";
  readonly message: string;
}

/** A whole example costs as much as its type is large, so a type with more places gets partial ones. */
const MOST_PLACES = 50;

export function reportOn(schema: Schema, plan: Relaxation): RelaxReport {
  const finders = new Map<Owner, GapFinder>();

  function entryFor(decision: Decision): RelaxedPlace {
    const { owner, particle } = decision;
    const common = { ...within(owner, particle.source), before: describeParticle(particle) };
    if (decision.outcome === "left") return { ...common, outcome: "left", reason: decision.reason };
    return {
      ...common,
      outcome: "relaxed",
      after: describeParticle(decision.replacement),
      losses: lossesOf(decision, plan),
      gaps: finderFor(owner)?.gapsOf(decision) ?? gapsWithin(decision),
    };
  }

  /** A group that no type uses has no children to give as an example but its own. */
  function finderFor(owner: Owner): GapFinder | undefined {
    const { type, content } = owner;
    if (!type || !content || plan.decisionsOf(type).length > MOST_PLACES) return undefined;
    const finder = finders.get(owner) ?? new GapFinder(content, plan.contentOf(type) ?? content);
    finders.set(owner, finder);
    return finder;
  }

  const ranks = new Map(schema.documents.map(({ xml }, rank) => [xml.file, rank] as const).reverse());
  const byPosition = (a: Location, b: Location): number =>
    (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0) || a.line - b.line || a.column - b.column;
  const otherLists = plan.owners.flatMap((owner) =>
    otherCauses(owner, plan).map((reason) => ({ ...within(owner, owner.source), reason })),
  );
  return { version: 1, places: plan.decisions.map(entryFor).sort(byPosition), otherLists: otherLists.sort(byPosition) };
}

function within(owner: Owner, at: Location = startOf("")): InType {
  return { ...locationOf(at), type: ownerLabel(owner) };
}

function lossesOf({ owner, particle, members, paired }: Decision, plan: Relaxation): Loss[] {
  const losses: Loss[] = [{ code: "order", message: "the order between members is lost" }];
  if (paired) losses.push({ code: "pairs", message: "the pairs are lost: nothing says which members went together" });
  for (const member of members) {
    if (member.term.kind !== "element" || !plan.isSingle(owner, member)) continue;
    losses.push({
      code: "single",
      message: `a second <${member.term.name.local}>, which the original allows, has no place`,
    });
  }
  const isCustomised = particlesIn(particle).some(
    ({ term, source }) => "particles" in term && (customProperty(source) || customProperty(term.source)),
  );
  if (isCustomised) {
    losses.push({
      code: "custom-property",
      message: "xjc still makes one list, until the jaxb:property on the group is removed",
    });
  }
  return losses;
}
