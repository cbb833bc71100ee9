import { errorAt, type Location } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { isNameStartChar, isSpace, nmtokenEnd } from "../characters.js";
import { locateInText } from "../decode.js";
import type { EntityLoader, ExternalId } from "../events.js";
import type { Cursor } from "../scan/cursor.js";
import { describeCharacter } from "../scan/input.js";
import type { Entity } from "./declarations.js";
import { readExternalEntity } from "./external.js";
import { MOST_NESTED_ENTITIES, nestingError } from "./open-entity.js";

interface Frame {
  readonly text: string;
  p: number;
  /** Where the text starts. An internal entity has no place, and errors go to its reference. */
  readonly origin?: Location;
  /** Whether it lies in an external file, where references may stand inside declarations. */
  readonly external: boolean;
  readonly entity?: Entity;
}

/** The tokens of a DTD, over a stack of parameter entities. */
export class DtdLexer {
  readonly parameterEntities = new Map<string, Entity>();
  /** Whether a parameter entity or the external subset was left unread. */
  skipped = false;
  frame: Frame;
  private readonly outer: Frame[] = [];
  /** The depth at which the current declaration started: it must end in the same entity (§2.8). */
  private floor = 0;

  constructor(
    text: string,
    private readonly cursor: Cursor,
    private readonly loadEntity: EntityLoader | undefined,
  ) {
    this.frame = { text, p: 0, origin: cursor.locate(cursor.start), external: false };
  }

  get depth(): number {
    return this.outer.length;
  }

  get atEnd(): boolean {
    return this.frame.p >= this.frame.text.length;
  }

  /** The innermost frame that is a file. */
  private placed(): Frame & { origin: Location } {
    return [...this.outer, this.frame].findLast(({ origin }) => origin) as Frame & { origin: Location };
  }

  get file(): string {
    return this.placed().origin.file;
  }

  location(): Location {
    const { text, p, origin } = this.placed();
    return locateInText(text, p, origin);
  }

  error(message: string, hint?: string): DocumentError {
    return new DocumentError([errorAt(this.location(), "xml-dtd", message, hint)]);
  }

  expected(what: string): DocumentError {
    const codePoint = this.frame.text.codePointAt(this.frame.p);
    return this.error(`expected ${what}, found ${codePoint === undefined ? "the end" : describeCharacter(codePoint)}`);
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

  nmtoken(what: string): string {
    const { text, p } = this.frame;
    const end = nmtokenEnd(text, p);
    if (end === p) throw this.expected(what);
    if (end - p > this.cursor.limits.nameLength) throw this.cursor.limitError(0, "nameLength", "a name is too long");
    this.frame.p = end;
    return text.slice(p, end);
  }

  name(what: string): string {
    if (!isNameStartChar(this.frame.text.codePointAt(this.frame.p) ?? 0)) throw this.expected(what);
    return this.nmtoken(what);
  }

  /** The text up to `close`, which is passed too. */
  until(close: string, what: string): string {
    const { text, p } = this.frame;
    const end = text.indexOf(close, p);
    if (end < 0) throw this.error(`${what} is never closed`);
    this.frame.p = end + close.length;
    return text.slice(p, end);
  }

  seesQuote(): boolean {
    return this.sees('"') || this.sees("'");
  }

  quoted(what: string): string {
    if (!this.seesQuote()) throw this.expected(`${what} in quotes`);
    return this.until(this.frame.text[this.frame.p++], what);
  }

  /** Skips white space, and the bounds of parameter entities, which count as such (§4.4.8). */
  skipSpace(): boolean {
    return this.skip(this.floor, this.frame.external);
  }

  requireSpace(): void {
    if (!this.skipSpace()) throw this.expected("white space");
  }

  /** §2.8 [28a]: moves to the next declaration, leaving no entity above `floor` that has ended. */
  skipSeparators(floor: number): void {
    this.skip(floor, true);
    this.floor = this.depth;
  }

  private skip(floor: number, referencesAllowed: boolean): boolean {
    for (let moved = false; ; moved = true) {
      const { text, p } = this.frame;
      if (isSpace(text.charCodeAt(p))) this.frame.p++;
      else if (this.atEnd && this.depth > floor) this.leave();
      else if (text[p] !== "%" || !isNameStartChar(text.codePointAt(p + 1) ?? 0)) return moved;
      else if (referencesAllowed) this.enterReference();
      else throw this.referenceInDeclaration();
    }
  }

  referenceInDeclaration(): DocumentError {
    return this.error("in the internal subset, a parameter entity cannot be used inside a declaration");
  }

  /** Reads a reference and moves into its entity, if that can be read. */
  enterReference(): void {
    this.expect("%");
    const name = this.name("the name of a parameter entity");
    this.expect(";");
    const entity = this.parameterEntities.get(name);
    if (!entity && this.skipped) return;
    if (!entity) throw this.error(`the parameter entity %${name}; is not declared`);
    if ([...this.outer, this.frame].some((frame) => frame.entity === entity)) {
      throw this.error(`the parameter entity %${name}; refers to itself`);
    }
    if (entity.external) this.enterFile(entity.external, entity);
    else this.enter({ text: entity.text ?? "", p: 0, external: this.frame.external, entity });
  }

  /** Gives whether it was read. */
  enterFile(id: ExternalId, entity?: Entity): boolean {
    if (this.loadEntity) {
      this.enter({ ...readExternalEntity(id, this.loadEntity, this.location()), p: 0, external: true, entity });
    } else this.skipped = true;
    return this.loadEntity !== undefined;
  }

  enter(frame: Frame): void {
    if (this.depth >= MOST_NESTED_ENTITIES) throw nestingError(this.location());
    if (frame.entity) this.cursor.chargeExpansion(0, frame.text.length);
    this.outer.push(this.frame);
    this.frame = frame;
  }

  leave(): void {
    this.frame = this.outer.pop() ?? this.frame;
  }
}
