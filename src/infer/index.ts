// Infers a schema from sample documents.
//
//   gather.ts, collect/   sum the samples up in a profile, on as many threads as pay
//   profile/              what a profile holds; merging, saving and reading it
//   learn/                finds content models, datatypes and shared types in the profile
//   build/, to-schema.ts  turn those into schema components and files
import type { Diagnostic } from "../support/diagnostic.js";
import { lazy } from "../support/memo.js";
import type { Source } from "../support/source.js";
import { endTurn } from "../support/turns.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { gather } from "./gather.js";
import { checkOptions, type InferOptions } from "./options.js";
import { writeProfile } from "./profile/write-profile.js";
import { toSchema } from "./to-schema.js";

export type { InferOptions } from "./options.js";
export { type InferStyle, STYLES } from "./styles.js";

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
  const { profile, skipped, diagnostics } = await gather([samples].flat(), options);
  await endTurn(options.signal);
  const { files, notes } = toSchema(profile, options);
  const profileText = lazy(() => writeProfile(profile));
  return {
    schema: files[0].text,
    files,
    diagnostics: [...diagnostics, ...notes],
    skipped,
    get profile() {
      return profileText();
    },
  };
}
