// What can stand in the fields of an identity constraint, and whether both schemas make the same value of it.
// A path that stayed the same proves nothing: "1" and "01" are two strings but one integer, a default fills a field
// that a document leaves out, and a skipped element is no field at all.
import { atomicTypesIn, isValid, parseValue, type SimpleType, valueKey } from "../../datatypes/index.js";
import { madeUpName, namespaceKinds, SKIPPED } from "../../instances/index.js";
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import {
  attributeSlot,
  type ElementDeclaration,
  type IdentityConstraint,
  type NameTest,
  passes,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
  type ValueConstraint,
} from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { SchemaComparison } from "../compare/pairs.js";
import { exactName, type SelectedElement } from "./selection.js";

/** What one side makes of a node that a field selects. An "untyped" node makes the document invalid. */
type FieldValue =
  | { readonly kind: "refused" | "skipped" | "untyped" }
  | {
      readonly kind: "typed";
      readonly type: SimpleType;
      /** The default or fixed value, which the field has where a document gives none. */
      readonly supplied: ValueConstraint | undefined;
      readonly isRequired?: boolean;
      readonly isNillable?: boolean;
    };

/** An attribute or element that a field can select. A target is an element that the selector selects. */
export interface FieldSite {
  /** The position of the field in its constraint. */
  readonly field: number;
  readonly target: SelectedElement;
  /** The selected element, or the one that has the selected attribute. */
  readonly element: SelectedElement;
  readonly types: Both<TypeDefinition>;
  readonly isAttribute: boolean;
  readonly values: Both<FieldValue>;
}

export interface ConstraintReach {
  readonly targets: readonly SelectedElement[];
  readonly sites: readonly FieldSite[];
}

/** All that a constraint on `scope` can select. */
export function reachOf(
  comparison: SchemaComparison,
  scope: SelectedElement,
  { selector, fields }: IdentityConstraint,
): ConstraintReach {
  const { selection } = comparison;
  const targets = selector.paths.flatMap((path) => selection.follow(scope, path));
  const sites: FieldSite[] = [];
  for (const target of targets) {
    for (const [field, { paths }] of fields.entries()) {
      for (const path of paths) {
        for (const element of selection.follow(target, path)) {
          for (const types of selection.typesOf(element)) {
            const found = path.attribute
              ? attributeValues(comparison, element, types, path.attribute)
              : [both((side) => elementValue(element.declarations[side], types[side]))];
            const isAttribute = path.attribute !== undefined;
            for (const values of found) sites.push({ field, target, element, types, isAttribute, values });
          }
        }
      }
    }
  }
  return { targets, sites };
}

function elementValue(declaration: ElementDeclaration, definition: TypeDefinition): FieldValue {
  if (declaration === SKIPPED) return { kind: "skipped" };
  const type = simpleContentOf(definition);
  if (!type) return { kind: "untyped" };
  // The stand-in for an undeclared element allows xsi:nil, but is not declared nillable.
  const isNillable = declaration.nillable && declaration.name.local !== "*";
  return { kind: "typed", type, supplied: declaration.valueConstraint, isNillable };
}

function attributeValues(
  { views }: SchemaComparison,
  { declarations }: SelectedElement,
  types: Both<TypeDefinition>,
  test: NameTest,
): Both<FieldValue>[] {
  const valueOn = (side: Side, name: QName): FieldValue => {
    if (declarations[side] === SKIPPED) return { kind: "skipped" };
    const owner = types[side];
    const slot = attributeSlot(views[side].schema, owner, name);
    if (!slot) return { kind: "refused" };
    const { type, use, constraint } = slot;
    if (!use && owner.kind === "complex" && owner.attributeWildcard?.processContents === "skip")
      return { kind: "untyped" };
    return { kind: "typed", type, supplied: use && !use.required ? constraint : undefined, isRequired: use?.required };
  };
  const candidates = (): QName[] => {
    const declared = types.flatMap((type) => [...usesOf(type).values()].map(({ declaration }) => declaration.name));
    const wildcards = types.flatMap((type) => (type.kind === "complex" && type.attributeWildcard?.constraint) || []);
    if (wildcards.length === 0) return declared;
    const isTaken = (key: string) => views[0].isTaken(key) || declared.some((name) => nameKey(name) === key);
    const namespaces = test.namespace === undefined ? namespaceKinds(wildcards) : [test.namespace];
    const globals = views.flatMap(({ schema }) => [...schema.attributes.values()].map(({ name }) => name));
    return [...declared, ...globals, ...namespaces.map((namespace) => madeUpName(namespace, isTaken))];
  };
  const exact = exactName(test);
  const names = exact ? [exact] : candidates().filter((name) => passes(test, name));
  return names.map((name) => both((side) => valueOn(side, name)));
}

/**
 * How the value at a site differs for the other schema, in the valid documents of `from`:
 *
 *   same     it does not differ
 *   lost     it may have no value there
 *   finer    it compares the texts as they are written, so values that differed still differ
 *   other    anything may happen
 */
export function changeAt({ values, isAttribute }: FieldSite, from: Side): "same" | "lost" | "finer" | "other" {
  const [ours, theirs] = [values[from], values[opposite(from)]];
  if (ours.kind === "skipped") return theirs.kind === "skipped" || theirs.kind === "refused" ? "same" : "other";
  // No valid document has the node, so only a default can fill the field.
  if (ours.kind !== "typed") return isAttribute && theirs.kind === "typed" && theirs.supplied ? "other" : "same";
  if (theirs.kind === "refused") return ours.supplied ? "lost" : "same";
  if (theirs.kind !== "typed") return theirs.kind === "skipped" ? "lost" : "other";
  const [ourDefault, theirDefault] = [ours, theirs].map(({ type, supplied }) => suppliedKey(type, supplied));
  const mayBeLeftOut = isAttribute ? !ours.isRequired : ourDefault !== undefined || isValid(ours.type, "");
  const keepsDefault = ourDefault === theirDefault || !mayBeLeftOut;
  if (equalityOf(ours.type) === equalityOf(theirs.type)) {
    if (keepsDefault) return "same";
    return isAttribute && theirDefault === undefined ? "lost" : "other";
  }
  // Two QNames that are spelled alike differ if their prefix is bound differently.
  const isFiner = equalityOf(theirs.type) === PLAIN_STRINGS && !/QName|NOTATION/.test(equalityOf(ours.type));
  return isFiner && keepsDefault ? "finer" : "other";
}

function suppliedKey(type: SimpleType, supplied: ValueConstraint | undefined): string | undefined {
  const parsed = supplied && parseValue(type, supplied.lexical, supplied.context);
  return parsed?.ok ? valueKey(parsed.value) : undefined;
}

/** The `equalityOf` a type whose values are equal only if their texts are. */
const PLAIN_STRINGS = "string preserve";

/** A summary of how texts become values. Two types with the same summary make the same value of a text. */
export const equalityOf = memoized((type: SimpleType): string => {
  if (type.itemType) return `list of ${equalityOf(type.itemType)}`;
  if (type.variety !== "union") return `${type.primitive ?? "string"} ${type.facets.whiteSpace.value}`;
  const members = type.memberTypes.map(equalityOf);
  if (new Set(members).size === 1) return members[0];
  // Which member of a union takes a literal depends on all their facets.
  return JSON.stringify([members, type.memberTypes.map(facetsOf), atomicTypesIn(type).map(facetsOf)]);
});

function facetsOf(type: SimpleType): string[] {
  const facets = [String(type.builtin)];
  for (let step: SimpleType | undefined = type; step; step = step.base)
    for (const { name, value } of step.declaredFacets) facets.push(`${name} ${value}`);
  return facets;
}
