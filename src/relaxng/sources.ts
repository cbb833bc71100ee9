// The files that a reader of RELAX NG or of a DTD opens: how they are found and decoded, and the limits on them.
import { errorAt, quote, type SourceRange } from "../support/diagnostic.js";
import { DocumentError, fileError, SchemaError, XmlkitError } from "../support/errors.js";
import { type Limits, limitExceeded } from "../support/limits.js";
import type { Content } from "../support/source.js";
import type { Catalog } from "../xml/catalog.js";
import { decodeText } from "../xml/decode.js";
import { checkedText } from "../xml/dtd/external.js";
import { decoderFor } from "../xml/encodings.js";
import {
  identityOf,
  type NamedDocument,
  placesFor,
  readLocal,
  refuseRemote,
  type SchemaResolver,
} from "../xsd/documents/locate.js";
import type { GrammarFile } from "./grammar/model.js";
import { checkDepth, schemaError, type Warnings } from "./problems.js";

export interface GrammarSourcesOptions {
  readonly limits: Limits;
  readonly warnings: Warnings;
  readonly catalog?: Catalog;
  readonly resolver?: SchemaResolver<Content | undefined>;
  /** The encoding of files that have no byte-order mark and declare none. */
  readonly encoding?: string;
}

/** One is made for each schema that is read, and all its readers share it. */
export class GrammarSources {
  readonly warnings: Warnings;
  readonly limits: Limits;
  /** The files that were opened, by path. The main file is not among them unless it is included again. */
  readonly files = new Map<string, NamedDocument>();
  /** By `identityOf` the file. "open" marks a file that is being parsed. */
  private readonly parsed = new Map<string, GrammarFile | "open">();
  private nesting = 0;

  constructor(private readonly options: GrammarSourcesOptions) {
    this.limits = options.limits;
    this.warnings = options.warnings;
  }

  /** Reads the file that `location` names in the file `from`. A failure is reported `at` the reference. */
  open(location: string, from: string, at: SourceRange, publicId?: string): NamedDocument {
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
      content = resolver?.(path, { location, from }) ?? readLocal(path);
    } catch (error) {
      if (error instanceof XmlkitError) throw error;
      const hint = publicId && `pass a catalog that maps the public identifier ${quote(publicId, 200)}`;
      throw schemaError(at, "schema-not-found", fileError("read", path, error).diagnostics[0].message, hint);
    }
    if (content === undefined) throw new SchemaError([refuseRemote(at, "read", path)]);
    this.files.set(path, { file: path, content });
    return { file: path, content };
  }

  /** Parses each file once, and refuses one that leads back to itself (RELAX NG §4.6, §4.7). */
  parseOnce(source: NamedDocument, at: SourceRange, parse: () => GrammarFile): GrammarFile {
    const identity = identityOf(source.file);
    const known = this.parsed.get(identity);
    if (known === "open") throw schemaError(at, "rng-include-cycle", `${source.file} includes itself`);
    if (known) return known;
    this.parsed.set(identity, "open");
    const file = this.nested(at, parse);
    this.parsed.set(identity, file);
    return file;
  }

  /** Runs one level of a recursive descent, and refuses to go too deep. */
  nested<T>(at: SourceRange, parse: () => T): T {
    checkDepth(++this.nesting, at, this.limits);
    const result = parse();
    this.nesting--;
    return result;
  }

  /** The content of a file, decoded by the `encoding` option where that applies. */
  decoded(source: NamedDocument): Content {
    return decodeAs(source, this.options.encoding);
  }

  /** The text of a file that is not an XML document, with line ends normalised. */
  textOf(source: NamedDocument): string {
    return checkedText(this.decodeWithHint(source), source.file);
  }

  private decodeWithHint(source: NamedDocument): string {
    try {
      return decodeText(this.decoded(source), source.file).text;
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      const [cause] = error.diagnostics;
      const hint = "save it as UTF-8, or convert it with its encoding named, as in -i encoding=iso-8859-1";
      throw new SchemaError([errorAt(cause, cause.code, cause.message, hint)]);
    }
  }
}

/** Decodes a file from `encoding`, unless the file has a byte-order mark or declares an encoding of its own. */
export function decodeAs({ file, content }: NamedDocument, encoding: string | undefined): Content {
  if (typeof content === "string" || encoding === undefined || encoding === "utf-8") return content;
  const head = String.fromCharCode(...content.subarray(0, 200));
  if (/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|<\?xml\s[^>]*encoding)/.test(head)) return content;
  const decode = decoderFor(encoding === "utf-16" ? "utf-16be" : encoding, file);
  return decode(content) + decode(undefined);
}
