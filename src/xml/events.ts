// The interface of the streaming reader (reader.ts): the callbacks of a handler, and what a handler may ask during one.
// For speed, the reader hands out spans of bytes and reused objects rather than new strings.
import type { SourceRange } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import type { NameTable } from "./name-table.js";
import type { ReferenceScanner } from "./scan/references.js";

/** An expanded name, interned: within one NameTable, equal names are one object. */
export interface XmlName extends QName {
  /** Ids count up from 0, so they can index an array. */
  readonly id: number;
  /** The name as `nameKey` spells it, for use as the key of a Map. */
  readonly key: string;
}

/** One attribute of the current start tag. The object and its bytes are reused once the callback returns. */
export interface AttributeView {
  readonly name: XmlName;
  /** The name as written, with its prefix. */
  readonly written: string;
  /** The normalised value is the UTF-8 in `bytes` from `start` to `end`. */
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  /** Whether the attribute came from a default in the DTD. */
  readonly defaulted: boolean;
  /** Decodes the value. */
  value(): string;
}

/**
 * The reader's state, valid only during a callback. The cursor is also the `SourceRange` of the current tag, comment
 * or piece of text, so `errorAt(cursor, …)` underlines that. Inside an entity, the range is that of the reference.
 */
export interface XmlCursor {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** `endLine` and `endColumn` are getters, which `{ ...cursor }` does not copy. Use `rangeOf()` for a copy. */
  readonly endLine: number;
  readonly endColumn: number;
  /** The same range as offsets in the document's UTF-8, without any byte-order mark. See also line-ends.ts. */
  readonly byteStart: number;
  readonly byteEnd: number;
  /** Whether the current event comes from the text of an entity. */
  readonly inEntity: boolean;
  /** Whether the document declares XML 1.1. */
  readonly xml11?: boolean;
  /** Those that the document is read under. Without them, the defaults apply. */
  readonly limits?: Limits;
  /** The current element's name as written, in `startElement` and `endElement`. */
  readonly written: string;
  /** In `startElement`, the first `attributeCount` entries are the attributes, less the namespace declarations. */
  readonly attributes: readonly AttributeView[];
  readonly attributeCount: number;
  /** In `startElement`, the namespace declarations. */
  readonly declarations: readonly AttributeView[];
  /**
   * A copy of the current range or, in `startElement`, the range of one attribute from its name to its closing quote.
   * An attribute that has no markup of its own, such as a default from the DTD, gets the range of the tag.
   */
  rangeOf(attribute?: AttributeView): Required<SourceRange>;
  /** Where an attribute's name starts: the start of `rangeOf(attribute)`. */
  positionOf(attribute: AttributeView): { line: number; column: number };
  /** The namespace of a prefix, also in `endElement`. The prefix "" asks for the default namespace, which may be "". */
  resolvePrefix(prefix: string): string | undefined;
  /** Every binding in scope, by prefix, without `xml`. */
  namespacesInScope(): ReadonlyMap<string, string>;
  isUnparsedEntity(name: string): boolean;
  /** In `startElement`, whether an attribute is `xml:id`, or has the type ID in the DTD. */
  isId(attribute: AttributeView): boolean;
}

/** Receives a document's events. A callback may throw to stop the reader, which cannot be used again. */
export interface XmlHandler {
  startElement(name: XmlName, cursor: XmlCursor): void;
  /** Also called for an empty-element tag, at that tag's position. */
  endElement(name: XmlName, cursor: XmlCursor): void;
  /**
   * Character data inside the root, as normalised UTF-8 that is valid only during the call. One run of text may
   * arrive in several pieces, each of whole characters and never empty; `TextBuffer` joins them.
   * `blank` says that the piece is all white space.
   */
  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void;
  comment?(text: string, cursor: XmlCursor): void;
  processingInstruction?(target: string, data: string, cursor: XmlCursor): void;
  /** The whole DOCTYPE as written, with its line ends normalised. */
  doctype?(text: string, cursor: XmlCursor): void;
  /** In a file of fragments: the last document is over, and another starts. */
  nextDocument?(): void;
  /** A CDATA section starts; its content, if any, follows as text. */
  cdata?(cursor: XmlCursor): void;
  /** A reference in content, to a character or else to an entity. What it stands for follows. */
  reference?(isCharacter: boolean, cursor: XmlCursor): void;
  /**
   * A reference to an entity whose text is in an external file that was not read. Without this callback, such a
   * reference is an error. For an attribute value the call comes before `startElement`, and the value keeps the
   * reference.
   */
  skippedEntity?(name: string, inAttribute: boolean, cursor: XmlCursor): void;
}

/** §4.2.2: where a DTD says that an external entity is. */
export interface ExternalId {
  readonly systemId: string;
  readonly publicId?: string;
  /** The file that holds the declaration. */
  readonly base: string;
}

/** Gives an external DTD or entity, or throws an Error that says why it cannot. */
export type EntityLoader = (id: ExternalId) => { readonly file: string; readonly bytes: Uint8Array };

/** Checks a whole DOCTYPE declaration, and sets `references.cursor.dtd`. */
export type DoctypeParser = (text: string, references: ReferenceScanner, standalone: boolean) => void;

export interface ReaderOptions {
  /** The name that diagnostics give the document. */
  readonly file?: string;
  /** Share one table between documents to keep ids stable and lookups warm. */
  readonly names?: NameTable;
  readonly limits?: Limits;
  /** Reads external DTDs and entities. Without it, nothing outside the document is read. */
  readonly loadEntity?: EntityLoader;
  /** Takes the place of `parseDoctype`, for a validator that needs more of a DTD than the reader does. */
  readonly readDoctype?: DoctypeParser;
}
