// Checks `targetNamespace` on a local element or attribute (XSD 1.1 Part 1, src-element.4 and src-attribute.6). It
// exists so that a restriction can repeat a local declaration of a base type from another namespace.
import { applyWhiteSpace } from "../../datatypes/index.js";
import { ANY_TYPE, findBuiltinType } from "../../schema/index.js";
import { attributeValue, expandName, type XmlElement } from "../../xml/tree.js";
import type { Problems } from "../problems.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";

export function checkLocalNamespace(node: XsdNode, documentNamespace: string, problems: Problems): void {
  const { tag, attributes, source } = node;
  const code = tag === "element" ? "src-element.4" : "src-attribute.6";
  const at = attributeRange(node, "targetNamespace");
  if (attributes.form !== undefined)
    problems.error(at, `${code}.2`, `an ${tag} cannot have both form and targetNamespace`);
  if (attributes.targetNamespace === documentNamespace || isInRestriction(source)) return;
  const message = `a local ${tag} can be in another namespace only where its type restricts one other than xs:anyType`;
  problems.error(at, `${code}.3`, message, "declare it in a schema document for that namespace, and refer to it");
}

function isInRestriction(declaration: XmlElement): boolean {
  for (let above = declaration.parent; above && above.local !== "complexType"; above = above.parent) {
    if (above.local !== "restriction") continue;
    const base = expandName(above, applyWhiteSpace("collapse", attributeValue(above, "base") ?? ""));
    return !base || findBuiltinType(base) !== ANY_TYPE;
  }
  return false;
}
