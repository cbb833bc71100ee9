// A bindings file cannot reach a schema document that only an `xs:redefine` leads to: xjc says that it is "not a part
// of this compilation". The customisations for such a document go into its copy, as annotations.
import { CODE_INJECTOR, JAKARTA_BINDINGS, JAVAX_BINDINGS } from "../../model/index.js";
import type { Schema } from "../../schema/index.js";
import { createAttribute, declarePrefix, insertElement, markup, setAttributeValue } from "../../xml/edit/index.js";
import { writtenName } from "../../xml/tags.js";
import { attributeValue, findAttribute, type XmlElement } from "../../xml/tree.js";
import { namedDocuments } from "../../xsd/index.js";
import { schemaAround } from "../group-copy.js";
import { type EditableElement, xsdElement } from "../schema-editor.js";
import { contentOf, type SchemaBinding } from "./bindings-file.js";

/** Writes the bindings that a file cannot hold into the schema. Gives the others. */
export function inlineUnreachable(
  schema: Schema,
  bindings: readonly SchemaBinding[],
  edit: EditableElement,
  jakarta: boolean,
): SchemaBinding[] {
  const reachable = new Set(namedDocuments(schema));
  for (const file of reachable) {
    const references = schema.documents.flatMap(({ xml, references }) => (xml.file === file ? references : []));
    for (const { source, file: to } of references)
      if (to !== undefined && source.local !== "redefine") reachable.add(to);
  }
  const namespace = jakarta ? JAKARTA_BINDINGS : JAVAX_BINDINGS;
  return bindings.filter((binding) => {
    const root = schemaAround(binding.source);
    if (reachable.has(root.file)) return true;
    const [target, editedRoot] = [edit(binding.source), edit(root)];
    if (!target || !editedRoot) return false;
    const annotation = target.first?.local === "annotation" ? target.first : xsdElement("annotation", target);
    if (!annotation.parent) insertElement(annotation, target, target.first);
    const prefixes = { "xmlns:jaxb": namespace, "xmlns:ci": binding.code && CODE_INJECTOR };
    insertElement(
      markup(writtenName({ prefix: annotation.prefix, local: "appinfo" }), prefixes, contentOf(binding)),
      annotation,
    );
    if (!findAttribute(editedRoot, "version", namespace))
      setJaxbAttribute(editedRoot, namespace, "version", jakarta ? "3.0" : "2.1");
    if (binding.code) {
      declarePrefix(editedRoot, "xmlkit-ci", CODE_INJECTOR);
      const stated = attributeValue(root, "extensionBindingPrefixes", namespace) ?? "";
      setJaxbAttribute(editedRoot, namespace, "extensionBindingPrefixes", `${stated} xmlkit-ci`.trim());
    }
    return false;
  });
}

function setJaxbAttribute(root: XmlElement, namespace: string, local: string, value: string): void {
  const known = findAttribute(root, local, namespace);
  if (!known) declarePrefix(root, "xmlkit-jaxb", namespace);
  setAttributeValue(known ?? createAttribute(root, { namespace, local }, "xmlkit-jaxb"), { value });
}
