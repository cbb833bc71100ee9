// Follows the paths of an expression through the old schema. In XPath a misspelled name is no error: it selects nothing,
// and the step would then quietly set nothing. Where an axis leads is not always known, and any element then counts.
import { memberTableOf } from "../../pairing/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { ExpressionOf } from "../../xpath/index.js";
import type { PlanPath } from "../plan/path.js";
import type { Parents, PathElement, PathResolver } from "../plan/resolve-path.js";
import type { NodePath, NodePaths } from "./node-paths.js";

/** Where the nodes of a path may be. */
interface SchemaPlaces {
  /** The nodes are these elements, or the document. */
  readonly elements: Parents;
  /** The nodes are attributes or texts of these elements. */
  readonly owners: Parents;
}

/** Throws UsageError for the first name that the old schema does not have in its place. */
export function checkNames(
  { all }: NodePaths,
  contexts: readonly PlanPath[],
  resolver: PathResolver,
  locate: (start: number, end: number) => SourceRange,
): void {
  const selected = (isElement: boolean): Parents =>
    contexts
      .filter(({ segments }) => (segments.at(-1)?.kind === "element") === isElement)
      .flatMap((path) => resolver.targetsOf(path).map(({ element }) => element));
  const placesOf = new Map<NodePath, SchemaPlaces>();
  const find = (path: NodePath): SchemaPlaces => {
    if (path.kind === "context") return { elements: selected(true), owners: selected(false) };
    if (path.kind !== "step") return path.kind === "root" ? { elements: [undefined], owners: [] } : anywhere(resolver);
    const from = path.from.flatMap((each) => placesOf.get(each) ?? []);
    const [elements, owners] = [from.flatMap((each) => each.elements), from.flatMap((each) => each.owners)];
    const { start, end, predicates } = path.step;
    const at = locate(start, predicates.length > 0 ? predicates[0].start - "[".length : end);
    return follow(path.step, { elements: distinct(elements), owners: distinct(owners) }, resolver, at);
  };
  for (const path of all) placesOf.set(path, find(path));
}

function follow(
  { axis, test }: ExpressionOf<"step">,
  from: SchemaPlaces,
  resolver: PathResolver,
  at: SourceRange,
): SchemaPlaces {
  const { kind, local, namespace } = test;
  const name = local !== undefined && (kind === "element" || kind === "attribute") ? { local, namespace } : undefined;
  const named = (parents: Parents): SchemaPlaces =>
    name
      ? { elements: resolver.childrenOf(parents, name, { at }, describe("in", parents, from)), owners: [] }
      : anywhere(resolver);
  switch (axis) {
    case "child":
      return kind === "text" ? { elements: [], owners: from.elements } : named(from.elements);
    case "attribute": {
      const elements = from.elements.filter((element) => element !== undefined);
      if (name) resolver.attributesOf(elements, name, { at }, describe("on", elements, from));
      return { elements: [], owners: elements };
    }
    case "namespace":
      return { elements: [], owners: from.elements };
    case "following-sibling":
    case "preceding-sibling":
      return named(parentsOf(from, resolver));
    case "parent":
      return name ? named(resolver.anywhere()) : { elements: parentsOf(from, resolver), owners: [] };
    case "self":
      return name && kind === "element" ? named(resolver.anywhere()) : from;
    default:
      return named(resolver.anywhere());
  }
}

function anywhere(resolver: PathResolver): SchemaPlaces {
  return { elements: resolver.anywhere(), owners: resolver.anywhere() };
}

/** An element stands for all of its name and type, so its parent may be any that has such a child. */
function parentsOf({ elements, owners }: SchemaPlaces, resolver: PathResolver): Parents {
  const all = resolver.anywhere();
  // An element that its parent does not declare is a root, or may be anywhere that a wildcard allows.
  const isDeclared = ({ parent, member }: PathElement): boolean => !parent || member?.owner.type === parent.type;
  const children = elements.filter((element) => element !== undefined);
  if (elements.length >= all.length || !children.every(isDeclared)) return all;
  const holdsOne = (parent: PathElement | undefined): boolean =>
    children.some(({ name }) => parent?.type && memberTableOf(parent.type).find("element", name));
  return distinct([...owners, ...children.map(({ parent }) => parent), ...all.filter(holdsOne)]);
}

/** One element for each name and type. */
function distinct(elements: Parents): Parents {
  const byType = new Map<unknown, Map<string | undefined, PathElement | undefined>>();
  for (const element of elements)
    byType.set(element?.type, (byType.get(element?.type) ?? new Map()).set(element?.name.local, element));
  return [...byType.values()].flatMap((byName) => [...byName.values()]);
}

/** Where a name was sought, for a message. */
function describe(preposition: "in" | "on", parents: Parents, { owners }: SchemaPlaces): string {
  if (parents.length === 0 && owners.length > 0) return ` ${preposition} an attribute or a text, whose element is ".."`;
  const names = new Set(parents.map((parent) => parent?.name.local));
  const [only] = names;
  if (names.size !== 1) return "";
  return only === undefined ? " as a root" : ` ${preposition} <${only}>`;
}
