import type { Diagnostic } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { XsdNode } from "../syntax/node.js";
import type { SchemaSyntax } from "../syntax/read-syntax.js";

/** A name with its `nameKey`. */
export interface KeyedName extends QName {
  readonly key: string;
}

/** A schema document in one target namespace. A chameleon has one for each namespace that includes it. */
export interface LoadedDocument extends SchemaSyntax {
  readonly targetNamespace: string;
  readonly builtIn: boolean;
  /** Shared by a named or imported document and all that it includes. */
  readonly family: number;
  readonly imports: ReadonlySet<string>;
  /** The references that have been expanded so far, as they are written. Most come many times. */
  readonly names: Map<string, KeyedName>;
  /** What each of its include, import and redefine elements led to. */
  readonly references: ReadonlyMap<XsdNode, LoadedDocument | undefined>;
}

export interface LoadedDocuments {
  /** Each document before those that it refers to. */
  readonly files: readonly LoadedDocument[];
  /** By namespace, why documents of it are missing: the real cause of a name that is not found there. */
  readonly gaps: ReadonlyMap<string, readonly Diagnostic[]>;
}
