// Decides which typed views each class gets, and names their methods.
//
// A view gives typed access to one element of an ordered list that holds several: `getNote()` reads the notes out of
// `content`, and `addNote(Note)` appends one. The views are injected into xjc's classes as code.
import { append } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { nameKey } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { unmodelledBindings } from "./describe.js";
import {
  chainOf,
  isUntypedList,
  type JavaClass,
  type JavaElement,
  type JavaField,
  type JavaModel,
  relativesIn,
} from "./java-model.js";
import { sourcesOf } from "./particles.js";

export interface TypedView {
  readonly field: JavaField;
  readonly member: JavaElement;
  /** The field that has the items. That is `field`, unless it is a "mixed-extension". */
  readonly list: JavaField;
  /** The class that has the methods. That is the field's own, or for mixed content, an abstract base of it. */
  readonly host: JavaClass;
  readonly getter: string;
  /** Absent for an abstract element, which a document may not have. */
  readonly adder: string | undefined;
  /** A member of an `xs:all` occurs at most once, so it also has a plain getter and setter with this property name. */
  readonly single: string | undefined;
}

export interface ViewPlan {
  readonly views: ReadonlyMap<JavaClass, readonly TypedView[]>;
  /** The classes that need views and cannot have them, each with the reason. */
  readonly refused: ReadonlyMap<JavaClass, string>;
}

/** @param hosts the types, by `nameKey`, that were added to the schema to have the views of a mixed subtype */
export function planViews(model: JavaModel, hosts?: ReadonlySet<string>): ViewPlan {
  const { classes, customisations } = model;
  const relativesOf = relativesIn(model);
  const views = new Map<JavaClass, TypedView[]>();
  const refused = new Map<JavaClass, string>();
  const bySource = new Map<XmlElement | undefined, JavaClass[]>();
  for (const each of classes) append(bySource, each.definition.source, each);

  function hostOf(owner: JavaClass): JavaClass | undefined {
    const baseName = owner.base?.definition.name;
    if (owner.element || !hasMixedViews(owner.fields)) return owner;
    return baseName && hosts?.has(nameKey(baseName)) ? owner.base : undefined;
  }

  function reasonToRefuse(owner: JavaClass, lists: readonly JavaField[]): string | undefined {
    const [unmodelled] = unmodelledBindings(customisations.global);
    if (unmodelled) return `xmlkit does not follow ${unmodelled}`;
    if (customisations.isStated("code", codeSourceOf(model, owner))) return "it has injected code of its own";
    if (bySource.get(owner.definition.source)?.length !== 1) return "its file is included into several namespaces";
    if (!hostOf(owner)) return "xjc takes no code for a mixed type, and it cannot be given a base that would";
    const isArray = ({ source, path }: JavaField): boolean =>
      customisations.propertySetting("collectionType", source, ...path.slice(-1).flatMap(sourcesOf)) === "indexed";
    return lists.some(isArray) ? 'its lists are arrays, by collectionType="indexed"' : undefined;
  }

  // A base class takes its names first, so that they do not depend on its subclasses' views.
  const depthOf = (each: JavaClass): number => chainOf(each, "base").length;
  const needy = classes.filter(({ fields }) => fields.some(needsViews)).sort((a, b) => depthOf(a) - depthOf(b));
  for (const owner of needy) {
    const lists = owner.fields.filter(needsViews);
    const reason = reasonToRefuse(owner, lists);
    if (reason) {
      refused.set(owner, reason);
      continue;
    }
    const taken = new Set(["getClass"]);
    for (const relative of relativesOf(owner)) {
      for (const { property } of relative.fields) taken.add(`get${property}`);
      for (const { getter, adder, single } of views.get(relative) ?? []) {
        for (const name of [getter, adder, single && `get${single}`]) if (name) taken.add(name);
      }
    }
    const host = hostOf(owner) ?? owner;
    const wanted = lists.flatMap((field) =>
      usableMembers(field).map((member) => ({ field, member, list: listOf(field), host })),
    );
    const stemOf = ({ declaration }: JavaElement): string => customisations.names.propertyName(declaration.name.local);
    const members = wanted.map(({ member }) => member);
    const isAll = lists[0].kind === "elements" && lists[0].path.at(-1)?.term.kind === "all";
    const singles = isAll ? nameMethods(members, (member) => `get${stemOf(member)}`, "Element", taken) : [];
    const getters = nameMethods(members, (member) => `get${stemOf(member)}`, "List", taken);
    const adders = nameMethods(members, (member) => `add${stemOf(member)}`, "Element", taken);
    const named = wanted.map((view, at): TypedView => {
      const adder = view.member.declaration.abstract ? undefined : adders[at];
      return { ...view, getter: getters[at], adder, single: adder && singles.at(at)?.slice("get".length) };
    });
    views.set(owner, named);
  }
  return { views, refused };
}

function listOf(field: JavaField): JavaField {
  const inherited = field.kind === "mixed-extension" ? chainOf(field.owner.base, "base") : [];
  return inherited.flatMap(({ fields }) => fields).find(({ kind }) => kind === "mixed") ?? field;
}

/**
 * The members that get a view. An abstract head is represented by its substitutes, and an extension of a mixed type
 * inherits the views of its base's elements.
 */
function usableMembers({ kind, members, owner }: JavaField): JavaElement[] {
  const inherited = kind === "mixed-extension" ? chainOf(owner.base, "base").flatMap(({ fields }) => fields) : [];
  const heads = new Set(members.map(({ declaration }) => declaration.substitutionHead));
  const known = new Set(
    inherited.flatMap((field) => field.members.map(({ declaration }) => nameKey(declaration.name))),
  );
  return members.filter(
    ({ declaration }) => !(declaration.abstract && heads.has(declaration)) && !known.has(nameKey(declaration.name)),
  );
}

export function hasMixedViews(fields: readonly JavaField[]): boolean {
  return fields.some((field) => (field.kind === "mixed" || field.kind === "mixed-extension") && needsViews(field));
}

/** Whether a class can have its views only through a base class that is added for them. */
export function needsViewHost({ classes }: JavaModel, owner: JavaClass): boolean {
  if (owner.element || !hasMixedViews(owner.fields)) return false;
  return !classes.some((other) => other !== owner && other.definition.source === owner.definition.source);
}

function needsViews(field: JavaField): boolean {
  return isUntypedList(field) && usableMembers(field).length > 0;
}

/** Each member gets its plain name if that is free. The others then get `suffix`, and if need be a number. */
function nameMethods(
  members: readonly JavaElement[],
  plainName: (member: JavaElement) => string,
  suffix: string,
  taken: Set<string>,
): string[] {
  const names = members.map(plainName);
  const keyAt = (at: number): string => nameKey(members[at].declaration.name);
  const displaced: number[] = [];
  for (const at of [...members.keys()].sort((a, b) => compareText(keyAt(b), keyAt(a)))) {
    if (taken.has(names[at])) displaced.push(at);
    else taken.add(names[at]);
  }
  for (const at of displaced) {
    const wanted = names[at] + suffix;
    names[at] = wanted;
    for (let number = 2; taken.has(names[at]); number++) names[at] = `${wanted}${number}`;
    taken.add(names[at]);
  }
  return names;
}

/** Where xjc looks for a class's injected code: on the type, unless a `jaxb:class` on its element made the class. */
export function codeSourceOf({ customisations }: JavaModel, { source, definition }: JavaClass): XmlElement | undefined {
  return customisations.find("class", source) ? source : definition.source;
}
