// A named group that is needed both relaxed and as it was gets a copy in the same file. To be legal, the copy
// needs a name of its own, and must repeat none of the original's ids or identity constraint names.
import type { Schema } from "../schema/index.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../support/qname.js";
import { declarePrefix, detachAttribute, setAttribute } from "../xml/edit/index.js";
import { attributeValue, childElements, descendants, expandName, findAttribute, type XmlElement } from "../xml/tree.js";
import type { SchemaEditor } from "./schema-editor.js";

const CONSTRAINTS = ["unique", "key", "keyref"];

/** Makes names such as `items.relaxed` that nothing in the schema has. */
export class FreshNames {
  /** Filled on first use, since most schemas need no copy. */
  private taken: Set<string> | undefined;

  constructor(private readonly schema: Schema) {}

  basedOn(name: string, suffix = "relaxed"): string {
    this.taken ??= new Set(this.schema.documents.flatMap(({ root }) => schemaElementsIn(root).map(nameOf)));
    let fresh = `${name}.${suffix}`;
    for (let number = 2; this.taken.has(fresh); number++) fresh = `${name}.${suffix}${number}`;
    this.taken.add(fresh);
    return fresh;
  }
}

export function nameOf(definition: XmlElement): string {
  return attributeValue(definition, "name")?.trim() ?? "";
}

/** The `xs:schema` that holds a definition. In a WSDL file, that is not the root. */
export function schemaAround(definition: XmlElement): XmlElement {
  let element = definition;
  while (element.local !== "schema" && element.parent) element = element.parent;
  return element;
}

const BEFORE_DEFINITIONS = ["include", "import", "redefine", "override", "defaultOpenContent"];

/** The last include, import or the like. Definitions may only come after it. */
export function lastComposition(root: XmlElement): XmlElement {
  return childElements(root).findLast(({ local }) => BEFORE_DEFINITIONS.includes(local)) ?? root;
}

/** Whether a definition stands in an `xs:redefine` or an `xs:override`, where no new one can be put beside it. */
export function replacesAnother({ parent }: XmlElement): boolean {
  return parent?.local === "redefine" || parent?.local === "override";
}

/** A prefixed name with another local part. */
export function withLocalName(written: string, local: string): string {
  return written.slice(0, written.indexOf(":") + 1).trimStart() + local;
}

/** Names the copy, drops its ids, and renames its identity constraints (§3.11.1), which must all be unique. */
export function makeCopyDistinct(copy: SchemaEditor, definition: XmlElement, name: string, names: FreshNames): void {
  const removeId = (element: XmlElement, namespace: string): void => {
    const id = findAttribute(copy.edit(element), "id", namespace);
    if (id) detachAttribute(id);
  };
  setAttribute(copy.edit(definition), "name", name);
  const parts = schemaElementsIn(definition).filter(({ fromEntity }) => !fromEntity);
  const renamed = new Map<string, string>();
  for (const part of parts) {
    removeId(part, "");
    if (!CONSTRAINTS.includes(part.local) || findAttribute(part, "ref")) continue;
    const fresh = names.basedOn(nameOf(part));
    renamed.set(nameOf(part), fresh);
    setAttribute(copy.edit(part), "name", fresh);
  }
  const targetNamespace = attributeValue(schemaAround(definition), "targetNamespace")?.trim() ?? "";
  for (const part of parts) {
    // In XSD 1.1 a constraint may be a reference to another.
    const attribute = CONSTRAINTS.includes(part.local) && findAttribute(part, "ref") ? "ref" : "refer";
    const written = attributeValue(part, attribute)?.trim() ?? "";
    const key = expandName(part, written);
    const fresh = key?.namespace === targetNamespace ? renamed.get(key.local) : undefined;
    if (fresh) setAttribute(copy.edit(part), attribute, withLocalName(written, fresh));
  }
  for (const node of descendants(definition))
    if (node.kind === "element" && !node.fromEntity) removeId(node, XML_NAMESPACE);
  // The copy of a redefinition stands outside its redefine element, and so outside that element's prefixes.
  const inherited = replacesAnother(definition) ? (definition.parent?.declarations ?? []) : [];
  for (const { local, value } of inherited) {
    if (!definition.declarations.some((own) => own.local === local)) declarePrefix(copy.edit(definition), local, value);
  }
}

/** An element and the XSD elements in it, without the content of annotations, which is free-form. */
export function schemaElementsIn(root: XmlElement): XmlElement[] {
  const found = [root];
  for (const element of found) {
    if (element.local === "annotation") continue;
    for (const child of childElements(element)) if (child.namespace === XSD_NAMESPACE) found.push(child);
  }
  return found;
}
