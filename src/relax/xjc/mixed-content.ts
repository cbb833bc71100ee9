// Makes room for the typed views of mixed content.
//
// xjc refuses injected code on a mixed type: it also hands the customisation to the `content` property, where no
// plug-in takes it. So the type gets an empty, abstract base type, whose class has the views:
//
//   <xs:complexType name="Remark" mixed="true">… extension base="Remark.views" …</xs:complexType>
//   <xs:complexType name="Remark.views" abstract="true"/>
//
// xjc keeps the base of a mixed type only under the global binding `generateMixedExtensions`. The same binding makes it
// keep the elements that an extension adds to a mixed type, so it is also switched on for those.
import { bindForXjc, type JavaClass, needsViewHost } from "../../model/index.js";
import { enclosingDefinition } from "../../model/relaxation/index.js";
import { ANY_TYPE, type Schema } from "../../schema/index.js";
import { nameKey, type QName, XSD_NAMESPACE } from "../../support/qname.js";
import { detachElement, insertElement, insertLinesAfter, setAttribute, setName } from "../../xml/edit/index.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { FreshNames, lastComposition, nameOf, replacesAnother, schemaAround } from "../group-copy.js";
import { setReference } from "../references.js";
import { type EditableElement, xsdElement } from "../schema-editor.js";

/**
 * Edits the schema for `generateMixedExtensions`. Gives the new base types by `nameKey`, or nothing if the schema has
 * no need of that binding, or its user has decided against it.
 */
export function prepareMixedContent(schema: Schema, edit: EditableElement, jakarta: boolean): Set<string> | undefined {
  if (!schema.documents.some(({ xml }) => xml.text.includes("mixed"))) return undefined;
  const model = bindForXjc(schema, { jakarta, mixedExtensions: true });
  const { classes, customisations } = model;
  if (!customisations.bindsMixedExtensions) return undefined;
  const needy = classes.filter((each) => needsViewHost(model, each));
  if (needy.length === 0 && !classes.some(({ fields }) => fields.some(({ kind }) => kind === "mixed-extension")))
    return undefined;

  const stated = customisations.global?.source && edit(customisations.global.source);
  if (stated) setAttribute(stated, "generateMixedExtensions", "true");
  const names = new FreshNames(schema);
  const hosts = new Set<string>();
  for (const owner of needy) {
    const host = addViewHost(owner, names, edit);
    if (host) hosts.add(nameKey(host));
  }
  // JAXB refuses a plain text field in a subclass, or under one that adds elements. An empty sequence makes it a list.
  const bases = new Set(classes.map(({ base }) => base));
  for (const each of classes) {
    const { definition, fields } = each;
    const isMixed = definition.kind === "complex" && definition.content.variety === "mixed";
    if (!isMixed || !fields.some(({ kind }) => kind === "text") || !(each.base || bases.has(each))) continue;
    const body = definition.source && edit(derivationIn(definition.source) ?? definition.source);
    if (body)
      insertElement(
        xsdElement("sequence", body),
        body,
        childElements(body).find(({ local }) => local !== "annotation"),
      );
  }
  return hosts;
}

/** Puts a new abstract type between a mixed type and its base. Gives its name, unless the type cannot be edited. */
function addViewHost(
  { definition, simpleName }: JavaClass,
  names: FreshNames,
  edit: EditableElement,
): QName | undefined {
  const { source, base } = definition;
  // A redefinition must extend its original, and nothing else.
  if (!source || replacesAnother(source) || childElements(source).some(({ fromEntity }) => fromEntity))
    return undefined;
  const top = enclosingDefinition(source);
  const [type, anchor] = [edit(source), edit(replacesAnother(top) ? lastComposition(schemaAround(top)) : top)];
  if (!type || !anchor) return undefined;
  const namespace = attributeValue(schemaAround(source), "targetNamespace")?.trim() ?? definition.name?.namespace ?? "";
  const name = { namespace, local: names.basedOn(nameOf(source) || simpleName, "views") };

  const host = xsdElement("complexType", anchor);
  setAttribute(host, "name", name.local);
  setAttribute(host, "abstract", "true");
  insertLinesAfter(host, anchor);
  if (base?.kind === "complex" && base !== ANY_TYPE && base.name) {
    if (base.content.variety === "mixed") setAttribute(host, "mixed", "true");
    setReference(addExtension(host), "base", base.name, top.parent ?? top);
  }
  const extension = derivationIn(type) ?? addExtension(type);
  setName(extension, { namespace: XSD_NAMESPACE, local: "extension" });
  setReference(extension, "base", name, derivationIn(source) ?? source);
  return name;
}

function derivationIn(type: XmlElement): XmlElement | undefined {
  const wrapper = childElements(type).find(({ local }) => local === "complexContent");
  return wrapper && childElements(wrapper).find(({ local }) => local !== "annotation");
}

/** Moves the content and the attributes of a type into a new `xs:extension`. */
function addExtension(type: XmlElement): XmlElement {
  const [wrapper, extension] = [xsdElement("complexContent", type), xsdElement("extension", type)];
  const parts = childElements(type).filter(({ local }) => local !== "annotation");
  insertElement(wrapper, type);
  insertElement(extension, wrapper);
  for (const part of parts) {
    detachElement(part);
    insertElement(part, extension);
  }
  return extension;
}
