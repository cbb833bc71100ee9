// Runs a conversion: checks the options, reads the input with the reader of its format, and writes the output files.

import type { XsdVersion } from "../datatypes/index.js";
import { writeDtd } from "../dtd/index.js";
import { readGrammar } from "../load/grammar-readers.js";
import { openInput } from "../load/load.js";
import {
  checkGrammarOrModule,
  decodeAs,
  type GrammarFile,
  grammarFiles,
  grammarFromXsd,
  layoutFor,
  type OutputLayout,
  simplify,
  type TextFile,
  Warnings,
  type WriterOptions,
  withSchemaErrors,
  writeDocuments,
  writeRnc,
  writeRng,
  writeXsd,
} from "../relaxng/index.js";
import { type Diagnostic, startOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { type FindOptions, host } from "../support/host.js";
import type { Limits } from "../support/limits.js";
import { readWhole, type Source, sourceName, sourceOfContent } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { isWsdlRoot } from "../wsdl/index.js";
import { resolveLocation } from "../xml/location.js";
import { runAsync } from "../xsd/documents/steps.js";
import { type LoadSettings, loadSettings, type SchemaResolver } from "../xsd/index.js";
import type { SchemaPart } from "../xsd/write/index.js";
import { type ComponentInput, fromEitherVersion, fromSamples, fromSchemas } from "./component-input.js";
import { type ConvertedFile, encodeFile } from "./encode.js";
import { chooseFormat, INPUT_FORMATS, type InputFormat, OUTPUT_FORMATS, type OutputFormat } from "./formats.js";
import { inputParameters, type OutputParameters, outputParameters, type Parameters } from "./parameters.js";
import { checkAsXsd10, findReasonToRebuild, warnOfImplicitRules } from "./to-xsd-1.0.js";

export interface ConvertOptions {
  /** By default, what the extension of the first input says. */
  readonly from?: InputFormat;
  /** By default, what the extension of `fileName` says. */
  readonly to?: OutputFormat;
  /** What the main file will be called, without a folder. By default `schema` and the format's extension. */
  readonly fileName?: string;
  /** The parameters of `-i` and `-o`. */
  readonly input?: Parameters;
  readonly output?: Parameters;
  /** Globs for the files and folders to leave out, where XML samples are named by a folder or a glob. */
  readonly exclude?: readonly string[];
  /** Paths of OASIS XML catalogs. */
  readonly catalogs?: readonly string[];
  /** Gives a schema file from somewhere other than the disk, as for `loadSchema`. */
  readonly resolver?: SchemaResolver;
  /** Reads the external DTDs and entities of sample documents and of XSD files, from local files. */
  readonly loadExternal?: boolean;
  /** Gets past common faults in XSD input, as for `loadSchema`. */
  readonly lenient?: boolean;
  /**
   * The version of XSD to write, or with another output, to read, as for `loadSchema`. With "auto", XSD keeps its
   * version, and any other input gives XSD 1.0.
   */
  readonly xsdVersion?: LoadSettings["xsdVersion"];
  readonly limits?: Partial<Limits>;
  /** Stops the work, with the signal's reason as the error. */
  readonly signal?: AbortSignal;
}

export interface ConvertResult {
  /** The main file comes first. The files refer to one another by name, so they belong in one folder. */
  readonly files: readonly ConvertedFile[];
  /** Warnings: above all, where the result accepts more than the source. */
  readonly diagnostics: readonly Diagnostic[];
  /** The paths of the files that were read. */
  readonly inputs: readonly string[];
}

/** What the writers need to know, besides the schema. */
interface WriteTask extends OutputParameters, WriterOptions {
  readonly to: OutputFormat;
  readonly xsdVersion?: XsdVersion;
}

/**
 * Converts a schema, or infers one from XML samples. A string is a path. Rejects with SchemaError for a faulty
 * schema, DocumentError for a malformed sample, FileError for an unreadable file, and UsageError for a wrong option.
 */
export async function convert(
  inputs: string | Source | readonly (string | Source)[],
  options: ConvertOptions = {},
): Promise<ConvertResult> {
  const given = [inputs].flat();
  if (given.length === 0) throw new UsageError("no input was given");
  const first = typeof given[0] === "string" ? given[0] : sourceName(given[0]);
  const from = chooseFormat(options.from, first, INPUT_FORMATS, "input");
  const to = chooseFormat(options.to, options.fileName ?? "", OUTPUT_FORMATS, "output");
  if (given.length > 1 && from !== "xml" && from !== "xsd")
    throw new UsageError(`${from.toUpperCase()} input is one file, but ${given.length} were given`);
  const { fileName = `schema.${to}`, signal } = options;
  if (!/^[^/]+$/.test(fileName)) throw new UsageError("fileName must be a name without a folder");
  const { encoding, ...dtd } = inputParameters(options.input ?? {}, from, to);
  const output = outputParameters(options.output ?? {}, to);
  const warnings = new Warnings();
  const onWarning = (warning: Diagnostic): void => warnings.add(warning);
  const settings = loadSettings(options);
  const { limits } = settings;
  const xsdVersion = to === "xsd" && options.xsdVersion !== "auto" ? options.xsdVersion : undefined;
  const task: WriteTask = { ...output, to, xsdVersion, fromDtd: from === "dtd", warnings, limits };
  const sources = await sourcesFrom(given, from, { exclude: options.exclude, onNote: onWarning });
  const read = sources.flatMap((source) => ("path" in source ? source.path : []));

  let files: TextFile[];
  if (from === "xml" || from === "xsd") {
    const held = await Promise.all(sources.map((source) => makeRereadable(source, encoding, settings)));
    const loading = { ...options, onWarning };
    const readSchemas = xsdVersion === "1.0" ? fromEitherVersion : fromSchemas;
    const input = await (from === "xml" ? fromSamples(held, loading, settings) : readSchemas(held, loading));
    const paths = input.schema.documents.map(({ xml }) => xml.file);
    await takeTurn(signal);
    if (from === "xsd" && to !== "xsd") warnOfImplicitRules(input.schema, "grammar", warnings);
    const layout = (): OutputLayout => layoutFor(paths[0], fileName, to, output);
    if (xsdVersion === "1.0" && input.schema.xsdVersion === "1.1")
      files = await writeAsXsd10(input, layout, task, settings);
    else files = withSchemaErrors(first, () => writeComponents(input, layout(), task));
    if (from === "xsd") read.push(...paths);
  } else {
    const main = await runAsync(openInput(sources[0], settings, { readWhole }), signal);
    const reading = readGrammar(main, from, { ...settings, warnings, encoding, dtd });
    const { grammar, included } = await runAsync(reading, signal);
    if (from !== "dtd") withSchemaErrors(main.file, () => checkGrammarOrModule(grammar, limits));
    files = withSchemaErrors(main.file, () => writeGrammar(grammar, layoutFor(main.file, fileName, to, output), task));
    // A catalog may have mapped the main file's address to a path.
    read.push(...(main.file === first ? [] : [main.file]), ...included);
  }
  for (const warning of settings.catalogWarnings) warnings.add(warning);
  // An inferred schema is only a step on the way: it has no lines to point at, and nobody asked for its exact rules.
  const diagnostics = warnings.sorted().filter(({ code }) => from !== "xml" || code !== "convert-loosened");
  return { files: files.map((file) => encodeFile(file, to, output.encoding)), diagnostics, inputs: [...new Set(read)] };
}

/** Samples may also be named by folder or glob. */
async function sourcesFrom(
  given: readonly (string | Source)[],
  from: InputFormat,
  finding: FindOptions,
): Promise<Source[]> {
  const paths = given
    .filter((source) => typeof source === "string")
    .map((path) => (/^file:/i.test(path) ? (resolveLocation(path, "") ?? path) : path));
  const found =
    from === "xml" && paths.length > 0 ? (await host.findFiles(paths, finding)).map(({ path }) => path) : paths;
  return [...found.map((path) => ({ path })), ...given.filter((source) => typeof source !== "string")];
}

/** Holds a stream in memory, since samples are read twice. With an `encoding`, any source is held, as decoded text. */
async function makeRereadable(
  source: Source,
  encoding: string | undefined,
  { limits, signal }: LoadSettings,
): Promise<Source> {
  if (!("stream" in source) && encoding === undefined) return source;
  const name = sourceName(source);
  return sourceOfContent(decodeAs({ file: name, content: await readWhole(source, limits, signal) }, encoding), name);
}

function writeGrammar(main: GrammarFile, layout: OutputLayout, task: WriteTask): TextFile[] {
  const { to, limits } = task;
  if (to === "dtd" || to === "xsd") return (to === "dtd" ? writeDtd : writeXsd)(simplify(main, limits), layout, task);
  // All the files are named before any is written, so that a clash of names is decided in the order of inclusion.
  const files = grammarFiles(main).map((file) => ({ file, name: layout.nameOf(file) }));
  return files.map(({ file, name }) => ({ name, text: (to === "rng" ? writeRng : writeRnc)(file, layout) }));
}

/** Writes an XSD 1.1 schema part by part if that gives a legal XSD 1.0 schema, and else by way of a grammar. */
async function writeAsXsd10(
  input: ComponentInput,
  layout: () => OutputLayout,
  task: WriteTask,
  settings: LoadSettings,
): Promise<TextFile[]> {
  const { schema, usage } = input;
  const { warnings, limits } = task;
  const { file } = schema.documents[0].xml;
  let reason = findReasonToRebuild(schema);
  if (!reason) {
    const losses = new Warnings();
    const files = withSchemaErrors(file, () => writeComponents(input, layout(), { ...task, warnings: losses }));
    reason = await checkAsXsd10(schema, files, settings);
    if (!reason) {
      for (const loss of losses.sorted()) warnings.add(loss);
      warnOfImplicitRules(schema, "xsd-1.0", warnings);
      return files;
    }
  }
  warnings.add(reason);
  warnOfImplicitRules(schema, "grammar", warnings);
  // XSD allows the xsi attributes everywhere, so the grammar need not.
  const withoutXsi = { xsi: new Set<string>(), prefixOf: usage.prefixOf };
  return withSchemaErrors(file, () =>
    writeGrammar(grammarFromXsd(schema, withoutXsi, warnings, limits), layout(), task),
  );
}

/** XSD is written from the components themselves. Any other format goes through a grammar. */
function writeComponents(input: ComponentInput, layout: OutputLayout, task: WriteTask): TextFile[] {
  const { schema, usage, prefixes, spellings } = input;
  const { to, warnings, limits } = task;
  if (to === "dtd") spellings?.warnOfSecondPrefix(warnings);
  if (to !== "xsd") {
    const { documentPrefixes, notEmpty } = spellings ?? {};
    return writeGrammar(
      { ...grammarFromXsd(schema, usage, warnings, limits), documentPrefixes, notEmpty },
      layout,
      task,
    );
  }
  // Each XSD file gives an output file of the same name. The files of an inferred schema have no names worth keeping,
  // so all but the main one are named after their namespaces.
  const kept = schema.documents.filter(({ builtIn }, index) => index === 0 || (!builtIn && !spellings));
  const parts = new Map<string, SchemaPart>();
  // A WSDL file gives its name to its first schema. The other namespaces in it get files of their own.
  const schemas = kept.filter(({ root }) => !isWsdlRoot(root));
  const namespaces = new Map(schemas.toReversed().map(({ xml, targetNamespace }) => [xml.file, targetNamespace]));
  for (const { xml, targetNamespace } of kept) {
    const namespace = namespaces.get(xml.file) ?? targetNamespace;
    parts.set(xml.file, { name: layout.nameOf({ path: xml.file }), namespace });
  }
  return writeDocuments(schema, layout, [...parts.values()], prefixes, {
    partOf: ({ source }) => source && parts.get(source.file)?.name,
    xsdVersion: task.xsdVersion,
    onLoss: ({ source }, message) => warnings.loosened(source ?? startOf(schema.documents[0].xml.file), message),
  });
}
