// Predicts the names that JAXB gives to properties. Its compiler, xjc, refuses a class in which two get the same name.
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";

const JAXB_NAMESPACES = new Set(["http://java.sun.com/xml/ns/jaxb", "https://jakarta.ee/xml/ns/jaxb"]);

/** The `jaxb:property` customisation in the `xs:annotation` of an element of a schema document. */
export function jaxbPropertyOf(source: XmlElement | undefined): XmlElement | undefined {
  return (source ? childElements(source) : [])
    .filter(({ local }) => local === "annotation")
    .flatMap(childElements)
    .flatMap(childElements)
    .find(({ namespace, local }) => local === "property" && JAXB_NAMESPACES.has(namespace));
}

/**
 * The property name for an element or attribute: `OrderId` for both `order-id` and `orderId`.
 * @param sources the reference and the declaration; a `jaxb:property` on either one renames the property
 */
export function jaxbPropertyName(local: string, ...sources: (XmlElement | undefined)[]): string {
  const custom = sources.map(jaxbPropertyOf).find((property) => property !== undefined);
  const name = (custom && attributeValue(custom, "name")) ?? local;
  return name.replace(/(?:^|[-._]+|(?<=\d))(\p{L}?)/gu, (_, initial: string) => initial.toUpperCase());
}
