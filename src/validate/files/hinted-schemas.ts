// Finds and compiles the schemas that documents name. A document is not trusted to choose what we show: no diagnostic
// quotes, or points into, a file that is not a schema.
import type { SchemaResolver } from "../../load/index.js";
import { formatOf, type SchemaLanguage } from "../../load/languages.js";
import { type Diagnostic, errorAt, noteAt, quote, type SourceRange, warningAt } from "../../support/diagnostic.js";
import { FileError, SchemaError } from "../../support/errors.js";
import { host, isFile } from "../../support/host.js";
import { remember } from "../../support/memo.js";
import { type Catalog, catalogHint, loadCatalogs } from "../../xml/catalog.js";
import { resolveLocation } from "../../xml/location.js";
import type { SchemaHint } from "../options.js";
import type { Checker, Engine, EngineOptions, HintedLoad } from "./engine.js";
import { languageOfFile } from "./hints.js";
import type { ModelInstruction } from "./xml-model.js";

/** Local files that compile together, and the place in the document that names the first. */
export interface NamedSchemas {
  readonly paths: readonly string[];
  readonly language: SchemaLanguage;
  readonly at: SourceRange;
}

/** A set of schemas that does not compile. */
interface CompileFailure {
  /** Only the diagnostics that point into schema documents. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files that the schemas include but that are no schemas themselves. */
  readonly otherFiles: readonly string[];
}

/** How many compiled sets of schemas are kept. The least recently used goes first. */
const KEPT = 32;

export class HintedSchemas {
  private readonly catalog: Catalog;
  private readonly compiled = new Map<string, Checker | CompileFailure>();
  private readonly languages = new Map<string, Promise<SchemaLanguage | undefined>>();

  constructor(
    private readonly engine: Engine,
    private readonly options: EngineOptions,
    private readonly onHints: HintedLoad["onHints"],
  ) {
    this.catalog = loadCatalogs(options.catalogs);
  }

  /** The hint's local file, or a warning that says why there is none. */
  async locateHint({ namespace, location, at }: SchemaHint): Promise<string | Diagnostic> {
    const named = this.localPath(location, at);
    const path = named !== undefined && host.stat(named) ? named : (this.catalog.resolveUri(namespace) ?? named);
    if (path !== undefined && (await this.languageOf(path)) === "xsd") return path;
    return unusable({ subject: "the schema hint", location, path, at }, "an XML Schema");
  }

  /** The instruction's schema, or a warning or a note that says why it is passed over. */
  async locateModel({ href, language: stated, foreign, at }: ModelInstruction): Promise<NamedSchemas | Diagnostic> {
    if (href === undefined) {
      return warningAt(at, "no-schema", "this xml-model instruction is malformed", 'it needs href="FILE"');
    }
    if (foreign) {
      const message = `the rules in ${quote(href, 200)} are not checked, since xmlkit does not have ${foreign}`;
      return noteAt(at, "schema-not-checked", message);
    }
    const path = this.localPath(href, at);
    const language = path !== undefined && isFile(path) && ((await this.languageOf(path)) ?? stated);
    if (language) return { paths: [path], language, at };
    return unusable({ subject: "the xml-model", location: href, path, at }, "a schema that xmlkit can read");
  }

  /** The checker for the schemas, or the errors that say why there is none. */
  async checkerFor(schemas: NamedSchemas): Promise<Checker | Diagnostic[]> {
    const key = [schemas.language, ...schemas.paths].join("\0");
    const checker = this.compiled.get(key) ?? (await this.compile(schemas));
    this.compiled.delete(key);
    this.compiled.set(key, checker);
    if (this.compiled.size > KEPT) {
      const [[oldestKey, oldest]] = this.compiled;
      if ("check" in oldest) oldest.close?.();
      this.compiled.delete(oldestKey);
    }
    return "check" in checker ? checker : explain(checker, schemas);
  }

  close(): void {
    for (const checker of this.compiled.values()) if ("check" in checker) checker.close?.();
  }

  private localPath(location: string, { file }: SourceRange): string | undefined {
    const { catalog } = this;
    return (
      catalog.resolveUri(location) ?? catalog.resolveExternal({ systemId: location }) ?? resolveLocation(location, file)
    );
  }

  private languageOf(path: string): Promise<SchemaLanguage | undefined> {
    return remember(this.languages, path, async () => (isFile(path) ? languageOfFile(path) : undefined));
  }

  private async compile({ paths, language }: NamedSchemas): Promise<Checker | CompileFailure> {
    try {
      const sources = paths.map((path) => ({ path }));
      const resolver = language === "dtd" ? onlyDtdModules : undefined;
      const checker = await this.engine(sources, this.options, { language, resolver, onHints: this.onHints });
      return { ...checker, warnings: (await this.withoutOtherFiles(checker.warnings, language)).diagnostics };
    } catch (error) {
      if (error instanceof SchemaError || error instanceof FileError)
        return this.withoutOtherFiles(error.diagnostics, language);
      throw error;
    }
  }

  /** Drops the diagnostics that would quote a file which is no schema of this language. A schema may include any file. */
  private async withoutOtherFiles(all: readonly Diagnostic[], language: SchemaLanguage): Promise<CompileFailure> {
    const otherFiles = new Set<string>();
    for (const { file } of all) if (file !== "" && (await this.languageOf(file)) !== language) otherFiles.add(file);
    return { diagnostics: all.filter(({ file }) => !otherFiles.has(file)), otherFiles: [...otherFiles] };
  }
}

/** A DTD can make the text of any file a name or a default, which an error would quote. So no other file is read. */
const onlyDtdModules: SchemaResolver = (path, { from }) => {
  if (from === undefined || formatOf(path, ["dtd", "mod", "ent"])) return undefined;
  throw new Error("a DTD that a document names may read only .dtd, .mod and .ent files; name it with --schema");
};

interface Reference {
  readonly subject: string;
  readonly location: string;
  /** Undefined for a remote location. */
  readonly path: string | undefined;
  readonly at: SourceRange;
}

function unusable({ subject, location, path, at }: Reference, wanted: string): Diagnostic {
  const named = `${subject} ${quote(location, 200)}`;
  if (path === undefined) {
    const hint = `name the schema with --xsd, or ${catalogHint(location)}`;
    return warningAt(at, "no-schema", `${named} is remote, and nothing is fetched from the network`, hint);
  }
  const fault = host.stat(path) ? `is not ${wanted}` : "does not exist";
  return warningAt(at, "no-schema", `${named} leads to ${path}, which ${fault}`, "correct it, or pass --xsd");
}

function explain({ diagnostics, otherFiles }: CompileFailure, { at, language }: NamedSchemas): Diagnostic[] {
  const wanted = language === "xsd" ? "an XML Schema" : "a schema";
  const cause = otherFiles.length > 0 ? `: it uses ${otherFiles[0]}, which is not ${wanted}` : "";
  return [errorAt(at, "bad-schema", `the schema that this document names does not compile${cause}`), ...diagnostics];
}
