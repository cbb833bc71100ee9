// Parses one file of a schema: a schema document, or a WSDL file with the schemas inside it.
import { applyWhiteSpace } from "../../datatypes/index.js";
import { DocumentError } from "../../support/errors.js";
import type { Content } from "../../support/source.js";
import { isWsdlRoot, locationAttributeOf, readDescription } from "../../wsdl/description.js";
import { attributeValue, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import { parseDocument } from "../../xml/tree-builder.js";
import type { Problems } from "../problems.js";
import type { LoadSettings } from "../read.js";
import type { XsdNode } from "../syntax/node.js";
import { readSyntax, type SchemaSyntax } from "../syntax/read-syntax.js";
import type { LoadedDocument } from "./loaded-document.js";

/** A file that was read, or a schema inside a WSDL file. It has no `syntax` if it turned out to be no schema. */
export interface ParsedDocument {
  readonly syntax: SchemaSyntax | undefined;
  /** What it was loaded as, for each target namespace. */
  readonly byNamespace: Map<string, LoadedDocument>;
  /** The schemas inside a WSDL file. */
  readonly inline: readonly ParsedDocument[];
}

/** What reading a place gave, or the error that it threw. It has neither for a remote address that nothing maps. */
export interface FileAnswer {
  readonly content?: Content;
  readonly error?: unknown;
}

/** What one load has read so far. A schema may be compiled under both versions of XSD, and is still read only once. */
export interface ReadFiles {
  /** By place and request. */
  readonly answers: Map<string, FileAnswer>;
  readonly trees: Map<string, { readonly content: Content; readonly xml: XmlDocument }>;
}

export function parseSchemaFile(
  file: string,
  content: Content,
  { limits, loadEntity }: LoadSettings,
  { trees }: ReadFiles,
  problems: Problems,
): ParsedDocument {
  try {
    const known = trees.get(file);
    const xml = known?.content === content ? known.xml : parseDocument(content, { limits, loadEntity, file });
    trees.set(file, { content, xml });
    return isWsdlRoot(xml.root) ? parseDescription(xml, problems) : parsed(readSyntax(xml, problems));
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    for (const diagnostic of error.diagnostics) problems.add(diagnostic);
    return parsed(undefined);
  }
}

function parsed(syntax: SchemaSyntax | undefined, inline: readonly ParsedDocument[] = []): ParsedDocument {
  return { syntax, byNamespace: new Map(), inline };
}

/** A WSDL file is given the syntax of a schema document that has nothing but imports. */
function parseDescription(xml: XmlDocument, problems: Problems): ParsedDocument {
  const { schemas, references } = readDescription(xml.root);
  const imports = references.map((source) => {
    const schemaLocation = collapsed(source, locationAttributeOf(source));
    return nodeFor(source, "import", { namespace: collapsed(source, "namespace"), schemaLocation }, []);
  });
  const root = nodeFor(xml.root, xml.root.local, { targetNamespace: collapsed(xml.root, "targetNamespace") }, imports);
  const inline = schemas.map((schema) => parsed(readSyntax(xml, problems, schema)));
  return parsed({ xml, root, refusedNames: new Set() }, inline);
}

function nodeFor(source: XmlElement, tag: string, attributes: XsdNode["attributes"], children: XsdNode[]): XsdNode {
  return { tag, source, bindings: source, attributes, children, documentation: undefined, hasErrors: false };
}

function collapsed(element: XmlElement, attribute: string): string | undefined {
  const value = attributeValue(element, attribute);
  return value && applyWhiteSpace("collapse", value);
}
