import { readFileSync } from "node:fs";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { fileError, SchemaError, UsageError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { loadCatalogs } from "../xml/catalog.js";
import { compile } from "./compile.js";
import { Collector, type NamedDocument, type Reading } from "./documents/collect.js";
import { type Content, isRemote, readRegularFile, type SchemaRequest } from "./documents/locate.js";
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
  const named: NamedDocument[] = [];
  for (const source of sourceList(sources)) {
    const file = sourceName(source);
    const resolved = "path" in source ? await options.resolver?.(source.path, {}) : undefined;
    named.push({ file, content: resolved ?? (await readWhole(source, withDefaultLimits(options.limits))) });
  }
  const reading = load(named, options);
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
  const named = sourceList(sources).map((source) => ({
    file: sourceName(source),
    content: contentOf(source, options),
  }));
  const reading = load(named, options);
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

function* load(named: readonly NamedDocument[], options: LoadSchemaOptions): Reading<Schema> {
  const limits = withDefaultLimits(options.limits);
  const problems = new Problems();
  const catalog = options.catalogs?.length
    ? loadCatalogs(options.catalogs, (warning) => problems.add(warning))
    : undefined;
  const collected = yield* new Collector(catalog, limits, problems).collect(named);
  const schema = compile(collected, limits, problems);
  const diagnostics = problems.sorted(collected.files.map(({ xml }) => xml.file));
  if (diagnostics.some(({ severity }) => severity === "error")) throw new SchemaError(diagnostics);
  for (const warning of diagnostics) options.onWarning?.(warning);
  return schema;
}

function sourceList<S extends Source>(sources: OneOrMore<string | S>): (S | { readonly path: string })[] {
  const list: readonly (string | S)[] = Array.isArray(sources) ? sources : [sources];
  if (list.length === 0) throw new UsageError("no schema was given");
  return list.map((source) => (typeof source === "string" ? { path: source } : source));
}

function contentOf(source: BlockingSource, { resolver }: LoadSchemaSyncOptions): Content {
  if ("text" in source) return source.text;
  if ("bytes" in source) return source.bytes;
  try {
    return resolver?.(source.path, {}) ?? readFileSync(source.path);
  } catch (error) {
    throw fileError("read", source.path, error);
  }
}

function readLocal(place: string): Content | undefined {
  return isRemote(place) ? undefined : readRegularFile(place);
}
