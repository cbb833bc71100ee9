// Unpacks the W3C XML Schema test suite and reads its list of cases.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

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

/** The rows of a tab-separated file, without its header. */
export function readRows(path: string): string[][] {
  const lines = readFileSync(path, "utf8").split(/\r?\n/).slice(1);
  return lines.filter((line) => line !== "").map((line) => line.split("\t"));
}

export function unpackSuite(archive: string, folder: string): void {
  if (!existsSync(archive)) throw new Error(`the W3C test suite is missing: there is no ${archive}`);
  execFileSync("tar", ["-xzf", archive, "-C", folder]);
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
