// Compiles schemas and validates documents with libxml2.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { grammarAsXsd, loadXsd, schemaLanguageOf } from "../../load/index.js";
import { type Diagnostic, errorAt, startOf } from "../../support/diagnostic.js";
import { SchemaError, UsageError } from "../../support/errors.js";
import { readWhole, type Source, sourceName, sourceOfContent } from "../../support/source.js";
import type { Checker, EngineOptions, HintedLoad } from "../../validate/files/index.js";
import { resultOfFailure, type ValidationResult } from "../../validate/index.js";
import { loadCatalogs } from "../../xml/catalog.js";
import type { ReaderOptions } from "../../xml/events.js";
import { readerOptionsFor } from "../../xml/open-reader.js";
import { readDocument } from "../../xml/read.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";
import { withOptionalW3cDtd } from "../../xsd/documents/w3c-dtd.js";
import { type Libxml2Document, loadLibxml2, type Parse } from "./binding.js";
import { toDiagnostics } from "./diagnostics.js";
import { plainCopy } from "./plain-copy.js";
import { makeScratchFolder } from "./scratch-folder.js";
import { SchemaStage } from "./stage-schemas.js";

export async function libxml2Engine(
  sources: readonly Source[],
  options: EngineOptions,
  hinted: HintedLoad = {},
): Promise<Checker> {
  const { limits, maxErrors } = options;
  if (options.lenient) throw new UsageError("--lenient needs the native engine", "leave out --engine");
  if (options.xsdVersion === "1.1") throw new UsageError("XSD 1.1 needs the native engine", "leave out --engine");
  if (options.doctype) throw new UsageError("--doctype needs the native engine", "leave out --engine");
  if (options.idCheck === false) throw new UsageError("--no-id-check needs the native engine", "leave out --engine");
  if (options.xinclude || options.fragments) {
    throw new UsageError("the libxml2 engine takes neither --xinclude nor --fragments", "leave out --engine");
  }
  const parse = loadLibxml2();
  const catalog = loadCatalogs(options.catalogs);
  const folder = makeScratchFolder();
  const close = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const loosened: Diagnostic[] = [];
    const schemas: NamedDocument[] = [];
    for (const [index, source] of sources.entries())
      schemas.push(await asXsd(source, join(folder, `converted-${index}`), { ...options, ...hinted }, loosened));
    const reading = readerOptionsFor(options);
    const stage = new SchemaStage(
      folder,
      catalog,
      limits,
      reading.loadEntity && withOptionalW3cDtd(reading.loadEntity),
    );
    const main = stage.stage(schemas);
    const newer = options.xsdVersion === "1.0" ? undefined : stage.findXsd11();
    if (newer) throw new UsageError(`${newer.file} is XSD 1.1, which needs the native engine`, "leave out --engine");
    const schema = parse(main, pathToFileURL(join(folder, "main.xsd")).href);
    const accepted = compiles(parse, schema);
    // libxmljs2 drops libxml2's remarks on schemas, so the native engine has to say what is wrong.
    const warnings = accepted && !stage.hasGaps ? [] : await nativeRemarks(schemas, options);
    if (!accepted) {
      const message = "libxml2 does not accept this schema, and libxmljs2 does not pass on why";
      const hint = "the native engine accepts it: leave out --engine, or ask xmllint --schema for the reason";
      throw new SchemaError([...warnings, errorAt(startOf(schemas[0].file), "libxml2-schema", message, hint)]);
    }
    const checking = { parse, schema, maxErrors, ...reading };
    return { warnings: [...loosened, ...warnings], close, check: (source) => check(source, checking) };
  } catch (error) {
    close();
    throw error;
  }
}

/** A DTD or a RELAX NG schema is converted into `folder`. */
async function asXsd(
  source: Source,
  folder: string,
  { catalogs, limits, resolver, language = schemaLanguageOf(sourceName(source)) }: EngineOptions & HintedLoad,
  warnings: Diagnostic[],
): Promise<NamedDocument> {
  if (language === "xsd") return { file: sourceName(source), content: await readWhole(source, limits) };
  const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
  const files = await grammarAsXsd(source, language, { catalogs, limits, resolver, onWarning });
  mkdirSync(folder);
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
  return { file: join(folder, files[0].name), content: files[0].text };
}

function compiles(parse: Parse, schema: Libxml2Document): boolean {
  try {
    parse("<probe/>").validate(schema);
    return true;
  } catch {
    // libxmljs2 has left libxml2's error handler dangling; a parse resets it.
    parse("<probe/>");
    return false;
  }
}

async function nativeRemarks(
  schemas: readonly NamedDocument[],
  { catalogs, limits, loadExternal }: EngineOptions,
): Promise<Diagnostic[]> {
  const warnings: Diagnostic[] = [];
  const sources = schemas.map(({ file, content }) => sourceOfContent(content, file));
  await loadXsd(sources, {
    catalogs,
    limits,
    loadExternal,
    xsdVersion: "1.0",
    onWarning: (warning) => warnings.push(warning),
  });
  return warnings;
}

interface CheckOptions extends ReaderOptions {
  readonly parse: Parse;
  readonly schema: Libxml2Document;
  readonly maxErrors: number;
}

async function check(
  source: Source,
  { parse, schema, maxErrors, ...reading }: CheckOptions,
): Promise<ValidationResult> {
  try {
    const { text, elements } = plainCopy((await readDocument(source, reading)).root);
    const document = parse(text);
    const valid = document.validate(schema);
    const errors = document.validationErrors;
    const diagnostics = toDiagnostics(errors.slice(0, maxErrors), elements);
    return errors.length >= maxErrors ? { valid, diagnostics, truncated: true } : { valid, diagnostics };
  } catch (error) {
    return resultOfFailure(error);
  }
}
