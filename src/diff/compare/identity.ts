// Compares the unique, key and keyref constraints of two element declarations (Part 1 §3.11).
//
// Constraints are paired by what they select, so a new name is no change. A constraint that only one side has can
// break the other side's documents, unless it selects nothing there or follows from a constraint that they obey.
import { atomicTypesIn } from "../../datatypes/index.js";
import { type Both, both, opposite, placed, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import type { ElementDeclaration, IdentityConstraint, IdentityXPath } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import { attributeValue } from "../../xml/tree.js";
import {
  type ConstraintReach,
  type FieldSite,
  fallsToWildcard,
  fieldSites,
  ownAttributeOf,
} from "../view/selection.js";
import type { Difference, IdentityProbe, SchemaComparison, Suspicion } from "./pairs.js";

const NO_WITNESS = "no document was found that breaks the constraint, but none is ruled out";

export function compareIdentityConstraints(
  comparison: SchemaComparison,
  declarations: Both<ElementDeclaration>,
): Difference[] {
  if (declarations.every(({ identityConstraints }) => identityConstraints.length === 0)) return [];
  const tables = both(
    (side) => new Map(declarations[side].identityConstraints.map((each) => [signatureOf(each), each])),
  );
  const unshared = unsharedValues(tables);
  const differences: Difference[] = [];
  for (const [key, a] of tables[0]) {
    const b = tables[1].get(key);
    if (b) differences.push(...compareFields(comparison, declarations, [a, b]));
  }
  const bySelector = both((side) => {
    const groups = new Map<string, IdentityConstraint[]>();
    for (const each of tables[side].values()) append(groups, pathsOf(each.selector), each);
    return groups;
  });
  /** Probes for documents of the other side that may violate a constraint which only `side` has. */
  const suspectUnder = (side: Side, constraint: IdentityConstraint): Suspicion | undefined => {
    const from = opposite(side);
    const selection = fieldSites(comparison.views[from], declarations[from], constraint);
    const { sites, targets, isOpen } = selection;
    if (!isOpen && (constraint.category === "key" ? targets === 0 : sites.size === 0)) return undefined;
    if (bySelector[from].get(pathsOf(constraint.selector))?.some((held) => implies(held, constraint, selection))) {
      return compareFields(comparison, declarations, [constraint, constraint])[0]?.against[from];
    }
    return suspectTargets(constraint, constraint.category === "keyref" ? ["one"] : ["two", "bare", "one", "two-bare"]);
  };
  const byName = both((side) => new Map([...unshared[side]].map((each) => [each.name.local, each])));
  for (const side of SIDES) {
    for (const constraint of unshared[side]) {
      const other = byName[opposite(side)].get(constraint.name.local);
      if (other && side === 1) continue;
      const common = {
        key: [constraint],
        subject: labelOf(constraint),
        sources: placed(side, constraint.source, other?.source ?? declarations[opposite(side)].source),
      };
      if (other) {
        const detail = `changed to a ${categoryLabel(other)} ${describePaths(other)}`;
        differences.push({
          ...common,
          id: "identity-constraint-changed",
          detail,
          against: [suspectUnder(1, other), suspectUnder(0, constraint)],
        });
      } else {
        const id = side === 0 ? "identity-constraint-removed" : "identity-constraint-added";
        differences.push({
          ...common,
          id,
          detail: describePaths(constraint),
          against: placed(side, undefined, suspectUnder(side, constraint)),
        });
      }
    }
  }
  return differences;
}

/**
 * Whether every document that obeys `held` also obeys `wanted`, given that both have the same selector. Elements that
 * differ in some fields also differ in a larger set of fields.
 */
function implies(
  held: IdentityConstraint,
  wanted: IdentityConstraint,
  { sites, assured, isOpen }: ConstraintReach,
): boolean {
  if (held.category === "keyref" || wanted.category === "keyref") return false;
  const [known, fields] = [held, wanted].map((each) => each.fields.map(pathsOf));
  const isTyped = (): boolean => !isOpen && [...sites.values()].flat().every(({ type }) => type);
  const holds = (field: IdentityXPath, i: number): boolean => {
    const isKnown = known.includes(fields[i]);
    if (wanted.category === "key") return (isKnown && held.category === "key") || assured.has(i);
    return isKnown || (ownAttributeOf(field) !== undefined && isTyped());
  };
  return known.every((field) => fields.includes(field)) && wanted.fields.every(holds);
}

/**
 * A constraint that both sides have can still judge differently, if the type of a field changed: "1" and "01" are two
 * strings, but one integer.
 */
function compareFields(
  { views }: SchemaComparison,
  declarations: Both<ElementDeclaration>,
  constraints: Both<IdentityConstraint>,
): Difference[] {
  const found = both((side) => fieldSites(views[side], declarations[side], constraints[side]));
  const isReferred = (side: Side): boolean =>
    constraints[side].category === "keyref" || views[side].referredKeys().has(constraints[side]);
  const hasWildcardField = constraints[0].fields.some(({ paths }) =>
    paths.some(({ attribute }) => attribute && !attribute.local),
  );
  const against = both((from) => {
    const [ours, theirs] = [found[from], found[opposite(from)]];
    const isKey = constraints[opposite(from)].category === "key";
    // Values of one type that differ also differ as strings. So a field may become a plain string without breaking
    // uniqueness, though a keyref could then stop matching.
    const typedSites = [...ours.sites.values()].flat().filter(({ type }) => type);
    const kinds = new Set(typedSites.map(equalityOf));
    const mayBecomeStrings = kinds.size <= 1 && !isReferred(opposite(from));
    const mayFallToWildcard = fallsToWildcard(ours, theirs) || (theirs.isOpen && hasWildcardField);
    const differs = [...new Set([...ours.sites.keys(), ...theirs.sites.keys()])].some((key) => {
      if (summaryOf(ours.sites.get(key)) === summaryOf(theirs.sites.get(key))) return false;
      // No valid document has a field without a simple type.
      const typed = ours.sites.get(key)?.filter(({ type }) => type);
      const [a, b] = [typed?.length ? typed : undefined, theirs.sites.get(key)];
      // A field that is newly declared is a change of its own. Here it matters only if it has a default.
      if (!a) return b?.some(({ supplied }) => supplied !== undefined);
      if (!b) return mayFallToWildcard || a.some(({ supplied }) => supplied !== undefined);
      const [x, y] = [a, b].map((sites) => [...new Set(sites.map((site) => equalityOf(site)))].sort().join("|"));
      const isNewlyNillable = isKey && b.some(({ nillable }) => nillable) && !a.every(({ nillable }) => nillable);
      return isNewlyNillable || (x !== y && (!mayBecomeStrings || y !== PLAIN_STRINGS || x.includes("=")));
    });
    return differs ? suspectTargets(constraints[opposite(from)], ["respelled", "two-bare", "one", "bare"]) : undefined;
  });
  if (!against[0] && !against[1]) return [];
  const detail = "compares other values now, since the type, default or nillability of a field changed";
  const sources = both((side) => constraints[side].source);
  return [
    { id: "identity-constraint-changed", key: constraints, subject: labelOf(constraints[1]), detail, sources, against },
  ];
}

/** The `equalityOf` a field whose values are equal only if their texts are. */
const PLAIN_STRINGS = "string preserve";

/** A summary of when two values of a field are equal. Fields with the same summary compare values alike. */
function equalityOf({ type, supplied }: FieldSite): string {
  if (!type) return "complex";
  const spaces = atomicTypesIn(type).map(
    ({ primitive = "string", facets }) => `${primitive} ${facets.whiteSpace.value}`,
  );
  const distinct = [...new Set(spaces)];
  // Which member of a union takes a literal depends on all their facets.
  const members = distinct.length > 1 ? atomicTypesIn(type).map((each) => [each.builtin, facetsOf(each)]) : "";
  return `${type.itemType ? "list of " : ""}${distinct}${members}${supplied === undefined ? "" : `=${supplied}`}`;
}

function summaryOf(sites: readonly FieldSite[] = []): string {
  return [...new Set(sites.map((site) => `${equalityOf(site)} ${site.nillable}`))].sort().join("|");
}

function facetsOf(type: FieldSite["type"]): string[] {
  const facets: string[] = [];
  for (let step = type; step; step = step.base)
    for (const { name, value } of step.declaredFacets) facets.push(`${name} ${value}`);
  return facets;
}

function suspectTargets(constraint: IdentityConstraint, ways: readonly IdentityProbe["targets"][]): Suspicion {
  return { probes: ways.map((targets) => ({ identity: { constraint, targets } })), reason: NO_WITNESS };
}

/**
 * All that a constraint means, without its name and prefixes. For a keyref, that includes the key and the element that
 * the key is on.
 */
function signatureOf({ category, selector, fields, referencedKey }: IdentityConstraint): string {
  const declaration = referencedKey?.source?.parent;
  const owner = declaration && attributeValue(declaration, "name");
  const referred = referencedKey && signatureOf({ ...referencedKey, category: "key" });
  return JSON.stringify([category, pathsOf(selector), fields.map(pathsOf), owner, referred]);
}

function pathsOf({ paths }: IdentityXPath): string {
  return paths
    .map((path) => JSON.stringify(path))
    .sort()
    .join("|");
}

function categoryLabel({ category }: IdentityConstraint): string {
  return category === "unique" ? "unique constraint" : category;
}

function labelOf(constraint: IdentityConstraint): string {
  return `the ${categoryLabel(constraint)} ${constraint.name.local}`;
}

function describePaths({ selector, fields }: IdentityConstraint): string {
  return `on ${fields.map(({ text }) => quote(text)).join(", ")} of ${quote(selector.text)}`;
}
