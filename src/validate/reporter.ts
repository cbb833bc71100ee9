// Collects the validator's errors as diagnostics, and stops the reading when there are enough.
import type { Diagnostic, Location, SourceRange } from "../support/diagnostic.js";
import { startLocationOf } from "../support/diagnostic.js";
import { preventsVerdict } from "../support/errors.js";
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
  readonly file: string;
  /** "" for a place outside the root element. */
  readonly path: string;
}

/** Thrown through the reader at `maxErrors`. */
export class EnoughErrors extends Error {}

export class ViolationReporter {
  diagnostics: Diagnostic[] = [];
  count = 0;
  /** Whether an error says that a part of the document could not be checked. */
  hasGap = false;
  /** Takes each error as it is found, which is then not kept in `diagnostics`. */
  onError: ((error: Diagnostic) => void) | undefined = undefined;

  constructor(
    private readonly stack: OpenElements,
    private readonly maxErrors: number,
  ) {}

  reopen(): void {
    this.count = 0;
    this.hasGap = false;
    this.diagnostics = [];
  }

  /** The element's start tag. Undefined for a muted element, whose errors are not reported. */
  siteOf(element: OpenElement): ErrorSite | undefined {
    const { muted, file, line, column, endLine, endColumn } = element;
    return muted ? undefined : { file, line, column, endLine, endColumn, path: this.stack.pathOf(element) };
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
    const { file, line, column, endLine, endColumn, path } = site;
    const range = { file, line, column, endLine, endColumn };
    const details = { ...(hint && { hint }), ...(source && { schema: startLocationOf(source) }) };
    const error: Diagnostic = { code, severity: "error", message, ...range, ...(path && { path }), ...details };
    this.hasGap ||= preventsVerdict(error);
    if (this.onError) this.onError(error);
    else this.diagnostics.push(error);
    if (++this.count >= this.maxErrors) throw new EnoughErrors();
  }
}
