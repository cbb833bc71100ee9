// The cures that give something another name. Of two things with one name, a fixed precedence says which keeps it, so
// that the order of the schema does not matter. A name that the user chose is never changed.
import { remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { nameKey, type QName } from "../../support/qname.js";
import type { XmlElement } from "../../xml/tree.js";
import { namespaceWord } from "../identifiers.js";
import { type Clash, keyOf } from "./clashes.js";
import type { XjcCure } from "./cures.js";
import { customisation, statedName } from "./customisations.js";
import { classLabel, describeClash, elementLabel, fieldLabel } from "./describe.js";
import {
  chainOf,
  type JavaClass,
  type JavaElement,
  type JavaField,
  type JavaModel,
  relativesIn,
} from "./java-model.js";
import { isJavaIdentifier } from "./java-names.js";
import { sourcesOf } from "./particles.js";

/** The first of `wanted`, `wanted2`, `wanted3`… that `taken` lacks in lower case. It is added to `taken`. */
export function takeName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
  taken.add(name.toLowerCase());
  return name;
}

/** The party that gives up its name: the one with the higher first rank that differs, or else the lower `key`. */
function loserOf<T>(
  parties: readonly T[],
  ranks: (party: T) => (number | boolean)[],
  key: (party: T) => string,
): T | undefined {
  const byRank = (a: T, b: T): number =>
    ranks(b)
      .map((rank, at) => Number(rank) - Number(ranks(a)[at]))
      .find(Boolean) ?? 0;
  return parties.toSorted((a, b) => byRank(a, b) || compareText(key(a), key(b))).at(0);
}

/** A word for the namespace of `own`, if that is what sets it apart from `other`. */
function namespacePrefix(own: QName | undefined, other: QName | undefined): string | undefined {
  if (!own?.namespace || !other || own.namespace === other.namespace) return undefined;
  return namespaceWord(own.namespace).replace(/^XML$/, "Xml");
}

export function nameFields(model: JavaModel, clashes: readonly Clash[]): XjcCure[] {
  const { customisations } = model;
  const relativesOf = relativesIn(model);
  const takenIn = new Map<JavaClass, Set<string>>();
  const named = new Map<XmlElement, string>();
  const termOf = ({ path, kind }: JavaField) => (kind === "elements" ? path.at(-1)?.term : undefined);
  const xmlNameOf = (field: JavaField): QName | undefined => {
    const term = termOf(field);
    return term?.kind === "element" ? term.name : field.use?.declaration.name;
  };
  const isFree = ({ source, use, path }: JavaField): boolean => {
    const declaration = use?.declaration.source ?? path.slice(-1).flatMap(sourcesOf)[1];
    if (!source || customisations.isStated("property", source)) return false;
    return customisations.propertySetting("name", declaration === source ? undefined : declaration) === undefined;
  };
  const ranks = (field: JavaField): (number | boolean)[] => [
    customisations.propertyName(field.source) !== undefined,
    chainOf(field.owner, "base").length,
    field.kind === "attribute",
    field.kind === "elements" && termOf(field)?.kind !== "element",
    field.kind === "elements",
    Boolean(xmlNameOf(field)?.namespace),
    xmlNameOf(field)?.local !== field.name,
  ];
  return clashes.flatMap((clash): XjcCure[] => {
    if (clash.kind !== "field") return [];
    const parties = clash.other ? [clash.field, clash.other] : [clash.field];
    const field = loserOf(parties.filter(isFree), ranks, (each) => keyOf(xmlNameOf(each)));
    if (!field?.source) return [];
    const other = parties.find((each) => each !== field);
    const prefix = other?.kind === field.kind ? namespacePrefix(xmlNameOf(field), xmlNameOf(other)) : undefined;
    const suffix = field.kind === "attribute" ? "Attribute" : field.kind === "elements" ? "Element" : "Text";
    const wanted = customisations.names.fieldName(prefix ? prefix + field.property : field.property + suffix);
    const taken = remember(takenIn, field.owner, () => {
      return new Set(relativesOf(field.owner).flatMap(({ fields }) => fields.map(({ name }) => name.toLowerCase())));
    });
    const name = remember(named, field.source, () => takeName(wanted, taken));
    const remedy = `${fieldLabel(field)} is ${name}`;
    return [
      {
        source: field.source,
        customisation: customisation("property", { name }),
        problem: describeClash(clash),
        remedy,
      },
    ];
  });
}

export function nameClasses({ classes, customisations }: JavaModel, clashes: readonly Clash[]): XjcCure[] {
  const taken = new Map<JavaClass | string, Set<string>>();
  const named = new Map<XmlElement, string>();
  const kindOf = ({ kind }: JavaClass): string => (kind === "enum" ? "typesafeEnumClass" : "class");
  const xmlNameOf = ({ element, definition }: JavaClass): QName | undefined => element?.name ?? definition.name;
  const localOf = (each: JavaClass): string => xmlNameOf(each)?.local ?? statedName(each.source?.parent) ?? "";
  const isFree = (each: JavaClass): boolean =>
    each.source !== undefined && !customisations.isStated(kindOf(each), each.source);
  const ranks = (each: JavaClass): (number | boolean)[] => [
    chainOf(each, "outer").length,
    each.kind === "enum",
    !each.element,
    localOf(each) !== each.simpleName,
  ];
  return clashes.flatMap((clash): XjcCure[] => {
    if (clash.kind !== "class") return [];
    const parties = clash.other ? [clash.class, clash.other] : [clash.class];
    const own = loserOf(parties.filter(isFree), ranks, (each) => `${localOf(each)} ${keyOf(xmlNameOf(each))}`);
    if (!own?.source) return [];
    const other = parties.find((each) => each !== own);
    const prefix = other && namespacePrefix(xmlNameOf(own), xmlNameOf(other));
    const suffix = own.kind === "enum" ? "Enum" : own.element ? "Element" : "Type";
    const stem = isJavaIdentifier(own.simpleName) ? own.simpleName : `X${own.simpleName}`;
    const wanted = prefix ? prefix + stem : stem === own.simpleName ? stem + suffix : stem;
    const neighbours = remember(taken, own.outer ?? own.package, () => {
      const siblings = classes.filter((each) => each.outer === own.outer && each.package === own.package);
      return new Set([...siblings, ...chainOf(own.outer, "outer")].map(({ simpleName }) => simpleName.toLowerCase()));
    });
    const name = remember(named, own.source, () => takeName(wanted, neighbours));
    const members = customisations.find(kindOf(own), own.source)?.children;
    const remedy = `${classLabel(own)} is ${name}`;
    return [
      {
        source: own.source,
        customisation: customisation(kindOf(own), { name }, members),
        problem: describeClash(clash),
        remedy,
      },
    ];
  });
}

export function nameFactories({ classes, elements, customisations }: JavaModel, clashes: readonly Clash[]): XjcCure[] {
  const taken = new Set(
    [...classes.map((each) => each.factoryName), ...elements.map(({ factory }) => factory?.name ?? "")].map((name) =>
      name.toLowerCase(),
    ),
  );
  const isFree = (source: XmlElement | undefined): boolean =>
    source !== undefined && !customisations.isStated("factoryMethod", source);
  const cure = (clash: Clash, source: XmlElement | undefined, label: string, wanted: string): XjcCure[] => {
    const name = takeName(wanted, taken);
    const asked = customisation("factoryMethod", { name });
    return source
      ? [{ source, customisation: asked, problem: describeClash(clash), remedy: `${label} has create${name}` }]
      : [];
  };
  // No name that xjc makes has an underscore between words, so `Order_Line` is free where `OrderLine` is taken.
  const renameClass = (clash: Clash, parties: readonly JavaClass[]): XjcCure[] => {
    const own = loserOf(
      parties.filter(({ source }) => isFree(source)),
      (each) => [chainOf(each, "outer").length],
      ({ name }) => name,
    );
    const names = chainOf(own, "outer").map(({ simpleName }) => simpleName);
    return own ? cure(clash, own.source, own.name, own.outer ? names.reverse().join("_") : `${own.simpleName}_`) : [];
  };
  const ofClasses = clashes.flatMap((clash) =>
    clash.kind === "class-factory" ? renameClass(clash, [clash.class, clash.other]) : [],
  );
  if (ofClasses.length > 0) return ofClasses;

  // A local element of a named group has a method for each class that uses it, and one name would not do for all.
  const methods = new Map<XmlElement | undefined, number>();
  for (const { declaration } of elements) methods.set(declaration.source, (methods.get(declaration.source) ?? 0) + 1);
  const isOwn = ({ declaration: { source }, scope }: JavaElement): boolean =>
    isFree(source) && (!scope || methods.get(source) === 1);
  return clashes.flatMap((clash) => {
    if (clash.kind !== "element-factory") return [];
    const parties = [clash.element, clash.other];
    const ranks = ({ scope, declaration }: JavaElement) => [
      chainOf(scope, "outer").length,
      /[-._]/.test(declaration.name.local),
      declaration.type.kind === "simple",
    ];
    const own = loserOf(parties.filter(isOwn), ranks, ({ declaration }) => nameKey(declaration.name));
    if (own) return cure(clash, own.declaration.source, elementLabel(own), `${own.factory?.name}Element`);
    return clash.element.scope === clash.other.scope
      ? []
      : renameClass(
          clash,
          parties.flatMap(({ scope }) => scope ?? []),
        );
  });
}
