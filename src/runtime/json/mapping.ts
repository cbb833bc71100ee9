// XML to JSON and back under a descriptor, for xmlkit's own `to-json` and `from-json`. It has the mapping of a
// generated module, but reports faults as the other commands do.
import { DocumentError } from "../../support/errors.js";
import { EnoughErrors } from "../../validate/reporter.js";
import type { ReaderOptions } from "../../xml/events.js";
import type { SerializeOptions, XmlStream } from "../api.js";
import { BoundSchema } from "../bound-schema.js";
import type { Descriptor } from "../descriptor.js";
import { ParseError, type ValueSite } from "../errors.js";
import { parseSafely } from "../parse.js";
import { toDiagnostic } from "../read-document.js";
import { recordBatches } from "../records.js";
import type { Adapter, Json, XPathEngine } from "../types.js";
import { recordWriter, writeDocument } from "../write/document.js";
import type { RecordWriter } from "../write/record-writer.js";
import { JsonConverter } from "./converter.js";

/** JSON holds values as the schema has them, so the user's adapters need not be loaded. */
const NO_ADAPTER: Adapter<unknown, unknown> = { parse: (value) => value, serialize: (value) => value };

export interface JsonMapping {
  /** @throws DocumentError with every fault of the document */
  read(xml: string | Uint8Array, reading: ReaderOptions): Json;
  /** The records at a path, in batches. @throws DocumentError at the first fault, and BindingError for a bad path */
  readRecords(source: XmlStream, path: string, reading: ReaderOptions): AsyncGenerator<Json[]>;
  /** @param onFault is told where the first fault lies, from the innermost place outwards, before SerializeError is thrown */
  write(json: unknown, options: SerializeOptions, onFault: (sites: Iterable<ValueSite>) => void): string;
  /** @throws SerializeError where the elements around the records need attributes, and BindingError for a bad path */
  writeRecords(path: string, options: SerializeOptions): RecordWriter;
}

export function jsonMapping(descriptor: Descriptor, adapterCount: number, xpath?: XPathEngine): JsonMapping {
  const bound = new BoundSchema(descriptor, new Array(adapterCount).fill(NO_ADAPTER), xpath);
  const converter = new JsonConverter(bound, "to-json", Infinity);
  return {
    read(xml, reading) {
      const { value, diagnostics } = parseSafely(bound, xml, reading, false);
      if (!value) throw new DocumentError(diagnostics);
      return converter.convertRoot(value) as Json;
    },
    async *readRecords(source, path, reading) {
      const batches = recordBatches(bound, source, path, reading, (error, { reporter }) => {
        if (error instanceof ParseError) return new DocumentError([toDiagnostic(error, reading.file)]);
        return error instanceof EnoughErrors ? new DocumentError(reporter.diagnostics) : error;
      });
      for await (const batch of batches) {
        yield batch.map(({ element, value }) => converter.convertElement(element, value) as Json);
      }
    },
    write: (json, options, onFault) => writeDocument(bound, json, { ...options, isJson: true, onFault }),
    writeRecords: (path, options) => recordWriter(bound, path, { ...options, isJson: true }),
  };
}
