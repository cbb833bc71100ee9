// The edits of one widening to the source of a schema, and the markup that they need: new elements and names in the
// prefixes that the file already uses.
import { SchemaEditor } from "../../relax/index.js";
import type { Schema, SchemaDocument } from "../../schema/index.js";
import type { Location } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { parseNameKey, type QName, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import {
  declarePrefix,
  detachAttribute,
  detachElement,
  insertElement,
  markup,
  setAttribute,
  setName,
} from "../../xml/edit/index.js";
import type { AttributeValues } from "../../xml/tags.js";
import { attributeValue, childElements, findAttribute, namespacesInScope, type XmlElement } from "../../xml/tree.js";
import { TypeNamer } from "../build/type-namer.js";

/** Something in a sample that the schema refuses, with the edits that would allow it, the narrowest first. */
export interface Misfit {
  readonly at: Location;
  readonly problem: string;
  readonly widenings: Iterable<Widening>;
}

export interface Widening {
  readonly description: string;
  /** An element in the schema file that is edited. */
  readonly near: XmlElement | undefined;
  /** May throw CannotEdit. */
  apply(source: SourceEdits): void;
}

/** The part of the schema has no markup that could be changed in this way. */
export class CannotEdit extends Error {}

export class SourceEdits {
  private readonly editors = new Map<string, SchemaEditor>();
  private readonly namer: TypeNamer;

  constructor(readonly schema: Schema) {
    this.namer = new TypeNamer(schema.types.keys());
  }

  /** The new text of each file that has changed. */
  changedTexts(): Map<string, string> {
    return new Map(Array.from(this.editors, ([file, editor]) => [file, editor.toText()]));
  }

  documentOf(element: XmlElement | undefined): SchemaDocument {
    const document = this.schema.documents.find(({ xml }) => xml === element?.sourceDocument);
    if (!document || document.builtIn || element?.fromEntity) throw new CannotEdit();
    return document;
  }

  /** The editable copy of an element of the source. */
  edit(element: XmlElement | undefined): XmlElement {
    const { xml } = this.documentOf(element);
    return remember(this.editors, xml.file, () => new SchemaEditor(xml)).edit(element as XmlElement);
  }

  /** Sets an attribute, or with `undefined` removes it. */
  set(element: XmlElement | undefined, local: string, value: string | undefined): void {
    const copy = this.edit(element);
    const attribute = findAttribute(copy, local);
    if (value !== undefined) setAttribute(copy, local, value);
    else if (attribute) detachAttribute(attribute);
  }

  /** Makes an XSD element another one, as from `xs:sequence` to `xs:all`. */
  rename(element: XmlElement | undefined, local: string): void {
    const copy = this.edit(element);
    setName(copy, { namespace: copy.namespace, local });
  }

  /** A new XSD element, with the prefix of `near`. */
  xs(
    near: XmlElement,
    local: string,
    attributes: AttributeValues = {},
    children: readonly XmlElement[] = [],
  ): XmlElement {
    const element = markup(near.prefix ? `${near.prefix}:${local}` : local, attributes);
    for (const child of children) insertElement(child, element);
    return element;
  }

  /** Puts a new element into `parent`: in front of its first child that has one of the names in `before`, or else last. */
  insert(element: XmlElement, parent: XmlElement | undefined, before: readonly string[] = []): void {
    const copy = this.edit(parent);
    insertElement(
      element,
      copy,
      childElements(copy).find(({ local }) => before.includes(local)),
    );
  }

  /** Takes an element out of its parent, with its comments, to be put elsewhere in the same file. */
  take(element: XmlElement): XmlElement {
    const copy = this.edit(element);
    detachElement(copy);
    return copy;
  }

  /** How to write a name inside `near`. A prefix is declared if none is in scope. */
  refer(near: XmlElement, name: QName): string {
    const { xml, targetNamespace } = this.documentOf(near);
    const isChameleon = name.namespace === targetNamespace && attributeValue(xml.root, "targetNamespace") === undefined;
    const namespace = isChameleon ? "" : name.namespace;
    const bindings = namespacesInScope(this.edit(near)).set("xml", XML_NAMESPACE);
    if ((bindings.get("") ?? "") === namespace) return name.local;
    if (namespace === "") throw new CannotEdit();
    let prefix = [...bindings].find(([, bound]) => bound === namespace)?.[0];
    for (let number = 1; prefix === undefined; number++) {
      if (bindings.has(`ns${number}`)) continue;
      prefix = `ns${number}`;
      declarePrefix(this.edit(xml.root), prefix, namespace);
    }
    return `${prefix}:${name.local}`;
  }

  referToBuiltin(near: XmlElement, local: string): string {
    return this.refer(near, { namespace: XSD_NAMESPACE, local });
  }

  /** A name that no type has, in the target namespace of the file of `near`. */
  freeTypeName(near: XmlElement, stem: string): QName {
    return this.namer.claim(this.documentOf(near).targetNamespace, parseNameKey(stem).local);
  }

  /** Adds a type definition to the end of the file of `near`, and returns how to refer to it there. */
  define(near: XmlElement, definition: XmlElement, name: QName): string {
    setAttribute(definition, "name", name.local, definition.attributes[0]?.local);
    this.insert(definition, this.documentOf(near).xml.root);
    return this.refer(near, name);
  }

  /** The `form` attribute that a local declaration in the file of `near` needs, to be in `namespace`. */
  formFor(near: XmlElement, kind: "element" | "attribute", namespace: string): string | undefined {
    const { xml, targetNamespace } = this.documentOf(near);
    if (namespace !== "" && namespace !== targetNamespace) throw new CannotEdit();
    const isQualified = attributeValue(xml.root, `${kind}FormDefault`)?.trim() === "qualified";
    if (targetNamespace === "" || isQualified === (namespace !== "")) return undefined;
    return isQualified ? "unqualified" : "qualified";
  }
}

/** A name as it is written in a schema, less its prefix. */
export function withoutPrefix(written: string): string {
  return written.replace(/.*:/, "");
}

/** The first child of an XSD element that has one of the names. */
export function childNamed(parent: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  return parent && childElements(parent).find(({ local }) => names.includes(local));
}

/** The element of a complex type that holds its content model and attributes: itself, or its derivation. */
export function bodyOf(source: XmlElement | undefined): XmlElement | undefined {
  return childNamed(childNamed(source, "simpleContent", "complexContent"), "extension", "restriction") ?? source;
}
