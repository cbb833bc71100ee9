// Compares the attributes and the attribute wildcards of two types (Part 1 §3.4.4, cvc-complex-type.3 to 5).
import { allowsName } from "../../content/index.js";
import { isSame } from "../../datatypes/compare/index.js";
import { madeUpName, namespaceKinds } from "../../instances/index.js";
import { type Both, both, opposite, placed, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import { type AttributeUse, attributeSlot, mayHold, slotOfUse, usesOf } from "../../schema/index.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
import {
  allowSameNames,
  describeWildcard,
  describeWildcardChange,
  excludedNames,
  ONLY_UNDECLARED,
} from "./element-wildcards.js";
import { compareLocalAttributes } from "./local-types.js";
import { type Difference, joined, type Suspicion, suspect, type TypeComparison } from "./pairs.js";
import { NO_MEMBER_CHANGES, takeRenamed } from "./renames.js";
import { compareUnresolved } from "./unresolved.js";
import { compareValues, haveSameValueConstraint, suspectDefaultReference, suspectValues } from "./values.js";
import { attributeLabel, compareDocumentation, renameLabels } from "./wording.js";

export function compareAttributes(compared: TypeComparison): void {
  const { types } = compared;
  if (types[0].kind === "simple" && types[1].kind === "simple") return;
  const uses = both((side) => usesOf(types[side]));
  let shared = 0;
  for (const [key, use] of uses[0]) {
    const other = uses[1].get(key);
    if (!other) continue;
    shared++;
    if (!isUnchanged(use, other)) compareUses(compared, [use, other]);
  }
  if (shared < uses[0].size || shared < uses[1].size) compareUnsharedUses(compared, uses);
  compareWildcards(compared);
  compared.found.differences.push(...compareLocalAttributes(compared));
}

function isUnchanged(a: AttributeUse, b: AttributeUse): boolean {
  if (a.required !== b.required || a.declaration.documentation !== b.declaration.documentation) return false;
  if (a.declaration.unresolved?.label !== b.declaration.unresolved?.label) return false;
  return (
    isSame(a.declaration.type, b.declaration.type) && haveSameValueConstraint(a.valueConstraint, b.valueConstraint)
  );
}

/** The attributes that only one side declares: renamed, removed or added. */
function compareUnsharedUses(compared: TypeComparison, uses: Both<ReadonlyMap<string, AttributeUse>>): void {
  const { comparison, types, sources, found } = compared;
  const unshared = unsharedValues(uses);
  const against = ({ declaration }: AttributeUse) => both((from) => suspectAttribute(compared, declaration.name, from));
  const changes = unshared[0].size > 0 ? comparison.renames.ofMembers(types, "attribute") : NO_MEMBER_CHANGES;
  for (const renamed of takeRenamed(changes, (side, name) => uses[side].get(nameKey(name)), unshared)) {
    const names = both((side) => renamed[side].declaration.name);
    const each = renamed.map(against);
    found.differences.push({
      id: "attribute-renamed",
      key: renamed,
      ...renameLabels(names, attributeLabel),
      label: `/${attributeLabel(names[0])}`,
      sources: both((side) => sourceOf(renamed[side])),
      against: both((from) => joined(each[from][from], each[opposite(from)][from])),
      about: renamed,
    });
  }
  for (const side of SIDES) {
    for (const use of unshared[side]) {
      const subject = attributeLabel(use.declaration.name);
      found.differences.push({
        id: side === 0 ? "attribute-removed" : use.required ? "required-attribute-added" : "attribute-added",
        key: [use],
        subject,
        label: `/${subject}`,
        sources: placed(side, sourceOf(use), sources[opposite(side)]),
        against: against(use),
        about: [use],
        successors: side === 0 ? changes.successorsOf(use.declaration.name) : undefined,
      });
    }
  }
}

function sourceOf({ source, declaration }: AttributeUse): Difference["sources"][0] {
  return source ?? declaration.source;
}

/** An attribute that both sides declare. */
function compareUses({ comparison, found }: TypeComparison, uses: Both<AttributeUse>): void {
  const { name } = uses[1].declaration;
  const subject = attributeLabel(name);
  const label = `/${subject}`;
  const sources = both((side) => sourceOf(uses[side]));
  const holders = both((side) => uses[side].declaration);
  if (uses[0].required !== uses[1].required) {
    const id = uses[1].required ? "attribute-made-required" : "attribute-made-optional";
    const against = both((from) => (uses[from].required ? undefined : suspect({ without: name })));
    found.differences.push({ id, key: uses, subject, label, sources, against, about: uses });
  }
  const slots = both((side) => slotOfUse(uses[side]));
  found.differences.push(
    ...compareValues({ comparison, slots, attribute: name }, { subject, holders, sources, about: uses }),
    ...compareDocumentation(holders, subject, label),
    ...compareUnresolved(holders, subject, label),
  );
}

/** Probes for the ways in which an element of one side can have an attribute, or lack it, that the other refuses. */
function suspectAttribute(compared: TypeComparison, name: QName, from: Side): Suspicion | undefined {
  const { comparison, types } = compared;
  const slots = both((side) => attributeSlot(comparison.views[side].schema, types[side], name));
  const [ours, theirs] = [slots[from], slots[opposite(from)]];
  const lacking = theirs?.use?.required && !ours?.use?.required ? suspect({ without: name }) : undefined;
  const second = theirs?.use && !ours?.use ? suspectSecondId(compared, theirs.use, from) : undefined;
  if (!ours) return joined(lacking, theirs?.use && suspectDefaultReference(undefined, theirs, name), second);
  if (!theirs) return suspect({ value: { attribute: name } });
  return joined(
    lacking,
    suspectValues({ comparison, slots: placed(from, ours, theirs), attribute: name }, from),
    second,
  );
}

/** XSD 1.0, cvc-complex-type.5.2: once a type declares an ID attribute, its wildcard no longer lets in another ID. */
function suspectSecondId({ comparison, types }: TypeComparison, use: AttributeUse, from: Side): Suspicion | undefined {
  if (use.declaration.type.builtin !== "ID" || comparison.views[opposite(from)].schema.xsdVersion === "1.1")
    return undefined;
  const { schema } = comparison.views[from];
  const throughWildcard = [...schema.attributes.values()].filter(({ name, type }) => {
    const slot = mayHold(type, "ID") ? attributeSlot(schema, types[from], name) : undefined;
    return slot?.declaration && !slot.use && nameKey(name) !== nameKey(use.declaration.name);
  });
  return throughWildcard.length > 0
    ? suspect(...throughWildcard.map(({ name }) => ({ value: { attribute: name } })))
    : undefined;
}

function compareWildcards(compared: TypeComparison): void {
  const { comparison, types, sources: owners, found } = compared;
  const wildcards = both((side) => (types[side].kind === "complex" ? types[side].attributeWildcard : undefined));
  const [a, b] = wildcards;
  if (!a && !b) return;
  const { views } = comparison;
  const sources = both((side) => wildcards[side]?.source ?? owners[side]);
  const isDeclared = (key: string): boolean => types.some((type) => usesOf(type).has(key));
  const admits = (side: Side, name: QName): boolean => {
    const wildcard = wildcards[side];
    return wildcard !== undefined && allowsName(wildcard.constraint, name);
  };
  const isCommon = (name: QName): boolean => admits(0, name) && admits(1, name);
  /** Notes a change, with probes for the names that `picks` accepts: a made-up one in each namespace, and the global ones. */
  const note = (id: Difference["id"], subject: string, detail: string, picks: (name: QName) => boolean): void => {
    const kinds = namespaceKinds(wildcards.flatMap((each) => each?.constraint ?? []));
    const names = [
      ...kinds.map((namespace) => madeUpName(namespace, (key) => isDeclared(key) || views[0].isTaken(key))),
      ...wildcards.flatMap((each) => (each ? excludedNames(each) : [])),
      ...views.flatMap(({ schema }) => [...schema.attributes.values()].map(({ name }) => name)),
    ].filter((name) => name.namespace !== XSI_NAMESPACE && !isDeclared(nameKey(name)) && picks(name));
    const against = both((from) => {
      const isLost = (name: QName): boolean => admits(from, name) && !admits(opposite(from), name);
      const shown = joined(...names.map((name) => suspectAttribute(compared, name, from)));
      return shown ?? (names.some(isLost) ? { probes: [], reason: ONLY_UNDECLARED } : undefined);
    });
    const key = wildcards.map((each) => each?.source ?? each);
    found.differences.push({
      id,
      key: [...key, detail],
      subject,
      detail,
      label: "/@*",
      sources,
      against,
      about: wildcards,
    });
  };
  if (!a || !b) {
    const namespaces = wildcards.flatMap((each) => (each ? describeWildcard(each) : []));
    note(a ? "wildcard-removed" : "wildcard-added", `attributes in ${namespaces}`, "", () => true);
    return;
  }
  if (!allowSameNames(a, b)) {
    const detail = describeWildcardChange([a, b]);
    note("wildcard-namespaces-changed", "the attribute wildcard", detail, (name) => !isCommon(name));
  }
  if (a.processContents !== b.processContents) {
    const detail = `from ${a.processContents} to ${b.processContents}`;
    note("wildcard-processing-changed", "the attribute wildcard", detail, isCommon);
  } else if (a.processContents !== "skip") {
    for (const name of comparison.changedAttributes()) {
      if (isCommon(name) && !isDeclared(nameKey(name)))
        found.differences.push(...compareGlobalAttribute(compared, name));
    }
  }
}

/** A global attribute that changed, and that the wildcards of both types let in. */
function compareGlobalAttribute(compared: TypeComparison, name: QName): Difference[] {
  const { comparison } = compared;
  const [a, b] = comparison.views.map(({ schema }) => schema.attributes.get(nameKey(name)));
  const subject = attributeLabel(name);
  const sources = [a?.source, b?.source] as const;
  if (a && b) {
    const slots = both((side) => ({ type: [a, b][side].type, constraint: [a, b][side].valueConstraint }));
    return compareValues({ comparison, slots, attribute: name }, { subject, holders: [a, b], sources });
  }
  const id = a ? "global-attribute-removed" : "global-attribute-added";
  const against = both((from) => suspectAttribute(compared, name, from));
  return [{ id, key: [a, b], subject, label: `/${subject}`, sources, against }];
}
