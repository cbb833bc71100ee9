import { type Diagnostic, listOf, quote } from "../support/diagnostic.js";
import { discoverFiles } from "../support/discover.js";
import { UsageError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { loadCatalogs } from "../xml/catalog.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { resolveLocation } from "../xml/location.js";
import { type ConvertedFile, encodeFile } from "./encode.js";
import { formatOf, INPUT_FORMATS, type InputFormat, OUTPUT_FORMATS, type OutputFormat } from "./formats.js";
import { convertGrammar, guarded, type Plan, writeGrammar } from "./grammars.js";
import { layoutFor, type TextFile } from "./layout.js";
import { inputParameters, outputParameters, type Parameters } from "./parameters.js";
import { Warnings } from "./problems.js";
import { sourceFrom, Workspace, type WorkspaceOptions } from "./workspace.js";
import { readXsd } from "./xsd/read.js";
import { fromSamples, fromSchemas, type SchemaSource } from "./xsd/sources.js";
import { writeDocuments } from "./xsd/write.js";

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
  /** Paths of OASIS XML catalogs. */
  readonly catalogs?: readonly string[];
  /** Gives a schema file from somewhere other than the disk, as for `loadSchemaSync`. */
  readonly resolver?: WorkspaceOptions["resolver"];
  /** Reads the external DTDs and entities of sample documents and of XSD files, from local files. */
  readonly loadExternal?: boolean;
  readonly limits?: Partial<Limits>;
}

export interface ConvertResult {
  /** The main file first. They refer to one another by name, so they belong in one folder. */
  readonly files: readonly ConvertedFile[];
  /** Warnings: above all, where the result accepts more than the source. */
  readonly diagnostics: readonly Diagnostic[];
  /** The paths of the files that were read. */
  readonly inputs: readonly string[];
}

export async function convertSources(
  inputs: string | Source | readonly (string | Source)[],
  options: ConvertOptions,
): Promise<ConvertResult> {
  const given = [inputs].flat();
  if (given.length === 0) throw new UsageError("no input was given");
  const first = typeof given[0] === "string" ? given[0] : sourceName(given[0]);
  const from = chooseFormat(options.from, first, INPUT_FORMATS, "input");
  const to = chooseFormat(options.to, options.fileName ?? "", OUTPUT_FORMATS, "output");
  if (given.length > 1 && from !== "xml" && from !== "xsd")
    throw new UsageError(`${from.toUpperCase()} input is one file, but ${given.length} were given`);
  const { fileName = `schema.${to}`, catalogs, resolver, loadExternal } = options;
  if (!/^[^/]+$/.test(fileName)) throw new UsageError("fileName must be a name without a folder");
  const input = inputParameters(options.input ?? {}, from, to);
  const output = outputParameters(options.output ?? {}, from, to);
  const limits = withDefaultLimits(options.limits);
  const warnings = new Warnings();
  const onWarning = (warning: Diagnostic): void => warnings.add(warning);
  const catalog = catalogs?.length ? loadCatalogs(catalogs, onWarning) : undefined;
  const workspace = new Workspace({ limits, warnings, catalog, resolver, encoding: input.encoding });
  const sources = await sourcesFrom(given, from);
  const plan = (path: string): Plan => ({
    workspace,
    to,
    input,
    output,
    layout: layoutFor(path, fileName, to, output),
  });
  const read = sources.flatMap((source) => ("path" in source ? source.path : []));

  let files: TextFile[];
  if (from === "xml" || from === "xsd") {
    const held = await Promise.all(sources.map((source) => hold(source, workspace, input.encoding !== undefined)));
    const loadEntity = loadExternal ? localEntityLoader((id) => catalog?.resolveExternal(id)) : undefined;
    const source =
      from === "xml"
        ? await fromSamples(held, "(inferred schema)", workspace, { catalogs, loadExternal, loadEntity })
        : await fromSchemas(held, { catalogs, resolver, loadExternal, limits, onWarning });
    const paths = source.schema.documents.map(({ xml }) => xml.file);
    files = guarded(first, () => convertComponents(source, plan(paths[0])));
    if (from === "xsd") read.push(...paths);
  } else {
    const source = await workspace.openMain(sources[0]);
    files = convertGrammar(source, from, plan(source.path));
  }
  // An inferred schema is only a step on the way: it has no lines to point at, and nobody asked for its exact rules.
  const diagnostics = warnings.sorted().filter(({ code }) => from !== "xml" || code !== "convert-loosened");
  const encoded = files.map((file) => encodeFile(file, to, output.encoding));
  return { files: encoded, diagnostics, inputs: [...new Set([...read, ...workspace.files.keys()])] };
}

function chooseFormat<F extends string>(
  stated: string | undefined,
  path: string,
  formats: readonly F[],
  side: "input" | "output",
): F {
  const format =
    stated === undefined ? formatOf(path, formats) : formats.find((known) => known === String(stated).toLowerCase());
  if (format) return format;
  const problem =
    stated === undefined
      ? `the name ${quote(path, 200)} does not show the ${side} format`
      : `${quote(String(stated))} is not an ${side} format`;
  throw new UsageError(problem, `name one of ${listOf(formats)} with -${side[0].toUpperCase()}`);
}

/** Samples may also be named by folder or glob. */
async function sourcesFrom(given: readonly (string | Source)[], from: InputFormat): Promise<Source[]> {
  const paths = given
    .filter((source) => typeof source === "string")
    .map((path) => (/^file:/i.test(path) ? (resolveLocation(path, "") ?? path) : path));
  const found = from === "xml" && paths.length > 0 ? (await discoverFiles(paths)).map(({ path }) => path) : paths;
  return [...found.map((path) => ({ path })), ...given.filter((source) => typeof source !== "string")];
}

/** A source that can be read twice, and that is decoded if an encoding was named. */
async function hold(source: Source, workspace: Workspace, decodes: boolean): Promise<Source> {
  if (!("stream" in source) && !decodes) return source;
  const name = sourceName(source);
  const content = workspace.decoded({ path: name, content: await readWhole(source, workspace.limits) });
  return sourceFrom(name, content);
}

function convertComponents({ schema, usage, prefixes, habits, respelled }: SchemaSource, plan: Plan): TextFile[] {
  const {
    workspace: { warnings, limits },
    layout,
    to,
  } = plan;
  if (to === "dtd" && respelled)
    warnings.narrowed(
      respelled,
      "a DTD accepts a name with one prefix only, and the samples first gave this one another",
    );
  if (to !== "xsd") return writeGrammar({ ...readXsd(schema, usage, warnings, limits), ...habits }, plan);
  const kept = schema.documents.filter(({ builtIn }, index) => index === 0 || (!builtIn && !usage.prefixes));
  const parts = new Map(
    kept.map(({ xml: { file: path }, targetNamespace }) => [
      path,
      { name: layout.nameOf({ path }), namespace: targetNamespace },
    ]),
  );
  return writeDocuments(
    schema,
    layout,
    [...parts.values()],
    prefixes,
    ({ source }) => source && parts.get(source.file)?.name,
  );
}
