// The tokens of a DTD. White space is where parameter entities are entered and left, so no token spans two entities.
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { limitExceeded } from "../../support/limits.js";
import { isNameStartChar, isSpace, nmtokenEnd } from "../characters.js";
import { describeCharacter } from "../scan/input.js";
import type { ExpandedText, Misnesting } from "./declarations.js";
import { type DtdFrame, EntityStack, type ReferenceSite } from "./entity-stack.js";

/** Hints for a file that is no XML DTD, by the text at which it stops being one. */
const FILE_HINTS: readonly (readonly [RegExp, string])[] = [
  [/^(-|&|CDATA|O )/, "this looks like an SGML DTD, such as HTML 4's; only XML DTDs can be read"],
  [/^<!DOCTYPE/, "a DTD file holds only what stands between the brackets of a DOCTYPE"],
];

export class DtdLexer extends EntityStack {
  /** The depth and offset at which the current declaration started. A declaration cannot outlast its entity (§2.8). */
  private floor = 0;
  private declarationStart = 0;

  /** An error that underlines the next token. `what` names the token that the grammar wants there. */
  expected(what: string): DocumentError {
    const { text, p, external } = this.frame;
    const codePoint = text.codePointAt(p);
    const word = text.slice(p, nmtokenEnd(text, p));
    const character = codePoint === undefined ? "the end" : describeCharacter(codePoint);
    const found = /^[\w.:-]{2}/.test(word) ? quote(word, 30) : character;
    const hint = external ? FILE_HINTS.find(([start]) => start.test(text.slice(p, p + 9)))?.[1] : undefined;
    return this.error(p, `expected ${what}, found ${found}`, hint, p + Math.max(word.length, 1));
  }

  sees(text: string): boolean {
    return this.frame.text.startsWith(text, this.frame.p);
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.frame.p += text.length;
    return seen;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  /** §2.3 [7]. */
  nmtoken(what: string): string {
    const { text, p } = this.frame;
    const { limits } = this.options.cursor;
    const end = nmtokenEnd(text, p);
    if (end === p) throw this.expected(what);
    this.frame.p = end;
    if (end - p <= limits.nameLength) return text.slice(p, end);
    throw new DocumentError([limitExceeded(this.range(p), "nameLength", limits, "a name is too long")]);
  }

  /** §2.3 [5]. */
  name(what: string): string {
    if (!isNameStartChar(this.frame.text.codePointAt(this.frame.p) ?? 0)) throw this.expected(what);
    return this.nmtoken(what);
  }

  /** Reads past `close`, and gives the text before it. `start` is where the construct that it closes began. */
  until(close: string, what: string, start: number): string {
    const { text, p } = this.frame;
    const end = text.indexOf(close, p);
    if (end < 0) throw this.error(start, `${what} is never closed`);
    this.frame.p = end + close.length;
    return text.slice(p, end);
  }

  seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  /** Reads a literal, and gives the text between its quotes. */
  quoted(what: string): string {
    if (!this.seesQuote()) throw this.expected(`${what} in quotes`);
    const start = this.frame.p++;
    return this.until(this.frame.text[start], what, start);
  }

  /** Skips white space in a declaration, and tells if there was any. The ends of an entity count as such (§4.4.8). */
  skipSpace(): boolean {
    return this.skip(this.floor, "declaration");
  }

  requireSpace(): void {
    if (!this.skipSpace()) throw this.expected("white space");
  }

  /** §2.8 [28a]: moves to the next declaration of the subset at depth `floor`, and starts to record its text. */
  startDeclaration(floor: number): void {
    this.skip(floor, "subset");
    const { frame } = this;
    this.floor = this.depth;
    this.declarationStart = frame.copied = frame.p;
    frame.recorded = "";
    frame.base = 0;
    frame.spans = [];
  }

  /** The text of the current declaration so far. Its ">" may stand in a deeper entity: that is only invalid (§2.8). */
  declarationText(): ExpandedText {
    if (this.depth === this.floor) return this.frame.expanded();
    const parts = [...this.outer.slice(this.floor), this.frame].map((frame) => frame.expanded());
    return { text: parts.map(({ text }) => text).join(""), spans: parts[0].spans };
  }

  declarationRange(): SourceRange {
    return this.range(this.declarationStart, (this.outer[this.floor] ?? this.frame).p, this.floor);
  }

  /** Tells the listener if the delimiter that was just read is not in the text that its markup was `opened` in. */
  checkNesting(markup: Misnesting["markup"], opened: DtdFrame | undefined): void {
    if (this.frame === opened) return;
    this.options.listener?.({ kind: "misnesting", markup, at: this.range(this.frame.p - 1) });
  }

  private skip(floor: number, site: ReferenceSite): boolean {
    for (let moved = false; ; moved = true) {
      const { frame } = this;
      const { text, p } = frame;
      if (p >= text.length) {
        if (this.outer.length <= floor) return moved;
        this.leave();
      } else if (isSpace(text.charCodeAt(p))) {
        do frame.p++;
        while (frame.p < text.length && isSpace(text.charCodeAt(frame.p)));
      } else if (text[p] === "%" && isNameStartChar(text.codePointAt(p + 1) ?? 0)) this.enterReference(site);
      else return moved;
    }
  }

  /** §4.1 [69]: reads a reference to a parameter entity, and moves into the entity. */
  enterReference(site: ReferenceSite): void {
    const { text, p: start, external } = this.frame;
    if (site !== "subset" && !external) {
      const message = "in the internal subset, a parameter entity cannot be used inside a declaration";
      const nameEnd = nmtokenEnd(text, start + 1);
      throw this.error(start, message, undefined, text[nameEnd] === ";" ? nameEnd + 1 : nameEnd);
    }
    this.frame.p++;
    if (!isNameStartChar(text.codePointAt(start + 1) ?? 0)) {
      throw this.error(start, 'a "%" in the value of an entity must start a reference', "write it as &#37;");
    }
    const name = this.nmtoken("the name of a parameter entity");
    this.expect(";");
    this.enterEntity(name, start, site);
  }
}
