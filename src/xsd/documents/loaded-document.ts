// A schema document once its references have been followed: what the builders of components start from.
import type { Diagnostic } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { XsdNode } from "../syntax/node.js";
import type { SchemaSyntax } from "../syntax/read-syntax.js";

/** A name with its `nameKey`. */
export interface KeyedName extends QName {
  readonly key: string;
}

/**
 * A schema document in one target namespace. A file that has none is loaded once for each namespace that includes it.
 */
export interface LoadedDocument extends SchemaSyntax {
  readonly targetNamespace: string;
  /** Whether this is xmlkit's own schema for the `xml` namespace. */
  readonly builtIn: boolean;
  /** The same number for a document that was named or imported, and for all the documents that it includes. */
  readonly family: number;
  /** The namespaces that the document imports, and so may refer to. */
  readonly imports: ReadonlySet<string>;
  readonly defaultOpenContent: XsdNode | undefined;
  /** A cache of the QNames in the document, by how they are written. Most are written many times. */
  readonly names: Map<string, KeyedName>;
  /** The document that each include, import, redefine and override element led to, if any. */
  readonly references: ReadonlyMap<XsdNode, LoadedDocument | undefined>;
}

export interface LoadedDocuments {
  /** Each document comes before those that it refers to. */
  readonly files: readonly LoadedDocument[];
  /** By namespace, why documents of that namespace are missing. That is the real cause when a name is not found. */
  readonly gaps: ReadonlyMap<string, readonly Diagnostic[]>;
}

/** Whether this is a WSDL file itself, and not a schema. */
export function isDescription({ root }: SchemaSyntax): boolean {
  return root.tag !== "schema";
}

export function definesNamespace(file: LoadedDocument, namespace: string): boolean {
  return file.targetNamespace === namespace && !isDescription(file);
}
