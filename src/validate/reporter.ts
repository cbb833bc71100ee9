import type { Diagnostic, Location } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { locationOf } from "../xml/tree.js";
import type { Frame, FrameStack } from "./frames.js";

/** What is wrong, without where. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  /** The rule in the schema. */
  readonly source?: Location;
}

export interface Place {
  readonly line: number;
  readonly column: number;
  readonly path: string;
}

/** Thrown through the reader at `maxErrors`. */
export class EnoughErrors extends Error {}

export class Reporter {
  diagnostics: Diagnostic[] = [];

  constructor(
    private file: string,
    private readonly stack: FrameStack,
    private readonly maxErrors: number,
  ) {}

  reopen(file: string): void {
    this.file = file;
    this.diagnostics = [];
  }

  /** Nothing for a muted element. */
  placeOf(frame: Frame): Place | undefined {
    return frame.muted ? undefined : { line: frame.line, column: frame.column, path: this.stack.pathOf(frame) };
  }

  atElement(frame: Frame, problem: Problem): void {
    this.at(this.placeOf(frame), problem);
  }

  /** At an attribute of the current element, or without one, at the element. */
  atAttribute(cursor: XmlCursor, attribute: AttributeView | undefined, problem: Problem): void {
    const place = this.placeOf(this.stack.top);
    this.at(
      place && attribute ? { ...cursor.positionOf(attribute), path: `${place.path}/@${attribute.written}` } : place,
      problem,
    );
  }

  at(place: Place | undefined, { code, message, hint, source }: Problem): void {
    if (!place) return;
    const { line, column, path } = place;
    const details = { ...(hint && { hint }), ...(source && { schema: locationOf(source) }) };
    this.diagnostics.push({ code, severity: "error", message, file: this.file, line, column, path, ...details });
    if (this.diagnostics.length >= this.maxErrors) throw new EnoughErrors();
  }
}
