// Validates each document against the schemas that it names itself. A document is not trusted to choose what we
// show: no diagnostic quotes, or points into, a file that is not a schema.
import { type Diagnostic, errorAt, quote, type SourceRange, warningAt } from "../../support/diagnostic.js";
import { FileError, SchemaError } from "../../support/errors.js";
import { host, isFile } from "../../support/host.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import type { Source } from "../../support/source.js";
import { type Catalog, catalogHint, loadCatalogs } from "../../xml/catalog.js";
import { resolveLocation } from "../../xml/location.js";
import { type DocumentReaderOptions, readerOptionsFor } from "../../xml/open-reader.js";
import type { SchemaHint } from "../options.js";
import { type Checker, type Engine, type EngineOptions, nativeEngine } from "./engine.js";
import { type DocumentHints, findHints, isSchemaFile } from "./hints.js";
import type { DocumentChecker } from "./job.js";
import { type Replay, replayOf } from "./replay.js";
import { type FileVerdict, verdictOf } from "./result.js";

/** A set of schemas that does not compile. */
interface CompileFailure {
  /** Only the diagnostics that point into schema documents. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files that the schemas include but that are no schemas themselves. */
  readonly otherFiles: readonly string[];
}

/** Thrown through the reader where an inner element has a hint for a namespace that the root has none for. */
class LateHint extends Error {}

/** How many compiled sets of schemas are kept. The least recently used goes first. */
const KEPT = 32;
/** How much of a pipe is kept, to be read again. The libxml2 engine holds whole documents anyway. */
const REPLAYED_MEGABYTES = 64;

export class HintedChecker implements DocumentChecker {
  readonly warnings: Diagnostic[] = [];
  private readonly catalog: Catalog;
  private readonly reading: DocumentReaderOptions;
  private readonly compiled = new Map<string, Checker | CompileFailure>();
  private readonly schemaFiles = new Map<string, boolean>();
  /** While the root's hints are being tried: their namespaces, and the first hint for another. */
  private expected: ReadonlySet<string> | undefined;
  private lateHint: SchemaHint | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: EngineOptions,
  ) {
    this.catalog = loadCatalogs(options.catalogs);
    this.reading = readerOptionsFor(options);
  }

  /** A hint may stand on any element, but nearly always the root has them all, and then one reading is enough. */
  async check(source: Source, onBytes: (count: number) => void): Promise<FileVerdict> {
    const isNative = this.engine === nativeEngine;
    const replay = replayOf(source, isNative ? REPLAYED_MEGABYTES : Infinity);
    try {
      const atRoot = await findHints(replay.fromStart() ?? source, this.reading, "root");
      const first = isNative ? await this.tryHints(atRoot, replay, onBytes) : undefined;
      const wasRead = first !== undefined && ["valid", "invalid", "unchecked"].includes(first.outcome);
      const again = replay.fromStart();
      if (first && wasRead && !(first.truncated && again)) return first;
      if (!again) return tooLate(this.lateHint?.at ?? atRoot.root);
      const all = await findHints(again, this.reading, "all");
      if (first && wasRead && all.hints.length === atRoot.hints.length) return first;
      return await this.checkByHints(all, replay, onBytes);
    } finally {
      await replay.close();
    }
  }

  /** Validates by the given hints. Gives nothing where the document turns out to have a hint for a further namespace. */
  private async tryHints(
    found: DocumentHints,
    replay: Replay,
    onBytes: (count: number) => void,
  ): Promise<FileVerdict | undefined> {
    this.expected = new Set(found.hints.map(({ namespace }) => namespace));
    this.lateHint = undefined;
    try {
      return await this.checkByHints(found, replay, onBytes);
    } catch (error) {
      if (error instanceof LateHint) return undefined;
      throw error;
    } finally {
      this.expected = undefined;
    }
  }

  private readonly onHints = (hints: readonly SchemaHint[]): void => {
    const late = hints.find(({ namespace }) => this.expected?.has(namespace) === false);
    if (!late) return;
    this.lateHint = late;
    throw new LateHint();
  };

  private async checkByHints(
    found: DocumentHints,
    replay: Replay,
    onBytes: (count: number) => void,
  ): Promise<FileVerdict> {
    const paths = new Set<string>();
    const problems: Diagnostic[] = [];
    for (const hint of found.hints) {
      if (hint.namespace === XML_NAMESPACE || hint.namespace === XSI_NAMESPACE) continue;
      const located = await this.locate(hint);
      // Without the root's schema there is no verdict. Any other may well not be needed.
      if (typeof located === "string") paths.add(located);
      else problems.push(hint.namespace === found.root.namespace ? { ...located, severity: "error" } : located);
    }
    if (paths.size === 0 && !problems.some(isError)) problems.push(noSchema(found));
    if (problems.some(isError)) return { outcome: "no-schema", diagnostics: problems };

    const checker = await this.compile([...paths]);
    if (!("check" in checker)) return { outcome: "bad-schema", diagnostics: explain(checker, found.hints[0].at) };
    const source = replay.fromStart();
    if (!source) return tooLate(found.hints[found.hints.length - 1].at);
    const verdict = verdictOf(await checker.check(source, onBytes));
    return { ...verdict, diagnostics: [...problems, ...checker.warnings, ...verdict.diagnostics] };
  }

  close(): void {
    for (const checker of this.compiled.values()) if ("check" in checker) checker.close?.();
  }

  /** The hint's local file, or a warning that says why there is none. */
  private async locate({ namespace, location, at }: SchemaHint): Promise<string | Diagnostic> {
    const named = this.catalog.resolveUri(location) ?? resolveLocation(location, at.file);
    const path = named !== undefined && host.stat(named) ? named : (this.catalog.resolveUri(namespace) ?? named);
    const subject = `the schema hint ${quote(location, 200)}`;
    if (path === undefined) {
      const hint = `name the schema with --xsd, or ${catalogHint(location)}`;
      return warningAt(at, "no-schema", `${subject} is remote, and nothing is fetched from the network`, hint);
    }
    if (await this.isSchema(path)) return path;
    const fault = host.stat(path) ? "is not an XML Schema" : "does not exist";
    return warningAt(at, "no-schema", `${subject} leads to ${path}, which ${fault}`, "correct it, or pass --xsd");
  }

  private async isSchema(path: string): Promise<boolean> {
    const known = this.schemaFiles.get(path) ?? (isFile(path) && (await isSchemaFile(path)));
    this.schemaFiles.set(path, known);
    return known;
  }

  private async compile(paths: readonly string[]): Promise<Checker | CompileFailure> {
    const key = paths.join("\0");
    const checker = this.compiled.get(key) ?? (await this.compileAnew(paths));
    this.compiled.delete(key);
    this.compiled.set(key, checker);
    if (this.compiled.size > KEPT) {
      const [[oldestKey, oldest]] = this.compiled;
      if ("check" in oldest) oldest.close?.();
      this.compiled.delete(oldestKey);
    }
    return checker;
  }

  private async compileAnew(paths: readonly string[]): Promise<Checker | CompileFailure> {
    try {
      const sources = paths.map((path) => ({ path }));
      const checker = await this.engine(sources, this.options, this.onHints);
      return { ...checker, warnings: (await this.withoutOtherFiles(checker.warnings)).diagnostics };
    } catch (error) {
      if (error instanceof SchemaError || error instanceof FileError) return this.withoutOtherFiles(error.diagnostics);
      throw error;
    }
  }

  /** Drops the diagnostics that would quote a file which is no schema. A hinted schema may include any file at all. */
  private async withoutOtherFiles(all: readonly Diagnostic[]): Promise<CompileFailure> {
    const otherFiles = new Set<string>();
    for (const { file } of all) if (file !== "" && !(await this.isSchema(file))) otherFiles.add(file);
    return { diagnostics: all.filter(({ file }) => !otherFiles.has(file)), otherFiles: [...otherFiles] };
  }
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

function noSchema({ root, unpaired }: DocumentHints): Diagnostic {
  if (!unpaired) return errorAt(root, "no-schema", "the document names no usable schema", "name one with --xsd FILE");
  const hint = "for a schema with no target namespace, use xsi:noNamespaceSchemaLocation";
  return errorAt(unpaired, "no-schema", "xsi:schemaLocation must hold pairs of a namespace and a location", hint);
}

function tooLate(at: SourceRange): FileVerdict {
  const message = `a pipe of over ${REPLAYED_MEGABYTES} MB is read only once, so all its schema hints must be on its root`;
  const hint = "name the schemas with --xsd, or save the document to a file";
  return { outcome: "no-schema", diagnostics: [errorAt(at, "no-schema", message, hint)] };
}

function explain({ diagnostics, otherFiles }: CompileFailure, at: SourceRange): Diagnostic[] {
  const cause = otherFiles.length > 0 ? `: it uses ${otherFiles[0]}, which is not an XML Schema` : "";
  return [errorAt(at, "bad-schema", `the schema that this document names does not compile${cause}`), ...diagnostics];
}
