// The conditions that a repeated group must meet to be relaxed, whatever is decided about the other groups.
// Most of them ensure that a binder can tell, from an element's name alone, which list the element belongs to.
import { allowsNamespace, namespacesOverlap } from "../../content/index.js";
import {
  type ContentLeaf,
  type ElementDeclaration,
  isModelGroup,
  type LeafTerm,
  leavesOf,
  openContentOf,
  particlesIn,
  substitutionGroupOf,
} from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { append, remember } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import { hasAttributesWhenNil } from "../xjc/java-model.js";
import { type ContentDefinition, definitionLabel } from "./content-definitions.js";
import { jaxbPropertyName } from "./jaxb-names.js";
import { memberKey } from "./member-key.js";
import type { PendingDecisions } from "./pending-decisions.js";
import type { ReasonToLeave, RepeatedGroup } from "./repeated-groups.js";
import type { PlanOptions, RelaxationOptions } from "./selection.js";

/** The names in a type that holds a repeated group, either itself or by extending the type that does. */
interface TypeIndex {
  readonly definition: ContentDefinition;
  /** The element particles that match each name, by `nameKey`. */
  readonly particlesByName: ReadonlyMap<string, readonly ContentLeaf[]>;
  /** The first element in each namespace, to quote in a message. */
  readonly elementByNamespace: ReadonlyMap<string, ElementDeclaration>;
  readonly wildcards: readonly ContentLeaf[];
  /** The local name of each attribute, by the name of its JAXB property. */
  readonly attributeByProperty: ReadonlyMap<string, string>;
}

/** Says what is wrong, or gives nothing if the group meets the condition. */
type Precondition = (group: RepeatedGroup, type: TypeIndex, options: RelaxationOptions) => string | undefined;

/** Only the first failure is reported, so the conditions that an option can lift come last. */
const PRECONDITIONS: readonly (readonly [ReasonToLeave["code"], Precondition])[] = [
  ["mixed", checkNotMixed],
  ["wildcard-overlap", checkWildcardOverlap],
  ["two-properties", checkNamesAreExclusive],
  ["assertion", checkAssertions],
  ["entity", checkNotFromEntity],
  ["nil", checkNilAttributes],
  ["pairs", checkNotPaired],
  ["attribute-clash", checkAttributeNames],
];

/** An `xs:all` loses nothing that a validator sees. So unless xjc is to bind it, only these conditions apply to it. */
const CONDITIONS_FOR_ALL = PRECONDITIONS.filter(([code]) => ["two-properties", "entity", "pairs"].includes(code));

/** Leaves each repeated group that fails a precondition. */
export function applyPreconditions(pending: PendingDecisions, options: PlanOptions): void {
  function check(definition: ContentDefinition, groups: readonly RepeatedGroup[]): void {
    if (groups.length === 0) return;
    const type = indexType(definition);
    for (const group of groups) {
      const reason = firstFailure(group, type, options);
      if (reason) pending.leave([group], reason);
    }
  }
  // A reason in the group's own type is easier to act on than one in an extension, so it is looked for first.
  for (const definition of pending.definitions) check(definition, pending.ownRelaxed(definition));
  for (const definition of pending.definitions) check(definition, pending.ownAndInheritedRelaxed(definition));
}

function firstFailure(group: RepeatedGroup, type: TypeIndex, options: PlanOptions): ReasonToLeave | undefined {
  for (const [code, check] of options.to === "all" && !options.for ? CONDITIONS_FOR_ALL : PRECONDITIONS) {
    const message = check(group, type, options);
    if (message === undefined) continue;
    if (type.definition === group.definedIn) return { code, message };
    return { code, message: `in ${definitionLabel(type.definition)}, which extends this type, ${message}` };
  }
  return undefined;
}

function indexType(definition: ContentDefinition): TypeIndex {
  const particlesByName = new Map<string, ContentLeaf[]>();
  const elementByNamespace = new Map<string, ElementDeclaration>();
  const open = definition.type && openContentOf(definition.type)?.wildcard;
  const wildcards: ContentLeaf[] = open ? [{ min: 0, max: Infinity, term: open }] : [];
  for (const leaf of definition.content ? leavesOf(definition.content) : []) {
    if (leaf.term.kind === "wildcard") wildcards.push(leaf);
    for (const element of elementsMatchedBy(leaf)) {
      append(particlesByName, nameKey(element.name), leaf);
      if (!elementByNamespace.has(element.name.namespace)) elementByNamespace.set(element.name.namespace, element);
    }
  }
  const attributeByProperty = new Map<string, string>();
  for (const { declaration, source } of definition.type?.attributeUses.values() ?? []) {
    const { local } = declaration.name;
    attributeByProperty.set(jaxbPropertyName(local, source, declaration.source), local);
  }
  return { definition, particlesByName, elementByNamespace, wildcards, attributeByProperty };
}

/** The declaration of an element particle, with its substitution group. A wildcard gives none. */
export function elementsMatchedBy({ term }: ContentLeaf): ElementDeclaration[] {
  return term.kind === "element" ? substitutionGroupOf(term) : [];
}

function checkNotMixed(_: RepeatedGroup, { definition }: TypeIndex): string | undefined {
  if (definition.type?.content.variety !== "mixed") return undefined;
  return "the content is mixed, so the order of text and elements is its meaning";
}

/** No wildcard of the type may match a member, and a wildcard that is a member may match nothing else in the type. */
function checkWildcardOverlap({ members }: RepeatedGroup, type: TypeIndex): string | undefined {
  const { wildcards, elementByNamespace } = type;
  if (wildcards.length === 0) return undefined;
  const matches = ({ term }: ContentLeaf, namespace: string): boolean =>
    term.kind === "wildcard" && allowsNamespace(term.constraint, namespace);
  const overlapWith = (element: ElementDeclaration): string =>
    `a wildcard also matches <${element.name.local}>, so it could belong to either list`;
  for (const member of members) {
    const { term } = member;
    const element = elementsMatchedBy(member).find(({ name }) => wildcards.some((any) => matches(any, name.namespace)));
    if (element) return overlapWith(element);
    if (term.kind === "element") continue;
    for (const [namespace, other] of elementByNamespace) if (matches(member, namespace)) return overlapWith(other);
    const overlapping = wildcards.filter(
      (other) => other.term.kind === "wildcard" && namespacesOverlap(other.term.constraint, term.constraint),
    );
    const inSameList = members.filter((other) => other.term.kind === "wildcard" && areInterchangeable(member, other));
    if (overlapping.length > inSameList.length) {
      return "two wildcards match the same elements, which could belong to either list";
    }
  }
  return undefined;
}

/** Every particle of the type that matches a member's name must go to that member's list. `A, X, (A | B)*` fails. */
function checkNamesAreExclusive({ members }: RepeatedGroup, { particlesByName }: TypeIndex): string | undefined {
  const lists = new Map<string, { first: ContentLeaf; particles: number }>();
  for (const member of members) {
    for (const { name } of elementsMatchedBy(member)) {
      const list = remember(lists, nameKey(name), () => ({ first: member, particles: 0 }));
      if (areInterchangeable(list.first, member)) list.particles++;
    }
  }
  const shared = members
    .flatMap(elementsMatchedBy)
    .find(({ name }) => particlesByName.get(nameKey(name))?.length !== lists.get(nameKey(name))?.particles);
  return shared && `<${shared.name.local}> would be in two properties`;
}

/** Whether either particle can stand for both. Types need no comparing: Part 1 §3.8.6 gives one name one type. */
function areInterchangeable(a: ContentLeaf, b: ContentLeaf): boolean {
  return a.term === b.term || (memberKey(a) === memberKey(b) && propertiesKey(a.term) === propertiesKey(b.term));
}

function propertiesKey(term: LeafTerm): string {
  if (term.kind === "wildcard") return term.processContents;
  const { scope, nillable, valueConstraint: value, block, identityConstraints } = term;
  const constraints = identityConstraints.map(({ name }) => nameKey(name));
  return JSON.stringify([scope, nillable, value?.variety, value?.lexical, [...block].sort(), constraints]);
}

/** An assertion that reads several members, and does more than count them, may tell in which order they stand. */
function checkAssertions({ members }: RepeatedGroup, { definition }: TypeIndex): string | undefined {
  const elements = members.flatMap(elementsMatchedBy);
  const assertion = definition.type?.assertions?.find(({ test }) => {
    const read = elements.filter(({ name }) => test.compiled.reach.child(name)?.onlyCounted === false);
    return read.length > 1;
  });
  return assertion && `the assertion ${quote(assertion.test.text)} may depend on the order of the members`;
}

/** Markup that comes from a DTD entity has no text of its own to edit. */
function checkNotFromEntity({ particle, ancestors }: RepeatedGroup): string | undefined {
  const isFromEntity = [...ancestors, ...particlesIn(particle)].some(
    ({ source, term }) => source?.fromEntity || (isModelGroup(term) && term.source?.fromEntity),
  );
  return isFromEntity ? "part of it is the text of a DTD entity; write that out in its place first" : undefined;
}

/** In a typed list a nil element is `null`, which has no attributes. */
function checkNilAttributes({ members }: RepeatedGroup, _: TypeIndex, options: RelaxationOptions): string | undefined {
  const nillable = options.for === "xjc" ? members.flatMap(elementsMatchedBy).find(hasAttributesWhenNil) : undefined;
  return nillable && `a nil <${nillable.name.local}> would lose its attributes in a list of its own`;
}

function checkNotPaired({ paired }: RepeatedGroup, _: TypeIndex, options: RelaxationOptions): string | undefined {
  if (!paired || options.flatten) return undefined;
  return "the pairs would be lost, since its members repeat together; --flatten rewrites it all the same";
}

/** Once relaxed, each member has a property of its own, which must not be named like an attribute's property. */
function checkAttributeNames(group: RepeatedGroup, type: TypeIndex, options: RelaxationOptions): string | undefined {
  if (options.allowClashes || options.for === "xjc" || type.attributeByProperty.size === 0) return undefined;
  for (const { term, source } of group.members) {
    if (term.kind !== "element") continue;
    const attribute = type.attributeByProperty.get(jaxbPropertyName(term.name.local, source, term.source));
    if (attribute === undefined) continue;
    return `<${term.name.local}> and @${attribute} would get one property name, which xjc refuses; rename one with jaxb:property, or pass --allow-clashes`;
  }
  return undefined;
}
