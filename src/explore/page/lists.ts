// The lists of components: one for each kind, the untyped lists, and what the samples never use.
import type { ComponentData, Ref } from "../page-data.js";
import { literal, table, title, type View } from "./blocks.js";
import { type Content, h } from "./dom.js";
import { counted, labelOf, link, numberText, placeOf, summaryOf } from "./labels.js";
import type { SchemaIndex } from "./schema-index.js";

interface ComponentList {
  readonly heading: string;
  readonly includes: (component: ComponentData, schema: SchemaIndex) => boolean;
}

function ofKind(heading: string, wanted: ComponentData["kind"]): ComponentList {
  return {
    heading,
    includes: ({ kind, name, flags }) => kind === wanted && Boolean(name) && !flags?.includes("built in"),
  };
}

/** By the name in their address. */
export const LISTS: ReadonlyMap<string, ComponentList> = new Map([
  ["elements", ofKind("Elements", "element")],
  ["attributes", ofKind("Attributes", "attribute")],
  ["complex-types", ofKind("Complex types", "complex")],
  ["simple-types", ofKind("Simple types", "simple")],
  ["groups", ofKind("Groups", "group")],
  ["attribute-groups", ofKind("Attribute groups", "attribute-group")],
  ["untyped", { heading: "With untyped lists", includes: (component) => "untypedLists" in component }],
  [
    "unused",
    {
      heading: "Not in samples",
      includes: (component, { data }) =>
        data.samples !== undefined && "type" in component && !component.usage && !component.flags?.includes("abstract"),
    },
  ],
]);

export function membersOf(schema: SchemaIndex, { includes }: ComponentList): Ref[] {
  return schema.filter((component) => includes(component, schema));
}

export function listView(schema: SchemaIndex, name: string): View | undefined {
  const list = LISTS.get(name);
  if (!list) return undefined;
  const { compare } = new Intl.Collator("en");
  const refs = membersOf(schema, list).sort((a, b) => compare(labelOf(schema, a), labelOf(schema, b)));
  const body = name === "untyped" ? untypedTable(schema, refs) : componentTable(schema, refs);
  return { title: list.heading, content: [title(counted(refs.length, "item"), list.heading), body] };
}

function nameCell(schema: SchemaIndex, ref: Ref): Content {
  return [link(schema, ref), h("small", {}, ` ${placeOf(schema, ref)}`)];
}

export function componentTable(schema: SchemaIndex, refs: readonly Ref[]): Content {
  const rows = refs.map((ref) => {
    const { usage } = schema.at(ref);
    return [nameCell(schema, ref), usage && numberText(usage.occurrences), summaryOf(schema.documentationOf(ref))];
  });
  return table(["Name", "In samples", "Documentation"], rows);
}

function untypedTable(schema: SchemaIndex, refs: readonly Ref[]): Content {
  const rows = refs.flatMap((ref) => {
    const type = schema.at(ref);
    return ((type.kind === "complex" && type.untypedLists) || []).map(({ before, after, reason }) => [
      nameCell(schema, ref),
      literal(before),
      after ? ["Rewrites it as ", literal(after)] : `Leaves it: ${reason}`,
    ]);
  });
  const meaning = "An untyped list holds different elements. Most binders, JAXB among them, make a List<Object> of it.";
  return [h("p", {}, meaning), table(["Type", "List", "relax-choice"], rows)];
}
