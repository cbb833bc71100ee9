// Cures the one clash of factory methods that no binding can.
//
// A local element of a named group has a factory method for each class that uses the group, and a `jaxb:factoryMethod`
// would give them all one name. So if two such elements clash, as `w:r` and `m:r` do in WordprocessingML, one of them
// becomes a global element. That has a single method, which can be renamed.
import { type CuredModel, describeClash } from "../../model/index.js";
import { enclosingDefinition } from "../../model/relaxation/index.js";
import type { ElementDeclaration, Schema } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import {
  copyTree,
  declarePrefix,
  detachAttribute,
  insertElement,
  insertLinesAfter,
  removeElement,
  setAttribute,
} from "../../xml/edit/index.js";
import { attributeValue, findAttribute, namespacesInScope, type XmlElement } from "../../xml/tree.js";
import { schemaAround } from "../group-copy.js";
import { setReference } from "../references.js";
import { type EditableElement, type SourceFix, xsdElement } from "../schema-editor.js";

export function makeSharedElementsGlobal(schema: Schema, { clashes }: CuredModel, edit: EditableElement): SourceFix[] {
  const promoted = new Map<string, ElementDeclaration>();
  const canBeGlobal = ({ scope, name, source }: ElementDeclaration): boolean => {
    if (scope === "global" || !source || source.fromEntity || enclosingDefinition(source).parent?.local !== "schema")
      return false;
    const isFree = !schema.elements.has(nameKey(name)) && !promoted.has(nameKey(name));
    return isFree && name.namespace === (attributeValue(schemaAround(source), "targetNamespace")?.trim() ?? "");
  };
  return clashes.flatMap((clash) => {
    if (clash.kind !== "element-factory") return [];
    const parties = [clash.element.declaration, clash.other.declaration];
    const isCured = parties.some((party) => promoted.get(nameKey(party.name)) === party);
    const element = isCured ? undefined : parties.find(canBeGlobal);
    if (!element?.source || !promote(element, element.source, edit)) return [];
    promoted.set(nameKey(element.name), element);
    return {
      source: element.source,
      problem: describeClash(clash),
      remedy: `<${element.name.local}> is a global element`,
    };
  });
}

function promote({ name }: ElementDeclaration, source: XmlElement, edit: EditableElement): boolean {
  const [local, anchor] = [edit(source), edit(enclosingDefinition(source))];
  const global = copyTree(source).get(source);
  if (!local?.parent || !anchor || !global || !source.parent) return false;
  const reference = xsdElement("element", local.parent);
  setReference(reference, "ref", name, source.parent);
  for (const attributeName of ["minOccurs", "maxOccurs", "form"]) {
    const attribute = findAttribute(global, attributeName);
    if (attribute && attributeName !== "form") setAttribute(reference, attributeName, attribute.value);
    if (attribute) detachAttribute(attribute);
  }
  const outside = namespacesInScope(schemaAround(source));
  for (const [prefix, namespace] of namespacesInScope(source)) {
    if (outside.get(prefix) !== namespace) declarePrefix(global, prefix, namespace);
  }
  insertElement(reference, local.parent, local);
  removeElement(local);
  insertLinesAfter(global, anchor);
  return true;
}
