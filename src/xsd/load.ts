import { readFileSync } from "node:fs";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, startOf } from "../support/diagnostic.js";
import { fileError, SchemaError, UsageError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { type Catalog, loadCatalogs } from "../xml/catalog.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import { compile } from "./compile.js";
import { Collector, type NamedDocument, type Reading } from "./documents/collect.js";
import {
  type Content,
  isRemote,
  placesFor,
  readRegularFile,
  refuseRemote,
  type SchemaRequest,
} from "./documents/locate.js";
import { Problems } from "./problems.js";

/**
 * Gives a schema document from somewhere other than the disk. `place` is its path, resolved against the referring
 * file and the catalogs, or its remote address. Giving nothing falls back to the disk; throwing says that it is missing.
 */
export type SchemaResolver<Answer = Content | undefined | Promise<Content | undefined>> = (
  place: string,
  request: SchemaRequest,
) => Answer;

export interface LoadSchemaOptions {
  /** Paths of OASIS XML catalogs. */
  readonly catalogs?: readonly string[];
  readonly resolver?: SchemaResolver;
  readonly limits?: Partial<Limits>;
  /** Reads the external DTDs and entities of schema documents, from local files. */
  readonly loadExternal?: boolean;
  /** Takes the warnings about a schema that compiles. Those of one that does not are in its SchemaError. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

export interface LoadSchemaSyncOptions extends LoadSchemaOptions {
  readonly resolver?: SchemaResolver<Content | undefined>;
}

type OneOrMore<T> = T | readonly T[];
type BlockingSource = Exclude<Source, { readonly stream: unknown }>;

/**
 * Compiles schema documents, with all that they include and import, into one schema. A string is a path.
 * Rejects with SchemaError, which lists every problem, or with FileError where a named file cannot be read.
 */
export async function loadSchema(
  sources: OneOrMore<string | Source>,
  options: LoadSchemaOptions = {},
): Promise<Schema> {
  const session = begin(options);
  const named: NamedDocument[] = [];
  for (const source of sourceList(sources, session)) {
    const file = sourceName(source);
    const resolved = "path" in source ? await options.resolver?.(source.path, {}) : undefined;
    named.push({ file, content: resolved ?? (await readWhole(refuseIfRemote(source), session.limits)) });
  }
  const reading = readSchema(named, session, options);
  let step = reading.next();
  while (!step.done) {
    const { place, request } = step.value;
    const read = async (): Promise<Content | undefined> =>
      (await options.resolver?.(place, request)) ?? readLocal(place);
    step = await read().then(
      (content) => reading.next(content),
      (error) => reading.throw(error),
    );
  }
  return step.value;
}

/** As `loadSchema`, but blocking. With `{ resolver: (path) => files.get(path) }` it compiles files held in memory. */
export function loadSchemaSync(
  sources: OneOrMore<string | BlockingSource>,
  options: LoadSchemaSyncOptions = {},
): Schema {
  const session = begin(options);
  const named = sourceList(sources, session).map((source) => ({
    file: sourceName(source),
    content: contentOf(source, options),
  }));
  const reading = readSchema(named, session, options);
  let step = reading.next();
  while (!step.done) {
    const { place, request } = step.value;
    let content: Content | undefined;
    try {
      content = options.resolver?.(place, request) ?? readLocal(place);
    } catch (error) {
      step = reading.throw(error);
      continue;
    }
    step = reading.next(content);
  }
  return step.value;
}

export interface Session {
  readonly limits: Limits;
  readonly problems: Problems;
  readonly catalog: Catalog | undefined;
}

export function begin({ catalogs, limits }: LoadSchemaOptions): Session {
  const problems = new Problems();
  const catalog = catalogs?.length ? loadCatalogs(catalogs, (warning) => problems.add(warning)) : undefined;
  return { limits: withDefaultLimits(limits), problems, catalog };
}

export function* readSchema(
  named: readonly NamedDocument[],
  { limits, problems, catalog }: Session,
  options: LoadSchemaOptions,
): Reading<Schema> {
  const loadEntity = options.loadExternal ? localEntityLoader((id) => catalog?.resolveExternal(id)) : undefined;
  const collected = yield* new Collector(catalog, { limits, loadEntity }, problems).collect(named);
  const schema = compile(collected, limits, problems);
  const diagnostics = problems.sorted(collected.files.map(({ xml }) => xml.file));
  if (diagnostics.some(({ severity }) => severity === "error")) throw new SchemaError(diagnostics);
  for (const warning of diagnostics) options.onWarning?.(warning);
  return schema;
}

function sourceList<S extends Source>(
  sources: OneOrMore<string | S>,
  { catalog }: Session,
): (S | { readonly path: string })[] {
  const list: readonly (string | S)[] = Array.isArray(sources) ? sources : [sources];
  if (list.length === 0) throw new UsageError("no schema was given");
  return list.map((given) => {
    const source = typeof given === "string" ? { path: given } : given;
    // Refuses whatever is no source at all.
    sourceName(source);
    const address = addressIn(source);
    return address === undefined ? source : { path: placesFor({ location: address }, catalog)[0] };
  });
}

function addressIn(source: Source): string | undefined {
  return "path" in source && isRemote(source.path) ? source.path : undefined;
}

function refuseIfRemote<S extends Source>(source: S): S {
  const address = addressIn(source);
  if (address !== undefined) throw new SchemaError([refuseRemote(startOf(address), "load", address)]);
  return source;
}

function contentOf(source: BlockingSource, { resolver }: LoadSchemaSyncOptions): Content {
  if ("text" in source) return source.text;
  if ("bytes" in source) return source.bytes;
  try {
    return resolver?.(source.path, {}) ?? readFileSync(refuseIfRemote(source).path);
  } catch (error) {
    throw error instanceof SchemaError ? error : fileError("read", source.path, error);
  }
}

function readLocal(place: string): Content | undefined {
  return isRemote(place) ? undefined : readRegularFile(place);
}
