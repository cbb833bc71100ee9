// Scans character and entity references (§4.1), and opens the entities that they name.
import { canBeReferenced, isRestrictedChar } from "../characters.js";
import type { Entity } from "../dtd/declarations.js";
import { openEntity } from "../dtd/open-entity.js";
import type { EntityLoader, XmlHandler } from "../events.js";
import { HINTS } from "../hints.js";
import { decodeUtf8 } from "../utf8.js";
import { Ascii } from "./ascii.js";
import type { ScannerCursor } from "./cursor.js";
import { INCOMPLETE, type ScannerInput } from "./input.js";

/** §4.6: the entities that need no declaration. */
const PREDEFINED: ReadonlyMap<string, number> = new Map([
  ["lt", Ascii.Less],
  ["gt", Ascii.Greater],
  ["amp", Ascii.Ampersand],
  ["apos", Ascii.Apostrophe],
  ["quot", Ascii.Quote],
]);

export class ReferenceScanner {
  /** What the last `scan` found: a character, or else -1 and an entity's name. */
  codePoint = 0;
  entityName = "";
  /** The text of each entity that has been opened, ready to be scanned again. */
  readonly texts = new Map<Entity, ScannerInput>();

  constructor(
    readonly cursor: ScannerCursor,
    readonly handler: XmlHandler,
    readonly loadEntity: EntityLoader | undefined,
  ) {}

  /** Scans the reference at `start`, and gives its end. The caller must count the columns of an entity's name. */
  scan(input: ScannerInput, start: number): number {
    if (input.bytes[start + 1] === Ascii.Hash) return this.characterReference(input, start);
    const end = input.name(start + 1, 'an entity name after "&"', HINTS.ampersand);
    if (end === INCOMPLETE) return INCOMPLETE;
    this.entityName = decodeUtf8(input.bytes, start + 1, end);
    if (input.bytes[end] !== Ascii.Semicolon) {
      throw this.cursor.error(start, "xml-syntax", `the reference &${this.entityName} lacks its ";"`, HINTS.ampersand);
    }
    this.codePoint = PREDEFINED.get(this.entityName) ?? -1;
    return end + 1;
  }

  private characterReference(input: ScannerInput, start: number): number {
    const { bytes } = input;
    const radix = bytes[start + 2] === Ascii.LowerX ? 16 : 10;
    const first = start + (radix === 16 ? 3 : 2);
    let codePoint = 0;
    let p = first;
    for (; digitValue(bytes[p]) < radix; p++) codePoint = Math.min(codePoint * radix + digitValue(bytes[p]), 0x110000);
    if (p === first) return input.expected(p, "the digits of a character reference");
    if (bytes[p] !== Ascii.Semicolon) return input.expected(p, '";" to end the character reference');
    if (!canBeReferenced(codePoint, this.cursor.xml11)) {
      const reference = decodeUtf8(bytes, start, Math.min(p + 1, start + 24));
      const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
      const hint = isSurrogate ? HINTS.surrogatePair : isRestrictedChar(codePoint) ? HINTS.needsXml11 : undefined;
      throw this.cursor.error(start, "xml-character", `${reference} is not a character that XML allows`, hint);
    }
    this.codePoint = codePoint;
    return p + 1;
  }

  /**
   * Starts to expand the entity that `scan` found at `offset`, and gives its text; `close` ends that.
   * Gives nothing where the entity was not read and the handler accepts that.
   */
  open(offset: number, inAttribute: boolean): ScannerInput | undefined {
    return openEntity(this, offset, inAttribute);
  }

  close(): void {
    this.cursor.openEntities.pop();
  }
}

/** The value of a hexadecimal digit, or 16 for any other byte. */
function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : 16;
}
