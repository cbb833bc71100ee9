// Finds the line of source for each diagnostic. Diagnostics hold no source text, so the file is read a second time.
import { byPosition, type Diagnostic } from "../support/diagnostic.js";
import { FileError } from "../support/errors.js";
import { readChunks, type Source } from "../support/source.js";
import { LineEndTranslator } from "../xml/line-ends.js";
import { Transcoder } from "../xml/transcoder.js";

/** The part of a source line around a position. */
export interface Excerpt {
  readonly before: string;
  /** From the position on. */
  readonly after: string;
  readonly clippedStart: boolean;
  readonly clippedEnd: boolean;
}

/** In characters: the most that is shown, and the least of it that follows the position. */
const WIDTH = 110;
const AHEAD = 45;

const SLICE = 64 * 1024;

/** Thrown to stop reading once every position has its excerpt. */
const ENOUGH = Symbol("enough");

/** The diagnostics of one file that wait for their excerpts, by position. */
export interface ExcerptQueue {
  peek(): Diagnostic | undefined;
  /** Takes the next one off the queue. */
  serve(diagnostic: Diagnostic, excerpt: Excerpt | undefined): void;
}

export async function findExcerpts(
  source: Source,
  diagnostics: readonly Diagnostic[],
): Promise<Map<Diagnostic, Excerpt>> {
  const excerpts = new Map<Diagnostic, Excerpt>();
  const wanted = diagnostics.toSorted((a, b) => byPosition(b, a));
  await serveExcerpts(source, {
    peek: () => wanted.at(-1),
    serve(diagnostic, excerpt) {
      if (excerpt) excerpts.set(diagnostic, excerpt);
      wanted.pop();
    },
  });
  return excerpts;
}

/** Serves the whole queue in one pass over the source, holding one chunk at a time. What cannot be read gives none. */
export async function serveExcerpts(source: Source | undefined, queue: ExcerptQueue): Promise<void> {
  const scanner = new LineScanner(queue);
  // Bytes that do not decode become U+FFFD: the line with the bad byte is the one to show.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const lineEnds = new LineEndTranslator((utf8) => {
    for (let at = 0; at < utf8.length; at += SLICE) {
      scanner.write(decoder.decode(utf8.subarray(at, at + SLICE), { stream: true }));
      if (scanner.done) throw ENOUGH;
    }
  });
  const transcoder = new Transcoder("", (utf8) => lineEnds.write(utf8));
  try {
    if (source) await readChunks(source, (chunk) => transcoder.write(chunk));
    transcoder.end();
    lineEnds.flush();
  } catch (error) {
    // The diagnostic is worth showing without its line, whatever stops the second reading. A failure to show it counts.
    if (error instanceof FileError && error.diagnostics[0].code === "cannot-write") throw error;
  }
  scanner.endLine();
  for (let next = queue.peek(); next; next = queue.peek()) queue.serve(next, undefined);
}

class LineScanner {
  private line = 1;
  /** What is still needed of the current line, and the column at which it starts. */
  private held = "";
  private heldColumn = 1;
  private afterReturn = false;

  constructor(private readonly queue: ExcerptQueue) {}

  get done(): boolean {
    return this.queue.peek() === undefined;
  }

  write(text: string): void {
    if (text === "") return;
    const lineEnd = /\r\n?|\n/g;
    let start = this.afterReturn && text.startsWith("\n") ? 1 : 0;
    this.afterReturn = text.endsWith("\r");
    while (!this.done) {
      lineEnd.lastIndex = start;
      const match = lineEnd.exec(text);
      if ((this.queue.peek()?.line ?? Infinity) <= this.line) this.held += text.slice(start, match?.index);
      if (!match) break;
      this.endLine();
      start = lineEnd.lastIndex;
    }
    this.cut(false);
  }

  endLine(): void {
    this.cut(true);
    this.line++;
    this.held = "";
    this.heldColumn = 1;
  }

  /** Takes the excerpts that the held text completes, and lets go of what lies before the next. */
  private cut(lineIsOver: boolean): void {
    for (let next = this.queue.peek(); next && next.line <= this.line; next = this.queue.peek()) {
      if (next.line < this.line) {
        this.queue.serve(next, undefined);
        continue;
      }
      this.dropUpTo(next.column + AHEAD - WIDTH);
      // A character is at most two code units.
      if (!lineIsOver && this.held.length <= 2 * WIDTH) return;
      const characters = [...this.held.slice(0, 2 * WIDTH + 2)];
      const split = Math.max(0, next.column - this.heldColumn);
      this.queue.serve(next, {
        before: characters.slice(0, split).join(""),
        after: characters.slice(split, WIDTH).join(""),
        clippedStart: this.heldColumn > 1,
        clippedEnd: characters.length > WIDTH,
      });
    }
  }

  private dropUpTo(column: number): void {
    let units = 0;
    for (; this.heldColumn < column && units < this.held.length; this.heldColumn++) {
      units += (this.held.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
    }
    this.held = this.held.slice(units);
  }
}
