// Learns one type from what was seen of its elements: the kind of content, the content model or datatype, the
// attributes, and the wildcards for what cannot be declared.
import type { NamespaceConstraint } from "../../content/index.js";
import type { XsdVersion } from "../../datatypes/index.js";
import { remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { parseNameKey } from "../../support/qname.js";
import { sortedEntries, sum } from "../collections.js";
import { KIND } from "../profile/lexical-kinds.js";
import type { ContextUsage } from "../profile/profile.js";
import { attributeSubject, CONTENT, type Steering } from "../steer/steering.js";
import { learnContentModel } from "./content-model.js";
import { asCountedAll } from "./counted-all.js";
import { type DatatypeOptions, type LearnedDatatype, learnDatatype, STRING } from "./datatype.js";
import type { SampleEvidence } from "./evidence.js";
import type { LearnedElement, LearnedElements, WildcardReason } from "./learned-elements.js";
import {
  anyMixOf,
  type LearnedParticle,
  mapNames,
  namesIn,
  optionalIf,
  repeated,
  requiring,
} from "./learned-particle.js";
import { isIdentifying, isListOf } from "./names.js";
import { constraintFor, namespacesOf } from "./namespaces.js";
import { doubtOrderOfLists, type NeighbourAutomaton, type NeighbourState } from "./neighbours.js";
import type { TypeNode } from "./type-graph.js";

/** In a content model, the name that stands for every child which the wildcard matches. */
export const WILDCARD = "*";

const ANY_NAME: NamespaceConstraint = { variety: "not", namespaces: [] };

/** All that was learned about one type. */
export interface LearnedType {
  readonly content:
    | { readonly variety: "empty" }
    | { readonly variety: "simple"; readonly datatype: LearnedDatatype }
    | { readonly variety: "element-only" | "mixed"; readonly model: LearnedParticle };
  /** The declarations of the children, in the order of the content model. */
  readonly children: readonly LearnedElement[];
  /** The children that cannot be declared. Their siblings in the same namespace are left to the wildcard too. */
  readonly wildcardReasons: ReadonlyMap<string, WildcardReason>;
  /** A qualified attribute is declared globally, and so has no datatype here. */
  readonly attributes: readonly {
    readonly key: string;
    readonly required: boolean;
    readonly datatype?: LearnedDatatype;
  }[];
  /** The namespaces of the attributes that cannot be declared. */
  readonly foreignAttributes: readonly string[];
  readonly elementWildcard?: NamespaceConstraint;
  readonly attributeWildcard?: NamespaceConstraint;
}

export interface LearningInputs {
  readonly declarations: LearnedElements;
  readonly evidence: SampleEvidence;
  readonly steering: Steering;
  readonly xsdVersion: XsdVersion;
  readonly options: DatatypeOptions;
}

export function learnType(node: TypeNode, inputs: LearningInputs): LearnedType {
  const { declarations, evidence, steering, options } = inputs;
  const { usage } = node;
  const wildcardReasons = new Map<string, WildcardReason>();
  for (const [key] of sortedEntries(usage.children)) {
    const reason = declarations.wildcardReason(node, key);
    if (reason) wildcardReasons.set(key, reason);
  }
  const elementWildcard = usage.open
    ? ANY_NAME
    : constraintFor(namespacesOf(wildcardReasons.keys()), node.targetNamespace);
  const content = learnContent(node, elementWildcard, inputs);
  const names = "model" in content ? namesIn(content.model).filter((name) => name !== WILDCARD) : [];
  const isForeign = (key: string): boolean => declarations.isForeign(parseNameKey(key).namespace);
  const attributes = sortedEntries(usage.attributes)
    .filter(([key]) => !isForeign(key))
    .map(([key, { count, documents, values }]) => {
      const directions = steering.of(node.paths, attributeSubject(key));
      const holder = { name: key, isAttribute: true, directions };
      return {
        key,
        required:
          count === usage.count &&
          !directions.optional &&
          (isIdentifying(key) || evidence.trusts("attribute", documents)),
        datatype: parseNameKey(key).namespace === "" ? learnDatatype(values, holder, options, evidence) : undefined,
      };
    });
  const foreignAttributes = namespacesOf([...usage.attributes.keys()].filter(isForeign));
  return {
    content,
    children: names.map((key) => declarations.of(node, key)),
    wildcardReasons,
    attributes,
    foreignAttributes,
    elementWildcard,
    attributeWildcard: steering.of(node.paths, CONTENT).open
      ? ANY_NAME
      : constraintFor(foreignAttributes, node.targetNamespace),
  };
}

function learnContent(
  node: TypeNode,
  wildcard: NamespaceConstraint | undefined,
  inputs: LearningInputs,
): LearnedType["content"] {
  const { evidence, steering, options } = inputs;
  const { usage } = node;
  const { children, hasText, text } = usage;
  const directions = steering.of(node.paths, CONTENT);
  if (usage.open) {
    return {
      variety: hasText || directions.open ? "mixed" : "element-only",
      model: optionalIf(true, anyMixOf([WILDCARD])),
    };
  }
  if (children.size === 0) {
    if (hasText || directions.type || directions.enum) {
      const holder = { name: namesOf(node)[0], isAttribute: false, directions };
      return { variety: "simple", datatype: learnDatatype(text, holder, options, evidence) };
    }
    const surelyEmpty = text.kinds === KIND.empty && usage.nils === 0;
    return surelyEmpty ? { variety: "empty" } : { variety: "simple", datatype: STRING };
  }
  const automaton = automatonOf(usage, wildcard);
  // Markup within prose has no order worth learning.
  if (hasText) return { variety: "mixed", model: optionalIf(true, anyMixOf(automaton.keys())) };
  if (evidence.isVaried) doubtOrderOfLists(automaton);
  return { variety: "element-only", model: learnChildren(node, automaton, inputs) };
}

/** The content model that the samples show, with the counts that names and the user call for. */
function learnChildren(
  node: TypeNode,
  automaton: NeighbourAutomaton,
  { evidence, steering, xsdVersion }: LearningInputs,
): LearnedParticle {
  const { children, count, nils } = node.usage;
  const parents = count - nils;
  const names = namesOf(node);
  const mayRepeat = (key: string): boolean =>
    steering.of(node.paths, key).repeat || names.some((name) => isListOf(name, key));
  const fitsAll =
    !automaton.has(WILDCARD) && [...children].every(([key, { repeats }]) => repeats === 0 && !mayRepeat(key));
  const singles = fitsAll ? new Map([...children].map(([key, child]) => [key, child.count])) : undefined;
  const isRequired = (key: string): boolean => {
    const child = children.get(key);
    return child?.count === parents && evidence.trusts("child", child.documents);
  };
  const isSingle = (key: string): boolean => {
    const child = children.get(key);
    return child?.repeats === 0 && evidence.trusts("single", child.documents);
  };
  const learned = learnContentModel(automaton, parents, singles, evidence);
  const counted = xsdVersion === "1.1" ? asCountedAll(learned, isSingle) : undefined;
  return mapNames(requiring(counted ?? learned, isRequired), (leaf, key) => {
    const child = children.get(key);
    if (!child) return leaf;
    // A child that repeats in the samples does so in the model already, perhaps as a part of a group.
    const gainsRepeat = child.repeats === 0 && mayRepeat(key);
    const { optional = false, repeat } = steering.of(node.paths, key);
    return optionalIf(optional, repeat || gainsRepeat ? repeated(leaf) : leaf);
  });
}

/** The names of the elements that have a type, sorted. */
function namesOf({ paths }: TypeNode): string[] {
  return [...new Set(paths.map((steps) => steps[steps.length - 1]))].sort(compareText);
}

/**
 * The automaton of neighbouring children. Names that tend to come early are put first, since a choice or an `xs:all` is
 * written in the order of the states.
 */
function automatonOf({ children }: ContextUsage, wildcard: NamespaceConstraint | undefined): NeighbourAutomaton {
  const namespaces = new Set(wildcard?.namespaces);
  const isUnderWildcard = (key: string): boolean =>
    namespaces.has(parseNameKey(key).namespace) === (wildcard?.variety === "only");
  const symbolOf = (key: string): string => (wildcard && isUnderWildcard(key) ? WILDCARD : key);
  const states = new Map<string, NeighbourState>();
  for (const [key, { first, last, next, documents }] of sortedEntries(children)) {
    const state = remember(states, symbolOf(key), () => ({ first: 0, last: 0, next: new Map(), documents }));
    state.first += first;
    state.last += last;
    for (const [sibling, count] of sortedEntries(next)) {
      state.next.set(symbolOf(sibling), (state.next.get(symbolOf(sibling)) ?? 0) + count);
    }
  }
  const earliness = ({ first, last, next }: NeighbourState): number =>
    (first - last) / (last + sum(next.values(), Number));
  const ranked = [...states].map((entry) => ({ entry, earliness: earliness(entry[1]) }));
  return new Map(ranked.sort((a, b) => b.earliness - a.earliness).map(({ entry }) => entry));
}
