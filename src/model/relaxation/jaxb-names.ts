// The name that JAXB gives to the property of one element or attribute, for checks that need no whole model.
import type { XmlElement } from "../../xml/tree.js";
import { type Customisation, statedCustomisations } from "../xjc/customisations.js";

/** The `jaxb:property` customisation in the `xs:annotation` of an element of a schema document. */
export function jaxbPropertyOf(source: XmlElement | undefined): Customisation | undefined {
  return statedCustomisations(source).find(({ kind }) => kind === "property");
}

/**
 * The property name for an element or attribute: `OrderId` for both `order-id` and `orderId`.
 * @param sources the reference and the declaration; a `jaxb:property` on either one renames the property
 */
export function jaxbPropertyName(local: string, ...sources: (XmlElement | undefined)[]): string {
  const custom = sources.map(jaxbPropertyOf).find((property) => property !== undefined);
  // Simpler than xjc's rule, and it must stay as it is: the types of `generate --relax` depend on it.
  const name = custom?.attributes.name ?? local;
  return name.replace(/(?:^|[-._]+|(?<=\d))(\p{L}?)/gu, (_, initial: string) => initial.toUpperCase());
}
