// Reads the list of cases of the W3C XML Schema test suite.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readRows } from "./suite.js";

export type Verdict = "valid" | "invalid";

/** One row of the suite's cases.tsv. Its paths are absolute. */
export interface Case {
  /** `set/group`, and then `/` and the document's file name for an instance. */
  readonly id: string;
  readonly set: string;
  readonly expected: Verdict;
  readonly schemas: readonly string[];
  readonly instance: string | undefined;
}

export function readCases(folder: string): Case[] {
  return readRows(join(folder, "cases.tsv")).map(([set, group, kind, expected, schemas, instance]) => {
    if (expected !== "valid" && expected !== "invalid") throw new Error(`${set}/${group} expects "${expected}"`);
    const files = [...schemas.split(" "), ...(kind === "instance" ? [instance] : [])].map((file) => join(folder, file));
    const missing = files.find((file) => !existsSync(file));
    if (missing) throw new Error(`the suite lacks ${missing}`);
    return kind === "instance"
      ? {
          id: `${set}/${group}/${instance.split("/").at(-1)}`,
          set,
          expected,
          schemas: files.slice(0, -1),
          instance: files.at(-1),
        }
      : { id: `${set}/${group}`, set, expected, schemas: files, instance: undefined };
  });
}
