// Repairs a built document that breaks a key, unique or keyref constraint (Part 1 §3.11).
//
// In the spec's words, a constraint's selector picks "target" elements below the element that declares it, and the
// values of a target's fields are its "key sequence".
import { type IdentityConstraint, type IdentityXPath, passes, usesOf } from "../schema/index.js";
import { makeDistinct, makeEqual, sequenceKey } from "./adjust-values.js";
import type { ElementBuilder } from "./builder.js";
import { type BuiltElement, type BuiltValue, elementsIn, keep } from "./built-element.js";
import { ANYWHERE, findOrAdd, select } from "./grow.js";

/** Gives each target of a key all its fields, and makes the key sequences of a key or unique constraint distinct. */
export function satisfyKey(builder: ElementBuilder, owner: BuiltElement, constraint: IdentityConstraint): void {
  const targets = targetsOf(owner, constraint);
  // A field that is left out takes its default value, which would be the same in every target.
  const mayClash = ({ type, isKept }: BuiltElement): boolean =>
    targets.length > 1 && !isKept && [...usesOf(type).values()].some((use) => use.valueConstraint);
  const sequences = targets
    .map((target) =>
      keySequenceOf(target, constraint, constraint.category === "key" || mayClash(target) ? builder : undefined),
    )
    .filter((each) => each !== undefined);
  makeDistinct(builder, sequences);
}

/** Makes each target of a keyref equal to a target of its key, which is added if need be. */
export function satisfyKeyref(builder: ElementBuilder, owner: BuiltElement, keyref: IdentityConstraint): void {
  const { referencedKey: key } = keyref;
  const sequences = targetsOf(owner, keyref).map((target) => keySequenceOf(target, keyref));
  const references = sequences.filter((each) => each !== undefined);
  if (!key || references.length === 0) return;
  const declaresKey = (element: BuiltElement): BuiltElement | undefined =>
    element.declaration.identityConstraints.includes(key) ? element : undefined;
  const keyOwner = [...elementsIn(owner)].find(declaresKey) ?? findOrAdd(builder, owner, ANYWHERE, declaresKey);
  if (!keyOwner) return;
  // A target in a nested scope of the key is a last resort, since libxml2 takes a reference to it for ambiguous.
  const isOwn = (target: BuiltElement): boolean => !isInNestedScope(target, keyOwner, key);
  const unreferenced = targetsOf(keyOwner, key).filter(isOwn);
  const valuesOf = (targets: readonly BuiltElement[]) =>
    new Set(targets.map((target) => sequenceKey(keySequenceOf(target, key) ?? [])));
  const known = valuesOf(unreferenced);
  const present = valuesOf(targetsOf(keyOwner, key));
  for (const reference of references) {
    const isSettled = reference.every(({ pinned }) => pinned) && present.has(sequenceKey(reference));
    if (isSettled || known.has(sequenceKey(reference))) continue;
    const resolves = (target: BuiltElement): boolean | undefined =>
      keySequenceOf(target, key, builder)?.every((field, i) => makeEqual(reference[i], field));
    // Each target is referred to once before any is twice, since the references may have to be distinct too.
    const fresh = unreferenced.shift();
    if (fresh && resolves(fresh)) keep(fresh);
    else {
      // Only present targets are passed over. Each added one would stay in the document, with references of its own.
      const own = targetsOf(keyOwner, key).find((target) => isOwn(target) && resolves(target));
      if (own) keep(own);
      else findOrAddTarget(builder, keyOwner, key, resolves);
    }
    known.add(sequenceKey(reference));
  }
}

/** Whether an element between a target and `owner` declares the key too. */
export function isInNestedScope(target: BuiltElement, owner: BuiltElement, key: IdentityConstraint): boolean {
  for (let above = target; above !== owner && above.parent; above = above.parent) {
    if (above !== target && above.declaration.identityConstraints.includes(key)) return true;
  }
  return false;
}

/** A target of the constraint that passes `accepts`. If the document has none, one is added. */
export function findOrAddTarget(
  builder: ElementBuilder,
  owner: BuiltElement,
  { selector }: IdentityConstraint,
  accepts: (target: BuiltElement) => boolean | undefined,
): BuiltElement | undefined {
  for (const path of selector.paths) {
    const target = findOrAdd(builder, owner, path, (element) => (accepts(element) ? element : undefined));
    if (target) return target;
  }
  return undefined;
}

/** The values of a target's fields, or undefined if one is missing. With a builder, missing fields are added. */
export function keySequenceOf(
  target: BuiltElement,
  { fields }: IdentityConstraint,
  builder?: ElementBuilder,
): BuiltValue[] | undefined {
  const values = fields.map((field) => findField(target, field) ?? (builder && addField(builder, target, field)));
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** The elements that the selector of a constraint picks below the element that declares it. */
export function targetsOf(owner: BuiltElement, { selector }: IdentityConstraint): BuiltElement[] {
  return [...new Set(selector.paths.flatMap((path) => select(owner, path)))];
}

function findField(target: BuiltElement, { paths }: IdentityXPath): BuiltValue | undefined {
  for (const path of paths) {
    const { attribute: test } = path;
    for (const { attributeValues, text } of select(target, path)) {
      const value = test ? [...attributeValues.values()].find((attribute) => passes(test, attribute)) : text;
      if (value) return value;
    }
  }
  return undefined;
}

function addField(builder: ElementBuilder, target: BuiltElement, { paths }: IdentityXPath): BuiltValue | undefined {
  for (const path of paths) {
    const { attribute: test } = path;
    const value = findOrAdd(builder, target, path, (element) => {
      if (!test) return builder.text(element);
      const declared = [...usesOf(element.type).values()].find(({ declaration }) => passes(test, declaration.name));
      return builder.attribute(element, declared?.declaration.name ?? { namespace: "", local: "other", ...test });
    });
    if (value) return value;
  }
  return undefined;
}
