// The two inputs that arrive as XSD components: schemas, and sample documents through inference.
import { infer } from "../infer/index.js";
import { type LoadSchemaOptions, loadXsd } from "../load/index.js";
import type { GrammarFile, SchemaUsage } from "../relaxng/index.js";
import type { Schema } from "../schema/index.js";
import type { Location } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { nameKey, XML_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";
import type { Source } from "../support/source.js";
import type { Catalog } from "../xml/catalog.js";
import { localEntityLoader } from "../xml/entity-loader.js";
import type { XmlName } from "../xml/events.js";
import { readXml } from "../xml/read.js";
import { attributeValue } from "../xml/tree.js";

export interface ComponentInput {
  readonly schema: Schema;
  readonly usage: SchemaUsage;
  /** Namespaces by prefix. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly habits?: Pick<GrammarFile, "documentPrefixes" | "notEmpty">;
  /** Where a name is written with a second prefix. */
  readonly respelled?: Location;
}

export async function fromSchemas(sources: readonly Source[], options: LoadSchemaOptions): Promise<ComponentInput> {
  const schema = await loadXsd(sources, options);
  const declarations = schema.documents
    .flatMap(({ xml }) => xml.root.declarations)
    .filter(({ local }) => local !== "")
    .reverse();
  const byNamespace = new Map([
    ...declarations.map(({ local, value }) => [value, local] as const),
    [XML_NAMESPACE, "xml"],
  ]);
  const [{ targetNamespace, xml }] = schema.documents;
  // Documents make the main namespace their default one, unless unqualified local elements need that place.
  const isDefault = attributeValue(xml.root, "elementFormDefault")?.trim() === "qualified";
  const usage: SchemaUsage = {
    xsi: new Set(["type", "schemaLocation", "noNamespaceSchemaLocation"]),
    prefixOf: ({ namespace }, kind) =>
      kind === "element" && isDefault && namespace === targetNamespace ? undefined : byNamespace.get(namespace),
  };
  return { schema, usage, prefixes: new Map(declarations.map(({ local, value }) => [local, value])) };
}

/** A second pass over the samples finds how they spell their names, which XSD does not care about but DTDs do. */
export async function fromSamples(
  samples: readonly Source[],
  { catalogs, loadExternal, limits, signal, onWarning }: LoadSchemaOptions & { readonly limits: Limits },
  catalog: Catalog | undefined,
): Promise<ComponentInput> {
  const inferring = { fileName: "inferred.xsd", catalogs, loadExternal, limits, signal };
  const { files, diagnostics } = await infer(samples, inferring);
  for (const diagnostic of diagnostics) onWarning?.(diagnostic);
  const texts = new Map(files.map((file) => [file.name, file.text]));
  const schema = await loadXsd(
    { name: "(inferred schema)", text: files[0].text },
    { limits, signal, resolver: (_, { location }) => texts.get(decodeURIComponent(location ?? "")) },
  );
  const loadEntity = loadExternal ? localEntityLoader((id) => catalog?.resolveExternal(id)) : undefined;
  const spellings = new Map<string, string>();
  const prefixes = new Map<string, string>();
  const documentPrefixes = new Set<string>();
  const xsi = new Set<string>();
  const notEmpty = new Set<string>();
  const open: string[] = [];
  const onRemark = (): void => void notEmpty.add(open.at(-1) ?? "");
  let respelled: Location | undefined;
  for (const sample of samples) {
    await readXml(
      sample,
      {
        startElement(element, cursor) {
          const note = (mark: string, { key, namespace, local }: XmlName, written: string): void => {
            if (namespace === XSI_NAMESPACE) xsi.add(local);
            const known = spellings.get(mark + key);
            if (known === undefined) spellings.set(mark + key, written);
            else if (known !== written) respelled ??= cursor.rangeOf();
          };
          open.push(cursor.written);
          note("", element, cursor.written);
          for (let i = 0; i < cursor.attributeCount; i++)
            note("@", cursor.attributes[i].name, cursor.attributes[i].written);
          for (const [prefix, namespace] of cursor.namespacesInScope()) {
            documentPrefixes.add(prefix);
            if (prefix !== "" && !prefixes.has(prefix)) prefixes.set(prefix, namespace);
          }
        },
        endElement: () => void open.pop(),
        comment: onRemark,
        processingInstruction: onRemark,
        text() {},
        skippedEntity() {},
      },
      { limits, loadEntity },
    );
  }
  const prefixOf: SchemaUsage["prefixOf"] = (qname, kind) =>
    /^[^:]+(?=:)/.exec(spellings.get((kind === "attribute" ? "@" : "") + nameKey(qname)) ?? "")?.[0];
  return { schema, usage: { xsi, prefixOf, prefixes }, prefixes, habits: { documentPrefixes, notEmpty }, respelled };
}
