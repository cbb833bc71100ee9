import { errorAt, type Location, quote, startOf } from "../support/diagnostic.js";
import { DocumentError, fileError, SchemaError, XmlkitError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import type { Catalog } from "../xml/catalog.js";
import { codePointName } from "../xml/characters.js";
import { decodeText, locateInText } from "../xml/decode.js";
import { decoderFor } from "../xml/encodings.js";
import { NOT_XML_CHARACTER } from "../xml/escape.js";
import { normalizeLineEnds } from "../xml/scan/misc.js";
import {
  type Content,
  identityOf,
  isRemote,
  placesFor,
  readRegularFile,
  refuseRemote,
} from "../xsd/documents/locate.js";
import type { SchemaResolver } from "../xsd/index.js";
import type { GrammarFile } from "./grammar/model.js";
import { checkDepth, schemaError, type Warnings } from "./problems.js";

export interface SourceFile {
  readonly path: string;
  readonly content: Content;
}

export function sourceFrom(name: string, content: Content): Source {
  return typeof content === "string" ? { name, text: content } : { name, bytes: content };
}

export interface WorkspaceOptions {
  readonly limits: Limits;
  readonly warnings: Warnings;
  readonly catalog?: Catalog;
  readonly resolver?: SchemaResolver<Content | undefined>;
  /** For files that do not show their own. */
  readonly encoding?: string;
}

/** The files that one conversion reads, and the warnings that it gives. */
export class Workspace {
  readonly warnings: Warnings;
  readonly limits: Limits;
  /** By path. */
  readonly files = new Map<string, SourceFile>();
  private readonly parsed = new Map<string, GrammarFile | "open">();
  private nesting = 0;

  constructor(private readonly options: WorkspaceOptions) {
    this.limits = options.limits;
    this.warnings = options.warnings;
  }

  /** Reads a source that the caller named. A remote address goes through the catalogs. */
  async openMain(source: Source): Promise<SourceFile> {
    const path = sourceName(source);
    if ("path" in source && isRemote(source.path)) return this.open(source.path, "", startOf(path));
    const resolved = "path" in source ? this.options.resolver?.(source.path, {}) : undefined;
    return { path, content: resolved ?? (await readWhole(source, this.limits)) };
  }

  /** Reads the file that `location` names in the file `from`. */
  open(location: string, from: string, at: Location, publicId?: string): SourceFile {
    const { catalog, resolver } = this.options;
    const listed = catalog?.resolveExternal({ systemId: location, publicId });
    const path = listed ?? placesFor({ location, from }, catalog)[0];
    const known = this.files.get(path);
    if (known) return known;
    if (this.files.size + 1 >= this.limits.schemaFiles) {
      throw new SchemaError([limitExceeded(at, "schemaFiles", this.limits, "the schema has too many files")]);
    }
    let content: Content | undefined;
    try {
      content = resolver?.(path, { location, from }) ?? (isRemote(path) ? undefined : readRegularFile(path));
    } catch (error) {
      if (error instanceof XmlkitError) throw error;
      const hint = publicId && `pass a catalog that maps the public identifier ${quote(publicId, 200)}`;
      throw schemaError(at, "schema-not-found", fileError("read", path, error).diagnostics[0].message, hint);
    }
    if (content === undefined) throw new SchemaError([refuseRemote(at, "read", path)]);
    this.files.set(path, { path, content });
    return { path, content };
  }

  /** Parses each file once, and refuses one that leads back to itself (RELAX NG §4.6, §4.7). */
  parseOnce(source: SourceFile, at: Location, parse: () => GrammarFile): GrammarFile {
    const identity = identityOf(source.path);
    const known = this.parsed.get(identity);
    if (known === "open") throw schemaError(at, "rng-include-cycle", `${source.path} includes itself`);
    if (known) return known;
    this.parsed.set(identity, "open");
    const file = this.nested(at, parse);
    this.parsed.set(identity, file);
    return file;
  }

  /** Runs one level of a recursive descent. */
  nested<T>(at: Location, parse: () => T): T {
    checkDepth(++this.nesting, at, this.limits);
    const result = parse();
    this.nesting--;
    return result;
  }

  /** Decoded by the `encoding` parameter, unless the file has a byte-order mark or declares an encoding. */
  decoded({ path, content }: SourceFile): Content {
    const { encoding } = this.options;
    if (typeof content === "string" || encoding === undefined || encoding === "utf-8") return content;
    const head = String.fromCharCode(...content.subarray(0, 200));
    if (/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|<\?xml\s[^>]*encoding)/.test(head)) return content;
    const decode = decoderFor(encoding === "utf-16" ? "utf-16be" : encoding, path);
    return decode(content) + decode(undefined);
  }

  /** The text of a file that is not an XML document, with line ends normalised. */
  textOf(source: SourceFile): string {
    const text = normalizeLineEnds(this.decodeWithHint(source));
    const bad = text.search(NOT_XML_CHARACTER);
    if (bad < 0) return text;
    const message = `the character ${codePointName(text.charCodeAt(bad))} is not allowed in a schema`;
    const hint = text.charCodeAt(bad) === 0 ? "if the file is UTF-16, save it with a byte-order mark" : undefined;
    throw schemaError(locateInText(text, bad, startOf(source.path)), "xml-character", message, hint);
  }

  private decodeWithHint(source: SourceFile): string {
    try {
      return decodeText(this.decoded(source), source.path).text;
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      const [cause] = error.diagnostics;
      const hint = "save it as UTF-8, or convert it with its encoding named, as in -i encoding=iso-8859-1";
      throw new SchemaError([errorAt(cause, cause.code, cause.message, hint)]);
    }
  }
}

/** Places offsets in a text. It goes on from the last one, so a pass through the text stays linear. */
export function locator(text: string, file: string): (offset: number) => Location {
  let last = 0;
  let place = startOf(file);
  return (offset) => {
    if (offset < last) [last, place] = [0, startOf(file)];
    place = locateInText(text.slice(last, offset), offset - last, place);
    last = offset;
    return place;
  };
}
