// The record that describes one problem in a user's file, and helpers for wording its message.

export interface Location {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in characters. */
  readonly column: number;
}

/** A stretch of a file. The end is just after the last character, as editors count it. */
export interface SourceRange extends Location {
  readonly endLine?: number;
  readonly endColumn?: number;
}

/**
 * One problem. A problem with a file as a whole stands at line 1, column 1. Every diagnostic that xmlkit makes has
 * `endLine` and `endColumn`; where there is no text to underline, they equal the start.
 */
export interface Diagnostic extends SourceRange {
  /** Stable; the spec's constraint name where there is one, such as "cvc-complex-type.2.4.a". */
  readonly code: string;
  readonly severity: "error" | "warning" | "note";
  /** What was found and what was expected, in plain words. */
  readonly message: string;
  /** Such as /order/item[2]/@sku. */
  readonly path?: string;
  /** The likely fix. */
  readonly hint?: string;
  /** The rule that was broken. */
  readonly schema?: Location;
}

export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** The range of a node, as plain data that keeps no tree alive. A range without an end comes back empty. */
export function locationOf(node: SourceRange): Required<SourceRange> {
  const { file, line, column, endLine = line, endColumn = column } = node;
  return { file, line, column, endLine, endColumn };
}

/** Only where a node starts, for reports whose JSON gives no end. */
export function startLocationOf({ file, line, column }: Location): Location {
  return { file, line, column };
}

/** Such as order.xml:14:5. */
export function placeOf({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

/** Orders two places in one file. */
export function byPosition(a: Omit<Location, "file">, b: Omit<Location, "file">): number {
  return a.line - b.line || a.column - b.column;
}

export function errorAt(at: SourceRange, code: string, message: string, hint?: string): Diagnostic {
  return { code, severity: "error", message, ...locationOf(at), ...(hint === undefined ? {} : { hint }) };
}

export function warningAt(at: SourceRange, code: string, message: string, hint?: string): Diagnostic {
  return { ...errorAt(at, code, message, hint), severity: "warning" };
}

export function noteAt(at: SourceRange, code: string, message: string, hint?: string): Diagnostic {
  return { ...errorAt(at, code, message, hint), severity: "note" };
}

/** A user's text as it stands in a message: quoted, on one line, and clipped. */
export function quote(text: string, most = 60): string {
  return JSON.stringify(clipped(text, most));
}

/** At most the first `most` code units of a text, with "…" after them if there were more. No character is split. */
export function clipped(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function namespaceLabel(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${quote(namespace, 200)}`;
}

/** "a, b or c", clipped to `most` items. */
export function listOf(items: readonly string[], conjunction = "or", most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(", ")} ${conjunction} ${items.length - most} more`;
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}
