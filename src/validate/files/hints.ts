// Part 1 §4.3.2: how a document names its own schemas.
import { type SourceRange, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { type Source, sourceName } from "../../support/source.js";
import { isWsdlRoot } from "../../wsdl/index.js";
import type { XmlHandler } from "../../xml/events.js";
import type { DocumentReaderOptions } from "../../xml/open-reader.js";
import { readXml } from "../../xml/read.js";
import type { SchemaHint } from "../options.js";
import { readHints } from "../xsi.js";

export interface DocumentHints {
  readonly root: SourceRange & { readonly namespace: string };
  /** The first hint for each namespace, from any element. */
  readonly hints: readonly SchemaHint[];
  /** An `xsi:schemaLocation` that holds no pair. */
  readonly unpaired?: SourceRange;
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
    await readXml(source, { ...SILENT, startElement }, options);
  } catch (error) {
    // Validation meets the same fault, and reports what comes before it too.
    if (error !== ENOUGH && (!(error instanceof DocumentError) || hints.size === 0)) throw error;
  }
  return { root: root ?? { ...startOf(file), namespace: "" }, hints: [...hints.values()], unpaired };
}

/** Whether a file opens with `<xs:schema>`. Nothing after that tag is read. */
export async function isSchemaFile(path: string): Promise<boolean> {
  let isSchema = false;
  const startElement: XmlHandler["startElement"] = ({ namespace, local }) => {
    isSchema = (namespace === XSD_NAMESPACE && local === "schema") || isWsdlRoot({ namespace, local });
    throw ENOUGH;
  };
  await readXml({ path }, { ...SILENT, startElement }).catch(() => {});
  return isSchema;
}
