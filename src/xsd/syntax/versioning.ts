// Recognises what XSD 1.1 adds to the syntax, so that the error can say "needs XSD 1.1" rather than "not allowed".
// Also applies conditional inclusion (XSD 1.1 Part 1 §4.2.2): an attribute such as vc:minVersion="1.1" tells a 1.0
// processor to skip an element.
import { applyWhiteSpace } from "../../datatypes/index.js";
import { findBuiltinType } from "../../schema/index.js";
import { type Diagnostic, quote, type SourceRange, warningAt } from "../../support/diagnostic.js";
import { type QName, XSD_NAMESPACE } from "../../support/qname.js";
import type { XmlAttribute, XmlElement } from "../../xml/tree.js";
import { expandName } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import { tokensOf, type XsdNode } from "./node.js";
import { FACETS } from "./schema-for-schemas.js";

const VERSIONING_NAMESPACE = "http://www.w3.org/2007/XMLSchema-versioning";
const VERSION = 1.0;

/** `all/any` means an `xs:any` inside an `xs:all`. */
const NEW_ELEMENTS = [
  "assert",
  "assertion",
  "alternative",
  "openContent",
  "defaultOpenContent",
  "override",
  "explicitTimezone",
  "all/any",
  "all/group",
];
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
const NEW_TYPES = ["anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration", "error"];

export function isNewElement({ local, parent }: XmlElement): boolean {
  return NEW_ELEMENTS.includes(local) || NEW_ELEMENTS.includes(`${parent?.local}/${local}`);
}

export function isNewAttribute(element: XmlElement, attribute: XmlAttribute): boolean {
  return NEW_ATTRIBUTES.includes(`${element.local}/${attribute.local}`);
}

export function isNewType({ namespace, local }: QName): boolean {
  return namespace === XSD_NAMESPACE && NEW_TYPES.includes(local);
}

export function refuseNewConstruct(problems: Problems, at: SourceRange, construct: string): void {
  const hint = `remove it, or mark its element vc:minVersion="1.1" (xmlns:vc="${VERSIONING_NAMESPACE}") to have it skipped`;
  problems.error(at, "needs-xsd-1.1", `${construct} needs XSD 1.1, and xmlkit reads XSD 1.0`, hint);
}

const hasType = (name: QName | undefined): boolean => name !== undefined && findBuiltinType(name) !== undefined;
const hasFacet = (name: QName | undefined): boolean =>
  name?.namespace === XSD_NAMESPACE && FACETS.some((facet) => facet === name.local);

/** The `vc:` attribute that tells a 1.0 processor to skip the element, if there is one. */
export function failedCondition(element: XmlElement): XmlAttribute | undefined {
  for (let i = 0; i < element.attributes.length; i++) {
    const attribute = element.attributes[i];
    if (attribute.namespace === VERSIONING_NAMESPACE && excludes(attribute, element)) return attribute;
  }
  return undefined;
}

/** Gives a warning if a `vc:` attribute on the root skips the whole document. */
export function whySkipped({ root }: { readonly root: XsdNode }): Diagnostic | undefined {
  const condition = failedCondition(root.source);
  if (!condition) return undefined;
  const message = `${condition.written}=${quote(condition.value)} says that this file needs XSD 1.1, and xmlkit reads XSD 1.0`;
  return warningAt(condition, "needs-xsd-1.1", message, "if it uses nothing of XSD 1.1, remove the attribute");
}

function excludes({ local, value }: XmlAttribute, element: XmlElement): boolean {
  const names = tokensOf(applyWhiteSpace("collapse", value)).map((written) => expandName(element, written));
  switch (local) {
    case "minVersion":
      return VERSION < Number.parseFloat(value);
    case "maxVersion":
      return VERSION >= Number.parseFloat(value);
    case "typeAvailable":
      return !names.every(hasType);
    case "typeUnavailable":
      return names.every(hasType);
    case "facetAvailable":
      return !names.every(hasFacet);
    case "facetUnavailable":
      return names.every(hasFacet);
    default:
      return false;
  }
}
