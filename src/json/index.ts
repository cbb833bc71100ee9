// `to-json` and `from-json`: documents as JSON in the shape of a generated module's `Root`, with no module to generate.
//
//   read-xml.ts        a document, or the records in it, as JSON
//   write-xml.ts       JSON as a document, with each fault at its place in the JSON
//   write-records.ts   JSON Lines as a document
import { generatorFor, type MappingOptions, type ModuleGenerator } from "../generate/index.js";
import { type Json, type JsonMapping, jsonMapping } from "../runtime/index.js";
import type { Schema } from "../schema/index.js";
import { memoized, remember } from "../support/memo.js";
import type { Source } from "../support/source.js";
import { type ReadXmlOptions, readRecords, readXml } from "./read-xml.js";
import { type WriteRecordsOptions, writeRecords } from "./write-records.js";
import { type WriteXmlOptions, writeXml } from "./write-xml.js";

export type { Json } from "../runtime/index.js";
export { readRecords, readXml, writeRecords, writeXml };

export interface ToJsonOptions extends MappingOptions, ReadXmlOptions {}
export interface FromJsonOptions extends MappingOptions, WriteXmlOptions {}
export interface FromJsonRecordsOptions extends MappingOptions, WriteRecordsOptions {}

/** Rejects with DocumentError, which has every fault of the document. */
export function toJson(schema: Schema, source: Source, options: ToJsonOptions = {}): Promise<Json> {
  return readXml(mappingFor(schema, options), source, options);
}

/** The elements at a path such as "/feed/item", in flat memory. Rejects with DocumentError at the first fault. */
export async function* toJsonRecords(
  schema: Schema,
  source: Source,
  path: string,
  options: ToJsonOptions = {},
): AsyncGenerator<Json, void> {
  for await (const batch of readRecords(mappingFor(schema, options), source, path, options)) yield* batch;
}

/** @param json a value, or JSON as a string or bytes. @throws DocumentError at the first fault */
export function fromJson(schema: Schema, json: unknown, options: FromJsonOptions = {}): string {
  return writeXml(mappingFor(schema, options), json, options);
}

/** JSON Lines as one document, which comes in pieces. Rejects with DocumentError at the first fault. */
export function fromJsonRecords(
  schema: Schema,
  source: Source,
  path: string,
  options: FromJsonRecordsOptions = {},
): AsyncGenerator<string, void> {
  return writeRecords(mappingFor(schema, options), source, path, options);
}

export function mappingOf({ descriptor, adapters, xpath }: ModuleGenerator): JsonMapping {
  return jsonMapping(descriptor, adapters.length, xpath);
}

/** A server converts many documents under one schema, so the mapping is kept with it. */
const mappingsOf = memoized((_: Schema) => new Map<string, JsonMapping>());

function mappingFor(schema: Schema, options: MappingOptions): JsonMapping {
  const key = JSON.stringify([options.relax === true, options.bindings]);
  return remember(mappingsOf(schema), key, () => mappingOf(generatorFor(schema, options)));
}
