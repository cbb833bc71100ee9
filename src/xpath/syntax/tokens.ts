// Splits an expression into tokens (XPath §A.2), and is the parser's cursor over them. XPath reserves no word, so
// whether `div` is an operator or an element is left to the parser.
import { quote } from "../../support/diagnostic.js";
import { isNameChar, isNameStartChar, isSpace } from "../../xml/characters.js";
import type { Span } from "../../xml/tree.js";
import { XPathError } from "../errors.js";

export interface Token extends Span {
  /** A "name" may have a prefix. A "wildcard" is `prefix:*` or `*:local`; a lone `*` is a symbol. */
  readonly kind: "name" | "wildcard" | "number" | "string" | "symbol" | "end";
  /** As written, with the quotes of a string. */
  readonly text: string;
}

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /\/\/|::|\.\.|!=|<[=<]|>[=>]|[-+*=<>|/()[\],.@$?]/y;

/** For what people bring from other languages, and from later versions of XPath. */
const HINTS: ReadonlyMap<string, string> = new Map([
  ["==", "write = or eq"],
  ["&&", "write and"],
  ["||", "write or; to join strings, XPath 2.0 has concat()"],
  ["<>", "write != or ne"],
  ["=>", "write >= or ge; the arrow operator is not in XPath 2.0"],
  ["!", "write not(…); the map operator is not in XPath 2.0"],
  ["%", "write mod"],
  [":=", "XPath 2.0 has no let; for $x in … return … binds one item"],
]);

export class Tokens {
  private readonly tokens: Token[] = [];
  private index = 0;

  constructor(private readonly source: string) {
    for (let at = this.skipSpace(0); at < source.length; ) {
      const token = this.read(at);
      this.tokens.push(token);
      at = this.skipSpace(token.end);
    }
    this.tokens.push(this.token("end", source.length, source.length));
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** Whether the next tokens are these words or symbols. */
  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text);
  }

  /** Like `sees`, and passes over them if so. */
  take(...texts: string[]): boolean {
    if (!this.sees(...texts)) return false;
    this.index += texts.length;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(`"${text}"`);
  }

  expectName(what: string): Token {
    return this.peek().kind === "name" ? this.next() : this.unexpected(what);
  }

  /** From an offset to the end of the last token that was taken. */
  spanFrom(start: number): Span {
    return { start, end: this.tokens[this.index - 1].end };
  }

  unexpected(expected: string): never {
    const token = this.peek();
    const found = token.kind === "end" ? "the expression ends" : `found ${quote(token.text)}`;
    const hint = this.hintAt(token.start) ?? this.hintAt(token.start - 1) ?? this.wordHint(token);
    throw new XPathError("XPST0003", `expected ${expected}, but ${found}`, hint).at(token);
  }

  private wordHint({ text }: Token): string | undefined {
    if (/^(?:AND|OR|DIV|MOD|EQ|NE|L[TE]|G[TE]|THEN|ELSE)$/.test(text)) return `write ${text.toLowerCase()}`;
    const previous = this.tokens[this.index - 1];
    if (previous?.kind !== "name") return undefined;
    return previous.text.endsWith("-") ? 'a "-" can be part of a name; to subtract, put a space before it' : undefined;
  }

  private hintAt(at: number): string | undefined {
    return HINTS.get(this.source.slice(at, at + 2)) ?? HINTS.get(this.source[at]);
  }

  private token(kind: Token["kind"], start: number, end: number): Token {
    return { kind, text: this.source.slice(start, end), start, end };
  }

  private read(start: number): Token {
    const { source } = this;
    if (source[start] === '"' || source[start] === "'") return this.token("string", start, this.stringEnd(start));
    const numberEnd = this.matchEnd(NUMBER, start);
    if (numberEnd > start) {
      if (this.nameEnd(numberEnd) > numberEnd) this.fail("a space must follow the number", start, numberEnd);
      return this.token("number", start, numberEnd);
    }
    const firstEnd = source[start] === "*" ? start + 1 : this.nameEnd(start);
    if (firstEnd > start && source[firstEnd] === ":") {
      const localEnd = this.nameEnd(firstEnd + 1);
      if (localEnd > firstEnd + 1) return this.token(source[start] === "*" ? "wildcard" : "name", start, localEnd);
      if (source[start] !== "*" && source[firstEnd + 1] === "*") return this.token("wildcard", start, firstEnd + 2);
    }
    const symbolEnd = this.matchEnd(SYMBOL, start);
    if (symbolEnd > start) return this.token("symbol", start, symbolEnd);
    if (firstEnd > start) return this.token("name", start, firstEnd);
    const [character] = source.slice(start, start + 2);
    return this.fail(`${quote(character)} has no meaning here`, start, start + character.length, this.hintAt(start));
  }

  private matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.source) ? pattern.lastIndex : start;
  }

  /** The end of the name without a colon that starts here, if one does. */
  private nameEnd(start: number): number {
    let end = start;
    while (this.source[end] !== ":") {
      const code = this.source.codePointAt(end) ?? 0;
      if (!(end === start ? isNameStartChar(code) : isNameChar(code))) break;
      end += code > 0xffff ? 2 : 1;
    }
    return end;
  }

  /** Inside a string, its quote is written twice. */
  private stringEnd(start: number): number {
    const mark = this.source[start];
    let end = start;
    while (this.source[end] === mark) {
      end = this.source.indexOf(mark, end + 1) + 1;
      if (end === 0) this.fail("the string is never closed", start, this.source.length);
    }
    return end;
  }

  /** Passes over white space and comments, which nest: (: a (: b :) :). */
  private skipSpace(start: number): number {
    let at = start;
    let depth = 0;
    let opened = start;
    while (at < this.source.length) {
      if (this.source.startsWith("(:", at)) {
        if (depth++ === 0) opened = at;
        at += 2;
      } else if (depth > 0 && this.source.startsWith(":)", at)) {
        depth--;
        at += 2;
      } else if (depth > 0 || isSpace(this.source.charCodeAt(at))) at++;
      else break;
    }
    return depth > 0 ? this.fail("the comment is never closed", opened, at) : at;
  }

  private fail(message: string, start: number, end: number, hint?: string): never {
    throw new XPathError("XPST0003", message, hint).at({ start, end });
  }
}

/** The value of a string literal. */
export function unquote({ text }: Token): string {
  return text.slice(1, -1).replaceAll(text[0] + text[0], text[0]);
}
