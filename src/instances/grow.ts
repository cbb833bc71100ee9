// Adds an element to a document that is already complete, and keeps the content models satisfied. A keyref, for
// example, needs a key to refer to, which the smallest document may not have.
import { contentOf, type DeclaredChild, type IdentityPath, passes, type TypeDefinition } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { type QName, sameName } from "../support/qname.js";
import { childElements } from "../xml/tree.js";
import type { ElementBuilder } from "./builder.js";
import { type BuiltElement, elementsIn, keep } from "./built-element.js";
import { namesOf } from "./undeclared.js";

/** The search gives up after adding this many chains of elements. */
const MOST_CHAINS = 12;
/** A new child is tried at this many positions, counted from the end of its parent. */
const MOST_POSITIONS = 200;

/** The path `.//.`, which selects an element and everything in it. */
export const ANYWHERE: IdentityPath = { descendant: true, steps: [] };

/** The elements that the steps of a path select from `start`. */
export function select(start: BuiltElement, { descendant, steps }: IdentityPath): BuiltElement[] {
  let reached = descendant ? [...elementsIn(start)] : [start];
  for (const step of steps)
    reached = reached.flatMap((each) => childElements(each).filter((child) => passes(step, child)));
  return reached;
}

/**
 * Offers `accept` the elements that a path selects, and then new ones that are added for the purpose, until it returns
 * something. The element that it accepts is kept. Only elements whose type passes `suits` are offered.
 */
export function findOrAdd<T>(
  builder: ElementBuilder,
  start: BuiltElement,
  path: IdentityPath,
  accept: (element: BuiltElement) => T | undefined,
  suits: (type: TypeDefinition) => boolean = () => true,
): T | undefined {
  const offer = (element: BuiltElement | undefined): T | undefined => {
    const accepted = element && suits(element.type) ? accept(element) : undefined;
    if (element && accepted !== undefined) keep(element);
    return accepted;
  };
  for (const element of select(start, path)) {
    const accepted = offer(element);
    if (accepted !== undefined) return accepted;
  }
  for (const chain of chainsFor(builder, start.type, path, suits)) {
    let element: BuiltElement | undefined = start;
    for (const [i, child] of chain.entries()) {
      if (!element) break;
      // The last of the chain is always new. Its ancestors are those that are there, if possible.
      const present: BuiltElement[] = i < chain.length - 1 ? childElements(element) : [];
      element = present.find((each) => sameName(each, child.name)) ?? insertChild(builder, element, child);
    }
    const accepted = offer(element);
    if (accepted !== undefined) return accepted;
  }
  return undefined;
}

/** The chains of child, grandchild and so on that the schema allows and the path selects, the shortest first. */
function* chainsFor(
  { contents }: ElementBuilder,
  start: TypeDefinition,
  { descendant, steps }: IdentityPath,
  suits: (type: TypeDefinition) => boolean,
): Generator<DeclaredChild[]> {
  // A state of the search is a type, with the number of the path's steps that the chain to it has matched.
  const seen = new Map<TypeDefinition, Set<number>>();
  const queue = [{ type: start, matched: 0, chain: [] as DeclaredChild[] }];
  let left = MOST_CHAINS;
  for (const { type, matched, chain } of queue) {
    for (const [child] of contentOf(type).declared.values()) {
      const instance = contents.costs.instanceOf(child.declaration);
      if (instance.cost === Infinity) continue;
      const counts = matched < steps.length && passes(steps[matched], child.name) ? [matched + 1] : [];
      if (descendant && matched === 0) counts.push(0);
      for (const count of counts) {
        if (count === steps.length && suits(instance.type)) {
          yield [...chain, child];
          if (--left === 0) return;
        }
        const known = remember(seen, instance.type, () => new Set());
        if (!known.has(count)) queue.push({ type: instance.type, matched: count, chain: [...chain, child] });
        known.add(count);
      }
    }
  }
}

/**
 * Adds a child alone if it fits somewhere, or else with the siblings that it needs. If even those fit nowhere, they
 * replace the present children, unless one of those is kept.
 */
function insertChild(builder: ElementBuilder, parent: BuiltElement, child: DeclaredChild): BuiltElement | undefined {
  if (parent.nil && parent.isKept) return undefined;
  const alone = insertionPoint(builder, parent, [child.name]);
  const run =
    alone === undefined
      ? builder.contents.through(contentOf(parent.type), child.leaf, child.name)
      : { children: [child], at: 0 };
  if (!run) return undefined;
  const at = alone ?? insertionPoint(builder, parent, namesOf(run.children));
  const present = childElements(parent);
  if (at === undefined && present.some(({ isKept }) => isKept)) return undefined;
  parent.nil = undefined;
  const added =
    at === undefined
      ? builder.setChildren(parent, run.children)
      : run.children.map((each) => builder.create(each, parent, present[at]));
  return added.map((each) => builder.complete(each))[run.at];
}

/** The last index among an element's children at which its content model allows these further children. */
export function insertionPoint(
  { contents }: ElementBuilder,
  parent: BuiltElement,
  names: readonly QName[],
): number | undefined {
  const present = namesOf(childElements(parent));
  for (let at = present.length; at >= 0 && at > present.length - MOST_POSITIONS; at--) {
    if (contents.read(contentOf(parent.type), present.toSpliced(at, 0, ...names))) return at;
  }
  return undefined;
}
