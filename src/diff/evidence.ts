// Decides whether one change breaks the documents of one side. There are three answers.
//
// - It does: a witness was built, which is a document that this side accepts and the other refuses.
// - It does not: no valid document reaches a difference that the comparison holds against this side.
// - Unknown: there is such a difference, but no attempt at a witness succeeded. The answer gives the reason.
import { both, type Side } from "../pairing/index.js";
import { contentOf, type Particle, usesOf } from "../schema/index.js";
import { lazy } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import {
  type ComponentPair,
  type Difference,
  LAST_RESORT,
  type PairEdge,
  type Probe,
  type Suspicion,
  UNUSUAL,
  type WildcardOpening,
} from "./compare/pairs.js";
import { project } from "./compare/projection.js";
import type { Rarity } from "./report.js";
import type { PairRoutes } from "./routes.js";
import type { Witnesses, WitnessResult } from "./witness/witness.js";

/** A difference, in one of the pairs where it was found. */
export interface DifferenceSite {
  readonly pair: ComponentPair;
  readonly difference: Difference;
}

/** A suspicion that is worth an attempt at a witness, and where to find it. */
interface Suspect {
  readonly pair: ComponentPair;
  /** The edges from `pair` down to the suspicion. Empty unless the difference covers other pairs. */
  readonly trail: readonly PairEdge[];
  readonly suspicion: Suspicion;
}

/** A witness, with what it needs that ordinary documents do without, or the reason why there is none. */
type Finding = WitnessResult & { readonly needs?: Rarity };

/** After this many failed documents for one change and direction, the answer is "unknown". */
const MOST_ATTEMPTS = 40;
/** A search through many documents counts as this many attempts. */
const SEARCH_WEIGHT = 7;
/** Every wildcard that lets a name in leads to the same pair, so only the nearest few are tried. */
const MOST_OPENINGS = 3;

export class Evidence {
  /** For each side, the lax wildcards that its documents reach, the nearest first. */
  private readonly openings = both((side) =>
    lazy(() => {
      const pairs = [...this.routes.pairs()].filter((pair) => this.routes.costOf(pair, side) < Infinity);
      const found = pairs.flatMap((pair) => pair.findings().openings.map((opening) => ({ pair, opening })));
      return found.sort((a, b) => this.routes.costOf(a.pair, side) - this.routes.costOf(b.pair, side));
    }),
  );

  /** `loneGlobals` are the global elements that only one side has. */
  constructor(
    private readonly routes: PairRoutes,
    private readonly witnesses: Witnesses,
    private readonly loneGlobals: readonly QName[],
  ) {}

  /** A witness or a reason for doubt. Undefined where it is proved that the change breaks no document of that side. */
  weigh(sites: readonly DifferenceSite[], from: Side): Finding | undefined {
    let disputed: Finding | undefined;
    let doubt: string | undefined;
    let attempts = 0;
    for (const { pair, trail, suspicion } of this.suspectsAt(sites, from)) {
      doubt ||= suspicion.reason ?? "";
      for (const route of suspicion.probes.length > 0 ? this.routes.routesTo(pair, from) : []) {
        for (const probe of suspicion.probes) {
          const attempt = this.witnesses.attempt(from, [...route, ...trail], probe);
          if ("witness" in attempt) {
            const finding = { ...attempt, needs: needsOf([...route, ...trail], suspicion, probe, from) };
            if (!attempt.isDisputed) return finding;
            disputed ??= finding;
          } else doubt ||= attempt.reason;
          attempts += "wasSearched" in attempt ? SEARCH_WEIGHT : 1;
        }
        if (attempts >= MOST_ATTEMPTS / 2) break;
      }
      if (attempts >= MOST_ATTEMPTS) break;
    }
    if (disputed) return disputed;
    return doubt === undefined
      ? undefined
      : { reason: doubt || "no document was found that shows a break, but none is ruled out" };
  }

  /** The change's own suspicions, the cheapest to reach first, and then those that the change brings about below. */
  private *suspectsAt(sites: readonly DifferenceSite[], from: Side): Generator<Suspect> {
    const costOf = ({ pair, difference }: DifferenceSite): number => {
      const { isLastResort, needs } = difference.against[from] ?? {};
      return this.routes.costOf(pair, from) + (isLastResort ? LAST_RESORT : needs ? UNUSUAL : 0);
    };
    const reached = sites.filter((site) => costOf(site) < Infinity).sort((a, b) => costOf(a) - costOf(b));
    for (const { pair, difference } of reached) {
      const suspicion = difference.against[from];
      if (suspicion) yield { pair, trail: [], suspicion };
    }
    for (const { pair, difference } of reached) {
      if (difference.covers) yield* this.suspectsUnder(pair, difference.covers(), from);
      for (const name of difference.against[from] ? [] : (difference.globals ?? []))
        yield* this.suspectsThroughWildcards(name, from);
    }
  }

  /** A global element that only one side declares is validated differently wherever a lax wildcard lets it in. */
  private *suspectsThroughWildcards(name: QName, from: Side): Generator<Suspect> {
    let left = MOST_OPENINGS;
    for (const { pair, opening } of this.openings[from]()) {
      const edge = opening(name);
      if (!edge || edge.costs[from] === Infinity) continue;
      yield* this.suspectsUnder(pair, [edge], from);
      if (--left === 0) return;
    }
  }

  /**
   * The suspicions in the pairs below `edges`, breadth first and only as far as the caller reads. A pair that documents
   * also reach by an ordinary route is left out, because its differences are reported as changes of their own.
   */
  private *suspectsUnder(start: ComponentPair, edges: Iterable<PairEdge>, from: Side): Generator<Suspect> {
    const seen = new Set<ComponentPair>();
    const queue: { readonly trail: readonly PairEdge[]; readonly edges: Iterable<PairEdge> }[] = [{ trail: [], edges }];
    for (const step of queue) {
      for (const edge of step.edges) {
        const { to } = edge;
        if (edge.costs[from] === Infinity || seen.has(to) || this.routes.costOf(to, from) < Infinity) continue;
        seen.add(to);
        const trail = [...step.trail, edge];
        const { differences, edges: next, openings } = to.findings();
        for (const { against, covers } of differences) {
          if (against[from]) yield { pair: start, trail, suspicion: against[from] };
          if (covers) queue.push({ trail, edges: covers() });
        }
        queue.push({ trail, edges: next });
        for (const opening of openings) queue.push({ trail, edges: this.loneEdges(opening) });
      }
    }
  }

  /** The edges through a lax wildcard to the global elements that only one side has. */
  private *loneEdges(opening: WildcardOpening): Generator<PairEdge> {
    for (const name of this.loneGlobals) {
      const edge = opening(name);
      if (edge) yield edge;
    }
  }
}

/** The most unusual thing in a witness. */
function needsOf(route: readonly PairEdge[], suspicion: Suspicion, probe: Probe, from: Side): Rarity | undefined {
  const type = route.at(-1)?.to.types?.[from];
  const attribute = probe.value?.attribute;
  const isUndeclared =
    type &&
    ((attribute && !usesOf(type).has(nameKey(attribute))) ||
      (probe.children?.some(({ name }) => !contentOf(type).declared.has(nameKey(name))) &&
        !requiresWildcard(contentOf(type).particle)));
  const all = [suspicion.needs, isUndeclared ? "wildcard" : undefined, ...route.map(({ needs }) => needs?.[from])];
  return (["wildcard", "xsi:type", "root"] as const).find((each) => all.includes(each));
}

/** Whether every content has a child that only a wildcard lets in, so that such a child is nothing unusual. */
function requiresWildcard(particle: Particle): boolean {
  return !project(particle, ({ term }) => (term.kind === "wildcard" ? "forbid" : "keep"));
}
