// The judge libxml2, built as WebAssembly. It has no disk and no network, and sees only the files of the input.
import {
  ParseOption,
  XmlBufferInputProvider,
  XmlDocument,
  XmlLibError,
  XsdValidator,
  xmlRegisterInputProvider,
} from "libxml2-wasm";
import type { Input } from "./target.js";

const FULL_PARSE = ParseOption.XML_PARSE_NOENT | ParseOption.XML_PARSE_DTDATTR | ParseOption.XML_PARSE_SKIP_IDS;

const files = new XmlBufferInputProvider({});
xmlRegisterInputProvider(files);

/** Parses one file of the input and hands it to `use`. Gives its result, or libxml2's complaint. */
export function withLibxml2<Value>(
  input: Input,
  url: string,
  use: (document: XmlDocument) => Value,
): { value?: Value; complaint?: string } {
  for (const [name, bytes] of Object.entries(input)) files.addBuffer(name, bytes);
  let document: XmlDocument | undefined;
  try {
    document = XmlDocument.fromBuffer(input[url], { url, option: FULL_PARSE });
    return { value: use(document) };
  } catch (error) {
    if (!(error instanceof XmlLibError)) throw error;
    return { complaint: (error.details.find(({ level }) => level > 1) ?? error).message.trim() };
  } finally {
    document?.dispose();
    for (const name of Object.keys(input)) files.removeBuffer(name);
  }
}

/** What is wrong with schema.xsd, and else with document.xml if there is one. */
export interface SchemaVerdict {
  readonly schema?: string;
  readonly document?: string;
}

export function libxml2Verdict(input: Input): SchemaVerdict {
  const { value, complaint } = withLibxml2(input, "schema.xsd", (schema) => {
    const validator = XsdValidator.fromDoc(schema);
    try {
      if (!input["document.xml"]) return undefined;
      return withLibxml2(input, "document.xml", (document) => validator.validate(document)).complaint;
    } finally {
      validator.dispose();
    }
  });
  return { schema: complaint, document: value };
}
