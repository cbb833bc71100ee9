// Which contexts are one type (after Bex, Neven and Vansummeren, "Inferring XML Schema Definitions from XML Data",
// VLDB 2007). Contexts of one name are joined unless the samples show a difference; joining pools their evidence.
import { DOCUMENT, type Usage } from "../profile/profile.js";
import { differ, MOST_FEATURES } from "./differences.js";
import type { Evidence } from "./evidence.js";
import { groupBy, numbered, stronglyConnected, sum } from "./graph.js";
import type { TypeGraph, TypeNode } from "./type-graph.js";

/** A context is compared with no more clusters than this, which keeps the work linear. */
const MOST_RIVALS = 12;
/** The share of their children that elements of different names must have in common. */
const LEAST_OVERLAP = 0.7;

export function joinAlikeContexts(graph: TypeGraph, evidence: Evidence): void {
  const elements = graph.leaders().filter((node) => node.typeNames.length === 0 && nameOf(node) !== DOCUMENT);
  const byName = groupBy(elements, nameOf);
  const recursive = recursiveNames(byName);
  for (const [name, nodes] of byName) {
    if (!recursive.has(name)) continue;
    // In a corpus, text alone under a recursive name is more likely another element of that name.
    const nested = nodes.filter(
      ({ leader: { usage } }) => usage.children.size > 0 || !usage.hasText || !evidence.isCorpus,
    );
    for (const node of nested) node.join(nested[0]);
  }
  for (const nodes of byName.values()) cluster(nodes, (a, b) => areAlike(a, b, evidence, 1));
  joinAcrossNames(elements, evidence);
}

function nameOf({ paths: [path] }: TypeNode): string {
  return path[path.length - 1];
}

/** The names on a circle of containment in which some element holds its own name at two depths. */
function recursiveNames(byName: ReadonlyMap<string, TypeNode[]>): Set<string> {
  const inside = (name: string, fits: (child: TypeNode) => boolean): string[] =>
    (byName.get(name) ?? []).flatMap((node) => [...node.children].flatMap(([key, child]) => (fits(child) ? key : [])));
  const holdsMoreThanText = ({ usage }: TypeNode): boolean => usage.children.size > 0 || !usage.hasText;
  const circleOf = numbered(stronglyConnected(byName.keys(), (name) => inside(name, () => true)));
  const real = new Set<number | undefined>();
  for (const circle of stronglyConnected(byName.keys(), (name) => inside(name, holdsMoreThanText))) {
    if (circle.length > 1 || inside(circle[0], holdsMoreThanText).includes(circle[0]))
      real.add(circleOf.get(circle[0]));
  }
  return new Set([...byName.keys()].filter((name) => real.has(circleOf.get(name))));
}

/** The best-seen nodes found the clusters, and each of the others joins the first that it is like. */
function cluster(nodes: readonly TypeNode[], alike: (founder: TypeNode, node: TypeNode) => boolean): void {
  if (nodes.length < 2) return;
  const leaders = [...new Set(nodes.map((node) => node.leader))];
  const founders: TypeNode[] = [];
  for (const node of leaders.sort((a, b) => b.usage.documents - a.usage.documents || a.rank - b.rank)) {
    const founder = founders.find(({ leader }) => leader === node.leader || alike(leader, node.leader));
    if (founder) founder.join(node);
    else if (founders.length < MOST_RIVALS) founders.push(node);
  }
}

/** Elements of different names, such as a buyer and a seller, are one type if most of their children are shared. */
function joinAcrossNames(elements: readonly TypeNode[], evidence: Evidence): void {
  const leastChildren = evidence.isCorpus ? 2 : 3;
  const leaders = [...new Set(elements.map((node) => node.leader))].filter(
    ({ children }) => children.size >= leastChildren,
  );
  const holders = groupBy(
    leaders.flatMap((node) => [...node.children.keys()].sort().map((name) => ({ node, key: `${node.home} ${name}` }))),
    ({ key }) => key,
  );
  for (const holding of holders.values()) {
    cluster(
      holding.map(({ node }) => node),
      (a, b) => overlap(a.usage, b.usage) >= LEAST_OVERLAP && areAlike(a, b, evidence, 1),
    );
  }
}

/** The share of all their children's names that both have. */
function overlap({ children: a }: Usage, { children: b }: Usage): number {
  if (a.size + b.size > MOST_FEATURES) return 0;
  const shared = sum(a.keys(), (name) => (b.has(name) ? 1 : 0));
  return shared / (a.size + b.size - shared);
}

function areAlike(a: TypeNode, b: TypeNode, evidence: Evidence, depth: number): boolean {
  if (a === b) return true;
  if (differ(a.usage, b.usage, evidence)) return false;
  if (depth === 0) return true;
  const [few, many] = a.children.size < b.children.size ? [a, b] : [b, a];
  return [...few.children].every(([name, { leader }]) =>
    areAlike(leader, many.children.get(name)?.leader ?? leader, evidence, depth - 1),
  );
}
