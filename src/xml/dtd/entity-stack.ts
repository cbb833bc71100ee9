// The input of the DTD parser: a stack of texts, which grows by one for each parameter entity that is being read.
//
// The stack also writes down what it reads, with each reference replaced. After `<!ENTITY % b "x | y">`, the text
// `(a | %b;)` is recorded as `(a |  x | y )`, with a span for `b`. The value of an entity is built in the same way.
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { nearest } from "../../support/suggest.js";
import { type TextLocator, textLocator } from "../../support/text-locator.js";
import type { ExternalId } from "../events.js";
import type { ScannerCursor } from "../scan/cursor.js";
import type { DtdEvent, EntitySpan, ExpandedText, ParameterEntity } from "./declarations.js";
import type { EntityText } from "./external.js";
import { MOST_NESTED_ENTITIES, nestingError } from "./open-entity.js";

export type DtdListener = (event: DtdEvent) => void;

export interface DtdInputOptions {
  /** Holds the limits, and counts how far entities have expanded. */
  readonly cursor: ScannerCursor;
  /** Reads an external subset or parameter entity. Without this function they are left unread. */
  readonly readExternal?: (id: ExternalId, at: SourceRange) => EntityText;
  /** Without a listener, content models and lists of values are checked but not built. */
  readonly listener?: DtdListener;
}

/** Where a reference stands. Only in a declaration is its text padded with spaces (§4.4.5, §4.4.8). */
export type ReferenceSite = "subset" | "declaration" | "literal";

/** One text on the stack: a file, the value of an entity, or a literal. */
export class DtdFrame {
  /** The offset of the next character to read. */
  p = 0;
  /** Where the reference or literal starts that the frame above this one is reading. */
  referenceStart = 0;
  /**
   * `recorded` is `text` up to the offset `copied`, with its references replaced. `base` is the offset of `recorded` in
   * the expanded text of the whole declaration.
   */
  recorded = "";
  copied = 0;
  base = 0;
  spans: EntitySpan[] = [];
  /** For the frame of a parameter entity, the entity and where it was referred to. */
  entity: ParameterEntity | undefined = undefined;
  site: ReferenceSite = "subset";

  constructor(
    readonly text: string,
    readonly file: string,
    /** Whether the text comes from an external file, where references may stand inside declarations (§2.8). */
    readonly external: boolean,
    /** Absent for an internal entity, whose errors are shown at the reference to the entity. */
    readonly locate?: TextLocator,
  ) {}

  /** Records `replacement` for the text from `start` to `p`. */
  replace(start: number, replacement: string): void {
    this.recorded += this.text.slice(this.copied, start) + replacement;
    this.copied = this.p;
  }

  expanded(): ExpandedText {
    return { text: this.recorded + this.text.slice(this.copied, this.p), spans: this.spans };
  }
}

export function frameOfFile({ text, origin }: EntityText, external: boolean): DtdFrame {
  return new DtdFrame(text, origin.file, external, textLocator(text, origin));
}

export class EntityStack {
  readonly parameterEntities = new Map<string, ParameterEntity>();
  /** The entities that have been looked up, as their references are written. */
  readonly consulted = new Set<string>();
  /** Whether a parameter entity or the external subset was left unread. */
  skipped = false;
  /** The frames below the current one, outermost first. */
  protected readonly outer: DtdFrame[] = [];

  constructor(
    public frame: DtdFrame,
    readonly options: DtdInputOptions,
  ) {}

  get depth(): number {
    return this.outer.length;
  }

  get atEnd(): boolean {
    return this.frame.p >= this.frame.text.length;
  }

  /** The position in the expanded text of the current declaration. */
  get offset(): number {
    const { base, recorded, p, copied } = this.frame;
    return base + recorded.length + p - copied;
  }

  /** The place in a file of a stretch of the frame at `depth`, or else of the reference that led there. */
  range(start: number, end = this.frame.p, depth = this.depth): SourceRange {
    const { locate } = this.outer[depth] ?? this.frame;
    if (locate) return locate(start, end);
    const { referenceStart, p } = this.outer[depth - 1];
    return this.range(referenceStart, p, depth - 1);
  }

  /** A syntax error that underlines the current frame from `start` to `end`. */
  error(start: number, message: string, hint?: string, end = this.frame.p): DocumentError {
    return new DocumentError([errorAt(this.range(start, end), "xml-dtd", message, hint)]);
  }

  /** Runs code of the XML scanner, which knows no positions in a DTD. Its errors get the range from `start` to `p`. */
  reportingAt<T>(start: number, run: () => T): T {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      throw new DocumentError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, ...this.range(start) })));
    }
  }

  /** Moves into the entity whose reference has just been read from `start`, if that entity can be read. */
  protected enterEntity(name: string, start: number, site: ReferenceSite): void {
    const { frame: outer, options } = this;
    const entity = this.parameterEntities.get(name);
    this.consulted.add(`%${name};`);
    outer.replace(start, site === "declaration" ? " " : "");
    if (!entity && this.skipped) return;
    if (!entity) {
      const meant = nearest(name, this.parameterEntities.keys());
      throw this.error(start, `the parameter entity %${name}; is not declared`, meant && `did you mean %${meant};?`);
    }
    if (outer.entity === entity || this.outer.some((open) => open.entity === entity)) {
      throw this.error(start, `the parameter entity %${name}; refers to itself`);
    }
    const { value, external } = entity;
    const frame = external ? this.open(external, start) : new DtdFrame(value?.text ?? "", outer.file, outer.external);
    if (!frame) return;
    this.reportingAt(start, () => options.cursor.chargeExpansion(0, frame.text.length));
    if (external && site === "subset")
      options.listener?.({ kind: "module-start", file: frame.file, at: this.range(start) });
    frame.entity = entity;
    frame.site = site;
    frame.base = outer.base + outer.recorded.length;
    this.enter(frame, start);
  }

  /** A frame for the external file that is named from `start` on, unless such files are left unread. */
  open(id: ExternalId, start: number): DtdFrame | undefined {
    const file = this.options.readExternal?.(id, this.range(start));
    this.skipped ||= !file;
    return file && frameOfFile(file, true);
  }

  /** Pushes a frame, for which the current one has read a reference or a literal from `start`. */
  enter(frame: DtdFrame, start: number): void {
    if (this.depth >= MOST_NESTED_ENTITIES) throw nestingError(this.range(start));
    this.frame.referenceStart = start;
    this.outer.push(this.frame);
    this.frame = frame;
  }

  leave(): void {
    const inner = this.frame;
    const { entity, site } = inner;
    const outer = this.outer.pop() ?? inner;
    this.frame = outer;
    if (entity?.external && site === "subset") this.options.listener?.({ kind: "module-end" });
    if (!entity || site === "subset") return;
    // If nothing was replaced in the frame, the entity's own value is kept, with the spans from its declaration.
    const value = entity.value && inner.copied === 0 ? entity.value : inner.expanded();
    outer.spans.push({ entity, value, start: outer.recorded.length });
    outer.recorded += site === "declaration" ? `${value.text} ` : value.text;
  }
}
