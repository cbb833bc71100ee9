// Compares the two generated models by the names that code uses. A change is additive if both code that reads
// values and code that builds them still compile. Any other change is breaking.
import {
  type ModelGraph,
  type ModelProperty,
  type ModelType,
  type TaggedElement,
  typeText,
  type ValueType,
} from "../model/index.js";
import { type Both, both, ModelTypePairs, placed, SIDES, type Side } from "../pairing/index.js";
import { leavesOf, type TypeDefinition } from "../schema/index.js";
import { clipped } from "../support/diagnostic.js";
import type { XmlElement } from "../xml/tree.js";
import { unionTextOf } from "./model-unions.js";
import { newRequirements } from "./new-requirements.js";
import type { ModelVerdict } from "./report.js";

export interface ModelChange {
  /** "same" marks a remark that affects no code, such as the new name of an anonymous type. */
  readonly effect: ModelVerdict;
  /** What changed. "presence" covers additions, removals and renames. */
  readonly kind: "presence" | "count" | "type" | "nil" | "abstract";
  readonly message: string;
  /** The components whose change may be the cause, the likeliest first. */
  readonly about: readonly unknown[];
  /** The type in which the change is, and what to add to that type's path. */
  readonly owner: Both<TypeDefinition | undefined>;
  readonly label: string;
  readonly sources: Both<XmlElement | undefined>;
}

type ModelChangeSite = Pick<ModelChange, "about" | "owner" | "label" | "sources">;

/** `renames` are the schema's types that stand for each other under different names. */
export function compareModels(models: Both<ModelGraph>, renames: readonly Both<TypeDefinition>[]): ModelChange[] {
  const changes: ModelChange[] = [];
  const pairs = new ModelTypePairs(models, renames);
  const { newTypes } = pairs;
  const newNameOf = (type: ModelType): string => (newTypes.get(type) ?? type).name;
  const note = (
    effect: ModelChange["effect"],
    kind: ModelChange["kind"],
    message: string,
    site: ModelChangeSite,
  ): void => {
    changes.push({ effect, kind, message, ...site });
  };

  /** Notes a type, a member or a property that only `side` has. */
  function noteUnshared(side: Side, subject: string, site: ModelChangeSite): void {
    if (side === 0) note("breaking", "presence", `${subject} was removed`, site);
    else note("additive", "presence", `${subject} was added`, site);
  }

  /** Old types are spelled with their new names here, so that a rename is not reported again at each use. */
  function compareValueTypes(types: Both<ValueType>, subject: string, site: ModelChangeSite): void {
    if (pairs.pairIfMoved(types)) return;
    if (typeText(types[0], newNameOf) === typeText(types[1])) return;
    const [was, is] = types.map((type) => alternativesOf(type, newNameOf));
    const isKept = [...was.keys()].every((text) => is.has(text));
    const gained = [...is].filter(([text]) => !was.has(text));
    if (isKept && gained.length === 0) return;
    if (isKept && gained.every(([, isLiteral]) => isLiteral))
      note("additive", "type", `${subject} has more members`, site);
    else if ([...was.values(), ...is.values()].every(Boolean))
      note("breaking", "type", `${subject} lost members`, site);
    else
      note(
        "breaking",
        "type",
        `${subject} is now ${clipped(typeText(types[1]), 80)}, not ${clipped(typeText(types[0]), 80)}`,
        site,
      );
  }

  /**
   * Both directions break: code that reads the value must now check for null, or code that builds it can no longer give
   * null.
   */
  function compareNil([a, b]: Both<TaggedElement>, subject: string, site: ModelChangeSite): void {
    const { nillable } = b.declaration;
    if (a.declaration.nillable !== nillable)
      note("breaking", "nil", `${subject} can ${nillable ? "now" : "no longer"} be null`, site);
  }

  function compareElements(members: Both<TaggedElement>, subject: string, site: ModelChangeSite): void {
    const [was, is] = members.map((member, side) => unionTextOf(member, side === 0 ? newNameOf : undefined));
    if (!was && !is) compareValueTypes([members[0].type, members[1].type], subject, site);
    else if (was !== is) {
      const [before, after] = members.map((member) => clipped(unionTextOf(member) ?? typeText(member.type), 80));
      note("breaking", "type", `${subject} is now ${after}, not ${before}`, site);
    }
    compareNil(members, subject, site);
  }

  function compareMembers(
    members: Both<readonly TaggedElement[]>,
    subject: (tag: string) => string,
    site: ModelChangeSite,
  ): void {
    for (const [pair, { tag, declaration }] of pairByKey(members, ({ tag }) => tag)) {
      const about = pair.flatMap((member) => (member ? [member.declaration, member.declaration.type] : []));
      const sources = both((side) => pair[side]?.declaration.source);
      const here = { ...site, about, label: `/${declaration.name.local}`, sources };
      if (pair[0] && pair[1]) {
        compareElements([pair[0], pair[1]], subject(tag), here);
      } else noteUnshared(pair[0] ? 0 : 1, subject(tag), here);
    }
  }

  /** `isNeeded` says that a new property in a choice is one that old code must now supply. */
  function compareProperties(
    types: Both<ModelType>,
    pair: Both<ModelProperty | undefined>,
    { name }: ModelProperty,
    isNeeded: boolean,
  ): void {
    const [a, b] = pair;
    // A change to an inherited property is reported once, in the base type.
    if (pair.every((each, side) => !each || each.owner !== types[side]) && isInherited(pair)) return;
    const subject = `property ${types[1].name}.${name}`;
    const site = siteOfProperty(types, pair);
    if (!a || !b) {
      const isRequired = b !== undefined && (b.inChoice ? isNeeded : b.min > 0);
      if (isRequired) note("breaking", "presence", `required ${subject} was added`, site);
      else noteUnshared(a ? 0 : 1, subject, site);
      return;
    }
    if (a.max > 1 !== b.max > 1)
      note("breaking", "count", `${subject} is ${b.max > 1 ? "now" : "no longer"} a list`, site);
    else if (isOptional(a) !== isOptional(b))
      note("breaking", "count", `${subject} is now ${isOptional(b) ? "optional" : "required"}`, site);
    if (a.type && b.type) {
      if (a.members.length > 0 && b.members.length > 0) compareElements([a.members[0], b.members[0]], subject, site);
      else compareValueTypes([a.type, b.type], subject, site);
    } else if (a.type || b.type)
      note("breaking", "type", `${subject} holds ${b.type ? "plain values" : "tagged items"} now`, site);
    else compareMembers([a.members, b.members], (tag) => `member ${tag} of ${subject}`, site);
  }

  /** Whether the same change is found in the pair of base types. */
  function isInherited([a, b]: Both<ModelProperty | undefined>): boolean {
    const has = (type: ModelType | undefined, name: string) =>
      type?.kind !== "simple" && type?.properties.some((each) => each.name === name);
    if (a && b) return newTypes.get(a.owner) === b.owner;
    if (a) return newTypes.has(a.owner) && !has(newTypes.get(a.owner), a.name);
    return b !== undefined && pairs.isPaired(b.owner, 1) && !has(pairs.oldTypes.get(b.owner), b.name);
  }

  const top: ModelChangeSite = { about: [], owner: [undefined, undefined], label: "", sources: [undefined, undefined] };
  compareMembers([models[0].roots, models[1].roots], (tag) => `root ${tag}`, top);
  for (const { types, isMoved } of pairs.all) {
    const [a, b] = types;
    const site = siteOfType(types);
    if (isMoved) note("same", "presence", `the anonymous type ${a.name} is called ${b.name} in its new place`, site);
    else if (a.name !== b.name) note("breaking", "presence", `type ${a.name} was renamed to ${b.name}`, site);
    if (a.kind === "complex" && b.kind === "complex" && a.definition.abstract !== b.definition.abstract) {
      const [effect, words] = b.definition.abstract
        ? (["breaking", "now"] as const)
        : (["additive", "no longer"] as const);
      note(effect, "abstract", `type ${b.name} is ${words} abstract`, site);
    }
    if (a.kind === "simple" && b.kind === "simple") compareValueTypes([a.value, b.value], `type ${b.name}`, site);
    else if (a.kind === "simple" || b.kind === "simple")
      note("breaking", "type", `type ${b.name} is ${b.kind === "simple" ? "no longer" : "now"} an object`, site);
    else {
      const needed = newRequirements(types);
      for (const [pair, either] of pairByKey([a.properties, b.properties], ({ name }) => name)) {
        compareProperties(types, pair, either, needed.has(either));
      }
    }
  }
  for (const side of SIDES) {
    for (const type of models[side].types) {
      if (pairs.isPaired(type, side)) continue;
      noteUnshared(side, `type ${type.name}`, siteOfType(placed(side, type, undefined)));
    }
  }
  return changes;
}

/**
 * Pairs the items with the same key, and each other item with undefined for its missing partner. Each pair comes with
 * one of its items.
 */
function* pairByKey<T>(lists: Both<readonly T[]>, keyOf: (item: T) => string): Generator<[Both<T | undefined>, T]> {
  const [olds, news] = lists.map((list) => new Map(list.map((item) => [keyOf(item), item])));
  for (const [key, item] of olds) yield [[item, news.get(key)], item];
  for (const [key, item] of news) if (!olds.has(key)) yield [[undefined, item], item];
}

function isOptional({ min, max, inChoice }: ModelProperty): boolean {
  return inChoice || (min === 0 && max <= 1);
}

/** The members of a union type as text, each with whether it is a literal. Aliases are resolved. */
function alternativesOf(top: ValueType, nameOf: (type: ModelType) => string): Map<string, boolean> {
  const found = new Map<string, boolean>();
  const pending = new Set([top]);
  for (const type of pending) {
    if (type.kind === "union") for (const member of type.members) pending.add(member);
    else if (type.kind === "reference" && type.type.kind === "simple") pending.add(type.type.value);
    else if (type.kind === "literals")
      for (const value of type.values) found.set(typeText({ ...type, values: [value] }), true);
    else if (type.kind !== "list") found.set(typeText(type, nameOf), false);
    else for (const [text, isLiteral] of alternativesOf(type.item, nameOf)) found.set(`${text}[]`, isLiteral);
  }
  return found;
}

function siteOfType(types: Both<ModelType | undefined>): ModelChangeSite {
  const owner = both((side: Side) => types[side]?.definition);
  const sources = both((side) => {
    const type = types[side];
    return type?.kind === "group" ? type.shape?.particle.source : type?.definition.source;
  });
  const leaves = types.flatMap((type) => (type?.kind === "group" && type.shape ? leavesOf(type.shape.particle) : []));
  return { about: leaves.length > 0 ? leaves : owner, owner, label: "", sources };
}

function siteOfProperty(types: Both<ModelType>, pair: Both<ModelProperty | undefined>): ModelChangeSite {
  const present = pair.filter((each) => each !== undefined);
  const about = present.flatMap(({ use, particles, members, wildcards, owner }) => [
    ...(use ? [use, use.declaration.type] : []),
    ...particles.flatMap((particle) => leavesOf(particle)),
    ...members.flatMap(({ declaration }) => [declaration, declaration.type]),
    ...wildcards,
    ...(use || members.length > 0 ? [] : [owner.definition]),
  ]);
  const [{ use, members }] = present;
  const label = use
    ? `/@${use.declaration.name.local}`
    : members.length === 1
      ? `/${members[0].declaration.name.local}`
      : "";
  const sources = both(
    (side) => pair[side]?.use?.source ?? pair[side]?.particles[0]?.source ?? types[side].definition.source,
  );
  return { about, owner: both((side) => types[side].definition), label, sources };
}
