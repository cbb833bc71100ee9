// How a document names its own schemas: in `xsi` attributes (Part 1 §4.3.2), and in the instructions of xml-model.ts.
import { formatOf, type SchemaLanguage } from "../../load/languages.js";
import { type SourceRange, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { RNG_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { type Source, sourceName } from "../../support/source.js";
import { isWsdlRoot } from "../../wsdl/index.js";
import type { XmlHandler } from "../../xml/events.js";
import type { DocumentReaderOptions } from "../../xml/open-reader.js";
import { readXml } from "../../xml/read.js";
import type { SchemaHint } from "../options.js";
import { readHints } from "../xsi.js";
import { type ModelInstruction, readModelInstruction } from "./xml-model.js";

export interface DocumentHints {
  readonly root: SourceRange & { readonly namespace: string };
  /** The first hint for each namespace, from any element. */
  readonly hints: readonly SchemaHint[];
  /** An `xsi:schemaLocation` that holds no pair. */
  readonly unpaired?: SourceRange;
  readonly models: readonly ModelInstruction[];
  readonly hasDoctype: boolean;
}

const HINT_ATTRIBUTES = ["schemaLocation", "noNamespaceSchemaLocation"];
const SILENT: XmlHandler = { startElement() {}, endElement() {}, text() {} };

/** Thrown through the reader when the root's start tag is all that is wanted. */
const ENOUGH = new Error("enough");

/** Rejects with DocumentError only where the document is malformed before its first hint. */
export async function findHints(
  source: Source,
  options: DocumentReaderOptions,
  reach: "root" | "all",
): Promise<DocumentHints> {
  const file = sourceName(source);
  const hints = new Map<string, SchemaHint>();
  let root: DocumentHints["root"] | undefined;
  let unpaired: SourceRange | undefined;
  const models: ModelInstruction[] = [];
  let hasDoctype = false;
  const doctype = (): void => {
    hasDoctype = true;
  };
  const processingInstruction: XmlHandler["processingInstruction"] = (target, data, cursor) => {
    const model = target === "xml-model" && !root && readModelInstruction(data, cursor.rangeOf());
    if (model) models.push(model);
  };
  const startElement: XmlHandler["startElement"] = ({ namespace }, cursor) => {
    root ??= { ...cursor.rangeOf(), namespace };
    for (let index = 0; index < cursor.attributeCount; index++) {
      const attribute = cursor.attributes[index];
      const { name } = attribute;
      if (name.namespace !== XSI_NAMESPACE || !HINT_ATTRIBUTES.includes(name.local)) continue;
      const given = readHints(attribute, cursor);
      if (given.length === 0 && name.local === "schemaLocation") unpaired ??= cursor.rangeOf(attribute);
      for (const hint of given) if (!hints.has(hint.namespace)) hints.set(hint.namespace, hint);
    }
    if (reach === "root") throw ENOUGH;
  };
  try {
    await readXml(source, { ...SILENT, startElement, doctype, processingInstruction }, options);
  } catch (error) {
    // Validation meets the same fault, and reports what comes before it too.
    if (error !== ENOUGH && (!(error instanceof DocumentError) || hints.size + models.length === 0)) throw error;
  }
  return {
    root: root ?? { ...startOf(file), namespace: "" },
    hints: [...hints.values()],
    unpaired,
    models,
    hasDoctype,
  };
}

/** The language of a schema file, by its root or else by its name. Nothing after the root's start tag is read. */
export async function languageOfFile(path: string): Promise<SchemaLanguage | undefined> {
  const extension = formatOf(path, ["rnc", "dtd", "mod", "ent"]);
  let language: SchemaLanguage | undefined = extension && (extension === "rnc" ? "rnc" : "dtd");
  const startElement: XmlHandler["startElement"] = ({ namespace, local }) => {
    const isXsd = (namespace === XSD_NAMESPACE && local === "schema") || isWsdlRoot({ namespace, local });
    language = isXsd ? "xsd" : namespace === RNG_NAMESPACE ? "rng" : undefined;
    throw ENOUGH;
  };
  await readXml({ path }, { ...SILENT, startElement }).catch(() => {});
  return language;
}
