// Infers a schema from sample documents.
//
//   gather.ts, collect/   sum the samples up in a profile, on as many threads as pay
//   profile/              what a profile holds; merging, saving and reading it
//   prepare/, steer/      adjust a draft of it: for outliers, names that are data, and the user's corrections
//   learn/                finds content models, datatypes and shared types in the profile
//   build/, to-schema.ts  turn those into schema components and files
//   report/               the notes, the documentation of `--explain`, and the report
//   revisit/              what needs the samples a second time: keys, refused samples, other languages
//   extend/               widens an existing schema instead
import { type Diagnostic, noteAt } from "../support/diagnostic.js";
import { lazy } from "../support/memo.js";
import type { Source } from "../support/source.js";
import { endTurn } from "../support/turns.js";
import type { SchemaFile } from "../xsd/write/index.js";
import type { ExtendedFile } from "./extend/index.js";
import { gather } from "./gather.js";
import { checkOptions, type InferOptions, needsRevisit } from "./options.js";
import type { Profile } from "./profile/profile.js";
import { writeProfile } from "./profile/write-profile.js";
import { type Findings, type InferReport, makeReport } from "./report/report.js";
import type { SampleSet } from "./revisit/samples.js";
import { toSchema } from "./to-schema.js";

export type { InferOptions } from "./options.js";
export { notesOnFolder } from "./report/folder-notes.js";
export { SampleSpellings } from "./revisit/sample-spellings.js";
export { type InferStyle, STYLES } from "./styles.js";
export type { ExtendedFile, InferReport };

export interface InferResult {
  /** The text of the main file. */
  readonly schema: string;
  /** The main file, then those that it imports. */
  readonly files: readonly SchemaFile[];
  /** Warnings and notes, with the cause of each skipped document. */
  readonly diagnostics: readonly Diagnostic[];
  /** The names of the malformed documents that `keepGoing` left out. */
  readonly skipped: readonly string[];
  /** All that was learned, as JSON text for the `profiles` option of a later run. */
  readonly profile: string;
  /** The evidence, the outliers, the refused samples and the edits, as data. */
  readonly report: InferReport;
  /** The names of the samples that the schema refuses, as `tolerate` allows. */
  readonly refused: readonly string[];
  /** With `extend`, the same as `files`, with what it takes to save them. */
  readonly extended?: readonly ExtendedFile[];
}

/**
 * Infers a schema that accepts every sample. A string names a file, a folder or a glob.
 * Rejects with DocumentError for a malformed sample, FileError for an unreadable one, and UsageError for the rest.
 */
export async function infer(
  samples: string | Source | readonly (string | Source)[],
  options: InferOptions = {},
): Promise<InferResult> {
  checkOptions(options);
  const willRevisit = options.extend !== undefined || needsRevisit(options);
  const { profile, skipped, diagnostics, samples: read } = await gather([samples].flat(), options, willRevisit);
  await endTurn(options.signal);
  const { files, notes, extended, ...findings } = await makeSchema(profile, read, options);
  const refusals = findings.refused.map(({ file, diagnostic }) =>
    noteAt(diagnostic, "sample-refused", `the schema refuses ${file}: ${diagnostic.message}`),
  );
  const profileText = lazy(() => writeProfile(profile));
  const report = lazy(() => makeReport(profile, findings));
  return {
    schema: files[0].text,
    files,
    diagnostics: [...diagnostics, ...notes, ...refusals],
    skipped,
    refused: findings.refused.map(({ file }) => file),
    ...(extended && { extended }),
    get profile() {
      return profileText();
    },
    get report() {
      return report();
    },
  };
}

type MadeSchema = Findings & Pick<InferResult, "files" | "extended"> & { readonly notes: readonly Diagnostic[] };

/** Most runs need neither a validator nor a schema loader, so the code that does is loaded on demand. */
async function makeSchema(profile: Profile, samples: SampleSet, options: InferOptions): Promise<MadeSchema> {
  const none = { outliers: [], refused: [], edits: [] };
  if (options.extend !== undefined) {
    const result = await (await import("./extend/index.js")).extendSchema(options.extend, samples, options);
    return { ...none, ...result, extended: result.files };
  }
  if (!needsRevisit(options)) return { ...none, ...toSchema(profile, options) };
  return { ...none, ...(await (await import("./revisit/index.js")).inferAndRevisit(profile, samples, options)) };
}
