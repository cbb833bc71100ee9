import type { Diagnostic, Location } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { locationOf } from "../xml/tree.js";
import type { OpenElement, OpenElements } from "./open-elements.js";

/** What is wrong, without where. */
export interface Violation {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  /** The rule in the schema. */
  readonly source?: Location;
}

export interface ErrorSite {
  readonly line: number;
  readonly column: number;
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

  /** Nothing for a muted element. */
  siteOf(element: OpenElement): ErrorSite | undefined {
    return element.muted ? undefined : { line: element.line, column: element.column, path: this.stack.pathOf(element) };
  }

  atElement(element: OpenElement, problem: Violation): void {
    this.at(this.siteOf(element), problem);
  }

  /** At an attribute of the current element, or without one, at the element. */
  atAttribute(cursor: XmlCursor, attribute: AttributeView | undefined, problem: Violation): void {
    const site = this.siteOf(this.stack.top);
    this.at(
      site && attribute ? { ...cursor.positionOf(attribute), path: `${site.path}/@${attribute.written}` } : site,
      problem,
    );
  }

  at(site: ErrorSite | undefined, { code, message, hint, source }: Violation): void {
    if (!site) return;
    const { line, column, path } = site;
    const details = { ...(hint && { hint }), ...(source && { schema: locationOf(source) }) };
    this.diagnostics.push({ code, severity: "error", message, file: this.file, line, column, path, ...details });
    if (this.diagnostics.length >= this.maxErrors) throw new EnoughErrors();
  }
}
