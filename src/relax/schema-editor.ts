// Edits a schema document without changing the loaded schema. The first edit copies the document's tree, and callers
// reach the copy of an element through `edit`.
import type { Schema } from "../schema/index.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { copyTree, createElement, printDocument } from "../xml/edit/index.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";

export class SchemaEditor {
  private copies: ReadonlyMap<XmlElement, XmlElement> | undefined;

  /** @param root the part of the document to copy */
  constructor(
    readonly document: XmlDocument,
    private readonly root = document.root,
  ) {}

  get isChanged(): boolean {
    return this.copies?.get(this.root)?.dirty === true;
  }

  /** The editable copy of an element. Throws for an element from an entity, which has no markup of its own. */
  edit(element: XmlElement): XmlElement {
    if (!this.copies) {
      this.copies = copyTree(this.root);
      // Outside documentation, a schema has no text, so white space that stands alone is always layout.
      for (const copy of this.copies.values()) {
        copy.spaceIsData = copy.children.some((node) => node.kind === "text" && !node.blank);
      }
    }
    const copy = element.fromEntity ? undefined : this.copies.get(element);
    if (!copy) throw new Error(`<${element.written}> comes from an entity or another place, and cannot be edited`);
    return copy;
  }

  toText(): string {
    return this.isChanged ? printDocument(this.document, this.edit(this.root), true) : this.document.text;
  }
}

/** An editor for each of the user's files, by the file's name. */
export function editorsFor({ documents }: Schema): Map<string, SchemaEditor> {
  return new Map(documents.filter(({ builtIn }) => !builtIn).map(({ xml }) => [xml.file, new SchemaEditor(xml)]));
}

/** The new text of each file that has changed, as `reloadSchema` takes it. */
export function editedTexts(editors: ReadonlyMap<string, SchemaEditor>): Map<string, string> {
  return new Map(
    [...editors].filter(([, { isChanged }]) => isChanged).map(([file, editor]) => [file, editor.toText()]),
  );
}

/** A new element of XSD, with the prefix that `like` has. */
export function xsdElement(local: string, like: XmlElement): XmlElement {
  return createElement({ namespace: XSD_NAMESPACE, local }, like.prefix);
}

/** Gives the copy of a schema element to edit, or nothing if the element has no text of its own. */
export type EditableElement = (source: XmlElement) => XmlElement | undefined;

export function editableIn(editors: ReadonlyMap<string, SchemaEditor>): EditableElement {
  return (source) => (source.fromEntity ? undefined : editors.get(source.file)?.edit(source));
}

/** An edit that was made for a binder, and why. */
export interface SourceFix {
  readonly source: XmlElement;
  readonly problem: string;
  readonly remedy: string;
}
