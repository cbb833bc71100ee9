// Writes a simplified grammar as XSD documents. components.ts builds the components, and xsd/write prints them.
import { applyWhiteSpace, builtin, isValid } from "../../datatypes/index.js";
import type { Schema } from "../../schema/components.js";
import { quote } from "../../support/diagnostic.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { type SchemaPart, type SchemaWriteOptions, writeSchema } from "../../xsd/write/index.js";
import { withIdPolicy } from "../approximate/ids.js";
import { declaredPrefixes, grammarNodes } from "../grammar/walk.js";
import type { OutputLayout, TextFile } from "../output-layout.js";
import { schemaError } from "../problems.js";
import type { SimplifiedGrammar } from "../simplified/model.js";
import { type ComponentOptions, GrammarComponents } from "./components.js";

/** Gives one document for each source file, and one for each namespace that none of those has. */
export function writeXsd(grammar: SimplifiedGrammar, layout: OutputLayout, options: ComponentOptions): TextFile[] {
  checkNamespaces(grammar);
  const { schema, placement } = withIdPolicy(options.warnings, (ids) => {
    const components = new GrammarComponents(grammar, options, ids);
    return { schema: components.schema(), placement: components.placement };
  });
  const partOf = (component: object): string | undefined => layout.nameOf(placement.fileOf(component) ?? grammar.main);
  return writeDocuments(schema, layout, placement.parts(layout), declaredPrefixes([...grammar.outline.keys()]), {
    partOf,
    xsdVersion: options.xsdVersion,
  });
}

/** RELAX NG takes any string as a namespace, and XSD only a URI, whose white space it collapses. */
function checkNamespaces({ outline }: SimplifiedGrammar): void {
  const checked = new Set<string>();
  for (const node of [...outline.keys()].flatMap(({ pattern }) => grammarNodes(pattern))) {
    if (!("namespace" in node) || !node.namespace || checked.has(node.namespace)) continue;
    checked.add(node.namespace);
    const isCollapsed = applyWhiteSpace("collapse", node.namespace) === node.namespace;
    if (isCollapsed && isValid(builtin("anyURI"), node.namespace)) continue;
    const message = `XSD cannot have the namespace ${quote(node.namespace)}, which is not a URI`;
    throw schemaError(node.at, "convert-namespace", message);
  }
}

/** Prints components. A namespace that no part has gets a file named as Trang would: PREFIX.xsd, or local.xsd. */
export function writeDocuments(
  schema: Schema,
  layout: OutputLayout,
  parts: readonly SchemaPart[],
  declared: ReadonlyMap<string, string>,
  options: Pick<SchemaWriteOptions, "partOf" | "xsdVersion" | "onLoss"> = {},
): TextFile[] {
  const prefixes = new Map([...declared].reverse().map(([prefix, namespace]) => [namespace, prefix]));
  const fileName = (namespace: string, prefix: string): string =>
    `${namespace === XML_NAMESPACE ? "xml" : prefix.slice(0, 100)}${layout.extension}`;
  return writeSchema(schema, {
    indent: layout.indent,
    encoding: layout.encoding,
    parts,
    ...options,
    prefixes,
    fileName,
    inventPrefix: prefixInventor(),
    exactWildcards: true,
  });
}

/** A namespace without a prefix gets its last word if that is short, and else ns1, ns2 and so on. */
function prefixInventor(): (namespace: string) => string {
  let numbered = 0;
  return (namespace) => /[/:](?!xml)([a-z][a-z._-]{0,7})$/.exec(namespace.toLowerCase())?.[1] ?? `ns${++numbered}`;
}
