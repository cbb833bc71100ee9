// JSON (RFC 8259) with the place of every value and key, which JSON.parse does not give.
import { errorAt, type Location, quote, startOf } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { locateInText } from "../../xml/decode.js";

export type Json = { readonly at: Location } & (
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "scalar"; readonly value: number | boolean | null }
  | { readonly kind: "list"; readonly items: readonly Json[] }
  | { readonly kind: "object"; readonly fields: ReadonlyMap<string, { readonly at: Location; readonly value: Json }> }
);

/** A plan needs seven levels. */
const DEEPEST = 32;
const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

export function planError(at: Location, message: string, hint?: string): UsageError {
  return new UsageError([errorAt(at, "bad-plan", message, hint)]);
}

export function parseJson(text: string, file: string): Json {
  const parser = new Parser(text, startOf(file));
  const value = parser.value(0);
  parser.end();
  return value;
}

class Parser {
  private offset = 0;
  private located = 0;

  constructor(
    private readonly text: string,
    private place: Location,
  ) {}

  value(depth: number): Json {
    const at = this.next();
    if (depth > DEEPEST) throw planError(at, "the plan is nested too deeply");
    if (this.take("[")) {
      const items: Json[] = [];
      this.until("]", () => items.push(this.value(depth + 1)));
      return { kind: "list", at, items };
    }
    if (this.take("{")) {
      const fields = new Map<string, { at: Location; value: Json }>();
      this.until("}", () => {
        const keyAt = this.next();
        const key = this.string("a name in double quotes");
        if (fields.has(key)) throw planError(keyAt, `${quote(key)} is given twice`);
        if (!this.take(":")) this.fail('":"');
        fields.set(key, { at: keyAt, value: this.value(depth + 1) });
      });
      return { kind: "object", at, fields };
    }
    const scalar = this.match(SCALAR);
    return scalar
      ? { kind: "scalar", at, value: JSON.parse(scalar) }
      : { kind: "string", at, value: this.string("a value") };
  }

  end(): void {
    this.next();
    if (this.offset < this.text.length) this.fail("the end of the file");
  }

  private until(close: string, readItem: () => void): void {
    if (this.take(close)) return;
    do readItem();
    while (this.take(","));
    if (!this.take(close)) this.fail(`"," or "${close}"`);
  }

  private string(expected: string): string {
    const { text, offset } = this;
    if (text[offset] !== '"') this.fail(expected);
    let end = offset + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    try {
      const value: string = JSON.parse(text.slice(offset, end + 1));
      this.offset = end + 1;
      return value;
    } catch {
      throw planError(
        this.next(),
        "the plan is not JSON: this string is not closed on its line, or has a wrong escape",
      );
    }
  }

  private take(mark: string): boolean {
    this.match(SPACE);
    if (this.text[this.offset] !== mark) return false;
    this.offset++;
    return true;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.offset += found.length;
    return found;
  }

  /** Skips white space, and gives the place of what follows. */
  private next(): Location {
    this.match(SPACE);
    const passed = this.text.slice(this.located, this.offset);
    this.place = locateInText(passed, passed.length, this.place);
    this.located = this.offset;
    return this.place;
  }

  private fail(expected: string): never {
    const at = this.next();
    const found = this.text[this.offset];
    const hint = found === "/" ? 'JSON has no comments; a step may have a "note"' : undefined;
    throw planError(
      at,
      `the plan is not JSON: expected ${expected}, but found ${found ? quote(found) : "the end of the file"}`,
      hint,
    );
  }
}
