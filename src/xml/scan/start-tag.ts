// Scans the syntax of a start tag (§3.1 [40] and [44]). tag-resolver.ts then works out what its names and values mean.
import { ASCII_NAME_CHAR } from "../characters.js";
import { HINTS } from "../hints.js";
import { Ascii, plainBytes } from "./ascii.js";
import { lessThanError } from "./attribute-value.js";
import { ScannedAttribute, type ScannerCursor } from "./cursor.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";
import type { WrittenName } from "./written-name.js";

const PLAIN_IN_VALUE = plainBytes(`<&"'`);

/** Scans into the cursor and changes nothing else, so a tag that a chunk cuts short can simply be scanned again. */
export class StartTagScanner {
  /** Whether the last tag was an empty-element tag. */
  empty = false;
  /**
   * Whether the last tag needs little resolving: no attribute has a prefix, declares a namespace or needs normalising.
   */
  simple = true;
  /** The name that `name` last scanned. The method itself gives an offset, so it leaves the name here. */
  private found!: WrittenName;

  constructor(private readonly cursor: ScannerCursor) {}

  /** Scans the tag at `start`, and gives its end. `guess` is the name that the tag probably has. */
  scan(input: ScannerInput, start: number, guess: WrittenName | undefined): number {
    const { bytes } = input;
    const { cursor } = this;
    let p = this.name(input, start + 1, guess, true);
    if (p === INCOMPLETE) return INCOMPLETE;
    const element = this.found;
    cursor.element = element;
    this.simple = true;
    for (let count = 0; ; count++) {
      const before = p;
      if (bytes[p] === Ascii.Space) p++;
      if (bytes[p] <= Ascii.Space) p = input.skipSpace(p);
      const byte = bytes[p];
      if (byte === Ascii.Greater || byte === Ascii.Slash) {
        cursor.attributeCount = count;
        this.empty = byte === Ascii.Slash;
        if (!this.empty) return p + 1;
        return bytes[p + 1] === Ascii.Greater ? p + 2 : input.expected(p + 1, '">" after "/"');
      }
      if (byte === Ascii.Return) return INCOMPLETE;
      if (p === before) return input.expected(p, `white space, ">" or "/>" in the tag <${element.text}>`);
      p = this.attribute(input, p, element.attributeGuesses, count);
      if (p === INCOMPLETE) return INCOMPLETE;
    }
  }

  private name(input: ScannerInput, start: number, guess: WrittenName | undefined, ofElement: boolean): number {
    if (guess?.standsAt(input.view, start) && guess.length <= this.cursor.limits.nameLength) {
      const end = start + guess.length;
      const next = input.bytes[end];
      if (next < 0x80 && next !== 0 && ASCII_NAME_CHAR[next] === 0) {
        this.found = guess;
        input.lineStart += guess.continuationBytes;
        return end;
      }
    }
    return this.unguessedName(input, start, ofElement);
  }

  private unguessedName(input: ScannerInput, start: number, ofElement: boolean): number {
    const { cursor } = this;
    const end = ofElement
      ? input.name(start, 'an element name after "<"', HINTS.lessThan)
      : input.name(start, 'an attribute name, ">" or "/>"');
    if (end === INCOMPLETE) return INCOMPLETE;
    const name = cursor.names.written(input.bytes, input.view, start, end);
    if (!name.isQName) throw notAQName(cursor, start, name);
    this.found = name;
    input.lineStart += name.continuationBytes;
    return end;
  }

  /**
   * §3.1 [41]: scans the attribute at `start`. `guesses` are the names that this element's attributes had last time.
   */
  private attribute(input: ScannerInput, start: number, guesses: WrittenName[], index: number): number {
    const { bytes } = input;
    const { attributes } = this.cursor;
    const guess = index < guesses.length ? guesses[index] : undefined;
    let p = this.name(input, start, guess, false);
    if (p === INCOMPLETE) return INCOMPLETE;
    const spelling = this.found;
    if (spelling !== guess) guesses[index] = spelling;
    if (spelling.prefixId !== 0 || spelling.isDeclaration) this.simple = false;
    if (bytes[p] === Ascii.Equals && bytes[p + 1] === Ascii.Quote) p++;
    else p = this.openingQuote(input, p, spelling);
    if (p === INCOMPLETE) return INCOMPLETE;

    if (index === attributes.length) this.addAttribute(start);
    const attribute = attributes[index];
    const quote = bytes[p++];
    attribute.spelling = spelling;
    attribute.offset = start;
    attribute.bytes = bytes;
    attribute.start = p;
    attribute.raw = false;
    while (PLAIN_IN_VALUE[bytes[p]] === 1) p++;
    if (bytes[p] !== quote) p = this.restOfValue(input, p, quote, attribute);
    if (p === INCOMPLETE) return INCOMPLETE;
    attribute.end = p;
    return p + 1;
  }

  private addAttribute(offset: number): void {
    const { cursor } = this;
    if (cursor.attributes.length >= cursor.limits.attributes) {
      throw cursor.limitError(offset, "attributes", `<${cursor.written}> has too many attributes`);
    }
    cursor.attributes.push(new ScannedAttribute());
  }

  private openingQuote(input: ScannerInput, start: number, { text }: WrittenName): number {
    const { bytes } = input;
    let p = input.skipSpace(start);
    if (bytes[p] === Ascii.Return) return INCOMPLETE;
    if (bytes[p] !== Ascii.Equals) {
      return input.expected(p, `"=" after the attribute ${text}`, HINTS.missingValue);
    }
    p = input.skipSpace(p + 1);
    if (bytes[p] === Ascii.Return) return INCOMPLETE;
    if (bytes[p] === Ascii.Quote || bytes[p] === Ascii.Apostrophe) return p;
    return input.expected(p, `a quoted value for the attribute ${text}`, HINTS.unquotedValue);
  }

  /** Scans a value that is not all plain ASCII, and gives the offset of its closing quote. */
  private restOfValue(input: ScannerInput, start: number, quote: number, attribute: ScannedAttribute): number {
    const { bytes } = input;
    for (let p = start; p !== INCOMPLETE; p = input.character(p)) {
      while (PLAIN_IN_VALUE[bytes[p]] === 1) p++;
      const byte = bytes[p];
      if (byte === quote) return p;
      if (byte === Ascii.Less) throw lessThanError(input, p);
      if (byte === Ascii.Ampersand || byte < Ascii.Space) {
        attribute.raw = true;
        this.simple = false;
      }
    }
    return INCOMPLETE;
  }
}

export function notAQName(cursor: ScannerCursor, offset: number, { text }: WrittenName): Error {
  const message = `${text} is not a legal name: a colon may only stand once, between a prefix and a name`;
  return cursor.error(offset, "xml-namespace", message);
}
