// Gathers what a DTD says about each element name, from its ELEMENT declaration and any number of ATTLISTs.
import type { Warnings } from "../../relaxng/problems.js";
import { warningAt } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import type { MarkupDeclaration } from "../../xml/dtd/declarations.js";
import type { FragmentFinder } from "./fragments.js";
import type { DtdItem } from "./modules.js";
import { type AttributeTerm, type DtdTerm, EMPTY_LIST, leafTermsOf } from "./terms.js";

export interface ElementType {
  readonly name: string;
  /** Absent for an element that is only referred to. */
  declaration?: { readonly content: DtdTerm; readonly item: DtdItem & MarkupDeclaration };
  /** By name, the binding definition of each attribute. */
  readonly attributes: Map<string, AttributeTerm>;
  /** Each ATTLIST, with the part of it that is binding. */
  readonly lists: Map<DtdItem & MarkupDeclaration, DtdTerm>;
  /** The names in its content model. */
  readonly children: Set<string>;
}

export function readElementTypes(
  items: readonly DtdItem[],
  finder: FragmentFinder,
  warnings: Warnings,
): Map<string, ElementType> {
  const types = new Map<string, ElementType>();
  const typeOf = (name: string): ElementType =>
    remember(types, name, () => ({ name, attributes: new Map(), lists: new Map(), children: new Set() }));
  // All the names are read first, since they tell which entities are aliases.
  const opened = items
    .filter((item) => item.kind === "element" || item.kind === "attlist")
    .map((item) => ({ item, type: typeOf(item.name), cursor: finder.afterName(item) }));
  for (const { item, type, cursor } of opened) {
    const term = finder.termOf(item, cursor);
    if (item.kind === "attlist") type.lists.set(item, bindingPart(term, type.attributes));
    else if (type.declaration) {
      warnings.add(
        warningAt(item.at, "dtd-duplicate", `<${type.name}> is declared again; the first declaration stands`),
      );
    } else {
      type.declaration = { content: term, item };
      for (const leaf of leafTermsOf(term)) if (leaf.kind === "element") type.children.add(typeOf(leaf.name).name);
    }
  }
  return types;
}

/**
 * XML 1.0 §3.3: the first definition of an attribute is binding. Gives `term` without the attributes that are `known`,
 * and adds the rest to `known`. A fragment that loses an attribute is no longer the entity, and is replaced by its
 * body.
 */
export function bindingPart(term: DtdTerm, known: Map<string, AttributeTerm>): DtdTerm {
  if (term.kind === "attribute") {
    if (known.has(term.name)) return EMPTY_LIST;
    known.set(term.name, term);
    return term;
  }
  if (term.kind === "fragment") {
    // Empty entities can nest to any breadth at no cost in text, so they are not looked into.
    if (term.entity.value && !/\S/.test(term.entity.value.text)) return term;
    const body = bindingPart(term.body, known);
    return body === term.body ? term : body;
  }
  if (term.kind !== "list") return term;
  const members = term.members.map((member) => bindingPart(member, known));
  return members.every((member, index) => member === term.members[index]) ? term : { ...term, members };
}
