// What rules a place out, whatever becomes of the others.
import { allowsNamespace, namespacesOverlap } from "../../content/index.js";
import type { ElementDeclaration, Wildcard } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import { type Owner, ownerLabel } from "./owners.js";
import { type Leaf, leavesOf, memberKey, type Place, particlesIn, type Reason } from "./places.js";
import { propertyName } from "./property-names.js";
import type { RelaxationOptions } from "./selection.js";

/** A whole content model that holds the place: its owner's, or that of a type which extends the owner. */
export interface Surroundings {
  readonly owner: Owner;
  /** For each element name, the leaves that match it. */
  readonly claims: ReadonlyMap<string, readonly Leaf[]>;
  readonly namespaces: ReadonlyMap<string, ElementDeclaration>;
  readonly wildcards: readonly Leaf[];
  /** Attribute names, by the name of their property. */
  readonly attributes: ReadonlyMap<string, string>;
}

export function surroundingsOf(owner: Owner): Surroundings {
  const claims = new Map<string, Leaf[]>();
  const namespaces = new Map<string, ElementDeclaration>();
  const wildcards: Leaf[] = [];
  for (const leaf of owner.content ? leavesOf(owner.content) : []) {
    if (leaf.term.kind === "wildcard") wildcards.push(leaf);
    for (const element of elementsOf(leaf)) {
      const key = nameKey(element.name);
      if (!claims.get(key)?.push(leaf)) claims.set(key, [leaf]);
      if (!namespaces.has(element.name.namespace)) namespaces.set(element.name.namespace, element);
    }
  }
  const attributes = new Map<string, string>();
  for (const { declaration, source } of owner.type?.attributeUses.values() ?? []) {
    attributes.set(propertyName(declaration.name.local, source, declaration.source), declaration.name.local);
  }
  return { owner, claims, namespaces, wildcards, attributes };
}

export function elementsOf({ term }: Leaf): ElementDeclaration[] {
  return term.kind === "element" ? [term, ...term.substitutes] : [];
}

type Rule = (place: Place, around: Surroundings, options: RelaxationOptions) => string | undefined;

/** Those that no option lifts come first. */
const RULES: readonly (readonly [Reason["code"], Rule])[] = [
  ["mixed", mixedContent],
  ["wildcard-overlap", overlappingWildcard],
  ["two-properties", sharedName],
  ["entity", writtenInEntity],
  ["pairs", pairs],
  ["attribute-clash", attributeClash],
];

export function findObstacle(place: Place, around: Surroundings, options: RelaxationOptions): Reason | undefined {
  for (const [code, rule] of RULES) {
    const message = rule(place, around, options);
    if (message === undefined) continue;
    const where = around.owner === place.owner ? "" : `in ${ownerLabel(around.owner)}, which extends this type, `;
    return { code, message: where + message };
  }
  return undefined;
}

function mixedContent(_: Place, { owner }: Surroundings): string | undefined {
  if (owner.type?.content.variety !== "mixed") return undefined;
  return "the content is mixed, so the order of text and elements is its meaning";
}

function overlappingWildcard({ members }: Place, { wildcards, namespaces }: Surroundings): string | undefined {
  if (wildcards.length === 0) return undefined;
  const matches = ({ term }: Leaf, namespace: string): boolean =>
    term.kind === "wildcard" && allowsNamespace(term.constraint, namespace);
  const taken = (element: ElementDeclaration): string =>
    `a wildcard also matches <${element.name.local}>, so it could belong to either list`;
  for (const member of members) {
    const { term } = member;
    const element = elementsOf(member).find(({ name }) => wildcards.some((leaf) => matches(leaf, name.namespace)));
    if (element) return taken(element);
    if (term.kind === "element") continue;
    for (const [namespace, other] of namespaces) if (matches(member, namespace)) return taken(other);
    const rivals = wildcards.filter(
      (other) => other.term.kind === "wildcard" && namespacesOverlap(other.term.constraint, term.constraint),
    );
    const twins = members.filter((other) => other.term.kind === "wildcard" && areAlike(member, other));
    if (rivals.length > twins.length) return "two wildcards match the same elements, which could belong to either list";
  }
  return undefined;
}

function sharedName({ members }: Place, { claims }: Surroundings): string | undefined {
  const inside = new Map<string, { first: Leaf; count: number }>();
  for (const member of members) {
    for (const { name } of elementsOf(member)) {
      const entry = inside.get(nameKey(name)) ?? { first: member, count: 0 };
      inside.set(nameKey(name), entry);
      if (areAlike(entry.first, member)) entry.count++;
    }
  }
  for (const member of members) {
    const shared = elementsOf(member).find(
      ({ name }) => claims.get(nameKey(name))?.length !== inside.get(nameKey(name))?.count,
    );
    if (shared) return `<${shared.name.local}> would be in two properties`;
  }
  return undefined;
}

/** Whether either leaf can stand for both. Two declarations of one name have one type already (§3.8.6). */
function areAlike(a: Leaf, b: Leaf): boolean {
  return a.term === b.term || (memberKey(a) === memberKey(b) && traitsOf(a.term) === traitsOf(b.term));
}

function traitsOf(term: ElementDeclaration | Wildcard): string {
  if (term.kind === "wildcard") return term.processContents;
  const { scope, nillable, valueConstraint: value, block, identityConstraints } = term;
  const constraints = identityConstraints.map(({ name }) => nameKey(name));
  return JSON.stringify([scope, nillable, value?.variety, value?.lexical, [...block].sort(), constraints]);
}

function writtenInEntity({ particle, ancestors }: Place): string | undefined {
  const isGiven = [...ancestors, ...particlesIn(particle)].some(
    ({ source, term }) => source?.fromEntity || (isModelGroup(term) && term.source?.fromEntity),
  );
  return isGiven ? "part of it is the text of a DTD entity; write that out in its place first" : undefined;
}

function pairs({ paired }: Place, _: Surroundings, { flatten }: RelaxationOptions): string | undefined {
  if (!paired || flatten) return undefined;
  return "the pairs would be lost, since its members repeat together; --flatten rewrites it all the same";
}

function attributeClash({ members }: Place, around: Surroundings, options: RelaxationOptions): string | undefined {
  if (options.allowClashes || around.attributes.size === 0) return undefined;
  for (const { term, source } of members) {
    if (term.kind !== "element") continue;
    const attribute = around.attributes.get(propertyName(term.name.local, source, term.source));
    if (attribute === undefined) continue;
    return `<${term.name.local}> and @${attribute} would get one property name, which xjc refuses; rename one with jaxb:property, or pass --allow-clashes`;
  }
  return undefined;
}
