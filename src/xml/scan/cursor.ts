// The state that the parts of the scanner share. Handlers see it as an `XmlCursor`. Only the start of the current
// markup is noted while scanning, and every other position is worked out when an error or a handler asks for it.
import { errorAt, type Location, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { ASCII_NAME_CHAR } from "../characters.js";
import type { Dtd } from "../dtd/declarations.js";
import type { AttributeView, XmlCursor } from "../events.js";
import type { InternedName, NameTable } from "../name-table.js";
import { decodeUtf8 } from "../utf8.js";
import { Ascii } from "./ascii.js";
import { NamespaceScope } from "./namespace-scope.js";
import type { WrittenName } from "./written-name.js";

const NO_BYTES = new Uint8Array(0);

/** An attribute of the current start tag. The scanner reuses these objects from tag to tag. */
export class ScannedAttribute implements AttributeView {
  /** The expanded name. It is set once the whole tag is read, since a later attribute may declare the prefix. */
  name!: InternedName;
  spelling!: WrittenName;
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;
  /** Where the name starts in the scanned bytes, or -1 for a default from the DTD. */
  offset = 0;
  /** Whether the value as written differs from its normalised form. */
  raw = false;

  get written(): string {
    return this.spelling.text;
  }

  get defaulted(): boolean {
    return this.offset < 0;
  }

  value(): string {
    return decodeUtf8(this.bytes, this.start, this.end);
  }
}

export class ScannerCursor implements XmlCursor {
  line = 1;
  column = 1;
  /** The document's bytes that are in memory, and how many came before them. */
  window: Uint8Array = NO_BYTES;
  windowOffset = 0;
  /** The span in `window` of the current markup, or of the outermost entity reference. */
  start = 0;
  end = 0;
  /** How far the scanner has counted lines in the document. During a callback, that is up to `end`. */
  lineCount!: { readonly line: number; readonly lineStart: number };
  /** The name in the current start or end tag. */
  element!: WrittenName;
  readonly attributes: ScannedAttribute[] = [];
  attributeCount = 0;
  /** The namespace declarations of the current start tag. */
  readonly declarations: ScannedAttribute[] = [];
  readonly scope: NamespaceScope;
  dtd: Dtd | undefined = undefined;
  xml11 = false;
  /** The entities being expanded, as their references are written, outermost first. */
  readonly openEntities: string[] = [];
  /** How many of them were open when `file` was entered. See entity-file.ts. */
  entitiesAroundFile = 0;
  /** What `chargeExpansion` has counted so far. */
  expandedBytes = 0;
  /** The last answer of `locate`, which keeps a walk through a long tag linear. `mark` is that tag's `byteStart`. */
  readonly located = { mark: -1, offset: 0, line: 0, column: 0 };

  constructor(
    public file: string,
    readonly names: NameTable,
    readonly limits: Limits,
  ) {
    this.scope = new NamespaceScope(names);
  }

  reopen(file: string, window: Uint8Array): void {
    this.file = file;
    this.window = window;
    this.windowOffset = this.start = this.end = 0;
    this.line = this.column = 1;
    this.located.mark = -1;
  }

  get written(): string {
    return this.element.text;
  }

  get endLine(): number {
    return this.lineCount.line;
  }

  get endColumn(): number {
    return this.end - this.lineCount.lineStart + 1;
  }

  get byteStart(): number {
    return this.windowOffset + this.start;
  }

  get byteEnd(): number {
    return this.windowOffset + this.end;
  }

  get inEntity(): boolean {
    return this.openEntities.length > this.entitiesAroundFile;
  }

  rangeOf(attribute?: AttributeView): Required<SourceRange> {
    const { file, line, column, endLine, endColumn, start } = this;
    if (!attribute || attribute.defaulted || this.inEntity) return { file, line, column, endLine, endColumn };
    const { offset } = attribute as ScannedAttribute;
    const end = this.endOfAttribute(attribute as ScannedAttribute);
    if (endLine !== line || endColumn - column !== this.end - start) return this.rangeBetween(offset, end);
    // The tag is one line of ASCII, as most are, so each byte is a column.
    return { file, line, column: column + offset - start, endLine, endColumn: column + end - start };
  }

  positionOf(attribute: AttributeView): Location {
    return this.locate((attribute as ScannedAttribute).offset);
  }

  /** The offset in `window` just after an attribute's closing quote. */
  private endOfAttribute({ bytes, end, offset }: ScannedAttribute): number {
    const { window } = this;
    if (bytes === window) return end + 1;
    // Normalising has moved the value out of the window, so the quotes must be found again.
    let quote = offset;
    while (window[quote] !== Ascii.Quote && window[quote] !== Ascii.Apostrophe) quote++;
    return window.indexOf(window[quote], quote + 1) + 1;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.scope.lookUp(this.names.findPrefixId(prefix))?.uri;
  }

  namespacesInScope(): ReadonlyMap<string, string> {
    return this.scope.all();
  }

  isUnparsedEntity(name: string): boolean {
    return this.dtd?.entities.get(name)?.notation !== undefined;
  }

  isId(attribute: AttributeView): boolean {
    const { name, spelling } = attribute as ScannedAttribute;
    if (name.namespace === XML_NAMESPACE && name.local === "id") return true;
    return this.dtd?.attributeLists.get(this.element)?.ids.has(spelling) === true;
  }

  /** The line and column of a byte in the current markup. */
  private locate(offset: number): Location {
    const { file, window, start, located } = this;
    if (this.inEntity || offset <= start) return { file, line: this.line, column: this.column };
    const mark = this.byteStart;
    const known = located.mark === mark && located.offset <= offset - start;
    let { line, column } = known ? located : this;
    for (let p = start + (known ? located.offset : 0); p < offset; p++) {
      const byte = window[p];
      if (byte === Ascii.LineFeed || (byte === Ascii.Return && window[p + 1] !== Ascii.LineFeed)) {
        line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80) column++;
    }
    located.mark = mark;
    located.offset = offset - start;
    located.line = line;
    located.column = column;
    return { file, line, column };
  }

  /** Offsets in an entity's text, or of a default from the DTD, say nothing of the file. They get the current range. */
  private rangeBetween(start: number, end: number): Required<SourceRange> {
    if (this.inEntity || start < 0) return this.rangeOf();
    const { file, line, column } = this.locate(start);
    const after = this.locate(end);
    return { file, line, column, endLine: after.line, endColumn: after.column };
  }

  /** Where the token at `offset` ends: a name with any "<", "</" or "<?" in front, or a whole reference. */
  private endOfToken(offset: number): number {
    const { window } = this;
    const first = window[offset];
    let p = offset;
    if (first === Ascii.Less) p += window[p + 1] === Ascii.Slash || window[p + 1] === Ascii.Question ? 2 : 1;
    else if (first === Ascii.Ampersand) p += window[p + 1] === Ascii.Hash ? 2 : 1;
    const most = p + this.limits.nameLength;
    while (p < most && (ASCII_NAME_CHAR[window[p]] === 1 || window[p] >= 0x80)) p++;
    return first === Ascii.Ampersand && window[p] === Ascii.Semicolon ? p + 1 : p;
  }

  /** The range of the name or reference at `offset`. Inside an entity, that of the outermost reference. */
  rangeOfToken(offset: number): Required<SourceRange> {
    return this.rangeBetween(offset, this.endOfToken(offset));
  }

  /** A well-formedness error that underlines the name or reference at `offset`. */
  error(offset: number, code: string, message: string, hint?: string): DocumentError {
    return this.errorBetween(offset, this.endOfToken(offset), code, message, hint);
  }

  /** A well-formedness error that underlines the bytes from `start` to `end`. */
  errorBetween(start: number, end: number, code: string, message: string, hint?: string): DocumentError {
    const entity = this.openEntities.at(-1);
    const where = entity === undefined ? "" : ` (in the text of ${entity})`;
    return new DocumentError([errorAt(this.rangeBetween(start, end), code, message + where, hint)]);
  }

  limitError(offset: number, limit: keyof Limits, what: string): DocumentError {
    return new DocumentError([limitExceeded(this.rangeOfToken(offset), limit, this.limits, what)]);
  }

  /** Counts bytes that the DTD adds to the document against the expansion limit. */
  chargeExpansion(offset: number, bytes: number): void {
    // An expansion costs time even if it gives nothing.
    this.expandedBytes += bytes + 16;
    const { entityExpansion, entityRatio } = this.limits;
    if (this.expandedBytes <= entityExpansion) return;
    if (this.expandedBytes <= entityRatio * this.byteStart) return;
    const what = `entities expand to too many bytes, and to over ${entityRatio} times the document's size`;
    throw this.limitError(offset, "entityExpansion", what);
  }
}
