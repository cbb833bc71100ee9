// Widens an existing XSD until it accepts the samples, by editing its source.
//
// Each round finds the first thing that the schema refuses, and makes the smallest edit that allows it. Every edit only
// adds to what is accepted. The edited source is then compiled again. If the compiler objects, as when a content model
// has become ambiguous, the edit is dropped and the next wider one is tried.
//
//   sample-tree.ts, visits.ts    the refused samples in memory, and the declaration of each of their elements
//   alternatives.ts              the type that XSD 1.1 chooses for an element by its attributes
//   widen-element.ts             what an element needs; it calls on the next three
//   widen-attributes.ts, widen-value.ts, widen-content.ts (with content-search.ts, new-element.ts and markup-copier.ts)
//   widen-keys.ts                identity constraints that the samples break
//   source-edits.ts              the edits to the source, and what they share
import { loadXsd, schemaLanguageOf } from "../../load/index.js";
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, errorAt, type Location, noteAt, placeOf, startLocationOf } from "../../support/diagnostic.js";
import { SchemaError, UsageError } from "../../support/errors.js";
import { dirname, relative, withSlashes } from "../../support/paths.js";
import { type Source, sourceName } from "../../support/source.js";
import { takeTurn } from "../../support/turns.js";
import { encodeText } from "../../xml/encode.js";
import { reloadSchema } from "../../xsd/index.js";
import type { SchemaFile } from "../../xsd/write/index.js";
import type { InferOptions } from "../options.js";
import type { SchemaEdit } from "../report/report.js";
import { refusalsOf, type SampleSet } from "../revisit/samples.js";
import { readSamples } from "./sample-tree.js";
import { CannotEdit, type Misfit, SourceEdits } from "./source-edits.js";
import { firstMisfit } from "./widen-element.js";
import { keyMisfit } from "./widen-keys.js";

/** A file of the extended schema. Its `name` is its path from the folder of the main file. */
export interface ExtendedFile extends SchemaFile {
  /** The path that the file was read from. */
  readonly source: string;
  readonly changed: boolean;
  /** The text in the file's own encoding, with its byte-order mark. */
  readonly bytes: Uint8Array;
}

export async function extendSchema(
  given: string | Source,
  samples: SampleSet,
  options: InferOptions,
): Promise<{ files: ExtendedFile[]; notes: Diagnostic[]; edits: SchemaEdit[] }> {
  const source = typeof given === "string" ? { path: given } : given;
  if (schemaLanguageOf(sourceName(source)) !== "xsd") {
    throw new UsageError(`--extend takes an XSD, and ${sourceName(source)} is none`, "make one with xmlkit convert");
  }
  const { catalogs, loadExternal, limits } = samples.reading;
  const loading = { catalogs, loadExternal, limits, signal: samples.signal, xsdVersion: options.xsdVersion };
  const notes: Diagnostic[] = [];
  const original = await loadXsd(source, { ...loading, onWarning: (warning) => notes.push(warning) });
  const refused = { ...samples, sources: (await refusalsOf(original, samples)).map((refusal) => refusal.source) };
  const roots = await readSamples(refused);

  let schema = original;
  const edits: SchemaEdit[] = [];
  const tried = new Set<string>();
  /** Makes the first edit that compiles. One that has been made for this place before did not help, and is passed over. */
  const widen = ({ at, problem, widenings }: Misfit): void => {
    for (const { description, near, apply } of widenings) {
      const attempt = `${placeOf(at)} ${description}`;
      if (tried.has(attempt)) continue;
      try {
        const source = new SourceEdits(schema);
        apply(source);
        schema = reloadSchema(schema, source.changedTexts(), loading);
      } catch (error) {
        if (error instanceof SchemaError || error instanceof CannotEdit) continue;
        throw error;
      }
      tried.add(attempt);
      edits.push({ description, file: near?.file ?? sourceName(source), sample: startLocationOf(at) });
      return;
    }
    throw cannotExtend(at, problem);
  };
  for (let done = 0; done < roots.length; ) {
    await takeTurn(samples.signal);
    const misfit = firstMisfit(roots[done], { schema, roots, options, limits });
    if (misfit) widen(misfit);
    else done++;
  }
  // The validator has the last word. It also sees what spans a document, and samples that an edit has affected.
  while (edits.length > 0 || refused.sources.length > 0) {
    const [refusal] = await refusalsOf(schema, samples);
    if (!refusal) break;
    if (refusal.diagnostic.code.startsWith("cvc-assertion")) throw assertionInTheWay(refusal.diagnostic);
    widen(keyMisfit(schema, refusal.diagnostic));
  }
  for (const { description, sample } of edits) notes.push(noteAt(sample, "schema-extended", description));
  return { files: filesOf(original, schema), notes, edits };
}

function cannotExtend(at: Location, problem: string): UsageError {
  const message = `--extend finds no edit that keeps the schema legal and allows this: ${problem}`;
  return new UsageError([
    errorAt(at, "cannot-extend", message, "change the schema or the sample by hand, and run again"),
  ]);
}

/** An assertion is a rule that its author meant, and no edit of an XPath is the smallest one. */
function assertionInTheWay(error: Diagnostic): UsageError {
  const where = error.schema ? ` at ${placeOf(error.schema)}` : "";
  const message = `--extend does not change assertions, and the one${where} refuses this: ${error.message}`;
  return new UsageError([
    errorAt(error, "cannot-extend", message, "change the assertion or the sample, and run again"),
  ]);
}

function filesOf(original: Schema, extended: Schema): ExtendedFile[] {
  const texts = new Map(extended.documents.map(({ xml }) => [xml.file, xml.text]));
  const own = original.documents.filter(({ builtIn }) => !builtIn);
  const folder = dirname(own[0].xml.file);
  // A file without a target namespace may be included more than once.
  const unique = new Map(own.map((document) => [document.xml.file, document]));
  return Array.from(unique.values(), ({ xml, targetNamespace: namespace }) => {
    const text = texts.get(xml.file) ?? xml.text;
    const name = withSlashes(relative(folder, xml.file));
    return { name, namespace, text, source: xml.file, changed: text !== xml.text, bytes: encodeText(text, xml) };
  });
}
