// A RELAX NG schema as it is written, before any simplification. DTDs and XSD are read into this model too.
// The kinds of node have the names of the elements in RELAX NG §3.
import type { SourceRange } from "../../support/diagnostic.js";
import type { QName } from "../../support/qname.js";
import type { MarkupDeclaration } from "../../xml/dtd/declarations.js";

export { RNG_NAMESPACE } from "../../support/qname.js";
export const ANNOTATION_NAMESPACE = "http://relaxng.org/ns/compatibility/annotations/1.0";
export const XSD_LIBRARY = "http://www.w3.org/2001/XMLSchema-datatypes";
export const DTD_LIBRARY = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/** `start` is kept as a definition of this name, which no real definition can have. */
export const START_NAME = "#start";

export interface GrammarFile {
  readonly path: string;
  readonly pattern: Pattern;
  /** The comments at the head of the file. */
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

/** The name of an element, an attribute or an annotation. */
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

/** What is not RELAX NG in a schema: an annotation element, or a comment. */
export type Foreign = ForeignElement | GrammarComment;

/** The annotations and comments of a node, by where they stand in the XML syntax. Only comments stand `before`. */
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

/** A datatype. The library "" is the built-in one, with `string` and `token`. */
export interface DatatypeName {
  readonly library: string;
  readonly type: string;
}

export interface DataParameter extends GrammarNode {
  readonly name: string;
  readonly value: string;
}

/** An `include` or `externalRef`: the file, and the namespace that the file inherits. */
export interface FileReference {
  readonly file: GrammarFile;
  readonly namespace: GrammarNamespace;
}

export type Combinator = "group" | "interleave" | "choice";
/** The patterns that hold one other pattern and nothing else. */
type WrapperKind = "optional" | "zeroOrMore" | "oneOrMore" | "list" | "mixed";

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

/** A child of `grammar`, `div` or `include` (the spec's grammarContent), or an annotation among those. */
export type GrammarContent =
  | Define
  | (GrammarNode & { readonly kind: "div"; readonly components: readonly GrammarContent[] })
  | (GrammarNode & FileReference & { readonly kind: "include"; readonly components: readonly GrammarContent[] })
  | Foreign;
