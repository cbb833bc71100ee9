// The edits that only `--to all` makes: flattening groups into an `xs:all`, adding its assertion, and marking the file.
import type { TotalAssertion } from "../model/relaxation/index.js";
import type { Schema } from "../schema/index.js";
import { VERSIONING_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";
import {
  createAttribute,
  declarePrefix,
  detachAttribute,
  detachElement,
  insertElement,
  insertLinesAfter,
  removeLines,
  removeTags,
  setAttribute,
  setAttributeValue,
  unwrapElement,
} from "../xml/edit/index.js";
import { attributeValue, childElements, findAttribute, namespacesInScope, type XmlElement } from "../xml/tree.js";
import { failedCondition } from "../xsd/syntax/conditions.js";
import { prefixFor } from "./references.js";
import { type SchemaEditor, xsdElement } from "./schema-editor.js";

const isCompositor = ({ local }: XmlElement): boolean => local === "sequence" || local === "choice";
const isAnnotation = ({ local }: XmlElement): boolean => local === "annotation";

/** A group with `maxOccurs="0"` is no part of the content model, yet an `xs:all` may not hold it. */
export function removeAbsentGroups(editor: SchemaEditor, group: XmlElement): void {
  for (const member of childElements(group)) {
    const isGroup = isCompositor(member) || member.local === "group";
    if (isGroup && Number(attributeValue(member, "maxOccurs")) === 0) removeLines(editor.edit(member));
  }
}

/** An `xs:all` cannot nest. So a group inside it loses its tags, and its annotation joins that of the `xs:all`. */
export function dissolveGroup(editor: SchemaEditor, group: XmlElement): void {
  const copy = editor.edit(group);
  const annotation = childElements(group).find(isAnnotation);
  if (annotation) hoistAnnotation(editor, annotation, group);
  if (!copy.first) removeLines(copy);
  else if (copy.declarations.length > 0) unwrapElement(copy);
  else removeTags(copy);
}

function hoistAnnotation(editor: SchemaEditor, annotation: XmlElement, group: XmlElement): void {
  let outermost = group;
  while (outermost.parent && isCompositor(outermost.parent)) outermost = outermost.parent;
  const all = editor.edit(outermost);
  const host = all.first && isAnnotation(all.first) ? all.first : undefined;
  const outer = namespacesInScope(outermost);
  for (const part of host ? childElements(annotation) : [annotation]) {
    const moved = editor.edit(part);
    detachElement(moved);
    insertElement(moved, host ?? all, host ? undefined : all.first);
    for (const [prefix, namespace] of namespacesInScope(part)) {
      if (outer.get(prefix) !== namespace) declarePrefix(moved, prefix, namespace);
    }
  }
  if (host) removeLines(editor.edit(annotation));
}

/** @param body the element that holds a type's particle and attributes. Assertions come last in it. */
export function addAssertion(editor: SchemaEditor, body: XmlElement, { test, usesXsi }: TotalAssertion): void {
  const assertion = xsdElement("assert", body);
  setAttribute(assertion, "test", test);
  if (usesXsi && namespacesInScope(body).get("xsi") !== XSI_NAMESPACE) declarePrefix(assertion, "xsi", XSI_NAMESPACE);
  insertLinesAfter(assertion, editor.edit(body).last as XmlElement);
}

/** The `xs:schema` elements that say `vc:maxVersion="1.1"`, as many editors write. XSD 1.1 would skip their files. */
export function rootsClosedToXsd11({ documents }: Schema): XmlElement[] {
  const roots = new Set(documents.map(({ root }) => root));
  return [...roots].filter(
    (root) => failedCondition(root, "1.1")?.local === "maxVersion" && !failedCondition(root, "1.0"),
  );
}

/**
 * An `xs:all` with counts is no sure sign of XSD 1.1, so each of `roots` gets `vc:minVersion="1.1"`. So does each root
 * that was closed to that version.
 */
export function moveToXsd11(
  schema: Schema,
  editors: ReadonlyMap<string, SchemaEditor>,
  roots: readonly XmlElement[],
): void {
  const closed = schema.xsdVersion === "1.1" ? [] : rootsClosedToXsd11(schema);
  for (const root of new Set([...roots, ...closed])) {
    const editor = editors.get(root.file);
    if (editor) markAsXsd11(editor, root);
  }
}

function markAsXsd11(editor: SchemaEditor, schema: XmlElement): void {
  const copy = editor.edit(schema);
  const name = { namespace: VERSIONING_NAMESPACE, local: "minVersion" };
  const attribute =
    findAttribute(copy, name.local, name.namespace) ??
    createAttribute(copy, name, prefixFor(copy, name.namespace, "vc", schema));
  if (Number(attribute.value) !== 1.1) setAttributeValue(attribute, { value: "1.1" });
  const limit = failedCondition(copy, "1.1");
  if (limit?.local === "maxVersion") detachAttribute(limit);
}
