// Writes JSON as a document. A fault is reported at the line and column of the JSON value that has it.
import { type JsonMapping, SerializeError, type SerializeOptions, type ValueSite } from "../runtime/index.js";
import { errorAt, type SourceRange, startOf } from "../support/diagnostic.js";
import { DocumentError, UsageError } from "../support/errors.js";
import { type JsonFormat, type JsonValue, jsonOf, readJson } from "../support/json.js";
import type { Limits } from "../support/limits.js";
import { asUsageError } from "./arguments.js";

export interface WriteXmlOptions extends SerializeOptions {
  readonly limits?: Partial<Limits>;
  /** The name that diagnostics give the JSON. */
  readonly name?: string;
}

const FORMAT: JsonFormat = { noun: "input", code: "bad-json", deepest: 1000 };

/** @param json a value, or JSON as a string or bytes */
export function writeXml(mapping: JsonMapping, json: unknown, options: WriteXmlOptions): string {
  const { name = "<input>" } = options;
  const isText = typeof json === "string" || ArrayBuffer.isView(json);
  const top = isText ? parseJson(json as string | Uint8Array, name) : jsonOf(json, name, FORMAT);
  let sites: ValueSite[] = [];
  try {
    return mapping.write(top.value, options, (found) => (sites = [...found]));
  } catch (error) {
    throw placed(error, () => (isText && rangeOf(top, sites)) || startOf(name));
  }
}

/** Turns the runtime's error into the library's. */
export function placed(error: unknown, place: () => SourceRange): unknown {
  if (!(error instanceof SerializeError)) return asUsageError(error);
  return new DocumentError([{ ...errorAt(place(), error.code, error.reason), path: error.path }]);
}

/** Here JSON is the document, so a mistake in it is a finding, and not a wrong use of the command. */
export function parseJson(content: string | Uint8Array, name: string): JsonValue {
  try {
    return readJson(content, name, FORMAT);
  } catch (error) {
    throw error instanceof UsageError ? new DocumentError(error.diagnostics) : error;
  }
}

/** The range of the first site that is in the JSON. The others are in copies that the serializer has made. */
export function rangeOf(top: JsonValue, sites: readonly ValueSite[]): SourceRange | undefined {
  const holders = findObjects(top, new Set(sites.map(([holder]) => holder)));
  const [holder, ...keys] = sites.find(([each]) => holders.has(each)) ?? [];
  let json = holders.get(holder) ?? top;
  for (const key of keys) json = typeof key === "number" ? json.items()[key] : json.field(key);
  try {
    return json.range;
  } catch (error) {
    // JSON that nests too deeply has no positions.
    if (error instanceof UsageError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function findObjects(top: JsonValue, wanted: ReadonlySet<unknown>): Map<unknown, JsonValue> {
  const found = new Map<unknown, JsonValue>();
  const pending = [top];
  for (let json = pending.pop(); json; json = pending.pop()) {
    const { value } = json;
    if (typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) for (const item of json.items()) pending.push(item);
    else {
      if (wanted.has(value)) found.set(value, json);
      for (const [, field] of json.entries()) pending.push(field);
    }
  }
  return found;
}
