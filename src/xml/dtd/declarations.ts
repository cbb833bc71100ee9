// What the DTD parser finds: the markup declarations of XML 1.0 §3 and §4, and what they mean for a document.
import type { SourceRange } from "../../support/diagnostic.js";
import type { ExternalId } from "../events.js";
import type { WrittenName } from "../scan/written-name.js";

/** Text in which the references to parameter entities are replaced, with a record of which text came from which. */
export interface ExpandedText {
  readonly text: string;
  /** The outermost references, in order. Those inside an entity are in the `value` of its span. */
  readonly spans: readonly EntitySpan[];
}

/** One replaced reference: `value.text` stands at the offset `start`. */
export interface EntitySpan {
  readonly entity: ParameterEntity;
  readonly value: ExpandedText;
  readonly start: number;
}

/** §4.2. An internal entity has a `value`, and any other has `external`. */
export interface Entity {
  readonly value?: ExpandedText;
  readonly external?: ExternalId;
  /** For an unparsed entity, which is not XML, the name after NDATA (§4.2.2). */
  readonly notation?: string;
}

export interface ParameterEntity extends Entity {
  readonly name: string;
  readonly at: SourceRange;
}

/** Where a part of a declaration stands in the declaration's expanded text. */
interface TextExtent {
  readonly start: number;
  readonly end: number;
}

export type OccurrenceMark = "" | "?" | "*" | "+";

/** §3.2.1 [48]: a name or a group. Mixed content is a group whose first member has the name "#PCDATA". */
export type DtdParticle = TextExtent & { readonly mark: OccurrenceMark } & (
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "sequence" | "choice"; readonly members: readonly DtdParticle[] }
  );

/** §3.3 [53]. */
export interface AttributeDefinition extends TextExtent {
  readonly kind: "attribute";
  readonly name: string;
  /** The keyword, such as "CDATA", "ID" or "NOTATION", or else "enumeration". */
  readonly type: string;
  /** The offset just after the type. */
  readonly typeEnd: number;
  /** For an enumeration or NOTATION, the choice of values. */
  readonly values?: DtdParticle;
  readonly presence: "required" | "implied" | "fixed" | "default";
  /** The fixed or default value, normalised as §3.3.3 says. */
  readonly value?: string;
  /** Where the definition starts. Set only for a listener. */
  readonly at?: SourceRange;
}

/** What every markup declaration has. */
interface DeclarationSource {
  readonly name: string;
  /** The declaration up to its closing ">", and the offset of `name` in it. */
  readonly source: ExpandedText;
  readonly nameStart: number;
  /** For a declaration that an internal entity gave, this is the reference to the entity. */
  readonly at: SourceRange;
  /** §2.9: whether the declaration stands in the external subset or in a parameter entity. */
  readonly isExternal: boolean;
}

export type DeclarationBody =
  | { readonly kind: "element"; readonly content: "EMPTY" | "ANY" | DtdParticle }
  | { readonly kind: "attlist"; readonly definitions: readonly AttributeDefinition[] }
  | { readonly kind: "entity"; readonly entity: Entity }
  | { readonly kind: "notation"; readonly id: ExternalId };

export type MarkupDeclaration = DeclarationSource & DeclarationBody;

/**
 * One thing in a DTD, reported in the order of the text. Of an entity's declarations only the first, which is binding,
 * is reported. A module is an external parameter entity that is referred to between declarations.
 */
export type DtdEvent =
  | MarkupDeclaration
  | { readonly kind: "parameter-entity"; readonly entity: ParameterEntity }
  | { readonly kind: "comment"; readonly text: string }
  | { readonly kind: "module-start"; readonly file: string; readonly at: SourceRange }
  | { readonly kind: "module-end" }
  | Misnesting;

/** Markup that starts in one entity and ends in another. That is well-formed, but not valid (§2.8, §3.2.1, §3.4). */
export interface Misnesting {
  readonly kind: "misnesting";
  readonly markup: "declaration" | "group" | "conditional section";
  readonly at: SourceRange;
}

/** §3.3: what the declarations for one element do to its attributes. */
export interface AttributeList {
  /** For each declared attribute, whether its type is other than CDATA. */
  readonly tokenized: Map<WrittenName, boolean>;
  /** The attributes of type ID. */
  readonly ids: Set<WrittenName>;
  readonly defaults: { readonly name: WrittenName; readonly value: Uint8Array }[];
}

/** What the XML reader needs of a DTD in order to read a document. */
export interface Dtd {
  readonly entities: ReadonlyMap<string, Entity>;
  readonly attributeLists: Map<WrittenName, AttributeList>;
  /** Whether a part that was not read may declare more entities (§4.1, Entity Declared). */
  partial: boolean;
  /** In a standalone document, the entities that it may not use: those declared outside the internal subset (§4.1). */
  barred?: ReadonlySet<string>;
  /** Whether markup from an external entity has its place in that entity's file, and not at the reference. */
  readonly locatesInEntities?: boolean;
}
