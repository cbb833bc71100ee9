// The data types of the Java that xjc generates: classes, their fields, and the methods of each ObjectFactory.
// They form a cyclic graph. Each part knows the schema element on which a customisation of it would stand.
import type { SimpleType } from "../../datatypes/index.js";
import {
  ANY_TYPE,
  type AttributeUse,
  type ElementDeclaration,
  type Particle,
  type TypeDefinition,
} from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { XmlElement } from "../../xml/tree.js";
import type { Customisations } from "./customisations.js";

export interface JavaModel {
  /** The classes and enums that xjc writes, nested ones included. */
  readonly classes: readonly JavaClass[];
  /** The global elements, then the local ones that some field holds as a `JAXBElement`. */
  readonly elements: readonly JavaElement[];
  /** The enumerations that have no enum, because a constant has no name, or the same name as another. */
  readonly unnamedEnumerations: readonly UnnamedEnumeration[];
  readonly customisations: Customisations;
}

export interface JavaClass {
  /** An "element" class extends `JAXBElement`. An "external" one is the user's own, so xjc does not write it. */
  readonly kind: "class" | "enum" | "element" | "external";
  /** In full, as in `pkg.Outer.Inner`. */
  readonly name: string;
  readonly simpleName: string;
  readonly package: string;
  readonly outer: JavaClass | undefined;
  readonly definition: TypeDefinition;
  /** The element that the class stands for. For a plain class, that is its `@XmlRootElement`. */
  readonly element: ElementDeclaration | undefined;
  /** Where a customisation of the class's name stands. */
  readonly source: XmlElement | undefined;
  /** What follows `create` in the name of its factory method. */
  readonly factoryName: string;
  readonly base: JavaClass | undefined;
  readonly fields: readonly JavaField[];
  /** The constants of an enum, by their XML value. */
  readonly constants?: ReadonlyMap<string, string>;
  /** Children that the type adds and xjc leaves out, because a base class has all its content in one field. */
  readonly droppedParticle?: Particle;
}

export type JavaType =
  | { readonly kind: "generated"; readonly class: JavaClass }
  /** A class of the JDK or of the user, by its full name. A primitive is named by its box. */
  | { readonly kind: "library"; readonly name: string }
  | { readonly kind: "list"; readonly item: JavaType };

/** How the text of an attribute, or the content of an element, is held. */
export interface JavaValue {
  readonly type: JavaType;
  /** Whether an `XmlAdapter` converts it, as one does to collapse the white space of an xs:token. */
  readonly isAdapted?: boolean;
  /** Whether it is an xs:ID or an xs:IDREF. */
  readonly isIdentity?: boolean;
}

export interface JavaElement {
  readonly declaration: ElementDeclaration;
  readonly value: JavaValue;
  /** The class whose field holds a local element. */
  readonly scope: JavaClass | undefined;
  /** The package and name of the method that wraps a value in a `JAXBElement`. A root class needs none. */
  readonly factory: { readonly package: string; readonly name: string } | undefined;
}

export interface JavaField {
  /**
   * A "catch-all" field has all the children of a type in which two would get the same property name.
   * A "mixed-extension" field stays empty. It tells JAXB which elements the inherited "mixed" field may have here.
   */
  readonly kind: "attribute" | "anyAttribute" | "text" | "elements" | "mixed" | "mixed-extension" | "catch-all";
  readonly name: string;
  /** What follows `get` in the name of its getter. */
  readonly property: string;
  readonly owner: JavaClass;
  /** Where a `jaxb:property` for the field stands. Absent if none can rename it. */
  readonly source: XmlElement | undefined;
  readonly min: number;
  readonly max: number;
  /** For an attribute or a text. */
  readonly value?: JavaValue;
  readonly use?: AttributeUse;
  /** The particles from the type's own down to the one that the field stands for. */
  readonly path: readonly Particle[];
  /** For a catch-all field: the particles whose names collide. */
  readonly collisions?: readonly Pick<JavaField, "property" | "path">[];
  /** The elements that the field may hold, with the members of their substitution groups. */
  readonly members: readonly JavaElement[];
  readonly hasWildcard: boolean;
  /** Whether it is an `@XmlElementRef`, whose items carry their names. Otherwise an item's class tells its element. */
  readonly isReference: boolean;
}

export interface UnnamedEnumeration {
  readonly definition: SimpleType;
  /** The name that xjc tries for each value. */
  readonly constants: ReadonlyMap<string, string>;
  /** Whether a customisation asks for the enum, so that xjc fails. Otherwise it holds the values as strings. */
  readonly isRefused: boolean;
}

export function libraryType(name: string): JavaType {
  return { kind: "library", name };
}

/** A type as Java writes it. `nameOf` may shorten the name of a class. */
export function javaTypeText(type: JavaType, nameOf = (name: string, _?: JavaClass): string => name): string {
  if (type.kind === "list") return `${nameOf("java.util.List")}<${javaTypeText(type.item, nameOf)}>`;
  return type.kind === "generated" ? nameOf(type.class.name, type.class) : nameOf(type.name);
}

/** A class and those that it extends, or is nested in, the nearest first. */
export function chainOf(start: JavaClass | undefined, link: "base" | "outer"): JavaClass[] {
  const chain: JavaClass[] = [];
  for (let at = start; at; at = at[link]) chain.push(at);
  return chain;
}

/** Gives a function for the classes whose members share a name space with a class's: its bases and its subclasses. */
export function relativesIn({ classes }: JavaModel): (javaClass: JavaClass) => JavaClass[] {
  const subclasses = new Map<JavaClass | undefined, JavaClass[]>();
  for (const each of classes) append(subclasses, each.base, each);
  return (javaClass) => {
    const below = [javaClass];
    for (const each of below) below.push(...(subclasses.get(each) ?? []));
    return [...below, ...chainOf(javaClass.base, "base")];
  };
}

/** Whether a field holds this member in a `JAXBElement`. */
export function isWrapped({ isReference }: JavaField, { factory }: JavaElement): boolean {
  return isReference && factory !== undefined;
}

/** Whether an element can be nil and still have attributes. Only a `JAXBElement` can hold both. */
export function hasAttributesWhenNil({ nillable, type }: ElementDeclaration): boolean {
  if (!nillable || type.kind !== "complex" || type === ANY_TYPE) return false;
  return type.attributeUses.size > 0 || type.attributeWildcard !== undefined;
}

/** Whether a field is a list whose items a caller must test or unwrap. */
export function isUntypedList({ max, members, hasWildcard, isReference }: JavaField): boolean {
  return max > 1 && (members.length > 1 || hasWildcard || (isReference && members.length > 0));
}

/** Whether a field has all the children of its class, so that xjc gives a subclass no field for further ones. */
export function holdsAllContent({ kind, owner: { definition } }: JavaField): boolean {
  const isMixed = definition.kind === "complex" && definition.content.variety === "mixed";
  return kind === "catch-all" || kind === "mixed" || (kind === "text" && isMixed);
}
