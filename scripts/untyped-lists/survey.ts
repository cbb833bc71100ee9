// Relaxes a table of published schemas, and finds the untyped lists that xjc generates before and after.
import { dirname, join } from "node:path";
import { type RelaxReport, relaxChoice } from "../../src/index.js";
import { writeFilesAtomically } from "../../src/node/atomic-write.js";
import { readRows } from "../conformance/suite.js";
import { runXjc, type UntypedList, untypedLists } from "./xjc.js";

export interface RelaxedSchema {
  readonly family: string;
  readonly version: string;
  readonly original: { readonly schema: string; readonly catalog?: string };
  readonly result: { readonly schema: string; readonly catalog?: string };
  readonly changed: boolean;
  readonly report: RelaxReport;
  readonly folder: string;
}

export interface Survey extends RelaxedSchema {
  /** The errors of xjc on the original and on the result. "" means that xjc compiles it. */
  readonly errors: { readonly original: string; readonly result: string };
  readonly before: readonly UntypedList[];
  /** The lists that remain, each with the codes of the reasons that the report gives for the list's type. */
  readonly after: readonly (UntypedList & { readonly reasons: readonly string[] })[];
}

/**
 * Relaxes each schema of a table with the columns family, version, schema and catalog, and writes it under `scratch`.
 */
export async function relaxAll(table: string, scratch: string): Promise<RelaxedSchema[]> {
  const relaxed: RelaxedSchema[] = [];
  for (const [family, version, path, catalogPath] of readRows(table)) {
    const schema = join(dirname(table), path);
    const catalog = catalogPath === "-" ? undefined : join(dirname(table), catalogPath);
    const folder = join(scratch, `${family}-${version}`);
    const result = await relaxChoice(schema, { catalogs: catalog ? [catalog] : [] });
    const outputs = result.files.map(({ name, bytes }) => ({ path: join(folder, "xsd", name), content: bytes }));
    const ownCatalog = result.catalog && {
      path: join(folder, "xsd", result.catalog.name),
      content: result.catalog.text,
    };
    await writeFilesAtomically([...outputs, ...(ownCatalog ? [ownCatalog] : [])]);
    relaxed.push({
      family,
      version,
      original: { schema, catalog },
      result: { schema: outputs[0].path, catalog: ownCatalog?.path },
      changed: result.files.some(({ changed }) => changed),
      report: result.report,
      folder,
    });
  }
  return relaxed;
}

/** Runs xjc on each original, and on each result that differs from it. */
export function survey(schemas: readonly RelaxedSchema[]): Survey[] {
  const jobs = schemas.flatMap(({ original, result, changed, folder }) => [
    { ...original, folder: join(folder, "before") },
    ...(changed ? [{ ...result, folder: join(folder, "after") }] : []),
  ]);
  const answers = runXjc(jobs);
  return schemas.map((schema) => {
    const { changed, folder, report } = schema;
    const original = answers.shift() ?? "";
    const errors = { original, result: changed ? (answers.shift() ?? "") : original };
    const after = untypedLists(join(folder, changed ? "after" : "before"));
    return {
      ...schema,
      errors,
      before: untypedLists(join(folder, "before")),
      after: after.map((list) => ({ ...list, reasons: reasonsFor(list, report) })),
    };
  });
}

/** Finds a list's type in the report by name: xjc names a class after its type or element, and nests anonymous ones. */
function reasonsFor({ classes }: UntypedList, { places, otherLists }: RelaxReport): string[] {
  const plain = (name: string): string => name.replace(/[^\p{L}\p{N}/]/gu, "").toLowerCase();
  const wanted = `/${plain(classes.join("/"))}`;
  const entries = [...places.filter((place) => place.outcome === "left"), ...otherLists];
  return entries.filter(({ type }) => `/${plain(type)}`.endsWith(wanted)).map(({ reason }) => reason.code);
}
