// Gives a DTD or a RELAX NG schema components. It is read into a RELAX NG grammar, written as XSD in memory, and
// compiled like any XSD.
import {
  layoutFor,
  type SourceMarker,
  simplify,
  type TextFile,
  Warnings,
  withSchemaErrors,
  writeXsd,
} from "../relaxng/index.js";
import type { Schema } from "../schema/index.js";
import { locationOf, type SourceRange, startOf } from "../support/diagnostic.js";
import { basename } from "../support/paths.js";
import type { Content } from "../support/source.js";
import { attributeValue, descendants } from "../xml/tree.js";
import type { NamedDocument, SchemaResolver } from "../xsd/documents/locate.js";
import type { Steps } from "../xsd/documents/steps.js";
import { type LoadSettings, readXsd } from "../xsd/read.js";
import { type Conversion, withConversion } from "./exact-grammar.js";
import { readGrammar } from "./grammar-readers.js";
import type { GrammarLanguage } from "./languages.js";
import type { SchemaInput } from "./load.js";

/** The namespace of the attribute that ties each generated XSD element to its place in the grammar. */
const ORIGIN_NAMESPACE = "urn:xmlkit:place";

/** A grammar as XSD documents, the main one first. Each is named after its source file. */
export function* translateToXsd(
  main: NamedDocument,
  language: GrammarLanguage,
  settings: LoadSettings,
  marker?: SourceMarker,
): Steps<{ files: TextFile[]; conversion: Conversion; read: NamedDocument[] }> {
  const { limits, onWarning } = settings;
  const warnings = new Warnings();
  const reading = { ...settings, warnings, dtd: { inlineAttlist: true } };
  const { grammar, read } = yield* readGrammar(main, language, reading);
  const layout = layoutFor(main.file, basename(main.file), "xsd");
  const options = { warnings, limits, fromDtd: language === "dtd", marker };
  const source = withSchemaErrors(main.file, () => simplify(grammar, limits));
  const files = withSchemaErrors(main.file, () => writeXsd(source, layout, options));
  const conversion = { source, fromDtd: options.fromDtd, warnings: warnings.sorted() };
  for (const warning of conversion.warnings) onWarning?.(warning);
  yield;
  return { files, conversion, read };
}

/** Compiles inputs in any languages as one schema. A component made from a grammar points at the grammar's text. */
export function* readThroughXsd(inputs: readonly SchemaInput[], settings: LoadSettings): Steps<Schema> {
  const origins: SourceRange[] = [];
  const marker: SourceMarker = (at) => ({
    "xmlns:place-": ORIGIN_NAMESPACE,
    "place-:index": `${origins.push(at) - 1}`,
  });
  /** For each generated document, the texts of all that were generated with it, by their `schemaLocation`. */
  const generated = new Map<string, ReadonlyMap<string, string>>();
  const documents: NamedDocument[] = [];
  const grammarFiles = new Map<string, Content>();
  const conversions: Conversion[] = [];
  for (const input of inputs) {
    if (input.language === "xsd") documents.push(input);
    else {
      const { files, conversion, read } = yield* translateToXsd(input, input.language, settings, marker);
      conversions.push(conversion);
      for (const { file, content } of read) grammarFiles.set(file, content);
      generated.set(input.file, new Map(files.map(({ name, text }) => [encodeURIComponent(name), text])));
      documents.push({ file: input.file, content: files[0].text });
    }
  }
  const resolver: SchemaResolver = (place, request) => {
    const texts = generated.get(request.from ?? "");
    if (texts) generated.set(place, texts);
    return texts ? texts.get(request.location ?? "") : settings.resolver?.(place, request);
  };
  const schema = Object.assign(yield* readXsd(documents, { ...settings, resolver }), { grammarFiles });
  for (const { xml } of schema.documents) {
    for (const node of generated.has(xml.file) ? descendants(xml.root) : []) {
      if (node.kind !== "element") continue;
      const origin = origins[Number(attributeValue(node, "index", ORIGIN_NAMESPACE))] ?? node.parent;
      // Nobody else holds this tree yet, so its nodes can be changed.
      for (const moved of [node, ...node.attributes]) Object.assign(moved, locationOf(origin ?? startOf(node.file)));
    }
  }
  return inputs.length === 1 ? withConversion(schema, conversions[0]) : schema;
}
