// Carries out the inclusions of one document, and of all that it includes (XInclude 1.0 §4). The events of an included
// file go straight to the final handler, each with the cursor of that file, so an error names the file that it is in.
//
// The `xml:base` and `xml:lang` that §4.5.5 and §4.5.6 would add are left out, since few schemas allow them.
import { errorAt, quote, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { type Source, sourceName, sourceOfContent } from "../../support/source.js";
import { isSpace } from "../characters.js";
import type { ReaderOptions, XmlCursor, XmlHandler, XmlName } from "../events.js";
import { FragmentReader } from "../fragment-reader.js";
import { XmlReader } from "../reader.js";
import type { ScannerCursor } from "../scan/cursor.js";
import { IncludeFilter, type IncludeResult } from "./filter.js";
import { type ElementAddress, ElementFinder } from "./pointer.js";
import { type IncludeRequest, xincludeError } from "./request.js";
import { identityOf, includedText, type Resource, Resources, type Unavailable, whyUndecodable } from "./resources.js";

/** Inclusions nest by recursion, so they are capped well inside the call stack. The entities between them count too. */
const MOST_NESTED_INCLUSIONS = 100;

/** Looking for an element adds nothing to the document but takes time, so this share of the file's size is charged. */
const COST_OF_SEARCHING = 1 / 32;

const ROOT: ElementAddress = { id: undefined, steps: [1] };

export interface InclusionOptions extends ReaderOptions {
  readonly limits: Limits;
  /** Whether the outermost file is a run of documents. */
  readonly fragments?: boolean;
  /** Maps an `href` to a local path, as a catalog does. */
  readonly resolveUri?: (uri: string) => string | undefined;
}

export class Inclusion implements IncludeResult {
  readonly resources: Resources;
  /** The depth in the result, and whether the result has had its root. */
  private depth = 0;
  private hasRoot = false;
  /** The files, with their pointers, that are being read, outermost first. */
  private readonly open: { readonly key: string; readonly file: string }[];
  private nesting = 0;
  /** How much of the outermost document has been read. */
  private documentBytes = 0;
  /** The identity of the outermost file, and how many of its documents have ended. */
  private readonly outermost: string;
  private documentsDone = 0;

  constructor(
    readonly handler: XmlHandler,
    source: Source,
    /** They must have a name table, which all the files share. */
    private readonly options: InclusionOptions,
  ) {
    this.resources = new Resources(options.limits, options.resolveUri);
    this.outermost = identityOf(source);
    this.open = "path" in source ? [{ key: this.outermost, file: sourceName(source) }] : [];
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const { limits } = this.options;
    if (this.depth === 0 && this.hasRoot) throw notOneRoot(cursor);
    if (this.depth++ >= limits.depth) {
      throw new DocumentError([limitExceeded(cursor, "depth", limits, "the elements nest too deeply")]);
    }
    this.hasRoot = true;
    this.handler.startElement(name, cursor);
  }

  endElement(name: XmlName, cursor: XmlCursor): void {
    this.depth--;
    this.handler.endElement(name, cursor);
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    if (this.depth > 0) this.handler.text(bytes, start, end, blank, cursor);
    else if (!blank) throw notOneRoot(cursor);
  }

  /** Call at the end tag of the outermost document's root. */
  endDocument(cursor: XmlCursor): void {
    if (!this.hasRoot) throw notOneRoot(cursor);
    this.hasRoot = false;
    this.documentsDone++;
  }

  /** Hands on what the request at the cursor names in `source`. If that cannot be had, says why and hands on nothing. */
  include(request: IncludeRequest, source: Source, cursor: ScannerCursor): Unavailable | undefined {
    if (this.nesting === 0) this.documentBytes = cursor.byteEnd;
    const resource = this.resources.open(source);
    if ("cause" in resource) return resource;
    const undecodable = whyUndecodable(resource, request.encoding);
    if (undecodable) return undecodable;
    if (request.parse === "xml") return this.includeXml(request, resource, cursor.openEntities.length + 1);
    const text = includedText(resource, request.encoding);
    const { limits } = this.options;
    if (text.length > limits.valueLength) {
      throw new DocumentError([limitExceeded(request.at, "valueLength", limits, "the included text is too long")]);
    }
    this.charge(text.length, request);
    if (text.length > 0) this.text(text, 0, text.length, text.every(isSpace), cursor);
    return undefined;
  }

  private includeXml(request: IncludeRequest, resource: Resource, levels: number): Unavailable | undefined {
    const { at, xpointer, pointer } = request;
    const { file, identity } = resource;
    const key = xpointer === undefined ? identity : `${identity}\0${xpointer}`;
    const first = this.open.findIndex((each) => each.key === key);
    if (first >= 0) {
      const loop = [...this.open.slice(first).map((each) => each.file), file].join(" → ");
      throw new DocumentError([errorAt(at, "xinclude-loop", `the inclusions form a loop: ${loop}`)]);
    }
    if (this.nesting + levels > MOST_NESTED_INCLUSIONS) {
      const message = `the inclusions nest too deeply: the include-nesting limit is ${MOST_NESTED_INCLUSIONS}`;
      throw new DocumentError([errorAt(at, "limit-include-nesting", message)]);
    }
    this.open.push({ key, file });
    this.nesting += levels;
    const isFound = (pointer?.addresses ?? [ROOT]).some((address) => this.read(request, resource, address));
    this.nesting -= levels;
    this.open.pop();
    if (isFound) return undefined;
    const [scheme] = pointer?.unknownSchemes ?? [];
    const hint = scheme
      ? `the ${scheme}() scheme is not supported; use an ID or element()`
      : "an ID is an xml:id, or an attribute that the file's DTD declares as one";
    return { cause: `the pointer ${quote(xpointer ?? "")} finds no element in ${file}`, hint };
  }

  /** Reads a file, and hands on its root or the element at the address. Gives whether there is such an element. */
  private read(request: IncludeRequest, resource: Resource, address: ElementAddress): boolean {
    const { file, identity, content } = resource;
    // A pointer into a run of documents stays within the one that holds it.
    const isRun = this.options.fragments && identity === this.outermost;
    const finder = new ElementFinder(address, isRun ? this.documentsDone : 0);
    const filter = new IncludeFilter(this, sourceOfContent(content, file), finder);
    const options = { ...this.options, file };
    const reader = isRun ? new FragmentReader(filter, options) : new XmlReader(filter, options);
    reader.write(content);
    reader.end();
    this.charge(filter.selectedBytes + content.length * COST_OF_SEARCHING + reader.cursor.expandedBytes, request);
    return filter.hasFound;
  }

  private charge(bytes: number, { at }: IncludeRequest): void {
    this.resources.charge(bytes, this.documentBytes, at);
  }
}

function notOneRoot(at: SourceRange): DocumentError {
  return xincludeError(at, "an inclusion that stands for the root must give exactly one element");
}
