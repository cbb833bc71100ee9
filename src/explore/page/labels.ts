// How the page names components, counts and shares, and links to components.
import type { ComponentData, Ref, TypeData } from "../page-data.js";
import { type Content, h, joined } from "./dom.js";
import type { Range } from "./hierarchy.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";

export const KIND_NAMES: Readonly<Record<ComponentData["kind"], string>> = {
  element: "element",
  attribute: "attribute",
  complex: "complex type",
  simple: "simple type",
  group: "group",
  "attribute-group": "attribute group",
};

const LONGEST_SUMMARY = 200;

export function labelOf(schema: SchemaIndex, ref: Ref): string {
  const { kind, name = "anonymous type" } = schema.at(schema.shownAt(ref));
  return kind === "attribute" ? `@${name}` : name;
}

/** A name that may break after its prefix, which is set apart. */
export function styledName(label: string): Content {
  const colon = label.indexOf(":") + 1;
  return colon === 0 ? label : [h("span", "prefix", label.slice(0, colon)), label.slice(colon)];
}

export function link(schema: SchemaIndex, ref: Ref, className = "name"): HTMLAnchorElement {
  const href = hrefOf(schema, { view: "component", ref });
  return h("a", { class: className, href }, styledName(labelOf(schema, ref)));
}

/** Tells a local component from its namesakes: "in Order". Empty for a global one. */
export function placeOf(schema: SchemaIndex, ref: Ref): string {
  const { owner } = schema.at(schema.shownAt(ref));
  return owner === undefined ? "" : `in ${labelOf(schema, owner)}`;
}

/** A link to a named type. For an anonymous type, what it is made from. */
export function typeLabel(schema: SchemaIndex, ref: Ref): Content {
  const type = schema.at(ref) as TypeData;
  if (type.name !== undefined) return link(schema, ref);
  if (type.kind === "complex") {
    const verb = type.derivation === "extension" ? "extends " : "restricts ";
    return type.base !== undefined && [verb, typeLabel(schema, type.base)];
  }
  if (type.base !== undefined) {
    return [typeLabel(schema, type.base), Boolean(type.facets ?? type.values) && ", restricted"];
  }
  if (type.item !== undefined) return ["list of ", typeLabel(schema, type.item)];
  const members = (type.members ?? []).map((member) => typeLabel(schema, member));
  return joined(members, " | ");
}

export function rangeText({ min, max }: Range): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "*" : max}`;
}

/** Nothing for exactly once, which is the usual case. */
export function rangeBadge(range: Range | undefined): Content {
  return range && (range.min !== 1 || range.max !== 1) && h("span", "count", rangeText(range));
}

export function numberText(count: number): string {
  return count.toLocaleString("en");
}

export function counted(count: number, noun: string, nouns = `${noun}s`): string {
  return `${numberText(count)} ${count === 1 ? noun : nouns}`;
}

/** The start of a documentation, on one line. */
export function summaryOf(documentation = ""): string {
  const [paragraph] = documentation.split("\n\n", 1);
  const text = paragraph.replaceAll("\n", " ");
  return text.length > LONGEST_SUMMARY ? `${text.slice(0, LONGEST_SUMMARY)}…` : text;
}

/** How many occurrences of `holder` in the samples have this child or attribute. Nothing if there are none. */
export function shareBar(schema: SchemaIndex, holder: Ref, member: Ref): Content {
  const usage = holder < 0 ? undefined : schema.at(holder).usage;
  if (!usage) return undefined;
  const count = usage.having[member] ?? 0;
  const percent = (100 * count) / usage.occurrences;
  // Rounding never claims "none" or "all".
  const text = percent > 0 && percent < 1 ? "<1%" : `${percent > 99 ? Math.floor(percent) : Math.round(percent)}%`;
  const title = `In ${numberText(count)} of ${counted(usage.occurrences, "occurrence")} of ${labelOf(schema, holder)}`;
  const bar = h("span", { class: count > 0 ? "share" : "share none", title }, text);
  bar.style.setProperty("--share", `${percent}%`);
  return bar;
}
