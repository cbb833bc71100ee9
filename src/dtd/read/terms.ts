// The content models and attribute lists of a DTD, as trees in which parameter entities keep their place.
import type { SourceRange } from "../../support/diagnostic.js";
import type { AttributeDefinition, OccurrenceMark, ParameterEntity } from "../../xml/dtd/declarations.js";

export type DtdTerm =
  /** The name of an element, a value of an enumeration, or the keyword of an attribute type. */
  | { readonly kind: "element" | "value" | "datatype"; readonly name: string }
  | { readonly kind: "text" | "any" }
  | { readonly kind: "repeat"; readonly mark: Exclude<OccurrenceMark, "">; readonly body: DtdTerm }
  | TermList
  | AttributeTerm
  | EntityFragment;

/** A sequence or a choice. A list of one member has no separator. Attributes are a sequence. */
export interface TermList {
  readonly kind: "list";
  readonly separator?: "," | "|";
  readonly members: readonly DtdTerm[];
}

export interface AttributeTerm extends Pick<AttributeDefinition, "kind" | "name" | "presence" | "value"> {
  readonly type: DtdTerm;
  /** The declaration that it is written in: the ATTLIST, or that of a parameter entity. */
  readonly at: SourceRange;
}

/** A parameter entity whose text makes sense on its own, so that it can become a named definition. */
export interface EntityFragment {
  readonly kind: "fragment";
  readonly entity: ParameterEntity;
  readonly body: TermList;
}

export const EMPTY_LIST: TermList = { kind: "list", separator: ",", members: [] };

/** The terms that have no parts, in order. A fragment that is used twice is looked into once. */
export function leafTermsOf(term: DtdTerm, leaves: DtdTerm[] = [], seen = new Set<DtdTerm>()): DtdTerm[] {
  if (term.kind === "list") for (const member of term.members) leafTermsOf(member, leaves, seen);
  else if (term.kind === "repeat") leafTermsOf(term.body, leaves, seen);
  else if (term.kind !== "fragment") leaves.push(term);
  else if (!seen.has(term)) leafTermsOf(term.body, leaves, seen.add(term));
  return leaves;
}

/** The keyword of an attribute's type, unless the type is an enumeration. */
export function datatypeOf(type: DtdTerm): string | undefined {
  const [first] = leafTermsOf(type);
  return first?.kind === "datatype" ? first.name : undefined;
}
