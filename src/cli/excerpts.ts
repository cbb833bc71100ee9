// Finds the line of source for each diagnostic. Diagnostics hold no source text, so the file is read a second time.
import { byPosition, type Diagnostic } from "../support/diagnostic.js";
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

/** Finds the excerpts of one source in one pass, holding one chunk at a time. What cannot be read gives none. */
export async function findExcerpts(
  source: Source,
  diagnostics: readonly Diagnostic[],
): Promise<Map<Diagnostic, Excerpt>> {
  const scanner = new LineScanner(diagnostics);
  // Bytes that do not decode become U+FFFD: the line with the bad byte is the one to show.
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const lineEnds = new LineEndTranslator((utf8) => {
    for (let at = 0; at < utf8.length; at += SLICE) {
      scanner.write(decoder.decode(utf8.subarray(at, at + SLICE), { stream: true }));
      if (scanner.done) throw ENOUGH;
    }
  });
  const transcoder = new Transcoder("", (utf8) => lineEnds.write(utf8));
  await readChunks(source, (chunk) => transcoder.write(chunk))
    .then(() => transcoder.end())
    .then(() => lineEnds.flush())
    // The diagnostic is worth showing without its line, whatever stops the second reading.
    .catch(() => {});
  scanner.endLine();
  return scanner.excerpts;
}

class LineScanner {
  readonly excerpts = new Map<Diagnostic, Excerpt>();
  /** The next one is last. */
  private readonly wanted: Diagnostic[];
  private line = 1;
  /** What is still needed of the current line, and the column at which it starts. */
  private held = "";
  private heldColumn = 1;
  private afterReturn = false;

  constructor(diagnostics: readonly Diagnostic[]) {
    this.wanted = diagnostics.filter(({ line }) => line > 0).sort((a, b) => byPosition(b, a));
  }

  get done(): boolean {
    return this.wanted.length === 0;
  }

  write(text: string): void {
    if (text === "") return;
    const lineEnd = /\r\n?|\n/g;
    let start = this.afterReturn && text.startsWith("\n") ? 1 : 0;
    this.afterReturn = text.endsWith("\r");
    while (!this.done) {
      lineEnd.lastIndex = start;
      const match = lineEnd.exec(text);
      if (this.wanted.at(-1)?.line === this.line) this.held += text.slice(start, match?.index);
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
    for (let next = this.wanted.at(-1); next?.line === this.line; next = this.wanted.at(-1)) {
      this.dropUpTo(next.column + AHEAD - WIDTH);
      // A character is at most two code units.
      if (!lineIsOver && this.held.length <= 2 * WIDTH) return;
      const characters = [...this.held.slice(0, 2 * WIDTH + 2)];
      const split = Math.max(0, next.column - this.heldColumn);
      this.excerpts.set(next, {
        before: characters.slice(0, split).join(""),
        after: characters.slice(split, WIDTH).join(""),
        clippedStart: this.heldColumn > 1,
        clippedEnd: characters.length > WIDTH,
      });
      this.wanted.pop();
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
