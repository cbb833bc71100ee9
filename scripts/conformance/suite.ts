// What a public test suite looks like to the runner, and the parts that the suites share.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Diagnostic } from "xmlkit";

export interface Suite {
  /** Its known failures are listed in known/NAME.tsv. */
  readonly name: string;
  readonly title: string;
  /** The option that names another copy of the suite. */
  readonly option: string;
  /** The XSD suites share one option, and `--xsd-version` tells them apart. */
  readonly xsdVersion?: string;
  /** Below the folder of public data. */
  readonly archive: string;
  cases(folder: string): SuiteCase[];
}

export interface SuiteCase {
  readonly id: string;
  /** What `--kind` selects by. */
  readonly kind: string;
  readonly expected: string;
  /** The set that the case belongs to. Each set has a row in the report. */
  readonly set: string;
  /** The rows that add up several sets, and count this case. */
  readonly totals: readonly string[];
  /** Asks xmlkit. If this rejects, the case counts as a crash. */
  judge(): Promise<Outcome>;
}

export interface Outcome {
  readonly verdict: string;
  /** Printed where the verdict is wrong: the first error, or else the file. */
  readonly detail: string;
  /** For an instance with a verdict: what the generated module did differently from the validator, if anything. */
  readonly module?: { readonly disagreement: string | undefined };
}

export function unpackSuite(archive: string, folder: string): void {
  execFileSync("tar", ["-xzf", archive, "-C", folder]);
}

/** The rows of a tab-separated file, without its header. */
export function readRows(path: string): string[][] {
  const lines = readFileSync(path, "utf8").split(/\r?\n/).slice(1);
  return lines.filter((line) => line !== "").map((line) => line.split("\t"));
}

export function firstError(diagnostics: readonly Diagnostic[]): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === "error");
  return error && `${error.file}:${error.line}:${error.column} [${error.code}] ${error.message}`;
}
