import { errorAt, type Location } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { isXmlChar } from "../characters.js";
import type { Entity } from "../dtd/declarations.js";
import { readExternalEntity } from "../dtd/external.js";
import type { EntityLoader, XmlHandler } from "../events.js";
import { decodeUtf8, encodeUtf8 } from "../utf8.js";
import { Ascii } from "./ascii.js";
import type { Cursor } from "./cursor.js";
import { INCOMPLETE, Input, PADDING } from "./input.js";

/** §4.6. */
const PREDEFINED: ReadonlyMap<string, number> = new Map([
  ["lt", Ascii.Less],
  ["gt", Ascii.Greater],
  ["amp", Ascii.Ampersand],
  ["apos", Ascii.Apostrophe],
  ["quot", Ascii.Quote],
]);

/** Entities expand by recursion, so their nesting is capped well inside the call stack. */
export const MOST_NESTED_ENTITIES = 500;

export function nestingError(at: Location): DocumentError {
  const message = `the entities nest too deeply: the entity-nesting limit is ${MOST_NESTED_ENTITIES}`;
  return new DocumentError([errorAt(at, "limit-entity-nesting", message)]);
}

export const AMPERSAND_HINT = 'write a literal "&" as &amp;';

/** Reads character and entity references (§4.1), and opens the entities that they name. */
export class References {
  /** What the last `scan` found: a character, or else -1 and an entity's name. */
  codePoint = 0;
  entityName = "";
  private readonly texts = new Map<Entity, Input>();

  constructor(
    private readonly cursor: Cursor,
    private readonly handler: XmlHandler,
    private readonly loadEntity: EntityLoader | undefined,
  ) {}

  /** Gives the end of the reference at `start`. Counts no columns. */
  scan(input: Input, start: number): number {
    if (input.bytes[start + 1] === Ascii.Hash) return this.characterReference(input, start);
    const end = input.name(start + 1, 'an entity name after "&"', AMPERSAND_HINT);
    if (end === INCOMPLETE) return INCOMPLETE;
    this.entityName = decodeUtf8(input.bytes, start + 1, end);
    if (input.bytes[end] !== Ascii.Semicolon) {
      throw this.cursor.error(start, "xml-syntax", `the reference &${this.entityName} lacks its ";"`, AMPERSAND_HINT);
    }
    this.codePoint = PREDEFINED.get(this.entityName) ?? -1;
    return end + 1;
  }

  private characterReference(input: Input, start: number): number {
    const { bytes } = input;
    const radix = bytes[start + 2] === Ascii.LowerX ? 16 : 10;
    const first = start + (radix === 16 ? 3 : 2);
    let codePoint = 0;
    let p = first;
    for (; digitValue(bytes[p]) < radix; p++) codePoint = Math.min(codePoint * radix + digitValue(bytes[p]), 0x110000);
    if (p === first) return input.expected(p, "the digits of a character reference");
    if (bytes[p] !== Ascii.Semicolon) return input.expected(p, '";" to end the character reference');
    if (!isXmlChar(codePoint)) {
      const reference = decodeUtf8(bytes, start, Math.min(p + 1, start + 24));
      const hint = codePoint >> 11 === 0x1b ? "write a surrogate pair as one reference to its character" : undefined;
      throw this.cursor.error(start, "xml-character", `${reference} is not a character that XML allows`, hint);
    }
    this.codePoint = codePoint;
    return p + 1;
  }

  /**
   * Starts to expand the entity that `scan` found at `offset`, and gives its text; `close` ends that.
   * Gives nothing where the entity was not read and the handler accepts that.
   */
  open(offset: number, inAttribute: boolean): Input | undefined {
    const { cursor, entityName: name } = this;
    const reference = `&${name};`;
    const entity = cursor.dtd?.entities.get(name);
    const refuse = (problem: string, hint?: string): Error =>
      cursor.error(offset, "xml-entity", `the entity ${reference} ${problem}`, hint);
    if (!entity && !cursor.dtd?.partial) {
      throw refuse("is not declared", "XML predefines only lt, gt, amp, apos and quot; use a number, as in &#160;");
    }
    if (entity?.unparsed) throw refuse("is unparsed data, which only an attribute can name");
    if (entity?.external && inAttribute) throw refuse("is external, so it cannot stand in an attribute value");
    const text = entity && this.textOf(entity, offset);
    if (!text) return this.skip(offset, inAttribute, entity !== undefined);
    if (cursor.openEntities.includes(reference)) throw refuse("refers to itself");
    if (cursor.openEntities.length >= MOST_NESTED_ENTITIES) throw nestingError(cursor.locate(offset));
    cursor.chargeExpansion(offset, text.end);
    cursor.openEntities.push(reference);
    return text;
  }

  close(): void {
    this.cursor.openEntities.pop();
  }

  private skip(offset: number, inAttribute: boolean, declared: boolean): undefined {
    const { cursor, handler, entityName } = this;
    if (handler.skippedEntity) return void handler.skippedEntity(entityName, inAttribute, cursor);
    const cause = declared
      ? "is an external file, which is not read"
      : "is not declared, and the external DTD is not read";
    const hint = "if the document is trusted, --load-external reads local files";
    throw cursor.error(offset, "xml-entity-not-read", `the entity &${entityName}; ${cause}`, hint);
  }

  private textOf(entity: Entity, offset: number): Input | undefined {
    let input = this.texts.get(entity);
    if (input) return input;
    let { text } = entity;
    if (entity.external && this.loadEntity) {
      text = readExternalEntity(entity.external, this.loadEntity, this.cursor.locate(offset)).text;
    }
    if (text === undefined) return undefined;
    input = entityInput(this.cursor, text);
    this.texts.set(entity, input);
    return input;
  }
}

export function entityInput(cursor: Cursor, text: string): Input {
  const bytes = encodeUtf8(text + "\0".repeat(PADDING));
  return new Input(cursor, bytes, bytes.length - PADDING, true);
}

/** 16 for a byte that is no digit. */
function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : 16;
}
