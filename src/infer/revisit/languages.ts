// Writes an inferred schema as RELAX NG or as a DTD, with the writers that `convert` uses.
import { writeDtd } from "../../dtd/index.js";
import type { GrammarLanguage } from "../../load/languages.js";
import {
  grammarFiles,
  grammarFromXsd,
  layoutFor,
  simplify,
  Warnings,
  withSchemaErrors,
  writeRnc,
  writeRng,
} from "../../relaxng/index.js";
import type { Schema } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { readerOptionsFor } from "../../xml/open-reader.js";
import { readXml } from "../../xml/read.js";
import type { SchemaFile } from "../../xsd/write/index.js";
import { SampleSpellings } from "./sample-spellings.js";
import type { SampleSet } from "./samples.js";

export async function writeInLanguage(
  schema: Schema,
  language: GrammarLanguage,
  fileName: string,
  { sources, reading, signal }: SampleSet,
): Promise<{ files: SchemaFile[]; notes: Diagnostic[] }> {
  const spellings = new SampleSpellings();
  for (const source of sources) await readXml(source, spellings, readerOptionsFor(reading), signal);
  const { limits } = reading;
  const warnings = new Warnings();
  if (language === "dtd") spellings.warnOfSecondPrefix(warnings);
  const [{ xml, targetNamespace: namespace }] = schema.documents;
  const layout = layoutFor(xml.file, fileName, language);
  const files = withSchemaErrors(fileName, () => {
    const { documentPrefixes, notEmpty } = spellings;
    const main = { ...grammarFromXsd(schema, spellings, warnings, limits), documentPrefixes, notEmpty };
    if (language === "dtd") return writeDtd(simplify(main, limits), layout, { warnings, limits, fromDtd: false });
    const write = language === "rng" ? writeRng : writeRnc;
    return grammarFiles(main).map((file) => ({ name: layout.nameOf(file), text: write(file, layout) }));
  });
  // The XSD is only a step on the way, so nobody asked for its exact rules.
  const notes = warnings.sorted().filter(({ code }) => code !== "convert-loosened");
  return { files: files.map((file) => ({ ...file, namespace })), notes };
}
