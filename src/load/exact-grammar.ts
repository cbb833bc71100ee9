// A DTD or a RELAX NG schema as it is, and not as XSD can approximate it. Documents are validated against this.
import type { DocumentType } from "../dtd/declared/index.js";
import type { Schema } from "../schema/index.js";
import type { EntityLoader } from "../xml/events.js";

export type ExactGrammar = DtdGrammar | DoctypeGrammar;

/** One DTD for all documents. */
export interface DtdGrammar {
  readonly language: "dtd";
  readonly type: DocumentType;
  readonly idCheck: boolean;
}

/** Stands for the DTD that each document's own DOCTYPE gives. */
export interface DoctypeGrammar {
  readonly language: "doctype";
  readonly loadEntity: EntityLoader | undefined;
  readonly idCheck: boolean;
}

/** What `loadSchema` gives for a grammar: the components of its conversion to XSD, and the grammar itself. */
interface GrammarSchema extends Schema {
  readonly grammar: ExactGrammar;
  /** Why the grammar has no components. Reading any of them throws this. */
  readonly unconverted?: Error;
}

const COMPONENTS = ["elements", "attributes", "types", "groups", "attributeGroups", "notations", "documents"] as const;

/** Undefined for XSD, and for several files that were loaded as one schema. */
export function grammarOf(schema: Schema): ExactGrammar | undefined {
  return (schema as Partial<GrammarSchema>).grammar;
}

export function hasComponents(schema: Schema): boolean {
  return (schema as Partial<GrammarSchema>).unconverted === undefined;
}

export function withGrammar(schema: Schema, grammar: ExactGrammar): Schema {
  return Object.assign(schema, { grammar });
}

/** A schema that can only validate. Whatever needs its components gets `unconverted` thrown. */
export function withoutComponents(grammar: ExactGrammar, unconverted: Error): Schema {
  const get = (): never => {
    throw unconverted;
  };
  const components = Object.fromEntries(COMPONENTS.map((name) => [name, { get }]));
  return Object.defineProperties({ grammar, unconverted }, components) as GrammarSchema;
}
