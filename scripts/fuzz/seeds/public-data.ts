// Seeds from ../shared. Small files only, since a mutation of a large one mostly repeats the work of the last.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { unpackSuite } from "../../conformance/suite.js";
import { readCases } from "../../conformance/xsd-cases.js";

const LARGEST = 6000;

function isPlain(text: string): boolean {
  return text.length < LARGEST && !/\ufffd|\0|<!DOCTYPE|encoding=.(?!utf-8)/i.test(text);
}

export function publicDocuments(shared: string | undefined): string[] {
  if (shared === undefined) return [];
  const paths = globSync("corpus/*/documents/**/*.{xml,gpx,kml,musicxml}", { cwd: shared }).sort();
  return paths.map((path) => readFileSync(join(shared, path), "utf8")).filter(isPlain);
}

export interface SchemaSeed {
  readonly schema: string;
  readonly document: string;
}

/** The valid documents of the W3C suite whose schema is one file. */
export function publicSchemas(shared: string | undefined): SchemaSeed[] {
  const archive = shared && join(shared, "xsts", "xsd10.tar.gz");
  if (!archive || !existsSync(archive)) return [];
  const folder = mkdtempSync(join(tmpdir(), "xmlkit-xsts-"));
  try {
    unpackSuite(archive, folder);
    return readCases(folder).flatMap(({ expected, schemas, instance }) => {
      if (expected !== "valid" || instance === undefined || schemas.length > 1) return [];
      const schema = readFileSync(schemas[0], "utf8");
      const document = readFileSync(instance, "utf8").replace(/xsi:\w*schemaLocation\s*=\s*("[^"]*"|'[^']*')/gi, "");
      return isPlain(schema) && isPlain(document) && !/schemaLocation|<(\w+:)?import/.test(schema)
        ? [{ schema, document }]
        : [];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
