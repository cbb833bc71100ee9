// What a schema does with a name in some place. Wildcards are given declarations, so that all places compare alike.
import type { NamespaceConstraint } from "../../content/index.js";
import {
  ANY_TYPE,
  type ComplexType,
  childDeclaration,
  type ElementDeclaration,
  type Schema,
  type Wildcard,
} from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";

const SKIP: Wildcard = { kind: "wildcard", constraint: { variety: "not", namespaces: [] }, processContents: "skip" };

export const SKIPPED_TYPE: ComplexType = {
  ...ANY_TYPE,
  name: undefined,
  attributeWildcard: SKIP,
  content: { variety: "mixed", particle: { min: 0, max: Infinity, term: SKIP } },
};

/** An element with no declaration, under a lax wildcard. */
export const LAX: ElementDeclaration = {
  kind: "element",
  name: { namespace: "", local: "*" },
  scope: "local",
  type: ANY_TYPE,
  nillable: true,
  abstract: false,
  identityConstraints: [],
  substitutes: [],
  block: new Set(),
  final: new Set(),
};
export const SKIPPED: ElementDeclaration = { ...LAX, type: SKIPPED_TYPE };
/** An element with no declaration, under a strict wildcard. */
export const REFUSED: ElementDeclaration = { ...LAX, abstract: true };

/** An element as it stands in a document. */
export interface Child {
  readonly name: QName;
  readonly declaration: ElementDeclaration;
}

export function childFor(schema: Schema, term: ElementDeclaration | Wildcard, name: QName): Child {
  const found = childDeclaration(schema, term, name);
  return { name, declaration: typeof found === "string" ? { skip: SKIPPED, lax: LAX, strict: REFUSED }[found] : found };
}

export {
  attributeSlot,
  effectiveType,
  simpleContentOf,
  slotOfUse,
  usesOf,
  type ValueSlot,
} from "../../schema/index.js"; // TEMPORARY

/** One namespace of each kind that the constraints can tell apart. */
export function namespaceKinds(constraints: readonly NamespaceConstraint[]): string[] {
  const named = constraints.flatMap(({ namespaces }) => namespaces);
  let foreign = "urn:example:other";
  while (named.includes(foreign)) foreign += "-";
  return [...new Set([foreign, "", ...named])];
}

export function madeUpName(namespace: string, isTaken: (key: string) => boolean): QName {
  let local = "other";
  for (let suffix = 2; isTaken(nameKey({ namespace, local })); suffix++) local = `other${suffix}`;
  return { namespace, local };
}
