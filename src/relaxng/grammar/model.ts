// RELAX NG as it is written, before any simplification. Every reader gives this, and every writer takes it.

import type { SourceRange } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { MarkupDeclaration } from "../../xml/dtd/declarations.js";

export const RNG_NAMESPACE = "http://relaxng.org/ns/structure/1.0";
export const ANNOTATION_NAMESPACE = "http://relaxng.org/ns/compatibility/annotations/1.0";
export const XSD_LIBRARY = "http://www.w3.org/2001/XMLSchema-datatypes";
export const DTD_LIBRARY = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/** The name of the start definition. No definition can be called this. */
export const START_NAME = "#start";

export interface GrammarFile {
  readonly path: string;
  readonly pattern: Pattern;
  /** The comments at its head. */
  readonly comments: readonly string[];
  /** Namespaces by prefix. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly defaultNamespace: GrammarNamespace;
  /** The general entities and notations of a DTD. Only a DTD can hold them. */
  readonly dtdDeclarations?: readonly MarkupDeclaration[];
  /** Prefixes that documents declare, used or not, which a DTD must allow. "" is the default namespace. */
  readonly documentPrefixes?: ReadonlySet<string>;
  /** The elements, as written, that may hold comments, instructions or white space. A DTD's EMPTY forbids those. */
  readonly notEmpty?: ReadonlySet<string>;
}

/** `undefined` is the namespace that the file inherits from the one that refers to it. */
export type GrammarNamespace = string | undefined;

export interface GrammarName {
  readonly namespace: GrammarNamespace;
  readonly local: string;
  /** The prefix that the source used. */
  readonly prefix?: string;
}

export interface GrammarComment {
  readonly kind: "comment";
  readonly text: string;
}

export interface ForeignAttribute {
  readonly name: GrammarName & QName;
  readonly value: string;
}

export interface ForeignElement {
  readonly kind: "foreign";
  readonly name: GrammarName & QName;
  readonly attributes: readonly ForeignAttribute[];
  readonly children: readonly (Foreign | string)[];
}

export type Foreign = ForeignElement | GrammarComment;

/** Annotations and comments, by where they stand in the XML syntax. */
export interface GrammarNotes {
  readonly before?: readonly string[];
  readonly attributes?: readonly ForeignAttribute[];
  readonly inside?: readonly Foreign[];
  readonly after?: readonly Foreign[];
}

export interface GrammarNode {
  readonly at: SourceRange;
  readonly notes?: GrammarNotes;
}

export interface DatatypeName {
  readonly library: string;
  readonly type: string;
}

export interface DataParameter extends GrammarNode {
  readonly name: string;
  readonly value: string;
}

export interface FileReference {
  readonly file: GrammarFile;
  readonly namespace: GrammarNamespace;
}

export type Combinator = "group" | "interleave" | "choice";
export type WrapperKind = "optional" | "zeroOrMore" | "oneOrMore" | "list" | "mixed";

export type Pattern = GrammarNode &
  (
    | { readonly kind: "element" | "attribute"; readonly name: NameClass; readonly content: Pattern }
    | { readonly kind: Combinator; readonly members: readonly Pattern[] }
    | { readonly kind: WrapperKind; readonly content: Pattern }
    | { readonly kind: "ref" | "parentRef"; readonly name: string }
    | { readonly kind: "empty" | "text" | "notAllowed" }
    /** A QName value also has `name`, since its prefix means nothing in another file. */
    | ({ readonly kind: "value"; readonly value: string; readonly name?: GrammarName } & DatatypeName)
    | ({
        readonly kind: "data";
        readonly parameters: readonly DataParameter[];
        readonly except?: Pattern;
      } & DatatypeName)
    | ({ readonly kind: "externalRef" } & FileReference)
    | { readonly kind: "grammar"; readonly components: readonly GrammarContent[] }
  );

export type NameClass = GrammarNode &
  (
    | ({ readonly kind: "name" } & GrammarName)
    | { readonly kind: "anyName"; readonly except?: NameClass }
    | { readonly kind: "nsName"; readonly namespace: GrammarNamespace; readonly except?: NameClass }
    | { readonly kind: "choice"; readonly members: readonly NameClass[] }
  );

export interface Define extends GrammarNode {
  readonly kind: "define";
  readonly name: string;
  readonly combine?: "choice" | "interleave";
  readonly pattern: Pattern;
}

export type GrammarContent =
  | Define
  | (GrammarNode & { readonly kind: "div"; readonly components: readonly GrammarContent[] })
  | (GrammarNode & FileReference & { readonly kind: "include"; readonly components: readonly GrammarContent[] })
  | Foreign;
