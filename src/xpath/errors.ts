// The one error that compiling or evaluating an expression throws.
import type { Span } from "../xml/tree.js";

export class XPathError extends Error {
  override name = "XPathError";
  /** The part of the expression that failed, as offsets in its text. `compileXPath` and `XPath` always set it. */
  span: Span = UNPLACED;

  /**
   * @param code the spec's code, such as "XPST0003" or "FORG0001". A code that starts with "limit-" means that the
   * expression was given up, so that its result is unknown.
   */
  constructor(
    readonly code: string,
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }

  /** Says where the error is, unless that is already known. */
  at({ start, end }: Span): this {
    if (this.span === UNPLACED) this.span = { start, end };
    return this;
  }
}

const UNPLACED: Span = { start: 0, end: 0 };

/** Throws from inside an expression, as in `value ?? fail(…)`. */
export function fail(code: string, message: string, hint?: string): never {
  throw new XPathError(code, message, hint);
}
