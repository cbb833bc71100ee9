// `relax-choice`: rewrites repeated choices in the text of a schema, so that `(A | B)+` becomes `A*, B*` and a binder
// makes typed lists of it. src/model/relaxation decides what to change. This folder does the rest:
//
//   verified-plan.ts  plans, edits and verifies, and leaves alone whatever fails
//   rewrite.ts        makes the edits through schema-editor.ts; group-copy.ts helps where a named group needs a copy
//   all-markup.ts     the edits for `--to all`; version-change.ts says when a schema cannot move to XSD 1.1
//   verify.ts         compiles the edited text, and compares it with the plan
//   report.ts         builds the report, with gaps.ts (what the result newly allows) and other-lists.ts
//   output-files.ts   names the output files and adjusts each `schemaLocation`, with links.ts
//   samples.ts        finds the groups whose members real documents interleave
//   binder-output.ts  makes the folder for `--for`, with complete-folder.ts and doctypes.ts
//   xjc/, dotnet/     what each binder needs besides; they edit with edit-rounds.ts and references.ts

import { type LoadSchemaOptions, loadXsd, type SchemaResolver } from "../load/index.js";
import type { ReasonToLeave, RelaxationOptions, RepeatedGroup } from "../model/relaxation/index.js";
import { isSchema, type Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import { readWhole, type Source } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { isRemote, readLocal } from "../xsd/documents/locate.js";
import { runAsync } from "../xsd/documents/steps.js";
import { type BinderFiles, outputForBinder } from "./binder-output.js";
import { filesForFolder, mainFileAlone, type RelaxedSet } from "./output-files.js";
import { buildReport, type RelaxReport } from "./report.js";
import { describeInterleaving, findInterleavings } from "./samples.js";
import { planAndVerify } from "./verified-plan.js";
import { obstacleToXsd11, versionWarnings } from "./version-change.js";

export type { RelaxationGap } from "./gaps.js";
export type { RelaxedFile } from "./output-files.js";
export type { RelaxedPlace, RelaxReport } from "./report.js";
export { describeInterleaving } from "./samples.js";
export { SchemaEditor } from "./schema-editor.js";
export { type BinderModelOptions, buildModelFor, relaxedJavaModel } from "./xjc/outline.js";

type SchemaInput = Schema | string | Source | readonly (string | Source)[];

export interface RelaxChoiceOptions extends RelaxationOptions, Omit<LoadSchemaOptions, "idCheck"> {
  /**
   * What a repeated choice becomes. The default, "sequence", is `A*, B*`. With "all" it is an `xs:all` of XSD 1.1, and
   * the result accepts exactly the documents that the original does.
   */
  readonly to?: "sequence" | "all";
  /**
   * Where the main file will be saved, if it is saved without the others. Its relative locations are adjusted to reach
   * the original files from there. If any other file would change, the call fails with a UsageError.
   */
  readonly outputFile?: string;
  /** Real documents. Each group whose members one of them interleaves is left. A string is a path, a folder or a glob. */
  readonly samples?: readonly (string | Source)[];
}

export interface RelaxChoiceResult extends RelaxedSet, BinderFiles {
  /** The text of the main file. */
  readonly schema: string;
  readonly report: RelaxReport;
  /** The name of every schema file that was read. */
  readonly sources: readonly string[];
}

/** Rewrites each repeated choice into members that repeat independently. Writes no files. A string is a path. */
export async function relaxChoice(input: SchemaInput, options: RelaxChoiceOptions = {}): Promise<RelaxChoiceResult> {
  checkCombination(options);
  const { outputFile, signal, samples = [] } = options;
  const originals = new Map<string, Uint8Array>();
  const resolver = recordingResolver(options, originals);
  const schema = isSchema(input) ? input : await loadXsd(input, { ...options, resolver });
  if (schema.documents.length === 0) throw new UsageError("relaxChoice needs a schema that was loaded from text");
  const evidence = samples.length > 0 ? await findInterleavings(schema, samples, options) : undefined;
  const isToAll = options.to === "all";
  const obstacle = lazy(() => (isToAll ? obstacleToXsd11(schema, options) : undefined));
  const veto = (group: RepeatedGroup): ReasonToLeave | undefined => {
    const found = evidence?.interleavingOf(group);
    return found ? { code: "interleaved", message: describeInterleaving(found) } : obstacle();
  };
  // xsd.exe gives a repeated choice one ordered array, which serves as it is.
  const keepOrder = options.keepOrder || options.for === "dotnet";
  const { plan, editors, relaxed } = await runAsync(planAndVerify(schema, { ...options, keepOrder }, veto), signal);
  const isExact = isToAll && !options.for;
  if (isExact && relaxed !== schema) for (const warning of versionWarnings(schema)) options.onWarning?.(warning);
  const report = buildReport(schema, plan, isExact, evidence?.interleavingOf);
  const sources = [...editors.keys()];
  await takeTurn(signal);
  if (options.for) {
    const reasonToKeepOrder = options.keepOrder
      ? () => "its children may come in any order"
      : evidence?.reasonToKeepOrder;
    const output = outputForBinder(schema, relaxed, originals, { ...options, reasonToKeepOrder });
    return { ...output, schema: output.files[0].text, report: { ...report, ...output.report }, sources };
  }
  const set =
    outputFile === undefined
      ? filesForFolder(schema, editors, originals)
      : mainFileAlone(schema, editors, originals, outputFile);
  return { ...set, schema: set.files[0].text, report, sources };
}

function checkCombination(options: RelaxChoiceOptions): void {
  if (options.to === "all") {
    if (options.single?.length) {
      throw new UsageError("--single refuses documents, so it cannot go with --to all, whose result is exact");
    }
    if (options.keepOrder) throw new UsageError("--keep-order rewrites nothing, so it cannot go with --to all");
    if (options.for === "dotnet") throw new UsageError("xsd.exe cannot read XSD 1.1", "leave out --to all");
  }
  if (options.jakarta && options.for !== "xjc") throw new UsageError("--jakarta is for xjc alone", "add --for xjc");
  if (options.keepOrder && !options.for) {
    throw new UsageError("--keep-order rewrites nothing, so it needs a binder to give views for", "add --for xjc");
  }
  if (options.for && options.outputFile !== undefined) {
    throw new UsageError(`--for ${options.for} writes several files`, "pass -o DIR");
  }
}

/**
 * A resolver that reads files as the loader would, and records their bytes in `originals`. An unchanged file must come
 * out byte for byte. Encoding its text again would not ensure that, since some encodings have two codes for a
 * character.
 */
function recordingResolver(options: LoadSchemaOptions, originals: Map<string, Uint8Array>): SchemaResolver {
  const { resolver, limits, signal } = options;
  return async (path, request) => {
    const isNamedByCaller = request.from === undefined && !isRemote(path);
    const content =
      (await resolver?.(path, request)) ??
      (isNamedByCaller ? await readWhole({ path }, withDefaultLimits(limits), signal) : readLocal(path));
    if (content instanceof Uint8Array) originals.set(path, content);
    return content;
  };
}
