// Turns the model of xjc's classes into the plain data that `buildModel` returns. docs/java.md describes the fields.
import { type ComplexType, isModelGroup } from "../../schema/index.js";
import { compareText } from "../../support/order.js";
import { nameKey } from "../../support/qname.js";
import type { Cure, PropertyKind } from "../model.js";
import type { MemberOutline, ObjectModel, PropertyOutline, TypeOutline } from "../outline.js";
import {
  chainOf,
  isUntypedList,
  isWrapped,
  type JavaClass,
  type JavaElement,
  type JavaField,
  type JavaModel,
  type JavaType,
  javaTypeText,
} from "./java-model.js";
import type { TypedView } from "./views.js";

/** Says whether `relax-choice` would split an untyped list that a field of this type has. */
export type CureFinder = (field: JavaField, type: ComplexType) => Cure;

export function outlineJavaModel(
  { classes, elements }: JavaModel,
  cureOf: CureFinder,
  views: ReadonlyMap<JavaClass, readonly TypedView[]> = new Map(),
): ObjectModel {
  const types = classes
    .filter(({ kind }) => kind !== "element")
    .map((each) => outlineClass(each, cureOf, views.get(each) ?? []));
  const roots = elements.filter(({ declaration }) => declaration.scope === "global" && !declaration.abstract);
  return { types: types.sort((a, b) => compareText(a.name, b.name)), roots: roots.map(outlineMember) };
}

function outlineClass(javaClass: JavaClass, cureOf: CureFinder, views: readonly TypedView[]): TypeOutline {
  const { name, definition, base, fields, constants, element } = javaClass;
  const head = {
    name,
    kind: definition.kind,
    xmlName: definition.name ? nameKey(definition.name) : null,
    base: base?.name ?? null,
  };
  if (definition.kind === "simple")
    return { ...head, properties: [], type: [...(constants?.values() ?? [])].join(" | ") };
  return {
    ...head,
    ...(base && { derivation: definition.derivation }),
    ...((definition.abstract || element?.abstract) && { abstract: true }),
    properties: fields.map((field) => {
      const own = views.filter((view) => view.field === field);
      return {
        ...outlineField(field),
        ...(isUntypedList(field) && { untyped: cureOf(field, definition) }),
        ...(own.length > 0 && {
          views: own.map(({ member, getter, adder }) => ({
            ...outlineMember(member),
            getter,
            ...(adder && { adder }),
          })),
        }),
      };
    }),
  };
}

function outlineField(field: JavaField): PropertyOutline {
  const { name, use, members, min, max, isReference } = field;
  const type = javaItemText(field);
  return {
    name,
    kind: kindOf(field),
    xmlNames: (use ? [use] : members).map(({ declaration }) => nameKey(declaration.name)),
    type,
    javaType: max > 1 ? `List<${type}>` : type,
    min,
    max: max === Infinity ? "unbounded" : max,
    ...(members.some(({ declaration }) => declaration.nillable) && { nillable: true }),
    ...((members.length > 1 || (isReference && members.length > 0)) && { members: members.map(outlineMember) }),
  };
}

function outlineMember({ declaration: { name }, value }: JavaElement): MemberOutline {
  return { name: name.local, xmlName: nameKey(name), type: shortText(value.type) };
}

function kindOf({ kind, members, path }: JavaField): PropertyKind {
  if (kind === "mixed-extension") return "mixed";
  if (kind !== "elements") return kind === "catch-all" ? "choice" : kind;
  if (members.length === 0) return "any";
  return isModelGroup(path[path.length - 1].term) ? "choice" : "element";
}

/** Generated classes keep their full names, which are those of the types in the outline. */
function shortText(type: JavaType): string {
  return javaTypeText(type, (name, generated) => (generated ? name : name.replace(/^javax?\..*\./, "")));
}

/** The type of one item of a field: the nearest one that all it may hold have in common. */
export function javaItemText(field: JavaField): string {
  const { kind, value, members, hasWildcard } = field;
  if (value) return shortText(value.type);
  if (kind === "anyAttribute") return "Map<QName, String>";
  if (hasWildcard) return "Object";
  const types = members.map((member) => member.value.type);
  const wrapped = members.filter((member) => isWrapped(field, member)).length;
  if (wrapped > 0 && wrapped < members.length) return "Object";
  if (kind === "mixed" || kind === "mixed-extension") return wrapped === members.length ? "Serializable" : "Object";
  const common = commonText(types);
  if (wrapped === 0) return common;
  if (types.every((type) => shortText(type) === common)) return `JAXBElement<${common}>`;
  return common === "Object" ? "JAXBElement<?>" : `JAXBElement<? extends ${common}>`;
}

function commonText(types: readonly JavaType[]): string {
  const supertypesOf = (type: JavaType): string[] => {
    if (type.kind === "generated" && type.class.kind !== "enum")
      return chainOf(type.class, "base").map(({ name }) => name);
    const text = shortText(type);
    return /^(Object|XMLGregorianCalendar|Duration|List<.*)$/.test(text) ? [text] : [text, "Serializable"];
  };
  const [first = [], ...others] = types.map(supertypesOf);
  return first.find((name) => others.every((names) => names.includes(name))) ?? "Object";
}
