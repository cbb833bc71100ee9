// The tokens of the compact syntax, with look-ahead and with the checks that a parser needs.
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { schemaError } from "../problems.js";
import type { RncLexer, RncToken } from "./lexer.js";

/** Keeps the comments that it passes, until the reader takes them for a node. */
export class RncTokens {
  /** The tokens that `peek` has read. Those from the index `first` on are still to come. */
  private readonly ahead: RncToken[] = [];
  private first = 0;
  private comments: string[] = [];
  current: RncToken;
  private previous: RncToken | undefined;

  constructor(private readonly lexer: RncLexer) {
    this.current = lexer.next();
    this.comments = [...this.current.comments];
  }

  /** The token `distance` after the current one. */
  peek(distance: number): RncToken {
    if (distance === 0) return this.current;
    while (this.ahead.length < this.first + distance) this.ahead.push(this.lexer.next());
    return this.ahead[this.first + distance - 1];
  }

  advance(): RncToken {
    const passed = this.current;
    this.previous = passed;
    this.current = this.first < this.ahead.length ? this.ahead[this.first++] : this.lexer.next();
    for (const comment of this.current.comments) this.comments.push(comment);
    return passed;
  }

  /** The range from the start of `first` to the end of the last token that was passed. */
  since(first: SourceRange): SourceRange {
    const { endLine, endColumn } = this.previous?.at ?? first;
    return { file: first.file, line: first.line, column: first.column, endLine, endColumn };
  }

  takeComments(): string[] {
    const taken = this.comments;
    this.comments = [];
    return taken;
  }

  /** Whether the token at `distance` is this symbol or keyword. */
  sees(text: string, distance = 0): boolean {
    const token = this.peek(distance);
    return token.text === text && (token.kind === "symbol" || token.kind === "keyword");
  }

  seesName(distance = 0): boolean {
    const { kind } = this.peek(distance);
    return kind === "identifier" || kind === "keyword" || kind === "prefixed";
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.advance();
    return seen;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  identifierOrKeyword(what: string): string {
    if (this.current.kind !== "identifier" && this.current.kind !== "keyword") throw this.expected(what);
    return this.advance().text;
  }

  identifier(what: string): string {
    const { kind, text } = this.current;
    if (kind !== "identifier")
      throw this.expected(what, kind === "keyword" ? `as a name, a keyword is written \\${text}` : undefined);
    return this.advance().text;
  }

  /** Reads a string, which may be written in parts joined by "~". */
  literal(): string {
    let text = "";
    do {
      if (this.current.kind !== "literal") throw this.expected("a string in quotes");
      text += this.advance().text;
    } while (this.accept("~"));
    return text;
  }

  error(message: string, token = this.current, hint?: string): Error {
    return schemaError(token.at, "rnc-syntax", message, hint);
  }

  expected(what: string, hint?: string): Error {
    const { kind, text } = this.current;
    const found = kind === "end" ? "the end of the file" : kind === "documentation" ? "a ## comment" : quote(text);
    return this.error(`expected ${what}, found ${found}`, this.current, hint);
  }
}
