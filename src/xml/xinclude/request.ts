// XInclude 1.0 §3.1: what an `xi:include` element asks for.
import { errorAt, quote, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { XmlCursor } from "../events.js";
import { type Pointer, parsePointer } from "./pointer.js";

export interface IncludeRequest {
  readonly at: SourceRange;
  /** "" names the document that holds the element. */
  readonly href: string;
  readonly parse: "xml" | "text";
  /** Of a text, in lower case. An XML file states its own. */
  readonly encoding: string | undefined;
  readonly xpointer: string | undefined;
  readonly pointer: Pointer | undefined;
}

/** What XInclude calls a fatal error. No fallback applies to one. */
export function xincludeError(at: SourceRange, message: string, hint?: string): DocumentError {
  return new DocumentError([errorAt(at, "xinclude", message, hint)]);
}

export function attributeAt(cursor: XmlCursor, local: string, namespace = ""): string | undefined {
  for (let i = 0; i < cursor.attributeCount; i++) {
    const attribute = cursor.attributes[i];
    if (attribute.name.local === local && attribute.name.namespace === namespace) return attribute.value();
  }
  return undefined;
}

/** Reads the start tag at the cursor. */
export function readRequest(cursor: XmlCursor): IncludeRequest {
  const at = cursor.rangeOf();
  const href = attributeAt(cursor, "href") ?? "";
  const parse = attributeAt(cursor, "parse") ?? "xml";
  const xpointer = attributeAt(cursor, "xpointer");
  const pointer = xpointer === undefined ? undefined : parsePointer(xpointer);
  if (parse !== "xml" && parse !== "text")
    throw xincludeError(at, `parse must be "xml" or "text", not ${quote(parse)}`);
  if (href.includes("#")) {
    const hint = 'put what follows the "#" in an xpointer attribute, or write the "#" as %23';
    throw xincludeError(at, `the href ${quote(href, 200)} must not have a fragment identifier`, hint);
  }
  if (parse === "text" && xpointer !== undefined) throw xincludeError(at, 'parse="text" does not take an xpointer');
  if (parse === "xml" && href === "" && xpointer === undefined) {
    throw xincludeError(at, `<${cursor.written}> needs an href or an xpointer`);
  }
  if (xpointer !== undefined && !pointer) {
    throw xincludeError(at, `${quote(xpointer)} is not a pointer`, "write an ID, or a form such as element(/1/2)");
  }
  const encoding = parse === "text" ? (attributeAt(cursor, "encoding")?.toLowerCase() ?? "utf-8") : undefined;
  return { at, href, parse, encoding, xpointer, pointer };
}
