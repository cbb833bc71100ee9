// The steps that follow the first schema, and need the samples once more. They are loaded only when an option asks.
import { schemaLanguageOf } from "../../load/index.js";
import { type Diagnostic, errorAt } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { sourceName } from "../../support/source.js";
import type { SchemaOptions } from "../options.js";
import type { Profile } from "../profile/profile.js";
import type { RefusedSample } from "../report/report.js";
import { type InferredSchema, toSchema } from "../to-schema.js";
import { findKeys } from "./keys.js";
import { compileInferred, refusalsOf, type SampleSet } from "./samples.js";

/** Infers the schema, adds its keys, checks it against the samples and writes it in its language. */
export async function inferAndRevisit(
  profile: Profile,
  samples: SampleSet,
  options: SchemaOptions,
): Promise<InferredSchema & { refused: RefusedSample[] }> {
  const { fileName = "", tolerate = 0, types = {} } = options;
  const language = schemaLanguageOf(fileName);
  if (options.keys && language !== "xsd")
    throw new UsageError("--keys needs an XSD: no other language has such constraints");
  const forXsd = language === "xsd" ? options : { ...options, fileName: "inferred.xsd", mayWrite: undefined };
  const compiling = { limits: samples.reading.limits, signal: samples.signal };
  let inferred = toSchema(profile, forXsd);
  const schema = await compileInferred(inferred.files, compiling);

  const isTyped = Object.keys(types).length > 0;
  const refusals = tolerate > 0 || isTyped ? await refusalsOf(schema, samples) : [];
  // A contradiction with a place is of most use: one that the profile knows, or else one that the validator finds.
  const placed = inferred.contradictions.find(({ file }) => file !== "");
  const found =
    isTyped && tolerate === 0 ? refusals.find(({ diagnostic }) => !diagnostic.code.startsWith("cvc-elt")) : undefined;
  const contradiction = placed ?? (found && contradictionAt(found.diagnostic)) ?? inferred.contradictions[0];
  if (contradiction) throw new UsageError([contradiction]);

  if (options.keys) inferred = toSchema(profile, forXsd, await findKeys(schema, samples));
  const refused = (tolerate > 0 ? refusals : []).map(({ source, diagnostic }) => ({
    file: sourceName(source),
    diagnostic,
  }));
  if (language === "xsd") return { ...inferred, refused };
  const { files, notes } = await (await import("./languages.js")).writeInLanguage(schema, language, fileName, samples);
  return { ...inferred, files, notes: [...inferred.notes, ...notes], refused };
}

function contradictionAt(diagnostic: Diagnostic): Diagnostic {
  return errorAt(diagnostic, "type-contradicted", `a sample contradicts --type: ${diagnostic.message}`);
}
