// Probes for IDs and identity constraints. Each needs more than one element to show a difference: two equal values,
// say, which this side allows and the other side's new key forbids.
import { isValid, type SimpleType } from "../../datatypes/index.js";
import {
  addBuiltAttribute,
  type BuiltElement,
  type BuiltValue,
  CannotBuild,
  elementsIn,
  findOrAddId,
  findOrAddTarget,
  insertionPoint,
  keep,
  keySequenceOf,
  makeEqual,
  namesOf,
  satisfyKeyref,
  sequenceKey,
} from "../../instances/index.js";
import { type Both, opposite, type Side } from "../../pairing/index.js";
import { contentOf, type IdentityConstraint, type TypeDefinition } from "../../schema/index.js";
import { sameName } from "../../support/qname.js";
import { childElements } from "../../xml/tree.js";
import type { IdentityProbe, IdUse } from "../compare/pairs.js";
import type { FieldSite } from "../keys/fields.js";
import type { PathStep } from "../keys/selection.js";
import type { WitnessBuilder, WitnessElement, WitnessValue } from "./witness-builder.js";

/** Pairs of texts that some types take for one value, and others for two. */
const RESPELLINGS: readonly ((text: string) => readonly [string, string])[] = [
  (text) => [text, `0${text}`],
  () => ["1", "01"],
  (text) => [text, `${text}.0`],
  (text) => [text, `${text}0`],
  () => ["0a", "0A"],
  (text) => [`${text.replace(/Z$/, "")}Z`, `${text.replace(/Z$/, "")}+00:00`],
  () => ["P1D", "PT24H"],
  () => ["1", "true"],
  () => ["a b", "a  b"],
  (text) => [text, ` ${text}`],
];

/** The probes of this file are guesses, so the failure of one is not worth telling the user. */
const NO_REASON = "";

/** Makes a value of `element` stand twice in the document, name no ID, or be named by an IDREF. */
export function applyIdProbe(
  builder: WitnessBuilder,
  root: BuiltElement,
  element: BuiltElement,
  value: BuiltValue,
  use: IdUse,
): void {
  if (use === "dangling" && isValid(value.type, "nowhere")) value.value = "nowhere";
  value.pinned = true;
  if (use === "dangling" || (use === "twice" && repeat(builder, element))) return;
  const kind = use === "twice" ? "ID" : "IDREF";
  const partner = findOrAddId(builder, root, kind, (other) => other !== value && makeEqual(other, value));
  if (!partner) throw new CannotBuild(NO_REASON);
}

/** Gives `owner` the one or two targets of a constraint that the probe asks for. */
export function applyIdentityProbe(
  builder: WitnessBuilder,
  from: Side,
  owner: BuiltElement,
  probe: IdentityProbe,
): void {
  const { constraint, targets, site } = probe;
  const built = site && buildSite(builder, from, owner, site);
  const needsFields = targets !== "bare" && targets !== "two-bare";
  const fieldsOf = (target: BuiltElement) => keySequenceOf(target, constraint, builder);
  // The site of a keyref may be that of its key.
  const suits = (each: BuiltElement) => !built || constraint.category === "keyref" || each === built;
  const first = findOrAddTarget(
    builder,
    owner,
    constraint,
    (each) => suits(each) && (!needsFields || !!fieldsOf(each)),
  );
  if (!first) throw new CannotBuild(NO_REASON);
  const fields: WitnessValue[] = keySequenceOf(first, constraint) ?? [];
  if (!needsFields) leaveToDefaults(first);
  if (targets === "bare") return;
  if (constraint.category === "keyref") {
    setReference(builder, owner, probe, fields);
    return;
  }
  if (targets === "one") return;
  for (const field of fields) field.pinned = true;
  const equalsFirst = (each: BuiltElement) =>
    each !== first &&
    (targets !== "two-kinds" || !sameName(each, first)) &&
    (!needsFields || fieldsOf(each)?.every((field, i) => makeEqual(field, fields[i])));
  const lowest = targets === "two-apart" ? outermostScope(first, owner) : first;
  const copy = targets === "two-kinds" ? undefined : repeat(builder, first, owner, lowest);
  const second = copy ?? findOrAddTarget(builder, owner, constraint, equalsFirst);
  if (!second) throw new CannotBuild(NO_REASON);
  if (targets !== "respelled") return;
  for (const [i, field] of (keySequenceOf(second, constraint) ?? []).entries()) {
    const texts = spellingsOf(field, false);
    if (texts) [fields[i].value, field.value] = texts;
  }
}

/** Replaces the content of `owner` by the elements down to a site, and returns the target among them. */
function buildSite(builder: WitnessBuilder, from: Side, owner: BuiltElement, site: FieldSite): BuiltElement {
  const steps: PathStep[] = [];
  for (let { step } = site.element; step; step = step.parent.step) steps.unshift(step);
  const setTypes = (element: BuiltElement, types: Both<TypeDefinition>): void => {
    Object.assign(element, { type: types[from], otherType: types[opposite(from)], nil: undefined });
  };
  let [at, target] = [owner, owner];
  for (const step of steps) {
    setTypes(at, step.parentTypes);
    const content = builder.contents.through(contentOf(at.type), step.leaves[from], step.name);
    if (!content) throw new CannotBuild(NO_REASON);
    at = builder.setChildren(at, content.children)[content.at];
    if (step === site.target.step) target = at;
  }
  setTypes(keep(at), site.types);
  builder.complete(owner);
  return target;
}

/** Empties the texts that have a default, so that a field takes it. */
function leaveToDefaults(target: BuiltElement): void {
  for (const { text, declaration } of elementsIn(target))
    if (text && declaration.valueConstraint) Object.assign(text, { value: "", pinned: true });
}

/** The highest element below `owner` that holds the target and has constraints of its own, or else its parent. */
function outermostScope(target: BuiltElement, owner: BuiltElement): BuiltElement {
  let found = target === owner ? target : (target.parent ?? target);
  for (let each = found; each !== owner && each.parent; each = each.parent)
    if (each.declaration.identityConstraints.length > 0) found = each;
  return found;
}

/** Chooses the values of a reference, and for some probes those of its key. */
function setReference(
  builder: WitnessBuilder,
  owner: BuiltElement,
  probe: IdentityProbe,
  fields: WitnessValue[],
): void {
  const { constraint, targets } = probe;
  // Keys take the first texts of their types. A reference takes the fifth, so as not to match a key by chance.
  for (const field of fields) {
    const [only, , , , fifth = only] = builder.textsOf(field.type);
    field.value = fifth;
    field.pinned = targets === "reference";
  }
  if (targets === "one") return;
  satisfyKeyref(builder, owner, constraint);
  if (targets === "reference") return;
  const keys = constraint.referencedKey && keyFor(builder, owner, constraint.referencedKey, fields);
  if (!keys) throw new CannotBuild(NO_REASON);
  const [usual, unusual] = targets === "respelled" ? [keys, fields] : [fields, keys];
  for (const [i, field] of unusual.entries()) {
    const texts = spellingsOf(field, true);
    if (texts) [usual[i].value, field.value] = texts;
  }
}

/** The fields of the key that a reference names. */
function keyFor(
  builder: WitnessBuilder,
  owner: BuiltElement,
  key: IdentityConstraint,
  reference: readonly BuiltValue[],
) {
  const keyOwner = [...elementsIn(owner)].find(({ declaration }) => declaration.identityConstraints.includes(key));
  const isNamed = (each: BuiltElement) => sequenceKey(keySequenceOf(each, key) ?? []) === sequenceKey(reference);
  const target = keyOwner && findOrAddTarget(builder, keyOwner, key, isNamed);
  return target && keySequenceOf(target, key);
}

/** Two texts that are one value on one side and two on the other. `areOne` tells which they are on this side. */
function spellingsOf({ type, otherType = type, value }: WitnessValue, areOne: boolean) {
  const areEqual = (each: SimpleType, texts: readonly string[]): boolean =>
    new Set(texts.map((text) => sequenceKey([{ type: each, value: text }]))).size === 1;
  const fits = (texts: readonly string[]): boolean =>
    texts.every((text) => isValid(type, text)) &&
    areEqual(type, texts) === areOne &&
    areEqual(otherType, texts) !== areOne;
  return RESPELLINGS.map((spellings) => spellings(value)).find(fits);
}

/**
 * Makes a second copy of an element, and returns the copy. If the element cannot repeat, its siblings are copied with
 * it, and failing that an ancestor below `limit` is. `lowest` is the first element to try.
 */
function repeat(
  builder: WitnessBuilder,
  element: BuiltElement,
  limit?: BuiltElement,
  lowest = element,
): BuiltElement | undefined {
  for (let each = lowest; each !== limit && each.parent; each = each.parent) {
    const { parent } = each;
    const siblings = childElements(parent);
    for (const originals of [[each], siblings]) {
      const at = insertionPoint(builder, parent, namesOf(originals));
      if (at === undefined) continue;
      const copies = new Map<BuiltElement | undefined, BuiltElement>();
      for (const original of originals.flatMap((top) => [...elementsIn(top)])) {
        const copiedParent = copies.get(original.parent);
        const copy = copiedParent
          ? builder.create(original, copiedParent)
          : builder.create(original, parent, siblings[at]);
        copies.set(original, copyValues(original, copy));
      }
      return copies.get(element);
    }
  }
  return undefined;
}

function copyValues({ type, otherType, nil, text, isKept, attributeValues }: WitnessElement, copy: BuiltElement) {
  for (const attribute of attributeValues.values()) {
    const { type, otherType, value, pinned }: WitnessValue = attribute;
    const copied: WitnessValue = { type, otherType, value, pinned };
    addBuiltAttribute(copy, attribute, copied);
  }
  return Object.assign(copy, { type, otherType, nil, text: text && { ...text }, isKept, isFilled: true });
}
