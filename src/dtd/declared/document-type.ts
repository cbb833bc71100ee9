// The declarations of a DTD, by name. Where one is repeated, the first is binding (§3.3, §4.2).
import type { Diagnostic, SourceRange } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import type { AttributeDefinition, DtdEvent, Entity, MarkupDeclaration } from "../../xml/dtd/declarations.js";
import { brokenConstraints } from "./constraints.js";

export type DeclaredElement = Extract<MarkupDeclaration, { kind: "element" }>;

export interface DeclaredAttribute extends Pick<AttributeDefinition, "name" | "type" | "presence" | "value"> {
  /** For an enumeration or NOTATION, the values in their order. */
  readonly values?: readonly string[];
  readonly at: SourceRange;
  /** §2.9: whether it is declared in the external subset or in a parameter entity. */
  readonly isExternal: boolean;
}

/** All names are as written: a DTD knows nothing of namespaces. */
export interface Declarations {
  readonly elements: ReadonlyMap<string, DeclaredElement>;
  /** By the element's name, which need not be declared, and then by the attribute's. */
  readonly attributes: ReadonlyMap<string, ReadonlyMap<string, DeclaredAttribute>>;
  readonly entities: ReadonlyMap<string, Entity>;
  readonly notations: ReadonlyMap<string, MarkupDeclaration>;
}

export interface DocumentType extends Declarations {
  /** The validity constraints that the DTD itself breaks. No document is valid against such a DTD. */
  readonly problems: readonly Diagnostic[];
}

/** Throws DocumentError for a content model that is past a limit. */
export function documentTypeOf(events: readonly DtdEvent[], limits: Limits): DocumentType {
  const elements = new Map<string, DeclaredElement>();
  const attributes = new Map<string, Map<string, DeclaredAttribute>>();
  const entities = new Map<string, Entity>();
  const notations = new Map<string, MarkupDeclaration>();
  for (const event of events) {
    if (event.kind === "element") remember(elements, event.name, () => event);
    else if (event.kind === "entity") remember(entities, event.name, () => event.entity);
    else if (event.kind === "notation") remember(notations, event.name, () => event);
    else if (event.kind === "attlist") {
      const list = remember(attributes, event.name, () => new Map());
      for (const definition of event.definitions) remember(list, definition.name, () => declared(definition, event));
    }
  }
  const declarations = { elements, attributes, entities, notations };
  return { ...declarations, problems: brokenConstraints(events, declarations, limits) };
}

function declared(definition: AttributeDefinition, list: MarkupDeclaration): DeclaredAttribute {
  const { name, type, presence, value, values, at = list.at } = definition;
  const members = values && "members" in values ? values.members : undefined;
  const names = members?.flatMap((member) => (member.kind === "name" ? member.name : []));
  return { name, type, presence, value, values: names, at, isExternal: list.isExternal };
}
