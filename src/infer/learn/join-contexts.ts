// Decides which contexts have the same type.
//
// An <address> under <buyer> and one under <seller> are two contexts. If both hold a <street> and a <city>, they are
// joined, and what was seen of either counts for both. An <id> that is text under <customer> and a number under <item>
// stays two types. The rule is that contexts of one name are joined unless the samples show a difference;
// differences.ts looks for one. See Bex, Neven and Vansummeren, "Inferring XML Schema Definitions from XML Data"
// (2007).

import { append } from "../../support/memo.js";
import { groupBy, numbered, sum } from "../collections.js";
import { type ContextUsage, DOCUMENT } from "../profile/profile.js";
import type { Steering } from "../steer/steering.js";
import { differ, MOST_FEATURES } from "./differences.js";
import type { SampleEvidence } from "./evidence.js";
import { stronglyConnected } from "./graph.js";
import type { TypeGraph, TypeNode } from "./type-graph.js";

/** A context is compared with at most this many clusters, which keeps the work linear. */
const MOST_CLUSTERS = 12;
/** Elements of different names can be one type only if they have this share of their children in common. */
const LEAST_OVERLAP = 0.7;

/** Joins the contexts of each recursive name, then alike contexts of one name, then alike ones of different names. */
export function joinAlikeContexts(graph: TypeGraph, evidence: SampleEvidence, steering: Steering): void {
  const elements = graph.representatives().filter((node) => node.typeNames.length === 0 && nameOf(node) !== DOCUMENT);
  const byName = groupBy(elements, nameOf);
  const recursive = recursiveNames(byName);
  for (const [name, nodes] of byName) {
    if (!recursive.has(name)) continue;
    // In a corpus, an element with only text more likely just shares the name than ends the recursion.
    const nested = nodes.filter((node) => !evidence.isCorpus || holdsMoreThanText(node.representative));
    for (const node of nested) node.join(nested[0]);
  }
  // Only contexts with the same corrections from the user are joined.
  const bySignature = groupBy(elements, ({ representative }) => steering.signature(representative.paths));
  for (const steeredAlike of bySignature.values()) {
    for (const nodes of groupBy(steeredAlike, nameOf).values()) cluster(nodes, (a, b) => areAlike(a, b, evidence, 1));
    joinAcrossNames(steeredAlike, evidence);
  }
}

function nameOf({ paths: [path] }: TypeNode): string {
  return path[path.length - 1];
}

function holdsMoreThanText({ usage }: TypeNode): boolean {
  return usage.children.size > 0 || usage.open || !usage.hasText;
}

/**
 * The names of elements that can contain themselves, directly or through others. A cycle counts only if it still exists
 * without the elements that hold only text: a <name> with a text-only <name> inside is no recursion.
 */
function recursiveNames(byName: ReadonlyMap<string, TypeNode[]>): Set<string> {
  const inside = (name: string, fits: (child: TypeNode) => boolean): string[] =>
    (byName.get(name) ?? []).flatMap((node) => [...node.children].flatMap(([key, child]) => (fits(child) ? key : [])));
  const cycleOf = numbered(stronglyConnected(byName.keys(), (name) => inside(name, () => true)));
  const trueCycles = new Set<number | undefined>();
  for (const cycle of stronglyConnected(byName.keys(), (name) => inside(name, holdsMoreThanText))) {
    if (cycle.length > 1 || inside(cycle[0], holdsMoreThanText).includes(cycle[0]))
      trueCycles.add(cycleOf.get(cycle[0]));
  }
  return new Set([...byName.keys()].filter((name) => trueCycles.has(cycleOf.get(name))));
}

/**
 * Joins nodes into clusters. The node seen in the most documents is the seed of the first cluster. Each further node
 * joins the first seed that it is like, or becomes a seed itself.
 */
function cluster(nodes: readonly TypeNode[], alike: (seed: TypeNode, node: TypeNode) => boolean): void {
  if (nodes.length < 2) return;
  const representatives = [...new Set(nodes.map((node) => node.representative))];
  const seeds: TypeNode[] = [];
  for (const node of representatives.sort((a, b) => b.usage.documents - a.usage.documents || a.rank - b.rank)) {
    const own = node.representative;
    const seed = seeds.find(({ representative }) => representative === own || alike(representative, own));
    if (seed) seed.join(node);
    else if (seeds.length < MOST_CLUSTERS) seeds.push(node);
  }
}

/** Elements of different names, such as a buyer and a seller, are one type if most of their children are shared. */
function joinAcrossNames(elements: readonly TypeNode[], evidence: SampleEvidence): void {
  const leastChildren = evidence.isCorpus ? 2 : 3;
  const representatives = [...new Set(elements.map((node) => node.representative))].filter(
    ({ children }) => children.size >= leastChildren,
  );
  // Only nodes that share a child can be alike, so the nodes are clustered once for each name of a child.
  const holders = new Map<string, TypeNode[]>();
  for (const node of representatives) {
    for (const name of [...node.children.keys()].sort()) append(holders, `${node.targetNamespace} ${name}`, node);
  }
  for (const nodes of holders.values()) {
    cluster(nodes, (a, b) => overlap(a.usage, b.usage) >= LEAST_OVERLAP && areAlike(a, b, evidence, 1));
  }
}

/** Of all the names of children in either context, the share that both have (the Jaccard index). */
function overlap({ children: a }: ContextUsage, { children: b }: ContextUsage): number {
  if (a.size + b.size > MOST_FEATURES) return 0;
  const shared = sum(a.keys(), (name) => (b.has(name) ? 1 : 0));
  return shared / (a.size + b.size - shared);
}

/** Whether the samples show no difference between two nodes, or between their children down to `depth` levels. */
function areAlike(a: TypeNode, b: TypeNode, evidence: SampleEvidence, depth: number): boolean {
  if (a === b) return true;
  if (differ(a.usage, b.usage, evidence)) return false;
  if (depth === 0) return true;
  const [few, many] = a.children.size < b.children.size ? [a, b] : [b, a];
  return [...few.children].every(([name, { representative }]) =>
    areAlike(representative, many.children.get(name)?.representative ?? representative, evidence, depth - 1),
  );
}
