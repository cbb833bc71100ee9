// The two inputs that arrive as XSD components: XSD files, and sample documents through `infer`.
import { infer, SampleSpellings } from "../infer/index.js";
import { type LoadSchemaOptions, loadXsd } from "../load/index.js";
import type { SchemaUsage } from "../relaxng/index.js";
import type { Schema } from "../schema/index.js";
import { SchemaError } from "../support/errors.js";
import { XML_NAMESPACE } from "../support/qname.js";
import type { Source } from "../support/source.js";
import { isWsdlRoot } from "../wsdl/index.js";
import { readXml } from "../xml/read.js";
import { attributeValue } from "../xml/tree.js";
import type { LoadSettings } from "../xsd/index.js";

export interface ComponentInput {
  readonly schema: Schema;
  readonly usage: SchemaUsage;
  /** Namespaces by prefix. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** Present if the input is samples. */
  readonly spellings?: SampleSpellings;
}

/** Documents are assumed to use the prefixes that the schema itself uses. */
export async function fromSchemas(sources: readonly Source[], options: LoadSchemaOptions): Promise<ComponentInput> {
  const schema = await loadXsd(sources, options);
  // In this order, the first declaration of a prefix or of a namespace is the one that stays in a map.
  const declarations = schema.documents
    .flatMap(({ root }) => root.declarations)
    .filter(({ local }) => local !== "")
    .reverse();
  const byNamespace = new Map(declarations.map(({ local, value }) => [value, local])).set(XML_NAMESPACE, "xml");
  const { targetNamespace, root } = schema.documents.find(({ root }) => !isWsdlRoot(root)) ?? schema.documents[0];
  // Documents make the main namespace their default one, unless unqualified local elements need that place.
  const isDefault = attributeValue(root, "elementFormDefault")?.trim() === "qualified";
  const usage: SchemaUsage = {
    xsi: new Set(["type", "schemaLocation", "noNamespaceSchemaLocation"]),
    prefixOf: ({ namespace }, kind) =>
      kind === "element" && isDefault && namespace === targetNamespace ? undefined : byNamespace.get(namespace),
  };
  return { schema, usage, prefixes: new Map(declarations.map(({ local, value }) => [local, value])) };
}

/** For writing XSD 1.0, which can be done from either version. A 1.1 schema need not show that it is one. */
export async function fromEitherVersion(
  sources: readonly Source[],
  options: LoadSchemaOptions,
): Promise<ComponentInput> {
  try {
    return await fromSchemas(sources, { ...options, xsdVersion: "auto" });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return fromSchemas(sources, { ...options, xsdVersion: "1.1" }).catch((second) => {
      throw second instanceof SchemaError ? error : second;
    });
  }
}

const ADVICE = /outlier|several-roots|-as-sample/;

/** Infers a schema, and then reads the samples again to see how they spell their names. */
export async function fromSamples(
  samples: readonly Source[],
  { catalogs, loadExternal, signal, onWarning, xsdVersion }: LoadSchemaOptions & { readonly loadExternal?: boolean },
  { limits, loadEntity }: LoadSettings,
): Promise<ComponentInput> {
  const inferring = { fileName: "inferred.xsd", catalogs, loadExternal, limits, signal, xsdVersion };
  const { files, diagnostics } = await infer(samples, inferring);
  // The notes on outliers and roots lead to options that only `infer` has.
  for (const diagnostic of diagnostics) if (!ADVICE.test(diagnostic.code)) onWarning?.(diagnostic);
  const texts = new Map(files.map((file) => [file.name, file.text]));
  const schema = await loadXsd(
    { name: "(inferred schema)", text: files[0].text },
    { limits, signal, resolver: (_, { location }) => texts.get(decodeURIComponent(location ?? "")) },
  );
  const spellings = new SampleSpellings();
  for (const sample of samples) await readXml(sample, spellings, { limits, loadEntity }, signal);
  return { schema, usage: spellings, prefixes: spellings.prefixes, spellings };
}
