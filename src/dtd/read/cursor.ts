import { type Location, quote } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { isName, isSpace, nmtokenEnd } from "../../xml/characters.js";
import { dtdError, type Expansion, type Span } from "./entities.js";

const SGML_HINT = "this looks like an SGML DTD, such as HTML 4's; only XML DTDs can be read";

/** Reads the tokens of an expanded declaration, and tells which parameter entities start between them. */
export class Cursor {
  private readonly text: string;
  /** Last first. */
  private readonly pending: Span[];
  private p = 0;
  private tokenEnd = 0;

  constructor(
    { text, spans }: Expansion,
    readonly at: Location,
    readonly limits: Limits,
  ) {
    this.text = text;
    this.pending = spans.toReversed();
  }

  /** The next character after white space, or "" at the end. */
  peek(): string {
    while (isSpace(this.text.charCodeAt(this.p))) this.p++;
    return this.text.charAt(this.p);
  }

  rest(): string {
    return this.text.slice(this.p).trim();
  }

  accept(word: string): boolean {
    this.peek();
    const seen = this.text.startsWith(word, this.p);
    if (seen) this.moveTo(this.p + word.length);
    return seen;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.expected(`"${word}"`);
  }

  expectEnd(): void {
    if (this.peek() !== "") throw this.expected('">"');
  }

  /** "?", "*" or "+", which no space may precede. */
  occurrence(): string | undefined {
    const mark = this.text.charAt(this.p);
    return /[?*+]/.test(mark) && this.accept(mark) ? mark : undefined;
  }

  nmtoken(what: string): string {
    this.peek();
    const token = this.text.slice(this.p, nmtokenEnd(this.text, this.p));
    if (token === "") throw this.expected(what);
    if (token.length > this.limits.nameLength)
      throw new SchemaError([limitExceeded(this.at, "nameLength", this.limits, "a name is too long")]);
    this.moveTo(this.p + token.length);
    return token;
  }

  name(what: string): string {
    const name = this.nmtoken(what);
    if (!isName(name))
      throw dtdError(this.at, `expected ${what}, found ${quote(name)}`, /^-/.test(name) ? SGML_HINT : undefined);
    return name;
  }

  seesLiteral(): boolean {
    return /["']/.test(this.peek());
  }

  literal(what: string): string {
    const end = this.seesLiteral() ? this.text.indexOf(this.peek(), this.p + 1) : -1;
    if (end < 0) throw this.expected(what);
    const value = this.text.slice(this.p + 1, end);
    this.moveTo(end + 1);
    return value;
  }

  /**
   * Offers `take` each entity that starts here and ends at the end of a token, the outermost first, with the character
   * that follows it. The one that it gives a result for is passed over whole.
   */
  entity<T>(take: (span: Span, next: string) => T | undefined): T | undefined {
    this.peek();
    for (let span = this.pending.at(-1); span && span.start <= this.p; span = this.pending.at(-1)) {
      this.pending.pop();
      const { start, value } = span;
      const end = start + value.text.length;
      const whole = start >= this.tokenEnd && nmtokenEnd(this.text, end) === end;
      const taken = whole ? take(span, this.text.charAt(end)) : undefined;
      if (taken !== undefined) {
        if (end > this.p) this.moveTo(end);
        return taken;
      }
      if (end <= this.p) continue;
      for (const inner of value.spans.toReversed()) this.pending.push({ ...inner, start: start + inner.start });
    }
    return undefined;
  }

  expected(what: string): Error {
    const rest = this.rest();
    const found = rest === "" ? "the end of the declaration" : quote(rest.replace(/\s+/g, " "), 30);
    return dtdError(this.at, `expected ${what}, found ${found}`, /^(-|&|CDATA|O )/.test(rest) ? SGML_HINT : undefined);
  }

  private moveTo(p: number): void {
    this.p = this.tokenEnd = p;
  }
}
