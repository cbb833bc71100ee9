// The report of `relax-choice`, as data. docs/relax-choice.md describes the fields for users.
import {
  type ContentDefinition,
  definitionLabel,
  describeParticle,
  jaxbPropertyOf,
  outermostParticleOf,
  type ReasonToLeave,
  type RelaxationDecision,
  type RelaxationPlan,
} from "../model/relaxation/index.js";
import { isModelGroup, particlesIn, type Schema } from "../schema/index.js";
import { byPosition, type Location, startLocationOf, startOf } from "../support/diagnostic.js";
import { remember } from "../support/memo.js";
import { GapFinder, gapsWithin, type RelaxationGap } from "./gaps.js";
import { findOtherLists, type UntypedListCause } from "./other-lists.js";
import type { Interleaving, InterleavingFinder } from "./samples.js";

export interface RelaxReport {
  readonly version: 1;
  /** Each place where a choice, or a sequence of several members, repeats. They are in the order of the files. */
  readonly places: readonly RelaxedPlace[];
  /** The untyped lists that no repeated choice causes. */
  readonly otherLists: readonly (LocationInType & { readonly reason: UntypedListCause })[];
  /** With `for`: what was done so that the binder's classes work. */
  readonly fixes?: readonly SchemaFix[];
  /** With `for: "xjc"`: the lists that have typed views. */
  readonly views?: readonly ViewSummary[];
}

/** One fault that a binder would have, and its cure. `file` is a path under the output folder. */
interface SchemaFix extends Location {
  readonly problem: string;
  readonly remedy: string;
}

export interface ViewSummary {
  readonly class: string;
  readonly field: string;
  readonly getters: readonly string[];
}

interface LocationInType extends Location {
  /** The name of the type, as `--only` and `--keep` take it. */
  readonly type: string;
}

/** One repeated group. `before` and `after` are content models, written as in a DTD. */
export type RelaxedPlace = LocationInType & { readonly before: string } & (
    | {
        readonly outcome: "relaxed";
        readonly after: string;
        /** With `to: "all"`: the test of the assertion that was added, if one was needed. */
        readonly assertion?: string;
        /**
         * What the new lists cannot express. For a group that repeats, the first entry says that order is lost, unless
         * the result is exact.
         */
        readonly losses: readonly RelaxationLoss[];
        /** What the result allows and the original refuses. */
        readonly gaps: readonly RelaxationGap[];
      }
    | { readonly outcome: "left"; readonly reason: ReasonToLeave; readonly interleaved?: Interleaving }
  );

interface RelaxationLoss {
  readonly code: "order" | "pairs" | "single" | "custom-property";
  readonly message: string;
}

/**
 * A gap's example lists all the children of an element, so its cost grows with the size of the type. In a type with
 * more repeated groups than this, an example lists only the members of its own group.
 */
const MOST_GROUPS_FOR_WHOLE_EXAMPLES = 50;

/** @param isExact whether the result accepts the same documents as the original, so that there are no gaps to look for */
export function buildReport(
  schema: Schema,
  plan: RelaxationPlan,
  isExact: boolean,
  interleavingOf?: InterleavingFinder,
): RelaxReport {
  const finders = new Map<ContentDefinition, GapFinder>();

  function entryFor(decision: RelaxationDecision): RelaxedPlace {
    const { definedIn, particle } = decision;
    const common = { ...locateIn(definedIn, particle.source), before: describeParticle(particle) };
    if (decision.outcome === "left") {
      const interleaved = interleavingOf?.(decision);
      return { ...common, outcome: "left", reason: decision.reason, ...(interleaved && { interleaved }) };
    }
    const { replacement, assertion } = decision;
    const replaced =
      replacement.term.kind === "all"
        ? { ...decision, particle: outermostParticleOf(decision), ancestors: [] }
        : decision;
    return {
      ...common,
      before: describeParticle(replaced.particle),
      outcome: "relaxed",
      after: describeParticle(replacement),
      ...(assertion && { assertion: assertion.test }),
      losses: lossesOf(decision, plan).filter(({ code }) => !isExact || code !== "order"),
      gaps: isExact ? [] : (wholeTypeFinder(definedIn)?.gapsOf(replaced) ?? gapsWithin(replaced)),
    };
  }

  /** Gives nothing for a very large type, or for a named group that no type uses. */
  function wholeTypeFinder(definition: ContentDefinition): GapFinder | undefined {
    const { type, content } = definition;
    if (!type || !content || plan.decisionsOf(type).length > MOST_GROUPS_FOR_WHOLE_EXAMPLES) return undefined;
    return remember(finders, definition, () => new GapFinder(content, plan.relaxedContentOf(type) ?? content));
  }

  // A file that is included into several namespaces is listed once for each. Reversing lets its first rank win.
  const ranks = new Map(schema.documents.map(({ xml }, rank) => [xml.file, rank] as const).reverse());
  const byFileAndPosition = (a: Location, b: Location): number =>
    (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0) || byPosition(a, b);
  const otherLists = plan.definitions.flatMap((definition) =>
    findOtherLists(definition, plan).map((reason) => ({ ...locateIn(definition, definition.source), reason })),
  );
  const places = plan.decisions.map(entryFor).sort(byFileAndPosition);
  return { version: 1, places, otherLists: otherLists.sort(byFileAndPosition) };
}

function locateIn(definition: ContentDefinition, at: Location = startOf("")): LocationInType {
  return { ...startLocationOf(at), type: definitionLabel(definition) };
}

function lossesOf(
  { definedIn, particle, members, paired, fixedOrder }: RelaxationDecision,
  plan: RelaxationPlan,
): RelaxationLoss[] {
  const losses: RelaxationLoss[] = fixedOrder ? [] : [{ code: "order", message: "the order between members is lost" }];
  if (paired) losses.push({ code: "pairs", message: "the pairs are lost: nothing says which members went together" });
  for (const member of members) {
    if (member.term.kind !== "element" || !plan.isSingle(definedIn, member)) continue;
    const message = `a second <${member.term.name.local}>, which the original allows, has no place`;
    losses.push({ code: "single", message });
  }
  const isCustomised = particlesIn(particle).some(
    ({ term, source }) => isModelGroup(term) && (jaxbPropertyOf(source) || jaxbPropertyOf(term.source)),
  );
  if (isCustomised) {
    const message = "xjc still makes one list, until the jaxb:property on the group is removed";
    losses.push({ code: "custom-property", message });
  }
  return losses;
}
