// Compiles a schema again after its text was edited in memory, as `relax-choice` does to check its own result.
import { applyWhiteSpace } from "../datatypes/index.js";
import type { Schema } from "../schema/index.js";
import { SchemaError } from "../support/errors.js";
import { locationAttributeOf } from "../wsdl/description.js";
import type { Catalog } from "../xml/catalog.js";
import { attributeValue } from "../xml/tree.js";
import { addressOf, isRemote, type SchemaResolver } from "./documents/locate.js";
import { runSync } from "./documents/steps.js";
import { type LoadSchemaOptions, loadSettings, readXsd, xpathLibraries } from "./read.js";

/**
 * `changed` holds the new text of some files, by name. Each include and import leads where it led before, and no schema
 * document is read from the disk again. Throws SchemaError, also for a fault that a lenient load would get past, if the
 * edit brought it in.
 * @param xpath needed where an edit gives a schema its first assertion or type alternative
 */
export function reloadSchema(
  schema: Schema,
  changed: ReadonlyMap<string, string>,
  options: LoadSchemaOptions = {},
  xpath = xpathLibraries.get(schema),
): Schema {
  const documents = schema.documents.filter(({ builtIn }) => !builtIn);
  const texts = new Map(documents.map(({ xml }) => [xml.file, changed.get(xml.file) ?? xml.text]));
  const routes = new Map<string, string>();
  for (const { xml, references } of documents) {
    for (const { source, file } of references) {
      const location = attributeValue(source, locationAttributeOf(source));
      if (file === undefined || !texts.has(file)) continue;
      const namespace = applyWhiteSpace("collapse", attributeValue(source, "namespace") ?? "");
      routes.set(location === undefined ? namespace : addressOf(applyWhiteSpace("collapse", location), xml.file), file);
    }
  }
  // An edit may bring in XSD 1.1, but a schema that was read as 1.1 stays so.
  const xsdVersion = schema.xsdVersion ?? options.xsdVersion;
  const settings = loadSettings({
    ...options,
    xsdVersion,
    lenient: schema.tolerated !== undefined,
    onWarning: undefined,
  });
  const catalog: Catalog = {
    resolveUri: (uri) => (texts.has(uri) ? undefined : routes.get(uri)),
    resolveExternal: (id) => settings.catalog?.resolveExternal(id),
  };
  const resolver: SchemaResolver = (place) => {
    if (texts.has(place) || isRemote(place)) return texts.get(place);
    throw new Error("no such file or folder");
  };
  const named = namedDocuments(schema).map((file) => ({ file, content: texts.get(file) ?? "" }));
  const edited = runSync(readXsd(named, { ...settings, catalog, resolver, xpath, skipsVersionHints: true }));
  refuseNewFaults(schema, edited);
  return edited;
}

/** An edit moves lines, so the faults of the two schemas can only be compared by their number. */
function refuseNewFaults(original: Schema, edited: Schema): void {
  const faultsOf = ({ tolerated = [] }: Schema, code: string) => tolerated.filter((fault) => fault.code === code);
  for (const code of new Set(edited.tolerated?.map((fault) => fault.code))) {
    const faults = faultsOf(edited, code);
    if (faults.length <= faultsOf(original, code).length) continue;
    throw new SchemaError(faults.map((fault) => ({ ...fault, severity: "error" })));
  }
}

/**
 * The files that the caller named when the schema was loaded. They can be told from the rest because `documents` lists
 * each file before all that it includes or imports.
 */
export function namedDocuments({ documents }: Schema): string[] {
  const named: string[] = [];
  const reached = new Set<string>();
  for (const { xml, root, builtIn, references, targetNamespace } of documents) {
    const isChameleon = targetNamespace !== "" && attributeValue(xml.root, "targetNamespace") === undefined;
    if (root === xml.root && !builtIn && !isChameleon && !reached.has(xml.file)) named.push(xml.file);
    for (const { file } of references) if (file !== undefined) reached.add(file);
  }
  return named;
}
