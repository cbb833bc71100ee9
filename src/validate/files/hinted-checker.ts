// Validates each document against the schemas that it names itself, in xsi:schemaLocation or in xml-model instructions.
import { type Diagnostic, errorAt, type SourceRange } from "../../support/diagnostic.js";
import { XML_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import type { Source } from "../../support/source.js";
import { type DocumentReaderOptions, readerOptionsFor } from "../../xml/open-reader.js";
import type { SchemaHint } from "../options.js";
import { type Engine, type EngineOptions, nativeEngine } from "./engine.js";
import { HintedSchemas, type NamedSchemas } from "./hinted-schemas.js";
import { type DocumentHints, findHints } from "./hints.js";
import type { DocumentChecker } from "./job.js";
import { type Replay, replayOf } from "./replay.js";
import { type FileVerdict, joinVerdicts, verdictOf } from "./result.js";

/** Thrown through the reader where an inner element has a hint for a namespace that the root has none for. */
class LateHint extends Error {}

/** How much of a pipe is kept, to be read again. The libxml2 engine holds whole documents anyway. */
const REPLAYED_MEGABYTES = 64;

export class HintedChecker implements DocumentChecker {
  readonly warnings: Diagnostic[] = [];
  private readonly reading: DocumentReaderOptions;
  private readonly schemas: HintedSchemas;
  /** While the root's hints are being tried: their namespaces, and the first hint for another. */
  private expected: ReadonlySet<string> | undefined;
  private lateHint: SchemaHint | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly options: EngineOptions,
  ) {
    this.reading = readerOptionsFor(options);
    this.schemas = new HintedSchemas(engine, options, (hints) => this.onHints(hints));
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

  private onHints(hints: readonly SchemaHint[]): void {
    const late = hints.find(({ namespace }) => this.expected?.has(namespace) === false);
    if (!late) return;
    this.lateHint = late;
    throw new LateHint();
  }

  /** The document must be valid against each of the schemas that it names. */
  private async checkByHints(
    found: DocumentHints,
    replay: Replay,
    onBytes: (count: number) => void,
  ): Promise<FileVerdict> {
    const { named, problems } = await this.locate(found);
    if (named.length === 0) return { outcome: "no-schema", diagnostics: problems };
    const verdicts: FileVerdict[] = [];
    for (const schemas of named) {
      // Progress counts the document's bytes once.
      verdicts.push(await this.checkAgainst(schemas, replay, verdicts.length === 0 ? onBytes : undefined));
      if (verdicts.some(({ truncated }) => truncated)) break;
    }
    const verdict = joinVerdicts(verdicts, this.options.maxErrors);
    return { ...verdict, diagnostics: [...problems, ...verdict.diagnostics] };
  }

  private async checkAgainst(
    schemas: NamedSchemas,
    replay: Replay,
    onBytes?: (count: number) => void,
  ): Promise<FileVerdict> {
    const checker = await this.schemas.checkerFor(schemas);
    if (Array.isArray(checker)) return { outcome: "bad-schema", diagnostics: checker };
    const source = replay.fromStart();
    if (!source) return tooLate(this.lateHint?.at ?? schemas.at);
    const verdict = verdictOf(await checker.check(source, onBytes));
    return { ...verdict, diagnostics: [...checker.warnings, ...verdict.diagnostics] };
  }

  /** The usable schemas, and why the others are not. With none for the root, those reasons are errors. */
  private async locate(found: DocumentHints): Promise<{ named: NamedSchemas[]; problems: Diagnostic[] }> {
    const problems: Diagnostic[] = [];
    /** The problems with schemas that were meant for the root. Any other schema may well not be needed. */
    const ofRoot = new Set<Diagnostic>();
    const paths = new Set<string>();
    let hasRootHint = false;
    for (const hint of found.hints) {
      if (hint.namespace === XML_NAMESPACE || hint.namespace === XSI_NAMESPACE) continue;
      const located = await this.schemas.locateHint(hint);
      const isForRoot = hint.namespace === found.root.namespace;
      hasRootHint ||= isForRoot;
      if (typeof located === "string") paths.add(located);
      else {
        problems.push(located);
        if (isForRoot) ofRoot.add(located);
      }
    }
    const areHintsUsable = paths.size > 0 && ofRoot.size === 0;
    const models = new Map<string, NamedSchemas>();
    for (const model of found.models) {
      const located = await this.schemas.locateModel(model);
      if ("paths" in located) models.set(located.paths[0], located);
      else {
        problems.push(located);
        if (located.severity === "warning") ofRoot.add(located);
      }
    }
    const named = [...models.values()];
    if (areHintsUsable && (hasRootHint || named.length === 0)) {
      const hinted: NamedSchemas = { paths: [...paths], language: "xsd", at: found.hints[0].at };
      return { named: [hinted, ...named.filter((model) => !paths.has(model.paths[0]))], problems };
    }
    // The hints are for other namespaces than the root's, and may serve the wildcards of an XSD that xml-model names.
    const withHints = (model: NamedSchemas): NamedSchemas =>
      model.language === "xsd" ? { ...model, paths: [...new Set([...model.paths, ...paths])] } : model;
    if (named.length > 0) return { named: named.map(withHints), problems };
    if (ofRoot.size === 0) return { named, problems: [...problems, noSchema(found)] };
    return { named, problems: problems.map((each) => (ofRoot.has(each) ? { ...each, severity: "error" } : each)) };
  }

  close(): void {
    this.schemas.close();
  }
}

function noSchema({ root, unpaired, hasDoctype }: DocumentHints): Diagnostic {
  if (!unpaired) {
    const hint = `name one with --xsd FILE${hasDoctype ? ", or pass --doctype to use its DTD" : ""}`;
    return errorAt(root, "no-schema", "the document names no usable schema", hint);
  }
  const hint = "for a schema with no target namespace, use xsi:noNamespaceSchemaLocation";
  return errorAt(unpaired, "no-schema", "xsi:schemaLocation must hold pairs of a namespace and a location", hint);
}

function tooLate(at: SourceRange): FileVerdict {
  const message = `a pipe of over ${REPLAYED_MEGABYTES} MB is read only once, so it can name only one schema, and all its hints must be on its root`;
  const hint = "name the schemas with --xsd, or save the document to a file";
  return { outcome: "no-schema", diagnostics: [errorAt(at, "no-schema", message, hint)] };
}
