// The connected components of a directed graph.
import { groupBy, numbered } from "../collections.js";

/**
 * The strongly connected components: the largest sets of nodes that can all reach each other. With a→b, b→a and b→c,
 * they are [c] and [a, b]. A component is listed after every component that it leads to. This is the algorithm of
 * Tarjan, "Depth-first search and linear graph algorithms" (1972), with a stack of its own for deep graphs.
 */
export function stronglyConnected<Node>(nodes: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Node[][] {
  const components: Node[][] = [];
  const pending: Node[] = [];
  // Each node's index in `pending`, or Infinity once its component is complete.
  const indexes = new Map<Node, number>();
  const path: { index: number; low: number; rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    indexes.set(node, pending.length);
    path.push({ index: pending.length, low: pending.length, rest: successors(node)[Symbol.iterator]() });
    pending.push(node);
  };
  for (const root of nodes) {
    if (!indexes.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const next = top.rest.next();
      if (!next.done) {
        const index = indexes.get(next.value);
        if (index === undefined) enter(next.value);
        else top.low = Math.min(top.low, index);
        continue;
      }
      path.pop();
      if (top.low < top.index) path[path.length - 1].low = Math.min(path[path.length - 1].low, top.low);
      else {
        const component = pending.splice(top.index);
        for (const node of component) indexes.set(node, Infinity);
        components.push(component);
      }
    }
  }
  return components;
}

/** The sets of nodes that are connected if the direction of edges is ignored. Each keeps the order of `nodes`. */
export function weaklyConnected<Node>(nodes: readonly Node[], successors: (node: Node) => Iterable<Node>): Node[][] {
  const neighbours = new Map<Node, Node[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) {
    for (const next of successors(node)) {
      neighbours.get(node)?.push(next);
      neighbours.get(next)?.push(node);
    }
  }
  const numbers = numbered(stronglyConnected(nodes, (node) => neighbours.get(node) ?? []));
  return [...groupBy(nodes, (node) => numbers.get(node)).values()];
}
