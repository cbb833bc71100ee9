// Edits a schema document without changing the loaded schema. The first edit copies the document's tree, and callers
// reach the copy of an element through `edit`.
import { copyTree, printDocument } from "../xml/edit/index.js";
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
