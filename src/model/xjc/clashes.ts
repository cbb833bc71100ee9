// Finds what xjc or javac would refuse in a model, and what would compile and then misread a document.
import { allowsNamespace, namespacesOverlap } from "../../content/index.js";
import {
  ANY_TYPE,
  type ComplexType,
  contentOf,
  type LeafTerm,
  leavesOf,
  type TypeDefinition,
} from "../../schema/index.js";
import { memoized, remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { nameKey, type QName, sameName } from "../../support/qname.js";
import { statedName } from "./customisations.js";
import {
  chainOf,
  type JavaClass,
  type JavaElement,
  type JavaField,
  type JavaModel,
  type UnnamedEnumeration,
} from "./java-model.js";
import { isJavaIdentifier } from "./java-names.js";

/** A clash with no `other` is a name that Java does not allow, or that is reserved. */
export type Clash =
  | { readonly kind: "field"; readonly field: JavaField; readonly other?: JavaField }
  /** Two fields of a class take the same element, or without a `name`, both have a wildcard. */
  | { readonly kind: "element"; readonly field: JavaField; readonly other: JavaField; readonly name?: QName }
  | { readonly kind: "class"; readonly class: JavaClass; readonly other?: JavaClass }
  | { readonly kind: "class-factory"; readonly class: JavaClass; readonly other: JavaClass }
  | { readonly kind: "element-factory"; readonly element: JavaElement; readonly other: JavaElement }
  | { readonly kind: "constant"; readonly enumeration: UnnamedEnumeration }
  /** An extension adds what a restriction among its bases took away. */
  | { readonly kind: "extension"; readonly class: JavaClass };

/** The clashes come in an order of names, so that their cures do not depend on the order of the schema. */
export function findClashes(model: JavaModel): Clash[] {
  const { unnamedEnumerations } = model;
  const classes = sortedBy(
    model.classes,
    ({ name, element, definition }) =>
      `${name} ${keyOf(element?.name)} ${keyOf(definition.name)} ${statedName(definition.source?.parent)}`,
  );
  const elements = sortedBy(
    model.elements,
    ({ scope, declaration }) => `${scope?.name ?? ""} ${keyOf(declaration.name)}`,
  );
  const beans = classes.filter(({ kind }) => kind === "class");
  const wrapped = elements.filter(({ factory }) => factory);
  // Classes of one name have one factory method too, which is the same clash.
  const factoryPairs = pairsBy(beans, (each) => `${each.package} ${each.factoryName}`).filter(
    ([a, b]) => a.name !== b.name,
  );
  return [
    ...beans.flatMap(elementClashes),
    ...beans.flatMap(fieldClashes),
    ...unnamedEnumerations.flatMap((enumeration): Clash[] =>
      enumeration.isRefused ? [{ kind: "constant", enumeration }] : [],
    ),
    ...classClashes(classes),
    ...factoryPairs.map(([other, each]): Clash => ({ kind: "class-factory", class: each, other })),
    ...pairsBy(wrapped, ({ factory }) => `${factory?.package} ${factory?.name}`).map(
      ([other, element]): Clash => ({ kind: "element-factory", element, other }),
    ),
    ...beans.filter(undoesRestriction).map((each): Clash => ({ kind: "extension", class: each })),
  ];
}

function sortedBy<T>(items: readonly T[], sortKey: (item: T) => string): T[] {
  const keyed = items.map((item) => ({ item, key: sortKey(item) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

export function keyOf(name: QName | undefined): string {
  return name ? nameKey(name) : "";
}

/** Each item that has the key of an earlier one, after the first with that key. */
function pairsBy<T>(items: readonly T[], groupOf: (item: T) => string): [first: T, later: T][] {
  const firsts = new Map<string, T>();
  return items.flatMap((item): [T, T][] => {
    const first = remember(firsts, groupOf(item), () => item);
    return first === item ? [] : [[first, item]];
  });
}

/** JAXB finds a child's field by its name alone, so one of two such fields would get the children of both. */
function elementClashes({ fields }: JavaClass): Clash[] {
  const holders = fields.flatMap((field) => [
    ...field.members.map(({ declaration }) => ({ field, name: declaration.name as QName | undefined })),
    ...(field.hasWildcard ? [{ field, name: undefined }] : []),
  ]);
  const clashes: (Clash & { readonly kind: "element" })[] = [];
  for (const [{ field: other }, { field, name }] of pairsBy(holders, ({ name }) => keyOf(name))) {
    const isKnown = other === field || clashes.some((clash) => clash.field === field && clash.other === other);
    if (!isKnown) clashes.push({ kind: "element", field, other, name });
  }
  return clashes;
}

const fieldsByXmlName = memoized(({ fields }: JavaClass) =>
  sortedBy(fields, ({ use, members }) =>
    use ? `@${keyOf(use.declaration.name)}` : `<${keyOf(members.at(0)?.declaration.name)}`,
  ),
);

/** Fields of one name clash even if their getters differ. In a subclass that compiles, but one hides the other. */
function fieldClashes(owner: JavaClass): Clash[] {
  const fields = chainOf(owner, "base")
    .reverse()
    .flatMap((each) => fieldsByXmlName(each));
  const unnamed = owner.fields.filter(({ name }) => !isJavaIdentifier(name));
  return [
    ...unnamed.map((field): Clash => ({ kind: "field", field })),
    ...pairsBy(fields, ({ name }) => name).flatMap(([other, field]): Clash[] =>
      field.owner === owner ? [{ kind: "field", field, other }] : [],
    ),
  ];
}

/** Names that differ only in case clash too: in the files of macOS and Windows, and among nested classes in xjc. */
function classClashes(classes: readonly JavaClass[]): Clash[] {
  const clashes: Clash[] = [];
  for (const each of classes) {
    const { simpleName, outer } = each;
    const other = chainOf(outer, "outer").find((around) => around.simpleName === simpleName);
    const isReserved = !outer && simpleName.toLowerCase() === "objectfactory";
    if (other || isReserved || !isJavaIdentifier(simpleName)) clashes.push({ kind: "class", class: each, other });
  }
  for (const [other, each] of pairsBy(classes, ({ name }) => name.toLowerCase())) {
    if (other.outer === each.outer) clashes.push({ kind: "class", class: each, other });
  }
  return clashes;
}

/** A restriction's class keeps the fields of its base, so xjc refuses an extension of it that would need them again. */
function undoesRestriction({ definition, base }: JavaClass): boolean {
  if (!base || definition.kind !== "complex" || definition.derivation !== "extension") return false;
  const bases = complexBasesOf(definition);
  const restricted = bases.findIndex((each) => each.derivation === "restriction" && each.base !== ANY_TYPE);
  if (restricted < 0) return false;
  const added = definition.ownParticle ? leavesOf(definition.ownParticle) : [];
  const attributes = [...definition.attributeUses].filter(([key, use]) => bases[0].attributeUses.get(key) !== use);
  return bases.slice(restricted).some((each) => {
    const wildcard = each.attributeWildcard?.constraint;
    if (wildcard && attributes.some(([, use]) => allowsNamespace(wildcard, use.declaration.name.namespace)))
      return true;
    return contentOf(each).leaves.some((leaf) => added.some(({ term }) => termsOverlap(leaf.term, term)));
  });
}

function complexBasesOf(type: ComplexType): ComplexType[] {
  const bases: ComplexType[] = [];
  for (let at: TypeDefinition | undefined = type.base; at?.kind === "complex" && at !== ANY_TYPE; at = at.base) {
    bases.push(at);
  }
  return bases;
}

function termsOverlap(a: LeafTerm, b: LeafTerm): boolean {
  if (a.kind === "element") return b.kind === "element" ? sameName(a.name, b.name) : termsOverlap(b, a);
  if (b.kind === "element") return allowsNamespace(a.constraint, b.name.namespace);
  return namespacesOverlap(a.constraint, b.constraint);
}
