// The names that JAXB gives to properties. It refuses a class in which an element and an attribute get the same one.
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";

const BINDING_NAMESPACES = new Set(["http://java.sun.com/xml/ns/jaxb", "https://jakarta.ee/xml/ns/jaxb"]);

/** The `jaxb:property` customisation in the annotation of a schema element. */
export function customProperty(source: XmlElement | undefined): XmlElement | undefined {
  return (source ? childElements(source) : [])
    .filter(({ local }) => local === "annotation")
    .flatMap(childElements)
    .flatMap(childElements)
    .find(({ namespace, local }) => local === "property" && BINDING_NAMESPACES.has(namespace));
}

/** @param sources the use and the declaration, either of which may rename it */
export function propertyName(local: string, ...sources: (XmlElement | undefined)[]): string {
  const custom = sources.map(customProperty).find((property) => property !== undefined);
  const name = (custom && attributeValue(custom, "name")) ?? local;
  return name.replace(/(?:^|[-._]+|(?<=\d))(\p{L}?)/gu, (_, initial: string) => initial.toUpperCase());
}
