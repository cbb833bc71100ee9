// A topological sort that needs no recursion, and that tolerates cycles.

/** The items and everything that they depend on, each after its dependencies. Within a cycle the order is arbitrary. */
export function inDependencyOrder<T>(items: Iterable<T>, dependenciesOf: (item: T) => Iterable<T>): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  // An item is on the stack twice: first to push its dependencies, and then, below those, to take its place.
  const stack = [...items].reverse().map((item) => ({ item, isReady: false }));
  for (let step = stack.pop(); step; step = stack.pop()) {
    const { item, isReady } = step;
    if (isReady) order.push(item);
    if (seen.has(item)) continue;
    seen.add(item);
    stack.push({ item, isReady: true });
    for (const dependency of dependenciesOf(item)) stack.push({ item: dependency, isReady: false });
  }
  return order;
}
