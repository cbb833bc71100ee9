// The options of `infer`.

import type { XsdVersion } from "../datatypes/index.js";
import { schemaLanguageOf } from "../load/languages.js";
import { UsageError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import type { Source } from "../support/source.js";
import type { Progress } from "../support/work-queue.js";
import type { DocumentForm } from "../xml/open-reader.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { MOST_VALUES } from "./profile/profile.js";
import type { InferStyle } from "./styles.js";

/** Corrections to the guesses. A path is `/order/item/@sku`, or `item/@sku` at any depth. */
export interface SteeringOptions {
  /** By path, the built-in type of an element or attribute, such as "xs:date". */
  readonly types?: Readonly<Record<string, string>>;
  /** The paths of elements and attributes that may be missing. */
  readonly optional?: readonly string[];
  /** The paths of elements that may repeat. */
  readonly repeat?: readonly string[];
  /** The paths of elements and attributes that may have only the values in the samples. */
  readonly enum?: readonly string[];
  /** The paths of elements that may have any content and any further attributes. */
  readonly open?: readonly string[];
}

/** The options that shape the schema. They have no effect on the profile. */
export interface SchemaOptions extends SteeringOptions {
  /** Writes the schema without the outliers that make up at most this percentage of their cases. */
  readonly tolerate?: number;
  /** Puts the evidence for each declaration into the schema, as documentation. */
  readonly explain?: boolean;
  /** Adds the `xs:key` and `xs:keyref` constraints that the samples strongly support. */
  readonly keys?: boolean;
  /** By default "venetian-blind". */
  readonly style?: InferStyle;
  /**
   * With "1.1", children in no fixed order become an `xs:all` in which each has its own count. A new schema is XSD 1.0
   * otherwise. With `extend`, this is the version of that schema, as for `loadSchema`.
   */
  readonly xsdVersion?: XsdVersion | "auto";
  /** False makes every value a string. */
  readonly datatypes?: boolean;
  /** Enumerates strings that repeat and have at most this many values; 0 never does. By default, on strong evidence. */
  readonly enums?: number;
  /**
   * What the main file will be called, without a folder. With it, each namespace gets a file of its own. Without it
   * there is one file, with wildcards for the namespaces other than the roots'. A name that ends in .rng, .rnc or .dtd
   * asks for that language.
   */
  readonly fileName?: string;
  /** Asked of each file but the main one. Where it says no, the file gets another name. */
  readonly mayWrite?: (file: SchemaFile) => boolean;
}

export interface InferOptions extends SchemaOptions, DocumentForm {
  /** An XSD to widen until it accepts the samples, in place of a new schema. A string is a path. */
  readonly extend?: string | Source;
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

/** The flags of those options that were given, among the ones that do not go with every other. */
function givenOptions(options: InferOptions): string[] {
  const { profiles, tolerate, explain, keys, types = {}, optional, repeat, open } = options;
  const flags = {
    profile: profiles?.length,
    tolerate,
    explain,
    keys,
    type: Object.keys(types).length,
    optional: optional?.length,
    repeat: repeat?.length,
    enum: options.enum?.length,
    open: open?.length,
  };
  return Object.entries(flags).flatMap(([flag, isGiven]) => (isGiven ? `--${flag}` : []));
}

/** Whether an option needs the samples to be read a second time. */
export function needsRevisit({ tolerate = 0, keys = false, types = {}, fileName = "" }: SchemaOptions): boolean {
  return tolerate > 0 || keys || Object.keys(types).length > 0 || schemaLanguageOf(fileName) !== "xsd";
}

/** Checks the bounds that types cannot state. */
export function checkOptions(options: InferOptions): void {
  const { enums, jobs, fileName, tolerate, extend } = options;
  const given = givenOptions(options);
  if (extend !== undefined && given.length > 0) {
    throw new UsageError(
      `--extend cannot be combined with ${given[0]}`,
      "it keeps the schema's own rules, and needs the samples themselves",
    );
  }
  if (extend !== undefined && schemaLanguageOf(fileName ?? "") !== "xsd") {
    throw new UsageError("--extend writes an XSD", "xmlkit convert turns the result into another language");
  }
  if (options.keys && given.includes("--profile")) {
    throw new UsageError(
      "--keys cannot be combined with --profile",
      "a profile does not keep the values that keys are found in",
    );
  }
  if (tolerate !== undefined && !(tolerate >= 0 && tolerate < 50)) {
    throw new UsageError("tolerate must be a percentage of at least 0 and under 50");
  }
  if (enums !== undefined && !(Number.isInteger(enums) && enums >= 0 && enums <= MOST_VALUES)) {
    throw new UsageError(`enums must be a whole number from 0 to ${MOST_VALUES}, the most values that a profile keeps`);
  }
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) {
    throw new UsageError("jobs must be a whole number of at least 1");
  }
  if (fileName !== undefined && !/^[^/]+$/.test(fileName))
    throw new UsageError("fileName must be a name without a folder");
}
