// Finds routes through the graph of compare/pairs.ts, from the top of a document to each pair of components.
//
// Routes serve two ends. A witness document follows the cheapest route that a valid document of its side can take.
// A report gives paths, such as /order/item and /order/gift/item for a change in the type that both items have.

import { type Both, both, type Side } from "../pairing/index.js";
import { append, remember } from "../support/memo.js";
import { type ComponentPair, DETOUR, type PairEdge, UNUSUAL } from "./compare/pairs.js";

/** The end of a route: the pair that it reaches, its cost, and its last edge. */
interface Arrival {
  readonly pair: ComponentPair;
  readonly cost: number;
  readonly last?: { readonly edge: PairEdge; readonly from: Arrival };
}

interface IncomingEdge {
  readonly edge: PairEdge;
  readonly from: ComponentPair;
}

/** A pair can have exponentially many paths, so the search stops at this many paths, or this many steps up. */
const MOST_PLACES = 20;
const MOST_CLIMBS = 200;
/** If the cheapest route gives no witness, other routes may leave it within this many edges of its end. */
const VARIED_EDGES = 4;
const MOST_VARIANTS = 4;
/** A reported path should start at the likeliest root, so the cost of the root counts this many times over. */
const ROOT_WEIGHT = 200;

export class PairRoutes {
  /** The route to report for every pair, even for one that no valid document reaches. */
  private readonly reported: ReadonlyMap<ComponentPair, Arrival>;
  /** For each side, the cheapest route to each pair that its valid documents reach. */
  private readonly reached: Both<ReadonlyMap<ComponentPair, Arrival>>;
  private readonly incoming = new Map<ComponentPair, IncomingEdge[]>();
  private readonly paths = new Map<ComponentPair, string>();
  private readonly places = new Map<ComponentPair, readonly string[]>();
  private readonly nearPlaces = new Map<ComponentPair, readonly string[]>();

  constructor(root: ComponentPair) {
    const starts = new Set(root.findings().edges);
    this.reported = cheapest(root, (edge) => {
      const least = Math.min(...edge.costs);
      // Failing an ordinary path, a type's name is best, then a wildcard, and last a path that no document has.
      if (least === Infinity) return DETOUR * (edge.label.startsWith("type:") ? 1.5 : 4);
      if (isThroughWildcard(edge)) return DETOUR * 2;
      return starts.has(edge) ? least + (least % DETOUR) * ROOT_WEIGHT : least;
    });
    // Only backward breaks are ranked by what they need. A forward witness is simply the smallest.
    const extraCost = (edge: PairEdge, side: Side): number =>
      isThroughWildcard(edge) ? DETOUR : side === 0 && edge.needs?.[side] ? UNUSUAL : 0;
    this.reached = both((side) => cheapest(root, (edge) => edge.costs[side] + extraCost(edge, side)));
    for (const { pair, last } of this.reported.values()) {
      this.paths.set(pair, last ? this.pathOf(last.from.pair) + last.edge.label : "");
      for (const edge of pair.findings().edges) append(this.incoming, edge.to, { edge, from: pair });
    }
  }

  /** Every pair, the nearest to the top first. */
  pairs(): Iterable<ComponentPair> {
    return this.reported.keys();
  }

  /** The cost of the cheapest route to a pair. Infinity where no valid document of that side reaches the pair. */
  costOf(pair: ComponentPair, side: Side): number {
    return this.reached[side].get(pair)?.cost ?? Infinity;
  }

  pathOf(pair: ComponentPair): string {
    return this.paths.get(pair) ?? "";
  }

  /** Whether ordinary documents hardly ever reach the pair, as where only a wildcard leads there. */
  isRemote(pair: ComponentPair): boolean {
    return (this.reported.get(pair)?.cost ?? 0) >= DETOUR;
  }

  /** The paths to report: one for each declaration or reference that leads to the pair, then some that differ further up. */
  placesOf(pair: ComponentPair): readonly string[] {
    return remember(this.places, pair, () => {
      const places = new Set(this.nearPlacesOf(pair));
      const climbs = [{ at: pair, rest: "", passed: [pair] }];
      for (const { at, rest, passed } of climbs) {
        for (const { edge, from } of this.usualEdgesInto(at)) {
          if (places.size >= MOST_PLACES || climbs.length >= MOST_CLIMBS) return [...places];
          const below = edge.label + rest;
          if (edge !== this.reported.get(at)?.last?.edge) places.add(this.pathOf(from) + below);
          if (!passed.includes(from)) climbs.push({ at: from, rest: below, passed: [...passed, from] });
        }
      }
      return [...places];
    });
  }

  /** The paths that differ only in the last element and in how it gets its type. */
  private nearPlacesOf(pair: ComponentPair): readonly string[] {
    return remember(this.nearPlaces, pair, () => {
      const places = [...this.usualEdgesInto(pair)].flatMap(({ edge, from }) =>
        (pair.kind === "element" ? [this.pathOf(from)] : this.nearPlacesOf(from)).map((path) => path + edge.label),
      );
      return [...new Set([this.pathOf(pair), ...places])];
    });
  }

  private *usualEdgesInto(pair: ComponentPair): Generator<IncomingEdge> {
    for (const entry of this.incoming.get(pair) ?? [])
      if (!entry.edge.remote && !this.isRemote(entry.from)) yield entry;
  }

  /** The cheapest route of a side's documents, and then a few that arrive another way. */
  *routesTo(pair: ComponentPair, side: Side): Generator<PairEdge[]> {
    const best = this.reached[side].get(pair);
    if (!best) return;
    yield edgesOf(best);
    const tail: PairEdge[] = [];
    let left = MOST_VARIANTS;
    for (let at = best; at.last && tail.length < VARIED_EDGES; at = at.last.from) {
      for (const { edge, from } of this.incoming.get(at.pair) ?? []) {
        const start = this.reached[side].get(from);
        if (!start || edge === at.last.edge || edge.costs[side] === Infinity) continue;
        yield [...edgesOf(start), edge, ...tail];
        if (--left === 0) return;
      }
      tail.unshift(at.last.edge);
    }
  }
}

function isThroughWildcard({ remote, label }: PairEdge): boolean {
  return remote === true && label === "/*";
}

function edgesOf(arrival: Arrival): PairEdge[] {
  const edges: PairEdge[] = [];
  for (let { last } = arrival; last; last = last.from.last) edges.push(last.edge);
  return edges.reverse();
}

/** The cheapest route to each pair: Dijkstra's algorithm, with a bucket for each cost. A tie goes by schema order. */
function cheapest(root: ComponentPair, costOf: (edge: PairEdge) => number): Map<ComponentPair, Arrival> {
  const done = new Map<ComponentPair, Arrival>();
  const buckets = new Map<number, Arrival[]>([[0, [{ pair: root, cost: 0 }]]]);
  const costs = [0];
  for (let least = costs.pop(); least !== undefined; least = costs.pop()) {
    for (const from of buckets.get(least) ?? []) {
      if (done.has(from.pair)) continue;
      done.set(from.pair, from);
      for (const edge of from.pair.findings().edges) {
        const cost = least + costOf(edge);
        if (cost === Infinity || done.has(edge.to)) continue;
        if (!buckets.has(cost)) costs.splice(costs.findLastIndex((each) => each > cost) + 1, 0, cost);
        append(buckets, cost, { pair: edge.to, cost, last: { edge, from } });
      }
    }
    buckets.delete(least);
  }
  return done;
}
