// The ways from the top of a document to each pair: the cheapest for a witness, and the places to report.
import { DETOUR } from "./compare/children.js";
import type { Edge, Pair } from "./compare/pairs.js";
import { append, remember } from "./memo.js";
import { type Both, both, type Side } from "./sides.js";

interface Arrival {
  readonly pair: Pair;
  readonly cost: number;
  readonly last?: { readonly edge: Edge; readonly from: Arrival };
}

interface Entry {
  readonly edge: Edge;
  readonly from: Pair;
}

/** The paths to a pair can be exponentially many, so the search for more of them ends at these. */
const MOST_PLACES = 20;
const MOST_CLIMBS = 200;
/** How many pairs before its end a route is varied, when the cheapest gives no witness. */
const VARIED = 4;
const MOST_VARIANTS = 4;
/** For a path, the right root matters more than the size of a document. */
const ROOT_WEIGHT = 200;

export class Routes {
  /** Every pair, whether a document can reach it or not, with the way that a path takes. */
  private readonly named: ReadonlyMap<Pair, Arrival>;
  private readonly reached: Both<ReadonlyMap<Pair, Arrival>>;
  private readonly entries = new Map<Pair, Entry[]>();
  private readonly paths = new Map<Pair, string>();
  private readonly places = new Map<Pair, readonly string[]>();
  private readonly nearPlaces = new Map<Pair, readonly string[]>();

  constructor(root: Pair) {
    const starts = new Set(root.findings().edges);
    this.named = cheapest(root, (edge) => {
      const { costs, label, remote } = edge;
      if (Math.min(...costs) === Infinity) return DETOUR * (label.startsWith("type:") ? 1.5 : 4);
      return remote && label === "/*"
        ? DETOUR * 2
        : Math.min(...costs) + (starts.has(edge) ? (Math.min(...costs) % DETOUR) * ROOT_WEIGHT : 0);
    });
    this.reached = both((side) =>
      cheapest(root, ({ costs, remote, label }) => costs[side] + (remote && label === "/*" ? DETOUR : 0)),
    );
    for (const { pair, last } of this.named.values()) {
      this.paths.set(pair, last ? this.pathOf(last.from.pair) + last.edge.label : "");
      for (const edge of pair.findings().edges) append(this.entries, edge.to, { edge, from: pair });
    }
  }

  /** Nearest first. */
  pairs(): Iterable<Pair> {
    return this.named.keys();
  }

  /** Infinity where no document of that side gets there. */
  costOf(pair: Pair, side: Side): number {
    return this.reached[side].get(pair)?.cost ?? Infinity;
  }

  pathOf(pair: Pair): string {
    return this.paths.get(pair) ?? "";
  }

  isRemote(pair: Pair): boolean {
    return (this.named.get(pair)?.cost ?? 0) >= DETOUR;
  }

  /** One path for each declaration or reference that leads to the pair, and then some that part further up. */
  placesOf(pair: Pair): readonly string[] {
    return remember(this.places, pair, () => {
      const places = new Set(this.nearPlacesOf(pair));
      const climbs = [{ at: pair, rest: "", passed: [pair] }];
      for (const { at, rest, passed } of climbs) {
        for (const { edge, from } of this.usualEntriesOf(at)) {
          if (places.size >= MOST_PLACES || climbs.length >= MOST_CLIMBS) return [...places];
          const below = edge.label + rest;
          if (edge !== this.named.get(at)?.last?.edge) places.add(this.pathOf(from) + below);
          if (!passed.includes(from)) climbs.push({ at: from, rest: below, passed: [...passed, from] });
        }
      }
      return [...places];
    });
  }

  private nearPlacesOf(pair: Pair): readonly string[] {
    return remember(this.nearPlaces, pair, () => {
      const places = [...this.usualEntriesOf(pair)].flatMap(({ edge, from }) =>
        (pair.kind === "element" ? [this.pathOf(from)] : this.nearPlacesOf(from)).map((path) => path + edge.label),
      );
      return [...new Set([this.pathOf(pair), ...places])];
    });
  }

  private *usualEntriesOf(pair: Pair): Generator<Entry> {
    for (const entry of this.entries.get(pair) ?? []) if (!entry.edge.remote && !this.isRemote(entry.from)) yield entry;
  }

  /** The cheapest route of a side's documents, and then a few that arrive another way. */
  *routesTo(pair: Pair, side: Side): Generator<Edge[]> {
    const best = this.reached[side].get(pair);
    if (!best) return;
    yield edgesOf(best);
    const tail: Edge[] = [];
    let left = MOST_VARIANTS;
    for (let at = best; at.last && tail.length < VARIED; at = at.last.from) {
      for (const { edge, from } of this.entries.get(at.pair) ?? []) {
        const start = this.reached[side].get(from);
        if (!start || edge === at.last.edge || edge.costs[side] === Infinity) continue;
        yield [...edgesOf(start), edge, ...tail];
        if (--left === 0) return;
      }
      tail.unshift(at.last.edge);
    }
  }
}

function edgesOf(arrival: Arrival): Edge[] {
  const edges: Edge[] = [];
  for (let { last } = arrival; last; last = last.from.last) edges.push(last.edge);
  return edges.reverse();
}

/** Dijkstra's algorithm, with a bucket for each cost. Among equals, the earlier in the schema wins. */
function cheapest(root: Pair, costOf: (edge: Edge) => number): Map<Pair, Arrival> {
  const settled = new Map<Pair, Arrival>();
  const buckets = new Map<number, Arrival[]>([[0, [{ pair: root, cost: 0 }]]]);
  const costs = [0];
  for (let least = costs.pop(); least !== undefined; least = costs.pop()) {
    for (const from of buckets.get(least) ?? []) {
      if (settled.has(from.pair)) continue;
      settled.set(from.pair, from);
      for (const edge of from.pair.findings().edges) {
        const cost = least + costOf(edge);
        if (cost === Infinity || settled.has(edge.to)) continue;
        if (!buckets.has(cost)) costs.splice(costs.findLastIndex((each) => each > cost) + 1, 0, cost);
        append(buckets, cost, { pair: edge.to, cost, last: { edge, from } });
      }
    }
    buckets.delete(least);
  }
  return settled;
}
