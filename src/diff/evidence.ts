// Settles what one change does to one direction: a witness, a doubt, or nothing.
import { allowsNamespace } from "../content/index.js";
import type { QName } from "../support/qname.js";
import { DETOUR } from "./compare/children.js";
import type { Difference, Edge, Opening, Pair, Suspicion } from "./compare/pairs.js";
import { lazy } from "./memo.js";
import type { Routes } from "./routes.js";
import { both, type Side } from "./sides.js";
import type { Attempt, Witnesses } from "./witness/witness.js";

/** A difference, in one of the pairs where it was found. */
export interface Site {
  readonly pair: Pair;
  readonly difference: Difference;
}

interface Lead {
  readonly pair: Pair;
  /** The edges that go on from the pair, through those that the difference covers. */
  readonly trail: readonly Edge[];
  readonly suspicion: Suspicion;
}

/** The documents that are built for one change and direction before it is left as unknown. */
const MOST_ATTEMPTS = 40;
const MOST_OPENINGS = 3;

export class Evidence {
  private readonly openings = both((side) =>
    lazy(() => {
      const pairs = [...this.routes.pairs()].filter((pair) => this.routes.costOf(pair, side) < Infinity);
      const found = pairs.flatMap((pair) => pair.findings().openings.map((opening) => ({ pair, opening })));
      return found.sort((a, b) => this.routes.costOf(a.pair, side) - this.routes.costOf(b.pair, side));
    }),
  );

  /** `loneGlobals` are the global elements that only one side has. */
  constructor(
    private readonly routes: Routes,
    private readonly witnesses: Witnesses,
    private readonly loneGlobals: readonly QName[],
  ) {}

  /** Absent where it is proved that the change breaks no document of that side. */
  weigh(sites: readonly Site[], from: Side): Attempt | undefined {
    let doubt: string | undefined;
    let attempts = 0;
    for (const { pair, trail, suspicion } of this.leadsOf(sites, from)) {
      doubt ||= suspicion.reason ?? "";
      for (const route of suspicion.probes.length > 0 ? this.routes.routesTo(pair, from) : []) {
        for (const probe of suspicion.probes) {
          const attempt = this.witnesses.attempt(from, [...route, ...trail], probe);
          if ("witness" in attempt) return attempt;
          doubt ||= attempt.reason;
          attempts++;
        }
        if (attempts >= MOST_ATTEMPTS / 2) break;
      }
      if (attempts >= MOST_ATTEMPTS) break;
    }
    return doubt === undefined
      ? undefined
      : { reason: doubt || "no document was found that shows a break, but none is ruled out" };
  }

  private *leadsOf(sites: readonly Site[], from: Side): Generator<Lead> {
    const costOf = ({ pair, difference }: Site): number =>
      this.routes.costOf(pair, from) + (difference.against[from]?.isLastResort ? 10 * DETOUR : 0);
    const reached = sites.filter((site) => costOf(site) < Infinity).sort((a, b) => costOf(a) - costOf(b));
    for (const { pair, difference } of reached) {
      const suspicion = difference.against[from];
      if (suspicion) yield { pair, trail: [], suspicion };
    }
    for (const { pair, difference } of reached) {
      if (difference.covers) yield* this.leadsUnder(pair, difference.covers(), from);
      if (difference.global && !difference.against[from]) yield* this.leadsThroughWildcards(difference.global, from);
    }
  }

  /** Any opening that lets the name in leads to the same pair, so a few are enough. */
  private *leadsThroughWildcards(name: QName, from: Side): Generator<Lead> {
    let left = MOST_OPENINGS;
    for (const { pair, opening } of this.openings[from]()) {
      const edge = edgeThrough(opening, name);
      if (!edge || edge.costs[from] === Infinity) continue;
      yield* this.leadsUnder(pair, [edge], from);
      if (--left === 0) return;
    }
  }

  /** Breadth first, and no further than is asked for. A pair that documents reach anyway has its own changes. */
  private *leadsUnder(start: Pair, edges: Iterable<Edge>, from: Side): Generator<Lead> {
    const seen = new Set<Pair>();
    const queue: { readonly trail: readonly Edge[]; readonly edges: Iterable<Edge> }[] = [{ trail: [], edges }];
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

  private *loneEdges(opening: Opening): Generator<Edge> {
    for (const name of this.loneGlobals) {
      const edge = edgeThrough(opening, name);
      if (edge) yield edge;
    }
  }
}

function edgeThrough({ constraint, edgeFor }: Opening, name: QName): Edge | undefined {
  return allowsNamespace(constraint, name.namespace) ? edgeFor(name) : undefined;
}
