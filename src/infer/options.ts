// The options of `infer`.
import { UsageError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import type { Source } from "../support/source.js";
import type { Progress } from "../support/work-queue.js";
import type { DocumentForm } from "../xml/open-reader.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { MOST_VALUES } from "./profile/profile.js";
import type { InferStyle } from "./styles.js";

/** The options that shape the schema. They have no effect on the profile. */
export interface SchemaOptions {
  /** By default "venetian-blind". */
  readonly style?: InferStyle;
  /** False makes every value a string. */
  readonly datatypes?: boolean;
  /** Enumerates strings that repeat and have at most this many values; 0 never does. By default, on strong evidence. */
  readonly enums?: number;
  /**
   * What the main file will be called, without a folder. With it, each namespace gets a file of its own. Without it
   * there is one file, with wildcards for the namespaces other than the roots'.
   */
  readonly fileName?: string;
  /** Asked of each file but the main one. Where it says no, the file gets another name. */
  readonly mayWrite?: (file: SchemaFile) => boolean;
}

export interface InferOptions extends SchemaOptions, DocumentForm {
  /** Saved profiles to merge with the samples. A string is a path. */
  readonly profiles?: readonly (string | Source)[];
  /** Globs for the files and folders to leave out of the samples that are given as strings. */
  readonly exclude?: readonly string[];
  /** Skips malformed documents and lists them in the result, instead of rejecting. */
  readonly keepGoing?: boolean;
  /** The most threads to use. */
  readonly jobs?: number;
  /** Reads external DTDs and entities from local files. */
  readonly loadExternal?: boolean;
  /** Paths of XML catalogs, for `loadExternal` and `xinclude`. */
  readonly catalogs?: readonly string[];
  readonly limits?: Partial<Limits>;
  readonly onProgress?: (done: Progress) => void;
  /** Aborting it rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Checks the bounds that types cannot state. */
export function checkOptions({ enums, jobs, fileName }: InferOptions): void {
  if (enums !== undefined && !(Number.isInteger(enums) && enums >= 0 && enums <= MOST_VALUES)) {
    throw new UsageError(`enums must be a whole number from 0 to ${MOST_VALUES}, the most values that a profile keeps`);
  }
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
    throw new UsageError("jobs must be a whole number of at least 1");
  }
  if (fileName !== undefined && !/^[^/]+$/.test(fileName))
    throw new UsageError("fileName must be a name without a folder");
}
