// The inverse of each kind of step, at one place where the step selects.
import { isValid } from "../../datatypes/index.js";
import { isSameValue, memberTableOf, type Pairing, type TypeMember } from "../../pairing/index.js";
import { quote } from "../../support/diagnostic.js";
import { currentForm, elementOf, label, type MigratingElement, type MigratingItem } from "../document/index.js";
import { pairAt } from "../fit/find-declaration.js";
import { valueForMissing } from "../fit/implied-values.js";
import type { PlanStep } from "../plan/format.js";
import type { ParsedStep, StepOf } from "../plan/parsed-step.js";
import type { PlanPath } from "../plan/path.js";
import type { PathTarget } from "../plan/resolve-path.js";
import { sharedLength } from "../steps/combine.js";
import { type NewPath, NoInverse, type StepTrial } from "./trial.js";

export interface InverseStep {
  readonly step: PlanStep;
  /** The types that the parent of a selected item must have. */
  readonly owners?: NewPath["owners"];
  /** What a plan file cannot say: see ../plan/parsed-step.ts. */
  readonly refinement?: { readonly onlyValue: string } | { readonly undoes: true };
  /** The new member that the step takes back. Two steps that take one member to two places contradict each other. */
  readonly takes?: TypeMember;
}

export interface InversionSite {
  readonly pairing: Pairing;
  readonly path: PlanPath;
  readonly target: PathTarget;
  readonly original: MigratingItem;
  /** After the whole plan, which is where a path selects. */
  readonly final: StepTrial;
  /** Just after the step, which is how the document stands again when the inverse runs. */
  readonly after: StepTrial;
  /** The old members that some step renames or moves, so that their names are free. */
  readonly vacated: ReadonlySet<TypeMember | undefined>;
}

/** Throws NoInverse. `namespace`, `drop`, `copy` and `set` need no trial, and are left to the caller. */
export function inverseAt(step: ParsedStep, site: InversionSite): InverseStep[] {
  const { original, final, after, target } = site;
  const item = currentForm(original);
  const at = (selected: MigratingItem, make: (path: string) => PlanStep, withTests = false): InverseStep => {
    const { text, owners } = final.pathTo(selected, withTests);
    return { step: make(text), owners };
  };
  switch (step.kind) {
    case "rename":
      // If a move has also changed the item's kind, its inverse restores the name.
      if (item.kind !== original.kind) return [];
      return [
        { ...at(item, (rename) => ({ rename, to: final.oldSegmentOf(original) })), takes: ownMember(item, site) },
      ];
    case "move": {
      const to = after.wayBack(currentForm(after.original as MigratingItem).parent as MigratingElement);
      return [{ ...at(item, (move) => ({ move, to })), takes: ownMember(item, site) }];
    }
    case "map":
      return [at(item, (map) => ({ map, values: invertedValues(step, target) }), true)];
    case "wrap": {
      let wrapper = item.parent;
      while (wrapper && wrapper.history?.namedBy !== step && wrapper.sourceDocument === undefined)
        wrapper = wrapper.parent;
      return wrapper?.history?.namedBy === step ? [at(wrapper, (unwrap) => ({ unwrap }))] : [];
    }
    case "unwrap":
      return [wrapAgain(elementOf(original), site)];
    case "split": {
      const parts = final.made.map((made) => final.pathTo(currentForm(made)).text);
      const to = after.wayBack(commonParent(after.made));
      return [{ step: { join: parts, with: step.separator, to } }];
    }
    case "join": {
      if (step.separator === "" || step.select.length < 2)
        throw new NoInverse("nothing shows where to cut the joined value");
      const [made] = final.made;
      if (site.path !== step.select[0] || !made) return [];
      const shared = sharedLength(step.select);
      const own = after.wayBack(after.made[0].parent as MigratingElement).split("/");
      const toHolder = own.slice(0, own.length - (site.path.segments.length - shared));
      const to = step.select.map(({ segments }) => [...toHolder, ...segments.slice(shared).map(segmentText)].join("/"));
      return [
        { ...at(currentForm(made), (split) => ({ split, at: step.separator, to })), refinement: { undoes: true } },
      ];
    }
    case "typeToName": {
      const type = target.element.type?.name?.local;
      if (item.history?.namedBy !== step || type === undefined) return [];
      return [
        {
          ...at(item, (nameToType) => ({ nameToType, to: final.oldSegmentOf(original), type })),
          takes: final.memberOf(item),
        },
      ];
    }
    case "nameToType": {
      const [type, name] = [step.type?.local ?? final.oldSegmentOf(original), final.oldSegmentOf(original)];
      return [at(item, (typeToName) => ({ typeToName, names: Object.fromEntries([[type, name]]) }))];
    }
    case "reorder":
      return [at(item, (reorder) => ({ reorder }))];
    case "add":
      return final.made.flatMap((made) => {
        const member = final.memberOf(made);
        // Where the old schema has the item too, it can stay.
        if (member && originOf(made, member, site.pairing)) return [];
        const onlyValue = step.value?.value ?? (member?.slot && valueForMissing(member.slot, undefined)?.value);
        const drop = at(made, (path) => ({ drop: path }), true);
        if (onlyValue !== undefined) return [{ ...drop, refinement: { onlyValue } }];
        if (member && memberTableOf(member.type).members.length === 0) return [drop];
        throw new NoInverse(`removing ${label(made)} would lose whatever it holds`);
      });
    case "namespace":
    case "drop":
    case "copy":
    case "set":
      return [];
  }
}

function segmentText({ kind, local, prefix }: PlanPath["segments"][number]): string {
  return (kind === "attribute" ? "@" : "") + (prefix === "xml" ? "xml:" : "") + local;
}

/** The old member that is this new one by its name. */
function originOf({ parent }: MigratingItem, member: TypeMember, pairing: Pairing): TypeMember | undefined {
  const pair = parent && pairAt(pairing, parent, member.owner);
  const origin = pair?.origins.get(member);
  return origin && pair?.matches.get(origin)?.certainty === "certain" ? origin : undefined;
}

/** The new member that an item has become, provided that documents get it in no other way. */
function ownMember(item: MigratingItem, { final, pairing, target, vacated }: InversionSite): TypeMember | undefined {
  const member = final.memberOf(item);
  const origin = member && originOf(item, member, pairing);
  if (origin && origin !== target.member && !vacated.has(origin))
    throw new NoInverse(`the old schema has ${label(origin)} there too, and the two can no longer be told apart`);
  return member;
}

function invertedValues({ values, otherwise }: StepOf<"map">, { member }: PathTarget): Record<string, string> {
  if (otherwise) throw new NoInverse('its "else" gives one value for many');
  const inverted = new Map<string, string>();
  const type = member?.slot?.type;
  const isSame = (a: string, b: string): boolean => (type ? isSameValue(type, a, b) : a === b);
  for (const [old, { to }] of values) {
    const isKept =
      type?.facets.enumeration && isValid(type, to.value) && ![...values.keys()].some((key) => isSame(key, to.value));
    const other = inverted.get(to.value) ?? (isKept ? to.value : old);
    if (!isSame(other, old)) throw new NoInverse(`both ${quote(other)} and ${quote(old)} become ${quote(to.value)}`);
    inverted.set(to.value, other);
  }
  return Object.fromEntries(inverted);
}

/** The nearest element that holds all the items. */
function commonParent(items: readonly MigratingItem[]): MigratingElement {
  const holds = (element: MigratingElement, { parent }: MigratingItem): boolean =>
    parent === element || (parent !== undefined && holds(element, parent));
  let common = items[0].parent as MigratingElement;
  while (common.parent && !items.every((item) => holds(common, item))) common = common.parent;
  return common;
}

function wrapAgain(wrapper: MigratingElement, { final, target, pairing }: InversionSite): InverseStep {
  const { member, type } = target.element;
  const parent = wrapper.parent as MigratingElement;
  if (!member || !type || !parent.parent) throw new NoInverse(`nothing shows where ${label(wrapper)} was`);
  const { text: path } = final.pathTo(parent);
  const table = memberTableOf(type);
  if (table.text) return { step: { move: `${path}/text()`, to: member.local } };
  const holder = final.memberOf(parent);
  const pairs = holder && pairing.members(table, memberTableOf(holder.type));
  const children = table.members.filter(({ kind }) => kind === "element");
  const names = children.flatMap((child) => pairs?.matches.get(child)?.to?.local ?? []);
  const namesake = children.find(({ local }) => member.owner.named("element", local).length > 0);
  const [first] = children;
  const startAt = member.max > 1 && first?.min === 1 && first.max === 1 && !first.isUnordered ? names[0] : undefined;
  if (table.variety === "mixed" || names.length === 0 || namesake || (member.max > 1 && !startAt))
    throw new NoInverse(`nothing shows where each ${label(wrapper)} began and ended`);
  return { step: { wrap: names.map((name) => `${path}/${name}`), in: member.local, startAt } };
}
