// Gives a declaration or a derivation another type.
import { BOUND_FACETS, DIGIT_FACETS, LENGTH_FACETS } from "../../datatypes/index.js";
import {
  blockedFor,
  contentOf,
  isDerivedFrom,
  type Schema,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { sameName } from "../../support/qname.js";
import { attributeValue, type XmlElement } from "../../xml/tree.js";
import { candidateNames } from "../build/type-namer.js";
import { CannotEdit, childNamed, type SourceEdits, type Widening } from "./source-edits.js";
import type { Visit } from "./visits.js";

/** Where a schema states a type: in an attribute such as `type` or `base`, or in a definition inside the element. */
export interface TypeSite {
  /** There are several where a content model declares one name twice, since both must have the same type. */
  readonly elements: readonly (XmlElement | undefined)[];
  readonly attribute: string;
}

/** The type that a site had: a name as it is written there, or a definition that has been taken out. */
export type FormerType = string | XmlElement;

/** The source of an element's declaration, and of the other declarations of that name in its parent. */
function declarationsOf({ declaration, outer }: Visit): (XmlElement | undefined)[] {
  const terms = outer && declaration.scope === "local" ? contentOf(outer).leaves.map(({ term }) => term) : [];
  const twins = terms.filter((term) => term.kind === "element" && sameName(term.name, declaration.name));
  return [...new Set([declaration, ...twins].map(({ source }) => source))];
}

/** Where the type of an element is stated. */
export function siteOf(visit: Visit): TypeSite {
  return { elements: declarationsOf(visit), attribute: "type" };
}

/**
 * Where documents may name a restriction of an element's simple type in `xsi:type`, a complex type would refuse them.
 * The only type with attributes or children from which those restrictions still derive is xs:anyType.
 */
export function widenToAnyType(visit: Visit, { types }: Schema): Widening | undefined {
  const { declaration, type, element } = visit;
  const isSubtype = (each: TypeDefinition): boolean =>
    each !== type && isDerivedFrom(each, type, blockedFor(declaration));
  const subtype = type.kind === "simple" && type === declaration.type ? [...types.values()].find(isSubtype) : undefined;
  if (!subtype) return undefined;
  const description = `<${element.name.local}> may now hold anything, since a narrower type would refuse xsi:type="${typeLabel(subtype)}"`;
  const apply = (source: SourceEdits): void => {
    for (const each of declarationsOf(visit)) {
      source.set(each, "type", each && source.referToBuiltin(each, "anyType"));
    }
  };
  return { description, near: declaration.source, apply };
}

/** Replaces the type at a site with the definition that `make` builds. It is written in place where XSD allows that. */
export function retype(
  source: SourceEdits,
  { elements, attribute }: TypeSite,
  make: (near: XmlElement, former: () => FormerType) => XmlElement,
): void {
  const [near] = elements;
  if (!near || elements.some((element) => element?.sourceDocument !== near.sourceDocument)) throw new CannotEdit();
  const inline = childNamed(near, "simpleType");
  const taken = inline && source.take(inline);
  const definition = make(near, () => {
    const former = taken ?? attributeValue(near, attribute);
    if (former === undefined) throw new CannotEdit();
    return former;
  });
  if (elements.length === 1 && near.parent?.local !== "simpleContent") {
    source.set(near, attribute, undefined);
    source.insert(definition, near, ["alternative", "unique", "key", "keyref", ...FACETS]);
    return;
  }
  const name = nameDefinition(source, near, definition);
  for (const element of elements) source.set(element, attribute, name);
}

const FACETS = [...BOUND_FACETS, ...LENGTH_FACETS, ...DIGIT_FACETS, "pattern", "enumeration", "whiteSpace"];

/** Makes a definition global, under a name after the nearest named element around `near`. Returns the reference to it. */
export function nameDefinition(source: SourceEdits, near: XmlElement, definition: XmlElement): string {
  let owner: XmlElement | undefined = near;
  while (owner && attributeValue(owner, "name") === undefined) owner = owner.parent;
  const [stem] = candidateNames("Type", `${(owner && attributeValue(owner, "name")) ?? ""}-value`, undefined);
  return source.define(near, definition, source.freeTypeName(near, stem));
}

/** The types that an element may have: the named ones, and those of all global and local elements. */
export function elementTypesOf({ types, elements }: Schema): Set<TypeDefinition> {
  const found = new Set([...types.values(), ...Array.from(elements.values(), ({ type }) => type)]);
  for (const type of found) {
    for (const { term } of contentOf(type).leaves) if (term.kind === "element") found.add(term.type);
  }
  return found;
}
