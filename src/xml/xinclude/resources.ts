// Finds and reads the files that a document includes, and bounds how much they may add to it.
import { errorAt, type SourceRange, startOf } from "../../support/diagnostic.js";
import { DocumentError, FileError } from "../../support/errors.js";
import { host } from "../../support/host.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { type Content, readWholeSync, type Source, sourceName } from "../../support/source.js";
import { textLocator } from "../../support/text-locator.js";
import { decodeText } from "../decode.js";
import { decoderFor, detectEncoding } from "../encodings.js";
import { NOT_XML_CHARACTER } from "../escape.js";
import { resolveLocation } from "../location.js";
import { forbiddenCharacter } from "../scan/input.js";
import { encodeUtf8 } from "../utf8.js";

export interface Resource {
  readonly file: string;
  /** The same for every way to name the file. */
  readonly identity: string;
  readonly content: Content;
}

/** What XInclude calls a resource error: the cause for which a fallback is used. */
export interface Unavailable {
  readonly cause: string;
  readonly hint?: string;
}

/** What each inclusion counts for, in bytes, even if it adds nothing. */
const COST_OF_OPENING = 512;

export function identityOf(source: Source): string {
  return host.realPath("path" in source ? source.path : sourceName(source));
}

export class Resources {
  private readonly seen = new Set<string>();
  /** The size of the included files, each counted once, and the size of all that they have added. */
  private distinctBytes = 0;
  private addedBytes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly resolveUri: ((uri: string) => string | undefined) | undefined,
  ) {}

  /** The local path that a reference leads to. `base` is undefined below an `xml:base` on another machine. */
  locate(reference: string, base: string | undefined): string | undefined {
    const mapped = this.resolveUri?.(reference);
    if (mapped !== undefined) return mapped;
    return base !== undefined || /^file:/i.test(reference) ? resolveLocation(reference, base ?? "") : undefined;
  }

  /** Only a regular file is read, since a pipe or a device might never end. */
  open(source: Source): Resource | Unavailable {
    if ("stream" in source) return { cause: "a stream cannot be read a second time", hint: "save it to a file" };
    const file = sourceName(source);
    const kind = "path" in source ? host.stat(source.path)?.kind : "file";
    if (kind !== "file") return { cause: kind ? `${file} is not a regular file` : `there is no file ${file}` };
    try {
      const content = readWholeSync(source, this.limits);
      const identity = identityOf(source);
      if (!this.seen.has(identity)) this.distinctBytes += content.length;
      this.seen.add(identity);
      return { file, identity, content };
    } catch (error) {
      if (error instanceof FileError) return { cause: error.diagnostics[0].message };
      throw error;
    }
  }

  /** Files that include each other many times grow as nested entities do, so the same limits hold. */
  charge(bytes: number, documentBytes: number, at: SourceRange): void {
    const { entityExpansion, entityRatio } = this.limits;
    this.addedBytes += bytes + COST_OF_OPENING;
    if (this.addedBytes <= Math.max(entityExpansion, entityRatio * (documentBytes + this.distinctBytes))) return;
    const what = `inclusions expand to too many bytes, and to over ${entityRatio} times the size of their files`;
    throw new DocumentError([limitExceeded(at, "entityExpansion", this.limits, what)]);
  }
}

/** XInclude §4.2 and §4.3: a file in an encoding that we lack counts as missing. `given` is the encoding of a text. */
export function whyUndecodable({ file, content }: Resource, given: string | undefined): Unavailable | undefined {
  const label = typeof content === "string" ? undefined : detectEncoding(content, true, file, given)?.label;
  if (label === undefined || label === "utf-8") return undefined;
  try {
    decoderFor(label, file);
    return undefined;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const [{ message, hint }] = error.diagnostics;
    return { cause: message, hint };
  }
}

/** XInclude §4.3: the text of a file, as UTF-8. Its line ends stay as they are. */
export function includedText({ file, content }: Resource, encoding: string | undefined): Uint8Array {
  const { text } = decodeText(content, file, encoding);
  const bad = text.search(NOT_XML_CHARACTER);
  if (bad < 0) return encodeUtf8(text);
  const at = textLocator(text, startOf(file))(bad, bad + 1);
  throw new DocumentError([errorAt(at, "xml-character", forbiddenCharacter(text.charCodeAt(bad)))]);
}
