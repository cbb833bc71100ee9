// `relax-choice`. src/model/relaxation decides; here the decisions become text (rewrite.ts), the text is compiled and
// checked (verify.ts), what it newly allows is found (gaps.ts), and the files are given their places (layout.ts).

import type { RelaxationOptions } from "../model/relaxation/index.js";
import type { Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source } from "../support/source.js";
import { isRemote, readRegularFile } from "../xsd/documents/locate.js";
import { type LoadSchemaOptions, loadSchema, type SchemaResolver } from "../xsd/index.js";
import { layOutFolder, layOutMain, type RelaxedSet } from "./layout.js";
import { buildReport, type RelaxReport } from "./report.js";
import { planAndVerify } from "./verified-plan.js";

export type { Gap } from "./gaps.js";
export type { RelaxedFile } from "./layout.js";
export type { RelaxedPlace, RelaxReport } from "./report.js";

export interface RelaxChoiceOptions extends RelaxationOptions, LoadSchemaOptions {
  /**
   * Where the main file will be saved, if it is saved alone. Its relative locations then lead to the original files,
   * and a change to any other file is a UsageError.
   */
  readonly outputFile?: string;
}

export interface RelaxChoiceResult extends RelaxedSet {
  /** The text of the main file. */
  readonly schema: string;
  readonly report: RelaxReport;
  /** Every file that was read. */
  readonly sources: readonly string[];
}

/** Rewrites each repeated choice into independently repeated members. Writes nothing. A string is a path. */
export async function relaxChoice(
  input: Schema | string | Source | readonly (string | Source)[],
  options: RelaxChoiceOptions = {},
): Promise<RelaxChoiceResult> {
  const originals = new Map<string, Uint8Array>();
  const schema = isSchema(input)
    ? input
    : await loadSchema(input, { ...options, resolver: keepingBytes(options, originals) });
  if (schema.documents.length === 0) throw new UsageError("relaxChoice needs a schema that was loaded from text");
  const { plan, editors } = planAndVerify(schema, options);
  const { outputFile } = options;
  const set =
    outputFile === undefined
      ? layOutFolder(schema, editors, originals)
      : layOutMain(schema, editors, originals, outputFile);
  return { ...set, schema: set.files[0].text, report: buildReport(schema, plan), sources: [...editors.keys()] };
}

function isSchema(input: unknown): input is Schema {
  return typeof input === "object" && input !== null && "documents" in input;
}

/** Some encodings have two spellings of a character, so only the bytes that were read are sure to be the same. */
function keepingBytes({ resolver, limits }: LoadSchemaOptions, originals: Map<string, Uint8Array>): SchemaResolver {
  return async (path, request) => {
    let content = await resolver?.(path, request);
    if (content === undefined && !isRemote(path)) {
      content =
        request.from === undefined ? await readWhole({ path }, withDefaultLimits(limits)) : readRegularFile(path);
    }
    if (content instanceof Uint8Array) originals.set(path, content);
    return content;
  };
}
