// Takes the events of one file. It passes on those that belong to the result, and acts on `xi:include` and
// `xi:fallback` (XInclude 1.0 §3).
import { errorAt, quote } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { XINCLUDE_NAMESPACE, XML_NAMESPACE } from "../../support/qname.js";
import { type Source, sourceName } from "../../support/source.js";
import type { XmlCursor, XmlHandler, XmlName } from "../events.js";
import type { ScannerCursor } from "../scan/cursor.js";
import type { ElementFinder } from "./pointer.js";
import { attributeAt, type IncludeRequest, readRequest, xincludeError } from "./request.js";
import type { Resources, Unavailable } from "./resources.js";

const REMOTE: Unavailable = {
  cause: "it is remote, and nothing is fetched from the network",
  hint: "map it to a local copy with a <uri> entry in a catalog",
};

/** Takes the elements and text that belong to the result, from all files. See `Inclusion`. */
export interface IncludeResult extends Pick<XmlHandler, "startElement" | "endElement" | "text"> {
  readonly handler: XmlHandler;
  readonly resources: Resources;
  include(request: IncludeRequest, source: Source, cursor: ScannerCursor): Unavailable | undefined;
  endDocument(cursor: XmlCursor): void;
}

interface OpenInclude {
  readonly kind: "include";
  readonly request: IncludeRequest;
  readonly failure: Unavailable | undefined;
  hasFallback: boolean;
}

/**
 * What an open element is to the result. A "kept" one is part of it, and of a "fallback" only the content is. An
 * "outside" element is not within the one that is wanted from this file, and an "ignored" one is in an `xi:include`.
 */
type Role = OpenInclude | { readonly kind: "kept" | "fallback" | "outside" | "ignored" };

const KEPT: Role = { kind: "kept" };
const FALLBACK: Role = { kind: "fallback" };
const OUTSIDE: Role = { kind: "outside" };
const IGNORED: Role = { kind: "ignored" };

export class IncludeFilter implements XmlHandler {
  hasFound = false;
  /** The size of the element that was found. */
  selectedBytes = 0;
  /** For the document and each open element: its role, and its base as a path, which is undefined if it is remote. */
  private readonly roles: Role[];
  private readonly bases: (string | undefined)[];
  readonly skippedEntity: XmlHandler["skippedEntity"];
  readonly comment: XmlHandler["comment"];

  /** @param finder picks the element that is wanted from an included file; the outermost document has none */
  constructor(
    private readonly inclusion: IncludeResult,
    private readonly source: Source,
    private readonly finder?: ElementFinder,
  ) {
    this.roles = [finder ? OUTSIDE : KEPT];
    this.bases = [sourceName(source)];
    // Only a handler that has this callback accepts an entity that was not read.
    const { handler } = inclusion;
    this.skippedEntity =
      handler.skippedEntity &&
      ((name, inAttribute, cursor) => this.passesContent && handler.skippedEntity?.(name, inAttribute, cursor));
    // A comment is decoded only for a handler that wants it.
    this.comment = handler.comment && ((text, cursor) => this.passesContent && handler.comment?.(text, cursor));
  }

  private get role(): Role {
    return this.roles[this.roles.length - 1];
  }

  private get passesContent(): boolean {
    return this.role === KEPT || this.role === FALLBACK;
  }

  startElement(name: XmlName, cursor: ScannerCursor): void {
    const outerBase = this.bases.at(-1);
    const stated = attributeAt(cursor, "base", XML_NAMESPACE);
    this.bases.push(stated === undefined ? outerBase : this.inclusion.resources.locate(asFile(stated), outerBase));
    this.roles.push(this.enter(name, cursor));
  }

  endElement(name: XmlName, cursor: XmlCursor): void {
    const { role, inclusion } = this;
    this.roles.pop();
    this.bases.pop();
    if (role === KEPT) inclusion.endElement(name, cursor);
    else if (role.kind === "include" && role.failure && !role.hasFallback) throw notRead(role.request, role.failure);
    if (role !== OUTSIDE && this.role === OUTSIDE) this.selectedBytes += cursor.byteEnd;
    if (this.roles.length === 1 && !this.finder) inclusion.endDocument(cursor);
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    if (this.passesContent) this.inclusion.text(bytes, start, end, blank, cursor);
  }

  cdata(cursor: XmlCursor): void {
    if (this.passesContent) this.inclusion.handler.cdata?.(cursor);
  }

  reference(isCharacter: boolean, cursor: XmlCursor): void {
    if (this.passesContent) this.inclusion.handler.reference?.(isCharacter, cursor);
  }

  processingInstruction(target: string, data: string, cursor: XmlCursor): void {
    if (this.passesContent) this.inclusion.handler.processingInstruction?.(target, data, cursor);
  }

  doctype(text: string, cursor: XmlCursor): void {
    if (!this.finder) this.inclusion.handler.doctype?.(text, cursor);
  }

  nextDocument(): void {
    if (!this.finder) this.inclusion.handler.nextDocument?.();
  }

  private enter(name: XmlName, cursor: ScannerCursor): Role {
    const parent = this.role;
    if (parent === IGNORED) return IGNORED;
    if (parent.kind === "include") return roleInInclude(parent, name, cursor);
    if (parent === OUTSIDE) {
      if (this.hasFound || !this.finder?.finds(this.roles.length, cursor)) return OUTSIDE;
      this.hasFound = true;
      this.selectedBytes = -cursor.byteStart;
    }
    if (name.namespace === XINCLUDE_NAMESPACE) {
      if (name.local === "include") return this.include(cursor);
      if (name.local === "fallback" || parent === FALLBACK) {
        throw xincludeError(cursor, `<${cursor.written}> is not allowed here`, "only an include may hold a fallback");
      }
    }
    this.inclusion.startElement(name, cursor);
    return KEPT;
  }

  private include(cursor: ScannerCursor): OpenInclude {
    const { inclusion } = this;
    const request = readRequest(cursor);
    const path = inclusion.resources.locate(request.href, this.bases.at(-1));
    const source = request.href === "" ? this.source : path !== undefined && { path };
    const failure = source ? inclusion.include(request, source, cursor) : REMOTE;
    return { kind: "include", request, failure, hasFallback: false };
  }
}

/** §3.1: an `xi:include` may hold one `xi:fallback`, and anything from other namespaces, which is ignored. */
function roleInInclude(include: OpenInclude, { namespace, local }: XmlName, cursor: XmlCursor): Role {
  if (namespace !== XINCLUDE_NAMESPACE) return IGNORED;
  if (local !== "fallback" || include.hasFallback) {
    throw xincludeError(cursor, `<${cursor.written}> is not allowed here: an include may hold only one fallback`);
  }
  include.hasFallback = true;
  return include.failure ? FALLBACK : IGNORED;
}

/** References are resolved beside the file that a base names, so a base that names a folder gets a file's name. */
function asFile(base: string): string {
  return /(^|\/)\.\.?$/.test(base) ? `${base}/_` : base.endsWith("/") ? `${base}_` : base;
}

function notRead({ at, href }: IncludeRequest, { cause, hint }: Unavailable): DocumentError {
  const message = `cannot include ${href === "" ? "from this document" : quote(href, 200)}: ${cause}`;
  return new DocumentError([errorAt(at, "xinclude-not-read", message, hint ?? "correct the href, or add a fallback")]);
}
