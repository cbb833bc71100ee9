// The errors that the library throws. Each carries diagnostics, and its class decides the command's exit code.
import { type Diagnostic, errorAt, type Location, placeOf, startOf } from "./diagnostic.js";

/** The base of every failure that is the input's fault rather than ours. */
export class XmlkitError extends Error {
  override name = "XmlkitError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(summarize(diagnostics));
    this.diagnostics = diagnostics;
  }
}

function summarize(diagnostics: readonly Diagnostic[]): string {
  const first = diagnostics.find(({ severity }) => severity === "error") ?? diagnostics[0];
  if (!first) return "unknown failure";
  const place = first.file === "" ? "" : `${placeOf(first)}: `;
  return `${place}${first.message}${diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : ""}`;
}

/** A document is malformed, which is exit 1, or could not be read to its end, which is exit 2: see `isUnchecked`. */
export class DocumentError extends XmlkitError {
  override name = "DocumentError";
}

/** The codes for something that a document needs and that we do not have. */
const NOT_AT_HAND = ["xml-entity-not-read", "xinclude-not-read", "unresolved-name"];

/** An encoding that we lack has the same code as bytes that are wrong, so its message tells the two apart. */
const NOT_SUPPORTED = "is not supported";

export function unsupportedEncoding(file: string, label: string): DocumentError {
  const message = `the encoding ${label.toUpperCase()} ${NOT_SUPPORTED}`;
  return new DocumentError([errorAt(startOf(file), "xml-encoding", message, "save the file as UTF-8")]);
}

/** Whether a diagnostic says that something could not be checked, and not that the document is wrong. */
export function preventsVerdict({ code, message }: Diagnostic): boolean {
  if (code === "xml-encoding") return message.includes(NOT_SUPPORTED);
  return code.startsWith("limit-") || NOT_AT_HAND.includes(code);
}

/** Whether the failure leaves it open if the document is right. */
export function isUnchecked(error: DocumentError): boolean {
  return error.diagnostics.some(preventsVerdict);
}

/** A schema does not compile. Exit 3. */
export class SchemaError extends XmlkitError {
  override name = "SchemaError";
}

/** A limit that the evaluation of an XPath test has passed. */
interface LimitOfTest extends Error {
  readonly code: string;
  readonly hint?: string | undefined;
}

/**
 * An assertion facet passed a limit. Any code that tries a value against a simple type can meet this, so it is fit to
 * reach the user as it is. The validator catches it, and blames the document's value.
 */
export class FacetLimitError extends SchemaError implements LimitOfTest {
  readonly code: string;
  readonly hint: string | undefined;

  constructor(
    readonly limit: LimitOfTest,
    facet: Location,
  ) {
    super([errorAt(facet, limit.code, `an assertion could not be checked: ${limit.message}`, limit.hint)]);
    this.code = limit.code;
    this.hint = limit.hint;
  }
}

/** No valid document can be made from a schema. Exit 1. */
export class SampleError extends XmlkitError {
  override name = "SampleError";
}

/** Wrong arguments or options. Exit 2. */
export class UsageError extends XmlkitError {
  override name = "UsageError";

  constructor(problem: string | readonly Diagnostic[], hint?: string) {
    super(typeof problem === "string" ? [errorAt(startOf(""), "usage", problem, hint)] : problem);
  }
}

/** A file cannot be read or written. Exit 2. */
export class FileError extends XmlkitError {
  override name = "FileError";
}

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "no such file or folder"],
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EEXIST", "a part of the path is not a folder"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file would pass the size limit of the system"],
  ["EROFS", "the file system is read-only"],
  ["ELOOP", "the symbolic links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** The `code` of a Node system error. */
export function errorCode(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** What the evaluation of an XPath test throws when it passes a limit. Code that may not import XPath tells it by this. */
export function isLimitOfTest(error: unknown): error is LimitOfTest {
  if (error instanceof FacetLimitError) return true;
  return error instanceof Error && error.name === "XPathError" && String(errorCode(error)).startsWith("limit-");
}

/** What was thrown, in words for a message. */
export function causeOf(error: unknown): string {
  return CAUSES.get(errorCode(error)) ?? (error instanceof Error ? error.message : String(error));
}

export function fileError(action: "read" | "write", file: string, cause: unknown): FileError {
  return new FileError([errorAt(startOf(file), `cannot-${action}`, `cannot ${action} ${file}: ${causeOf(cause)}`)]);
}
