// Elements that a wildcard lets in without a declaration. Each kind gets a stand-in declaration, so that code which
// builds or compares content can treat every child alike.
import type { NamespaceConstraint } from "../content/index.js";
import {
  ANY_TYPE,
  type ComplexType,
  childDeclaration,
  type ElementDeclaration,
  type LeafTerm,
  type Schema,
  type Wildcard,
} from "../schema/index.js";
import { memoized } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";

const SKIP: Wildcard = { kind: "wildcard", constraint: { variety: "not", namespaces: [] }, processContents: "skip" };

/** A type that allows any attribute and any content, and checks none of them. */
export const SKIPPED_TYPE: ComplexType = {
  ...ANY_TYPE,
  name: undefined,
  attributeWildcard: SKIP,
  content: { variety: "mixed", particle: { min: 0, max: Infinity, term: SKIP } },
};

/** Stands for an undeclared element under a lax wildcard. */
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
/** Stands for any element under a skip wildcard. */
export const SKIPPED: ElementDeclaration = { ...LAX, type: SKIPPED_TYPE };
/** Stands for an undeclared element under a strict wildcard, which no valid document has. */
export const REFUSED: ElementDeclaration = { ...LAX, abstract: true };

/** Stands for an undeclared element that takes the type of a declaration in its parent's type, as in XSD 1.1. */
export const undeclaredLike = memoized(({ type }: ElementDeclaration): ElementDeclaration => ({ ...LAX, type }));

const STAND_INS = { lax: LAX, skip: SKIPPED, strict: REFUSED } as const;

/** A child's name in a document, with its declaration or a stand-in. */
export interface NamedChild {
  readonly name: QName;
  readonly declaration: ElementDeclaration;
}

/** The child of this name that matches a term of a content model. */
export function childFor(schema: Schema, term: LeafTerm, name: QName): NamedChild {
  const found = childDeclaration(schema, term, name);
  return { name, declaration: typeof found === "string" ? STAND_INS[found] : found };
}

export function namesOf(children: readonly { readonly name: QName }[]): QName[] {
  return children.map(({ name }) => name);
}

/** The namespace of made-up names, where a wildcard wants one that the schema does not have. */
export const FOREIGN_NAMESPACE = "urn:example:other";

/** Every namespace that the wildcards treat differently: one that none names, no namespace, and each named one. */
export function namespaceKinds(constraints: readonly NamespaceConstraint[]): string[] {
  const named = constraints.flatMap(({ namespaces }) => namespaces);
  let foreign = FOREIGN_NAMESPACE;
  while (named.includes(foreign)) foreign += "-";
  return [...new Set([foreign, "", ...named])];
}

/** A name for an undeclared element or attribute: `other`, or `other2` if that is taken, and so on. */
export function madeUpName(namespace: string, isTaken: (key: string) => boolean): QName {
  let local = "other";
  for (let suffix = 2; isTaken(nameKey({ namespace, local })); suffix++) local = `other${suffix}`;
  return { namespace, local };
}
