// The two ways in which the compact syntax nests: brackets, and the exception after "-". The operators have no
// precedence, so an exception beside any other operator needs parentheses (Compact Syntax, appendix A.1).
import type { GrammarSources } from "../sources.js";
import type { RncToken } from "./lexer.js";
import type { RncTokens } from "./tokens.js";

export class RncNesting {
  /** The last "-" that was read, until its pattern or name class ends. Its node cannot be the operand of an operator. */
  private openException: RncToken | undefined;

  constructor(
    private readonly tokens: RncTokens,
    private readonly sources: GrammarSources,
  ) {}

  /** Runs `read` between a pair of brackets. */
  braced<T>(read: () => T, open = "{", close = "}"): T {
    const { at } = this.tokens.current;
    this.tokens.expect(open);
    const result = this.sources.nested(at, read);
    this.tokens.expect(close);
    this.openException = undefined;
    return result;
  }

  /** Reads any "-" and what follows it. */
  exception<T>(read: () => T): T | undefined {
    const minus = this.tokens.current;
    if (!this.tokens.accept("-")) return undefined;
    const except = this.sources.nested(minus.at, read);
    this.refuseException();
    this.openException = minus;
    return except;
  }

  /** Call it where the last node that was read becomes an operand. */
  refuseException(): void {
    if (this.openException)
      throw this.tokens.error('"-" cannot be mixed with another operator without parentheses', this.openException);
  }

  /** Call it at the end of a whole pattern or name class. */
  endException(): void {
    this.openException = undefined;
  }
}
