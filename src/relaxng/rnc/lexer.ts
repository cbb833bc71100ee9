// Splits RELAX NG's compact syntax into tokens (Compact Syntax, appendix A.2).
import { quote, type SourceRange, startOf } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { type TextLocator, textLocator } from "../../support/text-locator.js";
import { isNameStartChar, isXmlChar, NAME_RANGES } from "../../xml/characters.js";
import { describeCharacter } from "../../xml/scan/input.js";
import { schemaError } from "../problems.js";

export const KEYWORDS: ReadonlySet<string> = new Set(
  "attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed parent start string text token".split(
    " ",
  ),
);

export interface RncToken {
  /** A "prefixed" token is `p:name`, and a "wildcard" is `p:*`. */
  readonly kind: "keyword" | "identifier" | "prefixed" | "wildcard" | "literal" | "documentation" | "symbol" | "end";
  readonly text: string;
  readonly at: SourceRange;
  /** The comments between the previous token and this one. */
  readonly comments: readonly string[];
}

/** Stands for `\x{a}`, which does not end a line (A.2.3), until it is inside a token. No source can hold it. */
const ESCAPED_LINE_FEED = "\ufffe";
const NO_COMMENTS: readonly string[] = [];

/** A range of code points as part of a character class. */
const range = ([first, last]: readonly number[]): string => `\\u{${first.toString(16)}}-\\u{${last.toString(16)}}`;

export class RncLexer {
  /** The source with its escapes, such as `\x{e9}`, replaced: that happens before anything else is read. */
  private readonly text: string;
  private readonly locate: TextLocator;
  /** For each escape, where it ends in `text` and how much longer the source is from there on. */
  private readonly shifts: [offset: number, shift: number][] = [];
  private passedShifts = 0;
  private p = 0;
  /** Where the current token starts in the source. */
  private start = 0;
  private readonly namePart = new RegExp(`(?:(?!:)[${NAME_RANGES.map(range).join("")}])+`, "uy");

  constructor(
    source: string,
    file: string,
    private readonly limits: Limits,
  ) {
    this.locate = textLocator(source, startOf(file));
    let shift = 0;
    this.text = source.replace(/\\x+\{([0-9a-fA-F]*)(\}?)/g, (whole, digits: string, close: string, offset: number) => {
      const codePoint = close ? Number.parseInt(digits, 16) : Number.NaN;
      if (!isXmlChar(codePoint)) {
        const message = `${quote(whole)} is not the escape of an XML character`;
        throw schemaError(this.locate(offset, offset + whole.length), "rnc-syntax", message);
      }
      const character = codePoint === 0xa ? ESCAPED_LINE_FEED : String.fromCodePoint(codePoint);
      shift += whole.length - character.length;
      this.shifts.push([offset + whole.length - shift, shift]);
      return character;
    });
  }

  next(): RncToken {
    const comments = this.skipComments();
    this.start = this.sourceOffset();
    const [kind, text] = this.scan();
    return { kind, text, at: this.range(), comments };
  }

  /** Where `p` is in the source, before its escapes were replaced. */
  private sourceOffset(): number {
    while (this.shifts[this.passedShifts]?.[0] <= this.p) this.passedShifts++;
    return this.p + (this.shifts[this.passedShifts - 1]?.[1] ?? 0);
  }

  /** The current token, as far as it has been read. */
  private range(): SourceRange {
    return this.locate(this.start, this.sourceOffset());
  }

  private scan(): [RncToken["kind"], string] {
    const first = this.text[this.p];
    if (first === undefined) return ["end", ""];
    if (first === "#") return ["documentation", this.lines(/[ \t]*##+ ?([^\n]*)\n?/y)];
    if (first === '"' || first === "'") return ["literal", this.literal(first)];
    const symbol = this.match(/[|&]=|>>|[={}()[\],&|?*+~-]/y);
    if (symbol) return ["symbol", symbol];
    if (first === "\\") this.p++;
    const name = this.name();
    if (first === "\\") return ["identifier", name];
    if (this.text[this.p] !== ":") return [KEYWORDS.has(name) ? "keyword" : "identifier", name];
    this.p++;
    return this.match(/\*/y) ? ["wildcard", name] : ["prefixed", `${name}:${this.name()}`];
  }

  private name(): string {
    const codePoint = this.text.codePointAt(this.p);
    const name = codePoint !== undefined && isNameStartChar(codePoint) ? this.match(this.namePart) : undefined;
    if (name && name.length <= this.limits.nameLength) return name;
    if (name) throw new SchemaError([limitExceeded(this.range(), "nameLength", this.limits, "a name is too long")]);
    const found = codePoint === undefined ? "the end of the file" : describeCharacter(codePoint);
    const hint = codePoint === 0x3c ? "if this is the XML syntax, name the file .rng or pass -I rng" : undefined;
    this.match(/./suy);
    throw schemaError(this.range(), "rnc-syntax", `${found} is not allowed here`, hint);
  }

  private literal(mark: string): string {
    const close = this.text.startsWith(mark.repeat(3), this.p) ? mark.repeat(3) : mark;
    const start = this.p + close.length;
    const end = this.text.indexOf(close, start);
    const text = this.text.slice(start, end);
    if (end < 0 || (close === mark && text.includes("\n"))) {
      this.match(/[^\n]*/y);
      const hint = "only a string in triple quotes can span lines";
      throw schemaError(this.range(), "rnc-syntax", "this string is never closed", hint);
    }
    this.p = end + close.length;
    return text.replaceAll(ESCAPED_LINE_FEED, "\n");
  }

  private skipComments(): readonly string[] {
    let comments: string[] | undefined;
    for (;;) {
      this.match(/[ \t\n\r\ufffe]+/y);
      if (this.text[this.p] !== "#" || this.text[this.p + 1] === "#") return comments ?? NO_COMMENTS;
      comments ??= [];
      comments.push(this.lines(/[ \t]*#(?!#) ?([^\n]*)\n?/y));
    }
  }

  /** Reads the adjacent comment lines that fit `line`, and joins their texts. */
  private lines(line: RegExp): string {
    const lines: string[] = [];
    line.lastIndex = this.p;
    for (let found = line.exec(this.text); found; found = line.exec(this.text)) {
      lines.push(found[1]);
      this.p = line.lastIndex;
    }
    return lines.join("\n").replaceAll(ESCAPED_LINE_FEED, "\n");
  }

  private match(expression: RegExp): string | undefined {
    expression.lastIndex = this.p;
    const found = expression.exec(this.text)?.[0];
    this.p += found?.length ?? 0;
    return found;
  }
}
