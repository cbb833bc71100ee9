// Conditional inclusion (XSD 1.1 Part 1 §4.2.2): an attribute such as vc:minVersion="1.1" tells a processor of another
// version to skip an element.
import { applyWhiteSpace, builtin, isValid, type XsdVersion } from "../../datatypes/index.js";
import { findBuiltinType } from "../../schema/index.js";
import { type Diagnostic, quote, warningAt } from "../../support/diagnostic.js";
import { type QName, VERSIONING_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import { expandName, type XmlAttribute, type XmlElement } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import { QNAMES } from "./attribute-types.js";
import { tokensOf, type XsdNode } from "./node.js";
import { facetsOf } from "./schema-for-schemas-1.1.js";

/** The `vc:` attribute that tells a processor of this version to skip the element, if there is one. */
export function failedCondition(element: XmlElement, version: XsdVersion): XmlAttribute | undefined {
  for (let i = 0; i < element.attributes.length; i++) {
    const attribute = element.attributes[i];
    if (attribute.namespace === VERSIONING_NAMESPACE && excludes(attribute, element, version)) return attribute;
  }
  return undefined;
}

/** Gives a warning if a `vc:` attribute on the root skips the whole document. */
export function whySkipped({ root }: { readonly root: XsdNode }, version: XsdVersion): Diagnostic | undefined {
  const condition = failedCondition(root.source, version);
  if (!condition) return undefined;
  const says = `${condition.written}=${quote(condition.value)} says that this file`;
  if (version === "1.0" && !failedCondition(root.source, "1.1")) {
    return warningAt(condition, "needs-xsd-1.1", `${says} needs XSD 1.1, but it is read as XSD 1.0`);
  }
  const hint = failedCondition(root.source, "1.0") ? "if it is, remove the attribute" : "use --xsd-version 1.0";
  return warningAt(condition, "other-xsd-version", `${says} is not for XSD ${version}`, hint);
}

/** XSD 1.1's src-cip: a version is a decimal, and the other conditions list names. */
export function checkConditions(element: XmlElement, problems: Problems): void {
  for (const attribute of element.attributes) {
    const { namespace, local, written } = attribute;
    if (namespace !== VERSIONING_NAMESPACE) continue;
    const value = applyWhiteSpace("collapse", attribute.value);
    const refuse = (expected: string): void =>
      problems.error(attribute, "src-cip", `${quote(value)} is not a valid ${written}; expected ${expected}`);
    if (local === "minVersion" || local === "maxVersion") {
      if (!isValid(builtin("decimal"), value)) refuse("a number, such as 1.1");
    } else if (!/^(type|facet)(Available|Unavailable)$/.test(local)) {
      problems.warning(attribute, "src-cip", `${written} is not a condition that XSD 1.1 defines, so it has no effect`);
    } else if (!QNAMES.accepts(value) || tokensOf(value).some((name) => !expandName(element, name))) {
      refuse("names whose prefixes are declared");
    }
  }
}

function excludes({ local, value }: XmlAttribute, element: XmlElement, version: XsdVersion): boolean {
  const names = tokensOf(applyWhiteSpace("collapse", value)).map((written) => expandName(element, written));
  const hasType = (name: QName | undefined): boolean => !!name && findBuiltinType(name, version) !== undefined;
  const hasFacet = (name: QName | undefined): boolean =>
    name?.namespace === XSD_NAMESPACE && facetsOf(version).some((facet) => facet === name.local);
  switch (local) {
    case "minVersion":
      return Number(version) < Number.parseFloat(value);
    case "maxVersion":
      return Number(version) >= Number.parseFloat(value);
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
