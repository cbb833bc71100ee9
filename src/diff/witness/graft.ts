// Grows a finished draft, and keeps it valid: another child, a second copy of an element, something to refer to.

import type { IdentityPath, TypeDefinition } from "../../schema/index.js";
import { passes } from "../../schema/name-test.js";
import { type QName, sameName } from "../../support/qname.js";
import { remember } from "../memo.js";
import { contentOf, type DeclaredChild, type Leaf } from "../view/content.js";
import type { Child } from "../view/slots.js";
import { namesOf } from "../view/view.js";
import { type DraftElement, type Drafter, elementsIn, keep } from "./draft.js";

/** Ways that are tried before giving up, and places in a content at which an insertion is tried. */
const MOST_WAYS = 12;
const MOST_PLACES = 200;

/** The elements that a path's steps select. */
export function select(scope: DraftElement, { descendant, steps }: IdentityPath): DraftElement[] {
  let reached = descendant ? [...elementsIn(scope)] : [scope];
  for (const step of steps)
    reached = reached.flatMap(({ children = [] }) => children.filter(({ name }) => passes(step, name)));
  return reached;
}

/** Finds or makes an element that the path selects and that `take` is content with. */
export function graft<T>(
  drafter: Drafter,
  scope: DraftElement,
  path: IdentityPath,
  suits: (type: TypeDefinition) => boolean,
  take: (element: DraftElement) => T | undefined,
): T | undefined {
  const tryOn = (element: DraftElement | undefined): T | undefined => {
    const taken = element && suits(element.type) ? take(element) : undefined;
    if (element && taken !== undefined) keep(element);
    return taken;
  };
  for (const element of select(scope, path)) {
    const taken = tryOn(element);
    if (taken !== undefined) return taken;
  }
  for (const way of waysDown(drafter, scope.type, path, suits)) {
    let element: DraftElement | undefined = scope;
    for (const [i, child] of way.entries()) {
      const known: DraftElement | undefined =
        i < way.length - 1 ? element?.children?.find(({ name }) => sameName(name, child.name)) : undefined;
      element = known ?? (element && insert(drafter, element, child));
    }
    const taken = tryOn(element);
    if (taken !== undefined) return taken;
  }
  return undefined;
}

/** Breadth first through the schema, the chains of children that the path matches. */
function* waysDown(
  { view }: Drafter,
  start: TypeDefinition,
  { descendant, steps }: IdentityPath,
  suits: (type: TypeDefinition) => boolean,
): Generator<DeclaredChild[]> {
  const seen = new Map<TypeDefinition, Set<number>>();
  const queue = [{ type: start, matched: 0, way: [] as DeclaredChild[] }];
  let left = MOST_WAYS;
  for (const { type, matched, way } of queue) {
    for (const [child] of contentOf(type).declared.values()) {
      const instance = view.costs.instanceOf(child.declaration);
      if (instance.cost === Infinity) continue;
      const counts = [
        ...(matched < steps.length && passes(steps[matched], child.name) ? [matched + 1] : []),
        ...(descendant && matched === 0 ? [0] : []),
      ];
      for (const count of counts) {
        if (count === steps.length && suits(instance.type)) {
          yield [...way, child];
          if (--left === 0) return;
        }
        const known = remember(seen, instance.type, () => new Set());
        if (!known.has(count)) queue.push({ type: instance.type, matched: count, way: [...way, child] });
        known.add(count);
      }
    }
  }
}

/** Adds a child: alone if it fits somewhere, or else with the siblings that it needs. */
function insert(
  drafter: Drafter,
  parent: DraftElement,
  child: Child & { readonly leaf: Leaf },
): DraftElement | undefined {
  const { children = [] } = parent;
  if (parent.nil && parent.kept) return undefined;
  const make = (each: Child): DraftElement => drafter.complete(drafter.create(each, parent));
  const alone = placeFor(drafter, parent, [child.name]);
  const passage =
    alone === undefined
      ? drafter.view.through(contentOf(parent.type), child.leaf, child.name)
      : { children: [child], at: 0 };
  const at = alone ?? (passage && placeFor(drafter, parent, namesOf(passage.children)));
  if (!passage || (at === undefined && children.some(({ kept }) => kept))) return undefined;
  const added = passage.children.map(make);
  parent.children = at === undefined ? added : children.toSpliced(at, 0, ...added);
  parent.nil = undefined;
  return added[passage.at];
}

function placeFor(
  { view }: Drafter,
  { type, children = [] }: DraftElement,
  names: readonly QName[],
): number | undefined {
  const present = namesOf(children);
  for (let at = present.length; at >= 0 && at > present.length - MOST_PLACES; at--) {
    if (view.read(contentOf(type), present.toSpliced(at, 0, ...names))) return at;
  }
  return undefined;
}

/** Repeats the nearest of an element and its ancestors below `scope` that can repeat, and gives the element's copy. */
export function repeat(drafter: Drafter, element: DraftElement, scope?: DraftElement): DraftElement | undefined {
  for (let each = element; each !== scope && each.parent; each = each.parent) {
    const { parent } = each;
    const { children = [] } = parent;
    for (const originals of [[each], children]) {
      const at = placeFor(drafter, parent, namesOf(originals));
      if (at === undefined) continue;
      const copies = new Map<DraftElement | undefined, DraftElement>();
      for (const original of originals.flatMap((top) => [...elementsIn(top)])) {
        const home = copies.get(original.parent);
        const attributes = new Map([...original.attributes].map(([key, cell]) => [key, { ...cell }]));
        const copy = {
          ...original,
          parent: home ?? parent,
          attributes,
          text: original.text && { ...original.text },
          children: [],
        };
        home?.children?.push(copy);
        copies.set(original, copy);
      }
      parent.children = children.toSpliced(at, 0, ...originals.flatMap((top) => copies.get(top) ?? []));
      return copies.get(element);
    }
  }
  return undefined;
}
