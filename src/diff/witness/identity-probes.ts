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
  keySequenceOf,
  makeEqual,
  namesOf,
  sequenceKey,
} from "../../instances/index.js";
import { childElements } from "../../xml/tree.js";
import type { IdentityProbe, IdUse } from "../compare/pairs.js";
import type { WitnessBuilder, WitnessElement, WitnessValue } from "./witness-builder.js";

/** Pairs of texts that some types take for one value, and others for two. */
const RESPELLINGS: readonly ((text: string) => readonly [string, string])[] = [
  (text) => [text, `0${text}`],
  () => ["1", "01"],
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
export function applyIdentityProbe(builder: WitnessBuilder, owner: BuiltElement, probe: IdentityProbe): void {
  const { constraint, targets } = probe;
  const needsFields = targets !== "bare" && targets !== "two-bare";
  const fieldsOf = (target: BuiltElement) => keySequenceOf(target, constraint, builder);
  const first = findOrAddTarget(builder, owner, constraint, (each) => !needsFields || fieldsOf(each) !== undefined);
  if (!first) throw new CannotBuild(NO_REASON);
  if (targets === "bare") return;
  const fields = keySequenceOf(first, constraint) ?? [];
  if (targets === "one") {
    // Keys take the first texts of their types. A reference takes the fifth, so as not to match a key by chance.
    for (const field of constraint.category === "keyref" ? fields : []) {
      const [only, , , , fifth = only] = builder.textsOf(field.type);
      field.value = fifth;
    }
    return;
  }
  for (const field of fields) field.pinned = true;
  const equalsFirst = (each: BuiltElement) =>
    each !== first && (!needsFields || fieldsOf(each)?.every((field, i) => makeEqual(field, fields[i])));
  const second = repeat(builder, first, owner) ?? findOrAddTarget(builder, owner, constraint, equalsFirst);
  if (!second) throw new CannotBuild(NO_REASON);
  if (targets === "respelled")
    keySequenceOf(second, constraint)?.forEach((field, i) => {
      respell(fields[i], field);
    });
}

/** Gives two values texts that differ for this side's type and are equal for the other side's, if there are such. */
function respell(a: BuiltValue, b: WitnessValue): void {
  const areEqual = (type: SimpleType, texts: readonly string[]): boolean =>
    new Set(texts.map((value) => sequenceKey([{ type, value }]))).size === 1;
  const fits = (texts: readonly string[]): boolean =>
    texts.every((text) => isValid(b.type, text)) && !areEqual(b.type, texts) && areEqual(b.otherType ?? b.type, texts);
  const texts = RESPELLINGS.map((spellings) => spellings(b.value)).find(fits);
  if (texts) [a.value, b.value] = texts;
}

/**
 * Makes a second copy of an element, and returns the copy. If the element cannot repeat, its siblings are copied with
 * it, and failing that an ancestor below `limit` is.
 */
function repeat(builder: WitnessBuilder, element: BuiltElement, limit?: BuiltElement): BuiltElement | undefined {
  for (let each = element; each !== limit && each.parent; each = each.parent) {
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
