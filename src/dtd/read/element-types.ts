import type { GrammarSources } from "../../relaxng/sources.js";
import { type Location, warningAt } from "../../support/diagnostic.js";
import type { Cursor } from "./cursor.js";
import { type Attribute, type FragmentParser, leavesOf, type Term } from "./fragments.js";
import type { Item } from "./scan.js";

/** All that a DTD says about one element name. */
export interface ElementType {
  readonly name: string;
  /** Absent where it is only referred to. */
  declaration?: { readonly content: Term; readonly item: Item; readonly at: Location };
  /** By name, the binding declarations. */
  readonly attributes: Map<string, Attribute>;
  /** Each ATTLIST, less what is not binding. */
  readonly lists: Map<Item, Term>;
  readonly children: Set<string>;
}

export function* itemsIn(items: readonly Item[]): Generator<Item> {
  for (const item of items) {
    if (item.kind === "module") yield* itemsIn(item.items);
    else yield item;
  }
}

export function readElementTypes(
  items: readonly Item[],
  parser: FragmentParser,
  sources: GrammarSources,
): Map<string, ElementType> {
  const types = new Map<string, ElementType>();
  const typeOf = (name: string): ElementType => {
    const type = types.get(name) ?? { name, attributes: new Map(), lists: new Map(), children: new Set<string>() };
    types.set(name, type);
    return type;
  };
  // All the names come first, since they tell which entities are aliases.
  const opened: { item: Item; type: ElementType; cursor: Cursor }[] = [];
  for (const item of itemsIn(items)) {
    if (item.kind !== "element" && item.kind !== "attlist") continue;
    const { name, cursor } = parser.open(item.body, item.at);
    opened.push({ item, type: typeOf(name), cursor });
  }
  for (const { item, type, cursor } of opened) {
    if (item.kind === "attlist") {
      type.lists.set(item, binding(parser.attributes(cursor), type.attributes));
      continue;
    }
    const content = parser.content(cursor);
    if (type.declaration) {
      sources.warnings.add(
        warningAt(cursor.at, "dtd-duplicate", `<${type.name}> is declared again; the first declaration stands`),
      );
      continue;
    }
    type.declaration = { content, item, at: cursor.at };
    for (const leaf of leavesOf(content)) if (leaf.kind === "element") type.children.add(typeOf(leaf.name).name);
  }
  return types;
}

/** §3.3: the first declaration of an attribute is binding. A fragment that repeats one is taken apart. */
export function binding(term: Term, known: Map<string, Attribute>): Term {
  if (term.kind === "attribute") {
    if (known.has(term.name)) return { kind: "list", separator: ",", members: [] };
    known.set(term.name, term);
    return term;
  }
  if (term.kind === "fragment") {
    // Empty entities can nest to any breadth at no cost in text, so they are not looked into.
    if (!/\S/.test(term.entity.value?.text ?? "external")) return term;
    const body = binding(term.body, known);
    return body === term.body ? term : body;
  }
  if (term.kind !== "list") return term;
  const members = term.members.map((member) => binding(member, known));
  return members.every((member, index) => member === term.members[index]) ? term : { ...term, members };
}
