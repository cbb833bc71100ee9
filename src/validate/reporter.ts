// Collects the validator's errors as diagnostics, and stops the reading when there are enough.
import type { Diagnostic, Location, SourceRange } from "../support/diagnostic.js";
import { startLocationOf } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { OpenElement, OpenElements } from "./open-elements.js";

/** A broken rule: what is wrong, but not where in the document. */
export interface Violation {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  /** Where the schema states the rule. */
  readonly source?: Location;
}

export type RangeInDocument = Required<Omit<SourceRange, "file">>;

/** Where in the document a violation stands. */
export interface ErrorSite extends RangeInDocument {
  readonly path: string;
}

/** Thrown through the reader at `maxErrors`. */
export class EnoughErrors extends Error {}

export class ViolationReporter {
  diagnostics: Diagnostic[] = [];

  constructor(
    private file: string,
    private readonly stack: OpenElements,
    private readonly maxErrors: number,
  ) {}

  reopen(file: string): void {
    this.file = file;
    this.diagnostics = [];
  }

  /** The element's start tag. Undefined for a muted element, whose errors are not reported. */
  siteOf(element: OpenElement): ErrorSite | undefined {
    const { muted, line, column, endLine, endColumn } = element;
    return muted ? undefined : { line, column, endLine, endColumn, path: this.stack.pathOf(element) };
  }

  atElement(element: OpenElement, violation: Violation): void {
    this.at(this.siteOf(element), violation);
  }

  /** Reports at an attribute of the current element, or at the element itself if `attribute` is undefined. */
  atAttribute(cursor: XmlCursor, attribute: AttributeView | undefined, violation: Violation): void {
    const site = this.siteOf(this.stack.top);
    if (!site || !attribute) this.at(site, violation);
    else this.at({ ...cursor.rangeOf(attribute), path: `${site.path}/@${attribute.written}` }, violation);
  }

  at(site: ErrorSite | undefined, { code, message, hint, source }: Violation): void {
    if (!site) return;
    const { line, column, endLine, endColumn, path } = site;
    const range = { file: this.file, line, column, endLine, endColumn };
    const details = { ...(hint && { hint }), ...(source && { schema: startLocationOf(source) }) };
    this.diagnostics.push({ code, severity: "error", message, ...range, path, ...details });
    if (this.diagnostics.length >= this.maxErrors) throw new EnoughErrors();
  }
}
