// What must differ between a named group and its copy in the same file.
import type { Schema } from "../schema/index.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../support/qname.js";
import type { SourceEditor } from "../xml/edit.js";
import { attributeValue, childElements, descendants, findAttribute, type XmlElement } from "../xml/tree.js";
import { expandName } from "../xsd/syntax/node.js";

/** Names such as `items.relaxed` that nothing in the schema has. */
export class FreshNames {
  private taken: Set<string | undefined> | undefined;

  constructor(private readonly schema: Schema) {}

  after(name: string): string {
    this.taken ??= new Set(
      this.schema.documents.flatMap(({ xml }) =>
        schemaElementsIn(xml.root).map((each) => attributeValue(each, "name")?.trim()),
      ),
    );
    let fresh = `${name}.relaxed`;
    for (let number = 2; this.taken.has(fresh); number++) fresh = `${name}.relaxed${number}`;
    this.taken.add(fresh);
    return fresh;
  }
}

/** A prefixed name with another local part. */
export function withLocalName(written: string, local: string): string {
  return written.slice(0, written.indexOf(":") + 1).trimStart() + local;
}

/** Names the copy, drops its ids, and renames its identity constraints (§3.11.1), which must all be unique. */
export function makeCopyDistinct(copy: SourceEditor, definition: XmlElement, name: string, names: FreshNames): void {
  copy.setAttribute(definition, "name", name);
  const parts = schemaElementsIn(definition).filter(({ fromEntity }) => !fromEntity);
  const renamed = new Map<string, string>();
  for (const part of parts) {
    const id = findAttribute(part, "id");
    if (id) copy.removeAttribute(id);
    if (part.local !== "unique" && part.local !== "key" && part.local !== "keyref") continue;
    const original = attributeValue(part, "name")?.trim() ?? "";
    const fresh = names.after(original);
    renamed.set(original, fresh);
    copy.setAttribute(part, "name", fresh);
  }
  const home = attributeValue(copy.document.root, "targetNamespace")?.trim() ?? "";
  for (const part of parts) {
    const written = attributeValue(part, "refer")?.trim() ?? "";
    const key = expandName(part, written);
    const fresh = key?.namespace === home ? renamed.get(key.local) : undefined;
    if (fresh) copy.setAttribute(part, "refer", withLocalName(written, fresh));
  }
  for (const node of descendants(definition)) {
    const id = node.kind === "element" && !node.fromEntity ? findAttribute(node, "id", XML_NAMESPACE) : undefined;
    if (id) copy.removeAttribute(id);
  }
  // The copy of a redefinition stands outside its redefine element, and so outside that element's prefixes.
  for (const { written, local, value } of definition.parent?.local === "redefine"
    ? definition.parent.declarations
    : []) {
    if (!definition.declarations.some((own) => own.local === local)) copy.addAttribute(definition, written, value);
  }
}

/** Without what annotations hold, which is free-form. */
function schemaElementsIn(root: XmlElement): XmlElement[] {
  const found = [root];
  for (const element of found) {
    if (element.local === "annotation") continue;
    for (const child of childElements(element)) if (child.namespace === XSD_NAMESPACE) found.push(child);
  }
  return found;
}
