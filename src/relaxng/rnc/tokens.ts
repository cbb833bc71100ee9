import { quote } from "../../support/diagnostic.js";
import { schemaError } from "../problems.js";
import type { Lexer, Token } from "./lexer.js";

/** A lexer with look-ahead, which keeps the comments that it passes until a node takes them. */
export class Tokens {
  private readonly ahead: Token[] = [];
  private first = 0;
  private comments: string[] = [];
  current: Token;

  constructor(private readonly lexer: Lexer) {
    this.current = lexer.next();
    this.comments = [...this.current.comments];
  }

  /** The token `distance` after the current one. */
  peek(distance: number): Token {
    if (distance === 0) return this.current;
    while (this.ahead.length < this.first + distance) this.ahead.push(this.lexer.next());
    return this.ahead[this.first + distance - 1];
  }

  advance(): Token {
    const passed = this.current;
    this.current = this.first < this.ahead.length ? this.ahead[this.first++] : this.lexer.next();
    for (const comment of this.current.comments) this.comments.push(comment);
    return passed;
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
