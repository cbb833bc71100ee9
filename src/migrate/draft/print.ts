// A draft as text. What was not edited is copied from the source; what is new or has moved takes the file's own layout.
import { indentationAt, lineEndOf } from "../../xml/edit-layout.js";
import { descendants, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import { type Draft, type DraftElement, type Piece, writtenName } from "./draft.js";
import { holdsEntityMarkup, isTextual, LINE_END, layOut, marginOf, notesIn } from "./layout.js";
import { openTag } from "./start-tag.js";

/** Lines that began with `from` now begin with `to`. */
interface Shift {
  readonly from: string;
  readonly to: string;
}

/** An open element. An indentation is absent for what does not start a line. */
interface Frame {
  readonly element: DraftElement;
  readonly indent: string | undefined;
  readonly childIndent: string | undefined;
  readonly shift: Shift | undefined;
  next: DraftElement | undefined;
  /** Where its content is copied around the edited children: how far the copy has come. */
  copied: number | undefined;
}

export function printDraft(draft: Draft): string {
  const { text, root } = draft.document;
  const printer = new Printer(draft.document);
  const element = draft.top.first as DraftElement;
  const notes = (pieces: readonly Piece[]): string[] => notesIn(pieces).map(({ raw }) => raw);
  const before = notes(marginOf(element).lead).map((note) => note + printer.lineEnd);
  const after = notes([...marginOf(element).trail, ...(draft.top.layout?.tail ?? [])]).map(
    (note) => printer.lineEnd + note,
  );
  const prolog = withDoctypeFor(writtenName(element), draft.document);
  return prolog + before.join("") + printer.print(element) + after.join("") + text.slice(root.end);
}

function withDoctypeFor(name: string, { text, root, children }: XmlDocument): string {
  const prolog = text.slice(0, root.start);
  if (name === root.written) return prolog;
  return prolog.replace(/(<!DOCTYPE\s+)([^\s[>]+)/g, (all, opening: string, named: string, at: number) =>
    named === root.written && !children.some(({ start, end }) => start < at && at < end) ? opening + name : all,
  );
}

class Printer {
  readonly lineEnd: string;
  private readonly text: string;
  private readonly open: Frame[] = [];
  private output = "";
  private style: { readonly unit: string | undefined; readonly quote: string } | undefined;

  constructor(private readonly document: XmlDocument) {
    this.text = document.text;
    this.lineEnd = lineEndOf(this.text);
  }

  print(root: DraftElement): string {
    this.enter(root, "", root.margin?.placed ? this.shiftOf(root, "") : undefined);
    for (let frame = this.open.at(-1); frame; frame = this.open.at(-1)) {
      const child = frame.next;
      frame.next = child?.next;
      if (!child) this.leave(frame);
      else if (frame.copied === undefined) this.printChild(frame, child);
      else if (child.dirty && child.source) {
        this.output += this.text.slice(frame.copied, child.source.start);
        frame.copied = child.source.end;
        this.enter(child, indentationAt(this.text, child.source.start), undefined);
      }
    }
    return this.output;
  }

  private printChild({ element, childIndent, shift }: Frame, child: DraftElement): void {
    const { lead, placed } = marginOf(child);
    if (element.layout?.textual) {
      this.write(lead, undefined);
      this.enter(child, undefined, undefined);
    } else if (placed) {
      const lineStart = childIndent === undefined ? "" : this.lineEnd + childIndent;
      for (const { raw } of notesIn(lead)) this.output += lineStart + raw;
      this.output += lineStart;
      this.enter(child, childIndent, this.shiftOf(child, childIndent));
    } else {
      this.write(lead, shift);
      const indent = child.source && indentationAt(this.text, child.source.start);
      this.enter(child, indent === undefined ? undefined : shifted(indent, shift), shift);
    }
  }

  private enter(element: DraftElement, indent: string | undefined, shift: Shift | undefined): void {
    const { document, text } = this;
    const source = element.source?.fromEntity ? undefined : element.source;
    const whole = element.dirty ? undefined : (!shift && source) || referenceTo(element, text);
    if (whole) {
      this.output += text.slice(whole.start, whole.end);
      this.writeTrail(element);
      return;
    }
    const copies = source && !element.layout && this.canCopy(element, source, shift);
    const layout = copies ? undefined : layOut(element, document);
    this.output += openTag(
      element,
      document,
      (space) => respaced(space, shift),
      () => this.styleOf().quote,
    );
    const isEmpty = layout
      ? !element.first && layout.tail.every(({ kind }) => kind === "space")
      : source?.contentStart === source?.contentEnd;
    const hadEndTag = source && source.contentStart === source.contentEnd && source.contentEnd < source.end;
    if (isEmpty && !hadEndTag) {
      this.output += "/>";
      this.writeTrail(element);
      return;
    }
    this.output += ">";
    const childIndent = layout && !layout.textual ? this.childIndentOf(element, indent, shift) : undefined;
    this.open.push({
      element,
      indent,
      childIndent,
      shift,
      next: element.first,
      copied: copies ? source.contentStart : undefined,
    });
  }

  private canCopy(element: DraftElement, source: XmlElement, shift: Shift | undefined): boolean {
    if (shift && element.unread) return false;
    for (let child = element.first; child; child = child.next)
      if (child.dirty && child.source?.fromEntity) return false;
    return !shift || !element.first || isTextual(element) || holdsEntityMarkup(source, this.document);
  }

  private leave({ element, indent, childIndent, shift, copied }: Frame): void {
    this.open.pop();
    const { source, layout } = element;
    if (layout && copied === undefined) {
      const endsLine = layout.tail.some(({ kind, raw }) => kind === "space" && LINE_END.test(raw));
      this.write(layout.tail, layout.textual ? undefined : shift);
      const isOpenedUp = element.last?.margin?.placed && !source?.children.some(({ kind }) => kind === "element");
      if (!endsLine && isOpenedUp && childIndent !== undefined) this.output += this.lineEnd + (indent ?? "");
    } else this.output += this.text.slice(copied, source?.contentEnd);
    const hasEndTag = source && !source.fromEntity && source.contentEnd < source.end;
    const close = hasEndTag ? this.text.slice(source.contentEnd + 2 + source.written.length, source.end) : ">";
    this.output += `</${writtenName(element)}${close}`;
    this.writeTrail(element);
  }

  private writeTrail({ margin }: DraftElement): void {
    if (margin && this.open.length > 0) this.write(margin.trail, undefined);
  }

  private write(pieces: readonly Piece[], shift: Shift | undefined): void {
    for (const { kind, raw } of pieces) this.output += kind === "space" ? respaced(raw, shift) : raw;
  }

  private shiftOf({ source }: DraftElement, to: string | undefined): Shift | undefined {
    const from = source && indentationAt(this.text, source.start);
    return from === undefined || to === undefined || from === to ? undefined : { from, to };
  }

  /** That of the children it had, or else one level in from its own. */
  private childIndentOf(
    { source }: DraftElement,
    indent: string | undefined,
    shift: Shift | undefined,
  ): string | undefined {
    const children = source?.children.filter(({ kind }) => kind === "element") ?? [];
    if (children.length > 0) {
      const own =
        indentationAt(this.text, children[0].start) ?? indentationAt(this.text, children[children.length - 1].start);
      return own === undefined ? undefined : shifted(own, shift);
    }
    const { unit } = this.styleOf();
    return indent === undefined || unit === undefined ? undefined : indent + unit;
  }

  private styleOf(): NonNullable<Printer["style"]> {
    this.style ??= styleOf(this.document);
    return this.style;
  }
}

/** How far into a document its indentation and its quotes are looked for. */
const SAMPLE = 200;

function styleOf({ text, root }: XmlDocument): { unit: string | undefined; quote: string } {
  let unit: string | undefined;
  let quote: string | undefined;
  let seen = 0;
  for (const node of descendants(root)) {
    if ((unit && quote) || seen++ > SAMPLE) break;
    if (node.kind !== "element" || node.fromEntity) continue;
    const attribute = [...node.attributes, ...node.declarations].find(({ defaulted }) => !defaulted);
    quote ??= attribute && text[attribute.end - 1];
    const outer = node.parent && (indentationAt(text, node.parent.start) ?? "");
    const own = indentationAt(text, node.start);
    if (!unit && outer !== undefined && own?.startsWith(outer)) unit = own.slice(outer.length);
  }
  return { unit, quote: quote ?? '"' };
}

const soleElements = new WeakMap<XmlElement, ReadonlySet<XmlElement>>();

/** The element's source, if that is a reference to an entity which gives nothing else. */
function referenceTo({ source }: DraftElement, text: string): XmlElement | undefined {
  const parent = source?.fromEntity ? source.parent : undefined;
  if (!source || !parent || parent.fromEntity || text[source.start] !== "&") return undefined;
  let sole = soleElements.get(parent);
  if (!sole) {
    const nodes = parent.children.filter((node) => node.kind !== "text" || !node.blank);
    const isAlone = (i: number): boolean =>
      nodes[i - 1]?.start !== nodes[i].start && nodes[i + 1]?.start !== nodes[i].start;
    const hasWords = nodes.some(({ kind }) => kind === "text");
    sole = new Set(nodes.filter((node, i): node is XmlElement => node.kind === "element" && !hasWords && isAlone(i)));
    soleElements.set(parent, sole);
  }
  return sole.has(source) ? source : undefined;
}

function shifted(indent: string, shift: Shift | undefined): string {
  return shift && indent.startsWith(shift.from) ? shift.to + indent.slice(shift.from.length) : indent;
}

function respaced(space: string, shift: Shift | undefined): string {
  const lineStart = shift ? Math.max(space.lastIndexOf("\n"), space.lastIndexOf("\r")) + 1 : 0;
  return lineStart === 0 ? space : space.slice(0, lineStart) + shifted(space.slice(lineStart), shift);
}
