// What a schema does with a name in some place. Wildcards are given declarations, so that all places compare alike.
import { allowsNamespace, type NamespaceConstraint } from "../../content/index.js";
import { builtin, parseValue, type SimpleType, valueKey } from "../../datatypes/index.js";
import {
  ANY_TYPE,
  type AttributeDeclaration,
  type AttributeUse,
  type ComplexType,
  type ElementDeclaration,
  type Schema,
  type TypeDefinition,
  type ValueConstraint,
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
  if (term.kind === "element" && term.name.local === name.local && term.name.namespace === name.namespace) {
    return { name, declaration: term };
  }
  const process = term.kind === "wildcard" ? term.processContents : "strict";
  const declared = process === "skip" ? SKIPPED : schema.elements.get(nameKey(name));
  return { name, declaration: declared ?? (process === "lax" ? LAX : REFUSED) };
}

/** A place for a simple value. */
export interface ValueSlot {
  readonly type: SimpleType;
  readonly constraint?: ValueConstraint;
}

export interface AttributeSlot extends ValueSlot {
  readonly use?: AttributeUse;
  readonly declaration?: AttributeDeclaration;
}

const NO_USES: ReadonlyMap<string, AttributeUse> = new Map();

export function usesOf(type: TypeDefinition): ReadonlyMap<string, AttributeUse> {
  return type.kind === "complex" ? type.attributeUses : NO_USES;
}

export function slotOfUse(use: AttributeUse): AttributeSlot {
  return { use, declaration: use.declaration, type: use.declaration.type, constraint: use.valueConstraint };
}

/** Part 1 §3.4.4, cvc-complex-type.3. Absent where the attribute is refused. */
export function attributeSlot(schema: Schema, type: TypeDefinition, name: QName): AttributeSlot | undefined {
  const use = usesOf(type).get(nameKey(name));
  if (use) return slotOfUse(use);
  const wildcard = type.kind === "complex" ? type.attributeWildcard : undefined;
  if (!wildcard || !allowsNamespace(wildcard.constraint, name.namespace)) return undefined;
  const declaration = wildcard.processContents === "skip" ? undefined : schema.attributes.get(nameKey(name));
  if (declaration) return { declaration, type: declaration.type, constraint: declaration.valueConstraint };
  return wildcard.processContents === "strict" ? undefined : { type: builtin("anySimpleType") };
}

export function simpleContentOf(type: TypeDefinition): SimpleType | undefined {
  if (type.kind === "simple") return type;
  return type.content.variety === "simple" ? type.content.type : undefined;
}

const narrowed = new WeakMap<ValueConstraint, Map<SimpleType, SimpleType>>();

/** The type, with a fixed value as its only enumerated one. */
export function effectiveType({ type, constraint }: ValueSlot): SimpleType {
  if (constraint?.variety !== "fixed") return type;
  const known = narrowed.get(constraint) ?? new Map<SimpleType, SimpleType>();
  narrowed.set(constraint, known);
  let result = known.get(type);
  if (!result) {
    const base = type.variety === "any" ? builtin("string") : type;
    const parsed = parseValue(base, constraint.lexical, constraint.context);
    const spec = { name: "enumeration", value: constraint.lexical } as const;
    const enumeration = new Map(parsed.ok ? [[valueKey(parsed.value), { value: parsed.value, spec }]] : []);
    result = { ...base, name: undefined, base, derivation: "restriction", facets: { ...base.facets, enumeration } };
    known.set(type, result);
  }
  return result;
}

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
