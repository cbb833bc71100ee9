// Assertions that count children or attributes, set beside the content models that count them too.
//
// `(a | b){1,3}` satisfies `count(*) ge 1 and count(*) le 3`, since each of its contents has one to three children.
// The other way round, `a{0,3} & b{0,3}` with that assertion allows just what `(a | b){1,3}` does.
import { allowsNamespace, namespacesOverlap, type OccurrenceRange, shortestWord } from "../../content/index.js";
import { type Both, both, opposite } from "../../pairing/index.js";
import {
  type ComplexType,
  type ContentIndex,
  contentOf,
  contentParticle,
  isModelGroup,
  type LeafTerm,
  NO_CHILDREN,
  type Particle,
  substitutionGroupOf,
  type TypeDefinition,
  usesOf,
  type XPathExpression,
} from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../../support/qname.js";
import type { Condition, NodeSelector } from "../../xpath/index.js";
import { rangesIn } from "../compare/projection.js";

/** What is known of some elements. */
interface Facts {
  readonly isNil: boolean;
  readonly countOf: (nodes: NodeSelector) => OccurrenceRange;
}

const ANY_NUMBER: OccurrenceRange = { min: 0, max: Infinity };
const NONE: OccurrenceRange = { min: 0, max: 0 };

/**
 * Whether a part of a test is true for every element of `type`, by its content model and attributes alone. The test
 * belongs to `otherType`, and so it sees the default attributes of that.
 */
export function holdsByCounts(
  test: XPathExpression,
  part: Condition,
  [type, otherType]: Both<TypeDefinition>,
  mayBeNil: boolean,
): boolean {
  const content = contentOf(type);
  const factsFor = (isNil: boolean, children: Facts["countOf"]): Facts => ({
    isNil,
    countOf: (nodes) => (nodes.axis === "child" ? children(nodes) : attributeCount(type, otherType, nodes)),
  });
  // Contents without children are a case apart, since an optional `a{2,3}` has none, two or three, but never one.
  const cases = [factsFor(false, (nodes) => childCount(content, nodes))];
  if (content.automaton().accepts([])) cases.push(factsFor(false, () => NONE));
  if (mayBeNil) cases.push(factsFor(true, () => NONE));
  // An undeclared element can name the type in xsi:type, and have both xsi:nil and children.
  if (type.name) cases.push(...cases.map((facts) => ({ ...facts, isNil: true })));
  return cases.every((facts) => decide(test, part, facts) === true);
}

/** The value of a condition, if the facts settle it. */
function decide(test: XPathExpression, condition: Condition, facts: Facts): boolean | undefined {
  const { isRelated, onlyCounts } = test.library;
  switch (condition.kind) {
    case "opaque":
    case "order":
      return undefined;
    case "nil":
      return facts.isNil;
    case "not": {
      const value = decide(test, condition.part, facts);
      return value === undefined ? undefined : !value;
    }
    case "comparison": {
      const { subject, relation, constant } = condition;
      if (subject.kind !== "count" || typeof constant !== "number") return undefined;
      const { min, max } = facts.countOf(subject.nodes);
      const counts = [min, max, constant].filter((count) => min <= count && count <= max);
      const values = new Set(counts.map((count) => isRelated(count, relation, constant)));
      return values.size === 1 ? values.has(true) : undefined;
    }
    default: {
      const decisive = condition.kind === "or";
      let result: boolean | undefined = !decisive;
      for (const part of condition.parts) {
        const value = decide(test, part, facts);
        if (value === decisive) return decisive;
        // A part that may raise an error hides those after it.
        if (value === undefined && !onlyCounts(part)) return undefined;
        if (value === undefined) result = undefined;
      }
      return result;
    }
  }
}

function selects({ namespaces, local }: NodeSelector, name: QName): boolean {
  return (namespaces?.includes(name.namespace) ?? true) && (local ?? name.local) === name.local;
}

/** How many of the names that a term matches are selected. */
function overlap(nodes: NodeSelector, term: LeafTerm): "all" | "some" | "none" {
  if (term.kind === "element") {
    const selected = substitutionGroupOf(term).map(({ name }) => selects(nodes, name));
    return selected.every(Boolean) ? "all" : selected.some(Boolean) ? "some" : "none";
  }
  const { namespaces, local } = nodes;
  if (!namespaces) return local === undefined ? "all" : "some";
  return namespacesOverlap(term.constraint, { variety: "only", namespaces }) ? "some" : "none";
}

/** The selected children in a content that is not empty. */
function childCount({ particle, leaves, openContent }: ContentIndex, nodes: NodeSelector): OccurrenceRange {
  const among = (...kinds: string[]) => rangesIn(particle, (term) => String(kinds.includes(overlap(nodes, term))));
  const isOpen = openContent && overlap(nodes, openContent.wildcard) !== "none";
  const max = isOpen ? Infinity : (among("all", "some").get("true")?.max ?? 0);
  const min = among("all").get("true")?.min ?? 0;
  if (openContent || leaves.some(({ term }) => overlap(nodes, term) !== "all")) return { min, max };
  return { min: Math.max(min, shortestWord<LeafTerm>(particle, { through: particle })?.length ?? 0), max };
}

function attributeCount(type: TypeDefinition, otherType: TypeDefinition, nodes: NodeSelector): OccurrenceRange {
  const { namespaces, local } = nodes;
  if (!namespaces || local === undefined || namespaces.includes(XSI_NAMESPACE)) return ANY_NUMBER;
  const defaults = [...usesOf(otherType).values()].filter(({ valueConstraint }) => valueConstraint);
  if (defaults.some(({ declaration }) => selects(nodes, declaration.name))) return { min: 1, max: namespaces.length };
  if (type.kind === "simple") return NONE;
  const uses = [...type.attributeUses.values()].filter(({ declaration }) => selects(nodes, declaration.name));
  const wildcard = type.attributeWildcard;
  const isOpen = wildcard && namespaces.some((each) => allowsNamespace(wildcard.constraint, each));
  return { min: uses.filter(({ required }) => required).length, max: isOpen ? namespaces.length : uses.length };
}

/** The contents to compare. Beside another kind of model, an all-group with a total is read as a repeated choice. */
export function comparableContents(types: Both<TypeDefinition>): Both<ContentIndex> {
  return both((side) => {
    const type = types[side];
    const isBesideAll = contentParticle(types[opposite(side)])?.term.kind === "all";
    return contentOf(type.kind === "complex" && type.assertions && !isBesideAll ? withTotalAsChoice(type) : type);
  });
}

/** A type with the same valid elements, whose content model states what the assertions say of the total. */
const withTotalAsChoice = memoized((type: ComplexType): ComplexType => {
  const { content } = type;
  if (!("particle" in content) || content.particle.term.kind !== "all") return type;
  const { leaves } = contentOf(type);
  const totals = allowedTotals(type);
  const isOptional = totals.length === 2 && totals[0].max === 0;
  const total = totals.at(-1);
  if (!total || total.max === 0 || (totals.length > 1 && !isOptional)) return type;
  const isFlat = content.particle.term.particles.every(({ term }) => !isModelGroup(term));
  if (!isFlat || leaves.some(({ min, max }) => min > 0 || max < total.max)) return type;
  const particles = leaves.map((leaf) => ({ ...leaf, min: 1, max: 1 }));
  const choice: Particle = { ...content.particle, ...total, term: { kind: "choice", particles } };
  const optional: Particle = { ...NO_CHILDREN, min: 0, term: { kind: "sequence", particles: [choice] } };
  return { ...type, content: { ...content, particle: isOptional ? optional : choice } };
});

/** The numbers of children in the content model that no assertion rules out, for an element that is not nil. */
function allowedTotals(type: ComplexType): OccurrenceRange[] {
  const { leaves, openContent } = contentOf(type);
  const isTotal = (nodes: NodeSelector): boolean =>
    nodes.axis === "child" &&
    leaves.every(({ term }) => overlap(nodes, term) === "all") &&
    (!openContent || overlap(nodes, openContent.wildcard) === "none");
  const tests = (type.assertions ?? []).map(({ test }) => test);
  const constants = tests.flatMap(({ compiled }) => compiled.outline().literals.map(Number));
  const edges = constants.filter((each) => Number.isInteger(each) && each >= 0).flatMap((each) => [each, each + 1]);
  const starts = [...new Set([0, 1, ...edges])].sort((a, b) => a - b);
  const totals: OccurrenceRange[] = [];
  for (const [i, min] of starts.entries()) {
    const range = { min, max: (starts[i + 1] ?? Infinity) - 1 };
    const facts = { isNil: false, countOf: (nodes: NodeSelector) => (isTotal(nodes) ? range : ANY_NUMBER) };
    if (tests.some((test) => decide(test, test.compiled.outline().condition, facts) === false)) continue;
    const previous = totals.at(-1)?.max === min - 1 ? totals.pop() : undefined;
    totals.push({ min: previous?.min ?? min, max: range.max });
  }
  return totals;
}
