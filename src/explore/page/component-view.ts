// The view of one component: an element, an attribute, a type or a group.
import type { ComponentData, ElementData, Ref, TypeData } from "../page-data.js";
import { facts, foldedProse, links, literal, section, sectionBar, table, title, type View } from "./blocks.js";
import { exampleListing, sourceListing } from "./code.js";
import { type Content, h, joined } from "./dom.js";
import { type Hierarchy, OTHERS, type Path } from "./hierarchy.js";
import {
  counted,
  KIND_NAMES,
  labelOf,
  link,
  numberText,
  rangeText,
  shareBar,
  styledName,
  typeLabel,
} from "./labels.js";
import type { SchemaIndex } from "./schema-index.js";
import { typeSections, valueConstraint } from "./type-sections.js";
import { usedBy } from "./used-by.js";

/** @param path the way by which the reader came to an element */
export function componentView(schema: SchemaIndex, hierarchy: Hierarchy, ref: Ref, path: Path): View {
  const component = schema.at(ref);
  const { kind, owner, documentation, flags = [] } = component;
  const type = schema.definitionOf(ref);
  const label = labelOf(schema, ref);
  const ancestors = path.at(-1) === ref ? path.slice(0, -1).filter((step) => step !== OTHERS) : [];
  const parent = ancestors.at(-1);
  const asChild = parent === undefined ? undefined : hierarchy.childrenOf(parent).find((child) => child.ref === ref);
  const texts = new Set([asChild?.documentation, documentation, schema.at(type).documentation]);
  const marks = flags.map((flag) => h("span", "mark", flag));
  const hasOwnType = type !== ref && schema.at(type).name !== undefined;

  const sections = h(
    "div",
    {},
    typeSections(schema, ref),
    component.kind === "element" && elementSections(schema, component),
    section("Used by", usedBy(schema, hierarchy, ref)),
    section(
      "Source",
      sourceListing(schema, component.source),
      hasOwnType && sourceListing(schema, schema.at(type).source),
    ),
  );
  const content = [
    ancestors.length > 0 && breadcrumbs(schema, ancestors),
    title(`${owner === undefined ? "" : "local "}${KIND_NAMES[kind]}`, styledName(label), marks),
    Array.from(texts, foldedProse),
    facts(
      ["Type", type !== ref && typeLabel(schema, type)],
      ["Inherits", lineage(schema, type, hasOwnType || type === ref)],
      [
        "Occurs",
        parent !== undefined &&
          asChild?.range && [
            h("code", {}, rangeText(asChild.range)),
            " in ",
            link(schema, parent),
            " ",
            shareBar(schema, parent, ref),
          ],
      ],
      ["Value", "type" in component && valueConstraint(component)],
      ["Namespace", namespaceOf(schema, component)],
      [
        "Defined in",
        owner !== undefined && [`${KIND_NAMES[schema.at(schema.shownAt(owner)).kind]} `, link(schema, owner)],
      ],
      ["In samples", usageText(schema, component)],
    ),
    sectionBar([...sections.children] as HTMLElement[]),
    sections,
  ];
  return { title: label, content };
}

function breadcrumbs(schema: SchemaIndex, ancestors: Path): HTMLElement {
  const steps = ancestors.map((step) => h("li", {}, link(schema, step)));
  return h("nav", { class: "breadcrumbs", "aria-label": "Path from the root" }, h("ol", {}, steps));
}

/**
 * Such as "extends Party, which restricts Entity".
 * @param withBase false for an anonymous type, whose label already names its base
 */
function lineage(schema: SchemaIndex, type: Ref, withBase: boolean): Content {
  const types = schema.lineageOf(type);
  if (!withBase && types.length <= 2) return undefined;
  const steps = types.slice(1).map((base, index) => {
    const derived = schema.at(types[index]) as TypeData;
    const verb = derived.kind === "complex" && derived.derivation === "extension" ? "extends " : "restricts ";
    return [verb, schema.at(base).name === undefined ? "an anonymous type" : link(schema, base)];
  });
  return joined(steps, ", which ");
}

/** Nothing where the whole schema has no namespace. */
function namespaceOf({ data }: SchemaIndex, { namespace, kind, owner }: ComponentData): Content {
  const uri = namespace === undefined ? undefined : data.namespaces[namespace].uri;
  if (uri) return h("code", {}, uri);
  const isExpected = kind === "attribute" && owner !== undefined;
  return uri === "" && !isExpected && data.hasTargetNamespace && "none";
}

function usageText({ data: { samples } }: SchemaIndex, { kind, usage, flags }: ComponentData): Content {
  if (!samples || flags?.includes("abstract") || kind === "group" || kind === "attribute-group") return undefined;
  if (!usage) return kind === "element" || kind === "attribute" ? "never used" : "never used directly";
  const documents = `${numberText(usage.documents)} of ${counted(samples.documents, "document")}`;
  return `${counted(usage.occurrences, "time")}, in ${documents}`;
}

function elementSections(schema: SchemaIndex, element: ElementData): Content {
  const { heads, substitutes, xsiTypes, alternatives = [], identityConstraints = [], example, noExample } = element;
  const alternativeRows = alternatives.map(({ test, type }) => {
    const isInline = schema.at(type).name === undefined && type !== element.type;
    const details = isInline && h("details", {}, h("summary", {}, "An anonymous type"), typeSections(schema, type));
    return [test === undefined ? "otherwise" : literal(test), [typeLabel(schema, type), details]];
  });
  const constraintRows = identityConstraints.map(({ category, name, selector, fields, refersTo }) => [
    h("code", {}, name),
    category,
    literal(selector),
    joined(fields.map(literal), " "),
    refersTo && h("code", {}, refersTo),
  ]);
  return [
    section("Type alternatives", table(["If", "Type"], alternativeRows)),
    section("Identity constraints", table(["Name", "Kind", "Selector", "Fields", "Refers to"], constraintRows)),
    section(
      "Substitutes",
      facts(
        ["Can be replaced by", links(schema, substitutes)],
        ["Can replace", links(schema, heads)],
        ["xsi:type can name", links(schema, xsiTypes)],
      ),
    ),
    section(
      "Example",
      example ? exampleListing(example) : noExample && h("p", "remark", `There is none: ${noExample}.`),
    ),
  ];
}
