// The quick way through a run of records in which only names change. Building a tree takes most of a migration's time.
// So once a batch has shown what becomes of each name, later batches are rewritten as they are scanned.
//
// The table has an entry for each path of names below a record. A batch with a path that is not in the table goes the
// usual way, and adds its paths. As for the sparse attempt of ../migration.ts, the validation of the whole result shows
// that nothing more was needed.
import { memberTableOf } from "../../pairing/index.js";
import { remember } from "../../support/memo.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { compiledSchemaFor } from "../../validate/index.js";
import type { XmlHandler, XmlName } from "../../xml/events.js";
import { XmlReader } from "../../xml/reader.js";
import type { ScannerCursor } from "../../xml/scan/cursor.js";
import { writtenName } from "../../xml/tags.js";
import { descendants } from "../../xml/tree.js";
import { encodeUtf8 } from "../../xml/utf8.js";
import type { MigratingDocument, MigratingElement, NamedItem } from "../document/index.js";
import type { Findings } from "../findings.js";
import { changedDefaultsOf } from "../fit/defaults.js";
import { pairAt } from "../fit/find-declaration.js";
import type { Migration } from "../migration.js";
import { type Excerpt, textOfUtf8 } from "./outline.js";

/** What becomes of the elements or attributes at one path. */
class NameEntry {
  /** Both are by the name as it is written. */
  readonly children = new Map<string, NameEntry>();
  readonly attributes = new Map<string, NameEntry>();
  /** The last child that was looked up for each name id, which is much faster than a look-up by string. */
  private readonly recent: (NameEntry | undefined)[] = [];
  private written = "";
  /** False once anything but the name has changed here, or might change. */
  isPlain = true;
  /** Whether an empty element here stands for a default. */
  hasDefault = false;
  /** How often the last batch had the path. */
  count = 0;

  /** @param renamed absent where the name stays */
  constructor(
    readonly renamed?: { readonly length: number; readonly to: Uint8Array; readonly text: string } & Renaming,
  ) {}

  child({ id }: XmlName, written: string): NameEntry | undefined {
    const known = this.recent[id];
    if (known?.written === written) return known;
    const found = this.children.get(written);
    if (found) found.written = written;
    this.recent[id] = found;
    return found;
  }
}

type Renaming = { readonly change?: string; readonly guess?: string };

/** Stops the reader at something that the table does not cover. */
const NOT_COVERED = new Error();

export class RenameTable {
  private readonly records = new NameEntry();
  private readonly entries: NameEntry[] = [];
  /** The last rewriter's buffer, for the next to use again. */
  private buffer: Uint8Array = new Uint8Array(0);

  constructor(private readonly migration: Migration) {}

  /** Adds the paths of a batch that was migrated as a tree. */
  learn({ root, reported }: MigratingDocument): void {
    const entryOf = new Map<MigratingElement | undefined, NameEntry>();
    for (const node of descendants(root)) {
      if (node.kind !== "element" || !reported || node.start < reported.start || node.start > reported.end) continue;
      const element: MigratingElement = node;
      const entry = this.entryFor(element, (entryOf.get(element.sourceParent) ?? this.records).children);
      entry.isPlain &&= this.isPlain(element);
      entry.hasDefault ||= element.oldDeclaration?.valueConstraint !== undefined;
      for (const attribute of element.attributes) {
        const own = this.entryFor(attribute, entry.attributes);
        own.isPlain &&= attribute.value === attribute.sourceValue && attribute.sourceName.namespace !== XSI_NAMESPACE;
      }
      if (element.first) entryOf.set(element, entry);
    }
  }

  private entryFor(item: NamedItem, siblings: Map<string, NameEntry>): NameEntry {
    const text = writtenName(item);
    const entry = remember(siblings, item.written, () => {
      const { change, guess } = item.history?.renaming ?? {};
      const isSame = text === item.written && change === undefined;
      const made = new NameEntry(
        isSame ? undefined : { length: encodeUtf8(item.written).length, to: encodeUtf8(text), text, change, guess },
      );
      this.entries.push(made);
      return made;
    });
    entry.isPlain &&= text === (entry.renamed?.text ?? item.written);
    return entry;
  }

  /** Whether nothing but names changed in the element's own markup, nor could in another element at its path. */
  private isPlain(element: MigratingElement): boolean {
    const { parent, oldType, newType, attributes, sourceAttributes, foreign } = element;
    const { selector, pairing } = this.migration;
    if (element.layout || element.history?.gone || parent !== element.sourceParent || element.margin?.placed)
      return false;
    if (element.oldDeclaration?.typeTable || element.history?.hasAlternatives) return false;
    if (element.declarations.length > 0 || attributes.length !== sourceAttributes.length) return false;
    if (attributes.some((each, i) => each !== sourceAttributes[i])) return false;
    const steps = selector.stepsAt(element.sourceName.local, parent?.sourceName.local ?? "", foreign === true);
    const old = oldType && memberTableOf(oldType);
    if (steps === "other" || old?.hasQNames) return false;
    if (!old?.defaultedAttributes.length) return true;
    const pair = newType && pairAt(pairing, element, memberTableOf(newType));
    return steps === "none" && pair !== undefined && changedDefaultsOf(pair).length === 0;
  }

  /** The excerpt's batch with its names changed, or undefined if the table does not cover it. Valid until the next call. */
  rewrite({ utf8, span }: Excerpt, isUtf8: boolean): Uint8Array | undefined {
    if (this.entries.length === 0) return undefined;
    for (const entry of this.entries) entry.count = 0;
    const { limits, loadEntity } = this.migration.settings;
    const rewriter = new Rewriter(this.records, utf8, span, this.buffer);
    const reader = new XmlReader(rewriter, { limits, loadEntity, names: compiledSchemaFor(this.migration.from).names });
    try {
      reader.write(isUtf8 ? utf8 : textOfUtf8(utf8));
      reader.end();
      const rewritten = rewriter.finish();
      this.buffer = rewriter.buffer;
      return rewritten;
    } catch (error) {
      if (error !== NOT_COVERED) throw error;
      return undefined;
    }
  }

  /** Counts the changes and guesses of the last `rewrite`. Each has its example from the batch that taught it. */
  report(findings: Findings): void {
    for (const { renamed, count } of this.entries) {
      const example = renamed?.guess === undefined ? undefined : findings.guesses.get(renamed.guess);
      if (renamed?.change !== undefined) findings.addChange(renamed.change, count);
      if (example) findings.addGuess(example.description, () => example, count);
    }
  }
}

/** The output gets this many times the room that it is known to need. */
const ROOM = 1.25;

/** Copies a span of bytes, and replaces the names in it on the way. */
class Rewriter implements XmlHandler {
  /** The input, and after it the output, so that a stretch is copied without making a view of it. */
  buffer: Uint8Array;
  /** The end of the output in `buffer`. */
  private end: number;
  /** The offset up to which the input has been copied. */
  private copied: number;
  private readonly open: NameEntry[];
  private lastStart = -1;
  private hasText = false;

  constructor(
    records: NameEntry,
    input: Uint8Array,
    private readonly span: Excerpt["span"],
    spare: Uint8Array,
  ) {
    this.open = [records];
    this.copied = span[0];
    this.end = span[1];
    const needed = span[1] + (span[1] - span[0]);
    this.buffer = spare.length >= needed ? spare : new Uint8Array(Math.ceil(ROOM * needed));
    this.buffer.set(input.subarray(0, span[1]));
  }

  startElement(name: XmlName, cursor: ScannerCursor): void {
    const start = cursor.byteStart;
    if (start < this.span[0] || start >= this.span[1]) return;
    const entry = this.open[this.open.length - 1].child(name, cursor.written);
    if (!entry?.isPlain || cursor.inEntity || cursor.declarations.length > 0) throw NOT_COVERED;
    this.open.push(entry);
    this.lastStart = start;
    this.hasText = false;
    entry.count++;
    this.replace(start + "<".length, entry);
    for (let i = 0; i < cursor.attributeCount; i++) {
      const { written, defaulted, offset } = cursor.attributes[i];
      const own = entry.attributes.get(written);
      if (!own?.isPlain || defaulted) throw NOT_COVERED;
      own.count++;
      this.replace(cursor.windowOffset + offset, own);
    }
  }

  endElement(_: XmlName, cursor: ScannerCursor): void {
    if (this.open.length === 1) return;
    const entry = this.open.pop() as NameEntry;
    if (entry.hasDefault && !this.hasText) throw NOT_COVERED;
    // An empty-element tag ends where it starts.
    if (cursor.byteStart !== this.lastStart) this.replace(cursor.byteStart + "</".length, entry);
  }

  text(): void {
    this.hasText = true;
  }

  finish(): Uint8Array {
    this.copyUpTo(this.span[1], 0);
    return this.buffer.subarray(this.span[1], this.end);
  }

  private replace(offset: number, { renamed }: NameEntry): void {
    if (renamed === undefined) return;
    const { to } = renamed;
    this.copyUpTo(offset, to.length);
    const { buffer, end } = this;
    for (let i = 0; i < to.length; i++) buffer[end + i] = to[i];
    this.end += to.length;
    this.copied = offset + renamed.length;
  }

  /** Copies the input up to an offset, and makes room for `more` bytes after it. */
  private copyUpTo(offset: number, more: number): void {
    const end = this.end + offset - this.copied;
    if (end + more > this.buffer.length) {
      const larger = new Uint8Array(Math.ceil(ROOM * (end + more)));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer.copyWithin(this.end, this.copied, offset);
    this.end = end;
  }
}
