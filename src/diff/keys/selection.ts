// Follows the paths of identity constraints (Part 1 §3.11.6) through both schemas in step.
//
// For the selector `*/port`, it finds every way in which a document that both schemas accept can have such a <port>,
// and gives the old and the new declaration of each. So `in/port` is compared with `in/port`, and never with
// `out/port`. The ways include xsi:type, substitution groups and wildcards.
import { allowsName, type NamespaceConstraint, wildcardIntersection } from "../../content/index.js";
import { LAX, madeUpName, namespaceKinds, SKIPPED_TYPE } from "../../instances/index.js";
import { type Both, both, opposite, pairLeaves, placed, SIDES, type Side } from "../../pairing/index.js";
import {
  blockedFor,
  type ContentLeaf,
  contentOf,
  type ElementDeclaration,
  type IdentityConstraint,
  type IdentityPath,
  isAbstract,
  isDerivedFrom,
  type NameTest,
  passes,
  type TypeDefinition,
  xsiTypesFor,
} from "../../schema/index.js";
import { append, Keys, remember } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import { meetingRows } from "../assertions/alternatives.js";
import type { SchemaComparison } from "../compare/pairs.js";

/** An element of a document, with its declaration or stand-in on each side. */
export interface SelectedElement {
  readonly declarations: Both<ElementDeclaration>;
  /** One way to reach the element. Absent for the element at which the path starts. */
  readonly step?: PathStep;
}

/** From an element down to a child. */
export interface PathStep {
  readonly parent: SelectedElement;
  readonly parentTypes: Both<TypeDefinition>;
  readonly leaves: Both<ContentLeaf>;
  readonly name: QName;
}

/** Children that some side declares, by `nameKey`, and the places where both sides have a wildcard. */
interface Children {
  readonly named: Map<string, SelectedElement[]>;
  readonly wildcards: Map<string, WildcardPlace>;
}

interface WildcardPlace extends Omit<PathStep, "name"> {
  readonly namespaces: NamespaceConstraint;
}

export class Selection {
  private readonly keys = new Keys();
  private readonly typePairs = new Map<string, readonly Both<TypeDefinition>[]>();
  private readonly children = new Map<SelectedElement, Children>();
  private readonly childrenByTypes = new Map<string, { all: SelectedElement[]; wildcards: WildcardPlace[] }>();
  private readonly descendants = new Map<SelectedElement, Children>();
  private readonly owners = new Map<SelectedElement, Both<Map<IdentityConstraint, SelectedElement[]>>>();

  constructor(private readonly comparison: SchemaComparison) {}

  /** The elements that the steps of a path select from `start`, one for each pair of declarations. */
  follow(start: SelectedElement, { descendant, steps }: IdentityPath): SelectedElement[] {
    if (steps.length === 0) return descendant ? [start, ...this.passing(this.descendantsOf(start), {})] : [start];
    let reached = [start];
    for (const [i, test] of steps.entries()) {
      const below = reached.map((each) => (descendant && i === 0 ? this.descendantsOf(each) : this.childrenOf(each)));
      const found = below.flatMap((children) => this.passing(children, test));
      reached = this.distinct(found);
    }
    return reached;
  }

  /** The children that two types allow. Wildcards are also tried with each of `locals`, in each kind of namespace. */
  childrenUnder(types: Both<TypeDefinition>, locals: ReadonlySet<string>): SelectedElement[] {
    const { all, wildcards } = remember(this.childrenByTypes, this.keys.of(types), () => {
      const found: Children = { named: new Map(), wildcards: new Map() };
      const all = this.addChildren(found, { declarations: both((side) => ({ ...LAX, type: types[side] })) }, types);
      return { all, wildcards: [...found.wildcards.values()] };
    });
    const named = wildcards.flatMap((place) =>
      namespaceKinds([place.namespaces]).flatMap((namespace) =>
        [...locals].flatMap((local) => this.throughWildcards(place, { namespace, local })),
      ),
    );
    return [...all, ...named];
  }

  /** The elements at or below `start` that have a key on one side. */
  ownersOf(start: SelectedElement, side: Side, key: IdentityConstraint): readonly SelectedElement[] {
    const owners = remember(this.owners, start, () => {
      const tables = both(() => new Map<IdentityConstraint, SelectedElement[]>());
      // Reversed, so that `distinct` keeps the first way that was found to each element.
      const all = this.follow(start, { descendant: true, steps: [] }).toReversed();
      const keyed = all.filter(({ declarations }) => declarations.some((each) => each.identityConstraints.length > 0));
      for (const element of this.distinct(keyed)) {
        for (const each of SIDES)
          for (const held of element.declarations[each].identityConstraints) append(tables[each], held, element);
      }
      return tables;
    });
    return owners[side].get(key) ?? [];
  }

  /** The types that an element can have on both sides: the declared ones, then those that xsi:type can name. */
  typesOf({ declarations }: SelectedElement): readonly Both<TypeDefinition>[] {
    if (declarations.some(({ typeTable }) => typeTable)) {
      return remember(this.typePairs, this.keys.of(declarations), () =>
        meetingRows(declarations).flatMap((rows) =>
          this.typesOf({ declarations: both((side) => rows[side].declaration) }),
        ),
      );
    }
    const key = this.keys.of(declarations.flatMap(({ type, block }) => [type, [...block].join()]));
    return remember(this.typePairs, key, () => {
      const declared = both((side) => declarations[side].type);
      const found = new Map(declared.some(isAbstract) ? [] : [[this.keys.of(declared), declared]]);
      for (const side of SIDES) {
        const [ours, theirs] = [declarations[side], declarations[opposite(side)]];
        const isSkipped = theirs.type === SKIPPED_TYPE;
        for (const type of xsiTypesFor(this.comparison.views[side].schema, ours)) {
          const other = isSkipped ? SKIPPED_TYPE : this.comparison.counterpart(type, side);
          if (!other || isAbstract(other)) continue;
          const types = placed<TypeDefinition>(side, type, other);
          if (isSkipped || isDerivedFrom(other, theirs.type, blockedFor(theirs))) found.set(this.keys.of(types), types);
        }
      }
      return [...found.values()];
    });
  }

  /** One element for each pair of declarations: the last that has it. */
  private distinct(elements: SelectedElement[]): SelectedElement[] {
    if (elements.length < 2) return elements;
    return [...new Map(elements.map((each) => [this.keys.of(each.declarations), each])).values()];
  }

  private childrenOf(parent: SelectedElement): Children {
    return remember(this.children, parent, () => {
      const children: Children = { named: new Map(), wildcards: new Map() };
      for (const types of this.typesOf(parent)) this.addChildren(children, parent, types);
      return children;
    });
  }

  /** The children of `start`, of those children, and so on. Each pair of types is opened once. */
  private descendantsOf(start: SelectedElement): Children {
    return remember(this.descendants, start, () => {
      const all: Children = { named: new Map(), wildcards: new Map() };
      const [seenLists, seenTypes] = [new Set<unknown>(), new Set<string>()];
      const queue = [start];
      for (const parent of queue) {
        const list = this.typesOf(parent);
        if (seenLists.has(list)) continue;
        seenLists.add(list);
        for (const types of list) {
          const key = this.keys.of(types);
          if (!seenTypes.has(key)) for (const child of this.addChildren(all, parent, types)) queue.push(child);
          seenTypes.add(key);
        }
      }
      return all;
    });
  }

  /** Adds what the two types allow to `children`, and returns the elements that are new there. */
  private addChildren(children: Children, parent: SelectedElement, parentTypes: Both<TypeDefinition>) {
    const contents = both((side) => contentOf(parentTypes[side]));
    if (contents.some(({ leaves, openContent }) => leaves.length === 0 && !openContent)) return [];
    return pairLeaves(contents).flatMap(({ leaves, name }) => {
      const [a, b] = leaves.map(({ term }) => term);
      if (name) {
        const found = this.child({ parent, parentTypes, leaves, name });
        for (const child of found) append(children.named, nameKey(name), child);
        return found;
      }
      if (a.kind !== "wildcard" || b.kind !== "wildcard") return [];
      const namespaces = wildcardIntersection(a.constraint, b.constraint);
      const key = JSON.stringify([namespaces, a.processContents, b.processContents]);
      if (children.wildcards.has(key)) return [];
      const place = { parent, parentTypes, leaves, namespaces };
      children.wildcards.set(key, place);
      return this.throughWildcards(place, {});
    });
  }

  /** The children whose names pass a test. */
  private passing({ named, wildcards }: Children, test: NameTest): SelectedElement[] {
    const name = exactName(test);
    const declared = name
      ? (named.get(nameKey(name)) ?? [])
      : [...named.values()].flat().filter(({ step }) => step && passes(test, step.name));
    return [...declared, ...[...wildcards.values()].flatMap((place) => this.throughWildcards(place, test))];
  }

  /** One made-up name stands for all the names that neither schema declares. */
  private throughWildcards({ namespaces, ...place }: WildcardPlace, test: NameTest): SelectedElement[] {
    const { views } = this.comparison;
    const exact = exactName(test);
    const kinds = test.namespace === undefined ? namespaceKinds([namespaces]) : [test.namespace];
    const names = exact
      ? [exact]
      : [
          ...kinds.map((namespace) => madeUpName(namespace, views[0].isTaken)),
          ...[...new Map(views.flatMap(({ schema }) => [...schema.elements])).values()].map(({ name }) => name),
        ];
    return names
      .filter((name) => passes(test, name) && allowsName(namespaces, name))
      .flatMap((name) => this.child({ ...place, name }));
  }

  /** The child that a step leads to, unless one side has no valid element for it. */
  private child(step: PathStep): SelectedElement[] {
    const { views } = this.comparison;
    const declarations = both(
      (side) => views[side].childIn(step.parentTypes[side], step.leaves[side].term, step.name).declaration,
    );
    return SIDES.every((side) => views[side].canOccur(declarations[side])) ? [{ declarations, step }] : [];
  }
}

/** The one name that passes a test, if the test has no `*`. */
export function exactName({ namespace, local }: NameTest): QName | undefined {
  return namespace === undefined || local === undefined ? undefined : { namespace, local };
}
