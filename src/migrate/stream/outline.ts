// The outline of a large document is the document without its runs of records. A comment marks the place of each run:
//
//   <log> <entry n="1"/> <!--run 0--> <entry n="9000"/> </log>
//
// A batch is migrated as the outline with some records put back, between a further mark and that of their run. Comments
// move with the elements that they precede, so the marks are found again in the result, wherever the records went.
import { concatenate } from "../../support/bytes.js";
import type { Mutable } from "../../support/mutable.js";
import { following, type XmlAttribute, type XmlElement } from "../../xml/tree.js";
import { decodeUtf8, encodeUtf8 } from "../../xml/utf8.js";
import type { MigratingDocument } from "../document/index.js";
import { leadingSpace } from "./read-ranges.js";
import type { Cut, Run } from "./survey.js";

/** Some records of one run. */
export interface Batch {
  readonly run: number;
  readonly start: Cut;
  /** The records in UTF-8, with the white space before the first. */
  readonly bytes: Uint8Array;
}

/** A small document that stands for a part of the large one. */
export interface Excerpt {
  readonly utf8: Uint8Array;
  /** Where the batch starts and ends in `utf8`. */
  readonly span: readonly [number, number];
  /** Gives the nodes of its tree the places that they have in the large document. */
  readonly prepare: (document: MigratingDocument) => void;
}

/** The text of a migrated excerpt, without its marks. */
export interface MarkedText {
  /** What stands around the runs: one piece more than there are runs. */
  readonly pieces: readonly string[];
  /** The runs, in the order in which they stand now. */
  readonly order: readonly number[];
  /** What the batch has become. */
  readonly batch: string | undefined;
}

const BATCH = "batch";

export class Outline {
  /** Keeps the marks apart from the document's own comments. It never reaches a result. */
  private readonly token = `xmlkit-${Math.random().toString(36).slice(2)}`;

  /** @param pieces the UTF-8 before each run, and after the last */
  constructor(
    private readonly runs: readonly Run[],
    private readonly pieces: readonly Uint8Array[],
  ) {}

  /** Without a batch, it is the outline itself. */
  excerpt(batch?: Batch): Excerpt {
    const parts = [this.pieces[0]];
    const marks: (readonly [string, Cut])[] = [];
    const size = (): number => parts.reduce((sum, { length }) => sum + length, 0);
    const mark = (name: string | number, cut: Cut, next: Uint8Array): void => {
      // With the white space of the record after it, the mark is a comment like any that precedes an element.
      const comment = `<!--${this.token} ${name}-->`;
      parts.push(leadingSpace(next), encodeUtf8(comment), next);
      marks.push([comment, cut]);
    };
    let span: Excerpt["span"] = [0, 0];
    for (const [index, run] of this.runs.entries()) {
      if (batch?.run === index) {
        mark(BATCH, batch.start, batch.bytes);
        span = [size() - batch.bytes.length, size()];
      }
      mark(index, run[run.length - 1], this.pieces[index + 1]);
    }
    const prepare = (document: MigratingDocument): void => {
      let from = 0;
      const resumed = marks.map(([comment, cut]) => {
        from = document.text.indexOf(comment, from);
        return { offset: from, cut };
      });
      relocate(document, resumed);
      if (batch) document.reported = { start: resumed[batch.run].offset, end: resumed[batch.run + 1].offset };
    };
    return { utf8: concatenate(parts), span, prepare };
  }

  /** Undefined if a mark was lost or copied, or if the batch no longer stands just before its run. */
  takeApart(text: string, batchRun?: number): MarkedText | undefined {
    const [first, ...rest] = text.split(`<!--${this.token} `);
    const [pieces, order] = [[first], [] as number[]];
    let batch: string | undefined;
    for (const [i, part] of rest.entries()) {
      const [name, content] = [part.slice(0, part.indexOf("-->")), part.slice(part.indexOf("-->") + "-->".length)];
      if (name !== BATCH) {
        order.push(Number(name));
        pieces.push(content);
      } else if (batch === undefined && rest[i + 1]?.startsWith(`${batchRun}-->`))
        batch = withoutTrailingSpace(content);
      else return undefined;
    }
    if (order.length !== this.runs.length || new Set(order).size !== order.length) return undefined;
    return { pieces: pieces.map((piece, i) => (i < order.length ? withoutTrailingSpace(piece) : piece)), order, batch };
  }
}

export function textOfUtf8(utf8: Uint8Array): string {
  return decodeUtf8(utf8, 0, utf8.length);
}

function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\r\n".includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Shifts the lines and columns after each mark, so that the element after it is at its cut. */
function relocate({ top }: MigratingDocument, marks: readonly { readonly offset: number; readonly cut: Cut }[]): void {
  let [passed, lines, columns, firstLine] = [0, 0, 0, 0];
  const shift = (node: Mutable<XmlElement> | Mutable<XmlAttribute>): void => {
    if (node.line === firstLine) node.column += columns;
    if (node.endLine === firstLine) node.endColumn += columns;
    node.line += lines;
    node.endLine += lines;
  };
  for (let element = top.first; element; element = following(element, top)) {
    if (passed < marks.length && element.start > marks[passed].offset) {
      const { cut } = marks[passed++];
      [lines, columns, firstLine] = [cut.line - element.line, cut.column - element.column, element.line];
      element.siblingsBefore = cut.siblings;
    }
    shift(element);
    for (const attribute of element.sourceAttributes) shift(attribute);
  }
}
