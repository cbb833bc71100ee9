// Names the further files of an inferred schema, one for each namespace. The user names only the main file, so the
// others must not replace files that someone else wrote.
import type { Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import { host, isFile } from "../support/host.js";
import { dirname, join } from "../support/paths.js";
import { type SchemaFile, writeSchema } from "../xsd/write/index.js";

const MARK = " Written by xmlkit infer, which replaces this file while this comment is here. ";
const MOST_ROUNDS = 100;

/** The schema's files. Where `mayWrite` refuses one, it gets another name. */
export function writeBeside(
  schema: Schema,
  layout: Parameters<typeof writeSchema>[1],
  mayWrite: (file: SchemaFile) => boolean = () => true,
): SchemaFile[] {
  const takenNames: string[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const files = writeSchema(schema, { ...layout, takenNames, comments: [MARK] });
    const refused = files.slice(1).filter((file) => !mayWrite(file));
    if (refused.length === 0) return files;
    for (const { name } of refused) takenNames.push(name);
  }
  throw new UsageError(`${takenNames.at(-1)} and the names before it are taken`, "choose another output path");
}

/** Whether a file may be saved beside `main`: its name is free, or holds what an earlier run wrote for that schema. */
export function isFreeBeside(main: string, { name, text }: SchemaFile): boolean {
  const path = join(dirname(main), name);
  if (!host.stat(path)) return true;
  const existing = textOf(path);
  if (existing === text) return true;
  // Only xml.xsd is not named after its main file, and so may be another schema's.
  return existing.includes(MARK) && (name !== "xml.xsd" || textOf(main).includes('schemaLocation="xml.xsd"'));
}

function textOf(path: string): string {
  try {
    return isFile(path) ? new TextDecoder().decode(host.readFile(path)) : "";
  } catch {
    return "";
  }
}
