// The untyped lists of each type, as `model` finds them, with what `relax-choice` would make of each.
import type { ModelGraph } from "../model/index.js";
import { describeParticle } from "../model/relaxation/index.js";
import { decisionFinder } from "../model/untyped-lists.js";
import type { ComplexType, Particle } from "../schema/index.js";
import { clipped } from "../support/diagnostic.js";
import { append, remember } from "../support/memo.js";
import type { UntypedListData } from "./page-data.js";

/** The diagram shows the whole of a longer list. */
const LONGEST_NOTATION = 400;

export interface UntypedLists {
  /** Those that each type itself states. */
  readonly byType: ReadonlyMap<ComplexType, readonly UntypedListData[]>;
  readonly particleIds: ReadonlyMap<Particle, number>;
}

export function findUntypedLists({ schema, types, cureOf }: ModelGraph): UntypedLists {
  const findDecision = decisionFinder(schema, {});
  const byType = new Map<ComplexType, UntypedListData[]>();
  const particleIds = new Map<Particle, number>();
  for (const type of types) {
    if (type.kind === "simple") continue;
    const relaxed = (particle: Particle): Particle => {
      const decision = findDecision(type.definition, particle);
      return decision?.outcome === "relaxed" ? decision.replacement : particle;
    };
    for (const property of type.properties) {
      const cure = property.owner === type ? cureOf(property) : undefined;
      if (!cure) continue;
      const { particles } = property;
      append(byType, type.definition, {
        particles: particles.map((particle) => remember(particleIds, particle, () => particleIds.size)),
        before: notation(particles),
        ...(cure.curable ? { after: notation(particles.map(relaxed)) } : { reason: cure.reason }),
      });
    }
  }
  return { byType, particleIds };
}

function notation(particles: readonly Particle[]): string {
  return clipped(particles.map(describeParticle).join(", "), LONGEST_NOTATION);
}
