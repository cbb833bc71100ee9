// RELAX NG as it is written, before any simplification. Every reader gives this, and every writer takes it.

import type { Location } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { MarkupDeclaration } from "../../xml/dtd/declarations.js";

export const RNG_NAMESPACE = "http://relaxng.org/ns/structure/1.0";
export const ANNOTATION_NAMESPACE = "http://relaxng.org/ns/compatibility/annotations/1.0";
export const XSD_LIBRARY = "http://www.w3.org/2001/XMLSchema-datatypes";
export const DTD_LIBRARY = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/** The name of the start definition. No definition can be called this. */
export const START = "#start";

export interface GrammarFile {
  readonly path: string;
  readonly pattern: Pattern;
  /** The comments at its head. */
  readonly comments: readonly string[];
  /** Namespaces by prefix. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly defaultNamespace: Namespace;
  /** The general entities and notations of a DTD. Only a DTD can hold them. */
  readonly dtdDeclarations?: readonly MarkupDeclaration[];
  /** Prefixes that documents declare, used or not, which a DTD must allow. "" is the default namespace. */
  readonly documentPrefixes?: ReadonlySet<string>;
  /** The elements, as written, that may hold comments, instructions or white space. A DTD's EMPTY forbids those. */
  readonly notEmpty?: ReadonlySet<string>;
}

/** `undefined` is the namespace that the file inherits from the one that refers to it. */
export type Namespace = string | undefined;

export interface Name {
  readonly namespace: Namespace;
  readonly local: string;
  /** The prefix that the source used. */
  readonly prefix?: string;
}

export interface Comment {
  readonly kind: "comment";
  readonly text: string;
}

export interface ForeignAttribute {
  readonly name: Name & QName;
  readonly value: string;
}

export interface ForeignElement {
  readonly kind: "foreign";
  readonly name: Name & QName;
  readonly attributes: readonly ForeignAttribute[];
  readonly children: readonly (Foreign | string)[];
}

export type Foreign = ForeignElement | Comment;

/** Annotations and comments, by where they stand in the XML syntax. */
export interface Notes {
  readonly before?: readonly string[];
  readonly attributes?: readonly ForeignAttribute[];
  readonly inside?: readonly Foreign[];
  readonly after?: readonly Foreign[];
}

export interface Node {
  readonly at: Location;
  readonly notes?: Notes;
}

export interface Datatype {
  readonly library: string;
  readonly type: string;
}

export interface Parameter extends Node {
  readonly name: string;
  readonly value: string;
}

export interface FileReference {
  readonly file: GrammarFile;
  readonly namespace: Namespace;
}

export type Combinator = "group" | "interleave" | "choice";
export type Wrapper = "optional" | "zeroOrMore" | "oneOrMore" | "list" | "mixed";

export type Pattern = Node &
  (
    | { readonly kind: "element" | "attribute"; readonly name: NameClass; readonly content: Pattern }
    | { readonly kind: Combinator; readonly members: readonly Pattern[] }
    | { readonly kind: Wrapper; readonly content: Pattern }
    | { readonly kind: "ref" | "parentRef"; readonly name: string }
    | { readonly kind: "empty" | "text" | "notAllowed" }
    /** A QName value also has `name`, since its prefix means nothing in another file. */
    | ({ readonly kind: "value"; readonly value: string; readonly name?: Name } & Datatype)
    | ({ readonly kind: "data"; readonly parameters: readonly Parameter[]; readonly except?: Pattern } & Datatype)
    | ({ readonly kind: "externalRef" } & FileReference)
    | { readonly kind: "grammar"; readonly components: readonly Component[] }
  );

export type NameClass = Node &
  (
    | ({ readonly kind: "name" } & Name)
    | { readonly kind: "anyName"; readonly except?: NameClass }
    | { readonly kind: "nsName"; readonly namespace: Namespace; readonly except?: NameClass }
    | { readonly kind: "choice"; readonly members: readonly NameClass[] }
  );

export interface Define extends Node {
  readonly kind: "define";
  readonly name: string;
  readonly combine?: "choice" | "interleave";
  readonly pattern: Pattern;
}

export type Component =
  | Define
  | (Node & { readonly kind: "div"; readonly components: readonly Component[] })
  | (Node & FileReference & { readonly kind: "include"; readonly components: readonly Component[] })
  | Foreign;
