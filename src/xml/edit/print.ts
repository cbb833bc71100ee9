// The one printer of trees. What no edit has touched is copied from the source, character for character. What is new or
// has moved is escaped, and gets a line and an indentation in the document's own style, except among text.
import { remember } from "../../support/memo.js";
import { commentMarkup, endTag, writtenName, xmlDeclaration } from "../tags.js";
import { type ContentPieces, type IndentShift, NOTHING, type XmlDocument, type XmlElement } from "../tree.js";
import type { Markup } from "./build.js";
import { holdsEntityMarkup, isTextual, layOut, marginOf, notesIn } from "./layout.js";
import { indentationAt, LINE_END, respaced, shifted } from "./source-lines.js";
import { hasMarkup, openTag } from "./start-tag.js";
import { encodable, newStyle, type PrintStyle, styleOf } from "./style.js";

export interface WriteOptions {
  /** Spaces for each level; 2 by default. */
  readonly indent?: number;
  /** Whether to start with the XML declaration; true by default. */
  readonly declaration?: boolean;
  /** The encoding that the declaration names; UTF-8 by default. */
  readonly encoding?: string;
  /** A start tag that would pass this column gets a line for each attribute. By default no tag does. */
  readonly width?: number;
}

/** Prints a document that was built from nothing: a root, with any comments around it. It ends in a line break. */
export function writeXml(nodes: Markup | readonly Markup[], options: WriteOptions = {}): string {
  const { indent = 2, declaration = true, encoding, width } = options;
  const style = { ...newStyle(indent), width };
  let text = declaration ? xmlDeclaration(encoding) : "";
  for (const node of [nodes].flat()) {
    text += `${node.kind === "comment" ? commentMarkup(node.value) : new TreePrinter(style).print(node)}\n`;
  }
  return text;
}

/**
 * Prints a parsed document after its edits.
 * @param root the element that is now the root: the document's own, a copy of that, or another that edits put there
 * @param keepsEndTags whether an element with nothing in it but white space keeps its lines, rather than become `<a/>`
 */
export function printDocument(document: XmlDocument, root: XmlElement, keepsEndTags = false): string {
  const style = styleOf(document);
  const { lead, trail } = marginOf(root);
  const before = notesIn(lead).map(({ raw }) => raw + style.lineEnd);
  const after = notesIn([...trail, ...(root.parent?.layout?.tail ?? [])]).map(({ raw }) => style.lineEnd + raw);
  const printed = before.join("") + new TreePrinter(style, keepsEndTags).print(root) + after.join("");
  return prologFor(writtenName(root), document) + printed + document.text.slice(document.root.end);
}

/** What stands before the root. A DOCTYPE that named the old root names the new one. */
function prologFor(name: string, { text, root, children }: XmlDocument): string {
  const prolog = text.slice(0, root.start);
  if (name === root.written) return prolog;
  return prolog.replace(/(<!DOCTYPE\s+)([^\s[>]+)/g, (all, opening: string, named: string, at: number) =>
    named === root.written && !children.some(({ start, end }) => start < at && at < end) ? opening + name : all,
  );
}

/** An element whose start tag is printed. An indentation is absent for what does not start a line. */
interface PrintFrame {
  readonly element: XmlElement;
  readonly indent: string | undefined;
  readonly childIndent: string | undefined;
  readonly shifts: readonly IndentShift[];
  /** The child to print next. */
  next: XmlElement | undefined;
  /** Set where the content is copied around its edited children: the offset that the copy has reached. */
  copied: number | undefined;
}

class TreePrinter {
  private readonly source: string;
  private readonly open: PrintFrame[] = [];
  private output = "";

  constructor(
    private readonly style: PrintStyle,
    private readonly keepsEndTags = false,
  ) {
    this.source = style.source;
  }

  print(root: XmlElement): string {
    this.enter(root, "", root.margin?.placed ? this.shiftsTo("", root) : NOTHING);
    for (let frame = this.open.at(-1); frame; frame = this.open.at(-1)) {
      const child = frame.next;
      frame.next = child?.next;
      if (!child) this.leave(frame);
      else if (frame.copied === undefined) this.printChild(frame, child);
      else if (child.dirty) {
        this.output += this.source.slice(frame.copied, child.start);
        frame.copied = child.end;
        this.enter(child, this.indentOf(child), NOTHING);
      }
    }
    return this.output;
  }

  /** Prints what stands in front of a child of an element that is laid out, and enters the child. */
  private printChild({ element, childIndent, shifts }: PrintFrame, child: XmlElement): void {
    const margin = marginOf(child);
    if (element.layout?.textual) {
      this.write(margin.lead, NOTHING);
      this.enter(child, undefined, NOTHING);
    } else if (margin.placed) {
      const lineStart = this.lineStart(childIndent);
      for (const { raw } of notesIn(margin.lead)) this.output += lineStart + raw;
      this.output += lineStart;
      this.enter(child, childIndent, this.shiftsTo(childIndent, child));
    } else {
      this.write(margin.lead, shifts);
      const own = margin.shifts ? [...margin.shifts, ...shifts] : shifts;
      const indent = this.indentOf(child);
      this.enter(child, indent === undefined ? undefined : shifted(indent, own), own);
    }
  }

  /** Prints a whole element if it can be copied or is empty. Otherwise prints its start tag, and opens a frame. */
  private enter(element: XmlElement, indent: string | undefined, shifts: readonly IndentShift[]): void {
    const { contentStart, contentEnd, end } = element;
    const isStated = hasMarkup(element);
    if (!element.dirty && (isStated ? shifts.length === 0 : isWholeEntity(element, this.source))) {
      this.output += this.source.slice(element.start, end);
      this.writeTrail(element);
      return;
    }
    const layout = isStated && !element.layout && this.canCopyContent(element, shifts) ? undefined : layOut(element);
    this.output += openTag(element, this.style, shifts, indent);
    const isEmpty = layout
      ? !element.first && layout.tail.every(({ kind }) => kind === "space")
      : contentStart === contentEnd;
    const keepsEndTag = isStated && contentEnd < end && (this.keepsEndTags || contentStart === contentEnd);
    if (isEmpty && !keepsEndTag) {
      this.output += "/>";
      this.writeTrail(element);
      return;
    }
    this.output += ">";
    const childIndent = layout && !layout.textual ? this.childIndentOf(element, indent, shifts) : undefined;
    this.open.push({
      element,
      indent,
      childIndent,
      shifts,
      next: element.first,
      copied: layout ? undefined : contentStart,
    });
  }

  /** Content can be copied around its edited children, unless its lines must shift or an entity gave such a child. */
  private canCopyContent(element: XmlElement, shifts: readonly IndentShift[]): boolean {
    for (let child = element.first; child; child = child.next) if (child.dirty && child.fromEntity) return false;
    if (shifts.length === 0) return true;
    if (element.unread) return false;
    return (!element.first && !this.keepsEndTags) || isTextual(element) || holdsEntityMarkup(element);
  }

  private leave({ element, indent, childIndent, shifts, copied }: PrintFrame): void {
    this.open.pop();
    const { layout, contentEnd, end, last } = element;
    if (layout && copied === undefined) {
      const { tail, textual } = layout;
      this.write(tail, textual ? NOTHING : shifts, childIndent);
      // An element that has got its first children also needs a line for its end tag.
      const hasNewLines = last?.margin?.placed || tail.some(({ placed }) => placed);
      const endsLine = tail.some(({ kind, raw }) => kind === "space" && LINE_END.test(raw));
      if (hasNewLines && !endsLine && childIndent !== undefined && parsedChildren(element).length === 0) {
        this.output += this.lineStart(indent ?? "");
      }
    } else this.output += this.source.slice(copied, contentEnd);
    const space = hasMarkup(element) ? this.source.slice(contentEnd + 2 + element.written.length, end - 1) : "";
    this.output += endTag(writtenName(element) + space);
    this.writeTrail(element);
  }

  /** The comments after the root are left to `printDocument`. */
  private writeTrail({ margin }: XmlElement): void {
    if (margin && this.open.length > 0) this.write(margin.trail, NOTHING);
  }

  private write(pieces: ContentPieces, shifts: readonly IndentShift[], commentIndent?: string): void {
    for (const { kind, raw, placed } of pieces) {
      if (placed) this.output += this.lineStart(commentIndent);
      this.output += kind === "space" ? respaced(raw, shifts) : kind === "text" ? encodable(raw, this.style) : raw;
    }
  }

  private lineStart(indent: string | undefined): string {
    return indent === undefined ? "" : this.style.lineEnd + indent;
  }

  /** The indentation that an element has in the source. */
  private indentOf({ sourceDocument, start }: XmlElement): string | undefined {
    return sourceDocument && indentationAt(this.source, start);
  }

  /** The shift that takes an element from its indentation in the source to a new one. */
  private shiftsTo(to: string | undefined, element: XmlElement): readonly IndentShift[] {
    const from = this.indentOf(element);
    return from === undefined || to === undefined || from === to ? NOTHING : [{ from, to }];
  }

  /**
   * The indentation for new children: that of the children in the source, or else one level more than the element's.
   */
  private childIndentOf(
    element: XmlElement,
    indent: string | undefined,
    shifts: readonly IndentShift[],
  ): string | undefined {
    const children = parsedChildren(element);
    if (children.length > 0) {
      const own = this.indentOf(children[0]) ?? this.indentOf(children[children.length - 1]);
      return own === undefined ? undefined : shifted(own, shifts);
    }
    const { unit } = this.style.conventions();
    if (indent === undefined || unit === undefined) return undefined;
    return indent.length < this.style.widestIndent ? indent + unit : indent;
  }
}

function parsedChildren({ sourceDocument, children }: XmlElement): readonly XmlElement[] {
  return sourceDocument ? children.filter((node) => node.kind === "element") : NOTHING;
}

/** For each parent, the children that are each all that an entity gives. */
const wholeEntities = new WeakMap<XmlElement, ReadonlySet<XmlElement>>();

/** Whether an element came from an entity that gives nothing else, so that the reference can be printed for it. */
function isWholeEntity(element: XmlElement, source: string): boolean {
  const parent = element.sourceParent;
  if (!element.fromEntity || !parent || parent.fromEntity || source[element.start] !== "&") return false;
  return remember(wholeEntities, parent, () => {
    const nodes = parent.children.filter((node) => node.kind !== "text" || !node.blank);
    if (nodes.some(({ kind }) => kind === "text")) return new Set();
    const isAlone = (i: number): boolean =>
      nodes[i - 1]?.start !== nodes[i].start && nodes[i + 1]?.start !== nodes[i].start;
    return new Set(nodes.filter((node, i): node is XmlElement => node.kind === "element" && isAlone(i)));
  }).has(element);
}
