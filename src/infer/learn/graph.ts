import { entryOf } from "../profile/profile.js";

/** Tarjan's strongly connected components, without recursion. A component comes after all that it leads to. */
export function stronglyConnected<Node>(nodes: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Node[][] {
  const components: Node[][] = [];
  const pending: Node[] = [];
  /** A node's place in `pending`, and Infinity once it has its component. */
  const places = new Map<Node, number>();
  const path: { place: number; low: number; rest: Iterator<Node> }[] = [];
  const enter = (node: Node): void => {
    places.set(node, pending.length);
    path.push({ place: pending.length, low: pending.length, rest: successors(node)[Symbol.iterator]() });
    pending.push(node);
  };
  for (const root of nodes) {
    if (!places.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const next = top.rest.next();
      if (!next.done) {
        const place = places.get(next.value);
        if (place === undefined) enter(next.value);
        else top.low = Math.min(top.low, place);
        continue;
      }
      path.pop();
      if (top.low < top.place) path[path.length - 1].low = Math.min(path[path.length - 1].low, top.low);
      else {
        const component = pending.splice(top.place);
        for (const node of component) places.set(node, Infinity);
        components.push(component);
      }
    }
  }
  return components;
}

/** The components of the graph with its edges taken both ways, each in the order of `nodes`. */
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

/** The index of the part that each item is in. */
export function numbered<Item>(parts: readonly (readonly Item[])[]): Map<Item, number> {
  return new Map(parts.flatMap((part, index) => part.map((item): [Item, number] => [item, index])));
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) entryOf(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function sum<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}
