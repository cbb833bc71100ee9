// Recognises what XSD 1.1 adds to the syntax. That decides the version where the user names none, and lets an error
// under XSD 1.0 say "needs XSD 1.1" rather than "not allowed".
import { applyWhiteSpace } from "../../datatypes/index.js";
import { findBuiltinType } from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { type QName, VERSIONING_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, childElements, expandName, type XmlAttribute, type XmlElement } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import { failedCondition } from "./conditions.js";
import { tokensOf } from "./node.js";

const NEW_ELEMENTS = [
  "assert",
  "assertion",
  "alternative",
  "openContent",
  "defaultOpenContent",
  "override",
  "explicitTimezone",
];
/** The elements of XSD 1.0 that only XSD 1.1 allows inside an `xs:all`. */
const NEW_IN_ALL = ["any", "group"];
/** Each entry is `element/attribute`. */
const NEW_ATTRIBUTES = [
  "schema/defaultAttributes",
  "schema/xpathDefaultNamespace",
  "selector/xpathDefaultNamespace",
  "field/xpathDefaultNamespace",
  "complexType/defaultAttributesApply",
  "attribute/inheritable",
  "attribute/targetNamespace",
  "element/targetNamespace",
  "any/notNamespace",
  "any/notQName",
  "anyAttribute/notNamespace",
  "anyAttribute/notQName",
  "unique/ref",
  "key/ref",
  "keyref/ref",
];
const TYPE_ATTRIBUTES = ["type", "base", "itemType", "memberTypes"];

export function isNewElement({ local, parent }: XmlElement): boolean {
  return NEW_ELEMENTS.includes(local) || (parent?.local === "all" && NEW_IN_ALL.includes(local));
}

export function isNewAttribute(element: XmlElement, attribute: XmlAttribute): boolean {
  return attribute.namespace === "" && NEW_ATTRIBUTES.includes(`${element.local}/${attribute.local}`);
}

export function isNewType(name: QName | undefined): boolean {
  return name !== undefined && findBuiltinType(name, "1.1") !== undefined && !findBuiltinType(name, "1.0");
}

/** version-hints.ts adds the way out. */
export function refuseNewConstruct(problems: Problems, at: SourceRange, construct: string): void {
  problems.error(at, "needs-xsd-1.1", `${construct} needs XSD 1.1, but the schema is read as XSD 1.0`);
}

/** Whether an `xs:schema` element says vc:minVersion="1.1". */
export function asksForXsd11(root: XmlElement): boolean {
  return Number(attributeValue(root, "minVersion", VERSIONING_NAMESPACE)) === 1.1;
}

/** Whether a schema document has an element, attribute or type of XSD 1.1 that a 1.0 processor is not told to skip. */
export function usesXsd11(root: XmlElement): boolean {
  const pending = [root];
  for (const element of pending) {
    const { namespace, local, attributes } = element;
    if (namespace !== XSD_NAMESPACE || local === "annotation" || failedCondition(element, "1.0")) continue;
    if (NEW_ELEMENTS.includes(local)) return true;
    if (attributes.some((each) => isNewAttribute(element, each) || namesNewType(element, each))) return true;
    for (const child of childElements(element)) pending.push(child);
  }
  return false;
}

export function namesNewType(element: XmlElement, { namespace, local, value }: XmlAttribute): boolean {
  if (namespace !== "" || !TYPE_ATTRIBUTES.includes(local)) return false;
  return tokensOf(applyWhiteSpace("collapse", value)).some((written) => isNewType(expandName(element, written)));
}
