import type { NamespaceConstraint } from "../../content/particle.js";
import { parseNameKey } from "../../support/qname.js";
import { KIND } from "../profile/lexical-kinds.js";
import { entryOf, type Usage } from "../profile/profile.js";
import { sortedEntries } from "../profile/write-profile.js";
import { learnContentModel } from "./content-model.js";
import { type Datatype, type DatatypeOptions, learnDatatype, STRING } from "./datatype.js";
import type { Declaration, Declarations, Obstacle } from "./declarations.js";
import type { Evidence } from "./evidence.js";
import { sum } from "./graph.js";
import { anyMixOf, type Model, namesIn, optionalIf } from "./model.js";
import { constraintFor, namespacesOf } from "./namespaces.js";
import type { Automaton, State } from "./neighbours.js";
import type { TypeNode } from "./type-graph.js";

/** The name in a model that stands for every child in a wildcard's namespaces. */
export const WILDCARD = "*";

/** All that was learned about one type. */
export interface Shape {
  readonly content:
    | { readonly variety: "empty" }
    | { readonly variety: "simple"; readonly datatype: Datatype }
    | { readonly variety: "element-only" | "mixed"; readonly model: Model };
  /** In the order of the model. */
  readonly children: readonly Declaration[];
  /** The children that cannot be declared. Their siblings of the same namespace go to the wildcard with them. */
  readonly obstacles: ReadonlyMap<string, Obstacle>;
  /** A qualified attribute is global, and has no datatype here. */
  readonly attributes: readonly { readonly key: string; readonly required: boolean; readonly datatype?: Datatype }[];
  readonly foreignAttributes: readonly string[];
  readonly elementWildcard?: NamespaceConstraint;
  readonly attributeWildcard?: NamespaceConstraint;
}

export interface Learning {
  readonly declarations: Declarations;
  readonly evidence: Evidence;
  readonly options: DatatypeOptions;
}

export function learnShape(node: TypeNode, learning: Learning): Shape {
  const { declarations, evidence, options } = learning;
  const { usage } = node;
  const obstacles = new Map<string, Obstacle>();
  for (const [key] of sortedEntries(usage.children)) {
    const obstacle = declarations.obstacleTo(node, key);
    if (obstacle) obstacles.set(key, obstacle);
  }
  const elementWildcard = constraintFor(namespacesOf(obstacles.keys()), node.home);
  const content = learnContent(usage, elementWildcard, learning);
  const names = "model" in content ? namesIn(content.model).filter((name) => name !== WILDCARD) : [];
  const isForeign = (key: string): boolean => declarations.isForeign(parseNameKey(key).namespace);
  const attributes = sortedEntries(usage.attributes)
    .filter(([key]) => !isForeign(key))
    .map(([key, { count, documents, values }]) => ({
      key,
      required: count === usage.count && evidence.trusts("attribute", documents),
      datatype: parseNameKey(key).namespace === "" ? learnDatatype(values, options, evidence, key) : undefined,
    }));
  const foreignAttributes = namespacesOf([...usage.attributes.keys()].filter(isForeign));
  return {
    content,
    children: names.map((key) => declarations.of(node, key)),
    obstacles,
    attributes,
    foreignAttributes,
    elementWildcard,
    attributeWildcard: constraintFor(foreignAttributes, node.home),
  };
}

function learnContent(
  usage: Usage,
  wild: NamespaceConstraint | undefined,
  { evidence, options }: Learning,
): Shape["content"] {
  const { children, hasText, text } = usage;
  if (children.size === 0) {
    if (hasText) return { variety: "simple", datatype: learnDatatype(text, options, evidence) };
    const surelyEmpty = text.kinds === KIND.empty && usage.nils === 0;
    return surelyEmpty ? { variety: "empty" } : { variety: "simple", datatype: STRING };
  }
  const automaton = automatonOf(usage, wild);
  // Markup within prose has no order to learn.
  if (hasText) return { variety: "mixed", model: optionalIf(true, anyMixOf(automaton.keys())) };
  const fitsAll = !wild && [...children.values()].every((child) => child.repeats === 0);
  const singles = fitsAll ? new Map([...children].map(([key, child]) => [key, child.count])) : undefined;
  return { variety: "element-only", model: learnContentModel(automaton, usage.count - usage.nils, singles, evidence) };
}

/** The names that tend to come early are first, which is the order that a choice or an `xs:all` is written in. */
function automatonOf({ children }: Usage, wild: NamespaceConstraint | undefined): Automaton {
  const namespaces = new Set(wild?.namespaces);
  const isWild = (key: string): boolean => namespaces.has(parseNameKey(key).namespace) === (wild?.variety === "only");
  const symbolOf = (key: string): string => (wild && isWild(key) ? WILDCARD : key);
  const states = new Map<string, State>();
  for (const [key, { first, last, next, documents }] of sortedEntries(children)) {
    const state = entryOf(states, symbolOf(key), () => ({ first: 0, last: 0, next: new Map(), documents }));
    state.first += first;
    state.last += last;
    for (const [sibling, count] of sortedEntries(next)) {
      state.next.set(symbolOf(sibling), (state.next.get(symbolOf(sibling)) ?? 0) + count);
    }
  }
  const earliness = ({ first, last, next }: State): number => (first - last) / (last + sum(next.values(), Number));
  const ranked = [...states].map((entry) => ({ entry, earliness: earliness(entry[1]) }));
  return new Map(ranked.sort((a, b) => b.earliness - a.earliness).map(({ entry }) => entry));
}
